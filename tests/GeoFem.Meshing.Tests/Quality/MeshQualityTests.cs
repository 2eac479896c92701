using static GeoFem.Meshing.Tests.SampleMeshes;

namespace GeoFem.Meshing.Tests;

public class MeshQualityTests
{
    [Theory]
    [MemberData(nameof(Shapes), MemberType = typeof(SampleMeshes))]
    public void A_stretched_grid_has_its_known_measures(ElementShape shape)
    {
        bool triangles = ReferenceElement.Of(shape).IsTriangle;
        var statistics = MeshStatistics.Of(Grid(shape, 2, p => new Point(5e5 + (8 * p.X), 6 * p.Y)));
        Assert.Equal([(shape, triangles ? 8 : 4)], statistics.Elements);
        Assert.Equal((new Point(5e5, 0), new Point(5e5 + 8, 6)), (statistics.Low, statistics.High));
        Assert.Equal((48.0, 48.0, 3.0, triangles ? 5.0 : 4), (statistics.Area, statistics.CornerArea, statistics.ShortestEdge, statistics.LongestEdge));
        Assert.Equal(triangles ? double.RadiansToDegrees(Math.Asin(0.6)) : 90, statistics.SmallestAngle, 1e-12);
        Assert.Equal(90, statistics.LargestAngle, 1e-12);
        Assert.Equal(triangles ? 0.48 * Math.Sqrt(3) : 0.96, statistics.WorstQuality, 1e-12);
        Assert.Equal(statistics.WorstQuality, statistics.MeanQuality, 1e-12);
        Assert.Equal(triangles ? 25 * Math.Sqrt(3) / 24 : 4.0 / 3, statistics.LargestAspectRatio, 1e-12);
        Assert.Equal(1, statistics.SmallestJacobianRatio);
    }

    [Theory]
    [MemberData(nameof(Shapes), MemberType = typeof(SampleMeshes))]
    public void Curved_edges_count_in_the_true_area(ElementShape shape)
    {
        Mesh mesh = Grid(shape, 8, Ring);
        var statistics = MeshStatistics.Of(mesh);
        Assert.Equal(12 * Math.Sin(Math.PI / 16), statistics.CornerArea, 1e-12);
        Assert.Equal(mesh.ReferenceOf(0).Order == 1 ? statistics.CornerArea : 0.75 * Math.PI, statistics.Area, 1e-5);
        Assert.Null(MeshValidity.FirstInverted(mesh));
    }

    [Theory]
    [InlineData(false, ElementShape.Tri3, new double[] { 0, 0, 0, 1, 1, 0 })]
    [InlineData(false, ElementShape.Tri3, new double[] { 0, 0, 0.1, 0.3, 0.3, 0.9 })]
    [InlineData(false, ElementShape.Quad4, new double[] { 0, 0, 1, 0, 0, 1, 1, 1 })]
    [InlineData(false, ElementShape.Quad4, new double[] { 0, 0, 1, 0, 0.4, 0.4, 0, 1 })]
    [InlineData(false, ElementShape.Tri6, new double[] { 0, 0, 1, 0, 0, 1, 0.5, 0.4, 0.5, 0.5, 0, 0.5 })]
    [InlineData(false, ElementShape.Tri6, new double[] { 0, 0, 1, 0, 0, 1, 0.2, 0, 0.5, 0.5, 0, 0.5 })]
    [InlineData(false, ElementShape.Quad9, new double[] { 0, 0, 2, 0, 2, 2, 0, 2, 1, 0, 2, 1, 1, 2, 0, 1, 1.9, 1 })]
    [InlineData(true, ElementShape.Tri3, new double[] { 0, 0, 1, 0, 0.5, 1e-7 })]
    [InlineData(true, ElementShape.Tri6, new double[] { 0, 0, 1, 0, 0, 1, 0.249999, 0, 0.5, 0.5, 0, 0.25 })]
    [InlineData(true, ElementShape.Quad4, new double[] { 0, 0, 1, 0, 1, 1, 0, 0 })]
    [InlineData(true, ElementShape.Quad8, new double[] { 0, 0, 4, 0, 4, 4, 0, 0, 1, 0, 4, 2, 1, 1, 0, 0 })]
    public void Only_a_zero_determinant_on_the_outline_is_forgiven(bool valid, ElementShape shape, double[] coordinates) =>
        Assert.Equal(valid ? null : 0, MeshValidity.FirstInverted(Single(shape, coordinates)));
}
