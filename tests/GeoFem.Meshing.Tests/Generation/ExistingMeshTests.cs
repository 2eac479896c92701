using static GeoFem.Meshing.Tests.Sketch;

namespace GeoFem.Meshing.Tests;

public class ExistingMeshTests
{
    private static readonly MeshRequest Mixed =
        Request(1, Box("quads", 0, 0, 4, 4).Cut(4, 4) with { Element = ElementShape.Quad4 }, Box("free", 4, 0, 8, 4)) with { Element = ElementShape.Tri3 };

    [Theory]
    [InlineData(ElementShape.Tri6, ElementShape.Quad8)]
    [InlineData(ElementShape.Quad8, ElementShape.Quad8)]
    [InlineData(ElementShape.Quad9, ElementShape.Quad9)]
    public void Raising_keeps_the_area_groups_and_curves(ElementShape asked, ElementShape quadrilateral)
    {
        Mesh mesh = MeshOrder.Raise(Mixed.Checked(), asked);
        Assert.All(mesh.Groups["quads"], e => Assert.Equal(quadrilateral, mesh.ShapeOf(e)));
        Assert.All(mesh.Groups["free"], e => Assert.Equal(ElementShape.Tri6, mesh.ShapeOf(e)));
        Assert.Equal(1, MeshStatistics.Of(mesh).SmallestJacobianRatio, 1e-9);
        Assert.Equal(24, mesh.Perimeter(), 1e-9);
        Assert.Equal(16, mesh.Length("free"), 1e-9);
    }

    [Fact]
    public void Quadrilaterals_cannot_be_quartic() => Assert.Throws<MeshException>(() => MeshOrder.Raise(Mixed.Checked(), ElementShape.Tri15));

    [Theory]
    [InlineData(4, new double[] { 0, 1, 4, 1 })]
    [InlineData(5, new double[] { -3, 1, 2, 1, 2, 9 })]
    [InlineData(3, new double[] { 3, 4, 1.5, 4, 0, 4.001 })]
    [InlineData(0, new double[] { 0, 1, 2.5, 1 })]
    [InlineData(0, new double[] { 0, 0, 2, 0, 4, 2 })]
    [InlineData(0, new double[] { 0, 1.5, 4, 1.5 })]
    [InlineData(0, new double[] { 0, 0, 0, 4, 0.5, 3.5 })]
    [InlineData(0, new double[] { 0, 9, 4, 9 })]
    public void A_polyline_is_traced_only_if_edges_follow_all_of_it_that_is_inside(int edges, double[] line)
    {
        Mesh mesh = Mixed.Checked();
        MeshCurve curve = CurveTracer.Trace(mesh, Through(line));
        Assert.Equal(edges == 0 ? null : edges, curve?.Edges.Length);
        Assert.True(curve is null || curve.Edges.Zip(curve.Edges.Skip(1)).All(pair => pair.First.To == pair.Second.From));
    }

    [Theory]
    [InlineData(ElementShape.Tri3)]
    [InlineData(ElementShape.Tri15)]
    public void Tracing_finds_the_curves_that_were_generated(ElementShape element)
    {
        LineRequest arch = new("arch", [new(2, 2), new(2, 5), new(new Point(8, 5), new Point(5, 8)), new(12, 1)]);
        Mesh mesh = (Request(0.8, Box("ground", 0, 0, 10, 10)) with { Element = element, Lines = [arch] }).Checked();
        Assert.Equal(mesh.Curves["arch"].Edges, CurveTracer.Trace(mesh, arch.Vertices).Edges);
    }
}
