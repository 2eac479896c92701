using System.Runtime.CompilerServices;

namespace GeoFem.Sparse;

// The judgement of a front's pivots, and the second attempt with interchanges.
internal sealed unsafe partial class FrontFactoriser<TLanes>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool AreDefinite(ref FrontState state)
    {
        double smallest = double.MaxValue, unscaled = double.MaxValue, trace = 0;
        for (int j = 0; j < front.Pivots; j++)
        {
            double ratio = pivots[j] / diagonal[j];
            if (!(pivots[j] > 0 && ratio > PivotLimits.Vanished))
            {
                state.SingularUnknown = rows[j];
                return false;
            }

            (smallest, unscaled, trace) = (double.MinNative(smallest, ratio), double.MinNative(unscaled, Reduced(j)), trace + diagonal[j]);
        }

        (state.SmallestPivot, state.SmallestUnscaled, state.Trace) = (smallest, unscaled, trace);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool AreStable(ref FrontState state)
    {
        double* scales = store.Scales;
        double smallest = double.MaxValue, growth = 0, most = 0, unscaled = double.MaxValue, trace = 0;
        for (int j = 0; j < front.Pivots; j++)
        {
            double scale = scales[rows[j]], pivot = Math.Abs(pivots[j]) * scale * scale;
            (unscaled, trace) = (double.MinNative(unscaled, Reduced(j)), trace + Math.Abs(diagonal[j]));
            pivot = pivot > PivotLimits.Vanished ? pivot : double.PositiveInfinity;

            // Growth within a diagonal tile is not in the magnitudes, but it shows in the pivots that follow.
            (smallest, growth, most) = (double.MinNative(smallest, pivot), double.MaxNative(growth, pivot), double.MaxNative(most, largest[j] * scale));
        }

        int* below = store.Tree.UpdateRows!.Pointer + front.UpdateStart;
        for (int i = 0; i < front.Updates; i++)
        {
            most = double.MaxNative(most, largest[front.PaddedPivots + i] * scales[below[i]]);
        }

        (state.SmallestPivot, state.SmallestUnscaled, state.Trace) = (smallest, unscaled, trace);
        return Math.Max(growth, most * most) <= PivotLimits.Growth;
    }

    /// <summary>The magnitude of a pivot, unless nothing was subtracted from it. That of a held unknown is no round-off.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Reduced(int j) => pivots[j] == diagonal[j] ? double.MaxValue : Math.Abs(pivots[j]);

    /// <summary>Factors the scaled block of pivots on its own, with interchanges, and then sweeps the rows below it.</summary>
    private bool EliminateWithPivoting(ref FrontState state)
    {
        int k = front.Pivots;
        int* swaps = store.Swaps!.Pointer + front.PivotStart;
        double* dense = store.Arena!.Rent((long)k * k);
        AssemblePanels();
        CopyToDense(dense);
        var block = new PivotedBlock<TLanes>(dense, k, swaps, isLast: front.Updates == 0);
        int failed = form == FrontForm.Lu ? block.FactorLu() : block.FactorLdl(inverseD, inverseD + front.PaddedPivots);
        if (failed < 0)
        {
            CopyFromDense(dense, swaps);
        }

        store.Arena.Return(dense, (long)k * k);
        if (failed >= 0)
        {
            for (int j = failed; form == FrontForm.Indefinite && j >= 0; j--)
            {
                failed = failed == j ? swaps[j] : failed == swaps[j] ? j : failed;
            }

            state.SingularUnknown = rows[failed];
            return false;
        }

        state.IsPivoted = true;
        SwapColumns(form == FrontForm.Lu ? right : left, swaps);
        (isPivoted, blockStart) = (true, 0);
        ShareRows(Loop.Sweep, front.PaddedPivots, store.Blocking.SweepRows);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CopyToDense(double* dense)
    {
        long k = front.Pivots;
        double* scales = store.Scales;
        for (int i = 0; i < k; i++)
        {
            double* l = left.Row(i), r = (form == FrontForm.Lu ? right : left).Row(i);
            for (int j = 0; j <= i; j++)
            {
                double scale = scales[rows[i]] * scales[rows[j]];
                dense[j + (i * k)] = r[j * Tile] * scale;
                dense[i + (j * k)] = l[j * Tile] * scale;
            }
        }
    }

    /// <summary>Stores the triangles with the scaling undone, so that nothing later knows of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CopyFromDense(double* dense, int* swaps)
    {
        long k = front.Pivots;
        double* scales = store.Scales, swapped = pivots;
        for (int i = 0; i < k; i++)
        {
            swapped[i] = scales[rows[i]];
        }

        int triangle = (int)(left.Row(front.PaddedPivots) - left.Data);
        new Span<double>(left.Data, triangle).Clear();
        new Span<double>(right.Data, triangle).Clear();
        for (int i = 0; i < k; i++)
        {
            (swapped[i], swapped[swaps[i]]) = (swapped[swaps[i]], swapped[i]);
            double* l = left.Row(i), r = right.Row(i);
            for (int j = 0; j <= i; j++)
            {
                l[j * Tile] = j < i ? dense[i + (j * k)] / swapped[i] : swapped[i];
                if (form == FrontForm.Lu)
                {
                    r[j * Tile] = j < i ? dense[j + (i * k)] / scales[rows[i]] : scales[rows[i]] / dense[j + (i * k)];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SwapColumns(Panel<TLanes> panel, int* swaps)
    {
        for (int row = front.PaddedPivots; row < front.Rows; row += TLanes.Count)
        {
            double* entries = panel.Row(row);
            for (int j = 0; j < front.Pivots; j++)
            {
                TLanes first = TLanes.Load(entries + (j * Tile));
                TLanes.Store(TLanes.Load(entries + (swaps[j] * Tile)), entries + (j * Tile));
                TLanes.Store(first, entries + (swaps[j] * Tile));
            }
        }
    }

    /// <inheritdoc cref="SplitRows"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(int from, int to, int columns)
    {
        double* d = inverseD, coupling = isPivoted ? d + front.PaddedPivots : null;
        for (int row = from; row < to; row += TLanes.Count)
        {
            double* l = left.Row(row), r = right.Row(row);
            for (int j = 0; j < columns; j++, l += Tile, r += Tile)
            {
                TLanes u = TLanes.Load(l);
                TLanes.Store(u, r);
                if (coupling == null || coupling[j] == 0)
                {
                    TLanes.Store(u * TLanes.Broadcast(d[j]), l);
                    continue;
                }

                TLanes v = TLanes.Load(l + Tile), q = TLanes.Broadcast(coupling[j]);
                TLanes.Store(v, r + Tile);
                TLanes.Store((u * TLanes.Broadcast(d[j])) + (v * q), l);
                TLanes.Store((u * q) + (v * TLanes.Broadcast(d[++j])), l + Tile);
                l += Tile;
                r += Tile;
            }
        }
    }
}
