using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>
/// The ordering for a small profile and front of Sloan (1986). It sweeps from one end of a pseudo-diameter to the
/// other, and each time takes the node that is farthest from the end and adds least to the front. It works on
/// the <see cref="Skeleton"/>, which on quadratic meshes is both quicker and better.
/// </summary>
internal static class Sloan
{
    private enum Status : byte
    {
        Untouched,
        NextToFront,
        InFront,
        Numbered,
    }

    public static int[] Order(NodeGraph whole, WorkerTeam team)
    {
        using var skeleton = new Skeleton(whole, team);
        NodeGraph graph = skeleton.Graph;

        // No one weight suits all meshes (Reid and Scott 1999): the first is Sloan's, the second is for graded ones.
        int[] global = Sweep(graph, growthWeight: 2), local = Sweep(graph, growthWeight: 16);
        return skeleton.Expand(ProfileOf(graph, local) < ProfileOf(graph, global) ? local : global);
    }

    /// <summary>The number of places between each node and its earliest neighbour, summed over the nodes.</summary>
    public static long ProfileOf(NodeGraph graph, int[] order)
    {
        int[] places = NodeOrdering.Invert(order);
        long profile = 0;
        for (int node = 0; node < order.Length; node++)
        {
            int first = places[node];
            foreach (int neighbour in graph.NeighboursOf(node))
            {
                first = Math.Min(first, places[neighbour]);
            }

            profile += places[node] - first;
        }

        return profile;
    }

    private static int[] Sweep(NodeGraph graph, int growthWeight)
    {
        int count = graph.NodeCount, numbered = 0;
        int[] order = new int[count];
        long[] costs = new long[count];
        var status = new Status[count];
        var levels = new LevelStructure(graph);

        // A cost only falls, so a node is queued again at each change and its older entries are skipped.
        var queue = new PriorityQueue<int, long>();
        for (int seed = 0; seed < count; seed++)
        {
            if (status[seed] != Status.Untouched)
            {
                continue;
            }

            int start = levels.FindPseudoDiameter(seed).Start;
            foreach (int node in levels.Nodes)
            {
                costs[node] = (growthWeight * (graph.NeighboursOf(node).Length + 1L)) - levels.DistanceOf(node);
            }

            queue.Enqueue(start, costs[start]);
            while (queue.TryDequeue(out int node, out _))
            {
                if (status[node] != Status.Numbered)
                {
                    EnterFront(node);
                    status[node] = Status.Numbered;
                    order[numbered++] = node;
                    foreach (int neighbour in graph.NeighboursOf(node))
                    {
                        EnterFront(neighbour);
                    }
                }
            }
        }

        return order;

        void EnterFront(int node)
        {
            if (status[node] < Status.InFront)
            {
                status[node] = Status.InFront;
                Cheapen(node);
                foreach (int neighbour in graph.NeighboursOf(node))
                {
                    Cheapen(neighbour);
                }
            }
        }

        void Cheapen(int node)
        {
            if (status[node] != Status.Numbered)
            {
                status[node] = status[node] == Status.Untouched ? Status.NextToFront : status[node];
                queue.Enqueue(node, costs[node] -= growthWeight);
            }
        }
    }
}
