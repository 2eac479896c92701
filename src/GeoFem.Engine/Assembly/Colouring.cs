using System.Numerics;
using System.Runtime.CompilerServices;

namespace GeoFem.Engine;

/// <summary>Consecutive batches of one block, which one thread works in order.</summary>
internal sealed record Patch(int Block, int FirstBatch, int EndBatch);

/// <summary>
/// Groups patches into colours whose members share no node. Threads then add without locks, and always in the
/// same order. Whole patches are coloured rather than elements, which keeps a thread's nodes in its cache.
/// </summary>
internal static class Colouring
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Patch[][] Of(Numbering numbering)
    {
        // The size depends on the mesh alone, never on the threads.
        int size = Math.Clamp(numbering.Blocks.Sum(block => block.Block.BatchCount) / 64, 2, 16);
        ulong[] taken = new ulong[numbering.NodeCount];
        List<List<Patch>> colours = [];

        // Members go first: their patches take longest and reach farthest, so they would be left to run alone at the end.
        foreach (int b in Enumerable.Range(0, numbering.Blocks.Length).OrderBy(b => numbering.Blocks[b].Block is not PartBlock))
        {
            NumberedBlock block = numbering.Blocks[b];
            for (int first = 0; first < block.Block.BatchCount; first += size)
            {
                var patch = new Patch(b, first, Math.Min(first + size, block.Block.BatchCount));
                ReadOnlySpan<int> nodes = block.NodesOf(patch);
                ulong around = 0;
                foreach (int node in nodes)
                {
                    around |= taken[node];
                }

                // A patch that touches all 64 colours gets one of its own.
                int colour = around == ulong.MaxValue ? colours.Count : BitOperations.TrailingZeroCount(~around);
                foreach (int node in nodes)
                {
                    taken[node] |= colour < 64 ? 1UL << colour : 0;
                }

                if (colour == colours.Count)
                {
                    colours.Add([]);
                }

                colours[colour].Add(patch);
            }
        }

        return [.. colours.Select(colour => colour.ToArray())];
    }
}
