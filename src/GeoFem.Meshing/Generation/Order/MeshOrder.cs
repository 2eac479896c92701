using System.Runtime.CompilerServices;

namespace GeoFem.Meshing;

/// <summary>Adds the edge and interior nodes that turn a mesh of corners into one of higher order.</summary>
internal static class MeshOrder
{
    /// <summary>
    /// Raises a mesh of tri3 and quad4 to the order of an element, with straight edges. Nodes and elements keep
    /// their numbers, so groups and curves stay as they are.
    /// </summary>
    public static Mesh Raise(Mesh linear, ElementShape element)
    {
        var draft = new MeshDraft(linear.Points, 0);
        var shapes = new ElementShape[linear.ElementCount];
        for (int e = 0; e < shapes.Length; e++)
        {
            ReadOnlySpan<int> nodes = linear.NodesOf(e);
            if (linear.ReferenceOf(e).Order > 1 || (element == ElementShape.Tri15 && nodes.Length == 4))
            {
                throw RequestValidator.Error(
                    $"The mesh has {linear.ReferenceOf(e).Name} elements, which cannot be raised to {ReferenceElement.Of(element).Name}.",
                    nodes.Length == 4 ? "Ask for quad8 or quad9, or mesh with triangles only." : "Leave the element out, or save the mesh with linear elements.",
                    "mesh", "element");
            }

            draft.AddCell(new Cell(nodes[0], nodes[1], nodes[2], nodes.Length == 4 ? nodes[3] : -1, 0));
            shapes[e] = OfSameOrder(element, nodes.Length);
        }

        return ReferenceElement.Of(element).Order == 1 ? linear : Raise(draft, shapes, null, linear.Groups, linear.Curves);
    }

    /// <summary>The element with this many corners that can share edges with a given one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ElementShape OfSameOrder(ElementShape element, int corners) => (element, corners) switch
    {
        (ElementShape.Tri3, 4) => ElementShape.Quad4,
        (ElementShape.Tri6, 4) => ElementShape.Quad8,
        (ElementShape.Quad4, 3) => ElementShape.Tri3,
        (ElementShape.Quad8 or ElementShape.Quad9, 3) => ElementShape.Tri6,
        _ => element,
    };

    /// <summary>Finishes a draft whose cells take the given shapes, all of one order.</summary>
    /// <param name="draft">The draft; its nodes keep their numbers.</param>
    /// <param name="shapes">The shape of each cell.</param>
    /// <param name="frame">The frame that it was made in, if any.</param>
    /// <param name="groups">The groups of the mesh.</param>
    /// <param name="curves">Its curves.</param>
    public static Mesh Raise(
        MeshDraft draft, ElementShape[] shapes, LocalFrame? frame, IReadOnlyDictionary<string, int[]> groups, IReadOnlyDictionary<string, MeshCurve> curves)
    {
        int[] starts = new int[shapes.Length + 1];
        long total = 0, sides = 0;
        for (int e = 0; e < shapes.Length; e++)
        {
            ReferenceElement reference = ReferenceElement.Of(shapes[e]);
            (total, sides) = (total + reference.NodeCount, sides + reference.CornerCount);
            starts[e + 1] = (int)total;
        }

        if (total > Array.MaxLength)
        {
            throw RequestValidator.Error("The mesh has too many nodes to number.", "Ask for larger elements, or for a lower order.", "mesh", "size");
        }

        int[] nodes = GC.AllocateUninitializedArray<int>((int)total);
        int order = shapes.Length > 0 ? ReferenceElement.Of(shapes[0]).Order : 1;
        var edges = new EdgeTable(order > 1 ? draft.NodeCount : 0, order > 1 ? (int)(0.52 * sides) : 0);
        int count = Number(draft, shapes, edges, nodes);
        Point[] points = GC.AllocateUninitializedArray<Point>(count);
        ReadOnlySpan<Point> corners = draft.Points;
        for (int node = 0; node < corners.Length; node++)
        {
            points[node] = frame?.ToWorld(corners[node]) ?? corners[node];
        }

        var mesh = new Mesh(points, shapes, starts, nodes, groups, curves);
        if (order > 1)
        {
            PlaceStraight(mesh, draft.NodeCount);
            PlaceCurved(mesh, draft);
        }

        return mesh;
    }

