namespace GeoFem.Materials;

internal sealed class RockSamples : ISampleFamily
{
    public static readonly Sample Rock = new("hoek-brown", "rock")
    {
        IsTypical = true,
        Pressure = 2000,
        ["E"] = 2e6,
        ["nu"] = 0.25,
        ["sigma_ci"] = 1e4,
        ["mb"] = 1.5,
        ["s"] = 0.01,
        ["psi"] = 8,
    };

    public static readonly Sample Rated = new(Rock, "rated") { ["mb"] = null, ["s"] = null, ["gsi"] = 35, ["mi"] = 12, ["D"] = 0.3 };

    private static readonly Sample Associated = new(Rated, "associated") { ["psi"] = null, ["flow"] = "associated" };
    private static readonly Sample Tabled = new(Rock, "tabled") { ["mb"] = null, ["s"] = null };
    private static readonly Sample Smooth = new(Rock, "elliptical") { ["section"] = "elliptical", ["psi"] = null, ["flow"] = "round", ["m_dilation"] = 0.7, ["potential_fit"] = 2 };
    private static readonly Sample Brittle = new(Rock, "brittle") { ["mb_residual"] = 0.8, ["s_residual"] = 0.002, ["a_residual"] = 0.53, ["tension"] = 40, ["tension_residual"] = 0 };
    private static readonly Sample Jointed = new(Rock, "jointed") { Angles = ["plane1_angle"], ["s"] = 0.1, ["plane1_angle"] = 30, ["plane1_c"] = 100, ["plane1_phi"] = 20 };
    private static readonly Sample Sand = new("gsk", "sand") { IsTypical = true, ["E"] = 3e4, ["nu"] = 0.3, ["phi1"] = 39.7, ["phi2"] = 33.3, ["c"] = 5.1, ["psi"] = 10 };
    private static readonly Sample Stone = new(Sand, "stone") { ["phi1"] = 58, ["phi2"] = 5, ["c"] = 90, ["sigma_t"] = 10 };
    private static readonly Sample Dense = new("bolton", "dense") { IsTypical = true, ["E"] = 3e4, ["nu"] = 0.3, ["phi_cv"] = 33, ["relative_density"] = 0.7, ["b"] = 3 };

    private static readonly Sample Power = new("general-surface", "power")
    {
        IsTypical = true,
        Dimensions = { ["A2"] = "stress^2", ["A3"] = "stress", ["A4"] = "stress" },
        ["E"] = 3e4,
        ["nu"] = 0.25,
        ["n"] = 0.5,
        ["A2"] = 4e4,
        ["A3"] = 900,
        ["A4"] = -150,
        ["extension_ratio"] = 0.7,
    };

    public IEnumerable<Sample> Samples => [.. HoekBrownSamples, .. SandSamples, .. GeneralSamples];

