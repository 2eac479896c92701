using System.Text.Json.Nodes;
using GeoFem.IO;

namespace GeoFem.Cli;

public sealed class VerifyCommandTests
{
    private static readonly VerificationCase Case = new("core", "beam", "");

    private static readonly Comparison[] Rows =
    [
        new(Case, new Expectation("load.max_displacement", "A | B (1900)", 2, 0.1), 2.05, null),
        new(Case, new Expectation("load.load_factor", "C", 3, 0.1), null, "The summary has no such value."),
    ];

    [Fact]
    public void A_topic_is_run_and_reported_as_JSON()
    {
        JsonArray rows = Outcome.Of("verify", "core", "--json").Expect(0).Json.AsArray();

        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            Assert.Equal(["name", "topic", "source", "reference", "computed", "tolerance", "passed"], row.AsObject().Select(entry => entry.Key));
            Assert.Equal(("core", true), ((string)row["topic"], (bool)row["passed"]));
            Assert.Equal((double)row["reference"], (double)row["computed"], (double)row["tolerance"]);
        });
    }

    [Fact]
    public void A_failure_exits_1_with_its_reason()
    {
        Outcome outcome = Outcome.Of(terminal => VerifyCommand.Report(terminal, Rows, json: false, markdown: false)).Expect(1);

        Assert.Matches(@"(?s)2 +2\.05 +0\.1 +pass.*3 +- +0\.1 +FAIL.*1 of 2 checks passed", outcome.Output);
        Assert.StartsWith("verification/core/beam.yaml: The summary has no such value.", outcome.Error);
    }

    [Fact]
    public void Markdown_keeps_its_columns() => Assert.Contains(
        @"| core | beam: load.max_displacement | 2 | 2.05 | 0.1 | pass | A \| B (1900) |",
        Outcome.Of(terminal => VerifyCommand.Report(terminal, Rows[..1], json: false, markdown: true)).Expect(0).Output);
}
