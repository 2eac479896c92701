using System.Text.Json.Nodes;
using GeoFem.IO;
using GeoFem.Materials;

namespace GeoFem.Cli;

public sealed class UserLawsTests : IDisposable
{
    private static readonly string Example = typeof(CustomLaw.HardeningClay).Assembly.Location, Faulty = typeof(FaultyLaw).Assembly.Location;

    private readonly ScratchFolder folder = new();

    [Fact]
    public void The_example_hardens_in_the_laboratory()
    {
        JsonNode end = Outcome.Of("lab", ExampleFile("triaxial.yaml"), "--laws", Example, "--json").Expect(0).Json["stages"][0]["final"];
        Assert.Equal(60 + (900 * (0.05 - (60 / 9000.0))), (double)end["q"], 1e-6);
    }

    [Fact]
    public void The_example_gives_Prandtls_factor_of_safety()
    {
        Outcome.Of("run", "--laws", Example, ExampleFile("footing.yaml"), "--out", folder.Root, "--threads", "1").Expect(0);
        double expected = (2 + Math.PI) * 60 / Math.Sqrt(3) / 100;
        Assert.Equal(expected, (double)JsonNode.Parse(File.ReadAllText(folder["summary.json"]))["stages"][2]["factor_of_safety"], 0.02 * expected);
    }

    [Theory]
    [InlineData("check")]
    [InlineData("mesh")]
    [InlineData("bench")]
    public void A_model_with_the_law_is_read_only_with_the_option(string command)
    {
        Outcome.Of(command, ExampleFile("footing.yaml")).ExpectRefusal("'hardening-clay' is not a known material model.");
        Outcome.Of(command, ExampleFile("footing.yaml"), "--laws", Example).Expect(0);
    }

    [Fact]
    public void Models_of_several_assemblies_are_listed() => Assert.Equal(
        ["hardening-clay", "faulty"], Outcome.Of("models", "--json", "--laws", Example, "--laws", Faulty).Expect(0).Json.AsArray().Select(model => (string)model["name"]).TakeLast(2));

    [Fact]
    public void A_model_has_a_table_for_the_manual() => Assert.Matches(
        @"(?s)^### Every material.*`unit_weight`.*### hardening-clay.*\| `H` \| stress \| at least 0 \| 0 \|", Outcome.Of("models", "hardening-clay", "--markdown", "--laws", Example).Expect(0).Output);

    [Fact]
    public void A_missing_or_wrong_assembly_is_refused()
    {
        Outcome.Of("models", "--laws", folder["absent.dll"]).ExpectRefusal("absent.dll: The file does not exist.");
        Outcome.Of("models", "--laws", folder.Root).ExpectRefusal("This is a folder");
        Outcome.Of("models", "--laws", "").ExpectRefusal("--laws is empty");
        Outcome.Of("models", "--laws", folder.Add("text.dll", "text")).ExpectRefusal("not a .NET assembly");
        Outcome.Of("models", "--laws", typeof(System.CommandLine.Command).Assembly.Location).ExpectRefusal("has no material model");
    }

    [Fact]
    public void A_name_that_is_taken_is_refused()
    {
        static string Refusal(string name, params Parameter[] parameters) =>
            Assert.Throws<LawException>(() => UserLaws.Check(new(name, "", "", parameters, _ => null), "my.dll", [CustomLaw.HardeningClay.Model])).Message;

        Assert.Contains("taken by a built-in model", Refusal("Elastic"));
        Assert.Contains("taken by another of your models", Refusal("hardening-clay"));
        Assert.Contains("'k0' of the mine model", Refusal("mine", new Parameter("k0", "-", "")));
        Assert.Contains("Declare the parameters above", Refusal("mine", [null]));
    }

    [Theory]
    [InlineData("Prepare", 2, "The faulty model failed in Prepare: InvalidOperationException: On purpose.")]
    [InlineData("Update", 2, "The faulty model failed in Update: InvalidOperationException: On purpose.")]
    [InlineData("NaN", 1, "not-converged")]
    public void A_law_that_throws_or_gives_NaN_is_reported(string fault, int code, string message)
    {
        string material = $"{{model: faulty, fault: {fault}}}";
        string model = folder.Add("model.yaml", Outcome.Column.Replace("model: elastic, E: 10000, nu: 0.25", material[1..^1]));
        string test = folder.Add("test.yaml", $"materials: {{a: {material}}}\ntests: {{b: {{type: isotropic, pressure: 5}}}}");
        foreach ((string command, string file) in new[] { ("run", model), ("lab", test) })
        {
            Outcome outcome = Outcome.Of(command, file, "--laws", Faulty, "--out", folder[command]).Expect(code);
            Assert.Contains(message, outcome.Error + outcome.Output);
        }
    }

    public void Dispose() => folder.Dispose();

    private static string ExampleFile(string name) => Path.Join(TestPaths.Repository, "examples", "custom-law", name);
}

/// <summary>Found when this assembly is given to --laws.</summary>
public sealed class FaultyLaw(string fault) : StressLaw
{
    private static readonly Parameter Fault = new("fault", "-", "what goes wrong") { Choices = ["Prepare", "Update", "NaN"] };

    public static MaterialModel Model { get; } = new("faulty", "Goes wrong.", "None", [Fault], settings => new FaultyLaw(settings.ChoiceOf(Fault)));

    public override int ConstantCount => 1;

    public override void Prepare(PointParameters parameters, double strengthFactor, Span<double> constants) => constants[0] = Survive(nameof(Prepare));

    public override Stiffness ElasticStiffness(ReadOnlySpan<double> constants, Voigt stress, ReadOnlySpan<double> state) => Stiffness.Isotropic(1e4, 1e4);

    public override StressStatus Update(ref StressPoint point)
    {
        point.Stress = Survive(nameof(Update)) * double.NaN * Voigt.Identity;
        return StressStatus.Elastic;
    }

    private double Survive(string call) => call == fault ? throw new InvalidOperationException("On purpose.") : 1;
}
