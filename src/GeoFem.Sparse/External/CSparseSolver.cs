using System.Runtime.CompilerServices;
using CSparse;
using CSparse.Double;
using CSparse.Double.Factorization;
using CSparse.Ordering;
using CSparse.Storage;

namespace GeoFem.Sparse;

/// <summary>CSparse.NET (Davis 2006): up-looking LDLᵀ for definite matrices, left-looking LU with pivoting for the rest.</summary>
/// <remarks>
/// Its public interface hides the pivots, repeats the symbolic analysis in every factorisation, and drops the factor
/// when a pivot is zero. So the phases are called through accessors, which tie this file to the package's version.
/// </remarks>
internal sealed class CSparseSolver(SolverOptions options) : ILinearSolver
{
    /// <summary>LU keeps a diagonal pivot of at least this fraction of its column, and with it the ordering's low fill.</summary>
    private const double DiagonalPreference = 0.001;

    private CompressedColumns columns = null!;
    private SparseMatrix view = null!;
    private Equilibration scaling = null!;
    private int[] order = [];
    private double[] scaled = [];
    private SparseLDL ldl = null!;
    private SparseLU? lu;
    private FactorStatistics symmetric;

    public FactorStatistics Statistics { get; private set; }

    public void Analyse(BlockPattern pattern)
    {
        int size = pattern.UnknownCount;
        columns = new CompressedColumns(pattern, MatrixPart.Full);
        view = new SparseMatrix(size, size, columns.Values, columns.Rows, columns.Starts);
        order = options.Ordering is { } name ? UnknownOrdering.Compute(name, pattern, options.Team)
            : size > 2 ? AMD.Generate(view, ColumnOrdering.MinimumDegreeAtPlusA)[..size] : Permutation.Create(size);
        (scaling, scaled, lu) = (new Equilibration(size), new double[size], null);
        ldl = NewLdl(size);
        SymbolicAnalysis(ldl, view, order);

        // The library's 32-bit column starts may have wrapped round, but their differences are right.
        int[] starts = Symbolic(ldl).cp;
        long nonzeros = 0;
        double flops = 0;
        for (int k = 0; k < size; k++)
        {
            long count = starts[k + 1] - starts[k] + 1;
            nonzeros += count;
            flops += count * count;
        }

        Statistics = symmetric = new FactorStatistics(nonzeros, flops, columns.Bytes + (12 * nonzeros));
    }

    public FactorResult Factor(BlockMatrix matrix, ReadOnlySpan<bool> changedNodes = default)
    {
        if (symmetric.Nonzeros > Array.MaxLength / 2)
        {
            throw new SolverException($"The factor has {symmetric.Nonzeros} entries, too many for 'csparse'. Use the solver '{SolverCatalog.Default}'.");
        }

        columns.Refresh(matrix);
        int broken = columns.FindNonFinite();
        return broken >= 0 ? new FactorResult(broken) : matrix.Kind == MatrixKind.Definite ? FactorDefinite() : FactorGeneral();
    }

    public void Solve(ReadOnlySpan<double> b, Span<double> x)
    {
        if (lu is null)
        {
            ldl.Solve(b, x);
            return;
        }

        scaling.Scale(b, scaled);
        lu.Solve(scaled, x);
        scaling.Scale(x, x);
    }

    public void Dispose() => (columns, view, ldl, lu) = (null!, null!, null!, null);

    private FactorResult FactorDefinite()
    {
        if (Pivots(ldl) is null)
        {
            SystemMemory.Require(12 * symmetric.Nonzeros, "The factorisation");
        }

        (lu, Statistics) = (null, symmetric);
        try
        {
            Factorize(ldl, view, null);
        }
        catch (Exception exception) when (IsZeroPivot(exception))
        {
            // The zero is among the pivots checked below.
        }

        double[] pivots = Pivots(ldl)!;
        for (int k = 0; k < order.Length; k++)
        {
            if (!(pivots[k] > Equilibration.PivotTolerance(order.Length) * Math.Abs(columns.Diagonal(order[k]))))
            {
                return new FactorResult(order[k]);
            }
        }

        return FactorResult.Success;
    }

    private FactorResult FactorGeneral()
    {
        if (lu is null)
        {
            SystemMemory.Require(24 * symmetric.Nonzeros, "The factorisation");
        }

        scaling.Apply(columns, isDefinite: false);
        lu = NewLu(order.Length);
        SymbolicAnalysis(lu, view, order);
        try
        {
            Factorize(lu, view, DiagonalPreference, null);
        }
        catch (Exception exception) when (IsZeroPivot(exception))
        {
            // The column that failed is the last one that was started.
            return new FactorResult(order[Math.Max(0, Array.FindLastIndex(Lower(lu).ColumnPointers, start => start > 0))]);
        }

        CompressedColumnStorage<double> lower = Lower(lu), upper = Upper(lu);
        double flops = 0;
        for (int k = 0; k < order.Length; k++)
        {
            int diagonal = upper.ColumnPointers[k + 1] - 1;
            if (!(Math.Abs(upper.Values[diagonal]) > Equilibration.PivotTolerance(order.Length)))
            {
                return new FactorResult(order[k]);
            }

            flops += lower.ColumnPointers[k + 1] - lower.ColumnPointers[k];
            foreach (int row in upper.RowIndices.AsSpan(upper.ColumnPointers[k]..diagonal))
            {
                flops += 2.0 * (lower.ColumnPointers[row + 1] - lower.ColumnPointers[row] - 1);
            }
        }

        long nonzeros = (long)lower.NonZerosCount + upper.NonZerosCount - order.Length;
        Statistics = new FactorStatistics(nonzeros, flops, columns.Bytes + (12 * nonzeros));
        return FactorResult.Success;
    }

    private static bool IsZeroPivot(Exception exception) => exception.GetType() == typeof(Exception);

    [UnsafeAccessor(UnsafeAccessorKind.Constructor)]
    private static extern SparseLDL NewLdl(int size);

    [UnsafeAccessor(UnsafeAccessorKind.Constructor)]
    private static extern SparseLU NewLu(int size);

    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    private static extern void SymbolicAnalysis(SparseLDL factor, CompressedColumnStorage<double> matrix, int[] order);

    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    private static extern void SymbolicAnalysis(SparseLU factor, CompressedColumnStorage<double> matrix, int[] order);

    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    private static extern void Factorize(SparseLDL factor, CompressedColumnStorage<double> matrix, IProgress<double>? progress);

    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    private static extern void Factorize(SparseLU factor, CompressedColumnStorage<double> matrix, double tolerance, IProgress<double>? progress);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "S")]
    private static extern ref CSparse.Factorization.SymbolicFactorization Symbolic(SparseLDL factor);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "D")]
    private static extern ref double[]? Pivots(SparseLDL factor);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "L")]
    private static extern ref CompressedColumnStorage<double> Lower(SparseLU factor);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "U")]
    private static extern ref CompressedColumnStorage<double> Upper(SparseLU factor);
}
