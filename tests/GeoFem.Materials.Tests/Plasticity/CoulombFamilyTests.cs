using static GeoFem.Materials.TensorChecks;

namespace GeoFem.Materials;

public class CoulombFamilyTests
{
    [Theory]
    [InlineData("mohr-coulomb/soil")]
    [InlineData("mohr-coulomb/associated")]
    [InlineData("mohr-coulomb/davis")]
    [InlineData("mohr-coulomb/rowe")]
    [InlineData("mohr-coulomb/cut-off")]
    [InlineData("tresca/clay")]
    public void The_closed_form_and_the_shared_return_agree(string key)
    {
        // A cut-off that is said to be upright, or is never reached, changes nothing but the return that is used.
        LawRig closed = new(key), shared = new(new Sample(closed.Sample, "shared") { ["tension"] = closed.Sample["tension"] ?? 1e9, ["tension_angle"] = 90 });
        Assert.IsType<PlainCoulomb>(closed.Law);
        Assert.IsAssignableFrom<PlasticLaw>(shared.Law);
        foreach (Trial trial in closed.Trials(500))
        {
            PointState expected = closed.Update(trial), end = shared.Update(trial);
            Within((end.Stress - expected.Stress).Size(), 1e-8 * closed.ScaleOf(expected), "Difference of stress", (trial, expected, end));
        }
    }

    [Theory]
    [InlineData("mohr-coulomb/willam-warnke")]
    [InlineData("mohr-coulomb/crossed")]
    [InlineData("tresca/triangle")]
    public void An_associated_return_finds_the_nearest_stress(string key)
    {
        // Then no other admissible stress does more work on the plastic strain, at an apex or a corner too.
        var rig = new LawRig(key);
        PointState start = rig.Start(default);
        Stiffness elastic = rig.Elastic(start);
        Assert.True(elastic.TryInvert(out Stiffness compliance));
        Voigt[] strains = [.. Enumerable.Range(0, 600).Select(_ => rig.Strain(rig.StrainScale) + (rig.Between(0, 0.5) * rig.StrainScale * Voigt.Identity))];
        Voigt[] stresses = [.. strains.Select(strain => rig.Update(new(start, strain, 0)).Stress)];
        foreach ((Voigt strain, Voigt stress) in strains.Zip(stresses))
        {
            Voigt flow = strain - (compliance * stress);
            Within(stresses.Max(other => flow.Dot(other - stress)), 1e-7 * rig.Sample.Pressure * rig.StrainScale, "More work by another stress", (strain, stress));
        }
    }

    [Theory]
    [InlineData("mohr-coulomb/matsuoka-nakai")]
    [InlineData("mohr-coulomb/smooth-cut-off")]
    [InlineData("mohr-coulomb/van-eekelen")]
    [InlineData("mohr-coulomb/round-potential")]
    [InlineData("mohr-coulomb/fissured")]
    [InlineData("hardening-mohr-coulomb/sand")]
    [InlineData("hardening-mohr-coulomb/loose")]
    [InlineData("aus/cut-off")]
    public void Unconfined_ground_has_an_answer_for_every_strain(string key)
    {
        var rig = new LawRig(key);
        PointState start = rig.Start(default);
        for (int i = 0; i < 1500; i++)
        {
            PointState end = rig.Update(new(start, rig.Strain(rig.StrainScale * Math.Pow(10, rig.Between(-2, 1))), 0));
            Within(rig.Excess(end), 1e-6 * rig.ScaleOf(end), "Outside the surface", end);
        }
    }

    [Fact]
    public void A_stress_that_a_plane_relieves_does_not_break_the_matrix()
    {
        var rig = new LawRig(new Sample(Sample.Named("mohr-coulomb/brittle"), "jointed") { ["plane1_angle"] = 0, ["plane1_c"] = 2, ["plane1_phi"] = 10 });
        PointState end = rig.Update(new(rig.Start(-100 * Voigt.Identity), new(0, 0, 0, 0.1), 0));

        Assert.Equal(2 + (100 * double.TanPi(10.0 / 180)), end.Stress.XY, 1e-8);
        Assert.Equal(0, end.State[rig.Law.StateVariables.ToList().IndexOf("broken")]);
    }

