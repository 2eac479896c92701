using GeoFem.Materials;
using GeoFem.Meshing;
using static GeoFem.Engine.Sketch;

namespace GeoFem.Engine;

public sealed class BoundaryTests
{
    public static TheoryData<ElementShape> Shapes => [.. Enum.GetValues<ElementShape>()];

    public static TheoryData<ElementShape, Analysis, string> Starts =>
    [
        .. from shape in Enum.GetValues<ElementShape>()
           from analysis in (Analysis[])[Analysis.PlaneStrain, Analysis.Axisymmetric]
           from type in (string[])["spring", "roller", "infinite"]
           select (shape, analysis, type),
    ];

    [Theory]
    [MemberData(nameof(Starts))]
    public void Ground_at_rest_stays_at_rest(ElementShape shape, Analysis analysis, string type)
    {
        (string, ParameterValue)[] given = type == "spring" ? [("kn", 1e3), ("ks", 500), ("tension", new Choice("no"))] : type == "infinite" ? [("pole_x", 0), ("pole_y", 0)] : [];
        RunResult result = (Meshed(Column(new K0Stage("rest"), new StaticStage("wait") { Materials = Map(("ground", "soil")) }), shape) with
        {
            Analysis = analysis,
            Water = new Water([new(0, 0)]) { UnitWeight = 10 },
            Members = [On("bottom", type, given), On("right", type, given)],
        }).Run();

        Assert.Empty(result.Warnings);
        Assert.InRange(result["wait"].MaxDisplacement, 0, 1e-12);
        Near((type == "roller" ? 200 : 100) * (analysis == Analysis.Axisymmetric ? 4 * Math.PI : 2), result["wait"].Reactions["bottom"].Fy, shape is ElementShape.Tri3 or ElementShape.Quad4 ? 0.03 : 1e-9);
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void A_bed_settles_by_its_pressure_over_its_stiffness_and_follows_its_far_ends(ElementShape shape)
    {
        var sink = new StaticStage("sink") { Members = Map<IReadOnlyDictionary<string, ParameterValue>>(("bottom", Map<ParameterValue>(("uy", -0.5)))) };
        RunResult result = (Meshed(Column(new K0Stage("rest"), new StaticStage("load") { Loads = Pressure("top", 30) }, sink, new StaticStage("more") { Loads = Pressure("top", 60) }), shape) with
        {
            Analysis = Analysis.Axisymmetric,
            Members = [On("bottom", "spring", ("ky", 1e3))],
            Probes = Probe(1, -10),
        }).Run();

        Near([-0.03, -0.53, -0.56], [.. result.Stages.Skip(1).Select(stage => stage.Probed().Uy)], 1e-6);
    }

    [Fact]
    public void Rollers_that_are_moved_squeeze_plastic_ground_as_a_prescribed_displacement_does()
    {
        var push = new StaticStage("push") { Members = Map<IReadOnlyDictionary<string, ParameterValue>>(("top", Map<ParameterValue>(("uy", -0.02)))) };
        StageResult end = (Specimen(push) with { Members = [On("top", "roller")] }).End();

        Near(-100, end.Reactions["top"].Fy, 1e-3);
        Near(-0.02, end.Probed().Uy, 1e-5);
    }

    [Fact]
    public void A_single_spring_carries_what_statics_gives_it()
    {
        StageResult end = (Column(new StaticStage("weight")) with
        {
            Supports = Map(("left", Directions.X)),
            Members = [On("bottom", "spring", ("ky", 1e4), ("at", new Choice("end")))],
        }).End();

        MemberStation station = Assert.Single(end.Members["bottom"].Stations);
        Assert.Equal(new Point(2, -10), station.At);
        Near([400, -400], [end.Members["bottom"]["fy"][0], 1e4 * station.Uy]);
    }

    [Fact]
    public void A_block_on_springs_that_cannot_pull_overturns_about_its_toe()
    {
        var push = new LimitLoadStage("push") { Loads = Map<Load>(("wind", new PointLoad(new(0, 0), 10, 0))) };
        StageResult end = (Column(new StaticStage("weight"), push) with
        {
            Materials = [Elastic(modulus: 1e7)],
            Supports = Map<Directions>(),
            Members = [On("bottom", "spring", ("kn", 1e5), ("ks", 1e5), ("tension", new Choice("no")))],
        }).End();

        Near(4, end.LoadFactor.Value, 0.01);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1000, 0)]
    [InlineData(1, 5e6)]
    public void Rollers_give_the_factor_of_safety_of_supports_in_any_units_and_place(double unit, double origin)
    {
        Model model = Slope(Soil(10 / unit, 20, 20, 20 / unit / unit, modulus: 1e5 / unit), new StaticStage("gravity"), new StrengthReductionStage("safety"), new StaticStage("after")) with
        {
            Regions = [new("slope", "soil", Outline((origin, origin), (origin + (32 * unit), origin), (origin + (12 * unit), origin + (10 * unit)), (origin, origin + (10 * unit)))) { Divisions = new(8, 5) }],
            Probes = Map<Point>(),
        };
        RunResult held = model.Run(), rolled = (model with { Members = [On("left", "roller")] }).Run();

        Near(held["safety"].FactorOfSafety.Value, rolled["safety"].FactorOfSafety.Value, 0.005);
        Near(held["after"].MaxDisplacement, rolled["after"].MaxDisplacement, 1e-4);
        Near(-rolled["after"].Reactions["bottom"].Fx, rolled["after"].Reactions["left"].Fx, 1e-3);
        Assert.Equal(rolled["gravity"].Reactions["left"], rolled["after"].Reactions["left"]);
    }

