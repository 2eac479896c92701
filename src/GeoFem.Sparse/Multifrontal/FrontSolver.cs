using System.Runtime.CompilerServices;
using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>
/// One worker's triangular solves. Going forward, a front hands a vector to its parent as it handed an update matrix,
/// so no two workers add to one entry and every sum has a fixed order.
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
        if (shared.IsForward)
        {
            for (int f = first; f <= root; f++)
            {
                Forward(f);
            }
        }
        else
        {
            for (int f = root; f >= first; f--)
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
        int* rows = store.Tree.Rows.Pointer + front.RowStart;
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
        double* v = shared.FrontVectors.Pointer + shared.Offsets[f], x = shared.Vector;
        int* rows = store.Tree.Rows.Pointer + front.RowStart;
        Copy(shared.Halfway.Pointer + front.PivotStart, v, front.PaddedPivots);
        int row = front.PaddedPivots;
        for (int end = row + front.Updates; row < end; row++)
        {
            v[row] = x[rows[row]];
        }

        for (; row < front.Rows; row++)
        {
            v[row] = 0;
        }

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
    }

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
            int* map = store.Tree.RowMaps.Pointer + fronts[child].MapStart;
            double* source = shared.FrontVectors.Pointer + shared.Offsets[child] + fronts[child].PaddedPivots;
            for (int row = 0; row < rows; row += TLanes.Count, map++)
            {
                TLanes.Store(TLanes.Load(v + row) + Expansion<TLanes>.Load(source + (*map >> 8), Expansion<TLanes>.Pattern(patterns, *map)), v + row);
            }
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
