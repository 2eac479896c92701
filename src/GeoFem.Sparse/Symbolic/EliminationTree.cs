namespace GeoFem.Sparse;

/// <summary>The elimination tree of a node graph, in postorder, with the height of each node's columns of L.</summary>
internal sealed class EliminationTree
{
    /// <summary>Analyses the elimination of the nodes in the given order.</summary>
    public EliminationTree(BlockPattern pattern, NodeGraph graph, int[] order)
    {
        int count = order.Length;
        int[] places = NodeOrdering.Invert(order), scratch = new int[count];
        int[] parents = FindParents(graph, order, places, scratch);
        (Nodes, Parents, Sizes, Heights, LaterNeighbours) = (new int[count], new int[count], new int[count], new int[count], new int[count]);

        int[] descendants = new int[count], firstDescendants = new int[count];
        for (int k = 0; k < count; k++)
        {
            if (parents[k] >= 0)
            {
                descendants[parents[k]] += descendants[k] + 1;
            }
        }

        // From the roots down, each subtree takes the last free places of its parent's range.
        int[] lastFree = scratch;
        for (int k = count - 1, lastFreeRoot = count - 1; k >= 0; k--)
        {
            ref int free = ref parents[k] < 0 ? ref lastFreeRoot : ref lastFree[parents[k]];
            int place = free, node = order[k];
            free -= descendants[k] + 1;
            (lastFree[k], places[node]) = (place - 1, place);
            (Nodes[place], Sizes[place], firstDescendants[place]) = (node, pattern.SizeOf(node), place - descendants[k]);
            Parents[place] = parents[k] < 0 ? -1 : places[order[parents[k]]];
        }

        CountRows(graph, places, firstDescendants, sets: scratch, previousLeaves: parents, latestFirsts: descendants);
    }

    /// <summary>The node at each place. The other arrays are by place too.</summary>
    public int[] Nodes { get; }

    /// <summary>The place of the parent; -1 for a root.</summary>
    public int[] Parents { get; }

    /// <summary>The number of unknowns of the node.</summary>
    public int[] Sizes { get; }

    /// <summary>The number of rows in the node's block column of L, with its own.</summary>
    public int[] Heights { get; }

    /// <summary>How many of the node's neighbours are eliminated after it.</summary>
    public int[] LaterNeighbours { get; }

    /// <summary>Liu (1986), with path compression.</summary>
    private static int[] FindParents(NodeGraph graph, int[] order, int[] places, int[] ancestors)
    {
        int[] parents = new int[order.Length];
        for (int k = 0; k < order.Length; k++)
        {
            (parents[k], ancestors[k]) = (-1, int.MaxValue);
            foreach (int neighbour in graph.NeighboursOf(order[k]))
            {
                for (int i = places[neighbour], next; i < k; i = next)
                {
                    (next, ancestors[i]) = (ancestors[i], k);
                    if (next == int.MaxValue)
                    {
                        parents[i] = k;
                    }
                }
            }
        }

        return parents;
    }

    /// <summary>
    /// Gilbert, Ng and Peyton (1994), weighted by node size: a row is added at each leaf of its row subtree and taken
    /// away where two branches meet, and sums over subtrees give the heights.
    /// </summary>
    private void CountRows(NodeGraph graph, int[] places, int[] firstDescendants, int[] sets, int[] previousLeaves, int[] latestFirsts)
    {
        int[] heights = Heights, sizes = Sizes, parents = Parents;
        Array.Fill(sets, -1);
        Array.Fill(previousLeaves, -1);
        Array.Fill(latestFirsts, -1);
        for (int j = 0; j < heights.Length; j++)
        {
            int first = firstDescendants[j], later = 0, height = first == j ? sizes[j] : 0;
            foreach (int neighbour in graph.NeighboursOf(Nodes[j]))
            {
                int i = places[neighbour];
                later += i > j ? 1 : 0;
                if (i > j && first > latestFirsts[i])
                {
                    height += sizes[i];
                    if (previousLeaves[i] >= 0)
                    {
                        heights[FindSet(sets, previousLeaves[i])] -= sizes[i];
                    }

                    (latestFirsts[i], previousLeaves[i]) = (first, j);
                }
            }

            heights[j] += height;
            (LaterNeighbours[j], sets[j]) = (later, parents[j]);
        }

        for (int j = 0; j < heights.Length; j++)
        {
            if (parents[j] >= 0)
            {
                heights[parents[j]] += heights[j] - sizes[j];
            }
        }
    }

    private static int FindSet(int[] sets, int member)
    {
        int root = member;
        while (sets[root] >= 0)
        {
            root = sets[root];
        }

        while (member != root)
        {
            (sets[member], member) = (root, sets[member]);
        }

        return root;
    }
}
