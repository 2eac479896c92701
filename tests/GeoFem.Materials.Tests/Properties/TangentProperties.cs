using static GeoFem.Materials.TensorChecks;

namespace GeoFem.Materials;

/// <summary>What holds for the stiffness that every law reports.</summary>
public class TangentProperties
{
    public static TheoryData<string> Samples => Sample.Keys(_ => true);

    [Theory, MemberData(nameof(Samples))]
    public void The_tangent_is_the_derivative_of_the_stress(string sample) => CheckTangents(new LawRig(sample), 200, planeStress: false);

    [Theory, MemberData(nameof(Samples))]
    public void Plane_stress_finds_the_thickness_strain_and_its_tangent(string sample)
    {
        var rig = new LawRig(sample);
        rig.SkipIfExcused(LawProperty.PlaneStress);
        foreach (Trial trial in rig.Trials(60, planeStress: true))
        {
            PointState end = rig.Update(trial, planeStress: true, wantsTangent: true, out Voigt strain);
            Assert.Equal(0, end.Stress.ZZ);
            Within((rig.Update(trial with { Strain = strain }).Stress - end.Stress).Size(), 1e-8 * rig.ScaleOf(end), "Difference from the solid", trial);
        }

        CheckTangents(rig, 40, planeStress: true);
    }

    [Theory, MemberData(nameof(Samples))]
    public void Symmetry_and_constant_elasticity_are_as_claimed(string sample)
    {
        var rig = new LawRig(sample);
        Stiffness first = rig.Elastic(rig.Start(default));
        foreach (Trial trial in rig.Trials(200))
        {
            PointState end = rig.Update(trial);
            double size = rig.Elastic(trial.From).Size() + end.Tangent.Size();
            Within((rig.Update(trial, wantsTangent: false).Stress - end.Stress).Size(), 1e-9 * rig.ScaleOf(end), "Change of stress without a tangent", trial);
            Within(rig.Law.HasSymmetricTangent(rig.Constants) ? end.Tangent.Asymmetry() : 0, 1e-7 * size, "Asymmetry of the tangent", trial);
            if (rig.Law.HasConstantElasticity)
            {
                Within(rig.Elastic(end).DistanceTo(first), 1e-12 * size, "Change of the elastic stiffness", end);
                if (end.Status == StressStatus.Elastic)
                {
                    Within(end.Tangent.DistanceTo(first), 1e-9 * size, "Elastic status with another tangent", trial);
                    Within((trial.From.Stress + (first * trial.Strain) - end.Stress).Size(), 1e-9 * rig.ScaleOf(end), "Elastic status with another stress", trial);
                }
            }
        }
    }

    [Theory, MemberData(nameof(Samples))]
    public void The_elastic_stiffness_is_positive_definite(string sample)
    {
        var rig = new LawRig(sample);
        foreach (PointState state in rig.Trials(100).Select(trial => trial.From).Append(rig.Start(default)).Append(rig.Start(Voigt.Identity)))
        {
            Stiffness elastic = rig.Elastic(state);
            Within(elastic.Asymmetry(), 1e-10 * elastic.Size(), "Asymmetry", state);
            for (int pivot = 0; pivot < 4; pivot++)
            {
                Within(-elastic[pivot, pivot], -double.Epsilon, "Negated pivot", state);
                elastic.AddOuter(-1 / elastic[pivot, pivot], elastic.Column(pivot), elastic.Row(pivot));
            }
        }
    }

    [Theory, MemberData(nameof(Samples))]
    public void No_elastic_or_symmetric_tangent_is_stiffer_than_the_elastic_stiffness(string sample)
    {
        var rig = new LawRig(sample);
        rig.SkipIfExcused(LawProperty.ElasticBound);
        foreach (Trial trial in rig.Trials(150, timed: false))
        {
            Voigt strain = 1e-7 * trial.Strain;
            PointState end = rig.Update(trial with { Strain = strain });
            bool applies = end.Status == StressStatus.Elastic || rig.Law.HasSymmetricTangent(rig.Constants);
            Within(applies ? strain.Dot(end.Tangent * strain) / strain.Dot(rig.Elastic(trial.From) * strain) : 0, 1.05, "Tangent over elastic stiffness", trial);
        }
    }

    // At a kink the two one-sided differences part, and the tangent need only lie between them.
    private static void CheckTangents(LawRig rig, int count, bool planeStress)
    {
        double step = 2e-5 * rig.StrainScale;
        int kinks = 0;
        List<string> wrong = [];
        foreach (Trial trial in rig.Trials(count, planeStress: planeStress))
        {
            PointState end = rig.Update(trial, planeStress);
            double size = rig.Elastic(trial.From).Size() + end.Tangent.Size();
            for (int column = 0; column < 4; column++)
            {
                Voigt Slope(double by) => 1 / by * (rig.Update(trial with { Strain = trial.Strain + (by * Axes[column]) }, planeStress, wantsTangent: false).Stress - end.Stress);

                Voigt ahead = Slope(step), behind = Slope(-step), central = 0.5 * (ahead + behind);
                double gap = (ahead - behind).Size();
                kinks += gap > 1e-2 * size ? 1 : 0;
                if ((end.Tangent.Column(column) - central).Size() > gap + (2e-5 * size))
                {
                    wrong.Add($"{trial}: {end}. Column {column} is {end.Tangent.Column(column)}, but differences give {central}");
                    break;
                }
            }
        }

        Within(wrong.Count, rig.Sample.TakesSubsteps ? Math.Ceiling(0.02 * count) : 0, $"Wrong tangents of {count}", wrong.FirstOrDefault());
        Within(kinks, 0.4 * count, "Columns at a kink or a jump", "The stress is not smooth in the strain");
    }
}
