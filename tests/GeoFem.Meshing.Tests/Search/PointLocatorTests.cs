using static GeoFem.Meshing.Tests.SampleMeshes;

namespace GeoFem.Meshing.Tests;

public class PointLocatorTests
{
    [Theory]
    [MemberData(nameof(Shapes), MemberType = typeof(SampleMeshes))]
    public void Local_points_of_curved_elements_are_recovered_in_survey_coordinates(ElementShape shape)
    {
        foreach ((int cells, double offset) in new[] { (2, 0.0), (12, 0), (12, 6.5e6) })
        {
            AssertRecovers(Grid(shape, cells, p => new Point(Ring(p).X + offset, Ring(p).Y + offset)), offset == 0 ? 1e-10 : 1e-6);
        }
    }

    [Fact]
    public void Quarter_point_and_collapsed_elements_are_searched_right_up_to_their_tips()
    {
        AssertRecovers(Single(ElementShape.Tri6, 0, 0, 1, 0, 0, 1, 0.25, 0, 0.5, 0.5, 0, 0.25), 1e-6);
        AssertRecovers(Single(ElementShape.Quad8, 0, 0, 1, 0, 1, 1, 0, 1, 0.25, 0, 1, 0.5, 0.5, 1, 0, 0.25), 1e-6);
        AssertRecovers(Single(ElementShape.Quad4, 0, 0, 1, 0, 1, 1, 0, 0), 1e-6);
    }

    [Theory]
    [MemberData(nameof(Shapes), MemberType = typeof(SampleMeshes))]
    public void A_node_or_an_edge_is_in_every_element_that_has_it(ElementShape shape)
    {
        Mesh mesh = Grid(shape, 5, Ring);
        var locator = new PointLocator(mesh);
        for (int node = 0; node < mesh.NodeCount; node++)
        {
            Assert.Equal(mesh.Topology.ElementsAt(node).ToArray(), locator.Locate(mesh.Points[node], 0).Select(at => at.Element));
        }

        for (int element = 0; element < mesh.ElementCount; element++)
        {
            Point[] corners = mesh.ReferenceOf(element).Nodes;
            Point point = Position(mesh, new MeshLocation(element, corners[1].Towards(corners[2], 0.3)));
            Assert.Equal(mesh.Topology.Across(new ElementSide(element, 1)) is null ? 1 : 2, locator.Locate(point, 0).Count);
        }
    }

    [Theory]
    [MemberData(nameof(Shapes), MemberType = typeof(SampleMeshes))]
    public void A_point_just_outside_moves_to_the_boundary(ElementShape shape)
    {
        Mesh mesh = Grid(shape, 4);
        var locator = new PointLocator(mesh);
        Assert.Equal(0, (Position(mesh, Assert.Single(locator.Locate(new Point(0.3, 1.002)))) - new Point(0.3, 1)).Length, 1e-12);
        Assert.Equal(new Point(1, 1), Position(mesh, Assert.Single(locator.Locate(new Point(1.001, 1.001)))));
        Assert.Empty(locator.Locate(new Point(0.3, 1.002), 0));
        Assert.Empty(locator.Locate(new Point(0.3, 1.02)));
        Assert.Single(locator.Locate(new Point(0.3, 1.02), 0.1));
        Assert.Empty(locator.Locate(new Point(1e300, 0)));
        Assert.Empty(locator.Locate(new Point(double.NaN, 0)));
    }

    [Theory]
    [MemberData(nameof(Shapes), MemberType = typeof(SampleMeshes))]
    public void Slack_reaches_the_true_circle(ElementShape shape)
    {
        Mesh mesh = Grid(shape, 4, Ring);
        var locator = new PointLocator(mesh);
        for (int k = 0; k <= 100; k++)
        {
            Point point = Ring(new Point(1, k / 100.0));
            double gap = (Position(mesh, locator.Locate(point, 0.1)[0]) - point).Length;
            Assert.InRange(gap, 0, mesh.ReferenceOf(0).Order == 1 ? 2.001 * (1 - Math.Cos(Math.PI / 16)) : 1e-4);
        }
    }

    private static void AssertRecovers(Mesh mesh, double tolerance)
    {
        var locator = new PointLocator(mesh);
        var random = new Random(1);
        for (int trial = 0; trial < 1000; trial++)
        {
            int element = random.Next(mesh.ElementCount);
            double u = 0.001 + (0.998 * random.NextDouble()), v = 0.001 + (0.998 * random.NextDouble());
            Point local = mesh.ReferenceOf(element).IsTriangle ? new Point(u * (1 - v), u * v) : new Point((2 * u) - 1, (2 * v) - 1);
            MeshLocation found = Assert.Single(locator.Locate(Position(mesh, new MeshLocation(element, local)), 0), at => at.Element == element);
            Assert.Equal(0, (found.Local - local).Length, tolerance);
        }
    }
}
