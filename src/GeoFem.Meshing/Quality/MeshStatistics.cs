using System.Runtime.CompilerServices;

namespace GeoFem.Meshing;

/// <summary>The size and quality of a mesh. Angles, edges and shapes are those of the corner polygons.</summary>
internal sealed class MeshStatistics
{
    private MeshStatistics(Mesh mesh)
    {
        (NodeCount, ElementCount) = (mesh.NodeCount, mesh.ElementCount);
        (Low, High) = HilbertCurve.Bounds(mesh.Points);
        int[] counts = new int[(int)ElementShape.Quad9 + 1];
        Span<Point> buffer = stackalloc Point[ReferenceElement.MostNodes];
        for (int element = 0; element < mesh.ElementCount; element++)
        {
            counts[(int)mesh.Shapes[element]]++;
            Add(new ElementMap(mesh, element, buffer), element);
        }

        Elements = [.. counts.Select((count, shape) => ((ElementShape)shape, count)).Where(entry => entry.count > 0)];
        Groups = [.. mesh.Groups.Select(group => (group.Key, group.Value.Length))];
        Curves = [.. mesh.Curves.Select(curve => (curve.Key, curve.Value.Edges.Length, curve.Value.LoneNodes.Length))];
    }

    public int NodeCount { get; }

    public int ElementCount { get; }

    /// <summary>The shapes that occur, with the count of each.</summary>
    public IReadOnlyList<(ElementShape Shape, int Count)> Elements { get; }

    public IReadOnlyList<(string Name, int Elements)> Groups { get; }

    public IReadOnlyList<(string Name, int Edges, int LoneNodes)> Curves { get; }

    /// <summary>The lower left corner of the box round the nodes.</summary>
    public Point Low { get; }

    /// <summary>The upper right corner of the box round the nodes.</summary>
    public Point High { get; }

    /// <summary>The area if every edge were straight.</summary>
    public double CornerArea { get; private set; }

    /// <summary>The area within the curved edges.</summary>
    public double Area { get; private set; }

    /// <summary>In degrees.</summary>
    public double SmallestAngle => double.RadiansToDegrees(Math.Atan2(1, LargestCotangent));

    /// <summary>In degrees.</summary>
    public double LargestAngle => double.RadiansToDegrees(Math.Atan2(1, SmallestCotangent));

    /// <summary>
    /// The shape measure of Knupp (2003), taken at a quadrilateral's worst corner: 1 for an equilateral triangle or
    /// a square, 0 for a degenerate element.
    /// </summary>
    public double WorstQuality { get; private set; } = double.PositiveInfinity;

    /// <summary>The element that has <see cref="WorstQuality"/>.</summary>
    public int WorstElement { get; private set; }

    public double MeanQuality { get; private set; }

    /// <summary>The largest ratio of an element's length to its width: 1 for an equilateral triangle or a square.</summary>
    public double LargestAspectRatio { get; private set; }

    public double ShortestEdge { get; private set; } = double.PositiveInfinity;

    public double LongestEdge { get; private set; }

    /// <summary>The least ratio of smallest to largest Jacobian determinant in one element.</summary>
    public double SmallestJacobianRatio { get; private set; } = 1;

    // The cotangent falls steadily from 0 to 180 degrees, so extremes need no inverse function for each corner.
    private double LargestCotangent { get; set; } = double.NegativeInfinity;

    private double SmallestCotangent { get; set; } = double.PositiveInfinity;

    public static MeshStatistics Of(Mesh mesh) => new(mesh);

    // Green's theorem round the outline. Four Gauss points are exact for a quartic edge.
    private static double CurvedArea(in ElementMap map)
    {
        ReadOnlySpan<double> abscissae = [-0.8611363115940526, -0.3399810435848563, 0.3399810435848563, 0.8611363115940526];
        ReadOnlySpan<double> weights = [0.3478548451374538, 0.6521451548625461, 0.6521451548625461, 0.3478548451374538];
        double area = 0;
        for (int edge = 0; edge < map.Reference.CornerCount; edge++)
        {
            Point first = map.Reference.Nodes[edge], last = map.Reference.Nodes[map.Reference.Edge(edge)[^1]];
            for (int k = 0; k < weights.Length; k++)
            {
                (Point at, Point dXi, Point dEta) = map.Evaluate(first.Towards(last, (1 + abscissae[k]) / 2));
                area += weights[k] / 4 * new Point(at.Cross(dXi), at.Cross(dEta)).Dot(last - first);
            }
        }

        return area;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(in ElementMap map, int element)
    {
        double area = map.CornerArea, squares = 0, longest = 0, quality = 1;
        Point before = map.Chord(map.Reference.CornerCount - 1);
        for (int edge = 0; edge < map.Reference.CornerCount; edge++)
        {
            Point after = map.Chord(edge);
            double square = after.Dot(after), cross = before.Cross(after), cotangent = -before.Dot(after) / Math.Abs(cross);
            LargestCotangent = double.MaxNumber(LargestCotangent, cotangent);
            SmallestCotangent = double.MinNumber(SmallestCotangent, cotangent);
            ShortestEdge = Math.Min(ShortestEdge, Math.Sqrt(square));
            quality = double.MinNumber(quality, 2 * cross / (square + before.Dot(before)));
            (squares, longest, before) = (squares + square, Math.Max(longest, square), after);
        }

        quality = Math.Max(map.Reference.IsTriangle ? 4 * Math.Sqrt(3) * area / squares : quality, 0);
        (WorstQuality, WorstElement) = quality < WorstQuality ? (quality, element) : (WorstQuality, WorstElement);
        MeanQuality += quality / ElementCount;
        LargestAspectRatio = Math.Max(LargestAspectRatio, longest / Math.Abs(area) * (map.Reference.IsTriangle ? Math.Sqrt(3) / 4 : 1));
        LongestEdge = Math.Max(LongestEdge, Math.Sqrt(longest));
        SmallestJacobianRatio = Math.Min(SmallestJacobianRatio, MeshValidity.JacobianRatio(map, 1e-6));
        CornerArea += area;
        Area += map.Bulge() > (1e-12 * Math.Sqrt(longest)) + map.Roundoff ? CurvedArea(map) : area;
    }
}
