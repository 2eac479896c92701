namespace GeoFem.Meshing;

/// <summary>
/// Topology and shape functions of one <see cref="ElementShape"/>. Triangles span (0, 0), (1, 0), (0, 1) in
/// (xi, eta), and quadrilaterals span -1 to 1 in both. Edge k runs from corner k to the next one.
/// </summary>
internal sealed class ReferenceElement
{
    public const int MostNodes = 15;

    private static readonly ReferenceElement[] All =
    [
        new(ElementShape.Tri3, "tri3", 3, 1, []),
        new(ElementShape.Tri6, "tri6", 3, 2, []),
        new(ElementShape.Tri15, "tri15", 3, 4, [new(0.25, 0.25), new(0.5, 0.25), new(0.25, 0.5)]),
        new(ElementShape.Quad4, "quad4", 4, 1, []),
        new(ElementShape.Quad8, "quad8", 4, 2, []),
        new(ElementShape.Quad9, "quad9", 4, 2, [new(0, 0)]),
    ];

    private readonly int[][] edges;

    private ReferenceElement(ElementShape shape, string name, int cornerCount, int order, Point[] interior)
    {
        (Shape, Name, CornerCount, Order) = (shape, name, cornerCount, order);
        List<Point> nodes = cornerCount == 3 ? [new(0, 0), new(1, 0), new(0, 1)] : [new(-1, -1), new(1, -1), new(1, 1), new(-1, 1)];
        edges = new int[cornerCount][];
        for (int edge = 0; edge < cornerCount; edge++)
        {
            int end = (edge + 1) % cornerCount;
            Point a = nodes[edge], b = nodes[end];
            edges[edge] = new int[order + 1];
            (edges[edge][0], edges[edge][order]) = (edge, end);
            for (int k = 1; k < order; k++)
            {
                edges[edge][k] = nodes.Count;
                nodes.Add(new Point(a.X + ((b.X - a.X) * k / order), a.Y + ((b.Y - a.Y) * k / order)));
            }
        }

        Nodes = [.. nodes, .. interior];
    }

    public ElementShape Shape { get; }

    /// <summary>The name in a model file.</summary>
    public string Name { get; }

    public int CornerCount { get; }

    /// <summary>The polynomial degree along an edge.</summary>
    public int Order { get; }

    /// <summary>(xi, eta) of each node.</summary>
    public Point[] Nodes { get; }

    public int NodeCount => Nodes.Length;

    public bool IsTriangle => CornerCount == 3;

    public Point Centre => IsTriangle ? new Point(1.0 / 3, 1.0 / 3) : default;

    public static ReferenceElement Of(ElementShape shape) => All[(int)shape];

    /// <summary>The local nodes of an edge, in order along it from its first corner to its last.</summary>
    public ReadOnlySpan<int> Edge(int edge) => edges[edge];

    /// <summary>The shape functions and their derivatives at a local point, one entry a node.</summary>
    public void Evaluate(Point local, Span<double> n, Span<double> dXi, Span<double> dEta)
    {
        (double xi, double eta) = local;
        for (int a = 0; a < Nodes.Length; a++)
        {
            (n[a], dXi[a], dEta[a]) = IsTriangle ? Triangle(Nodes[a], xi, eta)
                : Shape == ElementShape.Quad8 ? Serendipity(Nodes[a], xi, eta)
                : TensorProduct(Nodes[a], xi, eta);
        }
    }

    private static (double, double, double) Serendipity(Point node, double xi, double eta)
    {
        double p = 1 + (node.X * xi), q = 1 + (node.Y * eta), s = p + q - 3;
        return node.X == 0 ? ((1 - (xi * xi)) * q / 2, -xi * q, (1 - (xi * xi)) * node.Y / 2)
            : node.Y == 0 ? ((1 - (eta * eta)) * p / 2, (1 - (eta * eta)) * node.X / 2, -eta * p)
            : (p * q * s / 4, node.X * q * (s + p) / 4, node.Y * p * (s + q) / 4);
    }

    private (double, double, double) Triangle(Point node, double xi, double eta)
    {
        (double a, double da) = Silvester(node.X, xi);
        (double b, double db) = Silvester(node.Y, eta);
        (double c, double dc) = Silvester(1 - node.X - node.Y, 1 - xi - eta);
        return (a * b * c, b * ((da * c) - (a * dc)), a * ((db * c) - (b * dc)));
    }

    private (double, double, double) TensorProduct(Point node, double xi, double eta)
    {
        (double a, double da) = Line(node.X, xi);
        (double b, double db) = Line(node.Y, eta);
        return (a * b, da * b, a * db);
    }

    private (double Value, double Slope) Line(double node, double t)
    {
        (double a, double da) = Silvester((1 + node) / 2, (1 + t) / 2);
        (double b, double db) = Silvester((1 - node) / 2, (1 - t) / 2);
        return (a * b, ((da * b) - (a * db)) / 2);
    }

    // The factor of Silvester (1969) in one barycentric coordinate: one at the node, zero on the grid lines before it.
    private (double Value, double Slope) Silvester(double node, double t)
    {
        double value = 1, slope = 0;
        for (int k = 0, count = (int)Math.Round(node * Order); k < count; k++)
        {
            double factor = ((Order * t) - k) / (k + 1);
            slope = (slope * factor) + (value * Order / (k + 1));
            value *= factor;
        }

        return (value, slope);
    }
}
