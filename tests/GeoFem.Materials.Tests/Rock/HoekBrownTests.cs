using static GeoFem.Materials.TensorChecks;

namespace GeoFem.Materials;

public class HoekBrownTests
{
    public static TheoryData<string, double> PlainSamples =>
        new MatrixTheoryData<string, double>(["hoek-brown/rock", "hoek-brown/rated", "hoek-brown/associated", "hoek-brown/crushed", "hoek-brown/straight"], [0.4, 1, 2.5]);

    [Fact]
    public void A_rating_gives_the_published_constants()
    {
        RockMass rock = RockMass.Rated(60, 30, 0), blasted = RockMass.Rated(45, 10, 1);
        Assert.Equal(7.1895, rock.Mb, 5e-5);
        Assert.Equal(0.011744, rock.S, 5e-7);
        Assert.Equal(0.50284, rock.A, 5e-6);
        Assert.Equal(10 * Math.Exp(-55.0 / 14), blasted.Mb, 1e-12);
        Assert.Equal(Math.Exp(-55.0 / 6), blasted.S, 1e-15);
    }

    [Theory, MemberData(nameof(PlainSamples))]
    public void The_one_unknown_return_is_the_shared_one(string sample, double factor)
    {
        // A cap that is never reached sends the same rock to the shared return.
        LawRig plain = new(sample), shared = new(new Sample(plain.Sample, "far-cap") { ["cap_pressure"] = 1e12, ["cap_angle"] = 45 });
        Assert.IsAssignableFrom<WideLaw<HoekBrownReturn>>(plain.Law);
        Assert.IsAssignableFrom<PlasticLaw>(shared.Law);
        plain.Material.Prepare(0, 0, factor, plain.Constants);
        shared.Material.Prepare(0, 0, factor, shared.Constants);
        int yielded = 0;
        foreach (Trial trial in plain.Trials(400))
        {
            PointState fast = plain.Update(trial), slow = shared.Update(trial with { From = trial.From with { State = [trial.From.State[0], 0] } });
            yielded += fast.Status == StressStatus.Yielded ? 1 : 0;
            Assert.Equal(slow.Status, fast.Status);
            Within((fast.Stress - slow.Stress).Size(), 1e-8 * plain.ScaleOf(fast), "Difference of stress", (trial, fast, slow));
            Within(fast.Tangent.DistanceTo(slow.Tangent), 1e-5 * plain.Elastic(fast).Size(), "Difference of tangent", (trial, fast, slow));
            Assert.Equal(slow.State[0], fast.State[0], 1e-7 * plain.StrainScale);
        }

        Assert.InRange(yielded, 40, 400);
    }

    [Theory]
    [InlineData(0.5, 0.3)]
    [InlineData(0.5, 1.4)]
    [InlineData(0.62, 3)]
    [InlineData(0.3, 20)]
    public void Reduction_divides_the_shear_strength_at_every_normal_stress(double a, double factor)
    {
        const double Intact = 50, Mb = 4, S = 0.02;
        double[] envelope = new double[Envelope.ConstantCount];
        HoekBrownEnvelope.Prepare(Intact, new(Mb, S, a), factor, envelope);

        // The envelope point by point (Balmer 1952), lowered. A circle at failure touches it, and so just reaches the nearest point.
        (double Normal, double Shear)[] points = [.. Enumerable.Range(0, 40000).Select(i =>
        {
            double bracket = Math.Exp(-20 + (i * 6e-4)), minor = (bracket - S) * Intact / Mb, deviator = Intact * Math.Pow(bracket, a), k = 1 + (a * Mb * Math.Pow(bracket, a - 1));
            return (minor + (deviator / (k + 1)), deviator * Math.Sqrt(k) / (k + 1) / factor);
        })];
        foreach (double centre in new[] { -0.2, 0, 0.5, 3, 20, 200 })
        {
            double nearest = points.Min(point => double.Hypot(point.Normal - centre, point.Shear));
            Assert.Equal(nearest, Envelope.Find<HoekBrownEnvelope>(envelope, centre).Radius.Value, 1e-4 * nearest);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1.7)]
    public void The_elliptical_section_meets_the_hexagon_on_both_meridians(double factor)
    {
        double[] Strengths(Sample sample) => [.. new[] { -0.02, 0.02 }.Select(strain =>
        {
            double deviator = 0;
            var specimen = new Specimen(sample.Bind(), -2000 * Voigt.Identity, UnitScale.Default, factor);
            Assert.Equal(LegStatus.Converged, specimen.Follow(new Leg([default, new(Strain: strain), default, Control.Confined]) { Steps = 40 }, reading => deviator = reading.Stress.XX - reading.Stress.YY));
            return deviator;
        })];

        Assert.Equal(Strengths(RockSamples.Rated), Strengths(new(RockSamples.Rated, "smooth") { ["section"] = "elliptical" }), (x, y) => Math.Abs(x - y) < 1e-6 * Math.Abs(x));
    }

    [Theory]
    [InlineData(0, 20)]
    [InlineData(-1000, 15)]
    [InlineData(-5000, 0)]
    [InlineData(30, 51.5)]
    public void Graded_dilation_follows_the_confinement(double confinement, double psi)
    {
        // The tensile strength is 66.67. Once the axial stress is at failure, all further strain is plastic.
        var sample = new Sample(RockSamples.Rock, "graded") { ["flow"] = "graded", ["psi"] = 20, ["sigma_psi"] = 4000 };
        var specimen = new Specimen(sample.Bind(), confinement * Voigt.Identity, UnitScale.Default, 1);
        List<Voigt> strains = [];
        Assert.Equal(LegStatus.Converged, specimen.Follow(new Leg([default, new(Strain: -0.02), default, Control.Confined]) { Steps = 40 }, reading => strains.Add(reading.Strain)));
        Voigt flow = strains[^1] - strains[^5];
        Assert.Equal(double.SinPi(psi / 180), flow.Trace / (flow.Trace - (2 * flow.YY)), 1e-6);
    }
}
