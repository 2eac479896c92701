using System.Runtime.CompilerServices;
using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>Elimination within one tile of columns of a <see cref="Panel{TLanes}"/>.</summary>
internal static unsafe class DiagonalTile<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    /// <summary>
    /// Factors a diagonal tile as L R' without pivoting. The lower triangle comes in <paramref name="left"/> and the
    /// transposed upper one in <paramref name="right"/>; for Cholesky they are one tile. L and R each take the root of
    /// a pivot's magnitude, and R its sign. A bad pivot spoils only what follows it, so the caller checks afterwards.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Factor(double* left, double* right, int columns, double* pivots)
    {
        int tile = Panel<TLanes>.Tile;
        for (int j = 0; j < columns; j++)
        {
            double* l = left + (j * tile), r = right + (j * tile);
            double reciprocal = 1 / (pivots[j] = l[j]), inverse = Math.Sqrt(Math.Abs(reciprocal));

            // Columns are scaled after use, which keeps the square root off the chain from one pivot to the next.
            Eliminate(l, r, reciprocal, j, columns);
            if (left == right)
            {
                Scale(l, inverse);
            }
            else
            {
                double signed = Math.CopySign(inverse, reciprocal);
                Eliminate(r, l, reciprocal, j, columns);
                Scale(l, signed);
                Scale(r, inverse);
                r[j] = signed;
            }

            l[j] = inverse;
        }

        for (int at = columns * tile; at < tile * tile; at += TLanes.Count)
        {
            TLanes.Store(TLanes.Zero, left + at);
            TLanes.Store(TLanes.Zero, right + at);
        }
    }

    /// <summary>Solves X T' = C in place for rows of a tile of columns, where T is a factored diagonal tile.</summary>
    /// <remarks>Unless it is null, <paramref name="largest"/> is raised to the largest magnitude in each row.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Substitute(Panel<TLanes> panel, double* t, int column, int from, int to, double* largest)
    {
        int tile = Panel<TLanes>.Tile, columns = Math.Min(tile, panel.Columns - column);
        for (int row = from; row < to; row += TLanes.Count)
        {
            double* c = panel.Row(row) + (column * tile);
            SubstituteRows(c, t, columns);
            if (largest != null)
            {
                TLanes most = TLanes.Load(largest + row);
                for (int j = 0; j < columns; j++)
                {
                    most = TLanes.Max(most, TLanes.Abs(TLanes.Load(c + (j * tile))));
                }

                TLanes.Store(most, largest + row);
            }
        }
    }

    // The x are the solutions negated, so that each term is one fused multiply-add.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SubstituteRows(double* c, double* t, int columns)
    {
        TLanes x0 = Finish(c, t, 0, Start(c, 0));
        if (columns == 1)
        {
            return;
        }

        TLanes x1 = Finish(c, t, 1, Term(x0, t + 1, 0, Start(c, 1)));
        if (columns == 2)
        {
            return;
        }

        TLanes x2 = Finish(c, t, 2, Terms(x0, x1, t + 2, 0, Start(c, 2)));
        if (columns == 3)
        {
            return;
        }

        TLanes x3 = Finish(c, t, 3, Term(x2, t + 3, 2, Terms(x0, x1, t + 3, 0, Start(c, 3))));
        if (Panel<TLanes>.Tile == 4 || columns == 4)
        {
            return;
        }

        TLanes x4 = Finish(c, t, 4, Terms(x2, x3, t + 4, 2, Terms(x0, x1, t + 4, 0, Start(c, 4))));
        if (columns == 5)
        {
            return;
        }

        TLanes x5 = Finish(c, t, 5, Term(x4, t + 5, 4, Terms(x2, x3, t + 5, 2, Terms(x0, x1, t + 5, 0, Start(c, 5)))));
        if (columns == 6)
        {
            return;
        }

        TLanes x6 = Finish(c, t, 6, Terms(x4, x5, t + 6, 4, Terms(x2, x3, t + 6, 2, Terms(x0, x1, t + 6, 0, Start(c, 6)))));
        if (columns == 8)
        {
            Finish(c, t, 7, Term(x6, t + 7, 6, Terms(x4, x5, t + 7, 4, Terms(x2, x3, t + 7, 2, Terms(x0, x1, t + 7, 0, Start(c, 7))))));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Start(double* c, int j) => TLanes.Load(c + (j * Panel<TLanes>.Tile));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Term(TLanes x, double* row, int j, TLanes sum) =>
        TLanes.MultiplyAdd(x, TLanes.Broadcast(row[j * Panel<TLanes>.Tile]), sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Terms(TLanes x, TLanes y, double* row, int j, TLanes sum) => Term(y, row, j + 1, Term(x, row, j, sum));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Finish(double* c, double* t, int j, TLanes sum)
    {
        TLanes x = sum * TLanes.Broadcast(t[j * (Panel<TLanes>.Tile + 1)]);
        TLanes.Store(x, c + (j * Panel<TLanes>.Tile));
        return -x;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Scale(double* column, double factor)
    {
        for (int i = 0; i < Panel<TLanes>.Tile; i += TLanes.Count)
        {
            TLanes.Store(TLanes.Load(column + i) * TLanes.Broadcast(factor), column + i);
        }
    }

    // Whole columns are worked on, so the entries above the diagonal hold rubbish. Nothing reads them.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Eliminate(double* column, double* multipliers, double reciprocal, int j, int columns)
    {
        for (int i = 0; i < Panel<TLanes>.Tile; i += TLanes.Count)
        {
            TLanes x = -TLanes.Load(column + i) * TLanes.Broadcast(reciprocal);
            double* target = column + i;
            for (int later = j + 1; later < columns; later++)
            {
                target += Panel<TLanes>.Tile;
                TLanes.Store(TLanes.MultiplyAdd(x, TLanes.Broadcast(multipliers[later]), TLanes.Load(target)), target);
            }
        }
    }
}
