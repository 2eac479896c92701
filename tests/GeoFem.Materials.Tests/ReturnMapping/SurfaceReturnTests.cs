using static GeoFem.Materials.TensorChecks;

namespace GeoFem.Materials;

public class SurfaceReturnTests
{
    private const double None = double.PositiveInfinity;

    private static readonly Sample Soil = new("mohr-coulomb", "reference") { ["E"] = 2e4, ["nu"] = 0.3, ["c"] = TrialLaw.Cohesion, ["phi"] = 30 };

    [Theory]
    [InlineData(0, None, "isotropic")]
    [InlineData(12, None, "isotropic")]
    [InlineData(30, 6, "isotropic")]
    [InlineData(0, 0, "isotropic")]
    [InlineData(12, 6, "power-law")]
    [InlineData(12, 6, "orthotropic")]
    public void One_stated_face_gives_the_closed_form_pyramid(double psi, double tension, string elasticity)
    {
        Sample sample = new(With(elasticity), "closed") { ["psi"] = psi, ["tension"] = double.IsFinite(tension) ? tension : null };
        LawRig closed = new(sample), shared = Rig(Shape.Pyramid, double.SinPi(psi / 180), tension, elasticity);
        foreach (Trial trial in Hard(closed, 600, elasticity == "power-law" ? 0.5 : 2))
        {
            PointState expected = closed.Update(trial), end = shared.Update(trial with { From = trial.From with { State = [trial.From.State[0], 0] } });
            Within((end.Stress - expected.Stress).Size(), 1e-7 * closed.ScaleOf(expected), "Difference of stress", (trial, expected, end));
            Within(Math.Abs(end.State[0] - expected.State[0]), 1e-8, "Difference of plastic strain", (trial, expected, end));
        }
    }

    [Theory]
    [InlineData(Shape.Pyramid, 0, 5, "isotropic")]
    [InlineData(Shape.Pyramid, -0.1, None, "isotropic")]
    [InlineData(Shape.Pyramid, 0.2, 5, "kappa")]
    [InlineData(Shape.SnapBack, 0.1, None, "isotropic")]
    [InlineData(Shape.Brittle, 0.1, 3, "isotropic")]
    [InlineData(Shape.Power, 0, None, "isotropic")]
    [InlineData(Shape.Power, 0.3, 2, "isotropic")]
    [InlineData(Shape.Power, 1, None, "isotropic")]
    [InlineData(Shape.Power, 1, 2, "orthotropic")]
    [InlineData(Shape.Rounded, 0, None, "isotropic")]
    [InlineData(Shape.Rounded, 0.3, None, "isotropic")]
    [InlineData(Shape.Rounded, 1, None, "isotropic")]
    [InlineData(Shape.Ellipse, 1, None, "isotropic")]
    [InlineData(Shape.Ellipse, 1, None, "kappa")]
    [InlineData(Shape.RoundedWithCap, 0.2, None, "kappa")]
    [InlineData(Shape.Plane, 0.1, 2, "orthotropic")]
    [InlineData(Shape.Plane, 0.1, 2, "matrix")]
    [InlineData(Shape.Plane, 0, 0, "matrix")]
    public void Hard_increments_return_in_one_step_with_the_true_tangent(Shape shape, double dilation, double tension, string elasticity)
    {
        LawRig rig = Rig(shape, dilation, tension, elasticity);
        List<string> divided = [], wrong = [];
        const int Count = 1000;
        foreach (Trial trial in Hard(rig, Count, 1.5))
        {
            PointState end = rig.Update(trial);
            Within(rig.Excess(end), 1e-7 * rig.ScaleOf(end), "Outside the surface", (trial, end));
            var point = new StressPoint { Constants = rig.Constants, OldStress = trial.From.Stress, OldState = trial.From.State, NewState = trial.From.State.ToArray(), StrainIncrement = trial.Strain };
            if (((ISingleStep)rig.Law).Step(ref point) == StressStatus.Failed)
            {
                divided.Add($"{trial}: {end}");
                continue;
            }

            Voigt change = rig.Strain(1e-8), expected = end.Tangent * change;
            Voigt ahead = rig.Update(trial with { Strain = trial.Strain + change }).Stress - end.Stress, behind = end.Stress - rig.Update(trial with { Strain = trial.Strain - change }).Stress;
            if ((expected - (0.5 * (ahead + behind))).Size() > (2 * (ahead - behind).Size()) + (1e-4 * (rig.Elastic(end).Size() + rig.Elastic(trial.From).Size()) * change.Size()))
            {
                wrong.Add($"{trial}: {end}. {expected} against {ahead}");
            }
        }

        // A secant shear modulus can fold the path from the trial stress, and sub-steps are then the way across.
        Within(divided.Count, elasticity == "kappa" ? Count / 1000 : 0, "Increments that needed sub-steps", divided.FirstOrDefault());
        Within(wrong.Count, 0, "Wrong tangents", wrong.FirstOrDefault());
    }

