using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>What a solver may assume of a matrix.</summary>
internal enum MatrixKind
{
    /// <summary>Symmetric and positive definite. A pivot that is not clearly positive is reported as singular.</summary>
    Definite,

    /// <summary>Symmetric, with pivots of either sign and perhaps zeros on the diagonal.</summary>
    Indefinite,

    /// <summary>Unsymmetric in its values; the pattern is still symmetric.</summary>
    Unsymmetric,
}

/// <summary>
/// Values on a <see cref="BlockPattern"/>. Where <see cref="Lower"/> holds A(r, c), <see cref="Upper"/> holds
/// A(c, r) at the same position. So one pattern, one analysis and one set of scatter positions serve both the
/// symmetric and the unsymmetric matrices of a stage.
/// </summary>
/// <remarks>Diagonal blocks are stored whole in <see cref="Lower"/>; their place in <see cref="Upper"/> is not read.</remarks>
internal sealed class BlockMatrix(BlockPattern pattern, MatrixKind kind) : IDisposable
{
    private NativeBuffer<double>? upper;

    public BlockPattern Pattern { get; } = pattern;

    /// <summary>May change from one factorisation to the next.</summary>
    public MatrixKind Kind { get; set; } = kind;

    public NativeBuffer<double> Lower { get; } = new(pattern.ValueCount);

    /// <summary>The same buffer as <see cref="Lower"/> unless the kind is unsymmetric.</summary>
    public NativeBuffer<double> Upper => Kind == MatrixKind.Unsymmetric ? upper ??= new(Pattern.ValueCount) : Lower;

    public void Dispose()
    {
        Lower.Dispose();
        upper?.Dispose();
    }
}
