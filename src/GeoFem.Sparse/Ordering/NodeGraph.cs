namespace GeoFem.Sparse;

/// <summary>The undirected graph of a <see cref="BlockPattern"/>: both directions of every edge, and no loops.</summary>
/// <param name="Starts">Node i has Neighbours[Starts[i]] to Neighbours[Starts[i + 1] - 1], ascending.</param>
/// <param name="Neighbours">The lists, one after another.</param>
internal sealed record NodeGraph(int[] Starts, int[] Neighbours)
{
    public int NodeCount => Starts.Length - 1;

    public static NodeGraph Of(BlockPattern pattern)
    {
        int count = pattern.NodeCount;
        int[] columns = pattern.ColumnStarts, rows = pattern.Rows, starts = new int[count + 1];
        foreach (int row in rows)
        {
            starts[row + 1]++;
        }

        for (int node = 0; node < count; node++)
        {
            // The diagonal block was counted once as a row and is counted once more in its column.
            starts[node + 1] += starts[node] + columns[node + 1] - columns[node] - 2;
        }

        int[] next = starts[..count], neighbours = GC.AllocateUninitializedArray<int>(starts[count]);
        for (int column = 0; column < count; column++)
        {
            for (int block = columns[column] + 1; block < columns[column + 1]; block++)
            {
                neighbours[next[column]++] = rows[block];
                neighbours[next[rows[block]]++] = column;
            }
        }

        return new NodeGraph(starts, neighbours);
    }

    public ReadOnlySpan<int> NeighboursOf(int node) => Neighbours.AsSpan(Starts[node], Starts[node + 1] - Starts[node]);
}
