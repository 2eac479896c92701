using System.Text.Json.Nodes;
using GeoFem.IO;

namespace GeoFem.Cli;

public sealed class RunCommandTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    private JsonNode Summary => JsonNode.Parse(File.ReadAllText(scratch["out/summary.json"]));

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData]
    [InlineData("--simd", "scalar", "--iteration", "newton")]
    [InlineData("--solver", "csparse", "--ordering", "amd")]
    public void A_run_writes_its_results_and_a_closing_table(params string[] options)
    {
        Outcome outcome = Outcome.Of(Arguments(Outcome.Column, ["--threads", "2", .. options])).Expect(0);

        Assert.Equal(["probes.csv", "reactions.csv", "results.pvd", "stage-01.vtu", "stage-02.vtu", "summary.json"], scratch.List("out"));
        Assert.Equal(("completed", 2), ((string)Summary["status"], (int)Summary["threads"]));
        Assert.Equal(options.Contains("csparse") ? "csparse" : "multifrontal", (string)Summary["solver"]);
        Assert.Equal(-1.0 / 6, (double)Summary["stages"][1]["probes"]["top"]["uy"], 1e-9);
        Assert.Matches(@"\[red\]load +static +converged +\d+ +0\.1667 ", outcome.Output);
        Assert.Contains($"Results are in {scratch["out"]}", outcome.Output);
        Assert.DoesNotContain('\e', outcome.Output);
    }

    [Fact]
    public void On_a_terminal_a_name_is_not_taken_as_markup() =>
        Assert.Contains("[red]load", Outcome.Of(terminal => App.Run(Arguments(Outcome.Column), terminal, default), interactive: true).Expect(0).Output);

    [Fact]
    public void A_collapse_exits_1_and_keeps_the_earlier_stage()
    {
        string model = Outcome.Column.Replace("model: elastic", "model: von-mises, yield_stress: 50").Replace("unit_weight: 20", "unit_weight: 1")
            + "\n  - {name: never}\nsupports: {bottom: [x, y]}";

        Outcome outcome = Outcome.Of(Arguments(model)).Expect(1);

        Assert.Equal("failed", (string)Summary["status"]);
        Assert.Equal(["converged", "collapsed"], Summary["stages"].AsArray().Select(stage => (string)stage["status"]));
        Assert.Contains((string)Summary["stages"][1]["message"], outcome.Output);
        Assert.Contains("1 stage not run", outcome.Output);
    }

    [Fact]
    public void An_interrupt_exits_130_and_keeps_the_finished_stage()
    {
        using var cancel = new CancellationTokenSource();
        using var output = new CancellingWriter("Stage 2/2", cancel);

        Outcome.Of(terminal => App.Run(Arguments(Outcome.Column), terminal with { Output = output }, cancel.Token)).Expect(130);

        Assert.Equal(("failed", 1), ((string)Summary["status"], Summary["stages"].AsArray().Count));
        Assert.Contains("1 finished stage", output.ToString());
    }

    [Fact]
    public void A_profile_prints_the_phases_and_writes_a_trace()
    {
        string output = Outcome.Of(Arguments(Outcome.Column, "--profile")).Expect(0).Output;

        Assert.Matches(@"\nfactor +[\d.]+ +[\d.]+% +[1-9].*flop/s", output);
        Assert.Contains("Peak memory", output);
        JsonArray events = JsonNode.Parse(File.ReadAllText(scratch["out/trace.json"]))["traceEvents"].AsArray();
        Assert.Contains(events, span => (string)span["name"] == "Factor" && (string)span["ph"] == "X" && (double)span["dur"] > 0);
    }

    [Theory]
    [InlineData("top: [1, 0]", "top: [9, 9]", 6)]
    [InlineData("nu: 0.25", "nu: 0.7", 5)]
    [InlineData("mesh:", "mseh:", 1)]
    [InlineData("line: top", "line: tpo", 9)]
    public void A_bad_model_is_refused_by_line_and_leaves_earlier_results_alone(string right, string wrong, int line)
    {
        Outcome.Of(Arguments(Outcome.Column)).Expect(0);
        string[] files = scratch.List("out"), run = Arguments(Outcome.Column.Replace(right, wrong));

        Outcome.Of(run).ExpectRefusal($"{scratch["m.yaml"]}:{line}: ");
        Outcome.Of("check", scratch["m.yaml"]).ExpectRefusal($"{scratch["m.yaml"]}:{line}: ");

        Assert.Equal(files, scratch.List("out"));
        Assert.Equal("completed", (string)Summary["status"]);
    }

    [Theory]
    [InlineData("--solver", "magic")]
    [InlineData("--ordering", "magic")]
    [InlineData("--preconditioner", "magic")]
    [InlineData("--iteration", "magic")]
    public void A_setting_that_cannot_be_honoured_is_blamed_on_the_arguments(string option, string value)
    {
        Outcome outcome = Outcome.Of(Arguments(Outcome.Column, option, value));

        outcome.ExpectRefusal($"'{value}'");
        Assert.StartsWith("geofem: ", outcome.Error);
        Assert.Equal(["m.yaml"], scratch.List());
    }

    [Fact]
    public void A_folder_that_cannot_be_written_is_found_before_the_first_stage()
    {
        scratch.Add("out", "a file");

        Outcome.Of(Arguments(Outcome.Column)).ExpectRefusal("The folder cannot be created");
    }

    [Fact]
    public void Check_counts_and_writes_nothing()
    {
        Assert.Contains("is valid: 2 stages, 10 elements, 45 nodes, 60 unknowns", Outcome.Of("check", scratch.Add("m.yaml", Outcome.Column)).Expect(0).Output);
        Assert.Equal(["m.yaml"], scratch.List());
    }

    private string[] Arguments(string model, params string[] options) => ["run", scratch.Add("m.yaml", model), "--out", scratch["out"], .. options];

    private sealed class CancellingWriter(string cue, CancellationTokenSource cancel) : StringWriter
    {
        public override void WriteLine(string value)
        {
            base.WriteLine(value);
            if (value.StartsWith(cue, StringComparison.Ordinal))
            {
                cancel.Cancel();
            }
        }
    }
}
