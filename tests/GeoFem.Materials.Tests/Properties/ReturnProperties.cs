using static GeoFem.Materials.TensorChecks;

namespace GeoFem.Materials;

/// <summary>What holds for the stress that every law returns.</summary>
public class ReturnProperties
{
    public static TheoryData<string> Samples => Sample.Keys(_ => true);

    [Theory, MemberData(nameof(Samples))]
    public void Stress_returns_onto_the_surface(string sample)
    {
        var rig = new LawRig(sample);
        rig.SkipIfExcused(LawProperty.InsideSurface);
        int yielded = 0, counter = rig.Law.StateVariables.ToList().IndexOf("plastic_strain");
        foreach (Trial inside in rig.Trials(400, timed: false))
        {
            // Some start outside the surface, as after a change of material or of strength.
            Trial trial = rig.Random.Next(8) > 0 ? inside : new(inside.From with { Stress = inside.From.Stress + rig.Strain(0.3 * rig.Sample.Pressure) }, default, 0);
            PointState end = rig.Update(trial);
            double excess = rig.Excess(end), limit = 1e-6 * rig.ScaleOf(end);
            Assert.False(double.IsNaN(excess), "The law does not override YieldExcess, or it gives NaN.");
            Within(excess, limit, "Outside the surface", (trial, end));
            if (end.Status == StressStatus.Yielded)
            {
                yielded++;
                Within(rig.Sample.Excused.ContainsKey(LawProperty.OnSurface) ? 0 : -excess, limit, "Yielded, but inside the surface", (trial, end));
            }

            Within(counter < 0 ? 0 : trial.From.State[counter] - end.State[counter], 1e-12, "Fall of plastic_strain", (trial, end));
        }

        Assert.True(rig.Law.Strength == StrengthRule.Unlimited || yielded >= 10, $"Only {yielded} of 400 increments yield. Raise the sample's Pressure.");
        Assert.True(yielded == 0 || counter >= 0, "A law that yields has the state variable plastic_strain.");
    }

    [Theory, MemberData(nameof(Samples))]
    public void Huge_tiny_and_zero_increments_have_an_answer_from_any_stress(string sample)
    {
        var rig = new LawRig(sample);
        Voigt[] special = [Voigt.Identity, Axes[1], Axes[2], Axes[3], new(0.5, -1, 0.5, 0), new(1, -1, 0, 0)];
        PointState[] starts = [rig.Start(default), rig.Start(-rig.Sample.Pressure * Voigt.Identity), .. rig.Trials(10).Select(trial => trial.From)];
        foreach (PointState start in starts)
        {
            foreach (double size in new[] { 0, 1e-14, 1e-8, 1e-4, 0.01, 0.3 })
            {
                foreach (Voigt strain in special.SelectMany(one => new[] { size * one, -size * one }).Concat([rig.Strain(size), rig.Strain(size), rig.Strain(size)]).Distinct())
                {
                    PointState end = rig.Update(new(start, strain, rig.Random.Next(2) * rig.Sample.TimeStep));
                    Assert.True(rig.Update(rig.Next(end)).IsSound);
                }
            }
        }
    }

    [Theory, MemberData(nameof(Samples))]
    public void No_strain_and_no_time_change_nothing(string sample)
    {
        var rig = new LawRig(sample);
        foreach (Trial trial in rig.Trials(100, timed: false))
        {
            PointState end = rig.Update(trial with { Strain = default });
            Within((end.Stress - trial.From.Stress).Size(), 1e-6 * rig.ScaleOf(end), "Change of stress", (trial.From, end));
        }
    }

    [Theory, MemberData(nameof(Samples))]
    public void A_tension_cut_off_is_honoured_or_refused(string sample)
    {
        Sample given = Sample.Named(sample), cut = new(given, "cut") { ["tension"] = given["tension"] ?? 0.01 * given.Pressure };
        if (Record.Exception(cut.Bind) is { } refusal)
        {
            Assert.IsType<ParameterException>(refusal);
            return;
        }

        var rig = new LawRig(cut);
        foreach (Trial trial in rig.Trials(150, timed: false))
        {
            PointState end = rig.Update(trial with { Strain = trial.Strain + (rig.Between(0, 1) * rig.StrainScale * Axes[rig.Random.Next(3)]) });
            Within(end.Stress.Major() - ((Uniform)cut["tension"]).Value, 1e-6 * rig.ScaleOf(end), "Tension above the cut-off", (trial.From, end));
        }
    }

