using GeoFem.Materials;
using GeoFem.Meshing;
using static GeoFem.Engine.Sketch;

namespace GeoFem.Engine;

public class InterfaceTests
{
    private static readonly string[] Joints = ["level", "steep", "blind"];

    public static TheoryData<ElementShape, Analysis> Meshes => new MatrixTheoryData<ElementShape, Analysis>(Enum.GetValues<ElementShape>(), [Analysis.PlaneStrain, Analysis.Axisymmetric]);

    internal static Member Joint(string name, string line, params (string, ParameterValue)[] parameters) => new(name, "interface", line) { Parameters = Map(parameters) };

    // Two joints that cross, and a third that branches off and ends in the ground.
    private static Model Jointed(ElementShape shape, Analysis analysis, params Stage[] stages) => Column(stages) with
    {
        Analysis = analysis,
        Mesh = new() { Size = 1.5, Element = shape, Mesher = Mesher.BuiltIn },
        Regions = [Box("ground", 0, -6, 6, 0)],
        Lines = [Segment("level", 0, -3, 6, -3), Segment("steep", 2, 0, 4, -6), Segment("blind", 4.5, -3, 5.5, -1), Segment("strip", 0, 0, 2, 0)],
        Members = [.. Joints.Select(name => Joint(name, name, ("c", 500), ("phi", 30), ("tension", 500)))],
        Probes = Probe(1, -1),
    };

    private static Model Block(Member joint, params Stage[] stages) => Column(stages) with
    {
        Mesh = new() { Element = ElementShape.Quad8 },
        Regions = [Box("block", 0, 0, 4, 1) with { Divisions = new(4, 1) }],
        Supports = Map(("bottom", Directions.XY)),
        Members = [joint],
        Probes = Probe(2, 0.5),
    };

    private static double Moved(StageResult result) => result.Steps[^1].MaxDisplacement;

    [Theory]
    [MemberData(nameof(Meshes))]
    public void A_uniform_stress_is_at_rest_across_joints_that_cross_branch_and_end(ElementShape shape, Analysis analysis)
    {
        var initial = new FieldStressStage("initial") { XX = -60, YY = -100, ZZ = -60, Loads = Pressure("top", 100) };
        Model model = Jointed(shape, analysis, initial, new StaticStage("rest") { Materials = Map(("ground", "soil")) }) with { Materials = [Elastic(weight: 0)] };
        RunResult result = model.Run();
        Assert.Empty(result.Warnings);
        Assert.InRange(Moved(result.Stages[^1]), 0, 1e-10);
        Assert.All(result.Stages[^1].Members["level"]["normal"], normal => Near(-100, normal, 1e-4));
        Assert.All(result.Stages[^1].Members["steep"]["shear"], shear => Near(12, Math.Abs(shear), 1e-4));
    }

    [Theory]
    [MemberData(nameof(Meshes))]
    public void Joints_that_are_off_are_unbroken_ground_and_switch_on_at_rest(ElementShape shape, Analysis analysis)
    {
        var load = new StaticStage("load") { Loads = Pressure("strip", 20) };
        Model model = Jointed(shape, analysis, load with { Deactivate = Joints }, new StaticStage("on") { Activate = Joints, ResetDisplacements = true });
        RunResult result = model.Run();
        Near((model with { Members = [], Stages = [load] }).End().Probed(), result.Stages[0].Probed(), 1e-4);
        Assert.Empty(result.Stages[0].Members);
        Assert.InRange(Math.Abs(result.Stages[1].Probed().Uy), 0, 1e-4 * Moved(result.Stages[0]));
    }

    [Theory]
    [MemberData(nameof(Meshes))]
    public void A_k0_state_under_water_is_at_rest(ElementShape shape, Analysis analysis)
    {
        Model model = Jointed(shape, analysis, new K0Stage("initial"), new StaticStage("rest") { Materials = Map(("ground", "soil")) }) with { Water = Water.At(1, 10) };
        RunResult result = (model with { Members = [.. model.Members, Joint("base", "bottom", ("phi", 20)), Joint("side", "right", ("phi", 20))] }).Run();
        Assert.Empty(result.Warnings);
        Assert.InRange(Moved(result.Stages[^1]), 0, 1e-9);
        Near(130 * (analysis == Analysis.Axisymmetric ? 36 * Math.PI : 6), result.Stages[^1].Reactions["bottom"].Fy + result.Stages[^1].Reactions["right"].Fy, 0.01);
    }

    [Fact]
    public void An_initial_stress_that_a_joint_cannot_carry_is_shed_with_a_warning()
    {
        Model model = Jointed(ElementShape.Tri6, Analysis.PlaneStrain, new K0Stage("initial"), new StaticStage("slip")) with { Members = [Joint("steep", "steep", ("phi", 5))] };
        RunResult result = model.Run();
        Assert.Contains(result.Warnings, warning => warning.Cause.Contains("exceeds the strength in 'steep'", StringComparison.Ordinal));
        Assert.InRange(Moved(result.Stages[1]), 1e-3, 1);
    }

