using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>
/// A node graph numbered by elimination, with each list split into earlier and later neighbours. Making it takes the
/// scattered reads and the unpredictable branches of the analysis onto all threads, and leaves the serial passes a stream.
/// </summary>
internal sealed unsafe class OrderedGraph : IDisposable
{
    private const int Chunk = 8192, Ahead = 8;

    private readonly NativeBuffer<int> memory;
    private readonly int* starts, splits, sizes, places, neighbours;

    public OrderedGraph(BlockPattern pattern, NodeGraph graph, int[] order, WorkerTeam team)
    {
        int count = order.Length;
        memory = new((4L * count) + 1 + graph.Neighbours.Length);
        splits = memory.Pointer;
        sizes = splits + count;
        places = sizes + count;
        starts = places + count;
        neighbours = starts + count + 1;
        for (int k = 0, start = 0; k < count; k++)
        {
            int node = order[k];
            (places[node], sizes[k]) = (k, pattern.SizeOf(node));
            starts[k + 1] = start += graph.Starts[node + 1] - graph.Starts[node];
        }

        team.For((count + Chunk - 1) / Chunk, (chunk, _) => Renumber(graph, order, chunk * Chunk, Math.Min(count, (chunk + 1) * Chunk)));
    }

    /// <summary>The unknowns of the node eliminated k-th.</summary>
    public int SizeOf(int k) => sizes[k];

    public ReadOnlySpan<int> Earlier(int k) => new(neighbours + starts[k], splits[k] - starts[k]);

    public ReadOnlySpan<int> Later(int k) => new(neighbours + splits[k], starts[k + 1] - splits[k]);

    public void Dispose() => memory.Dispose();

    private void Renumber(NodeGraph graph, int[] order, int from, int to)
    {
        for (int k = from; k < to; k++)
        {
            Prefetch.Item(graph.Starts, order[Math.Min(k + (2 * Ahead), to - 1)]);
            Prefetch.Item(graph.Neighbours, graph.Starts[order[Math.Min(k + Ahead, to - 1)]]);

            // Each is written at both ends of the free range, and the end where it belongs moves on.
            int* low = neighbours + starts[k], high = neighbours + starts[k + 1] - 1;
            foreach (int neighbour in graph.NeighboursOf(order[k]))
            {
                int place = *low = *high = places[neighbour], earlier = (place - k) >>> 31;
                low += earlier;
                high -= 1 - earlier;
            }

            splits[k] = (int)(low - neighbours);
        }
    }
}
