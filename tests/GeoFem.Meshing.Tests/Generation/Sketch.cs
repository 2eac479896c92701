namespace GeoFem.Meshing.Tests;

/// <summary>Short ways to write requests, and the checks that every generated mesh must pass.</summary>
internal static class Sketch
{
    public static Vertex[] Through(params double[] xy) => [.. xy.Chunk(2).Select(pair => new Vertex(pair[0], pair[1]))];

    public static RegionRequest Outline(string name, params double[] xy) => new(name, new Polygon(Through(xy)));

    public static RegionRequest Box(string name, double x0, double y0, double x1, double y1) => new(name, new Rectangle(new(x0, y0), new(x1, y1)));

    public static RegionRequest Disc(string name, double x, double y, double radius) => new(name, new Circle(new(x, y), radius));

    public static LineRequest Line(string name, params double[] xy) => new(name, Through(xy));

    public static MeshRequest Request(double? size, params RegionRequest[] regions) => new(ElementShape.Tri6, regions) { Size = size, Mesher = Mesher.BuiltIn };

    public static RegionRequest Cut(this RegionRequest region, int first, int second) => region with { Divisions = new Divisions(first, second) };

    public static MeshException Refusal(this MeshRequest request) => Assert.Throws<MeshException>(() => MeshGenerator.Generate(request));

    /// <summary>Generates a mesh, and checks that it is valid, conforming, and wholly and only once in its groups.</summary>
    public static Mesh Checked(this MeshRequest request)
    {
        Mesh mesh = MeshGenerator.Generate(request);
        Assert.Null(MeshValidity.FirstInverted(mesh));
        Assert.Equal(mesh.NodeCount, mesh.ElementNodes.Distinct().Count());
        Assert.Equal(mesh.NodeCount, mesh.Points.Distinct().Count());
        Assert.True(mesh.Groups.Values.SelectMany(group => group).Order().SequenceEqual(Enumerable.Range(0, mesh.ElementCount)));
        HashSet<(int, int)> sides = [];
        for (int e = 0; e < mesh.ElementCount; e++)
        {
            for (int k = 0; k < mesh.ReferenceOf(e).CornerCount; k++)
            {
                var side = new ElementSide(e, k);
                Assert.True(sides.Add(mesh.Topology.Corners(side)));
                Assert.True(mesh.Topology.Across(side) is not { } across || mesh.NodesAlong(side).SequenceEqual(mesh.NodesAlong(across).Reverse()));
            }
        }

        Assert.All(mesh.Curves.Values, curve => Assert.True(curve.Edges.All(edge => sides.Contains(edge) || sides.Contains((edge.To, edge.From)))));
        return mesh;
    }

    public static IEnumerable<int> NodesAlong(this Mesh mesh, ElementSide side) =>
        mesh.ReferenceOf(side.Element).Edge(side.Edge).ToArray().Select(local => mesh.NodesOf(side.Element)[local]);

    public static double Area(this Mesh mesh) => MeshStatistics.Of(mesh).Area;

    /// <summary>The area of a group's elements, taken as straight.</summary>
    public static double Area(this Mesh mesh, string group) => mesh.Groups[group].Sum(e => new ElementMap(mesh, e, new Point[ReferenceElement.MostNodes]).CornerArea);

    public static double Length(this Mesh mesh, (int From, int To) edge) => (mesh.Points[edge.To] - mesh.Points[edge.From]).Length;

    public static double Length(this Mesh mesh, string curve) => mesh.Curves[curve].Edges.Sum(edge => mesh.Length(edge));

    /// <summary>The length of the edges with no neighbour, which a crack would add to.</summary>
    public static double Perimeter(this Mesh mesh) => mesh.Topology.Boundary.Sum(side => mesh.Length(mesh.Topology.Corners(side)));

    public static Point[] Corners(this Mesh mesh, int element) =>
        [.. mesh.NodesOf(element)[..mesh.ReferenceOf(element).CornerCount].ToArray().Select(node => mesh.Points[node])];

    public static double SmallestAngle(this Mesh mesh, int element) => mesh.Corners(element) is var c
        ? Enumerable.Range(0, c.Length).Min(k => double.RadiansToDegrees((c[(k + 1) % c.Length] - c[k]).AngleTo(c[(k + c.Length - 1) % c.Length] - c[k])))
        : 0;

    /// <summary>The mean length of the edges of the elements at a point.</summary>
    public static double SizeAt(this Mesh mesh, double x, double y) => new PointLocator(mesh).Locate(new Point(x, y))
        .Select(place => mesh.Corners(place.Element))
        .Average(c => Enumerable.Range(0, c.Length).Average(k => (c[(k + 1) % c.Length] - c[k]).Length));
}
