using GeoFem.Meshing;
using GeoFem.Sparse;
using static GeoFem.Engine.BarSketch;
using static GeoFem.Engine.Sketch;

namespace GeoFem.Engine;

/// <summary>What every bar, bonded, free or embedded, must hold to.</summary>
public sealed class BarTests
{
    private static readonly string[] Texts =
    [
        "bar EA=1e5 Nt=200 Nc=100",
        "geogrid EA=1e4",
        "connector EA=1e5 Nt=100 buckling_EI=100",
        "anchor EA=1e5 grout_length=3 skin_stiffness=1e5 skin_friction=50",
        "bolt EA=1e5 Nt=200 spacing=1.5 skin_stiffness=1e5 skin_friction=50",
        "pile EA=1e6 EI=1e3 Mp=50 skin_stiffness=1e5 skin_friction=50 lateral_resistance=200 base_stiffness=1e4 base_resistance=20",
    ];

    public static TheoryData<string> Kinds => new(Texts);

    public static TheoryData<string, ElementShape> KindsInShapes => new(Texts.SelectMany(text => Enum.GetValues<ElementShape>().Select(shape => (text, shape))));

    [Theory, MemberData(nameof(KindsInShapes))]
    public void Switched_on_in_stressed_ground_it_moves_nothing(string text, ElementShape shape)
    {
        Stage start = ((int)shape % 3) switch
        {
            0 => new K0Stage("start"),
            1 => new StaticStage("start"),
            _ => new FieldStressStage("start") { YY = new Materials.DepthGradient(0, 0, -20) },
        };
        Model model = Pit(start with { Deactivate = ["it"] }, new StaticStage("settle"), new StaticStage("on") { Activate = ["it"], ResetDisplacements = true }).Holding(text, 6, -1, 14, -5);
        StageResult end = (model with { Mesh = new() { Size = 4, Element = shape, Mesher = Mesher.BuiltIn }, Analysis = (int)shape % 2 == 0 ? Analysis.PlaneStrain : Analysis.Axisymmetric }).End();
        Assert.True(end.MaxDisplacement < 1e-10);
        Assert.All(end.Along("N"), force => Assert.Equal(0, force, 1e-5));
    }

    [Theory, MemberData(nameof(Kinds))]
    public void Its_tangent_is_the_derivative_of_its_force_and_it_allocates_nothing(string text)
    {
        using var rig = new SystemRig(Pit(new StaticStage("first")).Holding(text, 6, -1, 14, -5));
        double[] increment = [.. rig.Noise(2e-3).Select((value, i) => value - (i % 2 == 0 && !rig.System.IsHeld[i] ? 5e-3 * rig.System.Numbering.PositionOf(i).X : 0))];
        double[] force = new double[increment.Length];
        rig.CheckTangent(increment, MatrixKind.Definite);

        long before = GC.GetAllocatedBytesForCurrentThread();
        rig.System.Respond(force, increment);
        rig.System.Matrix.Assemble(increment, 1);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Theory, MemberData(nameof(Kinds))]
    public void Strength_reduction_leaves_its_state_as_it_was(string text)
    {
        Model Of(params Stage[] between) =>
            Pit([new K0Stage("start"), new StaticStage("dig") { Deactivate = ["upper"] }, .. between, new StaticStage("deeper") { Deactivate = ["lower"] }]).Holding(text, 6, -1, 14, -5)
            with
            { Materials = [Soil(20, 20, 20, modulus: 1e4)], Mesh = new() { Size = 4 } };

        RunResult with = Of(new StrengthReductionStage("safety")).Run();
        Assert.InRange(with.Stages[2].FactorOfSafety.Value, 1.5, 10);
        Assert.Equal(Of().End().Along("N"), with.Stages[3].Along("N"));
    }

