namespace GeoFem.Materials;

public class SpecimenTests
{
    private static Control Held => default;

    public static TheoryData<string> Samples => Sample.Keys(_ => true);

    [Theory, MemberData(nameof(Samples))]
    public void Every_sample_follows_triaxial_paths_far_past_failure(string sample)
    {
        var rig = new LawRig(sample);
        double pressure = rig.Sample.Pressure;
        foreach ((double sign, bool isUndrained) in new[] { (-1.0, false), (1, false), (-1, true), (1, true) })
        {
            var specimen = new Specimen(rig.Material, -pressure * Voigt.Identity, UnitScale.Default);
            double strain = sign * Math.Min(20 * rig.StrainScale, 0.3);
            var leg = new Leg([Held, new(Strain: strain), Held, Held]) { Steps = 60, IsUndrained = isUndrained, Duration = rig.Sample.TimeStep };
            Assert.Equal((sign, isUndrained, LegStatus.Converged), (sign, isUndrained, specimen.Follow(leg)));
            Reading end = specimen.Now;
            Assert.Equal(strain, end.Strain.YY, 1e-12);
            Assert.Equal(0, isUndrained ? end.Strain.Trace : end.PorePressure, 1e-10);
            TensorChecks.Within((end.TotalStress with { YY = 0 } + (pressure * new Voigt(1, 0, 1, 0))).Size(), 1e-6 * (pressure + end.Stress.Size()), "Change of cell pressure", end);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(300)]
    public void Flow_on_an_edge_is_split_evenly_whatever_the_step(int steps)
    {
        Specimen specimen = Of("mohr-coulomb/sand");
        Assert.Equal(LegStatus.Converged, specimen.Follow(new Leg([Held, new(Strain: -0.2), Held, Held]) { Steps = steps }));
        Assert.Equal(100 * (Math.Pow(Math.Tan(double.DegreesToRadians(64)), 2) - 1), specimen.Now.Q, 1e-6);
        Assert.Equal(specimen.Now.Strain.XX, specimen.Now.Strain.ZZ, 1e-7);
    }

    [Fact]
    public void Excess_pore_pressure_takes_an_undrained_load_and_drains_later()
    {
        Specimen specimen = Of("elastic/soil");
        specimen.Follow(new Leg([new(Stress: -150), new(Stress: -150), new(Stress: -150), Held]) { IsUndrained = true, Steps = 2 });
        Assert.Equal((50, 100), (Math.Round(specimen.Now.PorePressure, 8), Math.Round(specimen.Now.P, 8)));
        specimen.Follow(new Leg([Held, Held, Held, Held]) { Steps = 2 });
        Assert.Equal((0, 150), (specimen.Now.PorePressure, Math.Round(specimen.Now.P, 8)));
        Assert.Equal(-50 * 3 * (1 - 0.6) / 2e4, specimen.Now.Strain.Trace, 1e-12);
    }

    [Fact]
    public void A_stress_past_failure_stops_at_the_strength()
    {
        Specimen specimen = Of("von-mises/clay");
        Assert.Equal(LegStatus.Collapsed, specimen.Follow(new Leg([Held, new(Stress: -200), Held, Held]) { Steps = 7 }));
        Assert.Equal(90, specimen.Now.Q, 1e-3);
    }

    [Fact]
    public void A_brittle_drop_is_followed_to_the_residual_strength()
    {
        var model = new MaterialModel("brittle", "", "", [], _ => new Brittle());
        var specimen = new Specimen(new BoundMaterial(model, new Dictionary<string, ParameterValue>(), UnitScale.Default), -100 * Voigt.Identity, UnitScale.Default);
        double peak = 0;
        Assert.Equal(LegStatus.Converged, specimen.Follow(new Leg([Held, new(Strain: -0.02), Held, Held]) { Steps = 200 }, reading => peak = Math.Max(peak, reading.Q)));
        Assert.Equal(100, peak, 2.6);
        Assert.Equal(20, specimen.Now.Q, 1e-5);
    }

    private static Specimen Of(string sample) => new(Sample.Named(sample).Bind(), -100 * Voigt.Identity, UnitScale.Default);

    /// <summary>Von Mises whose strength falls at once from 100 to 20, with no better tangent than the elastic one.</summary>
    private sealed class Brittle : StressLaw
    {
        public override int ConstantCount => 0;

        public override IReadOnlyList<string> StateVariables => ["broken"];

        public override void Prepare(PointParameters parameters, double strengthFactor, Span<double> constants) => constants.Clear();

        public override Stiffness ElasticStiffness(ReadOnlySpan<double> constants, Voigt stress, ReadOnlySpan<double> state) => Stiffness.Isotropic(1e4, 1e4);

        public override StressStatus Update(ref StressPoint point)
        {
            point.Tangent = Stiffness.Isotropic(1e4, 1e4);
            var trial = new Reading(0, default, point.OldStress + (point.Tangent * point.StrainIncrement), 0, []);
            bool yields = trial.Q > (point.OldState[0] == 0 ? 100 : 20);
            point.NewState[0] = yields ? 1 : point.OldState[0];
            point.Stress = trial.Stress - ((yields ? 1 - (20 / trial.Q) : 0) * (trial.Stress + (trial.P * Voigt.Identity)));
            return yields ? StressStatus.Yielded : StressStatus.Elastic;
        }
    }
}
