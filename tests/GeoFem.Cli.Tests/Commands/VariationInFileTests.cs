using System.Text.Json.Nodes;
using GeoFem.IO;

namespace GeoFem.Cli;

/// <summary>Profiles and maps from the model file to the answer. The unit weight is 16 at the top and 20 at 10 m depth.</summary>
public sealed class VariationInFileTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    [Theory]
    [InlineData("{value: 15, at_y: 0, per_depth: 0.4, at_x: -1, per_x: 0.5}", "")]
    [InlineData("{profile: [[0, 16], [-10, 20]]}", "")]
    [InlineData("{profile: [[5, 16], [15, 20]], at_y: 5}", "")]
    [InlineData("{grid: {x: [0, 2], y: [0, -10], values: [[15, 17], [19, 21]]}}", "")]
    [InlineData("{map: [[0, 0, 16], [2, 0, 16], [0, -10, 20], [2, -10, 20], [0.5, -5, 18]]}", "")]
    [InlineData("{profile: data.csv}", "0,16\n-10,20")]
    [InlineData("{profile: data.csv}", "y,weight\nm,kN/m3\n0,16\n-10,20")]
    [InlineData("{profile: data.csv}", "  0   16\n-10   20\n")]
    [InlineData("{profile: data.csv, at_y: 0, column: weight}", "\uFEFFBorehole A\r\n\r\nDepth (m);su;Weight [kN/m3];note\r\n0;5;16,0;fill\r\n;;\r\n10;9;20,0\r\n")]
    [InlineData("{map: data.csv}", "# survey\nweight\ty\tx\n16\t0\t0\n16\t0\t2\n\"20\"\t-10\t0\n20\t-10\t2\n")]
    public void The_overburden_follows_the_weight(string weight, string table)
    {
        // Weight that varies sideways rightly gives a warning about the stage, but the data must give none.
        Assert.DoesNotContain("materials.soil", Run(weight, table).Expect(0).Error, StringComparison.Ordinal);
        Assert.Equal(-85, (double)Summary["stages"][0]["probes"]["inside"]["syy"], 0.01);
    }

    [Theory]
    [InlineData("{profile: [[0, 16], [-10, 20], [-5, 18]]}", "", "model.yaml:5: materials.soil.unit_weight.profile.2: This level is out of order.")]
    [InlineData("{profile: [[0, 16]]}", "", "not more than one level")]
    [InlineData("{profile: [[0, 16], [-10, -20]]}", "", "is impossible")]
    [InlineData("{profile: [[0, 16], [-10, 20]], per_x: 1}", "", "'per_x' has no effect in a profile.")]
    [InlineData("{value: 16, per_x: 1}", "", "'at_x' is missing.")]
    [InlineData("{grid: {x: [0, 0, 1], y: [0, 1], values: []}}", "", "grid.x.1: This x is given 2 times.")]
    [InlineData("{grid: {x: [0, 1], y: [0, 1], values: [[1, 2], [1]]}}", "", "2 values, one for each x")]
    [InlineData("{map: absent.csv}", "", "absent.csv' does not exist.")]
    [InlineData("{map: data.csv}", "", "holds no rows of numbers")]
    [InlineData("{map: data.csv}", "x,y,v\n0,0,1\n\n1,0,2\n0,0,3\n", "data.csv:5: materials.soil.unit_weight.map: This point is given twice")]
    [InlineData("{profile: data.csv}", "depth,v\n0,16\n10,20\n", "data.csv:1: materials.soil.unit_weight.profile: There is no column 'y'")]
    [InlineData("{profile: data.csv}", "y,a,b\n0,16,1\n10,20,1\n", "Name it with 'column'")]
    [InlineData("{profile: data.csv}", "O,16\n-5,18\n-10,20\n", "data.csv:1: materials.soil.unit_weight.profile: Column 1: 'O' is not a number.")]
    [InlineData("{profile: data.csv}", "y,v\n0,16\n#N/A,18\n-10,20\n", "data.csv:3: materials.soil.unit_weight.profile: Column 'y': '#N/A' is not a number.")]
    [InlineData("{profile: data.csv}", "y,v\n0,16,5\n-10,20\n", "data.csv:2: materials.soil.unit_weight.profile: The row has 3 cells")]
    [InlineData("{profile: data.csv}", "y;v\n0;16,500\n-10;20\n", "decimal comma or a thousands separator")]
    public void Wrong_data_are_refused_at_their_line(string weight, string table, string reason) => Run(weight, table).ExpectRefusal(reason);

    [Fact]
    public void Data_that_miss_the_ground_get_a_warning() =>
        Assert.Contains("lies outside the data for unit_weight", Run("{profile: [[0, 16], [10, 20]]}", "").Expect(0).Error);

    [Fact]
    public void Warnings_of_the_reader_are_printed_and_kept()
    {
        File.WriteAllBytes(folder["old.csv"], [.. "y,b"u8, 0xE9, .. "ton\n0,16\n-10,20"u8]);
        Assert.Contains("old.csv:1: warning: The file is not UTF-8", Run("{profile: old.csv}", "").Expect(0).Error);
        Assert.Contains("not UTF-8", Assert.Single(Summary["warnings"].AsArray()).ToJsonString());
        Outcome check = Outcome.Of("check", folder["model.yaml"]).Expect(0);
        Assert.Contains("not UTF-8", check.Error);
        Assert.Contains("1 warning.", check.Output);
    }

    public void Dispose() => folder.Dispose();

    private JsonNode Summary => JsonNode.Parse(File.ReadAllText(folder["out/summary.json"]));

    private Outcome Run(string weight, string table)
    {
        folder.Add("data.csv", table);
        string model = $$"""
            mesh: {element: quad8}
            regions:
              column: {rectangle: [[0, -10], [2, 0]], material: soil, divisions: [3, 25]}
            materials:
              soil: {model: elastic, E: 10000, nu: 0.25, unit_weight: {{weight}} }
            probes: {inside: [1, -5]}
            stages: [{name: rest, type: k0}]
            """;
        return Outcome.Of("run", folder.Add("model.yaml", model), "--out", folder["out"], "--threads", "1");
    }
}
