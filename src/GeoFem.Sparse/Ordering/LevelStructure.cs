namespace GeoFem.Sparse;

/// <summary>The nodes of one connected component by their distance from a root. A search costs only its own component.</summary>
internal sealed class LevelStructure(NodeGraph graph)
{
    private readonly int[] queue = new int[graph.NodeCount];
    private readonly int[] depths = new int[graph.NodeCount];
    private int count;

    /// <summary>The component of the latest root, nearest first.</summary>
    public ReadOnlySpan<int> Nodes => queue.AsSpan(0, count);

    /// <summary>The number of edges between the latest root and a node of its component.</summary>
    public int DistanceOf(int node) => depths[node] - 1;

    /// <returns>The number of levels, and the number of nodes in the widest.</returns>
    public (int Depth, int Width) Search(int root)
    {
        foreach (int node in Nodes)
        {
            depths[node] = 0;
        }

        int depth = 0, width = 0, tail = 1;
        queue[0] = root;
        depths[root] = 1;
        for (int head = 0; head < tail;)
        {
            depth++;
            width = Math.Max(width, tail - head);
            for (int end = tail; head < end; head++)
            {
                foreach (int neighbour in graph.NeighboursOf(queue[head]))
                {
                    if (depths[neighbour] == 0)
                    {
                        depths[neighbour] = depth + 1;
                        queue[tail++] = neighbour;
                    }
                }
            }
        }

        count = tail;
        return (depth, width);
    }

    /// <summary>
    /// Two nodes far apart in the component of a seed (Gibbs, Poole and Stockmeyer 1976; Sloan 1986).
    /// The structure is left rooted at the end node.
    /// </summary>
    public (int Start, int End) FindPseudoDiameter(int seed)
    {
        Span<int> candidates = stackalloc int[3];
        int start = seed, end = seed, depth = Search(start).Depth;
        for (bool deeper = count > 1; deeper;)
        {
            deeper = false;
            int narrowest = int.MaxValue;
            foreach (int candidate in candidates[..PickFromLastLevel(candidates)])
            {
                (int candidateDepth, int width) = Search(candidate);
                if (candidateDepth > depth)
                {
                    (start, depth, deeper) = (candidate, candidateDepth, true);
                    break;
                }

                if (width < narrowest)
                {
                    (end, narrowest) = (candidate, width);
                }
            }
        }

        if (queue[0] != end)
        {
            Search(end);
        }

        return (start, end);
    }

    /// <summary>The farthest node of least degree, then the two ends of the last level where they differ from it.</summary>
    private int PickFromLastLevel(Span<int> candidates)
    {
        int last = queue[count - 1], first = last, least = last, picked = 0;
        for (int k = count - 1; k >= 0 && depths[queue[k]] == depths[last]; k--)
        {
            first = queue[k];
            if (graph.NeighboursOf(first).Length < graph.NeighboursOf(least).Length)
            {
                least = first;
            }
        }

        foreach (int node in (ReadOnlySpan<int>)[least, first, last])
        {
            if (!candidates[..picked].Contains(node))
            {
                candidates[picked++] = node;
            }
        }

        return picked;
    }
}
