using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>Nested dissection (George 1973) by median cuts across the longer side of the bounding box.</summary>
internal static class NestedDissection
{
    public static int[] Order(BlockPattern pattern, NodeGraph graph, WorkerTeam team)
    {
        _ = team;
        if (pattern.Coordinates is not { } xy)
        {
            return ApproximateMinimumDegree.Order(graph);
        }

        int count = graph.NodeCount, stamp = 0;
        int[] order = [.. Enumerable.Range(0, count)], marks = new int[count];
        double[] keys = new double[count];
        Dissect(0, count);
        return order;

        void Dissect(int from, int to)
        {
            if (to - from <= 4)
            {
                return;
            }

            int axis = Extent(from, to, 0) >= Extent(from, to, 1) ? 0 : 1;
            for (int k = from; k < to; k++)
            {
                keys[k] = xy[(2 * order[k]) + axis];
            }

            Array.Sort(keys, order, from, to - from);

            // Cutting beside a node of high degree follows element edges on a mapped quadratic mesh.
            int middle = (from + to) / 2, corner = middle;
            for (int k = middle; k < Math.Min(middle + (2 * (int)Math.Sqrt(to - from)), to - ((to - from) / 4)); k++)
            {
                corner = graph.NeighboursOf(order[k]).Length > graph.NeighboursOf(order[corner]).Length ? k : corner;
            }

            for (middle = corner; middle > from + ((to - from) / 4) && keys[middle - 1] == keys[corner];)
            {
                middle--;
            }

            stamp++;
            for (int k = from; k < middle; k++)
            {
                foreach (int neighbour in graph.NeighboursOf(order[k]))
                {
                    marks[neighbour] = stamp;
                }
            }

            int end = to;
            for (int k = to - 1; k >= middle; k--)
            {
                if (marks[order[k]] == stamp)
                {
                    end--;
                    (order[k], order[end]) = (order[end], order[k]);
                }
            }

            Dissect(from, middle);
            Dissect(middle, end);
        }

        double Extent(int from, int to, int axis)
        {
            double low = double.MaxValue, high = double.MinValue;
            for (int k = from; k < to; k++)
            {
                low = Math.Min(low, xy[(2 * order[k]) + axis]);
                high = Math.Max(high, xy[(2 * order[k]) + axis]);
            }

            return high - low;
        }
    }
}
