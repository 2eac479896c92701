using System.Text.Json.Nodes;
using GeoFem.IO;

namespace GeoFem.Cli;

public sealed class MeshCommandTests : IDisposable
{
    // A 2 by 1 rectangle of two triangles, the second clockwise, and a node that nothing uses.
    private const string Rectangle = """
        *NODE
        1, 0, 0
        2, 2, 0
        3, 2, 1
        4, 0, 1
        5, 9, 9
        *ELEMENT, TYPE=CPE3, ELSET=clay
        1, 1, 2, 3
        2, 1, 4, 3
        """;

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_mesh_file_is_counted_as_it_stands()
    {
        string path = scratch.Add("a.inp", Rectangle);

        JsonNode mesh = Outcome.Of("mesh", path, "--json", "--out", scratch["a.vtu"]).Expect(0).Json;

        Assert.Equal((5, 4, 2, 1), ((int)mesh["nodes"], (int)mesh["used_nodes"], (int)mesh["element_types"]["tri3"], (int)mesh["turned"]));
        Assert.Equal((2.0, 2), ((double)mesh["corner_area"], (int)mesh["groups"]["clay"]));
        Assert.Equal(double.RadiansToDegrees(Math.Atan(0.5)), (double)mesh["quality"]["smallest_angle"], 1e-9);
        Assert.Contains("NumberOfPoints=\"4\" NumberOfCells=\"2\"", File.ReadAllText(scratch["a.vtu"]));
        Assert.Matches(@"(?s)nodes +5 \(4 in area elements\).*corner area +2\b.*clay +group +2", Outcome.Of("mesh", path).Expect(0).Output);
    }

    [Fact]
    public void A_model_is_meshed()
    {
        JsonNode mesh = Outcome.Of("mesh", scratch.Add("m.yaml", Outcome.Column), "--json").Expect(0).Json;

        Assert.Equal((45, 10), ((int)mesh["nodes"], (int)mesh["element_types"]["quad8"]));
        Assert.Equal(20, (double)mesh["corner_area"], 1e-12);
    }

    [Fact]
    public void A_damaged_mesh_is_refused_by_line() =>
        Outcome.Of("mesh", scratch.Add("a.inp", Rectangle.Replace("3, 2, 1\n", "3, two, 1\n"))).ExpectRefusal($"{scratch["a.inp"]}:4: ");
}
