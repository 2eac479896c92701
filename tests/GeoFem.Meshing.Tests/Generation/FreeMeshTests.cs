using static GeoFem.Meshing.Tests.Sketch;

namespace GeoFem.Meshing.Tests;

public class FreeMeshTests
{
    private static readonly RegionRequest Slope = Outline("slope", 0, 0, 32, 0, 12, 10, 0, 10);

    [Fact]
    public void A_slope_gets_nearly_equilateral_triangles_of_the_size_asked()
    {
        Mesh mesh = Request(0.5, Slope).Checked();
        Assert.Equal(220, mesh.Area(), 1e-9);
        Assert.InRange(mesh.ElementCount * 0.433 * 0.25 / 220, 0.93, 1.07);
        Assert.True(MeshStatistics.Of(mesh).MeanQuality > 0.97);
        Assert.True(MeshStatistics.Of(mesh).SmallestAngle > 20);
        Assert.Equal(mesh.Perimeter(), mesh.Length("slope"), 1e-9);
    }

    [Fact]
    public void Random_layers_keep_their_areas_and_leave_no_crack()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            (MeshRequest request, double[] areas) = RandomGround.Layers(seed);
            Mesh mesh = request.Checked();
            Assert.All(request.Regions.Zip(areas), pair => Assert.Equal(pair.Second, mesh.Area(pair.First.Name), 1e-8));
            Assert.Equal(1, EulerNumber(mesh));
            AssertSkinnyOnlyInWedges(mesh);
        }
    }

    [Fact]
    public void Random_overlapping_shapes_fill_the_ground_and_follow_every_line()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            MeshRequest request = RandomGround.Overlaps(seed);
            Mesh mesh = request.Checked();
            Assert.Equal(400, mesh.Area(), 1e-8);
            Assert.Equal(80, mesh.Perimeter(), 1e-8);
            Assert.All(request.Lines, line => Assert.Equal((line.Vertices[1].At - line.Vertices[0].At).Length, mesh.Length(line.Name), 1e-3));
            Assert.All(request.Refinements, refinement => Assert.Contains(mesh.Points, point => (point - refinement.At).Length < 1e-9));
            AssertSkinnyOnlyInWedges(mesh);
        }
    }

    [Theory]
    [InlineData(ElementShape.Tri6, 2e-5)]
    [InlineData(ElementShape.Tri15, 1e-8)]
    public void Nodes_lie_on_circles_and_an_outline_is_only_the_outer_shape(ElementShape element, double error)
    {
        RegionRequest ground = Disc("ground", 0, 0, 100) with { Holes = [new Circle(new(50, 0), 10)] };
        Mesh mesh = (Request(15, ground, Disc("tunnel", 0, 0, 1)) with { Element = element }).Checked();
        Assert.Equal(1, mesh.Area() / (Math.PI * 9900), error);
        foreach ((string name, double radius) in new[] { ("ground", 100.0), ("tunnel", 1.0) })
        {
            Assert.True(mesh.Curves[name].Edges.Length >= 24);
            Assert.All(
                mesh.Curves[name].Edges.SelectMany(edge => mesh.NodesAlong(mesh.Topology.LeftOf(edge.From, edge.To).Value)),
                node => Assert.Equal(radius, mesh.Points[node].Length, 1e-11));
        }
    }

    [Theory]
    [InlineData(ElementShape.Tri3)]
    [InlineData(ElementShape.Tri6)]
    [InlineData(ElementShape.Tri15)]
    public void Tangent_circles_invert_nothing(ElementShape element)
    {
        MeshRequest request = Request(1, Box("ground", 0, 0, 20, 10), Disc("a", 5, 5, 5), Disc("b", 9.8, 8.6, 1), Disc("c", 6.2, 6.6, 3));
        Assert.Equal(200, (request with { Element = element }).Checked().Area(), 1e-8);
    }

    [Theory]
    [InlineData(ElementShape.Tri6)]
    [InlineData(ElementShape.Quad8)]
    public void Circles_that_are_tangent_but_for_rounding_are_meshed(ElementShape element)
    {
        for (int seed = 44; seed < 54; seed++)
        {
            Mesh mesh = (RandomGround.NestedCircles(seed) with { Element = element }).Checked();
            Assert.Equal(400, mesh.Area(), 1e-8);
            Assert.Equal(80, mesh.Perimeter(), 1e-8);
        }
    }

    [Fact]
    public void Sizes_grow_smoothly_from_points_and_lines_and_a_region_may_be_coarser()
    {
        Mesh mesh = (Request(1, Box("ground", 0, 0, 80, 40), Box("far", 40, 0, 80, 40) with { Size = 3 }) with
        {
            Refinements = [new(new(10, 10), 0.02)],
            Lines = [Line("wall", 25, 20, 25, 30) with { Size = 0.2 }],
        }).Checked();
        Assert.InRange(mesh.SizeAt(10, 10), 0.015, 0.03);
        Assert.InRange(mesh.SizeAt(12, 10), 0.35, 0.6);
        Assert.Equal(50, mesh.Curves["wall"].Edges.Length);
        Assert.InRange(mesh.SizeAt(10, 30), 0.8, 1.2);
        Assert.InRange(mesh.SizeAt(65, 20), 2.4, 3.6);
    }

    [Fact]
    public void The_automatic_size_gives_a_few_thousand_elements_and_resolves_a_thin_layer()
    {
        Assert.InRange(Request(null, Slope).Checked().ElementCount, 1500, 3000);
        Mesh layered = Request(null, Box("ground", 0, 0, 100, 30), Box("seam", 0, 20, 100, 21)).Checked();
        Assert.InRange(layered.SizeAt(50, 20.5), 0.25, 0.6);
        Assert.InRange(layered.ElementCount, 1500, 6000);
    }

    [Theory]
    [InlineData(512345.67, 6123456.78, 1)]
    [InlineData(0, 0, 1000)]
    public void A_shifted_or_rescaled_model_gives_the_same_mesh(double x, double y, double unit)
    {
        static Mesh At(double x, double y, double unit) => Request(
            unit,
            Outline("slope", x, y, x + (32.1 * unit), y, x + (12.3 * unit), y + (10.7 * unit), x, y + (10.7 * unit)),
            Disc("pipe", x + (8.2 * unit), y + (4.4 * unit), 1.5 * unit)).Checked();
        (Mesh home, Mesh away) = (At(0, 0, 1), At(x, y, unit));
        Assert.InRange((double)away.ElementCount / home.ElementCount, 0.97, 1.03);
        Assert.True(unit != 1 || home.ElementNodes.SequenceEqual(away.ElementNodes));
        Assert.Equal(home.Area(), away.Area() / (unit * unit), 1e-6);
    }

    [Theory]
    [InlineData(25.33)]
    [InlineData(25.34)]
    [InlineData(25.333)]
    [InlineData(25.3334)]
    public void A_rounded_junction_on_a_slope_leaves_no_sliver_and_no_crack(double x)
    {
        Mesh mesh = Request(1, Slope, Outline("berm", 32, 0, 40, 0, 36, 3.333, x, 3.333)).Checked();
        Assert.Equal(1, EulerNumber(mesh));
        Assert.Equal(40 + 10 + 12 + 14.907 + 10.667 + 5.207, mesh.Perimeter(), 0.02);
        Assert.True(MeshStatistics.Of(mesh).ShortestEdge > 0.3);
    }

    [Theory]
    [InlineData(1e-12)]
    [InlineData(1e-7)]
    [InlineData(1e-4)]
    public void Nearly_coincident_and_repeated_points_are_one(double gap)
    {
        Mesh mesh = Request(1, Outline("lower", 0, 0, 10, 0, 10, 0, 20, 0, 20, 5, 20 - gap, 5, 0, 5, 0, 0), Box("upper", gap, 5 + gap, 20, 10)).Checked();
        Assert.Equal(60, mesh.Perimeter(), 1e-9);
        Assert.True(MeshStatistics.Of(mesh).ShortestEdge > 0.5);
    }

    [Theory]
    [InlineData(0.02)]
    [InlineData(0.5)]
    [InlineData(5)]
    public void Refinement_ends_at_a_fan_of_sharp_corners(double rise)
    {
        LineRequest[] fan = [.. Enumerable.Range(1, 4).Select(k => Line($"ray{k}", 5, 10, 30 - (k * 1.7), 10 + (k * rise / 4)))];
        Mesh mesh = (Request(2, Box("ground", 0, 0, 30, 20)) with { Lines = fan }).Checked();
        Assert.Equal(600, mesh.Area(), 1e-8);
        Assert.InRange(mesh.ElementCount, 300, 40000);
    }

    [Fact]
    public void Lines_keep_their_order_and_only_their_part_inside()
    {
        Mesh mesh = (Request(1, Box("west", 0, 0, 10, 10), Box("east", 15, 0, 20, 10)) with
        {
            Lines = [Line("across", 30, 3.3, -5, 3.3), Line("loop", 2, 2, 6, 2, 6, 6, 2, 6, 2, 2), Line("edge", 1.25, 10, 3.5, 10)],
        }).Checked();
        Assert.Equal([15, 16, 2.25], [Math.Round(mesh.Length("across"), 9), Math.Round(mesh.Length("loop"), 9), Math.Round(mesh.Length("edge"), 9)]);
        Assert.Equal(new Point(20, 3.3), mesh.Points[mesh.Curves["across"].Edges[0].From]);
        (int From, int To)[] loop = mesh.Curves["loop"].Edges;
        Assert.Equal(loop.Select(edge => edge.To), loop.Skip(1).Append(loop[0]).Select(edge => edge.From));
    }

    [Fact]
    public void An_earlier_region_shows_through_a_hole_and_a_covered_outline_is_kept()
    {
        RegionRequest frame = Box("frame", 2, 2, 12, 8) with { Holes = [new Rectangle(new(4, 4), new(6, 6))] };
        Mesh mesh = Request(1, Box("ground", 0, 0, 10, 10), frame).Checked();
        Assert.Equal(56, mesh.Area("frame"), 1e-9);
        Assert.Equal(56, mesh.Area("ground"), 1e-9);
        Assert.Equal(40, mesh.Length("ground"), 1e-9);
        Assert.Equal(32, mesh.Length("frame"), 1e-9);
    }

    [Fact]
    public void Cancelling_stops_the_work() =>
        Assert.Throws<OperationCanceledException>(() => MeshGenerator.Generate(Request(1, Slope), new CancellationToken(true)));

    // One for a mesh in one piece with no hole.
    private static int EulerNumber(Mesh mesh) =>
        Enumerable.Range(0, mesh.ElementCount).SelectMany(mesh.Corners).Distinct().Count() - (((3 * mesh.ElementCount) + mesh.Topology.Boundary.Length) / 2) + mesh.ElementCount;

    private static void AssertSkinnyOnlyInWedges(Mesh mesh)
    {
        HashSet<Point> drawn = [.. mesh.Curves.Values.SelectMany(curve => curve.Edges).SelectMany(edge => new[] { mesh.Points[edge.From], mesh.Points[edge.To] })];
        Assert.DoesNotContain(Enumerable.Range(0, mesh.ElementCount), e => mesh.SmallestAngle(e) < 20 && !mesh.Corners(e).All(drawn.Contains));
        Assert.True(MeshStatistics.Of(mesh).LargestAngle < 150);
    }
}
