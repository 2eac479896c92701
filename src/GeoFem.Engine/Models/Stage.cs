using System.Collections.ObjectModel;
using GeoFem.Materials;

namespace GeoFem.Engine;

/// <summary>One step of construction or analysis. What it changes stays until a later stage changes it again.</summary>
public abstract record Stage
{
    private protected Stage(string name) => Name = name;

    /// <summary>Its name, which no other stage has.</summary>
    public string Name { get; init; }

    /// <summary>Regions and members that are placed, free of stress. Every one starts active.</summary>
    public IReadOnlyList<string> Activate { get; init; } = [];

    /// <summary>Regions that are excavated, and members that are removed.</summary>
    public IReadOnlyList<string> Deactivate { get; init; } = [];

    /// <summary>
    /// For excavated regions, the part of their support to the ground that is gone by the end of the stage, from
    /// 0 to 1. The rest is held until a later stage releases more. An excavation not named here is released whole.
    /// </summary>
    public IReadOnlyDictionary<string, double> Release { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>A new material for each region named. The region keeps its stress.</summary>
    public IReadOnlyDictionary<string, string> Materials { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>What is done to each named member, such as a prestress, by the names that its type declares.</summary>
    public IReadOnlyDictionary<string, IReadOnlyDictionary<string, ParameterValue>> Members { get; init; } =
        ReadOnlyDictionary<string, IReadOnlyDictionary<string, ParameterValue>>.Empty;

    /// <summary>A new water level.</summary>
    public Water? Water { get; init; }

    /// <summary>The new total of each named load; null removes it.</summary>
    public IReadOnlyDictionary<string, Load?> Loads { get; init; } = ReadOnlyDictionary<string, Load?>.Empty;

    /// <summary>
    /// The directions in which each named line is held from now on, in the place of its support and its earlier
    /// prescribed displacements. A reaction that is lost is released gradually; a new support starts with none.
    /// </summary>
    public IReadOnlyDictionary<string, Directions> Supports { get; init; } = ReadOnlyDictionary<string, Directions>.Empty;

    /// <summary>The movement of each named line during this stage.</summary>
    public IReadOnlyDictionary<string, Movement> Displacements { get; init; } = ReadOnlyDictionary<string, Movement>.Empty;

    /// <summary>A new pseudo-static acceleration.</summary>
    public Acceleration? PseudoStatic { get; init; }

    /// <summary>Whether displacements count from zero again at the start of this stage.</summary>
    public bool ResetDisplacements { get; init; }

    /// <summary>The number of equal increments, cut back where needed; automatic if null.</summary>
    public int? Steps { get; init; }

    /// <summary>The value of <c>type</c> in a model file.</summary>
    internal abstract string TypeName { get; }

    /// <summary>Whether it works on a copy of the state, so that its changes hold for it alone.</summary>
    internal bool LeavesState => this is StrengthReductionStage or LoadCasesStage;
}

/// <summary>Finds equilibrium. As the first stage it applies self-weight.</summary>
/// <param name="Name">Its name.</param>
public sealed record StaticStage(string Name) : Stage(Name)
{
    /// <summary>
    /// The time that the stage takes, for materials that creep or flow viscously; its changes are spread evenly
    /// over it. If null, no time is modelled: nothing creeps, and overstress relaxes fully.
    /// </summary>
    public double? Duration { get; init; }

    internal override string TypeName => "static";
}

/// <summary>Sets the initial stress from the overburden and K0, with no displacement.</summary>
/// <param name="Name">Its name.</param>
public sealed record K0Stage(string Name) : Stage(Name)
{
    internal override string TypeName => "k0";
}

/// <summary>Sets a given initial effective stress, with no displacement.</summary>
/// <param name="Name">Its name.</param>
public sealed record FieldStressStage(string Name) : Stage(Name)
{
    /// <summary>The horizontal stress, positive in tension.</summary>
    public Quantity XX { get; init; } = 0;

    /// <summary>The vertical stress.</summary>
    public Quantity YY { get; init; } = 0;

    /// <summary>The stress out of the plane.</summary>
    public Quantity ZZ { get; init; } = 0;

    /// <summary>The shear stress.</summary>
    public Quantity XY { get; init; } = 0;

    internal override string TypeName => "field-stress";
}

/// <summary>Finds the factor of safety, which may be below 1. It leaves everything as it was: its own changes hold for it alone.</summary>
/// <param name="Name">Its name.</param>
public sealed record StrengthReductionStage(string Name) : Stage(Name)
{
    /// <summary>Regions and members that keep their full strength.</summary>
    public IReadOnlyList<string> Exclude { get; init; } = [];

    internal override string TypeName => "strength-reduction";
}

/// <summary>
/// Scales the loads given in this stage, or else its pseudo-static acceleration, to collapse. It ends at the last
/// equilibrium, with them scaled by the factor found.
/// </summary>
/// <param name="Name">Its name.</param>
public sealed record LimitLoadStage(string Name) : Stage(Name)
{
    internal override string TypeName => "limit-load";
}

/// <summary>
/// Solves cases of load on a linear model, with one factorisation. Each is added to the state before the stage, which
/// is left as it was. The stage's loads act only through its cases.
/// </summary>
/// <param name="Name">Its name.</param>
public sealed record LoadCasesStage(string Name) : Stage(Name)
{
    /// <summary>The cases, by name.</summary>
    public IReadOnlyDictionary<string, LoadCase> Cases { get; init; } = ReadOnlyDictionary<string, LoadCase>.Empty;

    internal override string TypeName => "load-cases";
}

/// <summary>What one case adds to the state.</summary>
public sealed record LoadCase
{
    /// <summary>The multiplier on each of some loads of its stage.</summary>
    public IReadOnlyDictionary<string, double> Loads { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>The multiplier on the weight of ground, members and water.</summary>
    public double Gravity { get; init; }

    /// <summary>A body force as a fraction of weight.</summary>
    public Acceleration PseudoStatic { get; init; }
}
