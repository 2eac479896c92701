using GeoFem.Materials;

namespace GeoFem.Engine;

/// <summary>A material model with its parameters, and the properties that every material has.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Model">Its model, such as <c>MaterialCatalog.Named("mohr-coulomb")</c>.</param>
/// <param name="Parameters">The model's parameters by name.</param>
public sealed record Material(string Name, MaterialModel Model, IReadOnlyDictionary<string, ParameterValue> Parameters)
{
    internal static readonly Parameter UnitWeightParameter =
        new("unit_weight", "force/length3", "weight of a unit volume above the water level") { Bounds = Bounds.NotNegative, Default = 0 };

    internal static readonly Parameter SaturatedWeightParameter =
        new("saturated_weight", "force/length3", "weight of a unit volume below the water level; unit_weight unless given") { Bounds = Bounds.NotNegative, Optional = true };

    internal static readonly Parameter K0Parameter =
        new("K0", "-", "horizontal over vertical effective stress in a k0 stage") { Bounds = Bounds.NotNegative, Optional = true };

    internal static readonly Parameter PermeabilityParameter =
        new("permeability", "length/time", "hydraulic conductivity") { Bounds = Bounds.NotNegative, Optional = true };

    /// <summary>The weight of a unit volume above the water level.</summary>
    public Quantity UnitWeight { get; init; } = 0;

    /// <summary>The weight of a unit volume below the water level; <see cref="UnitWeight"/> if null.</summary>
    public Quantity? SaturatedWeight { get; init; }

    /// <summary>Horizontal over vertical effective stress in a K0 stage. If null, 1 - sin phi, or the elastic ratio.</summary>
    public Quantity? K0 { get; init; }

    /// <summary>The hydraulic conductivity. A drained analysis under a given water level does not depend on it.</summary>
    public Quantity? Permeability { get; init; }

    /// <summary>The properties that every material has, each with its value here.</summary>
    internal (Parameter Parameter, Quantity? Value)[] Properties =>
        [(UnitWeightParameter, UnitWeight), (SaturatedWeightParameter, SaturatedWeight), (K0Parameter, K0), (PermeabilityParameter, Permeability)];
}
