namespace GeoFem.Sparse;

/// <summary>A native library's analysis and factor of one pattern and one kind of matrix.</summary>
internal abstract class NativeFactor(CompressedColumns columns, MatrixKind kind) : IDisposable
{
    public CompressedColumns Columns { get; } = columns;

    public MatrixKind Kind { get; } = kind;

    /// <summary>Estimates after the analysis, and true figures after a factorisation.</summary>
    public FactorStatistics Statistics { get; protected set; }

    public bool IsAnalysed { get; protected set; }

    /// <summary>Whether a factorisation has already taken the memory that the next will use.</summary>
    public bool HoldsMemory { get; set; }

    public virtual void Refresh(BlockMatrix matrix) => Columns.Refresh(matrix);

    public abstract void Analyse();

    /// <summary>Returns false if a pivot failed, with its unknown, or with -1 if the library does not say which.</summary>
    public abstract bool TryFactor(out int unknown);

    public abstract void Solve(ReadOnlySpan<double> b, Span<double> x);

    public abstract void Dispose();
}
