using GeoFem.Materials;
using GeoFem.Meshing;
using static GeoFem.Engine.Sketch;

namespace GeoFem.Engine;

public sealed class InitialStressTests
{
    private static readonly Stage[] AtRest = [new K0Stage("initial"), new StaticStage("rest")];

    public static TheoryData<string, Analysis> Elements => new(Patchwork.InEveryAnalysis);

    [Theory, MemberData(nameof(Elements))]
    public void Level_ground_stays_at_rest_with_water_through_its_elements(string kind, Analysis analysis)
    {
        Material soil = Elastic(weight: 16) with { SaturatedWeight = 20, K0 = 0.6 };
        Model model = Patchwork.Of(kind, analysis, soil, 0, AtRest) with { Water = Water.At(2.6, 10), Probes = Probe(2.1, 0.9) };
        RunResult result = model.Run();
        RunResult loaded = (model with { Stages = [AtRest[0] with { Loads = Pressure("top", 15) }, AtRest[1]] }).Run();

        Assert.Empty(result.Warnings.Concat(loaded.Warnings));
        Assert.Equal(0, result["rest"].MaxDisplacement, 1e-13);
        Assert.Equal(0, loaded["rest"].MaxDisplacement, 1e-13);
        Near(17, result["rest"].Probed().PorePressure);
        Near(2.6, result["rest"].Probed().Head);
        Near(-(16 * 1.4) - 17, result["rest"].Probed().Stress.YY, kind.Contains("tri3") || kind.Contains("quad4") ? 0.06 : 0.002);
        Near(result["rest"].Probed().Stress.YY - 15, loaded["rest"].Probed().Stress.YY);
    }

    [Fact]
    public void Layers_add_their_weight_and_keep_their_own_K0()
    {
        Model model = Column(AtRest) with
        {
            Regions = [Box("clay", 0, -10, 2, 0), Box("sand", 0, -3, 2, 0, "sand")],
            Materials = [Elastic(weight: 17) with { SaturatedWeight = 19 }, Soil(0, 30, weight: 18, name: "sand")],
            Water = Water.At(-4, 10),
            Probes = Map(("probe", new Point(1, -6)), ("sand", new Point(1, -2))),
        };

        StageResult end = model.End();

        Near(new Voigt(-89.0 / 3, -89, -89.0 / 3, 0), end.Probed().Stress);
        Near(new Voigt(-18, -36, -18, 0), end.Probes["sand"].Stress);
        Near(2 * (54 + 17 + (6 * 19)), end.Reactions["bottom"].Fy);
    }

    [Fact]
    public void Free_water_adds_pore_pressure_but_no_effective_stress()
    {
        StageResult end = (Column(AtRest) with { Water = Water.At(1000, 10) }).End();

        Near(-60, end.Probed().Stress.YY);
        Near(10060, end.Probed().PorePressure);
        Near(2 * (10000 + 200), end.Reactions["bottom"].Fy);
    }