    private static IEnumerable<Sample> HoekBrownSamples =>
    [
        Rock,
        Rated,
        Associated,
        new(Rock, "crushed") { ["s"] = 0, ["a"] = 0.62, ["psi"] = null },
        new(Rock, "straight") { ["a"] = 1, ["reduction"] = "parameters" },
        new(Rated, "estimated") { ["E"] = null, ["modulus"] = "estimated" },
        new(Rated, "estimated-from-intact") { ["E"] = null, ["modulus"] = "estimated", ["E_intact"] = 2e7 },
        new(Tabled, "table-1") { ["rock_type"] = "carbonate", ["rock_quality"] = "intact", ["sigma_ci"] = 2000 },
        new(Tabled, "table-2") { ["rock_type"] = "argillaceous", ["rock_quality"] = "very-good", ["sigma_ci"] = 3000 },
        new(Tabled, "table-3") { ["rock_type"] = "arenaceous", ["rock_quality"] = "good" },
        new(Tabled, "table-4") { ["rock_type"] = "fine-igneous", ["rock_quality"] = "fair" },
        new(Tabled, "table-5") { ["rock_type"] = "coarse-igneous", ["rock_quality"] = "poor" },
        new(Tabled, "table-6") { ["rock_type"] = "coarse-igneous", ["rock_quality"] = "very-poor", ["sigma_ci"] = 1e5 },
        new(Rock, "cut-off") { ["tension"] = 20 },
        new(Rock, "graded") { ["flow"] = "graded", ["sigma_psi"] = 3000 },
        new(Rock, "dilation-cap") { ["dilation_cap"] = "volumetric", ["dilation_limit"] = 5e-4 },
        new(Associated, "cap") { ["cap_pressure"] = 4000, ["cap_hardening"] = 1e6, ["cap_angle"] = 40 },
        new(Rock, "round") { ["psi"] = null, ["flow"] = "round", ["m_dilation"] = 0.4, ["potential_fit"] = 1.732, ["dilation_cap"] = "shear", ["dilation_limit"] = 5e-3 },
        Smooth,
        new(Smooth, "circular") { ["potential_fit"] = null, ["m_dilation"] = 0.2, ["section"] = "circular", ["mean_tension"] = 20 },
        new(Rated, "elliptical-psi") { ["section"] = "elliptical" },
        new(Smooth, "constant-section") { ["extension_ratio"] = 0.7 },
        new(Associated, "constant-associated") { ["section"] = "elliptical", ["extension_ratio"] = 0.7 },
        new(Rock, "cracking") { ["tension"] = 30, ["crack_normal_divisor"] = 20, ["crack_shear_divisor"] = 3 },
        Brittle,
        new(Brittle, "brittle-bedded")
        {
            Angles = ["bedding_angle"],
            ["elasticity"] = "graham-houlsby", ["E"] = null, ["nu"] = null, ["E1"] = 3e6, ["E2"] = 2e6, ["nu21"] = 0.2,
        },
        Jointed,
        new(Jointed, "blocky")
        {
            Angles = ["plane1_angle", "plane2_angle"],
            ["plane1_psi"] = 5, ["plane1_tension"] = 10, ["plane2_angle"] = -50, ["plane2_c"] = 50, ["plane2_phi"] = 25, ["plane2_psi"] = 10, ["plane2_tension"] = 0,
        },
        new(Jointed, "jointed-viscous")
        {
            TimeStep = 10,
            Angles = ["plane1_angle", "plane2_angle"],
            ["fluidity"] = 5e-8, ["plane1_fluidity"] = 2e-7, ["plane2_angle"] = -50, ["plane2_c"] = 50, ["plane2_phi"] = 25, ["plane2_fluidity"] = 1e-8,
        },
        new(Rated, "brittle-rated") { ["gsi_residual"] = 25 },
        .. SharedOptions.Elasticities(Rock),
        .. SharedOptions.Viscosities(Rock),
    ];

    private static IEnumerable<Sample> SandSamples =>
    [
        Sand,
        Stone,
        new(Stone, "associated") { ["flow"] = "associated", ["psi"] = null, ["cap_pressure"] = 250, ["cap_hardening"] = 1e4, ["cap_angle"] = 30 },
        new(Sand, "beta") { ["flow"] = "beta", ["psi"] = null, ["beta"] = 1.25, ["dilation_cap"] = "shear", ["dilation_limit"] = 0.02 },
        new(Sand, "dilation-cap") { ["dilation_cap"] = "volumetric", ["dilation_limit"] = 0.002 },
        .. SharedOptions.Elasticities(Sand),
        .. SharedOptions.Viscosities(Sand),
        Dense,
        new(Dense, "associated") { ["flow"] = "associated", ["dilation_cap"] = "volumetric", ["dilation_limit"] = 0.005 },
        new(Dense, "chalk") { ["Q"] = 5.5, ["R"] = 0.5, ["b"] = 5, ["beta"] = 0.8, ["dilation_cap"] = "shear", ["dilation_limit"] = 0.02 },
        new(Dense, "cap") { ["cap_pressure"] = 250, ["cap_hardening"] = 1e4, ["cap_angle"] = 30 },
        .. SharedOptions.Elasticities(Dense),
        .. SharedOptions.Viscosities(Dense),
    ];

    private static IEnumerable<Sample> GeneralSamples =>
    [
        Power,
        new(Power, "blunt") { ["A2"] = 3000, ["A3"] = 200, ["A4"] = null, ["extension_ratio"] = null, ["dilatancy"] = 0.5 },
        new(Power, "limited") { ["q_limit"] = 200, ["dilatancy"] = 0.6, ["ductile_pressure"] = 150 },
        new(Power, "cracking") { ["tension"] = 5, ["crack_normal_divisor"] = 100, ["crack_shear_divisor"] = 10 },
        new(Power, "quadratic")
        {
            Dimensions = { ["A2"] = "stress", ["A3"] = "-", ["A4"] = "1/stress" },
            ["meridian"] = "quadratic", ["n"] = null, ["A2"] = 30, ["A3"] = 1.4, ["A4"] = -0.003,
        },
        new(Power, "elliptic")
        {
            Dimensions = { ["A2"] = "stress", ["A3"] = "stress" },
            ["meridian"] = "elliptic", ["n"] = null, ["A2"] = 200, ["A3"] = -100, ["A4"] = 240, ["q_limit"] = 180,
        },
        .. SharedOptions.Elasticities(Power),
        .. SharedOptions.Viscosities(Power),
    ];
}
