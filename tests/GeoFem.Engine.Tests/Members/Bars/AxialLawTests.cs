using static GeoFem.Engine.BarSketch;
using static GeoFem.Engine.Sketch;

namespace GeoFem.Engine;

public sealed class AxialLawTests
{
    // EA is 1000, and strains are totals in thousandths.
    public static TheoryData<string, double[], double[]> Paths => new()
    {
        { "Nt=5 Nc=2", [4, 9, 6, -5, 0], [4, 5, 2, -2, 3] },
        { "Nt=5 Nc=2 failure=brittle", [4.9, -1.9, -2.1, 1], [4.9, -1.9, 0, 0] },
        { "Nt=5 break_extension=0.01", [9, 8, 10.1, 8, -3], [5, 4, 0, 0, 0] },
        { "Nc=5 break_shortening=0.01", [20, -9, -11], [20, -5, 0] },
        { "carries=tension Nt=5", [-3, 2, 7, 1, 3], [0, 2, 5, 0, 1] },
        { "carries=compression", [3, -2, 1, -1], [0, -2, 0, -1] },
        { "EA2=500 knee_tension=2 knee_compression=1 Nt=4", [4, 1, -3, 8, 4], [3, 1, -2, 4, 2] },
        { "EA2=3000 knee_tension=2", [1, 3, -3], [1, 5, -3] },
        { "buckling_EI=1 Nc=5", [-4, -8, -6], [-4, -5, -3] },
        { "buckling_EI=1 buckling_moment=0.5", [-9, -30, -5], [-9, 0, 0] },
    };

    [Theory, MemberData(nameof(Paths))]
    public void It_follows_its_path_and_its_tangent_is_the_derivative(string text, double[] strains, double[] forces)
    {
        AxialLaw law = LawOf(text);
        AxialState state = default;
        foreach ((double strain, double force) in strains.Zip(forces))
        {
            double increment = (strain / 1000) - state.Strain;
            (AxialState ahead, AxialState behind) = (state, state);
            law.Advance(ref ahead, increment + 1e-9, 1, true);
            law.Advance(ref behind, increment + 2e-9, 1, true);
            double tangent = law.Advance(ref state, increment, 1, true);
            Assert.Equal(force, state.Force, 1e-9);
            Assert.True(tangent <= law.Stiffest);

            // One point lies on a knee, where either slope is right.
            Assert.True(Math.Abs(((behind.Force - ahead.Force) / 1e-9) - tangent) < 0.01 || state.Force == law.Tension.Knee);
        }
    }

    [Theory]
    [InlineData(10.0216, 0.03027)]
    [InlineData(10.4979, 0.11880)]
    [InlineData(11.3670, 0.25898)]
    [InlineData(13.7503, 0.54304)]
    public void A_strut_follows_the_table_of_the_elastica(double thrust, double bowing)
    {
        var strut = new Elastica(1, 1, double.PositiveInfinity);
        double shortening = bowing + (thrust / 1000);
        (double force, double slope) = strut.At(shortening, 1000);
        Near(thrust, force, 2e-5);
        Near((force - strut.At(shortening - 1e-7, 1000).Thrust) / 1e-7, slope, 1e-5);
        Near(shortening, -LawOf("buckling_EI=1").StrainAt(-force), 1e-9);
    }

    [Fact]
    public void The_moment_of_a_strut_is_its_thrust_times_its_bow() =>
        Near(11.3670 * 0.2966, new Elastica(1, 1, double.PositiveInfinity).BowAt(11.3670).Moment, 1e-4);

    private static AxialLaw LawOf(string text)
    {
        Member member = Written($"bar EA=1000 {text}");
        return AxialParameters.LawOf(new MemberSettings(member, Strip(), member.Parameters), AxialParameters.Both);
    }
}
