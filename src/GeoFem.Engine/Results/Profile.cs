using System.Diagnostics;

namespace GeoFem.Engine;

/// <summary>The parts of a run that are timed. They do not overlap.</summary>
internal enum Phase
{
    Read,
    Mesh,

    /// <summary>Checks, element blocks, numbering, matrix pattern and loads.</summary>
    Setup,

    /// <summary>Ordering and symbolic analysis.</summary>
    Analyse,

    /// <summary>Stiffness matrices. Its work is elements.</summary>
    Assemble,

    /// <summary>Strain, stress update and internal force. Its work is integration points.</summary>
    Stress,

    /// <summary>Its work is floating-point operations.</summary>
    Factor,

    /// <summary>Triangular solves. Its work is entries of the factor.</summary>
    Solve,

    /// <summary>Probes, reactions and fields.</summary>
    Recover,
    Write,
}

/// <summary>Time, calls and work summed over one phase or one material.</summary>
internal record struct Tally(long Ticks, long Calls, double Work)
{
    public readonly double Seconds => (double)Ticks / Stopwatch.Frequency;
}

/// <summary>One span of a trace, in ticks since the profile began.</summary>
internal readonly record struct TraceSpan(string Name, long Start, long Ticks, double Work);

/// <summary>Where the time of a run goes. Only the thread that drives the run writes to it.</summary>
/// <param name="detailed">Whether to keep every span for a trace, and to time each material.</param>
internal sealed class Profile(bool detailed = false)
{
    private const int MostSpans = 1_000_000;

    private readonly long origin = Stopwatch.GetTimestamp();
    private readonly Tally[] phases = new Tally[(int)Phase.Write + 1];

    public bool IsDetailed { get; } = detailed;

    /// <summary>Phases and stages as they ended, up to a million; empty unless detailed.</summary>
    public List<TraceSpan> Spans { get; } = [];

    /// <summary>For each material: time in its law summed over all threads, points that yielded as calls, and points updated as work.</summary>
    public Dictionary<string, Tally> Materials { get; } = [];

    public double Seconds => Stopwatch.GetElapsedTime(origin).TotalSeconds;

    public Tally this[Phase phase] => phases[(int)phase];

    /// <summary>Times a phase until the scope is disposed.</summary>
    public Scope Time(Phase phase, double work = 0) => new(this, phase, Stopwatch.GetTimestamp(), work);

    public void AddWork(Phase phase, double work) => phases[(int)phase].Work += work;

    /// <summary>Adds a span that began at a timestamp and ends now.</summary>
    public void Trace(string name, long started, double work = 0)
    {
        if (IsDetailed && Spans.Count < MostSpans)
        {
            Spans.Add(new TraceSpan(name, started - origin, Stopwatch.GetTimestamp() - started, work));
        }
    }

    internal readonly struct Scope(Profile profile, Phase phase, long started, double work) : IDisposable
    {
        public void Dispose()
        {
            ref Tally tally = ref profile.phases[(int)phase];
            tally = new Tally(tally.Ticks + Stopwatch.GetTimestamp() - started, tally.Calls + 1, tally.Work + work);
            if (profile.IsDetailed)
            {
                profile.Trace(phase.ToString(), started, work);
            }
        }
    }
}
