using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>A multifrontal solver with its own threads and an analysed pattern.</summary>
internal sealed class SolverRig : IDisposable
{
    private readonly WorkerTeam team;

    public SolverRig(BlockPattern pattern, int threads = 2, SimdWidth? width = null, string ordering = null)
    {
        team = new WorkerTeam(threads);
        Solver = new MultifrontalSolver(new SolverOptions(team) { Width = width ?? Simd.Widest, Ordering = ordering });
        Solver.Analyse(pattern);
    }

    public MultifrontalSolver Solver { get; }

    /// <summary>The largest residual over (the largest entry of A times that of x, plus that of b).</summary>
    public static double BackwardError(BlockMatrix matrix, double[] x, double[] b)
    {
        double[] product = new double[b.Length];
        matrix.Multiply(x, product);
        return Distance(product, b) / ((Math.Max(Largest(matrix.Lower.Span), Largest(matrix.Upper.Span)) * Largest(x)) + Largest(b));
    }

    /// <summary>The largest magnitude, or NaN if there is one.</summary>
    public static double Largest(ReadOnlySpan<double> values)
    {
        double largest = 0;
        foreach (double value in values)
        {
            largest = Math.Max(largest, Math.Abs(value));
        }

        return largest;
    }

    public static double Distance(double[] x, double[] y) => Largest([.. x.Zip(y, (p, q) => p - q)]);

    public double[] Solve(BlockMatrix matrix, double[] b, bool[] changed = null)
    {
        Assert.Equal(FactorResult.Success, Solver.Factor(matrix, changed));
        double[] x = new double[b.Length];
        Array.Fill(x, double.NaN);
        Solver.Solve(b, x);
        return x;
    }

    public void Dispose()
    {
        Solver.Dispose();
        team.Dispose();
    }
}