    [Theory]
    [InlineData(0.229, 46.5)]
    [InlineData(1, 22.02)]
    public void Van_Eekelens_section_is_convex_up_to_a_known_angle(double exponent, double phi) => Assert.Equal(phi, CoulombSection.ConvexLimit(exponent), 0.1);

    [Theory]
    [InlineData("mohr-coulomb", "phi 30", "c")]
    [InlineData("mohr-coulomb", "c 1", "phi")]
    [InlineData("mohr-coulomb", "c 1, phi 30, tension_angle 60", "tension_angle")]
    [InlineData("mohr-coulomb", "c 1, phi 30, section_exponent 0.3", "section_exponent")]
    [InlineData("mohr-coulomb", "c 1, phi 50, section van-eekelen", "section")]
    [InlineData("mohr-coulomb", "c 1, phi 30, potential circle, flow associated", "potential")]
    [InlineData("mohr-coulomb", "c 1, phi 30, softening_strain 0.1", "softening_strain")]
    [InlineData("mohr-coulomb", "c 1, phi 30, c_residual 2", "c_residual")]
    [InlineData("mohr-coulomb", "c 1, phi 0, c_residual 0", "c_residual")]
    [InlineData("mohr-coulomb", "c 1, phi 30, psi 20, phi_residual 10, psi_residual 15", "psi_residual")]
    [InlineData("mohr-coulomb", "c 1, phi 30, tension_residual 0", "tension")]
    [InlineData("mohr-coulomb", "c 1, phi 30, cap_pressure 100", "cap_angle")]
    [InlineData("mohr-coulomb", "c 1, phi 30, plane1_c 1", "plane1_angle")]
    [InlineData("mohr-coulomb", "c 1, phi 30, plane2_angle 0, plane2_c 1, plane2_phi 20", "plane1_angle")]
    [InlineData("mohr-coulomb", "c 1, phi 30, plane1_angle 0, plane1_c 1, plane1_phi 20, plane1_psi 25", "plane1_psi")]
    [InlineData("mohr-coulomb", "c 1, phi 30, plane1_angle 0, plane1_c 1, plane1_phi 20, plane1_fluidity 1", "plane1_fluidity")]
    [InlineData("tresca", "su 10, suc 10", "su")]
    [InlineData("tresca", "suc 10", "sue")]
    [InlineData("tresca", "suc 10, sue 4.9", "sue")]
    [InlineData("aus", "suc 10, sue 11, sus 10", "sue")]
    [InlineData("aus", "suc 10, sue 5, sus 6.6", "sus")]
    [InlineData("aus", "suc 10, sue 5, sus 8.7", "sus")]
    [InlineData("aus", "suc 10, sue 7, sus 7.5", "sus")]
    [InlineData("aus", "suc 10, sue 7, sus 9.9", "sus")]
    [InlineData("aus", "suc 10, sue 7, eps_e50 0.01", "eps_c50")]
    public void A_parameter_that_is_missing_unused_or_impossible_is_named(string model, string parameters, string name) =>
        Assert.Equal(name, ElasticityTests.Refusal(model, "E 1000, nu 0.3, " + parameters));

    [Theory]
    [InlineData("E50_ref 3, Eur_ref 3, nu_ur 0.2", "E50_ref")]
    [InlineData("E50_ref 1, nu_ur 0.2", "Eur_ref")]
    [InlineData("G50_ref 1, Gur_ref 3, Kur_ref 5, nu_ur 0.2", "nu_ur")]
    [InlineData("E50_ref 1, Eur_ref 3, nu_ur 0.2, psi 31", "psi")]
    public void Hardening_Mohr_Coulomb_names_a_wrong_parameter(string parameters, string name) =>
        Assert.Equal(name, ElasticityTests.Refusal("hardening-mohr-coulomb", "c 1, phi 30, " + parameters));
}