    [Fact]
    public void Rollers_follow_excavation_and_fill()
    {
        Model model = Pit(new K0Stage("rest"), new StaticStage("dig") { Deactivate = ["upper", "lower"] }, new StaticStage("fill") { Activate = ["lower"] });

        Near(model.End().Probed(), (model with { Members = [On("left", "roller"), On("right", "roller")] }).End().Probed(), 1e-5);
    }

    [Theory]
    [InlineData(ElementShape.Tri3)]
    [InlineData(ElementShape.Tri6)]
    [InlineData(ElementShape.Tri15)]
    public void A_tie_passes_uniform_shear_between_meshes_that_do_not_match(ElementShape shape)
    {
        var shear = new StaticStage("shear") { Loads = Map<Load>(("drag", new TractionLoad("top", 8, 0))) };
        RunResult result = (Column(new K0Stage("rest"), shear) with
        {
            Mesh = new() { Size = 2, Element = shape, Refine = [new(new(2, -4), 0.4)] },
            Members = [On("right", "tie", ("to", new Choice("left")))],
        }).Run();

        Assert.Empty(result.Warnings);
        Near([8 * 4 / 4000.0, 0], [result["shear"].Probed().Ux, result["shear"].Probed().Uy], 1e-5);
        Near(8, result["shear"].Probed().Stress.XY, 1e-5);
    }

    [Fact]
    public void A_line_that_is_tied_to_itself_spreads_a_force()
    {
        var press = new StaticStage("press") { Loads = Map<Load>(("force", new PointLoad(new(0.2, 0), 0, -60))) };
        StageResult end = (Column(new K0Stage("rest"), press) with { Members = [On("top", "tie", ("directions", new Choice("y")))] }).End();

        Near(-30 * 4 / Oedometric, end.Probed().Uy, 1e-5);
    }

    [Theory]
    [InlineData("rough", ElementShape.Tri3)]
    [InlineData("smooth", ElementShape.Tri6)]
    [InlineData("rough", ElementShape.Tri15)]
    public void A_footing_under_a_force_matches_a_prescribed_displacement(string contact, ElementShape shape)
    {
        Model pushed = Footed(shape, new StaticStage("push") { Displacements = Move("pad", contact == "rough" ? 0 : null, -0.01) });
        Reaction needed = pushed.End().Reactions["pad"];
        var load = new StaticStage("load") { Loads = Map<Load>(("column", new PointLoad(new(0.7, 0), needed.Fx, needed.Fy))) };
        MemberResult pad = (Footed(shape, load) with { Members = [On("pad", "footing", ("base", new Choice(contact)), ("rotation", new Choice("fixed")))] }).End().Members["pad"];

        Assert.All(pad["settlement"], settlement => Near(0.01, settlement, 1e-5));
        Near(needed.Fy, pad["fy"][0], 1e-6);
    }

