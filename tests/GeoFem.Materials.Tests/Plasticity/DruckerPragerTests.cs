using static GeoFem.Materials.TensorChecks;

namespace GeoFem.Materials;

public class DruckerPragerTests
{
    [Theory]
    [InlineData("drucker-prager/soil")]
    [InlineData("drucker-prager/sand")]
    [InlineData("drucker-prager/associated")]
    [InlineData("drucker-prager/slope")]
    [InlineData("von-mises/clay")]
    public void The_closed_form_and_the_shared_return_agree(string key)
    {
        // With no time passing, a fluidity changes nothing but the return that is used.
        LawRig closed = new(key), shared = new(new Sample(closed.Sample, "shared") { ["fluidity"] = 1 });
        Assert.IsNotAssignableFrom<PlasticLaw>(closed.Law);
        Assert.IsAssignableFrom<PlasticLaw>(shared.Law);
        foreach (Trial trial in SurfaceReturnTests.Hard(closed, 1000, 3))
        {
            PointState expected = closed.Update(trial), end = shared.Update(trial);
            Within((end.Stress - expected.Stress).Size(), 1e-8 * closed.ScaleOf(expected), "Difference of stress", (trial, expected, end));
            Within(Math.Abs(end.State[0] - expected.State[0]), 1e-9, "Difference of plastic strain", (trial, expected, end));
            Within(end.Tangent.DistanceTo(expected.Tangent), 1e-6 * closed.Elastic(end).Size(), "Difference of tangent", (trial, expected, end));
        }
    }

    [Theory]
    [InlineData("drucker-prager/capped")]
    [InlineData("drucker-prager/no-tension-sand")]
    [InlineData("drucker-prager/kinematic")]
    [InlineData("drucker-prager/prager")]
    [InlineData("drucker-prager/rowe")]
    [InlineData("drucker-prager/softening")]
    [InlineData("drucker-prager/alpha")]
    [InlineData("drucker-prager/davis-slope")]
    [InlineData("drucker-prager/orthotropic")]
    [InlineData("drucker-prager/kappa")]
    public void Huge_increments_under_reduced_strength_end_on_the_surface(string key)
    {
        var rig = new LawRig(key);
        rig.Material.Prepare(0, 0, 5, rig.Constants);
        foreach (Trial trial in SurfaceReturnTests.Hard(rig, 500, 2))
        {
            PointState end = rig.Update(trial);
            Within(end.Status == StressStatus.Yielded ? Math.Abs(rig.Excess(end)) : rig.Excess(end), 1e-6 * rig.ScaleOf(end), "Distance from the surface", (trial, end));
        }
    }

    [Theory]
    [InlineData("c 1, phi 30, M 1, k 2", "c")]
    [InlineData("M 1, alpha 0.1, k 2", "alpha")]
    [InlineData("M 1, k 2, fit inscribed", "fit")]
    [InlineData("M 1, k 2, N 1.1", "N")]
    [InlineData("M 2, k 2, N 1.6, flow davis", "N")]
    [InlineData("M 1, k 2, flow rowe", "flow")]
    [InlineData("M 1", "k")]
    [InlineData("c 1", "phi")]
    [InlineData("c 0, phi 0", "c")]
    [InlineData("c 1, phi 30, psi 31", "psi")]
    [InlineData("c 1, phi 30, psi 5, flow associated", "psi")]
    [InlineData("c 1, phi 30, flow rowe", "phi_cv")]
    [InlineData("c 1, phi 30, phi_cv 25", "phi_cv")]
    [InlineData("c 1, phi 30, psi 5, dilation_limit 0.1", "dilation_limit")]
    [InlineData("c 1, phi 30, dilation_cap shear, dilation_limit 0.1", "dilation_cap")]
    [InlineData("c 1, phi 30, cap_pressure 100", "cap_slope")]
    [InlineData("c 1, phi 30, cap_hardening 100", "cap_hardening")]
    [InlineData("c 1, phi 30, cone_tension_slope 2", "cone_tension_slope")]
    [InlineData("c 1, phi 30, kinematic_recall 2", "kinematic_recall")]
    [InlineData("c 1, phi 30, kinematic_modulus 2, tension 0", "tension")]
    [InlineData("c 1, phi 30, theta 0.5", "theta")]
    [InlineData("c 1, phi 30, fluidity 1, rate_exponent 2", "rate_stress")]
    public void A_parameter_that_is_missing_unused_or_impossible_is_named(string parameters, string name) =>
        Assert.Equal(name, ElasticityTests.Refusal("drucker-prager", "E 1000, nu 0.3, " + parameters));

    [Theory]
    [InlineData(0.01, 0.02, 5)]
    [InlineData(0, 0, 5)]
    [InlineData(0, 0.02, -5)]
    public void A_table_must_start_at_zero_ascend_and_stay_in_bounds(double first, double second, double cohesion)
    {
        Sample sample = new(Sample.Named("drucker-prager/softening"), "bad") { ["c_table"] = Sample.Rows([first, 10], [second, cohesion]) };

        Assert.Equal("c_table", Assert.Throws<ParameterException>(sample.Bind).Parameter);
    }
}
