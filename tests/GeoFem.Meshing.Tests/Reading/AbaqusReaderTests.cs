using static GeoFem.Meshing.Tests.MeshTexts;

namespace GeoFem.Meshing.Tests;

public class AbaqusReaderTests
{
    [Fact]
    public void Sets_and_surfaces_become_groups_and_curves()
    {
        Mesh mesh = Read(Abaqus).Mesh;
        Assert.Equal([ElementShape.Quad4, ElementShape.Tri3, ElementShape.Tri3], mesh.Shapes);
        Assert.Equal(["Clay", "Sand, loose", "Ground"], mesh.Groups.Keys);
        Assert.Equal([0, 1, 2], mesh.Groups["GROUND"]);
        Assert.Equal([(0, 1), (1, 2)], mesh.Curves["Base"].Edges);
        Assert.Equal([(4, 3), (4, 5)], mesh.Curves["Top"].Edges);
        Assert.Equal([(1, 4)], mesh.Curves["Middle"].Edges);
        Assert.Equal(6, mesh.Curves["All"].Edges.Length);
    }

    [Fact]
    public void Sets_that_repeat_each_other_stay_small()
    {
        string sets = string.Concat(Enumerable.Range(1, 100).Select(k => $"*Elset, elset=L{k}\nL{k - 1}, L{k - 1}, L{k}\n"));
        Assert.Equal([0, 2], Read(Abaqus.Edit("*End Part", $"*Elset, elset=L0\n3, 1\n{sets}*End Part")).Mesh.Groups["L100"]);
    }

    [Fact]
    public void An_instance_is_moved_and_then_turned()
    {
        MeshFileContents file = Read(Abaqus.Edit("*End Assembly", """
            *Instance, name=Two, part=Block
            10, 0, 0
            10, 1, 0, 10, 1, 1, 90
            *End Instance
            *Elset, elset=Clay
            Two.2, One.Clay
            *Nset, nset=Far, instance=Two, generate
            6, 2000000000, 1
            *Surface, name=Outside
            Two.Ground,
            *End Assembly
            """));
        Mesh mesh = file.Mesh;
        Assert.Equal(new Point(10, 3), mesh.Points[Assert.Single(mesh.Curves["Far"].LoneNodes)]);
        Assert.Equal([0, 4], mesh.Groups["Clay"]);
        Assert.Equal([3], mesh.Groups["Two.Clay"]);
        Assert.Equal(6, mesh.Groups["Ground"].Length);
        Assert.Equal(6, mesh.Curves["Outside"].Edges.Length);
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void Instances_that_touch_are_warned_of_and_those_that_overlap_refused()
    {
        static string Second(double x) => Abaqus.Edit("*End Assembly", $"*Instance, name=Two, part=Block\n{x}, 0\n*End Instance\n*End Assembly");
        Assert.StartsWith("2 element edges touch", Assert.Single(Read(Second(2)).Warnings));
        Assert.Contains("overlaps", Assert.Throws<MeshException>(() => Read(Second(1.1))).Cause);
    }

    [Fact]
    public void Included_files_are_read_in_place_and_named_in_errors()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        try
        {
            string main = Path.Combine(folder.FullName, "main.inp"), nodes = Path.Combine(folder.CreateSubdirectory("Mesh").FullName, "nodes.txt");
            File.WriteAllText(main, "*ELEMENT, TYPE=CPS3\n1, 1, 2, 3\n*NODE\n*INCLUDE, INPUT=Mesh\\nodes.txt\n3, 0, 1");
            File.WriteAllText(nodes, "1, 0, 0\n2, 1, 0");
            Assert.Equal(3, MeshFile.Read(main).Mesh.NodeCount);
            File.WriteAllText(nodes, "1, 0, 0\n2, x, 0");
            MeshException error = Assert.Throws<MeshException>(() => MeshFile.Read(main));
            Assert.Equal((nodes, 2), (Path.GetFullPath(error.File), error.Line));
            File.WriteAllText(nodes, "*INCLUDE, INPUT=nodes.txt");
            Assert.Contains("includes itself", Assert.Throws<MeshException>(() => MeshFile.Read(main)).Cause);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    [Theory]
    [InlineData("CPE4RP", "C3D8R", 12, "three-dimensional")]
    [InlineData("CPE4RP", "CINPE4", 12, "not supported")]
    [InlineData("2, 1., 0.", "2, 1,0, 0,0", 6, "two or three coordinates")]
    [InlineData("2, 2, 3, 6, 6", "2, 2, 3, 6", 17, "Element 2 does not have the 4 nodes")]
    [InlineData("2, 2, 3, 6, 6", "2, 2, 3, 7, 7", 17, "uses node 7")]
    [InlineData("2, 2, 3, 6, 6", "1, 2, 3, 6, 6", 17, "defined twice")]
    [InlineData("CLAY, ", "Silt, ", 22, "'Silt'")]
    [InlineData("\n2, 5\n", "\n2, 50\n", 31, "node 50")]
    [InlineData("\n1, 3\n", "\n1, 3, 0\n", 20, "range")]
    [InlineData("3, S2", "3, S5", 25, "'S5'")]
    [InlineData("*End Assembly", "", 27, "no *END ASSEMBLY")]
    [InlineData("*Step", "*Ngen", 33, "*NGEN")]
    [InlineData("*Step", "*Include, input=absent.inp", 33, "absent.inp")]
    public void Faults_are_refused_at_their_line(string from, string to, int line, string cause) => AssertRefused(Abaqus.Edit(from, to), line, cause);
}
