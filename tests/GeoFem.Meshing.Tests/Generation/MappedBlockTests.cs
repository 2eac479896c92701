using static GeoFem.Meshing.Tests.Sketch;

namespace GeoFem.Meshing.Tests;

public class MappedBlockTests
{
    [Theory]
    [InlineData(ElementShape.Tri3, 24, 20)]
    [InlineData(ElementShape.Tri6, 24, 63)]
    [InlineData(ElementShape.Tri15, 24, 221)]
    [InlineData(ElementShape.Quad4, 12, 20)]
    [InlineData(ElementShape.Quad8, 12, 51)]
    [InlineData(ElementShape.Quad9, 12, 63)]
    public void Every_element_fills_a_block_of_either_winding(ElementShape element, int elements, int nodes)
    {
        foreach (RegionRequest block in new[] { Box("b", 4, 3, 0, 0), Outline("b", 0, 0, 1, 3, 5, 3, 4, 0) })
        {
            Mesh mesh = (Request(0.01, block.Cut(4, 3)) with { Element = element }).Checked();
            Assert.Equal((elements, nodes), (mesh.ElementCount, mesh.NodeCount));
            Assert.Equal(12, mesh.Area(), 1e-10);
        }
    }

    [Fact]
    public void Diagonals_rise_to_the_right_whichever_corner_comes_first()
    {
        foreach (RegionRequest block in new[] { Box("b", 0, 0, 1, 1), Outline("b", 1, 0, 1, 1, 0, 1, 0, 0), Outline("b", 0, 1, 1, 1, 1, 0, 0, 0) })
        {
            Mesh mesh = Request(null, block.Cut(1, 1)).Checked();
            Assert.All([0, 1], e => Assert.Superset(new HashSet<Point> { new(0, 0), new(1, 1) }, mesh.Corners(e).ToHashSet()));
        }
    }

    [Fact]
    public void Grading_is_the_last_cell_over_the_first()
    {
        Mesh mesh = (Request(null, Box("b", 0, 0, 7, 3) with { Divisions = new(3, 2, 4, 0.5) }) with { Element = ElementShape.Quad4 }).Checked();
        Assert.Equal([0, 1, 3, 7], mesh.Points.Select(point => point.X).Distinct().Order());
        Assert.Equal([0, 2, 3], mesh.Points.Select(point => point.Y).Distinct().Order());
    }

    [Theory]
    [InlineData(ElementShape.Tri6)]
    [InlineData(ElementShape.Tri15)]
    [InlineData(ElementShape.Quad8)]
    [InlineData(ElementShape.Quad9)]
    public void Thin_cells_follow_the_arcs_of_a_ring(ElementShape element)
    {
        var ring = new Polygon([new(1, 0), new(2, 0), new(new Point(0, 2), new Point(1.2, 1.6)), new(0, 1), new(new Point(1, 0), new Point(0.6, 0.8))]);
        Mesh mesh = (Request(null, new RegionRequest("ring", ring).Cut(40, 6)) with { Element = element }).Checked();
        Assert.Equal(0.75 * Math.PI, mesh.Area(), 1e-4);
        Assert.True(MeshStatistics.Of(mesh).SmallestJacobianRatio > 0.8);
    }

    [Fact]
    public void Blocks_and_free_regions_share_their_nodes()
    {
        RegionRequest quads = Box("b", 8, 2, 12, 6).Cut(7, 4) with { Element = ElementShape.Quad9 };
        Mesh mesh = Request(0.7, Box("ground", 0, 0, 20, 10), Box("seam", 0, 3, 20, 4), Box("a", 4, 2, 8, 6).Cut(3, 4), quads).Checked();
        Assert.Equal(60, mesh.Perimeter(), 1e-9);
        Assert.Equal((24, 28), (mesh.Groups["a"].Length, mesh.Groups["b"].Length));
        Assert.Equal(42, mesh.Length("seam"), 1e-9);
    }

    [Fact]
    public void Grid_lines_move_onto_lines_and_later_regions_in_every_block_they_cross()
    {
        Mesh mesh = (Request(null, Box("lower", 0, 0, 10, 5).Cut(10, 5), Box("upper", 0, 5, 10, 10).Cut(10, 5), Box("pit", 6.4, 7.7, 10, 10)) with
        {
            Element = ElementShape.Quad4,
            Lines = [Line("footing", 0, 10, 0.3, 10)],
        }).Checked();
        Assert.Equal((100, 121), (mesh.ElementCount, mesh.NodeCount));
        Assert.Equal(0.3, mesh.Length("footing"), 1e-12);
        Assert.Equal(3.6 * 2.3, mesh.Area("pit"), 1e-12);
        Assert.Contains(new Point(0.3, 0), mesh.Points);
    }

    [Fact]
    public void Mismatched_blocks_are_refused_by_name()
    {
        foreach (Divisions divisions in new Divisions[] { new(4, 5), new(4, 4, 1, 2) })
        {
            MeshException error = Request(null, Box("a", 0, 0, 4, 4).Cut(4, 4), Box("b", 4, 0, 8, 4) with { Divisions = divisions }).Refusal();
            Assert.Contains("'a' and 'b'", error.Cause);
            Assert.Equal(["regions", "b", "divisions"], error.Path);
        }
    }

    [Fact]
    public void What_a_grid_cannot_honour_is_refused()
    {
        RegionRequest block = Box("b", 0, 0, 4, 4).Cut(4, 4);
        MeshRequest request = Request(null, block);
        Assert.Equal(["lines", "l"], (request with { Lines = [Line("l", 0, 0, 4, 3)] }).Refusal().Path);
        Assert.Equal(["lines", "l"], (request with { Lines = [Line("l", 0, 0, 4, 0) with { Size = 1 }] }).Refusal().Path);
        Assert.Equal(["mesh", "refine", "0"], (request with { Refinements = [new(new(1, 1), 0.1)] }).Refusal().Path);
        Assert.Equal(["regions", "c", "circle"], Request(null, block, Disc("c", 2, 2, 1)).Refusal().Path);
        Assert.Equal(["regions", "c", "size"], Request(null, block, Box("c", 1, 1, 2, 2) with { Size = 1 }).Refusal().Path);
        Assert.Equal(["regions", "b", "size"], Request(null, block with { Size = 1 }).Refusal().Path);
        Assert.Equal(["regions", "b", "divisions"], Request(null, block.Cut(1, 1), Box("c", 1, 1, 2, 2)).Refusal().Path);
        Assert.Equal(["regions", "b", "divisions"], Request(null, Disc("b", 0, 0, 1).Cut(2, 2)).Refusal().Path);
        Assert.Contains("folds", Request(null, Outline("b", 0, 0, 4, 0, 1, 1, 0, 4).Cut(4, 4)).Refusal().Cause);
    }
}
