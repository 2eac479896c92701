using System.Text.RegularExpressions;
using GeoFem.Engine;
using GeoFem.IO;
using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Cli;

public sealed partial class ManualTests
{
    [Fact]
    public void The_library_example_runs_and_agrees_with_the_model_in_the_readme()
    {
        using var scratch = new ScratchFolder();
        (string folder, IProgress<RunProgress> progress, CancellationToken cancel) = (scratch.Root, new Progress<RunProgress>(), default);

        var clay = new Dictionary<string, ParameterValue> { ["E"] = 1e5, ["nu"] = 0.3, ["c"] = 10, ["phi"] = 20 };
        var model = new Model
        {
            Mesh = new() { Size = 1 },
            Regions = [new Region("slope", "clay", new Polygon([new(0, 0), new(32, 0), new(12, 10), new(0, 10)]))],
            Materials = [new Material("clay", MaterialCatalog.Named("mohr-coulomb"), clay) { UnitWeight = 20 }],
            Stages = [new StaticStage("gravity"), new StrengthReductionStage("safety")],
        };
        var options = new RunOptions { Threads = 2, Progress = progress, StageFinished = new ResultFolder(folder, model).Write };
        RunResult result = Simulation.Run(model, options, cancel);
        double? factor = result["safety"].FactorOfSafety;

        string source = Read("tests", "GeoFem.Cli.Tests", "ManualTests.cs");
        Assert.All(FirstBlock(Read("docs", "library.md"), "csharp").Split('\n'), line => Assert.Contains(line, source, StringComparison.Ordinal));
        Assert.InRange(factor.Value, 1.34, 1.41);
        Assert.Equal(factor, Simulation.Run(ModelFile.Parse(FirstBlock(Read("README.md"), "yaml")).Model)["safety"].FactorOfSafety);
        Assert.True(File.Exists(Path.Join(folder, "summary.json")));
    }

    [Theory]
    [InlineData("materials.md", "models")]
    [InlineData("members.md", "members")]
    public void The_generated_tables_are_up_to_date(string page, string command) =>
        Assert.EndsWith(Outcome.Of(command, "--markdown").Expect(0).Output.ReplaceLineEndings("\n").Trim(), Read("docs", page).Trim(), StringComparison.Ordinal);

    [Fact]
    public void Every_link_in_the_manual_leads_to_a_file()
    {
        string[] pages = [Path.Join(TestPaths.Repository, "README.md"), .. Directory.GetFiles(Path.Join(TestPaths.Repository, "docs"), "*.md", SearchOption.AllDirectories)];
        string[] targets = [.. pages.SelectMany(page => LocalLink().Matches(File.ReadAllText(page)).Select(link => Path.Join(Path.GetDirectoryName(page), link.Groups[1].Value)))];

        Assert.NotEmpty(targets);
        Assert.All(targets, target => Assert.True(Path.Exists(target), target));
    }

    private static string Read(params string[] parts) => File.ReadAllText(Path.Join([TestPaths.Repository, .. parts])).ReplaceLineEndings("\n");

    private static string FirstBlock(string page, string language) => page.Split($"```{language}\n")[1].Split("```")[0];

    [GeneratedRegex(@"\]\(([\w./-]+)(#[\w-]+)?\)")]
    private static partial Regex LocalLink();
}
