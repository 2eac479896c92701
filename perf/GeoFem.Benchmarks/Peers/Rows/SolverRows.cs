using GeoFem.Compute;
using GeoFem.Sparse;

namespace GeoFem.Benchmarks;

/// <summary>The linear solver against its peers, on a mapped and on an unstructured mesh.</summary>
internal static class SolverRows
{
    private const string OurOrdering = "nested-dissection";

    public static IEnumerable<Line> ShareOfPeak(Contest contest) => contest.Matrices.Select(matrix =>
    {
        BenchRow ours = Ours(contest, matrix.Model);
        double rate = ours.Flops / ours.BestFactor / 1e9, peak = Peak(contest, Contest.Threads);
        return new Line($"Factorisation rate, {matrix.Name}", Line.Judge(rate >= peak / 2, Solved(ours)))
        {
            Ours = new Figure(rate, "Gflop/s"),
            Peer = new Figure(peak, "Gflop/s"),
            Setting = $"FMA peak, {Contest.ThreadsInWords(Contest.Threads)}",
            Ratio = rate / peak,
            Target = "aim for 0.5x",
            Answers = Solved(ours),
            Detail = [$"{ours.Unknowns:N0} unknowns.", $"{ours}"],
        };
    });

    public static IEnumerable<Line> NativeFactorisation(Contest contest, string solver, double target) =>
        contest.Matrices.Select(matrix => Factorisation(contest, matrix, Native(contest, matrix.Model, solver), target));

    public static IEnumerable<Line> CSparseFactorisation(Contest contest) => contest.Matrices.Select(matrix =>
    {
        var (ordering, reason) = CSparseOrdering(matrix.Model);
        Line line = Factorisation(contest, matrix, [contest.Ours.Bench(matrix.Model, "csparse", threads: 1, ordering, repeats: 1)], target: 30);
        return line with { Detail = [.. line.Detail, reason] };
    });

    /// <summary>CSparse is too slow to try at both orderings. It has no blocking, so the count of operations tells which is faster.</summary>
    public static (string? Ordering, string Reason) CSparseOrdering(string model)
    {
        double Gigaflop(string? ordering) => Contest.Analysed(model, "csparse", ordering, solver => solver.Statistics.Flops) / 1e9;
        double own = Gigaflop(null), given = Gigaflop(OurOrdering);
        return (given < own ? OurOrdering : null, $"CSparse runs at the ordering with less work: {Figure.Round(own)} Gflop with its own AMD, {Figure.Round(given)} with ours.");
    }

    public static IEnumerable<Line> Ordering(Contest contest)
    {
        foreach (var (name, model) in contest.Matrices)
        {
            BenchRow metis = Native(contest, model, "cholmod", null).MinBy(row => row.FirstAnalyseS)!, ours = Ours(contest, model);
            Agreement answers = Solved(ours, metis);
            double fill = ours.FactorNonzeros / metis.FactorNonzeros;
            string setting = $"cholmod with METIS, {Contest.ThreadsInWords(metis.Threads)}";
            yield return Line.Race($"Ordering and symbolic analysis, cold, {name}", ours.FirstAnalyseS, metis.FirstAnalyseS, setting, 4, answers);
            yield return new Line($"Fill, {name}", Line.Judge(fill <= 1.2, answers))
            {
                Ours = new Figure(ours.FactorNonzeros / 1e6, "M entries"),
                Peer = new Figure(metis.FactorNonzeros / 1e6, "M entries"),
                Setting = "cholmod with METIS",
                Ratio = fill,
                Target = "at most 1.2x",
                Detail = [$"Operations: {Figure.Round(ours.Flops / 1e9)} Gflop against {Figure.Round(metis.Flops / 1e9)}."],
            };
        }
    }

    public static IEnumerable<Line> TriangularSolves(Contest contest) => contest.Matrices.Select(matrix =>
    {
        BenchRow peer = Native(contest, matrix.Model, "cholmod").MinBy(row => row.SolveS)!, ours = Ours(contest, matrix.Model);
        return Line.Race($"Triangular solves, {matrix.Name}", ours.SolveS, peer.SolveS, peer.Setting, 1.5, Solved(ours, peer));
    });

    public static IEnumerable<Line> Threads(Contest contest) => contest.Matrices.Select(matrix =>
    {
        BenchRow two = Ours(contest, matrix.Model), one = Ours(contest, matrix.Model, threads: 1);
        double single = Peak(contest, 1), both = Peak(contest, Contest.Threads);
        return Line.Race($"Two threads, factorisation, {matrix.Name}", two.BestFactor, one.BestFactor, "ours, 1 thread", 1.5, Solved(two, one)) with
        {
            Detail = [$"{one}", $"{two}", $"The FMA peak gains {both / single:0.00}x, from {single:0} to {both:0} Gflop/s."],
        };
    });

    /// <summary>Our best of each time over three processes.</summary>
    public static BenchRow Ours(Contest contest, string model, int threads = Contest.Threads) => contest.Once((model, threads), () =>
    {
        BenchRow[] rows = [.. Enumerable.Range(0, contest.IsQuick ? 1 : 3).Select(_ => contest.Ours.Bench(model, SolverCatalog.Default, threads, null, repeats: 2))];
        return rows.MinBy(row => row.BestFactor)! with { FirstAnalyseS = rows.Min(row => row.FirstAnalyseS), SolveS = rows.Min(row => row.SolveS) };
    });

    private static Line Factorisation(Contest contest, (string Name, string Model) matrix, BenchRow[] peers, double target)
    {
        BenchRow ours = Ours(contest, matrix.Model), best = peers.MinBy(row => row.BestFactor)!;
        return Line.Race($"Factorisation, {matrix.Name}, against {best.Solver}", ours.BestFactor, best.BestFactor, best.Setting, target, Solved([ours, .. peers])) with
        {
            Detail = [.. peers.Prepend(ours).Select(row => $"{row}")],
        };
    }

    private static BenchRow[] Native(Contest contest, string model, string solver) => [.. Native(contest, model, solver, null), .. Native(contest, model, solver, OurOrdering)];

    private static BenchRow[] Native(Contest contest, string model, string solver, string? ordering) => contest.Once((model, solver, ordering), () =>
    {
        if (!contest.Ours.HasSolver(solver))
        {
            throw new PeerAbsentException($"The adapter for {solver}", $"{(solver == "mumps" ? "libmumps-seq-dev" : "libsuitesparse-dev")}, libopenblas-dev, cmake and gcc");
        }

        // CHOLMOD's solves are compared too, and its first one allocates.
        return Array.ConvertAll([1, 2], threads => contest.Ours.Bench(model, solver, threads, ordering, repeats: solver == "cholmod" ? 2 : 1));
    });

    private static double Peak(Contest contest, int threads) => contest.Once(("peak", threads), () =>
    {
        using Workload peak = Workload.OfWidth(typeof(FmaPeak<>), Simd.Widest, threads);
        return peak.Work / peak.Time(contest.LoopSeconds).Seconds / 1e9;
    });

    private static Agreement Solved(params BenchRow[] rows) => Agreement.Within("the largest relative residual on the same system is", rows.Max(row => row.Residual), 1e-9);
}
