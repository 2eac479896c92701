using GeoFem.Meshing;
using GeoFem.Sparse;

namespace GeoFem.Engine;

/// <summary>What checking a sound model found.</summary>
/// <param name="Mesh">Its mesh.</param>
/// <param name="Unknowns">The largest number of free unknowns in any stage.</param>
/// <param name="Warnings">What an engineer should know before running it.</param>
public sealed record ModelCheck(Mesh Mesh, int Unknowns, IReadOnlyList<ModelProblem> Warnings);

/// <summary>The first stiffness matrix of a model and its load. Held unknowns are rows of the identity.</summary>
internal sealed record LinearSystem(BlockMatrix Matrix, double[] Load, bool[] IsHeld);

/// <summary>Runs models.</summary>
public static class Simulation
{
    /// <summary>Meshes a model and checks every stage, without solving.</summary>
    /// <exception cref="ModelException">The model cannot be run.</exception>
    public static ModelCheck Check(Model model, CancellationToken cancel = default) => throw new NotImplementedException();

    /// <summary>Checks a model, then runs its stages until one does not converge.</summary>
    /// <exception cref="ModelException">The model cannot be run.</exception>
    /// <exception cref="InsufficientMemoryException">It does not fit in memory; the message gives the size needed.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static RunResult Run(Model model, RunOptions? options = null, CancellationToken cancel = default) =>
        Run(model, options ?? new RunOptions(), new Profile(), cancel);

    internal static RunResult Run(Model model, RunOptions options, Profile profile, CancellationToken cancel) => throw new NotImplementedException();

    /// <summary>The mesh of a model, with no check of its stages.</summary>
    internal static Mesh MeshOf(Model model, CancellationToken cancel) => throw new NotImplementedException();

    /// <summary>The system that the first stage to solve one would start with. The caller disposes the matrix.</summary>
    internal static LinearSystem FirstSystem(Model model, CancellationToken cancel) => throw new NotImplementedException();
}
