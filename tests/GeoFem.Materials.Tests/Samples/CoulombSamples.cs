namespace GeoFem.Materials;

internal sealed class CoulombSamples : ISampleFamily
{
    private static readonly Sample Soil = new("mohr-coulomb", "base") { ["E"] = 2e4, ["nu"] = 0.3, ["c"] = 20, ["phi"] = 30, ["psi"] = 10 };
    private static readonly Sample Smooth = new(Soil, "van-eekelen") { IsTypical = true, ["section"] = "van-eekelen", ["section_exponent"] = 0.25, ["potential"] = "circle" };
    private static readonly Sample Capped = new(Soil, "capped") { IsTypical = true, ["tension"] = 5, ["tension_angle"] = 60, ["cap_pressure"] = 250, ["cap_angle"] = 45, ["cap_hardening"] = 8000 };
    private static readonly Sample Brittle = new(Soil, "brittle") { TakesSubsteps = true, ["c_residual"] = 12, ["phi_residual"] = 27, ["psi_residual"] = 3, ["tension"] = 10, ["tension_residual"] = 2 };
    private static readonly Sample Jointed = new(Soil, "jointed") { IsTypical = true, Angles = ["plane1_angle"], ["c"] = 40, ["plane1_angle"] = 30, ["plane1_c"] = 10, ["plane1_phi"] = 20 };

    private static readonly Sample Fissured = new(Jointed, "fissured")
    {
        Angles = ["plane1_angle", "plane2_angle"],
        ["plane1_psi"] = 5,
        ["plane1_tension"] = 8,
        ["plane2_angle"] = -40,
        ["plane2_c"] = 5,
        ["plane2_phi"] = 25,
        ["plane2_psi"] = 10,
        ["plane2_tension"] = 0,
    };

    private static readonly Sample Sand = new("hardening-mohr-coulomb", "sand") { IsTypical = true, ["E50_ref"] = 25e3, ["Eur_ref"] = 75e3, ["nu_ur"] = 0.3, ["c"] = 2, ["phi"] = 35, ["psi"] = 8 };

    public IEnumerable<Sample> Samples =>
    [
        new(Soil, "davis") { ["flow"] = "davis" },
        new(Soil, "rowe") { ["psi"] = null, ["flow"] = "rowe", ["phi_cv"] = 26 },
        Smooth,
        new(Soil, "willam-warnke") { ["section"] = "willam-warnke", ["psi"] = null, ["flow"] = "associated" },
        new(Soil, "matsuoka-nakai") { ["section"] = "matsuoka-nakai", ["c"] = 0, ["phi"] = 42 },
        new(Soil, "smooth-cut-off") { ["section"] = "matsuoka-nakai", ["tension"] = 5 },
        new(Soil, "round-potential") { ["potential"] = "circle", ["tension"] = 5 },
        new(Soil, "dilation-cap") { ["dilation_cap"] = "volumetric", ["dilation_limit"] = 0.002 },
        new(Soil, "softening") { ["c"] = null, ["c_table"] = Sample.Rows([0, 20], [0.02, 2]), ["dilation_cap"] = "shear", ["dilation_limit"] = 0.02 },
        new(Soil, "dilation-table") { ["psi"] = null, ["psi_table"] = Sample.Rows([0, 15], [0.02, 0]) },
        new(Smooth, "hardening-rowe") { ["phi"] = null, ["psi"] = null, ["phi_table"] = Sample.Rows([0, 20], [0.01, 36], [0.05, 31]), ["flow"] = "rowe", ["phi_cv"] = 28 },
        Capped,
        new(Capped, "capped-associated") { ["psi"] = 30, ["tension_angle"] = null },
        Brittle,
        new(Brittle, "gradual") { TakesSubsteps = false, ["softening_strain"] = 0.01 },
        Jointed,
        Fissured,
        new(Fissured, "crossed") { ["plane2_angle"] = -60, ["psi"] = 30, ["plane1_psi"] = 20, ["plane2_psi"] = 25, ["plane2_c"] = 0 },
        new(Fissured, "fissured-viscous") { TimeStep = 10, ["fluidity"] = 5e-6, ["plane1_fluidity"] = 2e-5, ["plane2_fluidity"] = 1e-6 },
        new(Brittle, "laminated")
        {
            Angles = ["plane1_angle", "bedding_angle"],
            ["E"] = null,
            ["nu"] = null,
            ["elasticity"] = "graham-houlsby",
            ["E1"] = 3e4,
            ["E2"] = 2e4,
            ["nu21"] = 0.2,
            ["plane1_angle"] = 0,
            ["plane1_c"] = 8,
            ["plane1_phi"] = 25,
        },
        new(Capped, "capped-power-law") { ["elasticity"] = "power-law", ["p_min"] = 5 },
        .. SharedOptions.Viscosities(Soil),
        Sand,
        new(Sand, "loose") { ["c"] = 0, ["phi"] = 27, ["psi"] = -4, ["p_ref"] = 150, ["m"] = 0.7, ["p_min"] = 2, ["delta_phi"] = 1 },
        new(Sand, "constant") { ["flow"] = "constant", ["c"] = 20, ["tension"] = 3, ["tension_angle"] = 70, ["dilation_cap"] = "volumetric", ["dilation_limit"] = 0.002 },
        new(Sand, "shear-moduli") { ["E50_ref"] = null, ["Eur_ref"] = null, ["nu_ur"] = null, ["G50_ref"] = 1e4, ["Gur_ref"] = 3e4, ["Kur_ref"] = 5e4, ["dilation_cap"] = "shear", ["dilation_limit"] = 0.02 },
    ];
}
