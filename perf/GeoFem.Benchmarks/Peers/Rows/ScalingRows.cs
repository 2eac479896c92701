using GeoFem.Sparse;

namespace GeoFem.Benchmarks;

/// <summary>Larger models, and larger machines.</summary>
internal static class ScalingRows
{
    /// <summary>The strip load of the large elastic model: 100 kPa over 20 m.</summary>
    private const double Load = 2000;

    public static IEnumerable<Line> Growth(Contest contest)
    {
        int[] sides = contest.IsQuick ? [60, 80, 110] : [354, 630, 1119];
        ModelRun[] runs = Array.ConvertAll(sides, side => contest.Run(contest.Block(side)));
        Agreement balance = runs.Select(run => Agreement.Of("the reaction to the load is", run["reactions.bottom.fy"], Load, 1e-6)).Aggregate((one, other) => one & other);
        ModelRun largest = runs[^1];

        // The slope of the least-squares line on logarithmic axes.
        double Exponent(Func<ModelRun, double> of)
        {
            double mean = runs.Average(run => Math.Log(run.Unknowns));
            return runs.Sum(run => (Math.Log(run.Unknowns) - mean) * Math.Log(of(run))) / runs.Sum(run => Math.Pow(Math.Log(run.Unknowns) - mean, 2));
        }

        yield return new Line($"{largest.Unknowns:N0} unknowns, whole process", Verdict.Reported) { Ours = Figure.Seconds(largest.Process.Seconds), Detail = [.. runs.Select(run => $"{run}")] };
        yield return Line.Cap($"{largest.Unknowns:N0} unknowns, peak memory", Figure.Gigabytes(largest.Process.PeakBytes), 20, balance);
        yield return Line.Cap("Growth of time, as a power of n", new Figure(Exponent(run => run.Process.Seconds), ""), 1.5);
        Line memory = Line.Cap("Growth of memory, as a power of n", new Figure(Exponent(run => run.Process.PeakBytes), ""), Exponent(run => run.Unknowns * Math.Log(run.Unknowns)));
        yield return memory with { Target = $"{memory.Target} (n log n)" };
    }

    public static IEnumerable<Line> Projection(Contest contest)
    {
        foreach (var (name, model) in contest.Matrices)
        {
            int[] counts = [Contest.Threads, 16, 64, 1024];
            Dictionary<int, double> ideal = Contest.Analysed(model, SolverCatalog.Default, null, solver => counts.ToDictionary(count => count, ((MultifrontalSolver)solver).IdealSpeedUp));
            double one = SolverRows.Ours(contest, model, threads: 1).BestFactor, measured = one / SolverRows.Ours(contest, model).BestFactor;
            string[] basis =
            [
                $"The schedule allows {string.Join(", ", ideal.Select(pair => $"{pair.Value:0.0}x on {pair.Key}"))} workers; on {Contest.Threads}, {measured:0.00}x was measured.",
                "It is an upper bound, not a measurement: memory bandwidth and the cost of sharing are left out.",
            ];
            foreach (int cores in new[] { 16, 64 })
            {
                yield return new Line($"Factorisation projected to {cores} cores, {name}", Verdict.Reported)
                {
                    Ours = Figure.Seconds(one / ideal[cores]),
                    Peer = Figure.Seconds(one),
                    Setting = "ours, measured on 1 thread",
                    Ratio = ideal[cores],
                    Detail = cores == 16 ? basis : [],
                };
            }
        }
    }
}
