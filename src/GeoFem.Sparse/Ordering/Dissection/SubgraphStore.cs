using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>
/// The memory of all subgraphs of a dissection. A node keeps its degree as its neighbours turn into halo, so the
/// two parts of a subgraph fit in the ranges that it had. Two layers, used at even and odd depths, thus serve the
/// whole tree, and threads on different subtrees never meet.
/// </summary>
internal sealed unsafe class SubgraphStore : IDisposable
{
    private readonly NativeBuffer<int> memory;
    private readonly long nodeCount, layerLength;

    public SubgraphStore(NodeGraph graph)
    {
        int count = graph.NodeCount, edges = graph.Starts[count];
        (nodeCount, layerLength) = (count, (4L * count) + edges + 1);
        memory = new(2 * layerLength);
        Subgraph root = Locate(0, 0, 0);
        root.Count = count;
        graph.Starts.CopyTo(new Span<int>(root.Starts, count + 1));
        graph.Neighbours.AsSpan(0, edges).CopyTo(new Span<int>(root.Neighbours, edges));
        for (int node = 0; node < count; node++)
        {
            root.Nodes[node] = node;
        }

        Root = root;
    }

    public Subgraph Root { get; }

    /// <summary>Makes the two parts of a subgraph, which is spent, and gives its separator the last of its places.</summary>
    /// <param name="parent">The subgraph.</param>
    /// <param name="sides">The side of each of its nodes. Neither part is empty.</param>
    /// <param name="order">The order of the graph being dissected.</param>
    /// <param name="scratch">Room for two numbers for each node and halo node.</param>
    public (Subgraph Left, Subgraph Right) Split(in Subgraph parent, Side* sides, int[] order, int* scratch)
    {
        Subgraph left = Locate(parent.Depth + 1, parent.FirstPlace, parent.FirstEdge);
        Extract(parent, sides, Side.Left, ref left, scratch);
        Subgraph right = Locate(parent.Depth + 1, left.FirstPlace + left.Count, left.FirstEdge + left.Starts[left.Count]);
        Extract(parent, sides, Side.Right, ref right, scratch);
        var remaining = new ReadOnlySpan<byte>(sides, parent.Count);
        for (int place = right.FirstPlace + right.Count, node = -1; place < parent.FirstPlace + parent.Count; place++)
        {
            node += 1 + remaining[(node + 1)..].IndexOf((byte)Side.Separator);
            order[place] = parent.Nodes[node];
        }

        return (left, right);
    }

    public void Dispose() => memory.Dispose();

    private static void Extract(in Subgraph parent, Side* sides, Side side, ref Subgraph part, int* scratch)
    {
        int* index = scratch, members = scratch + parent.Count + parent.HaloCount;
        int* starts = parent.Starts, neighbours = parent.Neighbours, target = part.Neighbours;
        int count = 0, edges = 0;
        new Span<int>(index, parent.Count + parent.HaloCount).Fill(-1);
        for (int node = 0, end = parent.Count; node < end; node++)
        {
            members[count] = node;
            count += sides[node] == side ? 1 : 0;
        }

        for (int k = 0; k < count; k++)
        {
            index[members[k]] = k;
        }

        int numbered = count;
        for (int k = 0; k < count; k++)
        {
            int node = members[k], before = numbered;
            part.Nodes[k] = parent.Nodes[node];
            part.Starts[k] = edges;
            for (int* next = neighbours + starts[node], end = neighbours + starts[node + 1]; next < end; next++)
            {
                int local = index[*next];
                if (local < 0)
                {
                    index[*next] = local = numbered++;
                }

                target[edges++] = local;
            }

            part.HaloShares[k] = numbered - before;
        }

        part.Starts[count] = edges;
        (part.Count, part.HaloCount) = (count, numbered - count);
    }

    // The starts of a part take one entry more than it has nodes, so they are given two for each.
    private Subgraph Locate(int depth, int firstPlace, int firstEdge)
    {
        int* layer = memory.Pointer + (depth % 2 * layerLength);
        return new Subgraph
        {
            Depth = depth,
            FirstPlace = firstPlace,
            FirstEdge = firstEdge,
            Nodes = layer + firstPlace,
            HaloShares = layer + nodeCount + firstPlace,
            Starts = layer + (2 * nodeCount) + (2L * firstPlace),
            Neighbours = layer + (4 * nodeCount) + 1 + firstEdge,
        };
    }
}