    [Theory, MemberData(nameof(Kinds))]
    public void Other_units_and_survey_coordinates_change_nothing(string text)
    {
        // Lengths are in units of 1 / scale; the dimension of a parameter is the power of length in it.
        double[] Forces(double scale, double x, double y)
        {
            Dictionary<string, int> powers = Map(("buckling_EI", 2), ("EI", 2), ("Mp", 1), ("grout_length", 1), ("skin_stiffness", -2), ("skin_friction", -1), ("lateral_resistance", -1), ("base_stiffness", -1), ("spacing", 1));
            Member member = Written(text.Contains("spacing", StringComparison.Ordinal) ? text : $"{text} spacing=1");
            Model model = new()
            {
                Mesh = new() { Element = ElementShape.Quad8 },
                Regions = [Box("ground", x, y, x + (8 * scale), y + (8 * scale)) with { Divisions = new(4, 4) }],
                Materials = [Elastic(modulus: 1e4 / (scale * scale), weight: 20 / (scale * scale * scale))],
                Supports = Map(("bottom", Directions.XY)),
                Lines = [Segment("it", x, y + (4 * scale), x + (6 * scale), y + (4 * scale))],
                Members = [member with { Parameters = member.Parameters.ToDictionary(p => p.Key, p => (Materials.ParameterValue)(((Materials.Uniform)p.Value).Value * Math.Pow(scale, powers.GetValueOrDefault(p.Key)))) }],
                Solver = new() { Tolerance = 1e-8 },
                Stages = [new StaticStage("weight")],
            };
            return model.End().Along("N");
        }

        Near(Forces(1, 0, 0), Forces(1000, 5e8, 4e9), 1e-4);
    }

    [Theory]
    [InlineData("geogrid EA=1e5")]
    [InlineData("bolt EA=1e5 skin_stiffness=1e5")]
    [InlineData("nail EA=1e5 EI=10 skin_stiffness=1e5")]
    public void The_part_in_excavated_ground_lets_go(string text)
    {
        Model model = Pit(new K0Stage("start"), new StaticStage("load") { Loads = Pressure("top", -100) }, new StaticStage("dig") { Deactivate = ["upper"] }).Holding(text, 3, -0.5, 9, -3.5);
        RunResult result = model.Run();
        double Largest(int stage, bool isDug) => result.Stages[stage].Members["it"].Stations.Where(station => station.At.X < 5.99 == isDug).Max(station => Math.Abs(station.Values[0]));
        Assert.True(Largest(1, true) > 1 && Largest(2, false) > 1);
        Assert.Equal(0, Largest(2, true), 1e-3);
    }

    [Fact]
    public void A_rise_of_stiffness_keeps_the_force_and_a_fall_sheds_it()
    {
        Stage[] stages = [Stretch("pull", 0.01), new StaticStage("rise") { Members = Act("EA=2000") }, Stretch("more", 0.01), new StaticStage("fall") { Members = Act("EA=500") }];
        Near([10, 10, 30, 7.5], [.. Strip(stages).Holding("bar EA=1000", 0, 1, 4, 1).Run().Stages.Select(stage => stage.Along("N")[2])], 1e-4);
    }

    [Fact]
    public void A_prop_holds_its_preload_and_lifts_off()
    {
        Stage[] stages = [new StaticStage("jack") { Members = Act("preload=20") }, Stretch("close", 0.001), Stretch("open", -0.01), Stretch("again", 0.009)];
        Near([-20, -28, 0, -20], [.. Strip(stages).Holding("prop EA=4000 tail=fixed", 4, 0.7, 6, 0.7).Run().Stages.Select(stage => stage.Along("N")[0])], 1e-4);
    }

    [Fact]
    public void A_grouted_anchor_passes_its_prestress_to_the_ground_or_pulls_out()
    {
        Model Stressed(double force) => Strip(new StaticStage("jack") { Members = Act($"prestress={force}") }).Holding("anchor EA=1e5 grout_length=2 skin_stiffness=1e5 skin_friction=50", 4, 1.3, 0.5, 0.8);
        double[] forces = Stressed(95).End().Along("N");
        Near([95, 95, 95, 0], [.. forces[..3], forces[^1]], 1e-4);
        Assert.Equal(StageStatus.Collapsed, Stressed(105).Try().Stages[0].Status);
    }

