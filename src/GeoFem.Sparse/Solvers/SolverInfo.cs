namespace GeoFem.Sparse;

/// <summary>An entry of the <see cref="SolverCatalog"/>.</summary>
/// <param name="Name">What a user chooses it by.</param>
/// <param name="Description">One line for a list.</param>
/// <param name="Factory">Makes the solver from options that the catalog has checked.</param>
internal sealed record SolverInfo(string Name, string Description, Func<SolverOptions, ILinearSolver> Factory)
{
    /// <summary>The orderings it honours; all of them unless stated.</summary>
    public string[] Orderings { get; init; } = [.. NodeOrdering.Names];

    /// <summary>The preconditioners it honours; none unless stated.</summary>
    public string[] Preconditioners { get; init; } = [];

    /// <summary>Looks for the native library that the solver needs; null if it needs none.</summary>
    public Func<SolverAvailability>? Probe { get; init; }

    /// <summary>Loads the solver's library, if it has one, when first read.</summary>
    public SolverAvailability Availability => field ??= Probe?.Invoke() ?? new SolverAvailability(true, "built in");
}

/// <summary>Whether a solver can run here.</summary>
/// <param name="IsAvailable">True if it can.</param>
/// <param name="Detail">What was found, or how to install what was not.</param>
internal sealed record SolverAvailability(bool IsAvailable, string Detail);
