using System.Numerics;

namespace GeoFem.Sparse;

/// <summary>
/// Orders a small subgraph by exact minimum degree, with its halo counted but never eliminated (Pellegrini, Roman
/// and Amestoy 2000). The neighbours of a node are the bits of one word.
/// </summary>
internal static unsafe class LeafOrder
{
    /// <summary>On larger parts a further cut gives less fill. The other bits of the word hold the halo.</summary>
    public const int MostNodes = 24;

    public static void Write(in Subgraph graph, Span<int> order)
    {
        int count = graph.Count;
        ulong* reach = stackalloc ulong[MostNodes];
        for (int node = 0; node < count; node++)
        {
            ulong bits = 1UL << node;
            for (int edge = graph.Starts[node]; edge < graph.Starts[node + 1]; edge++)
            {
                // Halo nodes beyond the width of the word share its last bit, which only blurs the count.
                bits |= 1UL << Math.Min(graph.Neighbours[edge], 63);
            }

            reach[node] = bits;
        }

        ulong remaining = (1UL << count) - 1;
        for (int place = 0; place < count; place++)
        {
            int least = int.MaxValue;
            for (ulong rest = remaining; rest != 0; rest &= rest - 1)
            {
                int node = BitOperations.TrailingZeroCount(rest), excess = (BitOperations.PopCount(reach[node]) * 64) + node - least;
                least += excess & (excess >> 31);
            }

            int pivot = least % 64;
            order[place] = graph.Nodes[pivot];
            remaining &= ~(1UL << pivot);
            for (ulong rest = reach[pivot] & remaining; rest != 0; rest &= rest - 1)
            {
                int node = BitOperations.TrailingZeroCount(rest);
                reach[node] = (reach[node] | reach[pivot]) & ~(1UL << pivot);
            }
        }
    }
}
