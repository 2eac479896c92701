namespace GeoFem.Sparse;

/// <summary>
/// The ordering for a small bandwidth of Cuthill and McKee (1969), reversed after George (1971), which never
/// enlarges the profile.
/// </summary>
internal static class ReverseCuthillMcKee
{
    public static int[] Order(NodeGraph graph)
    {
        int count = graph.NodeCount, tail = 0;
        int[] order = new int[count];
        bool[] reached = new bool[count];
        long[] byDegree = new long[count];
        var levels = new LevelStructure(graph);
        for (int seed = 0; seed < count; seed++)
        {
            if (reached[seed])
            {
                continue;
            }

            int head = tail;
            order[tail++] = levels.FindPseudoDiameter(seed).End;
            reached[order[head]] = true;
            for (; head < tail; head++)
            {
                int found = 0;
                foreach (int neighbour in graph.NeighboursOf(order[head]))
                {
                    if (!reached[neighbour])
                    {
                        reached[neighbour] = true;
                        byDegree[found++] = ((long)graph.NeighboursOf(neighbour).Length << 32) + neighbour;
                    }
                }

                Array.Sort(byDegree, 0, found);
                for (int k = 0; k < found; k++)
                {
                    order[tail++] = (int)byDegree[k];
                }
            }
        }

        Array.Reverse(order);
        return order;
    }
}
