using System.Text.Json.Nodes;
using GeoFem.IO;

namespace GeoFem.Cli;

public sealed class BenchCommandTests : IDisposable
{
    private const string Banner = "%%MatrixMarket matrix coordinate real symmetric\n";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    // With no weight the load is zero, and only a substitute for it can leave a residual.
    [Theory]
    [InlineData("unit_weight: 20")]
    [InlineData("unit_weight: 0")]
    public void Every_solver_is_timed_on_every_thread_count(string weight)
    {
        string model = scratch.Add("m.yaml", Outcome.Column.Replace("unit_weight: 20", weight));

        JsonArray rows = Outcome.Of("bench", model, "--json", "--solvers", "multifrontal,csparse", "--threads", "1,2", "--csv", scratch["t.csv"]).Expect(0).Json.AsArray();

        Assert.Equal([("multifrontal", 1), ("multifrontal", 2), ("csparse", 1), ("csparse", 2)], rows.Select(row => ((string)row["solver"], (int)row["threads"])));
        Assert.All(rows, row =>
        {
            Assert.All(["analyse_s", "first_factor_s", "factor_s", "solve_s", "factor_nonzeros", "gflops"], key => Assert.True((double)row[key] > 0, key));
            Assert.InRange((double)row["residual"], double.Epsilon, 1e-11);
        });
        string[] csv = File.ReadAllLines(scratch["t.csv"]);
        Assert.Equal(rows[0].AsObject().Select(entry => entry.Key), csv[0].Split(','));
        Assert.Equal(rows.Select(row => string.Join(',', row.AsObject().Select(entry => entry.Value))), csv[1..]);
    }

    [Fact]
    public void The_exported_matrix_omits_held_unknowns_and_can_be_timed_in_turn()
    {
        Outcome.Of("bench", scratch.Add("m.yaml", Outcome.Column), "--export-matrix", scratch["K.mtx"], "--repeat", "1").Expect(0);

        string table = Outcome.Of("bench", scratch["K.mtx"]).Expect(0).Output;

        Assert.StartsWith($"{Banner}60 60 ", File.ReadAllText(scratch["K.mtx"]));
        Assert.Matches(@"(?s)60 unknowns.*\nmultifrontal .*\(1\.00x\).*\ncsparse ", table);
        Assert.DoesNotContain("pardiso", table);
    }

    [Fact]
    public void An_indefinite_matrix_with_a_positive_diagonal_is_timed() =>
        Assert.Contains("indefinite", Outcome.Of("bench", scratch.Add("K.mtx", $"{Banner}2 2 3\n1 1 1\n2 1 3\n2 2 1\n"), "--solvers", "csparse").Expect(0).Output);

    [Theory]
    [InlineData("2 2 3\n1 1 1\n2 1 1\n2 2 1\n", "singular")]
    [InlineData("2 2 2\n1 1 1\n3 1 1\n", "K.mtx:4: ")]
    public void A_bad_matrix_is_refused(string entries, string reason) =>
        Outcome.Of("bench", scratch.Add("K.mtx", Banner + entries), "--solvers", "csparse").ExpectRefusal(reason);
}
