using System.Runtime.CompilerServices;

namespace GeoFem.Meshing;

/// <summary>Sorts points along the space-filling curve of Hilbert (1891), so that neighbours stay together.</summary>
internal static class HilbertCurve
{
    private const int Levels = 32, MostForInsertion = 40;

    // Four levels of the curve a step: (state, 4 bits of x, 4 bits of y) gives (next state, 8 bits of the index).
    private static readonly ushort[] Steps = TabulateSteps();

    /// <summary>
    /// The indices of the points in order along the curve over their bounding square, which is cut 2^32 times each
    /// way. Points in one cell keep their order.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Order(ReadOnlySpan<Point> points)
    {
        (Point low, Point high) = Bounds(points);
        double side = Math.Max(high.X - low.X, high.Y - low.Y), scale = side > 0 ? (1L << Levels) / side : 0;
        ulong[] keys = GC.AllocateUninitializedArray<ulong>(points.Length);
        int[] order = GC.AllocateUninitializedArray<int>(points.Length);
        ushort[] steps = Steps;
        for (int i = 0; i < points.Length; i++)
        {
            // The conversion saturates, which puts the far sides of the square in the last cells.
            uint x = (uint)((points[i].X - low.X) * scale), y = (uint)((points[i].Y - low.Y) * scale), state = 0;
            ulong key = 0;
            for (int shift = Levels - 4; shift >= 0; shift -= 4)
            {
                uint step = steps[state | (((x >> shift) & 15) << 4) | ((y >> shift) & 15)];
                (key, state) = ((key << 8) | (step & 255), step & 0x300);
            }

            (keys[i], order[i]) = (key, i);
        }

        Sort(keys, order, GC.AllocateUninitializedArray<int>(points.Length), 56);
        return order;
    }

    /// <summary>The lower left and upper right corners of the box round some points; zeros for no points.</summary>
    public static (Point Low, Point High) Bounds(ReadOnlySpan<Point> points)
    {
        (double left, double bottom) = points.IsEmpty ? default : points[0];
        (double right, double top) = (left, bottom);
        foreach (Point point in points)
        {
            (left, right) = (double.MinNative(left, point.X), double.MaxNative(right, point.X));
            (bottom, top) = (double.MinNative(bottom, point.Y), double.MaxNative(top, point.Y));
        }

        return (new Point(left, bottom), new Point(right, top));
    }

    // Stable, most significant byte first: only the crowded parts of a graded mesh pay for the fine levels.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sort(ulong[] keys, Span<int> order, Span<int> spare, int shift)
    {
        Span<int> ends = stackalloc int[257];
        foreach (int index in order)
        {
            ends[(byte)(keys[index] >> shift) + 1]++;
        }

        for (int digit = 1; digit < ends.Length; digit++)
        {
            ends[digit] += ends[digit - 1];
        }

        foreach (int index in order)
        {
            spare[ends[(byte)(keys[index] >> shift)]++] = index;
        }

        spare[..order.Length].CopyTo(order);
        for (int digit = 0, start = 0; digit < 256 && shift > 0; start = ends[digit++])
        {
            if (ends[digit] - start > MostForInsertion)
            {
                Sort(keys, order[start..ends[digit]], spare, shift - 8);
                continue;
            }

            for (int i = start + 1; i < ends[digit]; i++)
            {
                int index = order[i], j = i;
                for (; j > start && keys[order[j - 1]] > keys[index]; j--)
                {
                    order[j] = order[j - 1];
                }

                order[j] = index;
            }
        }
    }

    private static ushort[] TabulateSteps()
    {
        ushort[] steps = new ushort[1024];
        for (int entry = 0; entry < steps.Length; entry++)
        {
            int swap = (entry >> 8) & 1, flip = entry >> 9, index = 0;
            for (int bit = 3; bit >= 0; bit--)
            {
                int x = ((entry >> (4 + bit)) & 1) ^ flip, y = ((entry >> bit) & 1) ^ flip;
                (x, y) = swap == 1 ? (y, x) : (x, y);
                index = (index << 2) | ((3 * x) ^ y);
                (swap, flip) = y == 0 ? (swap ^ 1, flip ^ x) : (swap, flip);
            }

            steps[entry] = (ushort)((flip << 9) | (swap << 8) | index);
        }

        return steps;
    }
}
