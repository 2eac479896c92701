using System.Text.Json.Nodes;
using System.Xml.Linq;
using GeoFem.Engine;
using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.IO;

public sealed class ResultFolderTests : IDisposable
{
    private static readonly Model Model = new()
    {
        Title = "Bank \"A\", Malmö",
        Regions = [],
        Materials = [],
        Probes = new Dictionary<string, Point> { ["=crest"] = default, ["gone"] = default },
        Stages = [new StaticStage("../../first, wet"), new LimitLoadStage("second")],
    };

    private readonly ScratchFolder scratch = new();

    private JsonNode Written => JsonNode.Parse(File.ReadAllText(scratch["summary.json"]));

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_status_is_failed_until_every_stage_has_converged()
    {
        var folder = new ResultFolder(scratch.Root, Model) { Threads = 3 };
        folder.Begin();
        Assert.Equal(("failed", 0), ((string)Written["status"], Written["stages"].AsArray().Count));

        folder.Write(After(StageStatus.Converged), SampleFields.Of(2));
        Assert.Equal(("failed", 1), ((string)Written["status"], Written["stages"].AsArray().Count));

        folder.Write(After(StageStatus.Converged, StageStatus.Converged), SampleFields.Of(2));
        Assert.Equal(("completed", 3, Model.Title, "kN"), ((string)Written["status"], (int)Written["threads"], (string)Written["title"], (string)Written["units"]["force"]));
        Assert.Equal(["probes.csv", "reactions.csv", "results.pvd", "stage-01.vtu", "stage-02.vtu", "summary.json"], scratch.List());
        Assert.Equal(["stage-01.vtu", "stage-02.vtu"], XDocument.Load(scratch["results.pvd"]).Descendants("DataSet").Select(set => (string)set.Attribute("file")));
    }

    [Theory]
    [InlineData(StageStatus.Collapsed, "collapsed")]
    [InlineData(StageStatus.NotConverged, "not-converged")]
    public void The_summary_holds_a_failed_stage_and_those_before_it(StageStatus status, string word)
    {
        var folder = new ResultFolder(scratch.Root, Model) { Locate = problem => problem with { File = "m.yaml", Line = 7 } };

        folder.Write(After(StageStatus.Converged, status), SampleFields.Of(2));

        JsonNode summary = Written, stage = summary["stages"][1];
        Assert.Equal(("failed", "converged", word), ((string)summary["status"], (string)summary["stages"][0]["status"], (string)stage["status"]));
        Assert.Equal(("limit-load", 2.5, 11), ((string)stage["type"], (double)stage["load_factor"], (int)summary["unknowns"]));
        Assert.Equal("""{"ux":1,"uy":0,"sxx":3,"syy":4,"szz":5,"sxy":6,"pore_pressure":7,"head":null}""", stage["probes"]["=crest"].ToJsonString());
        Assert.Equal("""{"line 1":{"fx":-1,"fy":1E-20}}""", stage["reactions"].ToJsonString());
        Assert.False(stage.AsObject().ContainsKey("factor_of_safety"));
        Assert.Equal(7, (int)summary["warnings"][0]["line"]);
        Assert.Equal(["total", .. Enum.GetNames<Phase>().Select(name => name.ToLowerInvariant())], summary["seconds"].AsObject().Select(entry => entry.Key));
    }

    [Fact]
    public void Histories_have_a_row_for_each_step_and_empty_cells_for_what_is_absent()
    {
        new ResultFolder(scratch.Root, Model).Write(After(StageStatus.Converged, StageStatus.Converged), SampleFields.Of(2));

        Assert.Equal(
            [
                "stage,step,factor,iterations,max_displacement,line 0.fx,line 0.fy,line 1.fx,line 1.fy",
                "\"../../first, wet\",0,0,0,0.5,-1,1E-20,,",
                "\"../../first, wet\",1,1,4,0.5,-1,1E-20,,",
                "second,0,0,0,0.5,,,-1,1E-20",
                "second,1,1,4,0.5,,,-1,1E-20",
            ],
            File.ReadAllLines(scratch["reactions.csv"]));
        string[] probes = File.ReadAllLines(scratch["probes.csv"]);
        Assert.StartsWith("stage,step,factor,iterations,max_displacement,'=crest.ux,'=crest.uy,", probes[0]);
        Assert.Equal("second,1,1,4,0.5,1,0,3,4,5,6,7,,,,,,,,,", probes[^1]);
    }

    [Theory]
    [InlineData("toe", "toe")]
    [InlineData("a \"b\"", "\"a \"\"b\"\"\"")]
    [InlineData("a\nb", "\"a\nb\"")]
    [InlineData("a;=b", "\"a;=b\"")]
    [InlineData("-5 m", "'-5 m")]
    [InlineData(" @a", "' @a")]
    [InlineData("+1,2", "\"'+1,2\"")]
    public void Names_are_quoted_and_never_formulas(string name, string cell) => Assert.Equal(cell, Csv.Text(name));

    [Fact]
    public void Only_the_stage_files_of_an_earlier_run_are_removed_and_only_on_beginning()
    {
        new ResultFolder(scratch.Root, Model).Write(After(StageStatus.Converged, StageStatus.Converged), SampleFields.Of(2));
        File.Copy(scratch["stage-02.vtu"], scratch["stage-02-kept.vtu"]);
        File.Copy(scratch["stage-02.vtu"], scratch["stage-2.vtu"]);
        scratch.Add("stage-03.vtu", new string('x', 100));
        scratch.Add("stage-.vtu", "");
        string[] before = scratch.List();

        var folder = new ResultFolder(scratch.Root, Model);
        Assert.Equal(before, scratch.List());
        folder.Begin();

        Assert.Equal(before.Except(["stage-02.vtu"]), scratch.List());
        Assert.Equal("failed", (string)Written["status"]);
    }

    [Fact]
    public void A_file_in_the_folders_place_is_a_clear_error()
    {
        string path = scratch.Add("taken", "");

        Assert.StartsWith($"{path}: The folder cannot be created: a file has that name.", Assert.Throws<IOException>(new ResultFolder(path, Model).Begin).Message);
    }

    [Fact]
    public void A_write_that_fails_keeps_the_old_file_and_leaves_no_other()
    {
        string path = scratch.Add("summary.json", "old");

        var error = Assert.Throws<IOException>(() => AtomicFile.Write(path, stream =>
        {
            stream.Write("half"u8);
            throw new IOException("No space left on device : 'temporary'");
        }));

        Assert.StartsWith($"{path}: The file cannot be written: No space left on device. ", error.Message);
        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal(["summary.json"], scratch.List());
    }

    private static RunResult After(params StageStatus[] statuses)
    {
        StageResult Stage(StageStatus status, int index)
        {
            var end = new StepResult(
                1, 4, 0.5,
                new Dictionary<string, ProbeValues> { ["=crest"] = new(1, -0.0, new Voigt(3, 4, 5, 6), 7, double.NaN) },
                new Dictionary<string, Reaction> { [$"line {index}"] = new(-1, 1e-20) });
            return new StageResult(Model.Stages[index], status, end)
            {
                Unknowns = 10 + index,
                LoadFactor = index == 1 ? 2.5 : null,
                Steps = [end with { Factor = 0, Iterations = 0 }, end],
            };
        }

        bool completed = statuses is [StageStatus.Converged, StageStatus.Converged];
        return new RunResult([.. statuses.Select(Stage)], completed, [new ModelProblem(["mesh"], "It is coarse.", "Refine it.")], new Profile());
    }
}
