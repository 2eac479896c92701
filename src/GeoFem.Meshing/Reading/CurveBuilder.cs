namespace GeoFem.Meshing;

/// <summary>Turns a file's line elements, faces and node sets into curves of element edges.</summary>
/// <param name="mesh">The checked mesh.</param>
/// <param name="numbers">The mesh's number for each node of the file, or -1.</param>
internal sealed class CurveBuilder(Mesh mesh, int[] numbers)
{
    // A node is in the current set, or on the current curve, if it has the current stamp; so nothing is cleared.
    private readonly int[] inSet = new int[mesh.NodeCount], covered = new int[mesh.NodeCount];
    private readonly MeshTopology topology = mesh.Topology;
    private readonly List<(int From, int To)> edges = [];
    private HashSet<(int, int)> seen = [];
    private int stamp;

    /// <summary>The part of a curve that is on the mesh; null if none is.</summary>
    public MeshCurve? Build(string name, RawCurve source, List<string> warnings)
    {
        (stamp, seen) = (stamp + 1, []);
        edges.Clear();
        int strays = source.Points.FindAll(node => numbers[node] < 0).Count;
        foreach ((int from, int to) in source.Edges)
        {
            if (SideOf(from, to) is { } side)
            {
                Add(side, (numbers[from], numbers[to]));
            }
            else
            {
                strays++;
            }
        }

        foreach ((int from, int to) in source.FreeEdges)
        {
            if (SideOf(from, to) is { } side && topology.Across(side) is null)
            {
                Add(side, topology.Corners(side));
            }
        }

        List<int> set = Used(source.NodeSet), lone = [];
        if (edges.Count == 0)
        {
            AddEdgesWithin(set);
        }

        set.AddRange(Used(source.Points));
        foreach (int node in set)
        {
            if (covered[node] != stamp)
            {
                covered[node] = stamp;
                lone.Add(node);
            }
        }

        if (strays > 0 && !source.IsIncidental)
        {
            warnings.Add($"{strays} line or point elements of '{name}' are not on an edge or node of the mesh, and are left out. "
                + "Embed them in the surface before meshing if they are needed.");
        }

        return edges.Count + lone.Count == 0 ? null : new MeshCurve([.. edges], [.. lone]);
    }

    private List<int> Used(List<int> nodes) => nodes.ConvertAll(node => numbers[node]).FindAll(node => node >= 0);

    private ElementSide? SideOf(int from, int to) =>
        numbers[from] < 0 || numbers[to] < 0 ? null : topology.LeftOf(numbers[from], numbers[to]) ?? topology.LeftOf(numbers[to], numbers[from]);

    private void Add(ElementSide side, (int From, int To) edge)
    {
        if (seen.Add((Math.Min(edge.From, edge.To), Math.Max(edge.From, edge.To))))
        {
            edges.Add(edge);
            foreach (int local in mesh.ReferenceOf(side.Element).Edge(side.Edge))
            {
                covered[mesh.NodesOf(side.Element)[local]] = stamp;
            }
        }
    }

    private void AddEdgesWithin(List<int> set)
    {
        set.ForEach(node => inSet[node] = stamp);
        foreach (ElementSide side in topology.Boundary)
        {
            if (AllMarked(inSet, side))
            {
                Add(side, topology.Corners(side));
            }
        }

        // What is left is a line inside, or else the set fills an area and stands for its outline.
        bool isArea = set.Exists(node => covered[node] != stamp && IsSurrounded(node));
        List<ElementSide> inner = [];
        foreach (int node in set)
        {
            foreach (int element in topology.ElementsAt(node))
            {
                int edge = mesh.NodesOf(element)[..mesh.ReferenceOf(element).CornerCount].IndexOf(node);
                var side = new ElementSide(element, edge);
                if (edge >= 0 && AllMarked(inSet, side) && topology.Across(side) is { } across
                    && (isArea ? IsFilled(element) && !IsFilled(across.Element) : !AllMarked(covered, side) && !CutsCorner(side) && !CutsCorner(across)))
                {
                    inner.Add(side);
                }
            }
        }

        inner.ForEach(side => Add(side, topology.Corners(side)));
    }

    private bool IsSurrounded(int node)
    {
        foreach (int element in topology.ElementsAt(node))
        {
            if (!IsFilled(element))
            {
                return false;
            }
        }

        return true;
    }

    // Where a line turns round one linear triangle, all three of its edges join nodes of the set; the longest is the short cut.
    private bool CutsCorner(ElementSide side)
    {
        if (mesh.Shapes[side.Element] != ElementShape.Tri3 || !IsFilled(side.Element))
        {
            return false;
        }

        ReadOnlySpan<int> nodes = mesh.NodesOf(side.Element);
        Point a = mesh.Points[nodes[side.Edge]], b = mesh.Points[nodes[(side.Edge + 1) % 3]], c = mesh.Points[nodes[(side.Edge + 2) % 3]];
        return (b - a).Length > Math.Max((c - b).Length, (a - c).Length);
    }

    private bool IsFilled(int element)
    {
        foreach (int node in mesh.NodesOf(element))
        {
            if (inSet[node] != stamp)
            {
                return false;
            }
        }

        return true;
    }

    private bool AllMarked(int[] marks, ElementSide side)
    {
        foreach (int local in mesh.ReferenceOf(side.Element).Edge(side.Edge))
        {
            if (marks[mesh.NodesOf(side.Element)[local]] != stamp)
            {
                return false;
            }
        }

        return true;
    }
}
