using GeoFem.Compute;

namespace GeoFem.Engine;

/// <summary>Where a run is.</summary>
/// <param name="Stage">The position of the stage in the model, from 0.</param>
/// <param name="Fraction">How much of the stage is done, from 0 to 1; an estimate where a factor is sought.</param>
/// <param name="Factor">The part of the changes, the load factor or the strength factor being tried.</param>
/// <param name="Iterations">The iterations of this stage so far.</param>
public readonly record struct RunProgress(int Stage, double Fraction, double Factor, int Iterations);

/// <summary>How a model is run. None of this changes the answer.</summary>
public sealed record RunOptions
{
    /// <summary>The number of threads; one for each processor unless given.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Told, on the thread that called the run, as each stage and step begins and during long steps.</summary>
    public IProgress<RunProgress>? Progress { get; init; }

    /// <summary>Called at the end of each stage with the results so far and the fields of that stage, which the run does not keep.</summary>
    public Action<RunResult, StageFields>? StageFinished { get; init; }

    internal SimdWidth Width { get; init; } = Simd.Widest;
}
