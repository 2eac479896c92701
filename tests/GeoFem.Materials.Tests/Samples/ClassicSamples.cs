namespace GeoFem.Materials;

internal sealed class ClassicSamples : ISampleFamily
{
    private static readonly Sample Soil = new("mohr-coulomb", "soil") { IsTypical = true, ["E"] = 2e4, ["nu"] = 0.3, ["c"] = 10, ["phi"] = 25, ["psi"] = 10 };

    public IEnumerable<Sample> Samples =>
    [
        new("elastic", "soil") { IsTypical = true, ["E"] = 2e4, ["nu"] = 0.3 },
        new("von-mises", "clay") { IsTypical = true, ["E"] = 2e4, ["nu"] = 0.45, ["yield_stress"] = 90 },
        Soil,
        new(Soil, "associated") { ["psi"] = 25 },
        new(Soil, "sand") { ["c"] = 0, ["phi"] = 38, ["psi"] = null },
        new(Soil, "undrained") { ["c"] = 40, ["phi"] = 0, ["psi"] = null, ["nu"] = 0.495, ["tension"] = 0 },
        new(Soil, "cut-off") { ["c"] = 60, ["tension"] = 15 },
        new(Soil, "auxetic") { ["nu"] = -0.4, ["c"] = 60, ["psi"] = 25, ["tension"] = 5 },
        .. SharedOptions.Elasticities(new(Soil, "cut") { ["tension"] = 5 }),
    ];
}
