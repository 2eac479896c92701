using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>The elimination tree of a node graph, in postorder, with the height of each node's columns of L.</summary>
internal sealed unsafe class EliminationTree : IDisposable
{
    private readonly NativeBuffer<Vertex> vertices;

    /// <summary>Analyses the elimination of the nodes in the given order.</summary>
    public EliminationTree(BlockPattern pattern, NodeGraph graph, int[] order, WorkerTeam team)
    {
        int count = order.Length;
        using var ordered = new OrderedGraph(pattern, graph, order, team);
        using var scratch = new NativeBuffer<int>(5L * count);
        int* parents = scratch.Pointer, descendants = parents + count, places = descendants + count, steps = places + count, firsts = steps + count;
        vertices = new(count);
        Vertex* tree = vertices.Pointer;
        FindParents(ordered, count, parents, descendants, ancestors: places);

        // From the roots down, each subtree takes the last free places of its parent's range.
        for (int k = count - 1, freeForRoots = count; k >= 0; k--)
        {
            // A vertex has no further use for its count, which becomes the end of the range that its children share.
            int* free = parents[k] < 0 ? &freeForRoots : descendants + parents[k];
            int place = places[k] = *free - 1;
            *free = firsts[place] = place - descendants[k];
            (descendants[k], steps[place]) = (place, k);
            tree[place] = new Vertex { Node = order[k], Parent = parents[k] < 0 ? -1 : places[parents[k]], Size = ordered.SizeOf(k) };
        }

        new Span<int>(scratch.Pointer, 3 * count).Fill(-1);
        CountRows(ordered, steps, firsts, sets: parents, previousLeaves: descendants, latestFirsts: places);
    }

    /// <summary>The nodes in postorder.</summary>
    public ReadOnlySpan<Vertex> Vertices => vertices.Span;

    public void Dispose() => vertices.Dispose();

    /// <summary>Liu (1986), with path compression.</summary>
    private static void FindParents(OrderedGraph graph, int count, int* parents, int* descendants, int* ancestors)
    {
        for (int k = 0; k < count; k++)
        {
            (parents[k], ancestors[k]) = (-1, k);
            foreach (int neighbour in graph.Earlier(k))
            {
                for (int i = neighbour, next; (next = ancestors[i]) != k; i = next)
                {
                    ancestors[i] = k;
                    if (next == i)
                    {
                        parents[i] = k;
                        descendants[k] += descendants[i] + 1;
                        break;
                    }
                }
            }
        }
    }

    private static int FindSet(int* sets, int member)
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

    /// <summary>
    /// Gilbert, Ng and Peyton (1994), weighted by node size: a row is added at each leaf of its row subtree and taken
    /// away where two branches meet, and sums over subtrees give the heights. Rows keep the numbers of the graph.
    /// </summary>
    private void CountRows(OrderedGraph graph, int* steps, int* firsts, int* sets, int* previousLeaves, int* latestFirsts)
    {
        Vertex* tree = vertices.Pointer;
        for (int j = 0, count = (int)vertices.Length; j < count; j++)
        {
            int first = firsts[j], height = first == j ? tree[j].Size : 0;
            ReadOnlySpan<int> later = graph.Later(steps[j]);
            foreach (int row in later)
            {
                if (first > latestFirsts[row])
                {
                    height += graph.SizeOf(row);
                    if (previousLeaves[row] >= 0)
                    {
                        tree[FindSet(sets, previousLeaves[row])].Height -= graph.SizeOf(row);
                    }

                    (latestFirsts[row], previousLeaves[row]) = (first, j);
                }
            }

            tree[j].Height += height;
            (tree[j].LaterNeighbours, sets[j]) = (later.Length, tree[j].Parent);
            if (tree[j].Parent >= 0)
            {
                tree[tree[j].Parent].Height += tree[j].Height - tree[j].Size;
            }
        }
    }

    /// <summary>A node at its place in the postorder.</summary>
    internal struct Vertex
    {
        /// <summary>Its number in the pattern, and its number of unknowns.</summary>
        public int Node, Size;

        /// <summary>The place of its parent; -1 for a root.</summary>
        public int Parent;

        /// <summary>The rows in its block column of L, with its own.</summary>
        public int Height;

        /// <summary>How many of its neighbours are eliminated after it.</summary>
        public int LaterNeighbours;
    }
}
