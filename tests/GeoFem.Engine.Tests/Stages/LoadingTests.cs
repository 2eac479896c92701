using GeoFem.Meshing;
using static GeoFem.Engine.Sketch;

namespace GeoFem.Engine;

public sealed class LoadingTests
{
    private static readonly K0Stage Initial = new("initial");

    [Fact]
    public void A_load_stays_until_it_is_replaced_or_removed()
    {
        RunResult result = Column(
            Initial,
            new StaticStage("first") { Loads = Pressure("top", 30) },
            new StaticStage("second") { Loads = Map<Load>(("other", new TractionLoad("top", 0, -6))) },
            new StaticStage("replace") { Loads = Pressure("top", 12) },
            new StaticStage("remove") { Loads = Map<Load>(("load", null)) }).Run();

        Near([0, 30, 36, 18, 6], [.. result.Stages.Select(stage => -stage.Probed().Uy * Oedometric / 4)]);
    }

    [Fact]
    public void A_pressure_that_is_buried_keeps_pushing_down()
    {
        Model model = Column(Initial with { Deactivate = ["fill"] }, new StaticStage("load") { Loads = Pressure("surface", 30) }, new StaticStage("bury") { Activate = ["fill"] });

        Near(-170, (model with { Regions = [.. model.Regions, Box("fill", 0, 0, 2, 1)], Lines = [Segment("surface", 0, 0, 2, 0)] }).End().Probed().Stress.YY);
    }

    [Fact]
    public void A_load_goes_with_the_ground_that_it_stood_on()
    {
        Model model = Column(Initial with { Loads = Pressure("top", 30) }, new StaticStage("dig") { Deactivate = ["cap"] });
        RunResult result = (model with { Regions = [.. model.Regions, Box("cap", 0, -2, 2, 0)] }).Run();

        Near(-80, result["dig"].Probed().Stress.YY);
        Assert.Contains("goes with the ground", Assert.Single(result.Warnings).Cause);
    }

    [Theory]
    [InlineData(Analysis.PlaneStrain)]
    [InlineData(Analysis.Axisymmetric)]
    public void Point_loads_inside_elements_are_reciprocal(Analysis analysis)
    {
        Point a = new(3.3, -1.7), b = new(8.1, -4.4);
        StageResult Push(PointLoad load, Point probe) =>
            (Pit(Initial, new StaticStage("push") { Loads = Map<Load>(("anchor", load)) }) with { Analysis = analysis, Probes = Map(("probe", probe)) }).End();

        Near(Push(new(a, 0, 100), b).Probed().Ux, Push(new(b, 100, 0), a).Probed().Uy);
        Near(200, Push(new(a, 0, -100), b).Reactions["bottom"].Fy - Push(new(a, 0, 100), b).Reactions["bottom"].Fy);
    }

    [Fact]
    public void Reactions_balance_weight_shaking_and_loads_in_yielding_ground()
    {
        var loads = Map<Load>(("face", new PressureLoad("face", 5)), ("drag", new TractionLoad("top", 2, -3)), ("corner", new PointLoad(new(0, 0), 7, -11)));
        Model model = Slope(Soil(20, 20), new StaticStage("all") { Loads = loads, PseudoStatic = new(0.1, -0.05) }) with { Lines = [Segment("face", 32, 0, 12, 10)] };

        Reaction[] reactions = [.. model.End().Reactions.Values];

        Near([-440 + 50 - 24 - 7, (1.05 * 4400) + 100 + 36 + 11], [reactions.Sum(reaction => reaction.Fx), reactions.Sum(reaction => reaction.Fy)], 1e-4);
    }

    [Fact]
    public void Shaking_stays_until_it_is_replaced_and_acts_on_the_saturated_weight()
    {
        Model model = Column(Initial, new StaticStage("shake") { PseudoStatic = new(0, -0.5) }, new StaticStage("wait"), new StaticStage("calm") { PseudoStatic = new(0, 0) });

        Near([-60, -120, -120, -60], [.. (model with { Water = Water.At(0, 10) }).Run().Stages.Select(stage => stage.Probed().Stress.YY)]);
    }

    [Fact]
    public void A_prescribed_movement_adds_up_and_is_held_afterwards()
    {
        RunResult result = Column(
            Initial,
            new StaticStage("push") { Displacements = Move("top", y: -0.01) },
            new StaticStage("load") { Loads = Pressure("top", 5) },
            new StaticStage("again") { Displacements = Move("top", y: -0.02) }).Run();

        Near([0, -0.004, -0.004, -0.012], [.. result.Stages.Select(stage => stage.Probed().Uy)]);
        Near([-24, -14, -62], [.. result.Stages.Skip(1).Select(stage => stage.Reactions["top"].Fy)]);
    }

