using System.Runtime.CompilerServices;
using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>
/// The nodes of a graph that decide its fill. Node u covers a neighbour v if every neighbour of v is also one of u,
/// and then eliminating v just before u adds nothing to the fill of u. Corners cover the other nodes of their
/// elements, so the skeleton of a quadratic mesh is the linear mesh, with a quarter of the nodes, and a line of
/// corners that separates it grows back into one line of nodes along element edges. Of several nodes with the
/// same neighbours, such as the unknowns of one point in a scalar matrix, the first covers the rest.
/// </summary>
internal sealed unsafe class Skeleton : IDisposable
{
    private const int Chunk = 4096;

    private readonly NodeGraph whole;
    private readonly int hubDegree, denseDegree;
    private readonly Role[] roles;

    // One bit, chosen by a hash, for a node and for each of its neighbours. It rules out most pairs at a glance.
    private readonly NativeBuffer<ulong> signatures;

    // For each entry of the neighbour lists, whether the owner of the list covers that neighbour.
    private readonly NativeBuffer<bool> covers;

    public Skeleton(NodeGraph graph, WorkerTeam team)
    {
        whole = graph;
        int count = graph.NodeCount, chunks = (count + Chunk - 1) / Chunk;

        // A hub would cover whole regions, and they would then be ordered with no regard to fill.
        hubDegree = 16 + (int)(8L * graph.Starts[count] / Math.Max(1, count));
        denseDegree = Math.Max(hubDegree, 10 * (int)Math.Sqrt(count));
        roles = new Role[count];
        signatures = new(count);
        covers = new(graph.Starts[count]);
        var marks = new bool[team.Count][];
        team.For(chunks, (chunk, _) => Sign(chunk * Chunk, Math.Min(count, (chunk + 1) * Chunk)));
        team.For(chunks, (chunk, worker) => FindCovered(chunk * Chunk, Math.Min(count, (chunk + 1) * Chunk), marks[worker] ??= new bool[count]));
        (Nodes, Graph) = Induce();
    }

    private enum Role : byte
    {
        Kept,
        Covered,
        Dense,
        Placed,
    }

    /// <summary>The node of the whole graph for each node of the skeleton.</summary>
    public int[] Nodes { get; }

    /// <summary>The edges among <see cref="Nodes"/>. The array of neighbours may be longer than its lists.</summary>
    public NodeGraph Graph { get; }

    /// <summary>
    /// Turns an order of the skeleton into one of the whole graph, once. A covered node goes just before the
    /// first node that covers it, those of low degree first, and nodes with dense rows go last.
    /// </summary>
    public int[] Expand(int[] skeletonOrder)
    {
        int[] order = GC.AllocateUninitializedArray<int>(roles.Length), starts = whole.Starts, neighbours = whole.Neighbours;
        bool* covered = covers.Pointer;
        int placed = 0;
        foreach (int kept in skeletonOrder)
        {
            int node = Nodes[kept], first = placed;
            for (int edge = starts[node], end = starts[node + 1]; edge < end; edge++)
            {
                int other = neighbours[edge];
                if (covered[edge] & (roles[other] == Role.Covered))
                {
                    roles[other] = Role.Placed;
                    int at = placed++, degree = starts[other + 1] - starts[other];
                    for (; at > first && starts[order[at - 1] + 1] - starts[order[at - 1]] > degree; at--)
                    {
                        order[at] = order[at - 1];
                    }

                    order[at] = other;
                }
            }

            order[placed++] = node;
        }

        for (int node = 0; placed < order.Length; node++)
        {
            if (roles[node] == Role.Dense)
            {
                order[placed++] = node;
            }
        }

        return order;
    }

    public void Dispose()
    {
        signatures.Dispose();
        covers.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong BitOf(int node) => 1UL << (int)(((uint)node * 0x9E3779B1u) >> 26);

    private void Sign(int from, int to)
    {
        for (int node = from; node < to; node++)
        {
            ulong signature = BitOf(node);
            foreach (int neighbour in whole.NeighboursOf(node))
            {
                signature |= BitOf(neighbour);
            }

            signatures.Pointer[node] = signature;
        }
    }

    // Threads race to skip nodes that are already covered. That cannot change the outcome: covering is transitive,
    // so each covered node is also found by a kept one, and only the findings of kept nodes are read.
    private void FindCovered(int from, int to, bool[] marks)
    {
        ulong* signature = signatures.Pointer;
        int[] candidates = new int[hubDegree + 1];
        fixed (int* starts = whole.Starts, neighbours = whole.Neighbours)
        fixed (bool* marked = marks)
        {
            for (int node = from; node < to; node++)
            {
                int first = starts[node], end = starts[node + 1], found = 0;
                if (end - first > denseDegree)
                {
                    roles[node] = Role.Dense;
                }

                if (end - first > hubDegree || roles[node] != Role.Kept)
                {
                    continue;
                }

                ulong absent = ~signature[node];
                for (int edge = first; edge < end; edge++)
                {
                    candidates[found] = edge;
                    found += (signature[neighbours[edge]] & absent) == 0 ? 1 : 0;
                }

                if (found == 0)
                {
                    continue;
                }

                Mark(marked, node, neighbours + first, end - first, true);
                foreach (int edge in candidates.AsSpan(0, found))
                {
                    int other = neighbours[edge], degree = starts[other + 1] - starts[other];
                    bool inside = degree < end - first || (degree == end - first && other > node);
                    for (int* next = neighbours + starts[other], last = next + (inside ? degree : 0); next < last; next++)
                    {
                        inside &= marked[*next];
                    }

                    if (inside)
                    {
                        covers.Pointer[edge] = true;
                        roles[other] = Role.Covered;
                    }
                }

                Mark(marked, node, neighbours + first, end - first, false);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Mark(bool* marks, int node, int* neighbours, int degree, bool value)
    {
        marks[node] = value;
        for (int k = 0; k < degree; k++)
        {
            marks[neighbours[k]] = value;
        }
    }

    private (int[] Nodes, NodeGraph Graph) Induce()
    {
        int[] index = GC.AllocateUninitializedArray<int>(roles.Length);
        int count = 0, bound = 1, edges = 0;
        for (int node = 0; node < roles.Length; node++)
        {
            bool kept = roles[node] == Role.Kept;
            index[node] = kept ? count++ : -1;
            bound += kept ? whole.Starts[node + 1] - whole.Starts[node] : 0;
        }

        int[] nodes = new int[count], starts = new int[count + 1], neighbours = GC.AllocateUninitializedArray<int>(bound);
        for (int node = 0; node < roles.Length; node++)
        {
            if (index[node] >= 0)
            {
                foreach (int neighbour in whole.NeighboursOf(node))
                {
                    neighbours[edges] = index[neighbour];
                    edges += index[neighbour] >= 0 ? 1 : 0;
                }

                nodes[index[node]] = node;
                starts[index[node] + 1] = edges;
            }
        }

        return (nodes, new NodeGraph(starts, neighbours));
    }
}
