using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>
/// Sums a front from its children's update matrices and the blocks of the matrix. No front is ever whole: its panel
/// is gathered where the factor will lie, and its update matrix a tile of columns at a time, just before the product
/// is subtracted from it. Children are added in a fixed order.
/// </summary>
internal static unsafe class FrontAssembly<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    private static int Tile => Panel<TLanes>.Tile;

    /// <summary>Sets rows of a tile of columns of a front to the sum of what its children hold there.</summary>
    /// <param name="store">The factor.</param>
    /// <param name="child">The front's first child, or -1.</param>
    /// <param name="upper">Whether to gather the transposed upper triangle.</param>
    /// <param name="column">The first column, in the front's numbering like the rows.</param>
    /// <param name="from">The first row.</param>
    /// <param name="to">The row after the last.</param>
    /// <param name="target">Where the entries go.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Gather<TTarget>(FactorStore store, int child, bool upper, int column, int from, int to, TTarget target)
        where TTarget : struct, ITileTarget
    {
        int w = TLanes.Count;
        bool isSet = false;
        Sources sources;
        Unsafe.SkipInit(out sources);
        double** source = (double**)&sources;
        long* patterns = store.Patterns.Pointer;
        for (Front[] fronts = store.Tree.Fronts; child >= 0; child = fronts[child].NextSibling)
        {
            int* map = store.Tree.RowMaps.Pointer + fronts[child].MapStart;
            if (!FindColumns(store, child, upper, map + ((uint)column / w), source))
            {
                continue;
            }

            for (int row = from; row < to; row += w)
            {
                int entry = map[(uint)row / w];
                if (isSet && (byte)entry == 0)
                {
                    continue;
                }

                TLanes pattern = Expansion<TLanes>.Pattern(patterns, entry);
                double* c = target.Row(row);
                nint at = entry >> 8, stride = target.Stride;
                if (target.Columns < Tile)
                {
                    for (int j = 0; j < target.Columns; j++, c += stride)
                    {
                        TLanes value = Expansion<TLanes>.Load(source[j] + at, pattern);
                        TLanes.Store(isSet ? value + TLanes.Load(c) : value, c);
                    }
                }
                else if (isSet)
                {
                    Four(source, at, pattern, c, stride, add: true);
                    if (Tile == 8)
                    {
                        Four(source + 4, at, pattern, c + (4 * stride), stride, add: true);
                    }
                }
                else
                {
                    Four(source, at, pattern, c, stride, add: false);
                    if (Tile == 8)
                    {
                        Four(source + 4, at, pattern, c + (4 * stride), stride, add: false);
                    }
                }
            }

            isSet = true;
        }

        for (int row = from; !isSet && row < to; row += w)
        {
            double* c = target.Row(row);
            for (int j = 0; j < target.Columns; j++, c += target.Stride)
            {
                TLanes.Store(TLanes.Zero, c);
            }
        }
    }

    /// <summary>Adds the matrix's own blocks to the panels of a front, and copies out the matrix's diagonal.</summary>
    /// <remarks>
    /// Whether a block is on the diagonal or has crossed it is as good as random, so masks choose instead of branches.
    /// Every block writes to <paramref name="diagonal"/>; in each pivot row the diagonal block comes last.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddBlocks(FactorStore store, in Front front, Panel<TLanes> left, double* right, double* diagonal)
    {
        double* lower = store.Lower;
        nint toUpper = right == null ? 0 : (nint)(store.Upper - lower), toRight = (nint)(right - left.Data);
        int column = 0, width = 0;
        for (BlockPlace* block = store.Tree.Blocks.Pointer + front.BlockStart, end = store.Tree.Blocks.Pointer + front.BlockEnd; block < end; block++)
        {
            int ahead = block[AssemblyTree.LookAhead].Source;
            ahead ^= ahead >> 31;
            Prefetch.Line(lower + ahead);

            int row = block->Row, height = block->Height, crossed = block->Source >> 31, own = block->DiagonalMask;
            column ^= (column ^ row) & own;
            width ^= (width ^ height) & own;
            double* values = lower + (block->Source ^ crossed), target = left.Row(row) + (column * Tile);
            if (((height ^ 2) | (width ^ 2) | (row & 1)) != 0)
            {
                AddBlock(left, row, column, height, width, values + (toUpper & crossed), crossed != 0, diagonal);
                if (toUpper != 0)
                {
                    AddBlock(new(left.Data + toRight, left.Columns), row, column, height, width, values + (toUpper & ~(crossed | own)), (crossed | own) != 0, diagonal);
                }

                continue;
            }

            (diagonal[row], diagonal[row + 1]) = (values[0], values[3]);
            AddPair(target, values + (toUpper & crossed), crossed);
            if (toUpper != 0)
            {
                Prefetch.Line(lower + toUpper + ahead);
                AddPair(target + toRight, values + (toUpper & ~(crossed | own)), crossed | own);
            }
        }
    }

    /// <summary>Where row zero of a column of an update matrix would lie, were the rows above its diagonal tile stored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double* UpdateColumn(double* update, nint rows, nint column)
    {
        nint first = column & -Tile;
        return update + (column * rows) - ((first * (first - Tile)) >> 1) - ((column - first + 1) * first);
    }

    /// <summary>Adds a block of order two within one strip; transposed if the mask is set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddPair(double* target, double* values, nint transposed)
    {
        (Vector128.Load(target) + Vector128.Create(values[0], values[1 - transposed])).Store(target);
        (Vector128.Load(target + Tile) + Vector128.Create(values[2 + transposed], values[3])).Store(target + Tile);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void AddBlock(Panel<TLanes> panel, int row, int column, int height, int width, double* values, bool transposed, double* diagonal)
    {
        (int down, int across) = transposed ? (width, 1) : (1, height);
        for (int i = 0; i < height; i++, values += down)
        {
            double* target = panel.Row(row + i) + (column * Tile);
            int count = Math.Min(width, row + i + 1 - column);
            for (int j = 0; j < count; j++)
            {
                target[j * Tile] += values[j * across];
            }

            diagonal[row + i] = values[(count - 1) * across];
        }
    }

    /// <summary>Points to the child's column behind each of a tile of the parent's columns; false if it has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool FindColumns(FactorStore store, int child, bool upper, int* map, double** source)
    {
        int bits = 0, column = map[0] >> 8;
        for (int i = 0; i < Tile / TLanes.Count; i++)
        {
            bits |= (byte)map[i] << (i * TLanes.Count);
        }

        if (bits == 0)
        {
            return false;
        }

        ref Front front = ref store.Tree.Fronts[child];
        ref FrontState state = ref store.States[child];
        int rows = front.PaddedUpdates;
        double* zeros = store.Zeros.Pointer;
        double* next = UpdateColumn(state.Update + (upper && state.Form == FrontForm.Lu ? front.UpdateLength : 0), rows, column);
        for (int j = 0; j < Tile; j++)
        {
            source[j] = zeros;
        }

        for (; bits != 0; bits &= bits - 1)
        {
            source[BitOperations.TrailingZeroCount(bits)] = next;
            next += rows - (++column & -Tile);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Four(double** source, nint at, TLanes pattern, double* c, nint stride, bool add)
    {
        One(source[0] + at, pattern, c, add);
        One(source[1] + at, pattern, c + stride, add);
        One(source[2] + at, pattern, c + (2 * stride), add);
        One(source[3] + at, pattern, c + (3 * stride), add);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void One(double* source, TLanes pattern, double* c, bool add)
    {
        TLanes value = Expansion<TLanes>.Load(source, pattern);
        if (add)
        {
            value += TLanes.Load(c);
        }

        TLanes.Store(value, c);
    }

    [InlineArray(8)]
    private struct Sources
    {
        private nint first;
    }
}

/// <summary>A tile of columns that is gathered into: part of a panel or of an update matrix.</summary>
internal unsafe interface ITileTarget
{
    int Columns { get; }

    /// <summary>The distance between columns.</summary>
    nint Stride { get; }

    /// <summary>The entry of a row of the front in the first column.</summary>
    double* Row(int row);
}

/// <summary>A tile of columns of a panel.</summary>
internal readonly unsafe struct PanelTarget<TLanes>(Panel<TLanes> panel, int column) : ITileTarget
    where TLanes : unmanaged, ILanes<TLanes>
{
    public int Columns { get; } = Math.Min(Panel<TLanes>.Tile, panel.Columns - column);

    public nint Stride => Panel<TLanes>.Tile;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* Row(int row) => panel.Row(row) + (column * Panel<TLanes>.Tile);
}

/// <summary>A tile of columns of an update matrix.</summary>
internal readonly unsafe struct UpdateTarget<TLanes>(double* rowZero, nint stride) : ITileTarget
    where TLanes : unmanaged, ILanes<TLanes>
{
    public int Columns => Panel<TLanes>.Tile;

    public nint Stride => stride;

    public double* Row(int row) => rowZero + row;
}
