using System.Runtime.CompilerServices;
using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>
/// One worker's triangular solves. Going forward, a front hands a vector to its parent as it handed an update matrix,
/// so no two workers add to one entry and every sum has a fixed order. Going back, it hands one to each child.
/// </summary>
internal sealed unsafe class FrontSolver<TLanes>(FactorStore store, SolveStore shared) : TreeWorker
    where TLanes : unmanaged, ILanes<TLanes>
{
    /// <summary>The doubles in a rectangle that is worth sharing, and the rows or columns in a piece of it.</summary>
    private const int SharedLength = 100_000, PieceSize = 128;

    private readonly NativeBuffer<double> sums = new((long)store.Tree.MostRows * TLanes.Count);

    // The front whose rectangle is being shared.
    private Panel<TLanes> sharedPanel;
    private double* sharedVector;
    private int sharedRows;

    public override void Dispose() => sums.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void RunTask(int first, int root)
    {
        bool isForward = shared.IsForward;
        for (int i = 0; i <= root - first; i++)
        {
            int f = isForward ? first + i : root - i;
            if (!shared.IsReached[f])
            {
                continue;
            }

            if (isForward)
            {
                Forward(f);
            }
            else
            {
                Backward(f);
            }
        }
    }

    protected override void RunPiece(int piece)
    {
        int from = piece * PieceSize, triangle = sharedPanel.Triangle;
        if (shared.IsForward)
        {
            PanelSolve<TLanes>.Forward(sharedPanel, sharedVector, triangle + from, Math.Min(triangle + from + PieceSize, sharedRows));
        }
        else
        {
            PanelSolve<TLanes>.BackwardRectangle(sharedPanel, sharedRows, sharedVector, sums.Pointer, from, Math.Min(from + PieceSize, triangle));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forward(int f)
    {
        ref Front front = ref store.Tree.Fronts[f];
        ref FrontState state = ref store.States[f];
        double* v = shared.FrontVectors.Pointer + shared.Offsets[f], b = shared.Vector, y = shared.Halfway.Pointer + front.PivotStart;
        int* rows = store.Tree.PivotRows + front.PivotStart;
        FetchAhead(f, 1, rows, b, y);
        GatherChildren(front, v);
        for (int i = 0, k = front.Pivots; i < k; i++)
        {
            v[i] += b[rows[i]];
        }

        if (state.IsPivoted)
        {
            Interchange(front, v, forward: true);
        }

        var panel = new Panel<TLanes>(store.Left!.Pointer + front.PanelStart, front.Pivots);
        bool isShared = IsShared(front);
        PanelSolve<TLanes>.Forward(panel, v, 0, isShared ? front.PaddedPivots : front.Rows);
        if (isShared)
        {
            ShareRectangle(panel, front.Rows, v, front.PaddedUpdates);
        }

        Copy(v, y, front.PaddedPivots);
        if (state.Form == FrontForm.Indefinite)
        {
            DivideByD(front, state.IsPivoted, v, y);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backward(int f)
    {
        ref Front front = ref store.Tree.Fronts[f];
        ref FrontState state = ref store.States[f];
        double* v = shared.FrontVectors.Pointer + shared.Offsets[f], x = shared.Vector, y = shared.Halfway.Pointer + front.PivotStart;
        int* rows = store.Tree.PivotRows + front.PivotStart;
        FetchAhead(f, -1, rows, x, y);
        Copy(y, v, front.PaddedPivots);
        var panel = new Panel<TLanes>((state.Form == FrontForm.Lu ? store.Right : store.Left)!.Pointer + front.PanelStart, front.Pivots);
        if (IsShared(front))
        {
            ShareRectangle(panel, front.Rows, v, front.PaddedPivots);
        }
        else
        {
            PanelSolve<TLanes>.BackwardRectangle(panel, front.Rows, v, sums.Pointer, 0, front.PaddedPivots);
        }

        PanelSolve<TLanes>.BackwardTriangle(panel, v, sums.Pointer);
        if (state.IsPivoted && state.Form == FrontForm.Indefinite)
        {
            Interchange(front, v, forward: false);
        }

        for (int i = 0, k = front.Pivots; i < k; i++)
        {
            x[rows[i]] = v[i];
        }

        ScatterToChildren(front, v);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsShared(in Front front) => (long)front.Pivots * front.Updates > SharedLength;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Copy(double* source, double* target, int count)
    {
        for (int i = 0; i < count; i += TLanes.Count)
        {
            TLanes.Store(TLanes.Load(source + i), target + i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void GatherChildren(in Front front, double* v)
    {
        int rows = front.Rows;
        for (int row = 0; row < rows; row += TLanes.Count)
        {
            TLanes.Store(TLanes.Zero, v + row);
        }

        Front[] fronts = store.Tree.Fronts;
        long* patterns = store.Patterns.Pointer;
        for (int child = front.FirstChild; child >= 0; child = fronts[child].NextSibling)
        {
            if (!shared.IsReached[child])
            {
                continue;
            }

            int* map = store.Tree.RowMaps.Pointer + fronts[child].MapStart;
            double* source = shared.FrontVectors.Pointer + shared.Offsets[child] + fronts[child].PaddedPivots;
            for (int row = 0; row < rows; row += TLanes.Count, map++)
            {
                TLanes.Store(TLanes.Load(v + row) + Expansion<TLanes>.Load(source + (*map >> 8), Expansion<TLanes>.Pattern(patterns, *map)), v + row);
            }
        }
    }

    /// <summary>Each store ends in zeros, which the next one overwrites.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ScatterToChildren(in Front front, double* v)
    {
        Front[] fronts = store.Tree.Fronts;
        long* patterns = store.Patterns.Pointer;
        for (int child = front.FirstChild, rows = front.Rows; child >= 0; child = fronts[child].NextSibling)
        {
            int* map = store.Tree.RowMaps.Pointer + fronts[child].MapStart;
            double* target = shared.FrontVectors.Pointer + shared.Offsets[child] + fronts[child].PaddedPivots;
            for (int i = TLanes.Count; i <= Panel<TLanes>.Tile; i += TLanes.Count)
            {
                TLanes.Store(TLanes.Zero, target + fronts[child].PaddedUpdates - i);
            }

            for (int row = 0; row < rows; row += TLanes.Count, map++)
            {
                TLanes.Store(Expansion<TLanes>.Load(v + row, Expansion<TLanes>.Inverse(patterns, *map)), target + (*map >> 8));
            }
        }
    }

    /// <summary>The factor flushes everything else from the caches, so the small lists beside it are asked for early too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FetchAhead(int f, int direction, int* rows, double* vector, double* halfway)
    {
        ref Front front = ref store.Tree.Fronts[f];
        int ahead = direction * AssemblyTree.LookAhead;
        Prefetch.Item(store.Tree.Fronts, f + (direction * 6));
        Prefetch.Item(store.States, f + (direction * 4));
        Prefetch.Item(shared.Offsets, f + ahead);
        Prefetch.Line(store.Tree.RowMaps.Pointer + front.MapStart + (2 * ahead));
        for (int i = ahead, end = ahead + front.PaddedPivots; i < end; i += 4)
        {
            Prefetch.Line(rows + i + (2 * ahead));
            Prefetch.Line(halfway + i);
            Prefetch.Line(vector + rows[i]);
            Prefetch.Line(vector + rows[i + 2]);
        }
    }

    private void ShareRectangle(Panel<TLanes> panel, int rows, double* v, int length)
    {
        (sharedPanel, sharedRows) = (panel, rows);
        sharedVector = v;
        Share((length + PieceSize - 1) / PieceSize);
    }

    private void Interchange(in Front front, double* v, bool forward)
    {
        int* swaps = store.Swaps!.Pointer + front.PivotStart;
        for (int step = 0; step < front.Pivots; step++)
        {
            int j = forward ? step : front.Pivots - 1 - step;
            (v[j], v[swaps[j]]) = (v[swaps[j]], v[j]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DivideByD(in Front front, bool isPivoted, double* v, double* y)
    {
        double* diagonal = store.InverseD!.Pointer + (2L * front.PivotStart), coupling = diagonal + front.PaddedPivots;
        for (int j = 0; j < front.Pivots; j++)
        {
            y[j] = v[j] * diagonal[j];
        }

        for (int j = 0; isPivoted && j + 1 < front.Pivots; j++)
        {
            y[j] += v[j + 1] * coupling[j];
            y[j + 1] += v[j] * coupling[j];
        }
    }
}
