using System.Runtime.CompilerServices;

namespace GeoFem.Meshing;

/// <summary>
/// Numbers a file's tags in the order they come. Tags that are nearly dense go in an array and the rest in a
/// dictionary, so memory follows their count and never their values.
/// </summary>
internal sealed class TagMap
{
    private readonly Dictionary<long, int> sparse = [];

    // The index plus one, so that zero means absent.
    private int[] dense = [];

    public List<long> Tags { get; } = [];

    /// <summary>The index of a tag, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(long tag) =>
        (ulong)tag < (ulong)dense.Length && dense[tag] > 0 ? dense[tag] - 1 : sparse.TryGetValue(tag, out int index) ? index : -1;

    /// <summary>Gives a tag the next index; false if it has one.</summary>
    public bool TryAdd(long tag)
    {
        if (IndexOf(tag) >= 0)
        {
            return false;
        }

        if (tag >= dense.Length && tag < Math.Min((4L * Tags.Capacity) + 1024, 1 << 29))
        {
            Array.Resize(ref dense, (int)Math.Max(2 * tag, Tags.Capacity) + 1);
        }

        if ((ulong)tag < (ulong)dense.Length)
        {
            dense[tag] = Tags.Count + 1;
        }
        else
        {
            sparse.Add(tag, Tags.Count);
        }

        Tags.Add(tag);
        return true;
    }
}