    [Theory]
    [InlineData(Shape.SnapBack)]
    [InlineData(Shape.Brittle)]
    public void A_trial_just_past_the_peak_falls_to_the_residual_strength(Shape shape)
    {
        LawRig rig = Rig(shape, 0, None, "isotropic");
        double peak = Math.Sqrt(3) * TrialLaw.Cohesion / 2, modulus = rig.Elastic(rig.Start(default))[3, 3];

        Assert.Equal(0.99 * peak, rig.Update(new(rig.Start(default), 0.99 * peak / modulus * Axes[3], 0)).Stress.XY, 1e-9);
        Assert.Equal(0.2 * peak, rig.Update(new(rig.Start(default), 1.01 * peak / modulus * Axes[3], 0)).Stress.XY, 1e-9);
    }

    [Fact]
    public void Sub_steps_give_the_stress_and_the_tangent_of_their_chain()
    {
        LawRig rig = Rig(Shape.Ellipse, 1, None, "kappa");
        PointState start = rig.Start(-150 * Voigt.Identity);
        Voigt strain = new(0.01, -0.03, 0, 0.02), change = 1e-6 * new Voigt(1, 2, -1, 3);
        Voigt Chain(Voigt whole) => Enumerable.Range(0, 8).Aggregate(start, (state, _) => rig.Update(new(state, 0.125 * whole, 0))).Stress;
        var point = new StressPoint { Constants = rig.Constants, OldStress = start.Stress, OldState = start.State, NewState = new double[2], StrainIncrement = strain, WantsTangent = true };

        Assert.Equal(StressStatus.Yielded, Substeps.Divide((ISingleStep)rig.Law, ref point, 8));
        Assert.Equal(Chain(strain), point.Stress);
        Voigt expected = 0.5 * (Chain(strain + change) - Chain(strain - change));
        Within((point.Tangent * change - expected).Size(), 1e-5 * expected.Size(), "Error of the tangent", expected);
    }

    // The overstress of von Mises relaxes as exp(-3 G fluidity t).
    [Theory]
    [InlineData(1, 0.5, 1 / 1.5)]
    [InlineData(0.5, 0.5, 0.75 / 1.25)]
    [InlineData(0, 0.5, 0.5)]
    [InlineData(0, 1000, 0)]
    [InlineData(0.5, 1000, 0)]
    [InlineData(0.5, 0, 0)]
    public void Overstress_relaxes_by_the_factor_of_the_theta_method(double theta, double time, double factor)
    {
        var rig = new LawRig(new Sample("von-mises", "viscous") { ["G"] = 1e4, ["nu"] = 0.3, ["yield_stress"] = 50, ["fluidity"] = 1 / 3e4, ["theta"] = theta });

        PointState end = rig.Update(new(rig.Start(new(0, -80, 0, 0)), default, time));

        Assert.Equal(50 + (30 * factor), end.Stress.XX - end.Stress.YY, 1e-8);
        Assert.Equal(30 * (1 - factor) / 3e4, end.State[0], 1e-12);
    }

    internal static LawRig Rig(Shape shape, double dilation, double tension, string elasticity)
    {
        Sample sample = With(elasticity);
        var model = new MaterialModel("trial", "", "", sample.Model.Parameters, settings => elasticity == "matrix"
            ? new TrialLaw(shape, dilation, tension).On(sample.Model.CreateLaw(settings))
            : Elasticity.Combine(settings, new TrialLaw(shape, dilation, tension)));
        return new(sample, new BoundMaterial(model, sample.Values, UnitScale.Default));
    }

    // Short paths from confined and unconfined starts, with strains up to many times the elastic range, a third of them symmetric about an axis.
    internal static IEnumerable<Trial> Hard(LawRig rig, int count, double decades)
    {
        PointState state = null;
        for (int index = 0; index < count; index++)
        {
            state = index % 4 == 0 ? rig.Start(-50.0 * rig.Random.Next(3) * Voigt.Identity) : state;
            Voigt strain = rig.Strain(0.005 * Math.Pow(10, rig.Between(-2, decades)));
            var trial = new Trial(state, (index / 4 % 6) switch { 0 => strain with { ZZ = strain.XX, XY = 0 }, 1 => strain with { YY = strain.XX, XY = 0 }, _ => strain }, 0);
            yield return trial;
            state = rig.Update(trial);
        }
    }

    private static Sample With(string elasticity) => SharedOptions.Elasticities(Soil).FirstOrDefault(sample => sample.Key.EndsWith("/" + elasticity, StringComparison.Ordinal)) ?? Soil;
}