    [Fact]
    public void Friction_takes_the_effective_weight_and_the_support_the_total()
    {
        Model model = Block(Joint("base", "bottom", ("phi", 45)), new StaticStage("weight"), new StaticStage("push") { Displacements = Move("left", 0.05) });
        StageResult result = (model with { Water = Water.At(3, 10) }).End();
        Near(40, result.Reactions["left"].Fx, 1e-3);
        Near(160, result.Reactions["bottom"].Fy, 1e-3);
    }

    [Fact]
    public void A_factor_follows_the_soil_in_space_and_through_a_change_of_material()
    {
        var clay = new Material("soil", MaterialCatalog.Named("tresca"), Map<ParameterValue>(("E", 1e5), ("nu", 0.3), ("su", new DepthGradient(20, 1, 10) { PerX = 5 }))) { UnitWeight = 100 };
        StaticStage push = new("push") { Displacements = Move("left", 0.05) };
        Model model = Block(Joint("base", "bottom", ("factor", 0.1)), new StaticStage("weight"), push, push with { Name = "sand", Materials = Map(("block", "sand")) });
        RunResult result = (model with { Materials = [clay, Soil(50, 45, weight: 100, name: "sand")] }).Run();
        Near(0.1 * 4 * 40, result.Stages[1].Reactions["left"].Fx, 1e-3);
        Near(0.1 * (200 + 400), result.Stages[2].Reactions["left"].Fx, 1e-3);
    }

    [Fact]
    public void Strength_reduction_leaves_the_state_and_ignores_units_and_origin()
    {
        static RunResult Run(double scale, double origin) => (Block(
            Joint("base", "bottom", ("c", 2 / (scale * scale)), ("phi", 30)),
            new StaticStage("shake") { PseudoStatic = new(0.4, 0) },
            new StrengthReductionStage("safety"),
            new StaticStage("after")) with
        {
            Regions = [Box("block", origin, origin, origin + (4 * scale), origin + scale) with { Divisions = new(4, 1) }],
            Materials = [Elastic(modulus: 1e5 / (scale * scale), weight: 20 / Math.Pow(scale, 3))],
            Probes = Map<Point>(),
        }).Run();

        RunResult result = Run(1, 0), other = Run(1000, 5e8);
        Near((0.1 + Math.Tan(Math.PI / 6)) / 0.4, result.Stages[1].FactorOfSafety.Value, 0.006);
        Near(result.Stages[1].FactorOfSafety.Value, other.Stages[1].FactorOfSafety.Value, 0.006);
        Assert.Equal(result.Stages[0].Members["base"]["slip"], result.Stages[2].Members["base"]["slip"]);
    }

    [Fact]
    public void A_partial_release_holds_the_traction_of_a_joint_and_a_fill_brings_it_back_free()
    {
        Model model = Pit(
            new K0Stage("initial"),
            new StaticStage("held") { Deactivate = ["upper"], Release = Map(("upper", 0.0)) },
            new StaticStage("dug") { Release = Map(("upper", 1.0)) },
            new StaticStage("fill") { Activate = ["upper"], Materials = Map(("upper", "foam")), ResetDisplacements = true });
        RunResult result = (model with { Materials = [Elastic(), Elastic("foam", weight: 0)], Members = [Joint("joint", "upper", ("phi", 30))], Supports = Map(("bottom", Directions.XY), ("left", Directions.X), ("right", Directions.X)) }).Run();
        Assert.InRange(Moved(result.Stages[1]), 0, 1e-9);
        Assert.DoesNotContain("joint", result.Stages[2].Members.Keys);
        Assert.InRange(Moved(result.Stages[2]), 1e-3, 1);
        Assert.All(result.Stages[3].Members["joint"]["normal"], normal => Assert.Equal(0, normal, 1e-6));
    }

    [Theory]
    [InlineData("top", "phi", 30.0, "nothing to join")]
    [InlineData("bottom", "c", 3.0, "'phi' is needed")]
    [InlineData("bottom", "factor", 0.5, "has no c and phi")]
    [InlineData("bottom", "i", 5.0, "no effect")]
    [InlineData("nowhere", "phi", 30.0, "no line 'nowhere'")]
    public void Mistakes_are_refused(string line, string parameter, double value, string words) =>
        Assert.Contains(words, Assert.Throws<ModelException>(() => Block(Joint("base", line, (parameter, value)), new StaticStage("weight")).Try()).Message, StringComparison.Ordinal);

    [Fact]
    public void Interfaces_that_overlap_are_refused()
    {
        Model model = Jointed(ElementShape.Tri6, Analysis.PlaneStrain, new StaticStage("weight"));
        Assert.Contains("overlap", Assert.Throws<ModelException>(() => (model with { Members = [.. model.Members, Joint("again", "steep", ("phi", 5))] }).Try()).Message, StringComparison.Ordinal);
    }
}
