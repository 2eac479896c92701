namespace GeoFem.Meshing;

/// <summary>Points sorted by x, to find those that may lie in a box.</summary>
internal sealed class PointStrip
{
    private readonly double[] abscissae;
    private readonly int[] indices;

    public PointStrip(List<Point> points)
    {
        (abscissae, indices) = (new double[points.Count], new int[points.Count]);
        for (int i = 0; i < indices.Length; i++)
        {
            (abscissae[i], indices[i]) = (points[i].X, i);
        }

        IndexSort.Sort(abscissae, indices);
    }

    /// <summary>The points whose x is within that of a box.</summary>
    public ReadOnlySpan<int> Across(Extent box) =>
        indices.AsSpan(IndexSort.CountBelow(abscissae, box.Low.X)..IndexSort.CountBelow(abscissae, Math.BitIncrement(box.High.X)));
}

/// <summary>Sorting and searching by a real key.</summary>
internal static class IndexSort
{
    /// <summary>Sorts keys and their items together; equal keys go by item, so the order is the same on every runtime.</summary>
    public static void Sort(Span<double> keys, Span<int> items)
    {
        var entries = new Entry[keys.Length];
        for (int i = 0; i < entries.Length; i++)
        {
            entries[i] = new Entry(keys[i], items[i]);
        }

        Array.Sort(entries, static (a, b) => a.Key < b.Key ? -1 : a.Key > b.Key ? 1 : a.Item - b.Item);
        for (int i = 0; i < entries.Length; i++)
        {
            (keys[i], items[i]) = entries[i];
        }
    }

    /// <summary>How many ascending keys are less than a value.</summary>
    public static int CountBelow(ReadOnlySpan<double> keys, double value)
    {
        int low = 0, high = keys.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = keys[middle] < value ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    // A class, because sorting references is precompiled and sorting a new value type is not.
    private sealed record Entry(double Key, int Item);
}
