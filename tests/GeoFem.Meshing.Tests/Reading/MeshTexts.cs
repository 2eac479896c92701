using System.Text;

namespace GeoFem.Meshing.Tests;

/// <summary>A 2 by 1 block of one quadrilateral and two triangles, in each format.</summary>
internal static class MeshTexts
{
    public const string Gmsh2 = """
        $MeshFormat
        2.2 0 8
        $EndMeshFormat
        $PhysicalNames
        2
        1 1 "base"
        2 1 "Löss €"
        $EndPhysicalNames
        $Nodes
        7
        1 0 0 0
        2 1 0 0
        3 2.0D0 0 0
        4 0 1 0
        5 1 1 0
        9000000000 2 1 0
        7 9 9 9
        $EndNodes
        $Elements
        7
        11 15 2 8 1 4
        12 1 2 1 1 1 2
        13 1 2 1 1 2 3
        14 3 2 1 1 1 2 5 4
        15 2 2 2 2 2 3 9000000000
        16 2 2 2 2 2 5 9000000000
        17 3 2 2 1 2 5 4 1
        $EndElements

        """;

    public const string Gmsh4 = """
        $MeshFormat
        4.1 0 8
        $EndMeshFormat
        $Entities
        0 1 2 0
        5 0 0 0 2 0 0 1 -7 0
        1 0 0 0 1 1 0 2 1 2 0
        2 1 0 0 2 1 0 1 2 0
        $EndEntities
        $Nodes
        2 6 1 6
        1 5 1 3
        1
        2
        3
        0 0 0 0
        1 0 0 0.5
        2 0 0 1
        2 1 0 3
        4
        5
        6
        0 1 0
        1 1 0
        2 1 0
        $EndNodes
        $Elements
        3 5 1 5
        1 5 1 2
        1 1 2
        2 2 3
        2 1 3 1
        3 1 2 5 4
        2 2 2 2
        4 2 3 6
        5 2 6 5
        $EndElements
        $Periodic
        0
        $EndPeriodic

        """;

    public const string Abaqus = """
        *Heading
         A block, 2" wide
        *Part, name=Block
        *node, nset=All
        1, 0., 0.
        2, 1., 0.
        ** a comment among the data
        3, 2.d0, 0.
        4, , 1.
        5, 1., 1., 0.
        6, 2., 1.,
        *Element, type=CPE4RP,
          elset=Clay
        1, 1, 2,
           5, 4
        *ELEMENT, TYPE=cax4, ELSET="Sand, loose"
        2, 2, 3, 6, 6
        3, 2, 5, 6, 2
        *Nset, nset=Base, generate
        1, 3
        *Elset, elset=Ground
        CLAY, "sand, loose"
        *Surface, name=Top
        clay, S3
        3, S2
        *End Part
        *Assembly, name=A
        *Instance, name=One, part=BLOCK
        *End Instance
        *Nset, nset=Middle, instance=One
        2, 5
        *End Assembly
        *Step
        *Node Print, nset=All
        U
        *End Step

        """;

    public static MeshFileContents Read(string text) => Read(Encoding.UTF8.GetBytes(text));

    public static MeshFileContents Read(byte[] bytes) => MeshFile.Read(new MeshSource("sample", bytes));

    public static string Edit(this string text, string from, string to)
    {
        Assert.Contains(from, text);
        return text.Replace(from, to, StringComparison.Ordinal);
    }

    public static void AssertRefused(string text, int? line, string cause)
    {
        MeshException error = Assert.Throws<MeshException>(() => Read(text));
        Assert.Contains(cause, error.Cause);
        Assert.Equal(("sample", line), (error.File, error.Line));
        Assert.NotEmpty(error.Remedy);
    }

    /// <summary>A flat input file of a mesh, with labels from 1.</summary>
    public static string ToAbaqus(Mesh mesh) =>
        $"*NODE\n{string.Concat(mesh.Points.Select((p, i) => $"{i + 1}, {p.X:R}, {p.Y:R}\n"))}*ELEMENT, TYPE=CPS{mesh.NodesOf(0).Length}\n"
        + string.Concat(Enumerable.Range(0, mesh.ElementCount).Select(e => $"{e + 1}, {string.Join(", ", mesh.NodesOf(e).ToArray().Select(n => n + 1))}\n"));
}
