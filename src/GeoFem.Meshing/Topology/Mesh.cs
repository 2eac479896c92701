namespace GeoFem.Meshing;

/// <summary>An immutable mesh of anticlockwise elements, with named groups of elements and named curves.</summary>
public sealed class Mesh
{
    private MeshTopology? topology;

    internal Mesh(
        Point[] points,
        ElementShape[] shapes,
        int[] elementStarts,
        int[] elementNodes,
        IReadOnlyDictionary<string, int[]> groups,
        IReadOnlyDictionary<string, MeshCurve> curves)
    {
        (Points, Shapes, ElementStarts, ElementNodes, Groups, Curves) = (points, shapes, elementStarts, elementNodes, groups, curves);
    }

    /// <summary>The number of nodes.</summary>
    public int NodeCount => Points.Length;

    /// <summary>The number of area elements.</summary>
    public int ElementCount => Shapes.Length;

    /// <summary>The position of each node.</summary>
    public ReadOnlySpan<Point> Nodes => Points;

    internal Point[] Points { get; }

    internal ElementShape[] Shapes { get; }

    /// <summary>Element e has ElementNodes[ElementStarts[e]] to ElementNodes[ElementStarts[e + 1] - 1].</summary>
    internal int[] ElementStarts { get; }

    internal int[] ElementNodes { get; }

    /// <summary>The ascending elements of each group. Groups from a file may overlap; generated ones never do.</summary>
    internal IReadOnlyDictionary<string, int[]> Groups { get; }

    internal IReadOnlyDictionary<string, MeshCurve> Curves { get; }

    /// <summary>Which elements meet at each node and edge; computed on first use.</summary>
    internal MeshTopology Topology => topology ??= new MeshTopology(this);

    /// <summary>The shape of an element.</summary>
    public ElementShape ShapeOf(int element) => Shapes[element];

    /// <summary>The nodes of an element, in the order that <see cref="ElementShape"/> describes.</summary>
    public ReadOnlySpan<int> NodesOf(int element) =>
        ElementNodes.AsSpan(ElementStarts[element], ElementStarts[element + 1] - ElementStarts[element]);

    internal ReferenceElement ReferenceOf(int element) => ReferenceElement.Of(Shapes[element]);
}

/// <summary>A named set of element edges, and of nodes that stand alone.</summary>
/// <param name="Edges">Each edge once, as its two corner nodes; in order along the line where one was drawn.</param>
/// <param name="LoneNodes">Nodes of the set that lie on none of its edges, such as a named point.</param>
internal sealed record MeshCurve((int From, int To)[] Edges, int[] LoneNodes);
