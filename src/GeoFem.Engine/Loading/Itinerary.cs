namespace GeoFem.Engine;

/// <summary>A stretch of a stage over which every force changes in proportion. One of no length is a jump.</summary>
/// <param name="From">The part of the stage that is behind at its start.</param>
/// <param name="To">The same at its end.</param>
/// <param name="Path">Its forces, movement and time, for a factor from 0 to 1.</param>
internal sealed record Leg(double From, double To, LoadPath Path)
{
    public double ProgressAt(double factor) => factor == 1 ? To : From + (factor * (To - From));
}

/// <summary>Cuts the straight path of a stage into legs at the corners of its loads' histories.</summary>
internal sealed class Itinerary
{
    // A jump takes next to no time; none at all would tell a law that time is not modelled.
    private const double Instant = 1e-12;

    private readonly LoadPath whole;
    private readonly double span;
    private readonly List<(IReadOnlyList<HistoryPoint> History, double[] Unit, double[] Earlier)> loads = [];

    /// <param name="state">The state, which has entered the stage.</param>
    /// <param name="before">The configuration of the stage before.</param>
    /// <param name="stage">The position of the stage.</param>
    /// <param name="whole">The path from the start of the stage straight to its end.</param>
    public Itinerary(GroundState state, Configuration before, int stage, LoadPath whole)
    {
        (this.whole, span) = (whole, whole.Duration > 0 ? whole.Duration : 1);
        var loading = new ExternalForce(state.Site.Ground, state.Configuration, state.System);
        foreach (PlacedLoad load in state.Configuration.Loads.Where(load => load.Stage == stage && load.Load.History.Count > 0))
        {
            loads.Add((load.Load.History, new double[state.System.Count], new double[state.System.Count]));
            loading.AddLoad(loads[^1].Unit, load with { Load = load.Load with { History = [] } }, 1);
            state.AddReplacedLoad(loads[^1].Earlier, load, before);
        }
    }

    public IEnumerable<Leg> Legs()
    {
        (double reached, double[] force) = (0, whole.Base);
        foreach (double time in loads.SelectMany(load => load.History).Select(point => point.Time).Append(span).Distinct().Order())
        {
            double progress = time / span;
            if (time > 0)
            {
                yield return LegTo(progress, ForceAt(time, isAfter: false));
            }

            double[] after = ForceAt(time, isAfter: true), jump = new double[after.Length];
            Vectors.Subtract(jump, after, force);
            if (Vectors.Norm(jump) > 1e-13 * Vectors.Norm(after))
            {
                yield return LegTo(progress, after);
            }
        }

        Leg LegTo(double to, double[] target)
        {
            (double from, double[] slope) = (reached, new double[target.Length]);
            Vectors.Subtract(slope, target, force);
            var path = new LoadPath(force)
            {
                Slope = slope,
                Movement = whole.Movement is { } movement && to > from ? Array.ConvertAll(movement, distance => distance * (to - from)) : null,
                Duration = whole.Duration * Math.Max(to - from, Instant),
                Apply = whole.Apply is { } apply ? factor => apply(from + (factor * (to - from))) : null,
            };
            (reached, force) = (to, target);
            return new Leg(from, to, path);
        }
    }

    private static double FactorAt(IReadOnlyList<HistoryPoint> history, double time, bool isAfter)
    {
        for (int next = 1; next < history.Count; next++)
        {
            (HistoryPoint from, HistoryPoint to) = (history[next - 1], history[next]);
            if (isAfter ? to.Time > time : to.Time >= time)
            {
                return double.Lerp(from.Factor, to.Factor, (time - from.Time) / (to.Time - from.Time));
            }
        }

        return history[^1].Factor;
    }

    // The straight path takes each load evenly from what it was to its last factor; its history takes the place of that.
    private double[] ForceAt(double time, bool isAfter)
    {
        double progress = time / span;
        double[] force = new double[whole.Base.Length];
        Vectors.Combine(force, 1, whole.Base, progress, whole.Slope!);
        foreach ((IReadOnlyList<HistoryPoint> history, double[] unit, double[] earlier) in loads)
        {
            Vectors.AddScaled(force, FactorAt(history, time, isAfter) - (progress * history[^1].Factor), unit);
            Vectors.AddScaled(force, progress - 1, earlier);
        }

        return force;
    }
}
