using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>Lays members along their lines, so that those which meet share a node.</summary>
internal sealed class LineTracer(Layout layout)
{
    private readonly Ground ground = layout.Ground;
    private readonly Dictionary<int, int> taken = [];
    private FreeSpans? spans;

    /// <summary>For a splitter: every member traced from now on takes this node where it passes a node of the whole mesh.</summary>
    public void Redirect(int wholeNode, int node) => taken[wholeNode] = node;

    /// <summary>
    /// The chain of a part, with the nodes as they are now; null, with an error, if it has none. Where the mesh is split
    /// and no node is redirected, it takes the nodes on its left. Tracing again adds no more nodes.
    /// </summary>
    public MemberLine? Trace(Part part) => Trace(part.Settings.Member.Line, [.. part.Path, "line"]);

    /// <summary>The chain along any line. An error is reported at the path.</summary>
    public MemberLine? Trace(string name, string[] path)
    {
        Line? drawn = ground.Model.Lines.FirstOrDefault(line => line.Name == name);
        if ((drawn is null ? layout.Lines.Find(name, path) : layout.Lines.Drawn(drawn)) is not { } line)
        {
            return null;
        }

        List<MemberSegment> segments = [.. line.Edges.Select(edge => InWholeMesh(ground.Whole, edge))];
        segments = drawn is null ? InOrder(segments, ground.Model.Regions.Any(region => region.Name == name)) : (spans ??= new FreeSpans(layout)).Complete(drawn, segments);
        if (segments.Count == 0)
        {
            layout.Problems.Error(path, $"Line '{name}' has no length for a member to lie along.", "Give it two points at least.");
            return null;
        }

        if (segments.Find(segment => !segment.IsInGround && IsBuried(segment)) is { } buried)
        {
            layout.Problems.Error(path, $"Line '{name}' runs through the ground off the edges of the mesh, near {buried.Points[0]}.", "Draw it along edges of the mesh.");
            return null;
        }

        return Link(segments);
    }

    /// <summary>An edge with the nodes that it has before any split.</summary>
    public static MemberSegment InWholeMesh(Mesh whole, LineEdge edge)
    {
        ElementSide side = edge.Left ?? edge.Right!.Value;
        int[] nodes = Array.ConvertAll([.. whole.ReferenceOf(side.Element).Edge(side.Edge)], local => whole.NodesOf(side.Element)[local]);
        nodes = edge.Left is null ? [.. Enumerable.Reverse(nodes)] : nodes;
        return new MemberSegment(nodes, Array.ConvertAll(nodes, node => whole.Points[node]), edge.Left, edge.Right);
    }

    private static MemberSegment Reversed(MemberSegment segment) => new([.. Enumerable.Reverse(segment.Nodes)], [.. Enumerable.Reverse(segment.Points)], segment.Right, segment.Left);

    // The edges of a line that is not drawn come in any order, and from a file in any direction.
    private static List<MemberSegment> InOrder(List<MemberSegment> edges, bool isOutline)
    {
        ILookup<int, int> at = edges.SelectMany((edge, index) => (IEnumerable<(int Node, int Edge)>)[(edge.Nodes[0], index), (edge.Nodes[^1], index)]).ToLookup(end => end.Node, end => end.Edge);
        bool[] used = new bool[edges.Count];
        List<MemberSegment> Walk(int node)
        {
            List<MemberSegment> walk = [];
            while (at[node].FirstOrDefault(edge => !used[edge], -1) is >= 0 and int next)
            {
                used[next] = true;
                walk.Add(edges[next].Nodes[0] == node ? edges[next] : Reversed(edges[next]));
                node = walk[^1].Nodes[^1];
            }

            return walk;
        }

        List<MemberSegment> chain = [];
        for (int first; (first = Array.IndexOf(used, false)) >= 0;)
        {
            used[first] = true;
            List<MemberSegment> ahead = Walk(edges[first].Nodes[^1]), piece = [.. Walk(edges[first].Nodes[0]).Select(Reversed).Reverse(), edges[first], .. ahead];
            Point origin = piece[0].Points[0];
            bool isClockwise = isOutline && piece[0].Nodes[0] == piece[^1].Nodes[^1] && piece.Sum(edge => (edge.Points[0] - origin).Cross(edge.Points[^1] - origin)) < 0;
            chain.AddRange(isClockwise ? piece.Select(Reversed).Reverse() : piece);
        }

        return chain;
    }

    private bool IsBuried(MemberSegment segment) => ((double[])[-0.9, 0, 0.9]).All(at => ground.Locate(LinePoint.Of(segment.Points, at).At).Count > 0);

    // A member stays in one piece where it crosses a split: the first node that it takes at a place is its node there.
    private MemberLine Link(List<MemberSegment> segments)
    {
        Dictionary<int, int> own = [];
        foreach (MemberSegment segment in segments.Where(segment => segment.IsInGround))
        {
            int[] now = segment.Left is { } left ? layout.NodesOf(left) : [.. Enumerable.Reverse(layout.NodesOf(segment.Right!.Value))];
            for (int local = 0; local < now.Length; local++)
            {
                _ = own.TryAdd(segment.Nodes[local], now[local]);
            }
        }

        var linked = new MemberSegment[segments.Count];
        for (int i = 0; i < linked.Length; i++)
        {
            linked[i] = segments[i] with
            {
                Nodes = Array.ConvertAll(segments[i].Nodes, node => taken.GetValueOrDefault(node, own.GetValueOrDefault(node, node))),
                Start = i == 0 ? 0 : linked[i - 1].Start + linked[i - 1].Length,
                Length = segments[i].Quadrature(segments[i].Nodes.Length, Analysis.PlaneStrain).Sum(point => point.Area),
                IsJoined = i > 0 && segments[i - 1].Nodes[^1] == segments[i].Nodes[0],
            };
        }

        return new MemberLine(linked);
    }
}