    [Theory, MemberData(nameof(Samples))]
    public void Turning_material_and_strain_turns_the_stress(string sample)
    {
        var rig = new LawRig(sample);
        rig.SkipIfExcused(LawProperty.FrameIndifference);
        foreach (double degrees in new[] { 17, 45, 90, -63.5 })
        {
            Compare(rig, new LawRig(rig.Sample.Turned(degrees)), stress => stress.Turned(degrees, 1), strain => strain.Turned(degrees, 2), 1);
        }
    }

    [Theory, MemberData(nameof(Samples))]
    public void The_answer_does_not_depend_on_the_units(string sample)
    {
        var rig = new LawRig(sample);
        rig.SkipIfExcused(LawProperty.Units);
        foreach (UnitScale units in new UnitScale[] { new(1e3, 1 / 86400.0, 1), new(1e-6, 1 / 60.0, 1e3) })
        {
            Compare(rig, new LawRig(rig.Sample, rig.Sample.BindIn(units)), stress => units.Kilopascal * stress, strain => strain, units.Second);
        }
    }

    [Theory, MemberData(nameof(Samples))]
    public void Smaller_steps_converge(string sample)
    {
        var rig = new LawRig(sample);
        rig.SkipIfExcused(LawProperty.StepConvergence);
        double coarse = 0, fine = 0;
        foreach (Trial trial in rig.Trials(15))
        {
            PointState Divided(int steps) =>
                Enumerable.Range(0, steps).Aggregate(trial.From, (state, _) => rig.Update(new(state, 1.0 / steps * trial.Strain, trial.Time / steps), wantsTangent: false));

            PointState best = Divided(256);
            coarse += (Divided(4).Stress - best.Stress).Size() / rig.ScaleOf(best) / 15;
            fine += (Divided(32).Stress - best.Stress).Size() / rig.ScaleOf(best) / 15;
        }

        Within(fine, Math.Min(0.01, (0.4 * coarse) + 1e-5), "Mean error with 32 steps", $"With 4 steps it is {coarse:G4}");
    }

    [Theory, MemberData(nameof(Samples))]
    public void A_larger_reduction_factor_never_gives_more_strength(string sample)
    {
        var rig = new LawRig(sample);
        Assert.InRange(rig.Law.DefaultK0(rig.Constants, rig.Sample.Pressure), -1, 10);
        Assert.NotEqual(StrengthRule.Irreducible, rig.Law.Strength);
        double PeakAt(double factor)
        {
            // Compression in plane strain under a constant side pressure, to a strain far past failure.
            double peak = 0, strain = Math.Min(100 * rig.StrainScale, 0.5);
            var specimen = new Specimen(rig.Material, -rig.Sample.Pressure * Voigt.Identity, UnitScale.Default, factor);
            var leg = new Leg([default, new(Strain: -strain), Control.Confined, Control.Confined]) { Steps = 300 };
            Assert.Equal(LegStatus.Converged, specimen.Follow(leg, reading => peak = Math.Max(peak, reading.Stress.XX - reading.Stress.YY)));
            return peak;
        }

        double[] peaks = [PeakAt(0.7), PeakAt(1), PeakAt(1.5), PeakAt(4)];
        string context = $"The peaks at factors 0.7, 1, 1.5 and 4 are {string.Join(", ", peaks)}";
        Within(peaks.Zip(peaks[1..], (before, after) => after / before).Max(), 1.001, "Growth of strength", context);
        Assert.True(rig.Law.Strength == StrengthRule.Unlimited ? peaks[3] == peaks[0] : peaks[3] < 0.9 * peaks[1], context);
    }

    // Takes two rigs along matching paths. They start isotropic, since a law may read its history from the vertical stress.
    private static void Compare(LawRig rig, LawRig other, Func<Voigt, Voigt> mapStress, Func<Voigt, Voigt> mapStrain, double second)
    {
        for (int path = 0; path < 12; path++)
        {
            Voigt stress = -rig.Sample.Pressure * rig.Between(0.4, 1) * Voigt.Identity;
            PointState state = rig.Start(stress), twin = other.Start(mapStress(stress));
            for (int step = 0; step < 4; step++)
            {
                Trial trial = rig.Next(state);
                (state, twin) = (rig.Update(trial), other.Update(new(twin, mapStrain(trial.Strain), trial.Time * second)));
                Within((mapStress(state.Stress) - twin.Stress).Size(), 1e-6 * mapStress(rig.ScaleOf(state) * Axes[2]).Size(), "Difference of stress", (trial, state, twin));
            }
        }
    }
}
