namespace GeoFem.Materials;

internal sealed class UndrainedSamples : ISampleFamily
{
    private static readonly Sample Clay = new("tresca", "clay") { IsTypical = true, ["E"] = 2e4, ["nu"] = 0.45, ["su"] = 45, ["tension"] = 10 };
    private static readonly Sample Generalised = new(Clay, "generalised") { IsTypical = true, ["su"] = null, ["suc"] = 50, ["sue"] = 32, ["tension"] = null };
    private static readonly Sample Isotropic = new("aus", "isotropic") { ["E"] = 2e4, ["nu"] = 0.45, ["suc"] = 50, ["sue"] = 32, ["eps_c50"] = 0.002, ["eps_e50"] = 0.005 };

    private static readonly Sample Shifted = new(Isotropic, "shifted")
    {
        IsTypical = true,
        Excused = { [LawProperty.FrameIndifference] = "The axis of anisotropy is y." },
        ["sus"] = 40.5,
    };

    public IEnumerable<Sample> Samples =>
    [
        Clay,
        Generalised,
        new(Generalised, "triangle") { ["sue"] = 25, ["tension"] = 5, ["tension_angle"] = 60 },
        .. SharedOptions.Elasticities(new(Clay, "compressible") { ["nu"] = 0.3 }),
        Isotropic,
        Shifted,
        new(Shifted, "rounded") { ["sue"] = 20, ["sus"] = 38, ["eps_c50"] = null, ["eps_e50"] = null },
        new(Shifted, "cut-off") { ["tension"] = 5 },
        new(Isotropic, "inclined") { ["tension"] = 0, ["tension_angle"] = 60 },
        .. SharedOptions.Elasticities(Isotropic),
    ];
}
