namespace GeoFem.Engine;

/// <summary>How equilibrium is sought within a step.</summary>
public enum Iteration
{
    /// <summary>Newton's method, refactoring only where the ground changed and only when that pays.</summary>
    Automatic,

    /// <summary>Full Newton, with a complete new factorisation in every iteration.</summary>
    Newton,

    /// <summary>One tangent for each step.</summary>
    ModifiedNewton,

    /// <summary>The elastic stiffness throughout, with the acceleration of Anderson (1965).</summary>
    InitialStiffness,

    /// <summary>One tangent for each step, with BFGS updates (Matthies and Strang 1979).</summary>
    Bfgs,

    /// <summary>Newton's method with the load as an unknown, along steps of given length (Riks 1979).</summary>
    ArcLength,
}

/// <summary>The linear solver and the nonlinear iteration.</summary>
public sealed record SolverSettings
{
    /// <summary>The linear solver, as <c>geofem solvers</c> lists them; multifrontal if null.</summary>
    public string? Name { get; init; }

    /// <summary>The ordering of the unknowns; the solver's own choice if null.</summary>
    public string? Ordering { get; init; }

    /// <summary>The preconditioner of an iterative solver; its own choice if null.</summary>
    public string? Preconditioner { get; init; }

    /// <summary>How equilibrium is sought within a step.</summary>
    public Iteration Iteration { get; init; }

    /// <summary>The out-of-balance force that a node may keep, as a fraction of the forces that meet there.</summary>
    public double Tolerance { get; init; } = 1e-4;
}
