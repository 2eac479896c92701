using GeoFem.Meshing;
using static GeoFem.Engine.Sketch;

namespace GeoFem.Engine;

public sealed class VaryingLoadTests
{
    [Theory]
    [InlineData(ElementShape.Tri3), InlineData(ElementShape.Tri6), InlineData(ElementShape.Tri15), InlineData(ElementShape.Quad4), InlineData(ElementShape.Quad9)]
    public void A_parabolic_pressure_on_a_disc_sums_to_its_integral(ElementShape shape)
    {
        // Drawn from the rim inward: p = 10 (1 - r^2 / 4).
        Model model = Loaded(new PressureLoad("disc", new Intensity(0, 7.5, 10))) with
        {
            Analysis = Analysis.Axisymmetric,
            Mesh = new() { Element = shape, Size = 1, Mesher = Mesher.BuiltIn },
            Lines = [Segment("disc", 2, 0, 0, 0)],
        };

        Near(20 * Math.PI, model.End().Reactions["bottom"].Fy);
    }

    [Fact]
    public void A_shear_on_an_arc_follows_it()
    {
        Model model = Loaded(new TractionLoad("arc", 0, 0) { Shear = 10 }) with
        {
            Lines = [new("arc", [new(1, -6), new(new Point(1, -5), new Point(1.5, -5.5))]) { Size = 0.2 }],
            Supports = Map(("bottom", Directions.XY)),
        };

        Near(-10, model.End().Reactions["bottom"].Fy, 1e-4);
    }

    [Fact]
    public void What_is_left_after_digging_keeps_its_place()
    {
        Model model = Pit(new StaticStage("load") { Loads = Map<Load>(("ramp", new PressureLoad("road", new Intensity(0, 20)))) }, new StaticStage("dig") { Deactivate = ["upper"] }) with
        {
            Materials = [Elastic(weight: 0)],
            Lines = [Segment("road", 0, 0, 20, 0)],
        };

        Near(200 - 18, model.End().Reactions["bottom"].Fy);
    }

    [Fact]
    public void It_counts_as_overburden_but_not_as_level()
    {
        RunResult result = (Column(new K0Stage("rest") { Loads = Map<Load>(("ramp", new PressureLoad("road", new Intensity(0, 200)))) }) with { Lines = [Segment("road", 0, 0, 2, 0)] }).Run();

        Near(-120 - 70, result.Stages[0].Probed().Stress.YY);
        Assert.Contains(result.Warnings, warning => warning.Cause.Contains("not in equilibrium", StringComparison.Ordinal));
    }

    [Fact]
    public void It_needs_a_line_with_a_start() =>
        Assert.Contains("a start and an end", Assert.Throws<ModelException>(() => Loaded(new PressureLoad("top", new Intensity(0, 1))).Try()).Message, StringComparison.Ordinal);

    private static Model Loaded(Load load) => Column(new StaticStage("load") { Loads = Map(("load", load)) }) with { Materials = [Elastic(weight: 0)] };
}
