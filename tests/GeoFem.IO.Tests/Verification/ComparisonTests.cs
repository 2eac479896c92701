using System.Text.Json;
using GeoFem.Engine;

namespace GeoFem.IO;

public sealed class ComparisonTests
{
    private const string Staged = """
        {"stages": [
          {"name": "dig", "status": "converged", "probes": {"p.1": {"ux": -2.0, "head": null}}, "frequencies": [3, 5]},
          {"name": "dig.2", "status": "collapsed", "completed": 0.75}]}
        """;

    [Theory]
    [InlineData("dig.probes.p.1.ux = -2.1 +- 0.11", -2.0, true)]
    [InlineData("dig.probes.p.1.ux = -2.1 +- 0.09", -2.0, false)]
    [InlineData("dig.probes.p.1.ux=-2.1+-5%", -2.0, true)]
    [InlineData("dig.probes.p.1.ux = -2.1 +- 4 %", -2.0, false)]
    [InlineData("dig.frequencies.1 = 5e+0 +- 0", 5.0, true)]
    [InlineData("dig.frequencies.2 = 5 +- 1", null, false)]
    [InlineData("dig.probes.p.1.head = 0 +- 1", null, false)]
    [InlineData("absent.iterations = 0 +- 1", null, false)]
    [InlineData("dig.2.status = collapsed", 1.0, true)]
    [InlineData("dig.2.status = not-converged", 0.0, false)]
    [InlineData("dig.2.completed = 0.75 +- 0.1", 0.75, false)]
    [InlineData("dig.2.completed = 0.75 +- 0.1\n# verify dig.2.status = collapsed", 0.75, true)]
    public void A_check_passes_only_on_a_value_in_tolerance_from_a_stage_that_ended_as_expected(string check, double? computed, bool passed)
    {
        Comparison row = Compare($"# source: A (1900)\r\n# verify {check}\r\n", Staged)[0];

        Assert.Equal((computed, passed), (row.Computed, row.Passed));
    }

    [Fact]
    public void A_summary_without_stages_is_read_from_its_root_and_each_check_has_the_source_above_it()
    {
        IReadOnlyList<Comparison> rows = Compare("# source: A\n# verify peak.q = 200 +- 1%\n# source: B\n# verify peak.q = 1 +- 1", """{"peak": {"q": 201}}""");

        Assert.Equal([("A", 2.0, true), ("B", 1.0, false)], rows.Select(row => (row.Expected.Source, row.Expected.Tolerance, row.Passed)));
    }

    [Theory]
    [InlineData("# source: A\n# verify dig.x = 1", "one.yaml:2: ")]
    [InlineData("# source: A\n# verify dig.x = 1 +- -1", "one.yaml:2: ")]
    [InlineData("# source: A\n# verify dig.x = NaN +- 1", "one.yaml:2: ")]
    [InlineData("# source: A\n# verify dig.x 1 2", "one.yaml:2: ")]
    [InlineData("# source: A", "checks nothing")]
    [InlineData("# verify dig.x = 1 +- 1", "no source")]
    public void A_malformed_case_is_refused(string text, string message) =>
        Assert.Contains(message, Assert.Throws<ModelException>(() => Compare(text, Staged)).Message);

    [Fact]
    public void A_case_that_cannot_be_run_fails_with_the_reason()
    {
        var broken = new VerificationCase("core", "one", "# source: A\n# verify dig.iterations = 1 +- 1\ntitel: x\n");

        Comparison row = Assert.Single(new CaseRunner(null, 1).Verify(broken, default));

        Assert.False(row.Passed);
        Assert.Contains("titel", row.Fault);
    }

    private static IReadOnlyList<Comparison> Compare(string text, string summary)
    {
        using var document = JsonDocument.Parse(summary);
        return Comparison.Of(new VerificationCase("core", "one", text), document.RootElement);
    }
}
