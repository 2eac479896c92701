namespace GeoFem.Meshing.Tests;

/// <summary>Small meshes built without the generators.</summary>
internal static class SampleMeshes
{
    public static TheoryData<ElementShape> Shapes => [.. Enum.GetValues<ElementShape>()];

    /// <summary>The unit square in n by n cells, with every node moved by a map.</summary>
    public static Mesh Grid(ElementShape shape, int n, Func<Point, Point> map = null)
    {
        var reference = ReferenceElement.Of(shape);
        Dictionary<Point, int> numbers = [];
        List<int> nodes = [];
        for (int cell = 0; cell < n * n; cell++)
        {
            IEnumerable<Point> locals = reference.IsTriangle
                ? reference.Nodes.Concat(reference.Nodes.Select(p => new Point(1 - p.X, 1 - p.Y)))
                : reference.Nodes.Select(p => new Point((1 + p.X) / 2, (1 + p.Y) / 2));
            foreach (Point point in locals.Select(p => new Point((p.X + (cell % n)) / n, (p.Y + (cell / n)) / n)))
            {
                numbers.TryAdd(point, numbers.Count);
                nodes.Add(numbers[point]);
            }
        }

        return Build(shape, [.. numbers.Keys.Select(map ?? (p => p))], [.. nodes]);
    }

    /// <summary>One element, from the x and y of each node.</summary>
    public static Mesh Single(ElementShape shape, params double[] coordinates) =>
        Build(shape, [.. coordinates.Chunk(2).Select(p => new Point(p[0], p[1]))], [.. Enumerable.Range(0, coordinates.Length / 2)]);

    /// <summary>Maps the unit square to a quarter ring of radii 1 and 2.</summary>
    public static Point Ring(Point p) => new((1 + p.X) * Math.Cos(p.Y * Math.PI / 2), (1 + p.X) * Math.Sin(p.Y * Math.PI / 2));

    public static Point Position(Mesh mesh, MeshLocation location)
    {
        var map = new ElementMap(mesh, location.Element, new Point[ReferenceElement.MostNodes]);
        Point at = map.Evaluate(location.Local).At;
        return new Point(map.Origin.X + at.X, map.Origin.Y + at.Y);
    }

    private static Mesh Build(ElementShape shape, Point[] points, int[] nodes)
    {
        int each = ReferenceElement.Of(shape).NodeCount, count = nodes.Length / each;
        int[] starts = [.. Enumerable.Range(0, count + 1).Select(e => e * each)];
        return new Mesh(points, [.. Enumerable.Repeat(shape, count)], starts, nodes, new Dictionary<string, int[]>(), new Dictionary<string, MeshCurve>());
    }
}
