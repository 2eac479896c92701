using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoFem.Compute;
using GeoFem.Sparse;

namespace GeoFem.Engine;

/// <summary>Where the element matrices of one block go in the global matrix, found once, and the adding of them.</summary>
internal sealed unsafe class MatrixScatter : IDisposable
{
    private const int Lanes = ElementBlock.Lanes;

    private readonly NumberedBlock block;
    private readonly SlotPair[] pairs;

    // [element][pair]: the start of the global block; complemented where that is the transpose of the local one.
    private readonly NativeBuffer<int> positions;

    public MatrixScatter(NumberedBlock block, BlockPattern pattern, WorkerTeam team)
    {
        this.block = block;
        int[] sizes = block.Sizes;
        int total = sizes.Sum(), count = 0;
        pairs = new SlotPair[sizes.Length * (sizes.Length + 1) / 2];
        for (int a = 0, rowOffset = 0; a < sizes.Length; rowOffset += sizes[a++])
        {
            for (int b = 0, columnOffset = 0; b <= a; columnOffset += sizes[b++])
            {
                int below = (rowOffset * total) + (columnOffset * sizes[a]), above = (columnOffset * total) + (rowOffset * sizes[b]);
                pairs[count++] = new SlotPair(a, b, below * Lanes, above * Lanes);
            }
        }

        positions = new NativeBuffer<int>((long)block.Block.Count * pairs.Length);
        team.ForRanges(block.Block.Count, 2048, (first, end, _) => Find(pattern, first, end));
    }

    /// <summary>Adds the matrices of some lanes of a batch. Without <paramref name="upper"/> they are taken as symmetric.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int batch, uint lanes, double* local, double* lower, double* upper)
    {
        for (lanes &= (1u << block.Block.LanesIn(batch)) - 1; lanes != 0; lanes &= lanes - 1)
        {
            int lane = (int)uint.TrailingZeroCount(lanes);
            int* position = positions.Pointer + ((((long)batch * Lanes) + lane) * pairs.Length);
            if (!block.IsPairs)
            {
                AddAnySize(position, local + lane, lower, upper);
                continue;
            }

            // Branch-free, since whether a block is transposed cannot be predicted.
            foreach (ref readonly SlotPair pair in pairs.AsSpan())
            {
                int flip = *position >> 31, start = *position++ ^ flip;
                if (upper == null)
                {
                    AddTwoByTwo(lower + start, local + lane + pair.Below, flip & Lanes);
                }
                else
                {
                    int exchange = (pair.Above - pair.Below) & flip;
                    AddTwoByTwo(lower + start, local + lane + pair.Below + exchange, 0);
                    AddTwoByTwo(upper + start, local + lane + pair.Above - exchange, Lanes);
                }
            }
        }
    }

    /// <summary>Asks for the entries that a batch will add to, and for the positions of the batch after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Expect(int batch, double* lower, double* upper)
    {
        int count = block.Block.LanesIn(batch) * pairs.Length;
        int* position = positions.Pointer + ((long)batch * Lanes * pairs.Length);
        Prefetch.Range(position + count, count);
        for (int i = 0; i < count; i++)
        {
            int start = position[i] ^ (position[i] >> 31);
            Prefetch.Line(lower + start);
            if (upper != null)
            {
                Prefetch.Line(upper + start);
            }
        }
    }

    public void Dispose() => positions.Dispose();

    // A turn of eight doubles exchanges the two entries off the diagonal.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTwoByTwo(double* target, double* source, int turn) =>
        (Vector256.Load(target) + Vector256.Create(source[0], source[Lanes + turn], source[(2 * Lanes) - turn], source[3 * Lanes])).Store(target);

    private static void AddBlock(double* target, double* source, int rows, int columns, bool transposed)
    {
        for (int i = 0; i < rows * columns; i++)
        {
            target[transposed ? (i % rows * columns) + (i / rows) : i] += source[i * Lanes];
        }
    }

    private void AddAnySize(int* position, double* local, double* lower, double* upper)
    {
        foreach (SlotPair pair in pairs)
        {
            bool flipped = *position < 0;
            int start = flipped ? ~*position++ : *position++, rows = block.Sizes[pair.Row], columns = block.Sizes[pair.Column];
            AddBlock((flipped && upper != null ? upper : lower) + start, local + pair.Below, rows, columns, flipped);
            if (upper != null)
            {
                AddBlock((flipped ? lower : upper) + start, local + pair.Above, columns, rows, !flipped);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Find(BlockPattern pattern, int first, int end)
    {
        int[] rows = pattern.Rows, columnStarts = pattern.ColumnStarts, valueStarts = pattern.ValueStarts;
        int* position = positions.Pointer + ((long)first * pairs.Length);
        for (int element = first; element < end; element++)
        {
            ReadOnlySpan<int> nodes = block.NodesOf(element);
            foreach (ref readonly SlotPair pair in pairs.AsSpan())
            {
                int a = nodes[pair.Row], b = nodes[pair.Column], row = Math.Max(a, b), at = columnStarts[Math.Min(a, b)];
                while (rows[at] != row)
                {
                    at++;
                }

                *position++ = valueStarts[at] ^ ((a - b) >> 31);
            }
        }
    }

    /// <summary>Two slots, the row not before the column, and where their two blocks lie in the local matrix.</summary>
    private readonly record struct SlotPair(int Row, int Column, int Below, int Above);
}
