using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>The mesh while members are placed in it. They may add nodes, and give elements other nodes so as to split it.</summary>
internal sealed class Layout(Ground ground, LineCatalog lines, IReadOnlyList<Part> parts, ProblemList problems)
{
    private readonly List<Point> added = [];
    private int[]? elementNodes;

    /// <summary>The ground, whose mesh is still the whole one.</summary>
    public Ground Ground { get; } = ground;

    public LineCatalog Lines { get; } = lines;

    public IReadOnlyList<Part> Parts { get; } = parts;

    public ProblemList Problems { get; } = problems;

    /// <summary>Gives the chain of segments and nodes of a member, in the ground and outside it.</summary>
    public LineTracer Tracer => field ??= new LineTracer(this);

    /// <summary>The line of a part; null, with an error, if there is none.</summary>
    public MeshLine? LineOf(Part part) => Lines.Find(part.Settings.Member.Line, [.. part.Path, "line"]);

    /// <summary>A new node. It has unknowns only in the fields that some active element gives it.</summary>
    public int AddNode(Point at)
    {
        added.Add(at);
        return Ground.Whole.NodeCount + added.Count - 1;
    }

    public Point PositionOf(int node) => node < Ground.Whole.NodeCount ? Ground.Whole.Points[node] : added[node - Ground.Whole.NodeCount];

    /// <summary>The nodes of an element as they are now.</summary>
    public ReadOnlySpan<int> NodesOf(int element) =>
        (elementNodes ?? Ground.Whole.ElementNodes).AsSpan(Ground.Whole.ElementStarts[element]..Ground.Whole.ElementStarts[element + 1]);

    /// <summary>The nodes of a side as they are now, in order along it.</summary>
    public int[] NodesOf(ElementSide side) =>
        Array.ConvertAll([.. Ground.Whole.ReferenceOf(side.Element).Edge(side.Edge)], local => NodesOf(side.Element)[local]);

    /// <summary>Gives an element another node in the place of one of its own.</summary>
    public void Reconnect(int element, int local, int node) => (elementNodes ??= [.. Ground.Whole.ElementNodes])[Ground.Whole.ElementStarts[element] + local] = node;

    /// <summary>The mesh with every change. Elements keep their indices, so sides and lines keep their meaning.</summary>
    public Mesh Finish()
    {
        Mesh whole = Ground.Whole;
        return added.Count == 0 ? whole : new Mesh([.. whole.Points, .. added], whole.Shapes, whole.ElementStarts, elementNodes ?? whole.ElementNodes, whole.Groups, whole.Curves);
    }
}
