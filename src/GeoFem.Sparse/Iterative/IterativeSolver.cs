using System.Globalization;
using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>
/// A <see cref="KrylovIteration"/> behind the solver seam. Its memory grows only in proportion to the matrix. A
/// factorisation builds the preconditioner and looks for a mechanism, which costs about half a solution.
/// </summary>
internal sealed unsafe class IterativeSolver(SolverOptions options) : ILinearSolver
{
    /// <summary>The residual sought, relative to the load, in the equilibrated system. The original may have ten times this.</summary>
    private const double Tolerance = 1e-11;

    /// <summary>Round-off may keep a residual above this fraction of the solution, so that is accepted too, if it is small.</summary>
    private const double RoundOff = 4e-15, LargestResidual = 1e-6;

    /// <summary>A mode of the equilibrated matrix with less stiffness than this counts as a mechanism.</summary>
    private const double LeastStiffness = 1e-13;

    /// <summary>A random start has a part of about one along a mechanism, and only rarely one below this.</summary>
    private const double LeastPart = 1e-4;

    private readonly VectorKernels kernels = VectorKernels.For(options.Width);
    private BlockMatrix original = null!;
    private OrderedMatrix matrix = null!;
    private IPreconditioner preconditioner = null!;
    private KrylovIteration? iteration;
    private NativeBuffer<double>? vectors;

    public static string[] Preconditioners => ["incomplete-cholesky", "diagonal"];

    public FactorStatistics Statistics => iteration is null
        ? default
        : preconditioner.Statistics with { Bytes = preconditioner.Statistics.Bytes + matrix.Bytes + iteration.Bytes + (8 * vectors!.Length) };

    /// <summary>The iterations of the latest solution.</summary>
    public int Iterations { get; private set; }

    public void Analyse(BlockPattern pattern)
    {
        Dispose();
        matrix = new OrderedMatrix(pattern, UnknownOrdering.Compute(options.Ordering ?? "rcm", pattern, options.Team), options.Team);
        preconditioner = options.Preconditioner == "diagonal" ? new DiagonalPreconditioner(matrix) : new IncompleteFactor(matrix);
        vectors = new(3L * matrix.Size);
        iteration = new KrylovIteration(matrix, preconditioner, kernels);
    }

    public FactorResult Factor(BlockMatrix matrix, ReadOnlySpan<bool> changedNodes = default)
    {
        original = matrix;
        FactorResult result = this.matrix.Load(matrix, delayWeak: true);
        if (result.IsSingular)
        {
            return result;
        }

        preconditioner.Build();

        // Iterating on A x = 0 takes a random start to zero, unless it leaves a mechanism behind. A stall proves
        // nothing, and is left for a solution to report.
        double* load = vectors!.Pointer, mode = load + this.matrix.Size;
        vectors.Span.Clear();
        this.matrix.WriteProbe(mode);
        return iteration!.Run(load, mode, new KrylovGoal(0, LeastStiffness, LeastPart)) switch
        {
            KrylovOutcome.Converged => this.matrix.Mechanism(mode),
            KrylovOutcome.NotDefinite => this.matrix.Mechanism(iteration.Direction),
            _ => result,
        };
    }

    public void Solve(ReadOnlySpan<double> b, Span<double> x)
    {
        int size = matrix.Size;
        double* load = vectors!.Pointer, solution = load + size;
        matrix.Import(b, load);
        double norm = kernels.Norm(load, size);
        if (!double.IsFinite(norm))
        {
            // A direct solver passes such a load on to its solution, and callers look for it there.
            x.Fill(double.NaN);
            return;
        }

        new Span<double>(solution, size).Clear();
        Iterations = 0;
        Converge(Tolerance * norm, norm, x);

        // Equilibration weighs the equations differently, most of all those of fields in different units.
        double excess = OriginalResidual(b, x) / Tolerance;
        if (excess > 10)
        {
            Converge(iteration!.ResidualNorm / excess, norm, x);
        }
    }

    public void Dispose()
    {
        iteration?.Dispose();
        vectors?.Dispose();
        iteration = null;
    }

    private void Converge(double residual, double loadNorm, Span<double> x)
    {
        double* load = vectors!.Pointer, solution = load + matrix.Size;
        KrylovOutcome outcome = iteration!.Run(load, solution, new KrylovGoal(residual, RoundOff));
        Iterations += iteration.Iterations;
        if (outcome != KrylovOutcome.Converged || iteration.ResidualNorm > LargestResidual * loadNorm)
        {
            string remedy = (preconditioner is IncompleteFactor ? "" : "the preconditioner 'incomplete-cholesky' or ") + $"the solver '{SolverCatalog.Default}'";
            throw new SolverException(
                string.Create(CultureInfo.InvariantCulture, $"The solver 'pcg' did not converge: after {Iterations} iterations the residual is {iteration.ResidualNorm / loadNorm:0.0e0} of the load. ") +
                $"The matrix is nearly singular or too ill-conditioned for it. Use {remedy}.");
        }

        matrix.Export(solution, x);
    }

    private double OriginalResidual(ReadOnlySpan<double> b, ReadOnlySpan<double> x)
    {
        double* residual = vectors!.Pointer + (2L * b.Length);
        original.Multiply(x, new Span<double>(residual, b.Length));
        fixed (double* load = b)
        {
            kernels.Add(residual, load, -1, residual, b.Length);
            return kernels.Norm(residual, b.Length) / kernels.Norm(load, b.Length);
        }
    }
}
