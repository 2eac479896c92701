using System.Text.RegularExpressions;
using GeoFem.Engine;
using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.IO.Tests.ModelFiles;

public sealed partial class KeyTests
{
    private static readonly Model Full = ModelFile.Parse(Samples.Full).Model;

    private static readonly MaterialModel Custom = new(
        "custom",
        "A model with every kind of parameter.",
        "None",
        [
            new("Mu", "-", "one") { Optional = true },
            new("mu", "-", "another") { Optional = true },
            new("flow", "-", "the flow rule") { Choices = ["associated", "isochoric"] },
            new("curve", "-", "hardening") { Columns = ["strain", "stress"], Optional = true },
        ],
        _ => throw new InvalidOperationException("Reading makes no law."));

    [Fact]
    public void Settings_are_read()
    {
        Assert.Equal(("Böschung à 30°", Analysis.Axisymmetric, new Units("mm", "N", "day")), (Full.Title, Full.Analysis, Full.Units));
        Assert.Equal([new Refinement(new Point(1, 2), 0.1)], Full.Mesh.Refine);
        Assert.Equal(
            new MeshSettings { Element = ElementShape.Quad8, Size = 2, Refine = Full.Mesh.Refine, Mesher = Mesher.BuiltIn, Quad4 = Quad4Formulation.Incompatible, Quad8 = Quad8Integration.Full },
            Full.Mesh);
        Assert.Equal(new SolverSettings { Name = "pcg", Ordering = "amd", Preconditioner = "diagonal", Iteration = Iteration.ArcLength, Tolerance = 1e-6 }, Full.Solver);
        Assert.Equal([new("base", Directions.XY), new("left", Directions.X), new("right", Directions.XY), new("top", Directions.None)], Full.Supports.ToArray());
        Assert.Equal([new Point(0, 3), new Point(9, 1)], Full.Water.Level);
        Assert.Equal(10, Full.Water.UnitWeight);
        Assert.Equal(new Point(0, 9), Full.Probes["crest"]);
    }

    [Fact]
    public void Geometry_is_read()
    {
        var arc = new Vertex(new Point(0, 9), new Point(7, 7));
        Region ground = Full.Regions[0], block = Full.Regions[1];
        Assert.Equal(("ground", "clay", 1.5), (ground.Name, ground.Material, ground.Size));
        Assert.Equal([new Vertex(0, 0), new Vertex(9, 0), arc], Assert.IsType<Polygon>(ground.Outline).Vertices);
        Assert.Equal([new Circle(new Point(3, 4), 1), new Rectangle(new Point(1, 1), new Point(2, 2))], ground.Holes);
        Assert.Equal(new Rectangle(new Point(0, -2), new Point(9, 0)), block.Outline);
        Assert.Equal((new Divisions(4, 2, 3, 0.5), ElementShape.Quad9), (block.Divisions, block.Element));
        Assert.Equal([new Vertex(0, -2), new Vertex(9, -2)], Full.Lines[0].Vertices);
        Assert.Equal([new Vertex(9, 0), arc], Full.Lines[1].Vertices);
        Assert.Equal([("base", null), ("rim", 0.2)], Full.Lines.Select(line => (line.Name, line.Size)));
    }

    [Fact]
    public void Materials_are_read()
    {
        Material clay = Full.Materials[0];
        Assert.Same(MaterialCatalog.Named("mohr-coulomb"), clay.Model);
        Assert.Equal(new Dictionary<string, ParameterValue> { ["E"] = new DepthGradient(1e4, 9, 500), ["nu"] = 0.3, ["c"] = 5, ["phi"] = 25 }, clay.Parameters);
        Assert.Equal<Quantity>([18, 20, 0.6, 1e-7], [clay.UnitWeight, clay.SaturatedWeight, clay.K0, clay.Permeability]);
        Assert.Equal<ParameterValue>([12, 25], [Full.Materials[1].Parameters["c"], Full.Materials[1].Parameters["phi"]]);
    }

    [Fact]
    public void Stages_are_read()
    {
        var start = Assert.IsType<FieldStressStage>(Full.Stages[0]);
        Assert.Equal<Quantity>([-1, new DepthGradient(0, 9, -20), 0, 4], [start.XX, start.YY, start.ZZ, start.XY]);
        Assert.Equal("stage 2", Assert.IsType<K0Stage>(Full.Stages[1]).Name);
        var dig = Assert.IsType<StaticStage>(Full.Stages[2]);
        Assert.Equal(("ground", "block", 0.4, "Löß"), (dig.Activate.Single(), dig.Deactivate.Single(), dig.Release["block"], dig.Materials["ground"]));
        Assert.Equal((2, 9), (dig.Water.Level.Single().Y, dig.Water.UnitWeight));
        Assert.Equal([new PressureLoad("rim", 10), new TractionLoad("rim", 1, 2), new PointLoad(new Point(3, 4), 5, 6), null], dig.Loads.Values);
        Assert.Equal([new("base", new Movement(Y: -0.1)), new("rim", new Movement(1, 2))], dig.Displacements.ToArray());
        Assert.Equal((new Acceleration(0.1, -0.05), true, 7), (dig.PseudoStatic, dig.ResetDisplacements, dig.Steps));
        Assert.Equal(["block"], Assert.IsType<StrengthReductionStage>(Full.Stages[3]).Exclude);
        Assert.Empty(Full.Stages[3].Water.Level);
        Assert.IsType<LimitLoadStage>(Full.Stages[4]);
    }

