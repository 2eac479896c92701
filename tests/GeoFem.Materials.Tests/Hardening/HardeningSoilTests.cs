using static GeoFem.Materials.TensorChecks;

namespace GeoFem.Materials;

public class HardeningSoilTests
{
    [Theory]
    [InlineData("hardening-soil/sand"), InlineData("hardening-soil/clay"), InlineData("hardening-soil/dense"), InlineData("hardening-soil/cemented")]
    public void The_short_return_gives_the_answer_of_the_shared_one(string sample)
    {
        var rig = new LawRig(sample);
        var law = (HardeningSoil)rig.Law;
        int compared = 0;
        foreach (Trial trial in rig.Trials(300))
        {
            double[] state = [.. trial.From.State], sharedState = [.. state];
            var point = new StressPoint { Constants = rig.Constants, OldStress = trial.From.Stress, OldState = trial.From.State, NewState = state, StrainIncrement = trial.Strain, WantsTangent = true };
            StressPoint shared = point with { NewState = sharedState };
            if (HardeningSoilReturn.Update(law, ref point) == StressStatus.Yielded)
            {
                compared++;
                Assert.Equal(StressStatus.Yielded, law.SharedStep(ref shared));
                Within((point.Stress - shared.Stress).Size(), 1e-8 * rig.ScaleOf(trial.From), "Difference of stress", trial);
                Within(point.Tangent.DistanceTo(shared.Tangent), 1e-6 * shared.Tangent.Size(), "Difference of tangent", trial);
                Within(state.Zip(sharedState, (a, b) => Math.Abs(a - b) / (1e-3 + Math.Abs(b))).Max(), 1e-6, "Difference of state", trial);
            }
        }

        Assert.InRange(compared, 100, 300);
    }

    [Fact]
    public void Any_accepted_soil_returns_its_parameters_in_the_tests_that_define_them()
    {
        var random = new Random(1999);
        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
        for (int soil = 0; soil < 12; soil++)
        {
            double phi = Between(20, 42), c = Between(0, 25), e50 = Between(5e3, 6e4), oedometer = e50 * Between(0.8, 1.05), reference = Between(50, 200), sin = double.SinPi(phi / 180);
            var rig = new LawRig(new Sample("hardening-soil", "random")
            {
                ["E50_ref"] = e50,
                ["Eoed_ref"] = oedometer,
                ["Eur_ref"] = e50 * Between(3, 5),
                ["m"] = Between(0.4, 1),
                ["p_ref"] = reference,
                ["c"] = c,
                ["phi"] = phi,
                ["psi"] = Math.Max(0, phi - 30),
            });

            double k0 = rig.Law.DefaultK0(rig.Constants, reference), strain = 1e-4 * reference / oedometer;
            PointState rest = rig.Start(-reference * new Voigt(k0, 1, k0, 0));
            Voigt change = rig.Update(new(rest, new(0, -strain, 0, 0), 0)).Stress - rest.Stress;
            Assert.Equal(1, -change.YY / strain / oedometer, 5e-3);
            Assert.Equal(k0, change.XX / change.YY, 5e-3);

            double half = ((reference * sin) + (c * double.CosPi(phi / 180))) / (1 - sin), axial = 0;
            var specimen = new Specimen(rig.Material, -reference * Voigt.Identity, UnitScale.Default, 1);
            Assert.Equal(LegStatus.Converged, specimen.Follow(new Leg([default, new(Stress: -reference - half), default, Control.Confined]) { Steps = 200 }, reading => axial = -reading.Strain.YY));
            Assert.Equal(1, half / axial / e50, 5e-3);
        }
    }
}
