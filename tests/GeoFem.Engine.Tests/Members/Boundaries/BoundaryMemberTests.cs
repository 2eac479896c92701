using GeoFem.Materials;
using GeoFem.Meshing;
using static GeoFem.Engine.BoundaryTests;
using static GeoFem.Engine.Sketch;

namespace GeoFem.Engine;

/// <summary>Boundaries together with beams and interfaces, and the mechanisms that all of them can leave.</summary>
public sealed class BoundaryMemberTests
{
    [Fact]
    public void A_cantilever_on_single_springs_adds_their_movement_to_its_own()
    {
        StageResult end = Cantilever(Root(("kx", 1e3), ("ky", 500), ("kr", 2e3))).End();

        // The beam is compared with itself on a clamp, so that only the springs are judged.
        Model clamped = Cantilever() with { Lines = [Segment("arm", 0, 0, 2, 0), Segment("wall", 0, 0, 0, 1)], Supports = Map(("wall", Directions.XY | Directions.Rotation)) };
        Near(-((10 / 500.0) + (20 / 2e3 * 2)), end.Probed().Uy - clamped.End().Probed().Uy, 1e-6);
        Near(20, end.Members["root"]["moment"][0], 1e-6);
    }

    [Fact]
    public void Rollers_hold_a_beam_that_has_no_ground()
    {
        StageResult end = Cantilever(Root(("kx", 1e3)), On("arm", "roller") with { Name = "floor" }).End();

        Near(10, end.Reactions["floor"].Fy, 1e-8);
        Assert.InRange(end.MaxDisplacement, 0, 1e-8);
    }

    [Theory]
    [InlineData("kx", "ky", "turn about [0, 0]")]
    [InlineData("kx", "kr", "move up and down")]
    [InlineData("ky", "kr", "move sideways")]
    public void A_loose_member_is_named_with_its_motion(string first, string second, string motion)
    {
        string message = Assert.Throws<ModelException>(() => Cantilever(Root((first, 1), (second, 1))).Try()).Message;

        Assert.Contains("nothing holds member 'arm'", message);
        Assert.Contains(motion, message);
    }

    [Fact]
    public void A_member_that_excavation_leaves_loose_is_refused_in_that_stage()
    {
        Model model = Pit(new K0Stage("rest"), new StaticStage("dig") { Deactivate = ["upper"] }) with { Lines = [Segment("arm", 1, -1, 4, -1)], Members = [Arm()] };

        Assert.Contains("In stage 'dig' nothing holds member 'arm'", Assert.Throws<ModelException>(() => model.Try()).Message);
    }

    [Fact]
    public void Ground_that_touches_at_a_node_turns_about_it()
    {
        Model model = Column(new StaticStage("weight")) with { Members = [On("left", "roller")] };
        model = model with { Regions = [.. model.Regions, Box("corner", 2, 0, 3, 1)], Supports = Map(("bottom", Directions.XY)) };

        string message = Assert.Throws<ModelException>(() => model.Try()).Message;
        Assert.Contains("nothing holds region 'corner'", message);
        Assert.Contains("turn about [2, 0]", message);
    }

    [Fact]
    public void A_matrix_that_is_singular_to_working_precision_is_placed_by_name()
    {
        Model model = Column(new StaticStage("weight")) with { Members = [On("bottom", "spring", ("ky", 1e-14))] };

        Assert.Contains("region 'ground'", model.Try().Stages[0].Message);
    }

    [Fact]
    public void A_column_is_built_into_its_footing()
    {
        Model direct = Footed(ElementShape.Tri6, new StaticStage("load") { Loads = Map<Load>(("wind", new PointLoad(new(1, 0), 3, -10) { Moment = -6 })) });
        direct = direct with { Lines = [.. direct.Lines, Segment("arm", 1, 0, 1, 2)], Members = [On("pad", "footing"), Arm()] };
        MemberResult below = direct.End().Members["pad"];
        MemberResult above = (direct with { Stages = [new StaticStage("load") { Loads = Map<Load>(("wind", new PointLoad(new(1, 2), 3, -10))) }] }).End().Members["pad"];

        Near([.. below["settlement"]], [.. above["settlement"]], 1e-6);
        Near([3, -10], [above["fx"][0], above["fy"][0]], 1e-6);
    }

    [Fact]
    public void A_footing_slides_on_an_interface()
    {
        Model model = Footed(ElementShape.Tri6, new StaticStage("weight") { Loads = Pressure("pad", 50) });
        var push = new LimitLoadStage("push") { Loads = Map<Load>(("wind", new PointLoad(new(0.1, 0), 10, 0))) };
        StageResult end = (model with { Members = [On("pad", "footing"), On("pad", "interface", ("phi", 20)) with { Name = "base" }], Stages = [.. model.Stages, push] }).End();

        Near(10 * Math.Tan(double.DegreesToRadians(20)), end.LoadFactor.Value, 0.01);
        Near(-100, end.Members["pad"]["fy"][0], 1e-3);
    }

    [Fact]
    public void An_initial_stress_passes_through_an_interface_to_springs()
    {
        RunResult result = (Column(new K0Stage("rest"), new StaticStage("wait") { Materials = Map(("ground", "soil")) }) with
        {
            Members = [On("bottom", "spring", ("kn", 1e4), ("ks", 1e4)), On("bottom", "interface", ("phi", 20)) with { Name = "base" }],
        }).Run();

        Assert.Empty(result.Warnings);
        Assert.InRange(result["wait"].MaxDisplacement, 0, 1e-12);
        Assert.All(result["wait"].Members["base"]["normal"], normal => Near(-200, normal));
        Assert.All(result["wait"].Members["bottom"]["pressure"], pressure => Near(200, pressure));
    }

    [Fact]
    public void A_footing_cannot_outlast_its_ground()
    {
        Model model = Pit(new K0Stage("rest"), new StaticStage("dig") { Deactivate = ["upper"] }) with { Lines = [Segment("pad", 4, 0, 8, 0)], Members = [On("pad", "footing")] };

        Assert.Contains("footing 'pad' has no active ground", Assert.Throws<ModelException>(() => model.Try()).Message);
    }

    private static Member Arm() => On("arm", "beam", ("EA", 1e5), ("EI", 1e3));

    private static Member Root(params (string, ParameterValue)[] stiffnesses) => On("arm", "spring", [("at", new Choice("start")), .. stiffnesses]) with { Name = "root" };

    private static Model Cantilever(params Member[] holds) => Column(new StaticStage("load") { Loads = Map<Load>(("tip", new PointLoad(new(2, 0), 0, -10))) }) with
    {
        Mesh = new(),
        Regions = [],
        Materials = [],
        Lines = [Segment("arm", 0, 0, 2, 0)],
        Members = [.. holds, Arm()],
        Probes = Probe(2, 0),
    };
}
