using GeoFem.Materials;
using GeoFem.Meshing;
using static GeoFem.Engine.Sketch;

namespace GeoFem.Engine;

/// <summary>Each fault is listed as the path that it is reported at, and words of its cause.</summary>
public sealed class RefusalTests
{
    private static readonly StaticStage Next = new("next");
    private static readonly Model Sound = Pit(new K0Stage("initial"));
    private static readonly Model Ready = Patchwork.Of("quad4", Analysis.PlaneStrain, Elastic(), 0, Next);

    private static readonly Dictionary<string, Model> Faults = new()
    {
        ["units.length: 'yard'"] = Sound with { Units = new("yard") },
        ["stages: no stages"] = Sound with { Stages = [] },
        ["regions: no regions"] = Sound with { Regions = [] },
        ["stages.1.name: twice"] = Then(new StaticStage("initial")),
        ["materials.soil.nu: 0.5"] = Sound with { Materials = [Elastic(nu: 0.5)] },
        ["materials.soil.psi: above phi"] = Sound with { Materials = [Soil(1, 20, 25)] },
        ["materials.soil.unit_weight: -1"] = Sound with { Materials = [Elastic(weight: -1)] },
        ["materials.soil.K0: -"] = Sound with { Materials = [Elastic() with { K0 = new DepthGradient(0.5, 0, -0.1) }] },
        ["materials.soil.E: -"] = Sound with { Materials = [Elastic() with { Parameters = Map<ParameterValue>(("E", new DepthGradient(0, -5, 100)), ("nu", 0.3)) }] },
        ["regions.ground.material: no material 'soil'"] = Sound with { Materials = [Elastic("sail")] },
        ["regions.bare: no shape"] = With(new("bare", "soil")),
        ["regions.island: region 'island'"] = With(Box("island", 5, 1, 7, 2)),
        ["regions.perched: region 'perched'"] = With(new("perched", "soil", Outline((6, 0), (7, 1), (5, 1)))),
        ["regions.ground: move sideways"] = Sound with { Supports = Map(("bottom", Directions.Y)) },
        ["regions.ground: move up and down"] = Sound with { Supports = Map(("left", Directions.X)) },
        ["regions.all: turn"] = Ready with { Supports = Map(("pin", Directions.XY)) },
        ["stages.1: region 'upper'"] = Then(Next with { Deactivate = ["ground", "lower"] }),
        ["analysis: across the axis"] = With(Box("beyond", -1, -10, 0, 0)) with { Analysis = Analysis.Axisymmetric },
        ["lines.upper: outline of a region"] = Sound with { Lines = [Segment("upper", 0, 0, 1, 0)] },
        ["supports.base: no line 'base'"] = Sound with { Supports = Map(("base", Directions.XY)) },
        ["supports.right: No edge"] = Slope(Elastic(), Next) with { Supports = Map(("right", Directions.X)) },
        ["probes.probe: outside the mesh"] = Sound with { Probes = Probe(3, 0.2) },
        ["probes.probe: not finite"] = Sound with { Probes = Probe(double.NaN, 0) },
        ["water.unit_weight: cannot weigh"] = Sound with { Water = Water.At(0, 0) },
        ["water.level: turns back"] = Sound with { Water = new([new(0, 0), new(5, 0), new(4, -1)]) },
        ["solver: no solver 'magic'"] = Sound with { Solver = new() { Name = "magic" } },
        ["solver.tolerance: out of range"] = Sound with { Solver = new() { Tolerance = 0.5 } },
        ["mesh.size: from a file"] = Ready with { Mesh = Ready.Mesh with { Size = 1 } },
        ["mesh.element: cannot become tri6"] = Ready with { Mesh = Ready.Mesh with { Element = ElementShape.Tri6 } },
        ["regions.north: no group"] = Ready with { Regions = [new("north", "soil")] },
        ["regions: in no region"] = Ready with { Regions = [new("west", "soil")] },
        ["regions.west: Later regions"] = Ready with { Regions = [new("west", "soil"), new("all", "soil")] },
        ["regions.west: only a material"] = Ready with { Regions = [Box("west", 0, 0, 1, 1)] },
        ["stages.1.activate: no region 'uper'"] = Then(Next with { Activate = ["uper"] }),
        ["stages.1.deactivate: both"] = Then(Next with { Activate = ["upper"], Deactivate = ["upper"] }),
        ["stages.1.deactivate: No region is left"] = Then(Next with { Deactivate = ["ground", "upper", "lower"] }),
        ["stages.1.materials.upper: no material"] = Then(Next with { Materials = Map(("upper", "steel")) }),
        ["stages.0.release.upper: no stress yet"] = Pit(Next with { Deactivate = ["upper"], Release = Map(("upper", 0.5)) }),
        ["stages.1.release.upper: neither"] = Then(Next with { Release = Map(("upper", 0.5)) }),
        ["stages.1.release.upper: 1.5"] = Then(Next with { Deactivate = ["upper"], Release = Map(("upper", 1.5)) }),
        ["stages.2.release.upper: 0.2"] = Then(Next with { Deactivate = ["upper"], Release = Map(("upper", 0.5)) }, new StaticStage("back") { Release = Map(("upper", 0.2)) }),
        ["stages.1.loads.load: to remove"] = Then(Next with { Loads = Map<Load>(("load", null)) }),
        ["stages.1.loads.load: not finite"] = Then(Next with { Loads = Pressure("top", double.PositiveInfinity) }),
        ["stages.1.loads.load: both sides"] = Then(Next with { Loads = Pressure("lower", 1) }),
        ["stages.1.loads.load.line: no line 'tpo'"] = Then(Next with { Loads = Pressure("tpo", 1) }),
        ["stages.1.loads.load.line: no edge on active"] = Then(Next with { Deactivate = ["upper"], Loads = Pressure("lid", 1) }),
        ["stages.1.loads.load.at: outside the active"] = Then(Next with { Deactivate = ["upper"], Loads = Map<Load>(("load", new PointLoad(new(1, -1), 0, 1))) }),
        ["stages.1.displacements.top: no direction"] = Then(Next with { Displacements = Move("top") }),
        ["stages.1.displacements.lid: no active"] = Then(Next with { Deactivate = ["upper"], Displacements = Move("lid", 1) }),
        ["stages.1.displacements.top: moves nothing"] = Then(new K0Stage("again") { Displacements = Move("top", y: 1) }),
        ["stages.1.steps: impossible"] = Then(Next with { Steps = 0 }),
        ["stages.1.duration: above 0"] = Then(Next with { Duration = -1 }),
        ["stages.1.stress.zz: Plane stress"] = Then(new FieldStressStage("field") { ZZ = -1 }) with { Analysis = Analysis.PlaneStress },
        ["stages.1.exclude: no region"] = Then(new StrengthReductionStage("safety") { Exclude = ["wall"] }),
        ["stages.1.type: no strength to reduce"] = Then(new StrengthReductionStage("safety")),
        ["stages.1.type: no limit load"] = Then(new LimitLoadStage("limit") { Loads = Pressure("top", 1) }),
        ["stages.0.loads: no load to scale"] = Specimen(new LimitLoadStage("limit") { Loads = Pressure("top", 0) }),
    };

