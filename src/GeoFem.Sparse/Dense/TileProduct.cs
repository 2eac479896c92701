using System.Runtime.CompilerServices;
using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>
/// C -= A B' for one tile of columns, with A and B in the strips of a <see cref="Panel{TLanes}"/>. Up to three vectors
/// of rows are summed in registers: 24 of 32 with tiles of eight, 12 of 16 with tiles of four. Each entry is summed
/// in the same order wherever it lies, so rows may be shared out among threads at will.
/// </summary>
internal static unsafe class TileProduct<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    /// <summary>A number of vectors that the compiler sees as a constant.</summary>
    private interface IHeight
    {
        static abstract int Vectors { get; }
    }

    /// <summary>Subtracts from a tile of columns of a panel the products of all the columns before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SubtractEarlier(Panel<TLanes> a, double* b, int column, int from, int to)
    {
        int w = TLanes.Count, tile = Panel<TLanes>.Tile, columns = Math.Min(tile, a.Columns - column), shift = column * tile;
        for (int row = from; row < to; row += 3 * w)
        {
            double* a0 = a.Row(row), a1 = a.Row(row + w), a2 = a.Row(row + (2 * w));
            Subtract(to - row, a0, a1, a2, b, column, a0 + shift, a1 + shift, a2 + shift, tile, columns);
        }
    }

    /// <summary>Subtracts the products of a range of columns from a tile of columns of a column-major matrix.</summary>
    /// <remarks>Row r of the panel belongs to c[r], c[r + stride] and so on.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SubtractRange(Panel<TLanes> a, double* b, int first, int depth, double* c, nint stride, int from, int to)
    {
        int w = TLanes.Count, tile = Panel<TLanes>.Tile, skip = first * tile;
        for (int row = from; row < to; row += 3 * w)
        {
            double* a0 = a.Row(row) + skip, a1 = a.Row(row + w) + skip, a2 = a.Row(row + (2 * w)) + skip;
            Subtract(to - row, a0, a1, a2, b + skip, depth, c + row, c + row + w, c + row + (2 * w), stride, tile);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Subtract(int rows, double* a0, double* a1, double* a2, double* b, int depth, double* c0, double* c1, double* c2, nint stride, int columns)
    {
        if (rows > 2 * TLanes.Count)
        {
            Kernel<Three>(a0, a1, a2, b, depth, c0, c1, c2, stride, columns);
        }
        else if (rows > TLanes.Count)
        {
            Kernel<Two>(a0, a1, a2, b, depth, c0, c1, c2, stride, columns);
        }
        else
        {
            Kernel<One>(a0, a1, a2, b, depth, c0, c1, c2, stride, columns);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Kernel<THeight>(double* a0, double* a1, double* a2, double* b, int depth, double* c0, double* c1, double* c2, nint stride, int columns)
        where THeight : struct, IHeight
    {
        Sums<THeight> s0 = default, s1 = default, s2 = default, s3 = default, s4 = default, s5 = default, s6 = default, s7 = default;

        // With the test at the foot of the loop instead, the compiler spills a copy of every sum.
        for (nint at = 0, end = (nint)depth * Panel<TLanes>.Tile; at < end; at += Panel<TLanes>.Tile)
        {
            TLanes x = TLanes.Load(a0 + at);
            TLanes y = THeight.Vectors > 1 ? TLanes.Load(a1 + at) : default;
            TLanes z = THeight.Vectors > 2 ? TLanes.Load(a2 + at) : default;
            s0.Add(x, y, z, b[0]);
            s1.Add(x, y, z, b[1]);
            s2.Add(x, y, z, b[2]);
            s3.Add(x, y, z, b[3]);
            if (Panel<TLanes>.Tile == 8)
            {
                s4.Add(x, y, z, b[4]);
                s5.Add(x, y, z, b[5]);
                s6.Add(x, y, z, b[6]);
                s7.Add(x, y, z, b[7]);
            }

            b += Panel<TLanes>.Tile;
        }

        _ = s0.SubtractFrom(c0, c1, c2, 0, columns > 1)
            && s1.SubtractFrom(c0, c1, c2, stride, columns > 2)
            && s2.SubtractFrom(c0, c1, c2, 2 * stride, columns > 3)
            && s3.SubtractFrom(c0, c1, c2, 3 * stride, columns > 4)
            && Panel<TLanes>.Tile == 8
            && s4.SubtractFrom(c0, c1, c2, 4 * stride, columns > 5)
            && s5.SubtractFrom(c0, c1, c2, 5 * stride, columns > 6)
            && s6.SubtractFrom(c0, c1, c2, 6 * stride, columns > 7)
            && s7.SubtractFrom(c0, c1, c2, 7 * stride, false);
    }

    /// <summary>The registers of one column.</summary>
    private struct Sums<THeight>
        where THeight : struct, IHeight
    {
        private TLanes first, second, third;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(TLanes x, TLanes y, TLanes z, double factor)
        {
            TLanes b = TLanes.Broadcast(factor);
            first = TLanes.MultiplyAdd(x, b, first);
            if (THeight.Vectors > 1)
            {
                second = TLanes.MultiplyAdd(y, b, second);
            }

            if (THeight.Vectors > 2)
            {
                third = TLanes.MultiplyAdd(z, b, third);
            }
        }

        /// <returns><paramref name="more"/>, so that the columns of a partial tile can be chained.</returns>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly bool SubtractFrom(double* c0, double* c1, double* c2, nint at, bool more)
        {
            TLanes.Store(TLanes.Load(c0 + at) - first, c0 + at);
            if (THeight.Vectors > 1)
            {
                TLanes.Store(TLanes.Load(c1 + at) - second, c1 + at);
            }

            if (THeight.Vectors > 2)
            {
                TLanes.Store(TLanes.Load(c2 + at) - third, c2 + at);
            }

            return more;
        }
    }

    private readonly struct One : IHeight
    {
        public static int Vectors => 1;
    }

    private readonly struct Two : IHeight
    {
        public static int Vectors => 2;
    }

    private readonly struct Three : IHeight
    {
        public static int Vectors => 3;
    }
}