    // Edge nodes follow the corners, each edge's from its lower node to its higher; interior nodes come last.
    private static int Number(MeshDraft draft, ElementShape[] shapes, EdgeTable edges, int[] nodes)
    {
        ReadOnlySpan<Cell> cells = draft.Cells;
        int at = 0, inner = 0, interior = 0;
        for (int e = 0; e < cells.Length; e++)
        {
            ReferenceElement reference = ReferenceElement.Of(shapes[e]);
            int first = at, corners = reference.CornerCount;
            inner = reference.Order - 1;
            for (int k = 0; k < corners; k++)
            {
                nodes[at++] = cells[e][k];
            }

            for (int k = 0; k < corners && inner > 0; k++)
            {
                int from = nodes[first + k], to = nodes[k + 1 == corners ? first : first + k + 1];
                int start = draft.NodeCount + (inner * edges.Number(from, to));
                for (int i = 0; i < inner; i++)
                {
                    nodes[at++] = start + (from < to ? i : inner - 1 - i);
                }
            }

            while (at < first + reference.NodeCount)
            {
                nodes[at++] = ~interior++;
            }
        }

        int firstInterior = draft.NodeCount + (inner * edges.Count);
        for (int k = 0; k < nodes.Length && interior > 0; k++)
        {
            nodes[k] = nodes[k] < 0 ? firstInterior + ~nodes[k] : nodes[k];
        }

        return firstInterior + interior;
    }

    private static void PlaceStraight(Mesh mesh, int cornerCount)
    {
        (Point[] points, int[] nodes) = (mesh.Points, mesh.ElementNodes);
        for (int e = 0, unplaced = cornerCount; e < mesh.ElementCount; e++)
        {
            ReferenceElement reference = mesh.ReferenceOf(e);
            int first = mesh.ElementStarts[e], corners = reference.CornerCount, inner = reference.Order - 1, at = first + corners;
            double step = 1.0 / reference.Order;
            for (int k = 0; k < corners; k++, at += inner)
            {
                if (nodes[at] >= unplaced)
                {
                    Point from = points[nodes[first + k]], to = points[nodes[k + 1 == corners ? first : first + k + 1]];
                    for (int i = 0; i < inner; i++, unplaced++)
                    {
                        points[nodes[at + i]] = from.Towards(to, (i + 1) * step);
                    }
                }
            }

            for (; at < first + reference.NodeCount; at++)
            {
                Point a = points[nodes[first]], b = points[nodes[first + 1]], c = points[nodes[first + 2]], local = reference.Nodes[at - first];
                points[nodes[at]] = reference.IsTriangle
                    ? a + (local.X * (b - a)) + (local.Y * (c - a))
                    : a.Towards(c, 0.5).Towards(b.Towards(points[nodes[first + 3]], 0.5), 0.5);
            }
        }
    }

    private static void PlaceCurved(Mesh mesh, MeshDraft draft)
    {
        List<int> curved = CurvedCells.Find(draft);
        CurvedCells.Unfold(draft, curved, mesh.Shapes);
        Span<Point> local = stackalloc Point[ReferenceElement.MostNodes];
        foreach (int e in curved)
        {
            (Cell cell, ReferenceElement reference) = (draft.Cells[e], mesh.ReferenceOf(e));
            CurvedCells.Place(draft, cell, reference, local);
            ReadOnlySpan<int> nodes = mesh.NodesOf(e);
            for (int a = cell.Count; a < nodes.Length; a++)
            {
                int edge = (a - cell.Count) / (reference.Order - 1);
                if (edge >= cell.Count || draft.SweepOf(cell[edge], cell[edge + 1]) != 0)
                {
                    mesh.Points[nodes[a]] = mesh.Points[cell.A] + (local[a] - local[0]);
                }
            }
        }
    }
}
