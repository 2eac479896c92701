using static GeoFem.Engine.Sketch;

namespace GeoFem.Engine;

public sealed class CollapseTests
{
    private static readonly StrengthReductionStage Safety = new("safety");
    private static readonly StaticStage Gravity = new("gravity");
    private static readonly Lazy<StageResult> Plain = new(() => Slope(Soil(10, 20, 20), Safety).End());

    [Theory]
    [InlineData(2)]
    [InlineData(80)]
    [InlineData(100.5)]
    [InlineData(125)]
    [InlineData(3000)]
    public void The_factor_of_safety_is_strength_over_stress_even_below_one(double pressure)
    {
        StageResult end = Specimen(Safety with { Loads = Pressure("top", pressure) }).End();

        Assert.InRange(end.FactorOfSafety.Value * pressure / 100, 0.996, 1.0005);
        Assert.True(end.CollapseFactor > end.FactorOfSafety);
    }

    [Fact]
    public void Friction_is_reduced_by_its_tangent()
    {
        // A stress ratio of 3 needs 30 degrees.
        var loads = Map<Load>(("axial", new PressureLoad("top", 300)), ("cell", new PressureLoad("right", 100)));
        StageResult end = (Specimen(Safety with { Loads = loads }) with { Materials = [Soil(0, 45, weight: 0)] }).End();

        Near(Math.Sqrt(3), end.FactorOfSafety.Value, 0.007);
    }

    [Fact]
    public void Strength_reduction_leaves_no_trace()
    {
        StaticStage dig = new("dig") { Deactivate = ["upper"], Release = Map(("upper", 0.5)) }, load = new("load") { Loads = Pressure("top", 10) };
        var meddling = Safety with { Deactivate = ["lower"], Release = Map(("upper", 1.0)), Loads = Pressure("top", 5), PseudoStatic = new(-0.05, 0), Water = Water.At(-4), ResetDisplacements = true };
        double[] Stress(params Stage[] stages) => (Pit(stages) with { Materials = [Soil(15, 20, 20)], Water = Water.At(-4) }).Fields() is var fields
            ? [.. fields.Values("stress"), .. fields.Values("displacement").Select(value => 1e4 * value)]
            : [];

        Near(Stress(Gravity, dig, load), Stress(Gravity, dig, meddling, load));
    }

    [Fact]
    public void Strength_reduction_reports_the_state_before_it_and_a_mechanism()
    {
        Model model = Slope(Soil(10, 20, 20), Gravity, Safety);
        RunResult result = model.Run();

        Assert.Equal(result["gravity"].Probed(), result["safety"].Probed());
        Near(Plain.Value.FactorOfSafety.Value, result["safety"].FactorOfSafety.Value, 0.003);
        Near(1, model.Fields().Values("mechanism").Chunk(2).Max(pair => double.Hypot(pair[0], pair[1])));
    }

    [Theory]
    [InlineData(false, 1.25)]
    [InlineData(true, 2.5)]
    public void An_excluded_region_keeps_its_strength(bool isExcluded, double factor)
    {
        // Two blocks side by side, each under the same pressure.
        Model model = Specimen(Safety with { Loads = Pressure("top", 40), Exclude = isExcluded ? ["weak"] : [] });
        model = model with
        {
            Regions = [.. model.Regions, Box("weak", 2, 0, 3, 2, "weak") with { Divisions = new(2, 3) }],
            Materials = [.. model.Materials, Soil(25, 0, weight: 0, name: "weak")],
            Supports = Map(("left", Directions.X), ("right", Directions.X), ("bottom", Directions.Y)),
        };

        Near(factor, model.End().FactorOfSafety.Value, 0.004);
    }

