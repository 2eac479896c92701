namespace GeoFem.Sparse;

/// <summary>
/// The one seam to every linear solver: analyse a pattern once, factor many times, solve many times.
/// An instance serves one caller at a time.
/// </summary>
internal interface ILinearSolver : IDisposable
{
    /// <summary>Size and work of the latest analysis and factorisation.</summary>
    FactorStatistics Statistics { get; }

    /// <summary>Orders and analyses a pattern, and forgets any earlier one. It serves every <see cref="MatrixKind"/>.</summary>
    void Analyse(BlockPattern pattern);

    /// <summary>
    /// Factors a matrix on the analysed pattern. The caller leaves the matrix unchanged while it solves with
    /// this factor, so a solver may use it for refinement or iteration.
    /// </summary>
    /// <param name="matrix">The values, and their kind.</param>
    /// <param name="changedNodes">
    /// Empty, or a flag for each node, promising that a block differs from the previous call's only where both
    /// its row and its column node are flagged. A solver may then redo only part of the work; the result is
    /// the same to round-off. The promise also holds across a change of kind and after a singular result.
    /// </param>
    /// <exception cref="InsufficientMemoryException">The factor cannot fit in memory; the message gives the size needed.</exception>
    FactorResult Factor(BlockMatrix matrix, ReadOnlySpan<bool> changedNodes = default);

    /// <summary>Solves A x = b with the latest factor, which must not be singular. The spans do not overlap.</summary>
    /// <exception cref="SolverException">The solver could not produce a solution.</exception>
    void Solve(ReadOnlySpan<double> b, Span<double> x);

    /// <summary>
    /// Solves for the unknowns of some nodes, given that b is zero at all the others. A solver may then skip the part
    /// of the factor that they do not reach, and leave anything in the rest of x.
    /// </summary>
    void SolveWithin(ReadOnlySpan<int> nodes, ReadOnlySpan<double> b, Span<double> x) => Solve(b, x);
}

/// <summary>The outcome of a factorisation.</summary>
/// <param name="SingularUnknown">The unknown whose pivot vanished or was not finite; -1 if there was none.</param>
internal readonly record struct FactorResult(int SingularUnknown)
{
    public static FactorResult Success => new(-1);

    public bool IsSingular => SingularUnknown >= 0;
}

/// <summary>Size and work of a factor.</summary>
/// <param name="Nonzeros">Entries of L with its diagonal, and for LU those of U too.</param>
/// <param name="Flops">Floating-point operations of the latest factorisation; a multiply-add counts as two.</param>
/// <param name="Bytes">Memory that the solver holds.</param>
internal readonly record struct FactorStatistics(long Nonzeros, double Flops, long Bytes);

/// <summary>A solver is absent, was given a setting it cannot honour, or failed. The message gives cause and remedy.</summary>
internal sealed class SolverException(string message) : Exception(message);
