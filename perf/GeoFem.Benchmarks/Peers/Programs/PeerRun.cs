namespace GeoFem.Benchmarks;

/// <summary>Another program's run at one setting, and the numbers to compare with ours.</summary>
internal sealed record PeerRun(string Setting, ProcessRun Process, double[] Answers, int? Iterations = null)
{
    public override string ToString() =>
        $"{Setting}: {Figure.Seconds(Process.Seconds)}, {Figure.Gigabytes(Process.PeakBytes)}{(Iterations is null ? "" : $", {Iterations} iterations")}. It writes no fields.";
}
