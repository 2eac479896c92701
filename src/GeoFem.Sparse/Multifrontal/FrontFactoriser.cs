using System.Runtime.CompilerServices;
using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>
/// One worker's factorisation of fronts. Every form is F = L R' on two panels, worked from the left a tile of columns
/// at a time: R is L itself for Cholesky, L D in scratch memory for an indefinite front, and U' for LU.
/// </summary>
/// <remarks>
/// Pivots are first taken in their natural order, at full speed, and judged afterwards (Duff, Hogg and Lopez 2020).
/// Only a front that fails starts again with interchanges.
/// </remarks>
internal sealed unsafe partial class FrontFactoriser<TLanes> : TreeWorker
    where TLanes : unmanaged, ILanes<TLanes>
{
    private readonly FactorStore store;
    private readonly int worker;
    private readonly NativeBuffer<double> vectors;

    /// <summary>By row of the front: the matrix's diagonal, the pivot, and the largest magnitude in L and R.</summary>
    private readonly double* diagonal, pivots, magnitudes;

    // The front in hand. Helpers read these, so they change only between shared loops.
    private Front front;
    private FrontForm form;
    private Panel<TLanes> left, right;
    private double* update, largest, inverseD;
    private int* rows;
    private bool isPivoted;
    private Loop loop;
    private int blockStart, blockEnd, pieceSize;

    public FrontFactoriser(FactorStore store, int worker)
    {
        (this.store, this.worker) = (store, worker);
        int most = store.Tree.MostRows;
        vectors = new(3L * most);
        diagonal = vectors.Pointer;
        pivots = diagonal + most;
        magnitudes = pivots + most;
    }

    private enum Loop
    {
        Gather,
        Sweep,
        Update,
    }

    private static int Tile => Panel<TLanes>.Tile;

    public override void Dispose() => vectors.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void RunTask(int first, int root)
    {
        FrontState[] states = store.States;
        if (states[root].Task == FrontForm.None)
        {
            return;
        }

        for (int f = first; f <= root; f++)
        {
            if (states[f].Task != FrontForm.None)
            {
                Factor(f, ref states[f], f == root);
            }
        }

        for (int child = front.FirstChild; child >= 0; child = store.Tree.Fronts[child].NextSibling)
        {
            if (states[child].IsRented)
            {
                store.Arena!.Return(states[child].Update, store.Tree.Fronts[child].UpdateLength * states[child].Task.Triangles());
                states[child].IsRented = false;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void RunPiece(int piece)
    {
        if (loop == Loop.Update)
        {
            // Pieces are the blocks of the lower triangle, row by row.
            int i = (int)((Math.Sqrt((8.0 * piece) + 1) - 1) / 2), j = piece - (i * (i + 1) / 2);
            int row = front.PaddedPivots + (i * pieceSize), column = front.PaddedPivots + (j * pieceSize);
            Update(row, Math.Min(row + pieceSize, front.Rows), column, Math.Min(column + pieceSize, front.Rows));
            return;
        }

        int from = blockEnd + (piece * pieceSize), to = Math.Min(from + pieceSize, front.Rows);
        if (loop == Loop.Gather)
        {
            GatherPanels(from, to);
        }
        else
        {
            SweepRows(from, to);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Factor(int f, ref FrontState state, bool endsTask)
    {
        front = store.Tree.Fronts[f];
        (form, isPivoted) = (state.Task, false);
        (state.Form, state.SingularUnknown, state.IsPivoted, state.IsRented) = (FrontForm.None, -1, false, false);
        for (int child = front.FirstChild; child >= 0; child = store.Tree.Fronts[child].NextSibling)
        {
            if (store.States[child].Form == FrontForm.None)
            {
                return;
            }
        }

        bool rentsRight = form == FrontForm.Indefinite && endsTask;
        left = new(store.Left!.Pointer + front.PanelStart, front.Pivots);
        right = form == FrontForm.Cholesky ? left : new(
            form == FrontForm.Lu ? store.Right!.Pointer + front.PanelStart : rentsRight ? store.Arena!.Rent(front.PanelLength) : store.Scratch(worker),
            front.Pivots);
        rows = store.Tree.PivotRows + front.PivotStart;
        largest = form == FrontForm.Cholesky ? null : magnitudes;
        inverseD = form == FrontForm.Indefinite ? store.InverseD!.Pointer + (2L * front.PivotStart) : null;

        AssemblePanels();
        EliminateInOrder();
        if (form == FrontForm.Cholesky ? AreDefinite(ref state) : AreStable(ref state) || EliminateWithPivoting(ref state))
        {
            state.Form = form;
            if (front.Updates > 0)
            {
                state.IsRented = endsTask && !state.IsKept;
                state.Update = update = state.IsKept ? state.Update
                    : endsTask ? store.Arena!.Rent(front.UpdateLength * form.Triangles())
                    : store.Scratch(worker) + store.SubtreePanelLength + (store.StackOffsets[f] * store.Triangles);
                FormUpdate();
            }
        }

        if (rentsRight)
        {
            store.Arena!.Return(right.Data, front.PanelLength);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AssemblePanels()
    {
        if (FrontBlocking.SharesPanel(front))
        {
            ShareRows(Loop.Gather, 0, store.Blocking.SweepRows);
        }
        else
        {
            GatherPanels(0, front.Rows);
        }

        FrontAssembly<TLanes>.AddBlocks(store, front, left, form == FrontForm.Lu ? right.Data : null, diagonal);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GatherPanels(int from, int to)
    {
        for (int side = 0; side < form.Triangles(); side++)
        {
            Panel<TLanes> panel = side == 0 ? left : right;
            for (int column = 0; column < Math.Min(to, front.Pivots); column += Tile)
            {
                FrontAssembly<TLanes>.Gather(store, front.FirstChild, side == 1, column, Math.Max(from, column), to, new PanelTarget<TLanes>(panel, column));
            }
        }
    }

    /// <summary>A block of pivots is eliminated within its own rows, and then the rows below are swept in pieces.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EliminateInOrder()
    {
        for (int row = 0; largest != null && row < front.Rows; row += TLanes.Count)
        {
            TLanes.Store(TLanes.Zero, largest + row);
        }

        if (!FrontBlocking.SharesPanel(front))
        {
            EliminateBlock(0, front.PaddedPivots, front.Rows);
            SplitRows(front.PaddedPivots, front.Rows, front.Pivots);
            return;
        }

        for (int start = 0; start < front.PaddedPivots; start += store.Blocking.PivotBlock)
        {
            int end = Math.Min(start + store.Blocking.PivotBlock, front.PaddedPivots);
            EliminateBlock(start, end, end);
            blockStart = start;
            ShareRows(Loop.Sweep, end, store.Blocking.SweepRows);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EliminateBlock(int start, int end, int to)
    {
        for (int column = start; column < end; column += Tile)
        {
            int columns = Math.Min(Tile, front.Pivots - column), below = column + Tile;
            double* l = left.Row(column) + (column * Tile), r = right.Row(column) + (column * Tile);
            if (form == FrontForm.Indefinite)
            {
                SplitRows(column, below, column);
                SubtractEarlier(left, right, column, column, below);
                SubtractEarlier(left, left, column, below, to);
                Unsafe.CopyBlock(r, l, (uint)(Tile * Tile * sizeof(double)));
            }
            else
            {
                SubtractEarlier(left, right, column, column, to);
                if (form == FrontForm.Lu)
                {
                    SubtractEarlier(right, left, column, column, to);
                }
            }

            DiagonalTile<TLanes>.Factor(l, r, columns, pivots + column);
            for (int j = column; inverseD != null && j < column + columns; j++)
            {
                inverseD[j] = Math.CopySign(1, pivots[j]);
            }

            Substitute(column, below, to);
        }
    }

    /// <summary>Applies the block of pivots in hand to rows below it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SweepRows(int from, int to)
    {
        for (int column = blockStart; column < blockEnd; column += Tile)
        {
            SubtractEarlier(left, form == FrontForm.Lu ? right : left, column, from, to);
            if (form == FrontForm.Lu)
            {
                SubtractEarlier(right, left, column, from, to);
            }

            Substitute(column, from, to);
        }

        if (blockEnd == front.PaddedPivots)
        {
            SplitRows(from, to, front.Pivots);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SubtractEarlier(Panel<TLanes> panel, Panel<TLanes> other, int column, int from, int to)
    {
        if (column > 0)
        {
            TileProduct<TLanes>.SubtractEarlier(panel, other.Row(column), column, from, to);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Substitute(int column, int from, int to)
    {
        DiagonalTile<TLanes>.Substitute(left, (form == FrontForm.Lu ? right : left).Row(column) + (column * Tile), column, from, to, largest);
        if (form == FrontForm.Lu)
        {
            DiagonalTile<TLanes>.Substitute(right, left.Row(column) + (column * Tile), column, from, to, largest);
        }
    }

    /// <summary>In an indefinite front, swept rows hold L D. This moves them to the right panel and leaves L.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SplitRows(int from, int to, int columns)
    {
        if (form == FrontForm.Indefinite)
        {
            Split(from, to, columns);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FormUpdate()
    {
        int size = store.Blocking.UpdateBlock(front);
        if (size >= front.PaddedUpdates)
        {
            Update(front.PaddedPivots, front.Rows, front.PaddedPivots, front.Rows);
            return;
        }

        int blocks = (front.PaddedUpdates + size - 1) / size;
        (loop, pieceSize) = (Loop.Update, size);
        Share(blocks * (blocks + 1) / 2);
    }

    /// <summary>Makes a block of the update matrix: the children's part, less the product of the panels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Update(int from, int to, int firstColumn, int endColumn)
    {
        int k = front.PaddedPivots, u = front.PaddedUpdates, step = FrontBlocking.Depth(front);
        for (int side = 0; side < form.Triangles(); side++)
        {
            Panel<TLanes> a = side == 0 ? left : right, b = side == 0 ? right : left;

            // The next front's panel follows this one. Asking for it a little at a time hides its trip from memory.
            double* next = to - from == u ? a.Data + front.PanelLength : null;
            for (int first = 0; first < front.Pivots; first += step)
            {
                for (int column = firstColumn; column < endColumn; column += Tile)
                {
                    double* c = FrontAssembly<TLanes>.UpdateColumn(update + (side * front.UpdateLength), u, column - k) - k;
                    int top = Math.Max(from, column), stride = front.Rows - column;
                    if (first == 0)
                    {
                        FrontAssembly<TLanes>.Gather(store, front.FirstChild, side == 1, column, top, to, new UpdateTarget<TLanes>(c, stride));
                        for (double* end = next + (Tile * (to - top)); next != null && next < end; next += UpdateArena.Line)
                        {
                            Prefetch.Line(next);
                        }
                    }

                    TileProduct<TLanes>.SubtractRange(a, b.Row(column), first, Math.Min(step, front.Pivots - first), c, stride, top, to);
                }
            }
        }
    }

    private void ShareRows(Loop kind, int from, int size)
    {
        (loop, blockEnd, pieceSize) = (kind, from, size);
        Share((front.Rows - from + size - 1) / size);
    }
}
