namespace GeoFem.Materials;

internal sealed class HardeningSamples : ISampleFamily
{
    private static readonly Sample Sand = new("hardening-soil", "sand") { IsTypical = true, ["E50_ref"] = 3e4, ["phi"] = 34, ["psi"] = 4, ["c"] = 1 };

    private static readonly Sample Clay = new("hardening-soil", "clay")
    {
        ["E50_ref"] = 4000,
        ["Eoed_ref"] = 3300,
        ["Eur_ref"] = 12000,
        ["m"] = 1,
        ["p_ref"] = 100,
        ["nu_ur"] = 0.15,
        ["phi"] = 25,
        ["Rf"] = 0.9,
        ["K0_nc"] = 0.58,
    };

    private static readonly Sample Dense = new("double-hardening", "dense")
    {
        IsTypical = true,
        ["lambda_star"] = 0.00693,
        ["kappa_star"] = 0.00573,
        ["nu"] = 0.18,
        ["phi_cv"] = 30.66,
        ["phi_table"] = Sample.Rows([0, 35.03], [0.01, 40.54], [0.03, 42.84]),
        ["ocr"] = 1.5,
    };

    private static readonly Sample Fill = new("duncan-chang", "fill") { IsTypical = true, ["K"] = 400, ["K_ur"] = 800, ["n"] = 0.5, ["Rf"] = 0.75, ["c"] = 5, ["phi"] = 34, ["nu"] = 0.3 };

    public IEnumerable<Sample> Samples =>
    [
        Sand,
        Clay,
        new(Sand, "small-strain") { IsTypical = true, ["G0_ref"] = 1e5, ["gamma_07"] = 1.5e-4, ["pop"] = 20 },
        new(Sand, "dense") { ["c"] = null, ["phi"] = 42, ["psi"] = 14, ["dilation_cap"] = "volumetric", ["dilation_limit"] = 0.3, ["calibration"] = "hyperbola" },
        new(Sand, "cemented") { ["c"] = 30, ["tension"] = 5, ["ocr"] = 3, ["m"] = 0, ["p_min"] = 10, ["dilation_cap"] = "shear", ["dilation_limit"] = 0.5 },
        Dense,
        new(Dense, "constant") { ["phi_table"] = null, ["phi_cv"] = null, ["ocr"] = null, ["phi"] = 32, ["alpha"] = 0.3, ["beta"] = 0.5, ["pc"] = 120, ["p_min"] = 5 },
        Fill,
        new(Fill, "bulk") { IsTypical = true, ["nu"] = null, ["K_b"] = 250, ["m"] = 0.3, ["p_ref"] = 100, ["p_min"] = 5, ["tension"] = 2 },
        new(Fill, "poisson") { ["K_ur"] = null, ["F"] = 0.1, ["D"] = 4, ["c"] = 0 },
        new(Fill, "undrained") { ["phi"] = 0, ["c"] = 60, ["n"] = 0, ["nu"] = 0.49 },
    ];
}
