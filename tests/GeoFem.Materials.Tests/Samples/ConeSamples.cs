namespace GeoFem.Materials;

internal sealed class ConeSamples : ISampleFamily
{
    private static readonly Sample Solid = new("elastic", "solid") { ["E"] = 2e4, ["nu"] = 0.3 };
    private static readonly Sample Metal = new("von-mises", "hardening") { ["E"] = 2e4, ["nu"] = 0.3, ["yield_stress"] = 90, ["hardening_modulus"] = 2000 };
    private static readonly Sample Soil = new("drucker-prager", "soil") { IsTypical = true, ["E"] = 2e4, ["nu"] = 0.3, ["c"] = 10, ["phi"] = 25, ["psi"] = 10 };
    private static readonly Sample Direct = new("drucker-prager", "slope") { ["E"] = 2e4, ["nu"] = 0.3, ["M"] = 0.9, ["N"] = 0.2, ["k"] = 30 };

    private static readonly Sample Capped = new(Soil, "capped")
    {
        IsTypical = true,
        ["c"] = 30,
        ["tension"] = 5,
        ["cap_pressure"] = 250,
        ["cap_slope"] = 1.2,
        ["cap_hardening"] = 8000,
    };

    public IEnumerable<Sample> Samples =>
    [
        .. SharedOptions.Elasticities(Solid),
        new(Solid, "kappa-fixed-shear") { ["elasticity"] = "kappa", ["E"] = null, ["nu"] = null, ["G"] = 8000, ["kappa"] = 0.02, ["e0"] = 1 },
        new(Solid, "shear-and-nu") { ["E"] = null, ["G"] = 8000 },
        Metal,
        new(Metal, "table") { ["yield_stress"] = null, ["hardening_modulus"] = null, ["yield_stress_table"] = Sample.Rows([0, 80], [0.004, 110], [0.03, 60]) },
        new(Metal, "prager") { ["kinematic_modulus"] = 3000 },
        new(Metal, "armstrong-frederick") { ["hardening_modulus"] = null, ["kinematic_modulus"] = 8000, ["kinematic_recall"] = 150 },
        .. SharedOptions.Elasticities(Metal),
        .. SharedOptions.Viscosities(Metal),
        Soil,
        new(Soil, "sand") { ["c"] = 0, ["phi"] = 38, ["psi"] = null, ["fit"] = "compression" },
        new(Soil, "associated") { ["psi"] = null, ["flow"] = "associated", ["fit"] = "inscribed" },
        new(Soil, "davis") { ["flow"] = "davis", ["fit"] = "extension" },
        new(Soil, "no-tension-sand") { ["c"] = 0, ["psi"] = null, ["tension"] = 0 },
        new(Soil, "dilation-cap") { ["dilation_cap"] = "volumetric", ["dilation_limit"] = 0.002 },
        new(Soil, "softening") { ["c"] = null, ["c_table"] = Sample.Rows([0, 20], [0.02, 2]), ["dilation_cap"] = "shear", ["dilation_limit"] = 0.02 },
        new(Soil, "rowe") { ["phi"] = null, ["psi"] = null, ["phi_table"] = Sample.Rows([0, 20], [0.01, 36], [0.05, 31]), ["flow"] = "rowe", ["phi_cv"] = 28 },
        new(Soil, "kinematic") { ["kinematic_modulus"] = 6000, ["kinematic_recall"] = 200, ["hardening_modulus"] = 100, ["mean_tension"] = 8 },
        new(Soil, "prager") { ["kinematic_modulus"] = 2000, ["psi"] = null },
        Direct,
        new(Direct, "davis-slope") { ["flow"] = "davis", ["cone_tension"] = 5, ["cone_tension_slope"] = 2 },
        new(Direct, "alpha") { ["M"] = null, ["N"] = null, ["alpha"] = 0.15, ["beta"] = 0.05, ["k"] = null, ["k_table"] = Sample.Rows([0, 10], [0.01, 25]), ["mean_tension"] = 3 },
        Capped,
        .. SharedOptions.Elasticities(Capped),
        .. SharedOptions.Viscosities(Capped),
    ];
}