    [Fact]
    public void A_prescribed_movement_overrides_a_support()
    {
        StageResult end = Column(Initial, new StaticStage("heave") { Displacements = Move("bottom", y: 0.25) }).End();

        Near(0.25, end.Probed().Uy);
        Near(400, end.Reactions["bottom"].Fy);
    }

    [Fact]
    public void Steps_are_equal_and_each_is_recorded()
    {
        StageResult end = Column(Initial, new StaticStage("load") { Loads = Pressure("top", 70), Steps = 7 }).End();

        Near([.. Enumerable.Range(0, 8).Select(step => step / 7.0)], [.. end.Steps.Select(step => step.Factor)]);
        Near([.. Enumerable.Range(0, 8).Select(step => 400.0 + (20 * step))], [.. end.Steps.Select(step => step.Reactions["bottom"].Fy)]);
        Assert.Equal(end.Iterations, end.Steps.Sum(step => step.Iterations));
    }

    [Fact]
    public void Time_adds_up_over_the_stages_that_have_a_duration()
    {
        RunResult result = Column(new StaticStage("first") { Duration = 2 }, new StaticStage("second"), new StaticStage("third") { Duration = 3 }).Run();

        Assert.Equal([2, null, 5], result.Stages.Select(stage => stage.Time));
        Near(-120, result["third"].Probed().Stress.YY);
    }

    [Fact]
    public void Lowering_the_water_loads_the_ground_and_raising_it_unloads()
    {
        Model model = Column(
            Initial,
            new StaticStage("pump") { Water = Water.At(-4) },
            new StaticStage("drain") { Water = new([]) },
            new StaticStage("flood") { Water = Water.At(3) });
        RunResult result = (model with { Water = Water.At(0, 10), Materials = [Elastic(weight: 18) with { SaturatedWeight = 20 }] }).Run();

        Near([-60, -92, -108, -60], [.. result.Stages.Select(stage => stage.Probed().Stress.YY)]);
        Near([60, 20, 0, 90], [.. result.Stages.Select(stage => stage.Probed().PorePressure)]);
        Near([400, 384, 360, 460], [.. result.Stages.Select(stage => stage.Reactions["bottom"].Fy)]);
        Near(-32 * 4 / Oedometric, result["pump"].Probed().Uy);
        Assert.Equal(0, result["flood"].MaxDisplacement, 1e-13);
    }

    [Fact]
    public void A_submerged_slope_is_a_dry_one_of_buoyant_weight()
    {
        Stage[] stages = [new StaticStage("gravity"), new StrengthReductionStage("safety")];
        RunResult dry = Slope(Soil(5, 20, 20, weight: 10), stages).Run(), wet = (Slope(Soil(5, 20, 20), stages) with { Water = Water.At(500, 10) }).Run();

        Near(dry["gravity"].Probed(), wet["gravity"].Probed(), 1e-3);
        Near(dry["safety"].FactorOfSafety.Value, wet["safety"].FactorOfSafety.Value, 0.003);
    }

    [Fact]
    public void A_sloping_water_level_pushes_the_ground_downhill()
    {
        // Seepage force is inside the body, so the supports carry the weight and nothing sideways in all.
        Model model = Pit(new StaticStage("gravity")) with { Water = new([new(20, -6), new(0, -5)], 10) };
        StageResult end = model.End();

        Assert.Equal(0, end.Reactions.Values.Sum(reaction => reaction.Fx), 1e-7);
        Near(4000, end.Reactions["bottom"].Fy);
        Assert.True((model with { Probes = Probe(10, -7) }).End().Probed() is { Ux: > 0, PorePressure: > 14.999 and < 15.001 });
    }

    [Fact]
    public void The_groups_and_curves_of_a_ready_mesh_are_regions_and_lines()
    {
        Model model = Patchwork.Of("mixed-quad8", Analysis.PlaneStrain, Elastic(weight: 0), 0, new StaticStage("load") { Loads = Pressure("LID", 10) });
        double lid = model.Mesh.Source.Points[22].X;
        RunResult result = (model with
        {
            Regions = [new("all", "soil"), new("East", "soil")],
            Lines = [Segment("drawn", 0, 4, 4, 4)],
            Stages = [.. model.Stages, new StaticStage("dig") { Deactivate = ["East"], Loads = Pressure("drawn", 20) }, new StaticStage("squeeze") { Loads = Pressure("all", 5) }],
        }).Run();

        Near([10 * lid, 20 * lid, 0], [.. result.Stages.Select(stage => stage.Reactions["bottom"].Fy)]);
    }
}
