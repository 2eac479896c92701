namespace GeoFem.Sparse;

/// <summary>Every linear solver, by name. Nothing is loaded until a solver is created or its availability is read.</summary>
internal static class SolverCatalog
{
    public const string Default = "multifrontal";

    public static IReadOnlyList<SolverInfo> All { get; } =
    [
        new(Default, "Our own multifrontal LDL' and LU, on every thread and with SIMD kernels", options => new MultifrontalSolver(options)),
        new("csparse", "CSparse.NET's LDL' and LU: simple, on one thread, and slow", options => new CSparseSolver(options)),
        new("cholmod", "SuiteSparse: CHOLMOD's supernodal Cholesky, and UMFPACK's LU for other matrices", options => AdapterLibrary.Cholmod.CreateSolver(options)) { Probe = () => AdapterLibrary.Cholmod.Availability },
        new("mumps", "MUMPS, sequential: multifrontal LDL' and LU with pivoting", options => AdapterLibrary.Mumps.CreateSolver(options)) { Probe = () => AdapterLibrary.Mumps.Availability },
        new("pardiso", "Intel MKL PARDISO, multithreaded; not yet run against Intel's library", options => new PardisoSolver(MklLibrary.Installed, options)) { Probe = () => MklLibrary.Installed.Availability, Orderings = ["nested-dissection", "amd"] },
        new("frontal", "Element by element in one front, with pivoting where it is needed: for small and narrow meshes", options => new FrontalSolver(options)),
        new("skyline", "LDL' and LU in skyline storage, without pivoting: for small and narrow meshes", options => new SkylineSolver(options)),
        new("pcg", "Preconditioned conjugate gradients, and BiCGStab for other matrices: the least memory", options => new IterativeSolver(options)) { Preconditioners = IterativeSolver.Preconditioners },
    ];

    /// <exception cref="SolverException">The name is unknown, the solver's library is absent, or it cannot honour an option.</exception>
    public static ILinearSolver Create(string name, SolverOptions options)
    {
        SolverInfo solver = Find(name);
        Check(solver, "ordering", options.Ordering, solver.Orderings);
        Check(solver, "preconditioner", options.Preconditioner, solver.Preconditioners);
        return solver.Availability.IsAvailable
            ? solver.Factory(options)
            : throw new SolverException($"The solver '{name}' is not available. {solver.Availability.Detail}");
    }

    /// <exception cref="SolverException">The name is unknown.</exception>
    public static SolverInfo Find(string name)
    {
        foreach (SolverInfo solver in All)
        {
            if (solver.Name == name)
            {
                return solver;
            }
        }

        throw new SolverException($"There is no solver '{name}'. Choose one of: {string.Join(", ", All.Select(solver => solver.Name))}.");
    }

    private static void Check(SolverInfo solver, string setting, string? value, string[] honoured)
    {
        if (value is not null && Array.IndexOf(honoured, value) < 0)
        {
            throw new SolverException(honoured.Length == 0
                ? $"The solver '{solver.Name}' takes no {setting}, but '{value}' was given. Remove the {setting} or choose another solver."
                : $"The solver '{solver.Name}' has no {setting} '{value}'. Choose one of: {string.Join(", ", honoured)}.");
        }
    }
}
