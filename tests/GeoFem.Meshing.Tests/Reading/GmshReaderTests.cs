using System.Text;
using static GeoFem.Meshing.Tests.MeshTexts;

namespace GeoFem.Meshing.Tests;

public class GmshReaderTests
{
    [Fact]
    public void Version_2_is_turned_merged_and_named()
    {
        MeshFileContents file = Read(Gmsh2);
        Assert.Equal(("Gmsh 2.2 text", 7, 6, 1, 1), (file.Format, file.FileNodeCount, file.Mesh.NodeCount, file.Turned, file.Merged));
        Assert.Equal([14, 15, 16], file.ElementTags);
        Assert.Equal([0, 1, 2], file.Mesh.Groups["2"]);
        Assert.Equal([(0, 1), (1, 2)], file.Mesh.Curves["base"].Edges);
        Assert.Equal([3], file.Mesh.Curves["8"].LoneNodes);
    }

    [Fact]
    public void Version_4_takes_groups_from_its_entities()
    {
        Mesh mesh = Read(Gmsh4).Mesh;
        Assert.Equal([0], mesh.Groups["1"]);
        Assert.Equal([0, 1, 2], mesh.Groups["2"]);
        Assert.Equal([(1, 0), (2, 1)], mesh.Curves["7"].Edges);
    }

    [Fact]
    public void Entities_serve_where_there_are_no_physical_groups()
    {
        Mesh mesh = Read(Gmsh4.Edit("Entities", "Comments")).Mesh;
        Assert.Equal([1, 2], mesh.Groups["2"]);
        Assert.Equal(["5"], mesh.Curves.Keys);
    }

    [Fact]
    public void The_cut_between_partitions_is_no_curve()
    {
        string entities = "$PartitionedEntities\n2\n0\n0 1 2 0\n5 2 1 2 1 2 0 0 0 2 0 0 1 9 0\n1 2 1 1 1 0 0 0 1 1 0 1 9 0\n2 2 1 1 2 0 0 0 1 1 0 1 9 0\n$EndPartitionedEntities\n";
        Mesh mesh = Read(Gmsh4.Edit("$Nodes", entities + "$Nodes")).Mesh;
        Assert.Equal([0, 1, 2], mesh.Groups["9"]);
        Assert.Empty(mesh.Curves);
    }

    [Fact]
    public void A_point_does_not_join_the_curve_that_has_its_number()
    {
        Mesh mesh = Read(Gmsh2.Edit("12 1 2 1", "12 1 2 8")).Mesh;
        Assert.Empty(mesh.Curves["8"].LoneNodes);
        Assert.Equal([3], mesh.Curves["point-8"].LoneNodes);
    }

    [Fact]
    public void A_line_off_the_edges_is_left_out_with_a_warning()
    {
        MeshFileContents file = Read(Gmsh2.Edit("13 1 2 1 1 2 3", "13 1 2 1 1 2 4"));
        Assert.Single(file.Mesh.Curves["base"].Edges);
        Assert.Contains("'base'", Assert.Single(file.Warnings));
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(2, true)]
    [InlineData(4, false)]
    [InlineData(4, true)]
    public void Binary_files_are_read_in_either_byte_order_and_refused_when_cut(int version, bool bigEndian)
    {
        byte[] bytes = Binary(version, bigEndian);
        Assert.Equal([new(0, 0), new(2, 0), new Point(0, 3)], Read(bytes).Mesh.Points);
        Assert.Equal([0], Read(bytes).Mesh.Groups["6"]);
        Assert.All(Enumerable.Range(0, bytes.Length - 1), length => Assert.Throws<MeshException>(() => Read(bytes[..length])));
        MeshException error = Assert.Throws<MeshException>(() => Read(bytes[..^16]));
        Assert.StartsWith("At byte ", error.Cause);
        Assert.Null(error.Line);
    }

    [Theory]
    [InlineData("2.2 0 8", "4 0 8", 2, "Version 4.0")]
    [InlineData("$Nodes\n7", "$Nodes\n2000000000", 10, "announces 2000000000 nodes")]
    [InlineData("$Nodes\n7", "$Nodes\n6", 17, "$EndNodes")]
    [InlineData("7 9 9 9", "5 9 9 9", 17, "Node 5 is defined twice")]
    [InlineData("5 1 1 0", "5 1 1,5 0", 15, "'1,5'")]
    [InlineData("5 1 1 0", "5 1 1", 15, "too many or too few")]
    [InlineData("5 1 1 0", "5 1 1 0.1", 24, "not flat")]
    [InlineData("5 1 1 0", "5 0.3 0.3 0", 24, "Element 14 near [0, 0] is inverted")]
    [InlineData("14 3 2", "14 4 2", 24, "Element 14 is a three-dimensional")]
    [InlineData("14 3 2", "14 21 2", 24, "type 21")]
    [InlineData("1 1 2 5 4", "1 1 2 5 8", 24, "Element 14 uses node 8")]
    [InlineData("2 2 3 9000000000", "2 2 3 3", 25, "node 3 twice")]
    [InlineData("2 2 5 9000000000", "2 2 3 5", 26, "Element 16 overlaps element 15")]
    [InlineData("$EndElements\n", "", 28, "cut short")]
    public void Faults_are_refused_at_their_line(string from, string to, int line, string cause) => AssertRefused(Gmsh2.Edit(from, to), line, cause);

    [Fact]
    public void Blocks_must_add_up() => AssertRefused(Gmsh4.Edit("3 5 1 5", "3 6 1 5"), 28, "announces 6");

    /// <summary>One triangle in group or entity 6. Its first tag, 10, is a line feed as a byte.</summary>
    internal static byte[] Binary(int version, bool bigEndian)
    {
        object[] items = version == 2
            ? ["$MeshFormat\n2.2 1 8\n", 1, "\n$EndMeshFormat\n$Nodes\n3\n", 10, 0.0, 0.0, 0.0, 2, 2.0, 0.0, 0.0, 3, 0.0, 3.0, 0.0,
                "\n$EndNodes\n$Elements\n1\n", 2, 1, 2, 1, 6, 1, 10, 2, 3, "\n$EndElements\n"]
            : ["$MeshFormat\n4.1 1 8\n", 1, "\n$EndMeshFormat\n$Nodes\n", 1L, 3L, 2L, 10L, 2, 6, 0, 3L, 10L, 2L, 3L, 0.0, 0.0, 0.0, 2.0, 0.0, 0.0, 0.0, 3.0, 0.0,
                "\n$EndNodes\n$Elements\n", 1L, 1L, 1L, 1L, 2, 6, 2, 1L, 1L, 10L, 2L, 3L, "\n$EndElements\n"];
        IEnumerable<byte> Ordered(byte[] number) => bigEndian == BitConverter.IsLittleEndian ? Enumerable.Reverse(number) : number;
        return [.. items.SelectMany(item => item switch
        {
            int value => Ordered(BitConverter.GetBytes(value)),
            long value => Ordered(BitConverter.GetBytes(value)),
            double value => Ordered(BitConverter.GetBytes(value)),
            _ => Encoding.ASCII.GetBytes((string)item),
        })];
    }
}
