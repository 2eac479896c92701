namespace GeoFem.Sparse;

/// <summary>
/// What the solvers of native libraries share. A library analyses for one kind of matrix, so the definite kind is
/// analysed at once and the others when they first come. The library sees only a finite, equilibrated matrix.
/// </summary>
internal abstract class NativeSolver : ILinearSolver
{
    private readonly NativeFactor?[] factors = new NativeFactor?[3];
    private NativeFactor? current;
    private Equilibration scaling = null!;
    private BlockMatrix matrix = null!;
    private double[] scaled = [], product = [];

    public FactorStatistics Statistics
    {
        get
        {
            long bytes = 0;
            foreach (NativeFactor? factor in factors)
            {
                bytes += factor is null ? 0 : factor.Columns.Bytes + (factor == current || factor.HoldsMemory ? factor.Statistics.Bytes : 0);
            }

            return current is null ? default : current.Statistics with { Bytes = bytes };
        }
    }

    public virtual void Analyse(BlockPattern pattern)
    {
        Dispose();
        (scaling, scaled, product) = (new Equilibration(pattern.UnknownCount), new double[pattern.UnknownCount], []);
        current = factors[(int)MatrixKind.Definite] = NewFactor(pattern, MatrixKind.Definite);
        current.Analyse();
    }

    public FactorResult Factor(BlockMatrix matrix, ReadOnlySpan<bool> changedNodes = default)
    {
        this.matrix = matrix;
        return Factor(matrix.Kind);
    }

    public void Solve(ReadOnlySpan<double> b, Span<double> x)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(b.Length, scaled.Length);
        ArgumentOutOfRangeException.ThrowIfNotEqual(x.Length, scaled.Length);
        scaling.Scale(b, scaled);
        current!.Solve(scaled, x);
        Verify(scaled, x);
        scaling.Scale(x, x);
    }

    public void Dispose()
    {
        foreach (NativeFactor? factor in factors)
        {
            factor?.Dispose();
        }

        Array.Clear(factors);
        current = null;
    }

    protected abstract NativeFactor NewFactor(BlockPattern pattern, MatrixKind kind);

    /// <summary>Factors values that are in place, scaled and analysed.</summary>
    protected abstract FactorResult Factor(NativeFactor factor);

    /// <summary>Sees each solution of the scaled system, and throws if it will not do.</summary>
    protected virtual void Verify(ReadOnlySpan<double> b, ReadOnlySpan<double> x)
    {
    }

    /// <summary>Factors the latest matrix as if it were of the given kind.</summary>
    protected FactorResult Factor(MatrixKind kind)
    {
        NativeFactor factor = current = factors[(int)kind] ??= NewFactor(matrix.Pattern, kind);
        factor.Refresh(matrix);
        int broken = factor.Columns.FindNonFinite();
        broken = broken >= 0 ? broken : scaling.Apply(factor.Columns, kind == MatrixKind.Definite);
        if (broken >= 0)
        {
            return new FactorResult(broken);
        }

        if (!factor.IsAnalysed)
        {
            factor.Analyse();
        }

        if (!factor.HoldsMemory)
        {
            SystemMemory.Require(factor.Statistics.Bytes, "The factorisation");
            factor.HoldsMemory = true;
        }

        return Factor(factor);
    }

    /// <summary>The Euclidean norm of b - S A S x.</summary>
    protected double ScaledResidual(ReadOnlySpan<double> b, ReadOnlySpan<double> x)
    {
        product = product.Length == 0 ? new double[2 * x.Length] : product;
        Span<double> unscaled = product.AsSpan(0, x.Length), image = product.AsSpan(x.Length);
        scaling.Scale(x, unscaled);
        matrix.Multiply(unscaled, image);
        scaling.Scale(image, image);
        double sum = 0;
        for (int i = 0; i < b.Length; i++)
        {
            sum += (b[i] - image[i]) * (b[i] - image[i]);
        }

        return Math.Sqrt(sum);
    }
}
