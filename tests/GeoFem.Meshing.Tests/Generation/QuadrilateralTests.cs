using static GeoFem.Meshing.Tests.Sketch;

namespace GeoFem.Meshing.Tests;

public class QuadrilateralTests
{
    [Theory]
    [InlineData(Mesher.BuiltIn, ElementShape.Quad4)]
    [InlineData(Mesher.BuiltIn, ElementShape.Quad9)]
    [InlineData(Mesher.Automatic, ElementShape.Quad8)]
    [InlineData(Mesher.Gmsh, ElementShape.Quad8)]
    public void A_free_shape_gets_only_quadrilaterals_of_the_size_asked(Mesher mesher, ElementShape element)
    {
        Assert.SkipWhen(mesher == Mesher.Gmsh && GmshProcess.Find() is null, "Gmsh is not installed.");
        Mesh mesh = (Request(0.5, Outline("slope \"a\";", 0, 0, 32, 0, 12, 10, 0, 10) with { Holes = [new Circle(new(7, 5), 2)] }) with
        {
            Element = element,
            Mesher = mesher,
            Lines = [Line("nail", 14, 4, 18, 7)],
            Refinements = [new(new(2.2, 2.1), 0.2)],
        }).Checked();
        Assert.All(mesh.Shapes, shape => Assert.Equal(element, shape));
        Assert.Equal(220 - (4 * Math.PI), mesh.Area(), element == ElementShape.Quad4 ? 0.2 : 1e-3);
        Assert.InRange(Math.Sqrt(mesh.Area() / mesh.ElementCount), 0.42, 0.55);
        Assert.True(MeshStatistics.Of(mesh).MeanQuality > 0.85);
        Assert.Equal(5, mesh.Length("nail"), 1e-9);
        Assert.Contains(new Point(2.2, 2.1), mesh.Points);
    }

    [Fact]
    public void Random_shapes_get_only_valid_quadrilaterals()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            Mesh mesh = (RandomGround.Overlaps(seed) with { Element = ElementShape.Quad8 }).Checked();
            Assert.All(mesh.Shapes, shape => Assert.Equal(ElementShape.Quad8, shape));
            Assert.Equal(400, mesh.Area(), 1e-8);
            Assert.Equal(80, mesh.Perimeter(), 1e-8);
        }
    }

    [Theory]
    [InlineData(6, 4, 0)]
    [InlineData(7, 1, 8)]
    public void Quadrilaterals_meet_blocks_and_triangles_without_a_crack(int columns, int rows, int mostTriangles)
    {
        RegionRequest block = Box("block", 3, 3, 9, 5) with { Divisions = new(columns, rows, 2) };
        Mesh mesh = (Request(0.7, Box("ground", 0, 0, 20, 10), block, Disc("pipe", 15, 5, 2) with { Element = ElementShape.Tri6 }) with { Element = ElementShape.Quad8 }).Checked();
        Assert.Equal(60, mesh.Perimeter(), 1e-9);
        Assert.Equal(columns * rows, mesh.Groups["block"].Length);
        Assert.All(mesh.Groups["pipe"], e => Assert.Equal(ElementShape.Tri6, mesh.ShapeOf(e)));
        Assert.InRange(mesh.Groups["ground"].Count(e => mesh.ShapeOf(e) == ElementShape.Tri6), 0, mostTriangles);
    }

    [Fact]
    public void Gmsh_is_refused_where_it_would_do_nothing() =>
        Assert.Equal(["mesh", "mesher"], (Request(1, Box("ground", 0, 0, 5, 5)) with { Mesher = Mesher.Gmsh }).Refusal().Path);

    [Fact]
    public void A_program_that_cannot_start_is_an_error_of_the_mesher()
    {
        string missing = Path.Combine(AppContext.BaseDirectory, "no-such-gmsh");
        Assert.Equal(["mesh", "mesher"], Assert.Throws<MeshException>(() => GmshProcess.Run(missing, _ => { }, TimeSpan.FromSeconds(5), default)).Path);
    }
}
