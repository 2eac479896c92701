using GeoFem.Materials;
using GeoFem.Meshing;
using static GeoFem.Engine.Sketch;

namespace GeoFem.Engine;

public sealed class PatchTests
{
    private const double E = 1e4, Nu = 0.25;

    public static TheoryData<string, Analysis> Elements => new(Patchwork.InEveryAnalysis);

    public static TheoryData<string> Kinds => [.. Patchwork.Kinds];

    [Theory, MemberData(nameof(Elements))]
    public void Constant_stress_is_exact_on_a_distorted_mesh(string kind, Analysis analysis) => Patch(kind, analysis, left: 2);

    [Theory, MemberData(nameof(Kinds))]
    public void Constant_stress_is_exact_up_to_the_axis(string kind) => Patch(kind, Analysis.Axisymmetric, left: 0);

    [Theory]
    [InlineData("tri6", Analysis.PlaneStrain)]
    [InlineData("tri15", Analysis.PlaneStrain)]
    [InlineData("tri15", Analysis.Axisymmetric)]
    [InlineData("quad9", Analysis.PlaneStrain)]
    [InlineData("quad9", Analysis.Axisymmetric)]
    [InlineData("mixed-quad9", Analysis.PlaneStrain)]
    public void Linear_stress_is_exact_for_complete_quadratics(string kind, Analysis analysis)
    {
        StageFields fields = Patchwork.Of(kind, analysis, Elastic(), 0, new StaticStage("weight")).Fields();

        Near([.. fields.Mesh.Points.SelectMany(at => (double[])[0, -20 * at.Y * (4 - (at.Y / 2)) / Oedometric])], fields.Values("displacement"));
    }

    private static void Patch(string kind, Analysis analysis, double left)
    {
        bool isRing = analysis == Analysis.Axisymmetric;
        var s = new Voigt(30, -70, isRing ? 30 : analysis == Analysis.PlaneStrain ? Nu * -40 : 0, isRing ? 0 : 20);
        Load[] loads = [new TractionLoad("left", -s.XX, -s.XY), new TractionLoad("right", s.XX, s.XY), new TractionLoad("bottom", -s.XY, -s.YY), new TractionLoad("top", s.XY, s.YY)];
        Model model = Patchwork.Of(kind, analysis, Elastic(weight: 0), left, new StaticStage("load") { Loads = loads.ToDictionary(load => load.ToString()) });

        StageFields fields = (model with { Supports = Map(("pin", isRing ? Directions.Y : Directions.XY), ("roller", Directions.Y)) }).Fields();

        Voigt strain = (1 / E) * (((1 + Nu) * s) - (Nu * s.Trace * Voigt.Identity));
        double[] Moved(Point at) => [(strain.XX * (isRing ? at.X : at.X - left)) + (2 * strain.XY * at.Y), strain.YY * at.Y];
        Near([.. fields.Mesh.Points.SelectMany(Moved)], fields.Values("displacement"));
        Near([.. fields.Mesh.Points.SelectMany(_ => (double[])[s.XX, s.YY, s.ZZ, s.XY])], fields.Values("stress"), 1e-7);
        Near([.. fields.Mesh.Shapes.SelectMany(_ => (double[])[s.XX, s.YY, s.ZZ, s.XY])], fields.Values("element_stress"), 1e-7);
    }
}
