using System.Globalization;
using System.Text;
using static GeoFem.Meshing.Tests.MeshTexts;

namespace GeoFem.Meshing.Tests;

public class MeshFileTests
{
    [Theory]
    [InlineData("meshio-insulated-2.2.msh", 67, "111 Tri3, 21 line2", 27.8544)]
    [InlineData("meshio-insulated-4.1.msh", 67, "111 Tri3, 21 line2", 27.8544)]
    [InlineData("petsc-square_bin_physnames.msh", 142, "242 Tri3, 40 line2, 4 point", 1, 242)]
    [InlineData("petsc-hybrid_triquad.msh", 48, "39 Tri3, 16 Quad4", 2)]
    [InlineData("petsc-gmsh-qua-8node.msh", 21, "4 Quad8, 2 line3", 1)]
    [InlineData("petsc-quads-q2.msh", 25, "4 Quad9, 8 line3, 4 point", 1)]
    [InlineData("skfem-quadratic_tri.msh", 262, "119 Tri6, 23 line3, 1 point", 0.775666)]
    [InlineData("skfem-oriented_squares.msh", 154, "266 Tri3, 16 line2, 4 point", 1, 250)]
    [InlineData("skfem-tagged_gmsh4.msh", 55, "80 Tri3, 8 line2", 0.55)]
    [InlineData("pylith-mandel_quad.msh", 246, "200 Quad4, 90 line2", 8e6)]
    [InlineData("pylith-box_quad_vertices_binary.msh", 12, "6 Quad4, 13 line2, 6 point", 6.4e7)]
    [InlineData("ferrite-2D_UnitArea_Quadratic.inp", 11, "1 Tri6, 1 Quad8", 2)]
    [InlineData("ferrite-2D_CPE3_CPE4R.inp", 121, "4 Tri3, 91 Quad4", 323.463)]
    [InlineData("ferrite-compact_tension.inp", 1098, "47 Tri3, 999 Quad4", 1604.13)]
    [InlineData("ccx-ax6.inp", 85, "32 Tri6", 8)]
    public void Files_of_other_projects_give_their_counts_and_area(string name, int nodes, string elements, double area, int? turned = null)
    {
        MeshFileContents file = MeshFile.Read(TestPaths.Outside("meshes", name));
        var statistics = MeshStatistics.Of(file.Mesh);
        Assert.Equal(nodes, file.FileNodeCount);
        Assert.Equal(elements, string.Join(", ", statistics.Elements.Select(e => $"{e.Count} {e.Shape}").Concat(file.OtherElements.Select(e => $"{e.Count} {e.Type}"))));
        Assert.Equal(area.ToString("G6", CultureInfo.InvariantCulture), statistics.CornerArea.ToString("G6", CultureInfo.InvariantCulture));
        Assert.True(turned is null || turned == file.Turned);
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData(65001, true, "\r\n")]
    [InlineData(1200, true, "\r\n")]
    [InlineData(1201, true, "\n")]
    [InlineData(1200, false, "\n")]
    [InlineData(1252, false, "\r")]
    public void Encodings_and_line_ends_change_neither_names_nor_line_numbers(int codePage, bool marked, string lineEnd)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] Save(string text) => [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(text.ReplaceLineEndings(lineEnd))];
        Assert.Equal([0], Read(Save(Gmsh2)).Mesh.Groups["Löss €"]);
        Assert.Equal(Read(Abaqus).Mesh.Points, Read(Save(Abaqus)).Mesh.Points);
        Assert.Equal(15, Assert.Throws<MeshException>(() => Read(Save(Gmsh2.Edit("5 1 1 0", "5 1 l 0")))).Line);
    }

    [Fact]
    public void What_is_no_mesh_is_refused()
    {
        AssertRefused(" \n", null, "empty");
        AssertRefused("Point(1) = {0, 0, 0};", null, "neither");
        AssertRefused("*NODE\n1, 0, 0", null, "no triangles");
        Assert.Contains("does not exist", Assert.Throws<MeshException>(() => MeshFile.Read("absent.msh")).Cause);
        Assert.Contains("folder", Assert.Throws<MeshException>(() => MeshFile.Read(TestPaths.Repository)).Cause);
    }

    [Fact]
    public void Numbers_are_rounded_as_the_runtime_rounds_them()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 20000; trial++)
        {
            string text = ((random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-8, 20))).ToString($"{"FGE"[trial % 3]}{random.Next(21)}", CultureInfo.InvariantCulture);
            Assert.True(AsciiNumber.TryParse(Encoding.ASCII.GetBytes(trial % 2 == 0 ? text : text.Replace('E', 'D')), out double value));
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), value);
        }

        Assert.All(["", "-", ".", "1.2.3", "1,5", "nan", "1e999", "1e"], (string text) => Assert.False(AsciiNumber.TryParse(Encoding.ASCII.GetBytes(text), out double _)));
    }

    [Fact]
    public void A_damaged_file_gives_a_sound_mesh_or_a_clear_error()
    {
        byte[][] samples = [.. new[] { Gmsh2, Gmsh4, Abaqus }.Select(Encoding.UTF8.GetBytes), GmshReaderTests.Binary(2, false), GmshReaderTests.Binary(4, true)];
        string[] words = ["-1", "0", "2147483647", "99999999999999", "1e308", ",", "\n", "*", "\"", "=", "$", " ", "."];
        var random = new Random(1);
        for (int trial = 0; trial < 10000; trial++)
        {
            byte[] bytes = samples[trial % samples.Length];
            for (int edits = random.Next(1, 3); edits > 0 && bytes.Length > 0; edits--)
            {
                int at = random.Next(bytes.Length), end = Math.Min(bytes.Length, at + random.Next(30));
                bytes = random.Next(6) switch
                {
                    0 => bytes[..at],
                    1 => [.. bytes[..at], .. bytes[end..]],
                    2 => [.. bytes[..end], .. bytes[at..]],
                    3 => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
                    4 => [.. bytes[..at], (byte)random.Next('0', ':'), .. bytes[(at + 1)..]],
                    _ => [.. bytes[..at], .. Encoding.ASCII.GetBytes(words[random.Next(words.Length)]), .. bytes[at..]],
                };
            }

            try
            {
                Assert.True(MeshStatistics.Of(Read(bytes).Mesh).Area > 0);
            }
            catch (MeshException error)
            {
                Assert.Equal("sample", error.File);
            }
        }
    }
}
