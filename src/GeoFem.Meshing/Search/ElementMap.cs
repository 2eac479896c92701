using System.Runtime.CompilerServices;

namespace GeoFem.Meshing;

/// <summary>
/// The isoparametric map of one element. Positions are measured from its first node, so that survey coordinates
/// lose no digits.
/// </summary>
internal readonly ref struct ElementMap
{
    // No interpolant on five equally spaced nodes exceeds its largest nodal value by more than this.
    private const double QuarticLebesgueConstant = 2.21;

    /// <summary>Gathers an element into a buffer of <see cref="ReferenceElement.MostNodes"/> points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ElementMap(Mesh mesh, int element, Span<Point> buffer)
    {
        ReadOnlySpan<int> nodes = mesh.NodesOf(element);
        Point[] points = mesh.Points;
        Point origin = points[nodes[0]];
        for (int a = 0; a < nodes.Length; a++)
        {
            buffer[a] = new Point(points[nodes[a]].X - origin.X, points[nodes[a]].Y - origin.Y);
        }

        Nodes = buffer[..nodes.Length];
        (Origin, Reference) = (origin, mesh.ReferenceOf(element));
    }

    public ReferenceElement Reference { get; }

    public Point Origin { get; }

    /// <summary>The nodes, measured from <see cref="Origin"/>.</summary>
    public ReadOnlySpan<Point> Nodes { get; }

    public ReadOnlySpan<Point> Corners => Nodes[..Reference.CornerCount];

    /// <summary>The uncertainty that floating point leaves in a position here.</summary>
    public double Roundoff => 1e-15 * (Math.Abs(Origin.X) + Math.Abs(Origin.Y));

    /// <summary>The area of the corner polygon; negative if it is clockwise.</summary>
    public double CornerArea => (Nodes[1].Cross(Nodes[2]) + (Reference.IsTriangle ? 0 : Nodes[2].Cross(Nodes[3]))) / 2;

    /// <summary>The chord of an edge, as a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point Chord(int edge) => Nodes[edge + 1 == Reference.CornerCount ? 0 : edge + 1] - Nodes[edge];

    /// <summary>
    /// A bound on how far the edges and inner nodes stray from where the corners alone would put them; zero for an
    /// element with straight sides and evenly spaced nodes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Bulge()
    {
        ReadOnlySpan<Point> nodes = Nodes;
        Point[] locals = Reference.Nodes;
        double largest = 0;
        for (int a = Reference.CornerCount; a < nodes.Length; a++)
        {
            (double xi, double eta) = locals[a];
            Point straight = Reference.IsTriangle
                ? new Point((xi * nodes[1].X) + (eta * nodes[2].X), (xi * nodes[1].Y) + (eta * nodes[2].Y))
                : nodes[0].Towards(nodes[1], (1 + xi) / 2).Towards(nodes[3].Towards(nodes[2], (1 + xi) / 2), (1 + eta) / 2);
            largest = double.MaxNative(largest, Math.Abs(nodes[a].X - straight.X) + Math.Abs(nodes[a].Y - straight.Y));
        }

        return Reference.Order > 2 ? QuarticLebesgueConstant * largest : largest;
    }

    /// <summary>The position of a local point, and its derivatives.</summary>
    public (Point At, Point DXi, Point DEta) Evaluate(Point local)
    {
        Span<double> n = stackalloc double[ReferenceElement.MostNodes];
        Span<double> dXi = stackalloc double[ReferenceElement.MostNodes];
        Span<double> dEta = stackalloc double[ReferenceElement.MostNodes];
        Reference.Evaluate(local, n, dXi, dEta);
        return (Combine(n), Combine(dXi), Combine(dEta));
    }

    /// <summary>The sum of the nodes, each times its weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point Combine(ReadOnlySpan<double> weights)
    {
        double x = 0, y = 0;
        for (int a = 1; a < Nodes.Length; a++)
        {
            (x, y) = (x + (weights[a] * Nodes[a].X), y + (weights[a] * Nodes[a].Y));
        }

        return new Point(x, y);
    }
}
