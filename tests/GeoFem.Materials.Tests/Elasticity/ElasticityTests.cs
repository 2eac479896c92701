using System.Globalization;
using static GeoFem.Materials.TensorChecks;

namespace GeoFem.Materials;

public class ElasticityTests
{
    [Theory]
    [InlineData("bulk_modulus 2000, G 1200")]
    [InlineData("G 1200, nu 0.25")]
    [InlineData("elasticity graham-houlsby, E1 3000, E2 3000, nu21 0.25, bedding_angle 20")]
    [InlineData("elasticity transversely-isotropic, E1 3000, E2 3000, nu12 0.25, nu13 0.25, G12 1200, bedding_angle 50")]
    [InlineData("elasticity power-law, E 3000, nu 0.25, stress_exponent 0")]
    [InlineData("elasticity unloading, E 3000, nu 0.25, Eur 3000")]
    public void Each_elasticity_has_the_isotropic_one_as_a_case(string parameters)
    {
        LawRig plain = new(Parse("von-mises", "E 3000, nu 0.25, yield_stress 60")), rig = new(Parse("von-mises", "yield_stress 60, " + parameters));
        foreach (Trial trial in rig.Trials(50))
        {
            PointState expected = plain.Update(trial with { From = trial.From with { State = trial.From.State[..1] } });
            Within((rig.Update(trial).Stress - expected.Stress).Size(), 1e-9 * rig.ScaleOf(expected), "Difference of stress", trial);
        }
    }

    [Theory]
    [InlineData("elastic/kappa")]
    [InlineData("elastic/power-law")]
    [InlineData("elastic/kappa-fixed-shear")]
    [InlineData("elastic/unloading")]
    public void One_step_is_as_good_as_many_along_a_straight_path(string key)
    {
        var rig = new LawRig(key);
        foreach (Trial trial in rig.Trials(60))
        {
            PointState many = Enumerable.Range(0, 500).Aggregate(trial.From, (state, _) => rig.Update(new(state, 0.002 * trial.Strain, 0)));
            Within((rig.Update(trial).Stress - many.Stress).Size(), 1e-8 * rig.ScaleOf(many), "Difference of stress", trial);
        }
    }

    [Fact]
    public void Under_anisotropy_the_strain_that_is_not_elastic_is_normal_to_the_surface()
    {
        var rig = new LawRig(new Sample(Sample.Named("von-mises/orthotropic"), "perfect") { ["hardening_modulus"] = null });
        Assert.True(rig.Elastic(rig.Start(default)).TryInvert(out Stiffness compliance));
        foreach (Trial trial in rig.Trials(100))
        {
            PointState end = rig.Update(trial);
            Voigt deviator = end.Stress - (end.Stress.Trace / 3 * Voigt.Identity), flow = trial.Strain - (compliance * (end.Stress - trial.From.Stress));
            Within((flow - (1.5 / 90 * (end.State[0] - trial.From.State[0]) * (deviator with { XY = 2 * deviator.XY }))).Size(), 1e-11, "Error of the flow rule", trial);
        }
    }

    [Theory]
    [InlineData("E 1", "nu")]
    [InlineData("nu 0.2", "E")]
    [InlineData("bulk_modulus 1", "G")]
    [InlineData("E 1, nu 0.2, G 1", "G")]
    [InlineData("E 1, nu 0.2, bedding_angle 10", "bedding_angle")]
    [InlineData("elasticity kappa, kappa 0.02, e0 1, nu 0.2, E 1", "E")]
    [InlineData("elasticity kappa, kappa 0.02, e0 1, nu 0.2, G 1", "nu")]
    [InlineData("elasticity unloading, E 2, nu 0.2, Eur 1", "Eur")]
    [InlineData("elasticity graham-houlsby, E1 4, E2 1, nu21 0.25", "nu21")]
    [InlineData("elasticity graham-houlsby, E1 4, E2 1, nu21 0.1, nu12 0.4", "nu21")]
    [InlineData("elasticity transversely-isotropic, E1 4, E2 1, nu12 1.3, nu13 0.2, G12 1", "nu12")]
    [InlineData("elasticity orthotropic, E1 1, E2 1, nu12 0.2, nu13 0.2, nu23 0.2, G12 1", "E3")]
    public void A_parameter_that_is_missing_unused_or_impossible_is_named(string parameters, string name) => Assert.Equal(name, Refusal("elastic", parameters));

    internal static string Refusal(string model, string parameters) => Assert.Throws<ParameterException>(Parse(model, parameters).Bind).Parameter;

    private static Sample Parse(string model, string parameters)
    {
        var sample = new Sample(model, "parsed");
        foreach (string[] pair in parameters.Split(", ").Select(pair => pair.Split(' ')))
        {
            sample[pair[0]] = double.TryParse(pair[1], CultureInfo.InvariantCulture, out double number) ? number : (ParameterValue)pair[1];
        }

        return sample;
    }
}
