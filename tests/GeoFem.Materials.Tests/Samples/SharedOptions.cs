namespace GeoFem.Materials;

/// <summary>Variants of a sample with E and nu that cover the parameters which many models share.</summary>
internal static class SharedOptions
{
    public static IEnumerable<Sample> Elasticities(Sample basis)
    {
        double e = ((Uniform)basis["E"]).Value;
        Sample bare = new(basis, "bare") { ["E"] = null, ["nu"] = null };
        Sample bedded = new(bare, "graham-houlsby") { Angles = [.. basis.Angles, "bedding_angle"], ["elasticity"] = "graham-houlsby", ["E1"] = 2 * e, ["E2"] = e, ["nu21"] = 0.2 };
        Sample layered = new(bedded, "transversely-isotropic") { ["elasticity"] = "transversely-isotropic", ["nu13"] = 0.25, ["G12"] = 0.25 * e, ["bedding_angle"] = 25 };
        Sample power = new(basis, "power-law") { ["elasticity"] = "power-law", ["p_ref"] = basis.Pressure, ["stress_exponent"] = 0.6, ["p_min"] = 0.05 * basis.Pressure };
        return
        [
            new(bare, "bulk-and-shear") { ["bulk_modulus"] = e, ["G"] = 0.4 * e },
            bedded,
            layered,
            new(layered, "orthotropic") { ["elasticity"] = "orthotropic", ["E3"] = 3 * e, ["nu21"] = null, ["nu12"] = 0.3, ["nu23"] = 0.1, ["bedding_angle"] = -70 },
            power,
            new(power, "minor-stress") { ["stiffness_pressure"] = "minor" },
            new(basis, "kappa") { ["elasticity"] = "kappa", ["E"] = null, ["kappa"] = 2 * basis.Pressure / e, ["e0"] = 1, ["p_min"] = 0.05 * basis.Pressure },
            new(basis, "unloading") { ["elasticity"] = "unloading", ["Eur"] = 2.5 * e },
        ];
    }

    public static IEnumerable<Sample> Viscosities(Sample basis)
    {
        Sample viscous = new(basis, "viscous") { TimeStep = 10, ["fluidity"] = 0.1 / ((Uniform)basis["E"]).Value };
        return [viscous, new(viscous, "viscous-theta") { ["theta"] = 0.5, ["rate_exponent"] = 2.5, ["rate_stress"] = 0.5 * basis.Pressure }];
    }
}
