using GeoFem.Meshing;

namespace GeoFem.IO;

/// <summary>Some elements of a mesh as VTK cells, on their own nodes, which keep their order.</summary>
internal sealed class ActivePart
{
    public ActivePart(Mesh mesh, ReadOnlyMemory<int> active)
    {
        ReadOnlySpan<int> elements = active.Span;
        (Offsets, Types) = (new int[elements.Length], new byte[elements.Length]);

        // One more than the new number of each node; zero for a node that is left out.
        int[] numbers = new int[mesh.NodeCount];
        int length = 0, count = 0;
        for (int cell = 0; cell < elements.Length; cell++)
        {
            foreach (int node in mesh.NodesOf(elements[cell]))
            {
                count += 1 - numbers[node];
                numbers[node] = 1;
                length++;
            }

            (Offsets[cell], Types[cell]) = (length, TypeOf(mesh.ShapeOf(elements[cell])));
        }

        Nodes = new int[count];
        for (int node = 0, next = 0; node < numbers.Length; node++)
        {
            if (numbers[node] != 0)
            {
                Nodes[next] = node;
                numbers[node] = ++next;
            }
        }

        if (count == mesh.NodeCount && elements.Length == mesh.ElementCount)
        {
            Connectivity = mesh.ElementNodes;
            return;
        }

        Connectivity = new int[length];
        int at = 0;
        foreach (int element in elements)
        {
            foreach (int node in mesh.NodesOf(element))
            {
                Connectivity[at++] = numbers[node] - 1;
            }
        }
    }

    /// <summary>The node of the mesh that each point is.</summary>
    public int[] Nodes { get; }

    public int[] Connectivity { get; }

    /// <summary>Where each cell ends in <see cref="Connectivity"/>.</summary>
    public int[] Offsets { get; }

    public byte[] Types { get; }

    private static byte TypeOf(ElementShape shape) => shape switch
    {
        ElementShape.Tri3 => 5,
        ElementShape.Tri6 => 22,
        ElementShape.Tri15 => 69, // VTK_LAGRANGE_TRIANGLE, whose order follows from its number of nodes.
        ElementShape.Quad4 => 9,
        ElementShape.Quad8 => 23,
        ElementShape.Quad9 => 28,
        _ => throw new ArgumentOutOfRangeException(nameof(shape)),
    };
}
