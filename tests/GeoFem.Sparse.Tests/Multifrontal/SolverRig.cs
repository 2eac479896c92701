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
        double largest = Math.Max(matrix.Lower.Span.ToArray().Max(Math.Abs), matrix.Upper.Span.ToArray().Max(Math.Abs));
        return Distance(product, b) / ((largest * x.Max(Math.Abs)) + b.Max(Math.Abs));
    }

    public static double Distance(double[] x, double[] y) => x.Zip(y, (p, q) => double.IsNaN(p - q) ? double.MaxValue : Math.Abs(p - q)).Max();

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
