using System.Runtime.CompilerServices;

namespace GeoFem.Meshing;

/// <summary>Numbers the edges of a mesh in the order in which they are first asked for.</summary>
/// <param name="nodeCount">The number of nodes.</param>
/// <param name="expected">Roughly how many edges there are.</param>
internal sealed class EdgeTable(int nodeCount, int expected)
{
    // Each node heads a list of its edges to higher nodes. Links are one more than the index, so zero ends a list.
    private readonly int[] heads = new int[nodeCount];
    private int[] entries = new int[(2 * expected) + 2];

    public int Count { get; private set; }

    /// <summary>The number of an edge; it equals the count before the call if the edge is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Number(int a, int b)
    {
        (int low, int high) = a < b ? (a, b) : (b, a);
        for (int link = heads[low]; link > 0; link = entries[(2 * link) - 1])
        {
            if (entries[(2 * link) - 2] == high)
            {
                return link - 1;
            }
        }

        if (2 * Count == entries.Length)
        {
            Array.Resize(ref entries, 4 * Count);
        }

        (entries[2 * Count], entries[(2 * Count) + 1]) = (high, heads[low]);
        heads[low] = ++Count;
        return Count - 1;
    }
}