    // Above the floor of the pit the wall stands free, so its moment there is the force of the anchor times its arm.
    [Theory]
    [InlineData(ElementShape.Tri3)]
    [InlineData(ElementShape.Tri6)]
    [InlineData(ElementShape.Tri15)]
    public void An_anchor_pulls_on_a_wall_at_its_head(ElementShape shape)
    {
        Model model = Strip(new StaticStage("jack") { Members = Act("prestress=10") }).Holding("beam EA=1e6 EI=1e4", 1, 0.5, 1, 5, "wall").Holding("anchor EA=1e5 spacing=2 tail=fixed", 1, 3.7, 5, 6.7);
        MemberResult wall = (model with { Mesh = model.Mesh with { Element = shape } }).End().Members["wall"];
        Near(4 * 1.7, Math.Abs(wall["M"][wall.Stations.ToList().FindLastIndex(station => station.At.Y < 2.001)]), 1e-6);
    }

    [Fact]
    public void A_wall_in_the_ground_gets_a_node_at_the_head_of_an_anchor()
    {
        Model model = Pit(new K0Stage("start")).Holding("beam EA=1e6 EI=1e4", 6, 0, 6, -7, "wall").Holding("anchor EA=1e5", 6, -1.23, 14, -5);
        Assert.Contains(model.End().Members["wall"].Stations, station => Math.Abs(station.At.Y + 1.23) < 1e-9);
    }

    [Fact]
    public void In_axisymmetry_the_spacing_is_round_the_ring_at_the_head()
    {
        Model model = Strip(new StaticStage("jack") { Members = Act("prestress=10") }).Holding("fixed-end-anchor EA=1e3 spacing=2", 3, 2, 3.6, 2.8) with { Analysis = Analysis.Axisymmetric };
        Near(-0.8 * 10 * Math.PI * 3, model.End().Reactions["bottom"].Fy, 1e-8);
    }

    [Theory]
    [InlineData("bar EA=1 EA2=2", "EA2")]
    [InlineData("bar EA=1 knee_tension=2", "knee_tension")]
    [InlineData("bar EA=1 EA2=2 knee_tension=2 Nt=1", "knee_tension")]
    [InlineData("bar EA=1 failure=brittle", "failure")]
    [InlineData("bar EA=1 carries=tension Nc=1", "Nc")]
    [InlineData("bar EA=1 buckling_EI=1", "buckling_EI")]
    [InlineData("anchor EA=1 skin_friction=1", "skin_friction")]
    [InlineData("anchor EA=1 grout_length=1", "skin_stiffness")]
    [InlineData("anchor EA=1 grout_length=9 skin_stiffness=1", "grout_length")]
    [InlineData("connector EA=1 head=wall", "head")]
    [InlineData("connector EA=1 head=fixed tail=fixed", "head")]
    [InlineData("connector EA=1", "tail")]
    [InlineData("pile EA=1 EI=1 skin_stiffness=1 base_resistance=1", "base_resistance")]
    [InlineData("pile EA=1 EI=1 skin_stiffness=1 head=ground head_joint=rigid", "head_joint")]
    [InlineData("anchor EA=1 Nt=5 tail=fixed", "prestress", "prestress=6")]
    [InlineData("anchor EA=1 tail=fixed", "prestress", "prestress=-1")]
    public void A_mistake_is_refused_at_its_key(string text, string key, string action = null)
    {
        Model model = Strip(action is null ? new StaticStage("first") : new StaticStage("first") { Members = Act(action) }).Holding(text, 1, 1, 6, 1);
        Assert.Equal(["it", key], Assert.Throws<ModelException>(() => model.Try()).Problems[0].Path.TakeLast(2));
    }
}
