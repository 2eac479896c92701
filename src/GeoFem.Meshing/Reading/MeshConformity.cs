using System.Runtime.CompilerServices;

namespace GeoFem.Meshing;

/// <summary>Checks that the elements of a file are sound, meet edge to edge and do not overlap.</summary>
/// <param name="mesh">The mesh, with its elements already turned.</param>
/// <param name="origin">Where each element came from.</param>
internal sealed class MeshConformity(Mesh mesh, Func<int, RawElement> origin)
{
    private const string Remesh = "Mesh the whole model at one order, with neighbouring surfaces sharing their curves.";

    public void Check(List<string> warnings)
    {
        if (MeshValidity.FirstInverted(mesh) is { } inverted)
        {
            throw origin(inverted).Error(
                $"near {mesh.Points[mesh.NodesOf(inverted)[0]]} is inverted or degenerate: it is crossed, concave, folded by a curved edge or without area.",
                "Check the order of its nodes, or mesh that part again with smaller elements.");
        }

        CheckBoundary(MatchEdges(), warnings);
    }

    // Pairs the edges that leave each node with those that arrive at it, in time linear in the mesh.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<ElementSide> MatchEdges()
    {
        List<ElementSide> boundary = [], arriving = [];
        MeshTopology topology = mesh.Topology;
        var leaving = new (int Stamp, ElementSide Side)[mesh.NodeCount];
        for (int node = 0; node < mesh.NodeCount; node++)
        {
            arriving.Clear();
            ReadOnlySpan<int> elements = topology.ElementsAt(node);
            foreach (int element in elements)
            {
                ReadOnlySpan<int> nodes = mesh.NodesOf(element);
                int corners = mesh.ReferenceOf(element).CornerCount, corner = nodes[..corners].IndexOf(node);
                if (corner >= 0)
                {
                    ref (int Stamp, ElementSide Side) slot = ref leaving[nodes[corner + 1 == corners ? 0 : corner + 1]];
                    slot = slot.Stamp == node + 1 ? throw Overlap(element, slot.Side.Element) : (node + 1, new ElementSide(element, corner));
                    arriving.Add(new ElementSide(element, corner == 0 ? corners - 1 : corner - 1));
                }
            }

            foreach (ElementSide side in arriving)
            {
                int from = mesh.NodesOf(side.Element)[side.Edge];
                if (leaving[from].Stamp != node + 1)
                {
                    boundary.Add(side);
                    CheckInnerNodes(side, null);
                }
                else if (from < node)
                {
                    CheckInnerNodes(side, leaving[from].Side);
                }
            }
        }

        return boundary;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CheckInnerNodes(ElementSide side, ElementSide? across)
    {
        ReferenceElement reference = mesh.ReferenceOf(side.Element);
        (int neighbour, int neighbourEdge) = across ?? side;
        ReferenceElement other = mesh.ReferenceOf(neighbour);
        if (other.Order != reference.Order)
        {
            throw origin(side.Element).Error($"({reference.Name}) shares an edge with element {origin(neighbour).Tag} ({other.Name}), which is of another order.", Remesh);
        }

        for (int k = 1; k < reference.Order; k++)
        {
            int node = mesh.NodesOf(side.Element)[reference.Edge(side.Edge)[k]];
            if (across is not null && node != mesh.NodesOf(neighbour)[other.Edge(neighbourEdge)[reference.Order - k]])
            {
                throw origin(side.Element).Error($"shares the ends of an edge with element {origin(neighbour).Tag}, but not the node at {mesh.Points[node]}.", Remesh);
            }

            foreach (int element in mesh.Topology.ElementsAt(node))
            {
                if (element != side.Element && element != neighbour)
                {
                    throw origin(side.Element).Error($"shares the node at {mesh.Points[node]} with element {origin(element).Tag}, but not the edge that it is on.", Remesh);
                }
            }
        }
    }

    // Surfaces that were meshed apart share no nodes, so only geometry shows that they overlap or touch.
    private void CheckBoundary(List<ElementSide> boundary, List<string> warnings)
    {
        var locator = new PointLocator(mesh);
        (int unjoined, Point example) = (0, default);
        foreach ((int element, int edge) in boundary)
        {
            ReferenceElement reference = mesh.ReferenceOf(element);
            if (OtherAt(locator, element, reference.Centre, out _) is { } other)
            {
                throw Overlap(element, other);
            }

            // Off the middle, where a finer neighbour would have a node.
            if (OtherAt(locator, element, reference.Nodes[edge].Towards(reference.Nodes[reference.Edge(edge)[^1]], 0.45), out Point at) is not null)
            {
                (unjoined, example) = (unjoined + 1, unjoined == 0 ? at : example);
            }
        }

        if (unjoined > 0)
        {
            warnings.Add($"{unjoined} element edges touch another element without sharing its nodes, first at {example}. "
                + "They act as an open crack; merge the nodes there if the ground is continuous.");
        }
    }

    private int? OtherAt(PointLocator locator, int element, Point local, out Point point)
    {
        var map = new ElementMap(mesh, element, stackalloc Point[ReferenceElement.MostNodes]);
        Point at = map.Evaluate(local).At;
        point = new Point(map.Origin.X + at.X, map.Origin.Y + at.Y);
        foreach (MeshLocation location in locator.Locate(point, 0))
        {
            if (location.Element != element)
            {
                return location.Element;
            }
        }

        return null;
    }

    private MeshException Overlap(int element, int other) => origin(element).Error(
        $"overlaps element {origin(other).Tag} near {mesh.Points[mesh.NodesOf(element)[0]]}.",
        "Cut overlapping surfaces apart before meshing (BooleanFragments in Gmsh), and look for a misplaced node.");
}