    [Fact]
    public void A_footing_on_a_half_plane_turns_as_Muskhelishvili_found()
    {
        var couple = new StaticStage("turn") { Loads = Map<Load>(("couple", new PointLoad(new(0.37, 0), 0, 0) { Moment = 10 })) };
        Model model = Footed(ElementShape.Tri6, couple) with
        {
            Mesh = new() { Size = 1, Refine = [new(new(-1, 0), 0.01), new(new(1, 0), 0.01)] },
            Members = [On("pad", "footing", ("base", new Choice("smooth"))), .. ((string[])["left", "bottom", "right"]).Select(side => On(side, "infinite", ("pole_x", 0), ("pole_y", 0)))],
        };

        Near(4 * 10 * (1 - (0.25 * 0.25)) / (Math.PI * 1e4), model.End().Members["pad"]["rotation"][0], 0.005);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(30)]
    public void A_rough_footing_that_can_turn_has_a_limit_load(double phi)
    {
        var push = new LimitLoadStage("push") { Loads = Map<Load>(("column", new PointLoad(new(0.3, 0), 2, -20))) };
        Model model = Footed(ElementShape.Tri6, push) with { Materials = [Soil(10, phi, weight: 0)], Members = [On("pad", "footing")] };
        StageResult end = model.End();

        // Meyerhof's effective width and inclination factor give 3.2 and 18.5; a base that can pull, and a coarse mesh, add to them.
        Assert.InRange(end.LoadFactor.Value / (phi == 0 ? 3.2 : 18.5), 0.95, 1.6);
        Near(-20 * end.LoadFactor.Value, end.Members["pad"]["fy"][0], 1e-3);
        Assert.True(end.Members["pad"]["rotation"][0] < 0);
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Infinite_elements_give_the_expansion_of_a_cavity(ElementShape shape)
    {
        Vertex Arc(double from, double to) => new(new Point(to * (1 - from), to * from), new Point(0.6 * to, 0.8 * to));
        foreach (Analysis analysis in Enum.GetValues<Analysis>())
        {
            Model model = Column(new StaticStage("inflate") { Loads = Pressure("bore", 8) }) with
            {
                Analysis = analysis,
                Mesh = new() { Element = shape },
                Regions = [new("ring", "soil", new Polygon([new(1, 0), new(1.5, 0), Arc(1, 1.5), new(0, 1), Arc(0, 1)])) { Divisions = new(4, 12) }],
                Lines = [new("bore", [new(0, 1), Arc(0, 1)]), new("far", [new(0, 1.5), Arc(0, 1.5)])],
                Materials = [Elastic(weight: 0)],
                Members = [On("far", "infinite", ("pole_x", 0), ("pole_y", 0))],
                Supports = Map(("left", Directions.X), ("bottom", Directions.Y)),
                Probes = Probe(1, 0),
            };

            Near(8 / 4000.0 / (analysis == Analysis.Axisymmetric ? 4 : 2), model.End().Probed().Ux, ReferenceElement.Of(shape).Order == 1 ? 0.05 : 0.002);
        }
    }

    [Theory]
    [InlineData("needs a stiffness", "bottom", "spring")]
    [InlineData("pole_y", "bottom", "infinite")]
    [InlineData("does not leave the ground", "bottom", "infinite", "pole_y", -12.0)]
    [InlineData("no beam", "bottom", "spring", "kr", 1.0)]
    [InlineData("same length", "left", "tie", "to", "top")]
    [InlineData("must be straight", "ground", "footing", "base", "smooth")]
    [InlineData("nothing holds region 'ground'", "bottom", "spring", "ky", 1.0)]
    [InlineData("free to move up and down", "left", "roller")]
    public void What_cannot_be_honoured_is_refused(string words, string line, string type, string key = null, object value = null)
    {
        Model model = Column(new K0Stage("rest")) with
        {
            Supports = Map<Directions>(),
            Members = [On(line, type, key is null ? [] : [(key, value is string word ? new Choice(word) : (ParameterValue)(double)value)]) with { Name = "edge" }],
        };

        string message = Assert.Throws<ModelException>(() => Simulation.Check(model, TestContext.Current.CancellationToken)).Message;
        Assert.Contains(words, message);
    }

    [Fact]
    public void A_disc_on_rollers_is_free_to_turn()
    {
        Model model = Column(new StaticStage("weight")) with
        {
            Regions = [new("disc", "soil", new Circle(new(1, -6), 2))],
            Supports = Map<Directions>(),
            Members = [On("disc", "roller") with { Name = "rim" }],
        };

        Assert.Contains("free to turn", Assert.Throws<ModelException>(() => Simulation.Check(model, TestContext.Current.CancellationToken)).Message);
    }

    internal static Member On(string line, string type, params (string, ParameterValue)[] parameters) => new(line, type, line) { Parameters = Map(parameters) };

    private static Model Meshed(Model column, ElementShape shape) => column with { Mesh = new() { Element = shape }, Regions = [column.Regions[0] with { Divisions = new(2, 10) }] };

    internal static Model Footed(ElementShape shape, Stage stage) => Column(stage) with
    {
        Mesh = new() { Size = 1.5, Element = shape },
        Regions = [Box("ground", -8, -5, 8, 0)],
        Lines = [Segment("pad", -1, 0, 1, 0) with { Size = 0.3 }],
        Materials = [Elastic(weight: 0)],
        Probes = Probe(0, 0),
    };
}
