using System.Runtime.CompilerServices;
using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>
/// Substitution with a <see cref="Panel{TLanes}"/>, on a vector with an entry for each padded row. Speed is set by
/// memory, so the forward sweep reads the factor in rising order of address and the backward sweep in falling order.
/// </summary>
internal static unsafe class PanelSolve<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    /// <summary>How many doubles ahead of the sweep memory is asked for.</summary>
    private const int Ahead = 512;

    private static int Tile => Panel<TLanes>.Tile;

    /// <summary>Forward substitution of a range of strips. The rectangle needs the whole triangle done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Forward(Panel<TLanes> panel, double* v, int from, int to)
    {
        for (int strip = from; strip < to; strip += Tile)
        {
            double* l = panel.Row(strip);
            int columns = Math.Min(strip, panel.Columns);
            for (int i = 0; i < Tile; i += TLanes.Count)
            {
                TLanes.Store(TLanes.Load(v + strip + i) - Product(l + i, v, columns), v + strip + i);
            }

            if (strip < panel.Triangle)
            {
                ForwardTile(l + (strip * Tile), v + strip);
            }
        }
    }

    /// <summary>
    /// The rectangle's part of backward substitution, for a range of columns. Each column has a vector of partial
    /// sums in <paramref name="sums"/>; its lanes are added up only once, by <see cref="BackwardTriangle"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void BackwardRectangle(Panel<TLanes> panel, int rows, double* v, double* sums, int from, int to)
    {
        for (int j = from; j < to; j++)
        {
            TLanes.Store(TLanes.Zero, sums + (j * TLanes.Count));
        }

        int columns = Math.Min(to, panel.Columns) - from;
        for (int strip = rows - Tile; strip >= panel.Triangle; strip -= Tile)
        {
            Accumulate(panel.Row(strip) + (from * Tile), v + strip, sums + (from * TLanes.Count), columns);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void BackwardTriangle(Panel<TLanes> panel, double* v, double* sums)
    {
        for (int strip = panel.Triangle - Tile; strip >= 0; strip -= Tile)
        {
            double* l = panel.Row(strip);
            BackwardTile(l + (strip * Tile), v + strip, sums + (strip * TLanes.Count));
            Accumulate(l, v + strip, sums, strip);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Product(double* l, double* x, int columns)
    {
        TLanes s0 = TLanes.Zero, s1 = s0, s2 = s0, s3 = s0;
        double* end = x + columns;
        for (; x + 4 <= end; x += 4, l += 4 * Tile)
        {
            s0 = Term(l, x, s0);
            s1 = Term(l + Tile, x + 1, s1);
            s2 = Term(l + (2 * Tile), x + 2, s2);
            s3 = Term(l + (3 * Tile), x + 3, s3);
        }

        for (; x < end; x++, l += Tile)
        {
            s0 = Term(l, x, s0);
        }

        return s0 + s1 + (s2 + s3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Term(double* l, double* x, TLanes sum)
    {
        Prefetch.Line(l + Ahead);
        return TLanes.MultiplyAdd(TLanes.Load(l), TLanes.Broadcast(*x), sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(double* strip, double* x, double* sums, int columns)
    {
        for (int i = 0; i < Tile; i += TLanes.Count)
        {
            TLanes factor = TLanes.Load(x + i);
            double* l = strip + i + (columns * Tile);
            for (double* sum = sums + (columns * TLanes.Count); sum > sums;)
            {
                l -= Tile;
                sum -= TLanes.Count;
                Prefetch.Line(l - Ahead);
                TLanes.Store(TLanes.MultiplyAdd(TLanes.Load(l), factor, TLanes.Load(sum)), sum);
            }
        }
    }

    // A chain of dependent operations, which scalar registers run faster than lanes would.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ForwardTile(double* t, double* v)
    {
        for (int j = 0; j < Tile; j++)
        {
            Prefetch.Line(t + (j * Tile) + Ahead);
        }

        Four(t, 1, Tile, v, 1, v[0], v[1], v[2], v[3]);
        if (Tile == 8)
        {
            Four(t + 36, 1, 8, v + 4, 1, v[4] - Dot(t + 4, 8, v), v[5] - Dot(t + 5, 8, v), v[6] - Dot(t + 6, 8, v), v[7] - Dot(t + 7, 8, v));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void BackwardTile(double* t, double* v, double* sums)
    {
        for (int j = 0; j < Tile; j++)
        {
            Prefetch.Line(t + (j * Tile) - Ahead);
            v[j] -= TLanes.Sum(TLanes.Load(sums + (j * TLanes.Count)));
        }

        double* x = v + Tile - 4;
        Four(t + (Tile * Tile) - 1, -Tile, -1, x + 3, -1, x[3], x[2], x[1], x[0]);
        if (Tile == 8)
        {
            Four(t + 27, -8, -1, v + 3, -1, v[3] - Dot(t + 28, 1, x), v[2] - Dot(t + 20, 1, x), v[1] - Dot(t + 12, 1, x), v[0] - Dot(t + 4, 1, x));
        }
    }

    /// <summary>Solves four equations whose coefficient (i, j) is t[i down + j across], into x[0], x[step] and so on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Four(double* t, int down, int across, double* x, int step, double b0, double b1, double b2, double b3)
    {
        double* t1 = t + down, t2 = t + (2 * down), t3 = t + (3 * down);
        double x0 = b0 * t[0];
        double x1 = (b1 - (t1[0] * x0)) * t1[across];
        double x2 = (b2 - (t2[0] * x0) - (t2[across] * x1)) * t2[2 * across];
        double x3 = (b3 - (t3[0] * x0) - (t3[across] * x1) - (t3[2 * across] * x2)) * t3[3 * across];
        (x[0], x[step], x[2 * step], x[3 * step]) = (x0, x1, x2, x3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(double* t, int step, double* x) =>
        (t[0] * x[0]) + (t[step] * x[1]) + ((t[2 * step] * x[2]) + (t[3 * step] * x[3]));
}
