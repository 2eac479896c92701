using System.Numerics;
using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>
/// Nested dissection (George 1973): a small separator is ordered last, after the two parts that it leaves, and each
/// part is treated likewise. It works on the <see cref="Skeleton"/>, and uses coordinates where there are any.
/// A part's order depends on that part alone, so threads may take the parts as they come.
/// </summary>
/// <remarks>
/// Its integer loops are as fast precompiled, so they do not ask to be optimised at run time: on a small mesh that
/// would take several times as long as the ordering.
/// </remarks>
internal sealed unsafe class NestedDissection
{
    // A smaller part is not worth handing to another thread.
    private const int SharedSize = 1024;

    private readonly SubgraphStore store;
    private readonly Vector2[]? points;
    private readonly int[] order;
    private readonly Stack<Subgraph> waiting = new();
    private int working;

    private NestedDissection(SubgraphStore store, Vector2[]? points)
    {
        (this.store, this.points) = (store, points);
        order = new int[store.Root.Count];
        waiting.Push(store.Root);
    }

    public static int[] Order(BlockPattern pattern, NodeGraph graph, WorkerTeam team)
    {
        using var skeleton = new Skeleton(graph, team);
        using var store = new SubgraphStore(skeleton.Graph);
        var dissection = new NestedDissection(store, Normalise(pattern.Coordinates, skeleton.Nodes));
        team.Run(_ => dissection.Work());
        return skeleton.Expand(dissection.order);
    }

    /// <summary>Positions in a unit box, where single precision is enough; null if the coordinates are of no use.</summary>
    private static Vector2[]? Normalise(double[]? coordinates, int[] nodes)
    {
        if (coordinates is null || nodes.Length == 0)
        {
            return null;
        }

        double x = coordinates[2 * nodes[0]], y = coordinates[(2 * nodes[0]) + 1], extent = 0;
        foreach (int node in nodes)
        {
            extent = Math.Max(extent, Math.Abs(coordinates[2 * node] - x) + Math.Abs(coordinates[(2 * node) + 1] - y));
        }

        if (!double.IsNormal(extent))
        {
            return null;
        }

        var points = new Vector2[nodes.Length];
        for (int k = 0; k < nodes.Length; k++)
        {
            points[k] = new Vector2((float)((coordinates[2 * nodes[k]] - x) / extent), (float)((coordinates[(2 * nodes[k]) + 1] - y) / extent));
        }

        return points;
    }

    private void Work()
    {
        Bisector? bisector = null;
        try
        {
            while (TryTake(out Subgraph part))
            {
                try
                {
                    if (bisector?.Fits(part) != true)
                    {
                        // The margin saves a new workspace for each part that is a little larger than the last.
                        bisector?.Dispose();
                        int nodes = part.Count + part.HaloCount, edges = part.Starts[part.Count];
                        bisector = new Bisector(nodes + (nodes / 4), edges + Math.Min(edges / 4, int.MaxValue - edges));
                    }

                    Dissect(part, bisector);
                }
                finally
                {
                    lock (waiting)
                    {
                        working--;
                        Monitor.PulseAll(waiting);
                    }
                }
            }
        }
        finally
        {
            bisector?.Dispose();
        }
    }

    private bool TryTake(out Subgraph part)
    {
        lock (waiting)
        {
            while (!waiting.TryPop(out part))
            {
                if (working == 0)
                {
                    return false;
                }

                Monitor.Wait(waiting);
            }

            working++;
            return true;
        }
    }

    private void Dissect(Subgraph part, Bisector bisector)
    {
        while (part.Count > LeafOrder.MostNodes)
        {
            if (!bisector.Bisect(part, points, order.Length))
            {
                OrderByDegree(part);
                return;
            }

            (Subgraph left, Subgraph right) = store.Split(part, bisector.Sides, order, bisector.Scratch);
            (Subgraph smaller, part) = left.Count < right.Count ? (left, right) : (right, left);
            if (smaller.Count < SharedSize)
            {
                Dissect(smaller, bisector);
                continue;
            }

            lock (waiting)
            {
                waiting.Push(smaller);
                Monitor.Pulse(waiting);
            }
        }

        LeafOrder.Write(part, order.AsSpan(part.FirstPlace, part.Count));
    }

    /// <summary>For a part with no small separator, such as one that is nearly a clique.</summary>
    private void OrderByDegree(in Subgraph part)
    {
        int[] starts = new int[part.Count + 1];
        List<int> neighbours = [];
        for (int node = 0; node < part.Count; node++)
        {
            for (int edge = part.Starts[node]; edge < part.Starts[node + 1]; edge++)
            {
                if (part.Neighbours[edge] < part.Count)
                {
                    neighbours.Add(part.Neighbours[edge]);
                }
            }

            starts[node + 1] = neighbours.Count;
        }

        int place = part.FirstPlace;
        foreach (int node in ApproximateMinimumDegree.Order(new NodeGraph(starts, [.. neighbours])))
        {
            order[place++] = part.Nodes[node];
        }
    }
}
