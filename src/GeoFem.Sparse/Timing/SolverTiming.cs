using System.Diagnostics;

namespace GeoFem.Sparse;

/// <summary>How long one solver takes over one system. Times are seconds of the wall clock.</summary>
/// <param name="Solver">Its name.</param>
/// <param name="Threads">The threads that it was given.</param>
/// <param name="FirstAnalyse">The first ordering and symbolic analysis.</param>
/// <param name="Analyse">The better of that and a second, which is made only if the first was short.</param>
/// <param name="FirstFactor">The first factorisation, which also pays for compiling kernels and touching memory.</param>
/// <param name="Factor">The best of the complete factorisations after it, which is what an iteration pays.</param>
/// <param name="Solve">The best solution for one right-hand side.</param>
/// <param name="Statistics">The size and work of the factor.</param>
/// <param name="Residual">|b - A x| / |b|.</param>
internal sealed record SolverTiming(
    string Solver, int Threads, double FirstAnalyse, double Analyse, double FirstFactor, double Factor, double Solve, FactorStatistics Statistics, double Residual)
{
    /// <summary>From here on, CSparse takes minutes.</summary>
    private const int TooLargeForCSparse = 200_000;

    /// <summary>In an analysis shorter than this, compiling its code would count heavily against whichever solver came first.</summary>
    private const double ShortSeconds = 1;

    public double Gigaflops => Statistics.Flops / Factor / 1e9;

    /// <summary>The default solver and its peers that can run here. PARDISO is never picked unasked.</summary>
    public static string[] DefaultSolvers(int unknowns) =>
    [
        SolverCatalog.Default,
        .. from solver in SolverCatalog.All where solver is { Probe: not null, Name: not "pardiso", Availability.IsAvailable: true } select solver.Name,
        .. unknowns < TooLargeForCSparse ? ["csparse"] : Array.Empty<string>(),
    ];

    /// <summary>The load if there is one, else fixed pseudo-random numbers on the free unknowns: a zero would time and prove nothing.</summary>
    public static double[] RightHandSide(double[] load, ReadOnlySpan<bool> isHeld)
    {
        if (Array.Exists(load, value => value != 0))
        {
            return load;
        }

        var random = new Random(1);
        double[] b = new double[load.Length];
        for (int i = 0; i < b.Length; i++)
        {
            b[i] = !isHeld.IsEmpty && isHeld[i] ? 0 : (2 * random.NextDouble()) - 1;
        }

        return b;
    }

    /// <summary>Analyses and factors, then factors and solves <paramref name="repeats"/> times.</summary>
    /// <remarks>A matrix that was only presumed definite, and proves not to be, is marked indefinite and timed as that.</remarks>
    /// <exception cref="SolverException">The solver is absent, refuses an option or fails, or the matrix is singular.</exception>
    public static SolverTiming Measure(string name, SolverOptions options, BlockMatrix matrix, double[] b, int repeats, bool kindIsPresumed, CancellationToken cancel)
    {
        SolverTiming? timing = TryMeasure(name, options, matrix, b, repeats, cancel);
        if (timing is null && kindIsPresumed && matrix.Kind == MatrixKind.Definite)
        {
            matrix.Kind = MatrixKind.Indefinite;
            timing = TryMeasure(name, options, matrix, b, repeats, cancel);
        }

        return timing ?? throw new SolverException($"The solver '{name}' finds the matrix singular. Hold every unknown that is free to move, or choose a solver that pivots.");
    }

    private static SolverTiming? TryMeasure(string name, SolverOptions options, BlockMatrix matrix, double[] b, int repeats, CancellationToken cancel)
    {
        double Time(Action work)
        {
            cancel.ThrowIfCancellationRequested();
            long started = Stopwatch.GetTimestamp();
            work();
            return (double)(Stopwatch.GetTimestamp() - started) / Stopwatch.Frequency;
        }

        // No solver is to pay for the garbage of the one before it.
        GC.Collect();
        using ILinearSolver solver = SolverCatalog.Create(name, options);
        bool singular = false;
        double firstAnalyse = Time(() => solver.Analyse(matrix.Pattern));
        double analyse = firstAnalyse < ShortSeconds ? Math.Min(firstAnalyse, Time(() => solver.Analyse(matrix.Pattern))) : firstAnalyse;
        double first = Time(() => singular = solver.Factor(matrix).IsSingular);
        if (singular)
        {
            return null;
        }

        double factor = double.PositiveInfinity, solve = double.PositiveInfinity;
        double[] x = new double[b.Length];
        for (int repeat = 0; repeat < repeats; repeat++)
        {
            factor = Math.Min(factor, Time(() => solver.Factor(matrix)));
            Array.Clear(x);
            solve = Math.Min(solve, Time(() => solver.Solve(b, x)));
        }

        return new SolverTiming(name, options.Team.Count, firstAnalyse, analyse, first, factor, solve, solver.Statistics, Sparse.Residual.Relative(matrix, x, b));
    }
}
