namespace GeoFem.Materials;

/// <summary>The material models that come with the product.</summary>
public static class MaterialCatalog
{
    /// <summary>Every built-in model.</summary>
    public static IReadOnlyList<MaterialModel> BuiltIn { get; } =
    [
        LinearElastic.Model,
        VonMises.Model,
        DruckerPrager.Model,
        MohrCoulomb.Model,
        HardeningMohrCoulomb.Model,
        Tresca.Model,
        AnisotropicUndrainedShear.Model,
        HoekBrown.Model,
        GeneralSurface.Model,
        Gsk.Model,
        Bolton.Model,
        CamClayModels.Modified,
        CamClayModels.Generalised,
        HardeningSoil.Model,
        DoubleHardening.Model,
        DuncanChang.Model,
    ];

    /// <summary>The built-in model that a model file calls by this name.</summary>
    /// <exception cref="ArgumentException">There is none.</exception>
    public static MaterialModel Named(string name) =>
        BuiltIn.FirstOrDefault(model => model.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new ArgumentException($"There is no material model '{name}'. Use one of {string.Join(", ", BuiltIn.Select(model => model.Name))}.", nameof(name));
}
