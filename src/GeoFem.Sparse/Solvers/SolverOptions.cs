using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>How a solver is set up.</summary>
/// <param name="Team">The threads it may use. The caller owns them.</param>
internal sealed record SolverOptions(WorkerTeam Team)
{
    public SimdWidth Width { get; init; } = Simd.Widest;

    /// <summary>The name of an ordering, or null for the solver's own choice.</summary>
    public string? Ordering { get; init; }

    /// <summary>The name of a preconditioner for an iterative solver, or null for the solver's own choice.</summary>
    public string? Preconditioner { get; init; }
}
