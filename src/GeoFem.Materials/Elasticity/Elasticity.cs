namespace GeoFem.Materials;

/// <summary>An elastic law other than the isotropic linear one, and the parameters by which a material chooses it.</summary>
internal abstract class Elasticity : StressLaw
{
    private static readonly Parameter Kind = new("elasticity", "-", "the elastic law")
    {
        Choices = ["isotropic", "transversely-isotropic", "orthotropic", "graham-houlsby", "power-law", "kappa", "unloading"],
    };

    /// <summary>What a model adds to its parameters to take any elasticity.</summary>
    public static IReadOnlyList<Parameter> Parameters { get; } =
    [
        IsotropicElasticity.YoungsModulus, IsotropicElasticity.PoissonsRatio, IsotropicElasticity.BulkModulus, IsotropicElasticity.ShearModulus, Kind,
        .. AnisotropicElasticity.Own, .. PressureElasticity.Own, UnloadingElasticity.UnloadingModulus,
    ];

    public sealed override StrengthRule Strength => StrengthRule.Unlimited;

    /// <summary>The elasticity that a material asks for; null for the isotropic linear one, which every law has built in.</summary>
    public static Elasticity? Choose(LawSettings settings) => settings.ChoiceOf(Kind) switch
    {
        "isotropic" => Isotropic(settings),
        "power-law" => PressureElasticity.PowerLaw(settings),
        "kappa" => PressureElasticity.KappaLaw(settings),
        "unloading" => new UnloadingElasticity(settings),
        var kind => new AnisotropicElasticity(settings, kind),
    };

    /// <summary>Gives a newly made law, whose constants start with those of <see cref="IsotropicElasticity"/>, the elasticity that its material asks for.</summary>
    public static StressLaw Combine(LawSettings settings, StressLaw law) => (Choose(settings), law) switch
    {
        (null, _) => law,
        ({ } elasticity, PlasticLaw plastic) => plastic.On(elasticity),
        ({ } elasticity, _) => new ReplacedElasticity(law, elasticity),
    };

    /// <summary>Requires some of the shared parameters, allows some, and refuses the rest.</summary>
    protected static void Expect(LawSettings settings, Parameter[] needed, params Parameter[] allowed)
    {
        string when = $"with elasticity: {settings.ChoiceOf(Kind)}, which here takes {string.Join(", ", needed.Concat(allowed).Select(parameter => parameter.Name))}";
        settings.Refuse(when, [.. Parameters.Except([Kind, .. needed, .. allowed])]);
        settings.Require(when, needed);
    }

    private static Elasticity? Isotropic(LawSettings settings)
    {
        bool byModuli = !settings.Has(IsotropicElasticity.YoungsModulus) && (settings.Has(IsotropicElasticity.ShearModulus) || settings.Has(IsotropicElasticity.BulkModulus));
        Expect(settings, [
            byModuli ? IsotropicElasticity.ShearModulus : IsotropicElasticity.YoungsModulus,
            byModuli && settings.Has(IsotropicElasticity.BulkModulus) ? IsotropicElasticity.BulkModulus : IsotropicElasticity.PoissonsRatio]);
        return null;
    }
}