    [Theory]
    [InlineData("")]
    [InlineData("title: null\nmesh: {size: null}\nsupports: null\nwater: ~\nlines:\nprobes: []\nsolver: {}")]
    public void Absent_keys_leave_the_defaults_of_the_library(string text)
    {
        var expected = new Model
        {
            Regions = [new Region("ground", "clay", new Rectangle(new Point(0, 0), new Point(1, 1)))],
            Materials = [new Material("clay", MaterialCatalog.Named("elastic"), new Dictionary<string, ParameterValue> { ["E"] = 1e5, ["nu"] = 0.3 })],
            Stages = [new StaticStage("gravity")],
        };
        Assert.Equal(Samples.Describe(expected), Samples.Describe(Samples.Read(text)));
    }

    [Fact]
    public void Short_forms_are_read()
    {
        Model model = Samples.Read("supports: {}\nsolver: CSparse\nwater: {unit_weight: 10}");
        Assert.Empty(model.Supports);
        Assert.Empty(model.Water.Level);
        Assert.Equal("csparse", model.Solver.Name);
    }

    [Fact]
    public void One_release_fraction_goes_to_the_regions_dug_or_else_to_those_still_held()
    {
        Model model = Samples.Read("""
            stages:
              - {deactivate: [a, b, c], release: 0.3}
              - {deactivate: d, release: {d: 0.1, a: 1}}
              - {type: strength-reduction, release: 1}
              - {activate: b}
              - {release: 0.8}
            """);
        Assert.Equal([new("a", 0.3), new("b", 0.3), new("c", 0.3)], model.Stages[0].Release.ToArray());
        Assert.Equal([new("c", 0.8), new("d", 0.8)], model.Stages[4].Release.ToArray());
    }

    [Fact]
    public void An_extra_model_brings_its_own_keys_choices_and_tables()
    {
        string text = Samples.With("materials: {a: {model: Custom, Mu: 1, mu: 2, FLOW: Isochoric, curve: [[0, 10], [0.1, 20]]}}");
        var parameters = ModelFile.Parse(text, extraModels: [Custom]).Model.Materials[0].Parameters;
        Assert.Equal<ParameterValue>([1, 2, "isochoric"], [parameters["Mu"], parameters["mu"], parameters["flow"]]);
        Assert.Equal("[[0, 10], [0.1, 20]]", Samples.Describe(((Table)parameters["curve"]).Rows));
    }

    [Theory]
    [InlineData("MU: 1", "could be Mu or mu")]
    [InlineData("flow: asociated", "Did you mean 'associated'?")]
    [InlineData("curve: [[0, 1, 2]]", "a row [strain, stress]")]
    public void A_wrong_parameter_of_an_extra_model_is_refused(string parameter, string message)
    {
        string text = Samples.With($"materials: {{a: {{model: custom, {parameter}}}}}");
        Assert.Contains(message, Assert.Throws<ModelException>(() => ModelFile.Parse(text, extraModels: [Custom])).Message);
    }

    [Theory]
    [InlineData("stages.2.loads.wind", 44)]
    [InlineData("stages.2.loads.absent.line", 42)]
    [InlineData("stages.1", 35)]
    [InlineData("stages.9", 33)]
    [InlineData("regions.ground.holes.1.rectangle", 11)]
    [InlineData("materials.clay.k0", 25)]
    [InlineData("materials.clay.psi", 17)]
    [InlineData("materials.Löß.c", 28)]
    [InlineData("materials.Löß.phi", 22)]
    [InlineData("absent", 1)]
    public void A_problem_is_located_at_its_key_or_the_nearest_ancestor(string path, int line)
    {
        ModelFile file = ModelFile.Parse(Samples.Full, "full.yaml");
        var problem = new ModelProblem(path.Split('.'), "Cause.", "Remedy.");
        Assert.Equal(problem with { File = "full.yaml", Line = line }, file.Locate(problem));
        Assert.Equal(problem with { File = "a.msh" }, file.Locate(problem with { File = "a.msh" }));
    }

    [Fact]
    public void The_examples_of_the_manual_are_read()
    {
        MatchCollection examples = YamlBlock().Matches(File.ReadAllText(Path.Combine(TestPaths.Repository, "docs", "model-file.md")));
        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.NotEmpty(Samples.Read(example.Groups[1].Value).Stages));
    }

    [GeneratedRegex("```yaml(.*?)```", RegexOptions.Singleline)]
    private static partial Regex YamlBlock();
}
