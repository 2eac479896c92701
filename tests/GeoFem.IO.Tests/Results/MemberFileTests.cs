using System.Text.Json.Nodes;
using System.Xml.Linq;
using GeoFem.Engine;

namespace GeoFem.IO;

public sealed class MemberFileTests : IDisposable
{
    // A cantilever 4 long with no ground; a force P at its tip gives a moment of 4 P at its root, and moves the tip by P (64 / 3 EI + 4 / GA).
    private const string Cantilever = """
        lines: {arm: {points: [[0, 0], [4, 0]], size: 2}, root: [[0, 0]]}
        members: {"=../arm": {type: beam, line: arm, EA: 1e6, EI: 1e4, GA: 1e5}}
        supports: {root: [x, y, rotation]}
        stages:
          - {name: down, loads: {tip: {at: [4, 0], force: [0, -10]}}}
          - name: cases
            type: load-cases
            loads: {lift: {at: [4, 0], force: [0, 10]}}
            cases: {../level: {loads: lift}, up: {loads: {lift: 3}}}
        """;

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_summary_has_extremes_and_envelopes()
    {
        Run(Cantilever);

        JsonNode summary = JsonNode.Parse(File.ReadAllText(scratch["summary.json"])), sag = summary["stages"][0]["members"]["=../arm"]["uy"], envelope = summary["envelopes"]["=../arm"]["uy"];
        Assert.Equal((0, 0, 4), ((double)sag["start"], (double)sag["max"], (double)sag["min_at"]["x"]));
        Assert.Equal(-((640 / 3e4) + (40 / 1e5)), (double)sag["end"], 1e-9);
        Assert.Equal((1280 / 3e4) + (80 / 1e5), (double)envelope["max"], 1e-9);
        Assert.Equal(("down", "cases/up"), ((string)envelope["min_at"]["stage"], (string)envelope["max_at"]["stage"]));
        Assert.Equal("members-02-02.vtu", (string)summary["stages"][1]["cases"]["up"]["members_file"]);
    }

    [Fact]
    public void The_tables_and_the_grids_hold_every_station()
    {
        MemberResult arm = Run(Cantilever).Stages[0].Members["=../arm"];

        string[][] stations = Rows("members.csv"), envelope = Rows("envelopes.csv");
        Assert.Equal(["stage", "down", "cases/../level", "cases/up"], stations.Select(row => row[0]).Distinct());
        Assert.Equal((1 + (3 * arm.Stations.Count), 1 + arm.Stations.Count, "'=../arm"), (stations.Length, envelope.Length, envelope[1][0]));
        Assert.Equal(120, Cell("M.max") - Cell("M.min"), 1e-6);
        foreach (string file in (string[])["stage-01.vtu", "members-01.vtu"])
        {
            var grid = new VtuDecoder(File.ReadAllBytes(scratch[file]));
            Assert.Equal(arm["M"].Select(moment => (double)(float)moment), grid.Values("M"));
            Assert.Equal(Enumerable.Repeat(3.0, arm.Stations.DistinctBy(station => station.At).Count() - 1), grid.Values("types"));
        }

        Assert.Equal(
            ["1 0 stage-01.vtu", "1 1 members-01.vtu", "2 0 stage-02-01.vtu", "2 1 members-02-01.vtu", "2.5 0 stage-02-02.vtu", "2.5 1 members-02-02.vtu"],
            XDocument.Load(scratch["results.pvd"]).Descendants("DataSet").Select(set => string.Join(' ', set.Attributes().Select(attribute => attribute.Value))));

        double Cell(string column) => double.Parse(envelope[1][Array.IndexOf(envelope[0], column)], System.Globalization.CultureInfo.InvariantCulture);
    }

    [Fact]
    public void A_later_run_clears_only_what_an_earlier_one_wrote()
    {
        Run(Cantilever);
        scratch.Add("envelopes.csv", "my own table, which is longer than a heading");
        File.Copy(scratch["members-01.vtu"], scratch["members-01-kept.vtu"]);

        new ResultFolder(scratch.Root, new Model { Regions = [], Materials = [], Stages = [] }).Begin();

        Assert.Equal(["envelopes.csv", "members-01-kept.vtu", "probes.csv", "reactions.csv", "results.pvd", "summary.json"], scratch.List());
    }

    private string[][] Rows(string file) => Array.ConvertAll(File.ReadAllLines(scratch[file]), line => line.Split(','));

    private RunResult Run(string text)
    {
        Model model = ModelFile.Parse(text).Model;
        return Simulation.Run(model, new RunOptions { Threads = 1, StageFinished = new ResultFolder(scratch.Root, model).Write }, TestContext.Current.CancellationToken);
    }
}
