using static GeoFem.Meshing.Tests.Sketch;

namespace GeoFem.Meshing.Tests;

public class GuideTests
{
    private static readonly MeshRequest Ground = Request(1, Box("lower", 0, 0, 20, 5), Outline("upper", 0, 5, 20, 5, 15, 10, 0, 10));

    [Theory]
    [InlineData(ElementShape.Tri6)]
    [InlineData(ElementShape.Quad8)]
    public void A_guide_is_followed_inside_the_ground(ElementShape element)
    {
        Point[] level = [new(-1e6, 8.3), new(8, 8.3), new(14, 2.5), new(1e6, 2.5)];
        Mesh mesh = (Ground with { Element = element, Guides = [level] }).Checked();
        MeshCurve curve = CurveTracer.Trace(mesh, [.. level.Select(point => new Vertex(point))]);
        Assert.Equal(14 + Math.Sqrt(36 + (5.8 * 5.8)), curve.Edges.Sum(edge => mesh.Length(edge)), 1e-6);
        Assert.Equal(["lower", "upper"], mesh.Curves.Keys);
    }

    [Theory]
    [InlineData(5.01, 5.01)]
    [InlineData(5, 5)]
    [InlineData(4.5, 5.5)]
    [InlineData(30, 30)]
    [InlineData(double.NaN, 1)]
    public void A_guide_costs_no_quality_and_causes_no_error(double left, double right)
    {
        Mesh mesh = (Ground with { Guides = [[new(0, left), new(20, right)], []] }).Checked();
        Assert.True(MeshStatistics.Of(mesh).SmallestAngle > 25);
        Assert.True(mesh.ElementCount < 1.2 * Ground.Checked().ElementCount);
    }

    [Fact]
    public void A_guide_leaves_a_mapped_block_alone()
    {
        Mesh mesh = (Request(1, Box("free", 0, 0, 10, 10), Box("block", 10, 0, 20, 10).Cut(10, 10)) with { Guides = [[new(0, 3.5), new(20, 3.5)]] }).Checked();
        Assert.DoesNotContain(mesh.Groups["block"].SelectMany(mesh.Corners), point => point.Y == 3.5);
        Assert.Contains(new Point(0, 3.5), mesh.Points);
    }
}
