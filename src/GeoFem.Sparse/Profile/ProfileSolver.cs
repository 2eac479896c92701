using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>What the skyline and frontal solvers share: scaling, the search for a mechanism, and iterative refinement.</summary>
internal abstract unsafe class ProfileSolver(SolverOptions options) : ILinearSolver
{
    // Backward errors: refinement stops at the first, and a solution that ends above the second is refused.
    private const double Refined = 1e-15, Acceptable = 1e-10;
    private const int MostRefinements = 8;

    private NativeBuffer<double>? vectors;

    public FactorStatistics Statistics { get; protected set; }

    protected SolverOptions Options { get; } = options;

    protected VectorKernels Kernels { get; } = VectorKernels.For(options.Width);

    protected OrderedMatrix Matrix { get; private set; } = null!;

    /// <summary>Whether the solver chooses its own pivots, or needs an order in which the diagonal will do.</summary>
    protected abstract bool Pivots { get; }

    public void Analyse(BlockPattern pattern)
    {
        Dispose();
        Matrix = new OrderedMatrix(pattern, OrderUnknowns(pattern), Options.Team);
        vectors = new(3L * Matrix.Size);
        Plan();
    }

    public FactorResult Factor(BlockMatrix matrix, ReadOnlySpan<bool> changedNodes = default)
    {
        FactorResult result = Matrix.Load(matrix, delayWeak: !Pivots);
        if (result.IsSingular || Matrix.Size == 0 || (result = Eliminate(vectors!.Pointer)).IsSingular)
        {
            return result;
        }

        // The last pivots of a sweep belong to neighbours. A body that turns about a far point moves them much less
        // than the rest, so its round-off can pass for a pivot. Two steps of inverse iteration show it.
        double* mode = vectors.Pointer;
        Matrix.WriteProbe(mode);
        for (int step = 0; step < 2; step++)
        {
            Kernels.Scale(mode, 1 / Kernels.Norm(mode, Matrix.Size), mode, Matrix.Size);
            Substitute(mode);
        }

        return Kernels.Norm(mode, Matrix.Size) < 1 / PivotLimits.SingularValue ? result : Matrix.Mechanism(mode);
    }

    public void Solve(ReadOnlySpan<double> b, Span<double> x)
    {
        int size = Matrix.Size;
        double* load = vectors!.Pointer, solution = load + size, residual = solution + size;
        Matrix.Import(b, load);
        Kernels.Scale(solution, 1, load, size);
        Substitute(solution);
        double previous = double.PositiveInfinity;
        for (int step = 0; Matrix.Kind != MatrixKind.Definite; step++)
        {
            Matrix.Multiply(solution, residual);
            Kernels.Add(residual, load, -1, residual, size);
            double error = Kernels.Norm(residual, size) / (Kernels.Norm(load, size) + Kernels.Norm(solution, size));
            if (!(error > Refined && error < previous / 2 && step < MostRefinements))
            {
                if (error > Acceptable)
                {
                    throw NeedsPivoting();
                }

                break;
            }

            previous = error;
            Substitute(residual);
            Kernels.Add(solution, solution, 1, residual, size);
        }

        Matrix.Export(solution, x);
    }

    public virtual void Dispose() => vectors?.Dispose();

    protected static SolverException NeedsPivoting() =>
        new($"This matrix needs more pivoting than the solver offers. Use the solver '{SolverCatalog.Default}'.");

    /// <summary>Makes a buffer hold at least so many values, which are then unspecified.</summary>
    protected static double* Reserve(ref NativeBuffer<double>? buffer, long length)
    {
        if (buffer is null || buffer.Length < length || buffer.Pointer == null)
        {
            buffer?.Dispose();
            SystemMemory.Require(length * sizeof(double), "The factorisation");
            buffer = new(length);
        }

        return buffer.Pointer;
    }

    /// <returns>The unknown to put k-th in <see cref="Matrix"/>, for each k.</returns>
    protected abstract int[] OrderUnknowns(BlockPattern pattern);

    /// <summary>Sets up for the structure of <see cref="Matrix"/>, and gives the statistics of a definite factor.</summary>
    protected abstract void Plan();

    /// <param name="scratch">Room for a vector.</param>
    protected abstract FactorResult Eliminate(double* scratch);

    /// <summary>Replaces a load on <see cref="Matrix"/> by its solution.</summary>
    protected abstract void Substitute(double* x);
}
