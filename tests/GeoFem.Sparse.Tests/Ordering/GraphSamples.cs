namespace GeoFem.Sparse.Tests;

/// <summary>Patterns without values, for the orderings.</summary>
internal static class GraphSamples
{
    /// <summary>The pattern in which the nodes of each clique are all joined to one another.</summary>
    public static BlockPattern FromCliques(int count, IEnumerable<int[]> cliques, double[]? coordinates = null, int unknowns = 1)
    {
        SortedSet<int>[] columns = [.. Enumerable.Range(0, count).Select(node => new SortedSet<int> { node })];
        foreach (int[] clique in cliques)
        {
            foreach (int column in clique)
            {
                columns[column].UnionWith(clique.Where(row => row > column));
            }
        }

        int[] starts = new int[count + 1];
        for (int column = 0; column < count; column++)
        {
            starts[column + 1] = starts[column] + columns[column].Count;
        }

        int[] firstUnknown = [.. Enumerable.Range(0, count + 1).Select(node => node * unknowns)];
        return new BlockPattern(firstUnknown, starts, [.. columns.SelectMany(rows => rows)], coordinates);
    }

    /// <summary>Nine-node quadrilaterals on a grid of square cells, with x and y of each node.</summary>
    public static (int[][] Elements, double[] Coordinates) QuadraticGrid(int across, int up)
    {
        int stride = (2 * across) + 1;
        int[][] elements = [.. Enumerable.Range(0, across * up).Select(cell =>
            Enumerable.Range(0, 9).Select(k => (((2 * (cell / across)) + (k / 3)) * stride) + (2 * (cell % across)) + (k % 3)).ToArray())];
        return (elements, [.. Enumerable.Range(0, stride * ((2 * up) + 1)).SelectMany(node => new double[] { node % stride, node / stride })]);
    }
}