    [Fact]
    public void Ground_that_cannot_fail_gives_no_factor()
    {
        StageResult confined = (Column(Safety) with { Materials = [Soil(10, 30, 30)] }).Try().Stages[^1];
        StageResult squeezed = (Column(new LimitLoadStage("limit") { Loads = Pressure("top", 1) }) with { Materials = [Soil(10, 30, 30)] }).Try().Stages[^1];

        Assert.Equal((StageStatus.NotConverged, null), (confined.Status, confined.FactorOfSafety));
        Assert.Equal((StageStatus.NotConverged, null), (squeezed.Status, squeezed.LoadFactor));
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1)]
    [InlineData(100)]
    [InlineData(130)]
    [InlineData(1e7)]
    public void A_limit_load_does_not_depend_on_the_load_given(double pressure)
    {
        RunResult result = Specimen(new LimitLoadStage("limit") { Loads = Pressure("top", pressure) }, new StaticStage("after")).Run();

        Assert.InRange(result["limit"].LoadFactor.Value * pressure, 99.6, 100.05);
        Near(result["limit"].LoadFactor.Value * pressure, result["after"].Reactions["bottom"].Fy, 1e-3);
        Near(result["limit"].Probed().Uy, result["after"].Probed().Uy);
    }

    [Fact]
    public void A_limit_load_scales_only_the_loads_of_its_stage()
    {
        var earlier = Map<Load>(("cell", new PressureLoad("right", 300)), ("load", new PressureLoad("top", 250)));
        StageResult end = Specimen(new StaticStage("confine") { Loads = earlier }, new LimitLoadStage("limit") { Loads = Pressure("top", 100) }).End();

        Near(4, end.LoadFactor.Value, 0.004);
    }

    [Fact]
    public void The_critical_acceleration_has_a_factor_of_safety_of_one()
    {
        RunResult result = Slope(Soil(10, 20, 20), new LimitLoadStage("limit") { PseudoStatic = new(0.1, 0) }, Safety).Run();

        Near(-440 * result["limit"].LoadFactor.Value, result["limit"].Reactions.Values.Sum(reaction => reaction.Fx), 1e-3);
        Near(1, result["safety"].FactorOfSafety.Value, 0.004);
    }

    [Theory]
    [InlineData(4, StageStatus.Collapsed)]
    [InlineData(7, StageStatus.Converged)]
    public void A_small_cut_in_a_huge_model_is_judged_by_itself(double c, StageStatus status)
    {
        Model model = Pit(new K0Stage("initial"), new StaticStage("dig") { Deactivate = ["cut"] }) with
        {
            Mesh = new() { Size = 500 },
            Regions = [Box("rock", 0, -1000, 1000, 0, "rock"), Box("clay", 0, -1.5, 3, 0) with { Size = 0.4 }, Box("cut", 0, -1, 1, 0)],
            Materials = [Soil(c, 0) with { K0 = 1 }, Elastic("rock", 1e5) with { K0 = 1 }],
        };

        StageResult end = model.Try()["dig"];

        Assert.Equal(status, end.Status);
        Assert.True(end.MechanismAt is null or { X: >= 1 and < 2.5, Y: >= -1.1 });
    }

    [Theory]
    [InlineData(-1, 0, 1, 1)]
    [InlineData(1, 5.4e6, 1, 1)]
    [InlineData(1, 0, 1000, 1e-3)]
    [InlineData(1, 0, 1, 1e-6)]
    public void A_mirror_a_far_origin_or_other_units_change_nothing(double mirror, double origin, double length, double stress)
    {
        (double X, double Y) At(double x, double y) => (origin + (mirror * length * x), origin + (length * y));
        Model model = Slope(Soil(10 * stress, 20, 20, 20 * stress / length, modulus: 1e5 * stress), Safety) with
        {
            Regions = [new("slope", "soil", Outline(At(0, 0), At(32, 0), At(12, 10), At(0, 10))) { Divisions = new(8, 5) }],
            Probes = Probe(At(12, 10).X, At(12, 10).Y),
        };

        StageResult end = model.End();

        Near(Plain.Value.FactorOfSafety.Value, end.FactorOfSafety.Value, 0.002);
        Near(Plain.Value.Probed().Uy, end.Probed().Uy / length, 1e-4);
    }

    [Theory]
    [InlineData("m", "kN", 9.81)]
    [InlineData("mm", "N", 9.81e-6)]
    [InlineData("m", "MN", 9.81e-3)]
    [InlineData("ft", "lbf", 62.449)]
    public void The_weight_of_water_follows_the_units(string length, string force, double weight) =>
        Near(6 * weight, (Column(new K0Stage("initial")) with { Units = new(length, force), Water = Water.At(0), Materials = [Elastic(weight: 100)] }).End().Probed().PorePressure, 1e-5);
}
