using System.Diagnostics;
using System.Text.Json;
using System.Xml.Linq;
using GeoFem.Engine;
using GeoFem.Meshing;

namespace GeoFem.IO;

public sealed class VtuFileTests
{
    // 32,768 elements fill the blocks of an Int32 or Float32 cell array exactly.
    [Theory]
    [InlineData(6, 1)]
    [InlineData(6, 7)]
    [InlineData(0, 1)]
    [InlineData(1000, 3)]
    [InlineData(32_768, 1)]
    public void Active_elements_and_their_nodes_read_back(int elements, int oneIn)
    {
        StageFields fields = SampleFields.Of(elements, element => element % oneIn == 0);
        int[] active = fields.ActiveElements.ToArray();
        Point[] expected = [.. active.SelectMany(element => fields.Mesh.NodesOf(element).ToArray()).Select(node => fields.Mesh.Points[node])];

        var vtu = new VtuDecoder(Bytes(fields, 2));

        Point[] points = [.. vtu.Values("Points").Chunk(3).Select(xyz => new Point(xyz[0], xyz[1] + xyz[2]))];
        XElement piece = vtu.Root.Descendants("Piece").Single();
        Assert.Equal((expected.Length, expected.Length, active.Length), (points.Length, (int)piece.Attribute("NumberOfPoints"), (int)piece.Attribute("NumberOfCells")));
        Assert.True(vtu.Values("connectivity").Select(point => points[(int)point]).SequenceEqual(expected));
        int end = 0;
        Assert.True(vtu.Values("offsets").SequenceEqual(active.Select(element => (double)(end += fields.Mesh.NodesOf(element).Length))));
        Assert.True(vtu.Values("types").SequenceEqual(active.Select(element => new double[] { 5, 22, 69, 9, 23, 28 }[element % 6])));
        Assert.True(vtu.Values("displacement").SequenceEqual(points.SelectMany(point => SampleFields.Displacement(point).Append(0))));
        Assert.True(vtu.Values("stress").SequenceEqual(points.SelectMany(point => SampleFields.Stress(point).Concat([0, 0])).Select(value => (double)(float)value)));
        Assert.True(vtu.Values("number").SequenceEqual(active.Select(element => (double)element)));
    }

    [Fact]
    public void Components_are_named_and_the_format_is_stated()
    {
        var vtu = new VtuDecoder(Bytes(SampleFields.Of(1), 1));

        Assert.Equal(["xx", "yy", "zz", "xy", "yz", "xz"], Enumerable.Range(0, 6).Select(i => (string)vtu.Array("stress").Attribute($"ComponentName{i}")));
        Assert.Equal(3, (int)vtu.Array("displacement").Attribute("NumberOfComponents"));
        Assert.Equal(3, vtu.Values("p<\"&é").Length);
        Assert.Equal(("FieldData", "1"), (vtu.Array("geofem_format").Parent.Name.LocalName, vtu.Array("geofem_format").Value));
    }

    [Fact]
    public void The_bytes_do_not_depend_on_the_threads()
    {
        StageFields fields = SampleFields.Of(15_000);

        Assert.True(Bytes(fields, 1).AsSpan().SequenceEqual(Bytes(fields, 3)));
    }

    [Fact]
    public async Task Meshio_reads_every_shape_and_field()
    {
        const string Python = "/usr/bin/python3", Script = """
            import json, sys
            try:
                import meshio
            except ImportError:
                sys.exit(77)
            m = meshio.read(sys.argv[1])
            last = m.cells[-1].data[-1][0]
            print(json.dumps({
                "cells": [f"{c.type}/{c.data.shape[1]}" for c in m.cells[:6]],
                "last": [*m.points[last], *m.point_data["displacement"][last], *m.point_data["stress"][last].tolist(), float(m.cell_data["number"][-1][-1])],
            }))
            """;
        OptionalParts.Require(File.Exists(Python), "The system's Python is absent.");
        using var scratch = new ScratchFolder();
        StageFields fields = SampleFields.Of(1200);
        await File.WriteAllBytesAsync(scratch["a.vtu"], Bytes(fields, 2));

        using var python = Process.Start(new ProcessStartInfo(Python, ["-c", Script, scratch["a.vtu"]]) { RedirectStandardOutput = true });
        string output = await python.StandardOutput.ReadToEndAsync();
        await python.WaitForExitAsync();

        OptionalParts.Require(python.ExitCode != 77, "meshio is absent (Debian: python3-meshio).");
        Assert.Equal(0, python.ExitCode);
        using var read = JsonDocument.Parse(output);
        Point at = fields.Mesh.Points[fields.Mesh.NodesOf(1199)[0]];
        Assert.Equal(
            ["triangle/3", "triangle6/6", "VTK_LAGRANGE_TRIANGLE/15", "quad/4", "quad8/8", "quad9/9"], read.RootElement.GetProperty("cells").Deserialize<string[]>());
        Assert.Equal(
            [at.X, at.Y, 0, .. SampleFields.Displacement(at), 0, .. SampleFields.Stress(at).Select(value => (double)(float)value), 0, 0, 1199],
            read.RootElement.GetProperty("last").Deserialize<double[]>());
    }

    private static byte[] Bytes(StageFields fields, int threads)
    {
        using var stream = new MemoryStream();
        VtuFile.Write(stream, fields, threads);
        return stream.ToArray();
    }
}
