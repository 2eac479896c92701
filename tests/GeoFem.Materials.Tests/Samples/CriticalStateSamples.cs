namespace GeoFem.Materials;

internal sealed class CriticalStateSamples : ISampleFamily
{
    private static readonly Sample Modified = new("modified-cam-clay", "clay")
    {
        IsTypical = true,
        ["lambda"] = 0.18,
        ["kappa"] = 0.025,
        ["M"] = 1.2,
        ["e0"] = 1.4,
        ["nu"] = 0.25,
        ["ocr"] = 1.5,
    };

    private static readonly Sample Generalised = new("generalised-cam-clay", "clay", Modified) { IsTypical = true, ["phi"] = 38 };

    public IEnumerable<Sample> Samples =>
    [
        .. Options(Modified),
        .. Options(Generalised),
        new(Modified, "smooth") { ["section"] = "smooth" },
        new(Generalised, "circular") { ["section"] = "circular", ["ocr"] = 6 },
        new(Modified, "line") { ["softening"] = "none", ["ocr"] = 3, ["mu"] = 0.005, TimeStep = 1e7 },
        new(Modified, "drop")
        {
            ["softening"] = "critical-state",
            Excused =
            {
                [LawProperty.OnSurface] = "Near the apex the ellipse keeps its least size, and the critical state lies inside it.",
                [LawProperty.PlaneStress] = "The stress jumps at the drop, so a thickness strain that leaves no stress may not exist.",
            },
        },
    ];

    private static Sample[] Options(Sample clay) =>
    [
        clay,
        new(clay, "normal") { ["ocr"] = null, ["section"] = "mohr-coulomb" },
        new(clay, "stiff") { ["ocr"] = null, ["pc"] = 500, ["c"] = 10, ["nu"] = null, ["G"] = 6000, ["p_min"] = 5 },
        new(clay, "linear") { ["ocr"] = null, ["pop"] = 60, ["K0_nc"] = 0.6, ["E"] = 9900 },
        new(clay, "indices") { ["lambda"] = null, ["kappa"] = null, ["M"] = null, ["ocr"] = null, ["Cc"] = 0.5, ["Cs"] = 0.1, ["phi_cv"] = 24, ["ocr_vertical"] = 2, ["C_alpha"] = 0.02, TimeStep = 1e8 },
        new(clay, "creep") { ["ocr"] = null, ["mu"] = 0.007, ["creep_time"] = 3600, TimeStep = 1e5 },
    ];
}
