using System.Runtime.CompilerServices;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>
/// The parts of each region that hang together through edges in the mesh as interfaces have split it, and where
/// they meet. They are few, so the bodies of a stage are found without visiting its elements.
/// </summary>
internal sealed class Pieces
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Pieces(Ground ground)
    {
        Mesh mesh = ground.Mesh;
        var sets = new DisjointSets(new int[mesh.ElementCount]);
        List<(int, int)> borders = [];
        for (int element = 0; element < mesh.ElementCount; element++)
        {
            ReferenceElement reference = mesh.ReferenceOf(element);
            for (int edge = 0; edge < reference.CornerCount; edge++)
            {
                int across = reference.Order > 1 && mesh.Topology.ElementsAt(mesh.NodesOf(element)[reference.Edge(edge)[1]]) is [int a, int b]
                    ? a + b - element
                    : mesh.Topology.Across(new ElementSide(element, edge))?.Element ?? -1;
                if (across > element && ground.RegionOf[across] == ground.RegionOf[element])
                {
                    sets.Join(element, across);
                }
                else if (across > element)
                {
                    borders.Add((element, across));
                }
            }
        }

        Of = new int[mesh.ElementCount];
        int[] pieceAt = new int[mesh.NodeCount];
        Array.Fill(pieceAt, -1);
        for (int element = 0; element < mesh.ElementCount; element++)
        {
            int first = sets.Find(element);
            Of[element] = first == element ? FirstElements.Count : Of[first];
            if (first == element)
            {
                FirstElements.Add(element);
            }

            foreach (int node in mesh.NodesOf(element))
            {
                if (pieceAt[node] >= 0 && pieceAt[node] != Of[element])
                {
                    SharedNodes.Add(node);
                }

                pieceAt[node] = Of[element];
            }
        }

        Neighbours = [.. borders.Select(pair => (Of[pair.Item1], Of[pair.Item2])).Distinct()];
    }

    /// <summary>The piece of each element.</summary>
    public int[] Of { get; }

    /// <summary>The lowest element of each piece.</summary>
    public List<int> FirstElements { get; } = [];

    /// <summary>The pairs of pieces that share an edge.</summary>
    public (int, int)[] Neighbours { get; }

    /// <summary>The nodes that belong to more than one piece.</summary>
    public SortedSet<int> SharedNodes { get; } = [];
}
