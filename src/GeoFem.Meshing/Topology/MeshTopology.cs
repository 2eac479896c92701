namespace GeoFem.Meshing;

/// <summary>One edge of one element. The element lies to its left.</summary>
internal readonly record struct ElementSide(int Element, int Edge);

/// <summary>Which elements meet at each node and across each edge of a mesh.</summary>
internal sealed class MeshTopology
{
    private readonly Mesh mesh;
    private readonly int[] starts, elements;
    private ElementSide[]? boundary;

    public MeshTopology(Mesh mesh)
    {
        this.mesh = mesh;
        starts = new int[mesh.NodeCount + 2];
        foreach (int node in mesh.ElementNodes)
        {
            starts[node + 2]++;
        }

        for (int i = 2; i < starts.Length; i++)
        {
            starts[i] += starts[i - 1];
        }

        elements = GC.AllocateUninitializedArray<int>(mesh.ElementNodes.Length);
        for (int element = 0; element < mesh.ElementCount; element++)
        {
            foreach (int node in mesh.NodesOf(element))
            {
                elements[starts[node + 1]++] = element;
            }
        }
    }

    /// <summary>The sides with no element across them.</summary>
    public ElementSide[] Boundary => boundary ??= FindBoundary();

    /// <summary>The elements that have a node, ascending.</summary>
    public ReadOnlySpan<int> ElementsAt(int node) => elements.AsSpan(starts[node], starts[node + 1] - starts[node]);

    /// <summary>The corner nodes at the start and the end of a side.</summary>
    public (int From, int To) Corners(ElementSide side)
    {
        ReadOnlySpan<int> nodes = mesh.NodesOf(side.Element);
        return (nodes[side.Edge], nodes[side.Edge + 1 == mesh.ReferenceOf(side.Element).CornerCount ? 0 : side.Edge + 1]);
    }

    /// <summary>The side that runs from one corner node to another, if an element lies to the left of that.</summary>
    public ElementSide? LeftOf(int from, int to)
    {
        foreach (int element in ElementsAt(from))
        {
            int first = mesh.ElementStarts[element], corners = mesh.ReferenceOf(element).CornerCount;
            for (int edge = 0; edge < corners; edge++)
            {
                if (mesh.ElementNodes[first + edge] == from && mesh.ElementNodes[first + (edge + 1 == corners ? 0 : edge + 1)] == to)
                {
                    return new ElementSide(element, edge);
                }
            }
        }

        return null;
    }

    /// <summary>The same edge as the neighbouring element has it; null on the boundary.</summary>
    public ElementSide? Across(ElementSide side)
    {
        (int from, int to) = Corners(side);
        return LeftOf(to, from);
    }

    private ElementSide[] FindBoundary()
    {
        List<ElementSide> found = [];
        for (int element = 0; element < mesh.ElementCount; element++)
        {
            ReferenceElement reference = mesh.ReferenceOf(element);
            ReadOnlySpan<int> nodes = mesh.NodesOf(element);
            for (int edge = 0; edge < reference.CornerCount; edge++)
            {
                // A node inside an edge that two elements share proves a neighbour without a search.
                bool shared = reference.Order > 1 && ElementsAt(nodes[reference.Edge(edge)[1]]).Length > 1;
                if (!shared && Across(new ElementSide(element, edge)) is null)
                {
                    found.Add(new ElementSide(element, edge));
                }
            }
        }

        return [.. found];
    }
}