    private static readonly Dictionary<string, Model> Doubts = new()
    {
        ["stages.1.activate: active already"] = Then(Next with { Activate = ["upper"] }),
        ["materials.soil: lighter than the water"] = Sound with { Materials = [Elastic(weight: 8)], Water = Water.At(0) },
        ["mesh.element: lock"] = Specimen(new StrengthReductionStage("safety")) with { Mesh = new() { Element = ElementShape.Tri3 } },
        ["stages.1.pseudo_static: radial"] = Then(Next with { PseudoStatic = new(0.1, 0) }) with { Analysis = Analysis.Axisymmetric },
        ["stages.1.loads.load.line: not as the outline"] = Then(Next with { Loads = Pressure("top", 1) }) with { Regions = [.. Sound.Regions, Box("top", 8, -1, 9, 0)] },
        ["stages.1.displacements.top: 'lid' and 'top'"] = Then(Next with { Displacements = Map<Movement>(("lid", new(Y: -1)), ("top", new(Y: -2))) }),
        ["stages.2.activate: 'load' acts again"] = Then(Next with { Deactivate = ["upper"] }, new StaticStage("refill") { Activate = ["upper"] }) is var model
            ? model with { Stages = [model.Stages[0] with { Loads = Pressure("lid", 1) }, .. model.Stages.Skip(1)] }
            : null,
    };

    public static TheoryData<string> Refusals => [.. Faults.Keys];

    public static TheoryData<string> Warnings => [.. Doubts.Keys];

    [Theory, MemberData(nameof(Refusals))]
    public void A_fault_is_refused_at_its_path(string fault) => Expect(fault, Assert.Throws<ModelException>(() => Simulation.Check(Faults[fault])).Problems);

    [Theory, MemberData(nameof(Warnings))]
    public void A_doubt_is_warned_of_at_its_path(string doubt) => Expect(doubt, Simulation.Check(Doubts[doubt]).Warnings);

    [Fact]
    public void A_fault_in_the_last_stage_is_found_before_the_first_is_solved() => Assert.Throws<ModelException>(() =>
        Then(Next with { Loads = Pressure("nowhere", 1) }).Try(new() { Threads = 1, StageFinished = (_, _) => Assert.Fail("A stage ran.") }));

    private static Model Then(params Stage[] stages) => Sound with { Lines = [Segment("lid", 0, 0, 4, 0)], Stages = [.. Sound.Stages, .. stages] };

    private static Model With(Region region) => Sound with { Regions = [.. Sound.Regions, region] };

    private static void Expect(string expected, IReadOnlyList<ModelProblem> problems)
    {
        string[] parts = expected.Split(": ");
        Assert.True(
            problems.Any(problem => string.Join('.', problem.Path) == parts[0] && problem.Cause.Contains(parts[1]) && problem.Remedy.Length > 0),
            string.Join(Environment.NewLine, problems));
    }
}