    [Fact]
    public void Weight_and_K0_may_vary_with_depth()
    {
        Material soil = Elastic() with { UnitWeight = new DepthGradient(15, 0, 0.5), K0 = new DepthGradient(1, 0, -0.05) };
        StageResult end = (Column(AtRest) with { Mesh = new() { Element = ElementShape.Tri15, Size = 2 }, Materials = [soil] }).End();

        Near(new Voigt(-0.7 * 99, -99, -0.7 * 99, 0), end.Probed().Stress);
        Assert.Equal(0, end.MaxDisplacement, 1e-13);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_surcharge_counts_as_overburden(bool isTraction)
    {
        Load load = isTraction ? new TractionLoad("top", 0, -30) : new PressureLoad("top", 30);
        StageResult end = Column(AtRest[0] with { Loads = Map(("yard", load)) }, AtRest[1]).End();

        Near(-150, end.Probed().Stress.YY);
        Assert.Equal(0, end.MaxDisplacement, 1e-13);
    }

    [Fact]
    public void A_surcharge_on_part_of_the_surface_is_not_taken_for_equilibrium()
    {
        RunResult result = (Pit(AtRest[0] with { Loads = Pressure("strip", 50) }, AtRest[1]) with { Lines = [Segment("strip", 0, 0, 6, 0)] }).Run();

        Assert.Contains("not in equilibrium", Assert.Single(result.Warnings).Cause);
        Assert.True(result["rest"].MaxDisplacement > 1e-3);
    }

    [Fact]
    public void Sloping_ground_is_warned_of_and_then_finds_equilibrium()
    {
        RunResult result = (Slope(Elastic(), AtRest) with { Probes = Probe(24, 1) }).Run();

        Near(-60, result["initial"].Probed().Stress.YY, 0.01);
        Assert.Equal(0, result["initial"].MaxDisplacement);
        Assert.Contains("not in equilibrium", Assert.Single(result.Warnings).Cause);
        Near(20 * 220, result["rest"].Reactions["bottom"].Fy);
    }

    [Fact]
    public void A_step_whose_face_is_held_is_not_taken_for_level_ground()
    {
        Model model = Pit(AtRest[0] with { Deactivate = ["upper"], Displacements = Move("face", x: 0) }, AtRest[1]);
        RunResult result = (model with { Lines = [Segment("face", 6, -2, 6, 0)] }).Run();

        Assert.Contains("not in equilibrium", Assert.Single(result.Warnings).Cause);
        Assert.Equal(0, result["rest"].Reactions.Values.Sum(reaction => reaction.Fx), 1e-8);
    }

    [Theory]
    [InlineData("unit_weight")]
    [InlineData("K0")]
    [InlineData("nu")]
    public void A_property_that_varies_sideways_is_not_taken_for_level_ground(string property)
    {
        static GridMap Across(double left, double right) => new([0, 20], [-10, 0], [[left, right], [left, right]]);
        Material soil = property switch
        {
            "unit_weight" => Elastic() with { UnitWeight = Across(10, 25) },
            "K0" => Elastic() with { K0 = Across(0.4, 1) },
            _ => Elastic() with { Parameters = Map<ParameterValue>(("E", 1e4), ("nu", Across(0.1, 0.4))) },
        };

        RunResult result = (Pit(AtRest) with { Materials = [soil] }).Run();

        Assert.Contains("not in equilibrium", Assert.Single(result.Warnings).Cause);
        Assert.Equal(0, result["rest"].Reactions.Values.Sum(reaction => reaction.Fx), 1e-8);
    }

    [Fact]
    public void A_void_weighs_nothing()
    {
        RunResult result = (Pit(AtRest[0] with { Deactivate = ["lower"] }) with { Probes = Probe(2, -7) }).Run();

        Near(-100, result["initial"].Probed().Stress.YY);
        Assert.Single(result.Warnings);
    }

    [Fact]
    public void A_stress_beyond_the_strength_is_returned_with_a_warning()
    {
        RunResult result = (Column(AtRest) with { Materials = [Soil(0, 30) with { K0 = 0.1 }] }).Run();

        Assert.Contains(result.Warnings, warning => warning.Cause.Contains("exceeds the strength in 'ground'"));

        // The return keeps the mean stress of 48. The weight that it sheds is put back elastically.
        Near(new Voigt(-28.8, -86.4, -28.8, 0), result["initial"].Probed().Stress);
        Near(new Voigt(-43.2, -120, -43.2, 0), result["rest"].Probed().Stress, 1e-3);
    }

    [Fact]
    public void A_field_stress_that_balances_the_weight_stays()
    {
        var field = new FieldStressStage("initial") { XX = new DepthGradient(-5, 0, -30), YY = new DepthGradient(0, 0, -20), ZZ = -7 };
        RunResult result = Column(field, AtRest[1]).Run();

        Assert.Empty(result.Warnings);
        Near(new Voigt(-185, -120, -7, 0), result["rest"].Probed().Stress);
        Assert.Equal(0, result["rest"].MaxDisplacement, 1e-13);
    }

    [Fact]
    public void A_smooth_imbalance_is_warned_of_on_a_fine_mesh()
    {
        // The stress balances the surcharge and half of the weight.
        var field = new FieldStressStage("initial") { YY = new DepthGradient(-300, 0, -10), Loads = Pressure("top", 300) };

        Assert.Contains("not in equilibrium", Assert.Single((Column(field) with { Mesh = new() { Size = 0.25 } }).Run().Warnings).Cause);
    }

    [Fact]
    public void A_field_stress_out_of_balance_is_made_up_by_the_next_stage()
    {
        RunResult result = Column(new FieldStressStage("initial") { YY = -50 }, AtRest[1]).Run();

        Assert.Single(result.Warnings);
        Near(-50, result["initial"].Probed().Stress.YY);
        Near(-120, result["rest"].Probed().Stress.YY);
    }
}
