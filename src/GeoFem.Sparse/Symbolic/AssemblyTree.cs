using System.Numerics;
using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>Where one block of the matrix goes in a front.</summary>
/// <param name="Source">Where its values start; complemented if the ordering has moved it across the diagonal.</param>
/// <param name="Place">Its first row in the front, shifted left by eight; <see cref="Diagonal"/>; and its height.</param>
internal readonly record struct BlockPlace(int Source, int Place)
{
    /// <summary>Marks a diagonal block. It comes first in its block column, and so gives the column and the width of the rest.</summary>
    public const int Diagonal = 0x80;

    public int Row => Place >> 8;

    public int Height => Place & (Diagonal - 1);

    /// <summary>All bits set for a diagonal block, and none for another.</summary>
    public int DiagonalMask => (sbyte)Place >> 7;
}

/// <summary>
/// The fronts of a pattern in postorder (Duff and Reid 1983), and every index that a numeric factorisation or a solve
/// needs. It depends on the width of the kernels, but not on the kind of matrix or the number of threads.
/// </summary>
internal sealed unsafe class AssemblyTree : IDisposable
{
    /// <summary>The entries to spare at the ends of the index lists, so that a loop may look ahead to prefetch.</summary>
    public const int LookAhead = 32;

    private readonly NativeBuffer<int> pivotRows;
    private readonly int updateRowCount;

    /// <summary>Lays the fronts out and makes room for their indices, which <see cref="FrontIndexer"/> fills in.</summary>
    /// <param name="pattern">The pattern.</param>
    /// <param name="fronts">The fronts in postorder, with their sizes, relatives and blocks.</param>
    /// <param name="lanes">The doubles in a vector.</param>
    public AssemblyTree(BlockPattern pattern, Front[] fronts, int lanes)
    {
        (Pattern, Fronts, Lanes) = (pattern, fronts, lanes);
        (updateRowCount, int maps) = LayOut();
        (pivotRows, RowMaps) = (new(PaddedPivots + (2L * LookAhead)), new(maps));
        (Blocks, FrontOfNode) = (new(pattern.Rows.Length + (long)LookAhead), new int[pattern.NodeCount]);
    }

    public int Lanes { get; }

    public BlockPattern Pattern { get; }

    public Front[] Fronts { get; }

    /// <summary>The front that eliminates each node.</summary>
    public int[] FrontOfNode { get; }

    /// <summary>The unknown of each padded pivot; zero in the padding.</summary>
    public int* PivotRows => pivotRows.Pointer + LookAhead;

    /// <summary>The unknown of each row of each update matrix, once <see cref="ListUpdateRows"/> has been called.</summary>
    public NativeBuffer<int>? UpdateRows { get; private set; }

    /// <summary>
    /// For each front, an entry for each vector of its parent's rows. The low byte marks the rows that are in this
    /// front's update matrix too, and the rest counts those before the vector.
    /// </summary>
    public NativeBuffer<int> RowMaps { get; }

    /// <summary>The blocks of the matrix, by front and by block column.</summary>
    public NativeBuffer<BlockPlace> Blocks { get; }

    /// <summary>The doubles in all the panels of one triangular factor.</summary>
    public long FactorLength { get; private set; }

    /// <summary>The sum of the padded pivots of all fronts.</summary>
    public int PaddedPivots { get; private set; }

    /// <summary>The padded rows of the largest front.</summary>
    public int MostRows { get; private set; }

    public long Bytes => ((long)Fronts.Length * sizeof(Front)) + (4 * (FrontOfNode.Length + pivotRows.Length + (UpdateRows?.Length ?? 0) + RowMaps.Length)) + (8 * Blocks.Length);

    /// <summary>Reads the lists off the row maps, from the roots down. Only the checks on growth need them.</summary>
    public void ListUpdateRows()
    {
        if (UpdateRows is not null)
        {
            return;
        }

        UpdateRows = new(updateRowCount);
        for (int f = Fronts.Length - 1; f >= 0; f--)
        {
            ref Front front = ref Fronts[f], parent = ref Fronts[Math.Max(f, front.Parent)];
            int* map = RowMaps.Pointer + front.MapStart, next = UpdateRows.Pointer + front.UpdateStart, end = next + front.Updates;
            for (int first = 0; next < end; first += Lanes, map++)
            {
                int* source = first < parent.PaddedPivots ? PivotRows + parent.PivotStart : UpdateRows.Pointer + parent.UpdateStart - parent.PaddedPivots;
                for (int bits = (byte)*map; bits != 0; bits &= bits - 1)
                {
                    *next++ = source[first + BitOperations.TrailingZeroCount(bits)];
                }
            }
        }
    }

    public void Dispose()
    {
        pivotRows.Dispose();
        UpdateRows?.Dispose();
        RowMaps.Dispose();
        Blocks.Dispose();
    }

    private (int Rows, int Maps) LayOut()
    {
        long rows = 0, maps = 0;
        foreach (ref Front front in Fronts.AsSpan())
        {
            (front.PanelStart, front.PivotStart, front.UpdateStart, front.MapStart) = (FactorLength, PaddedPivots, (int)rows, (int)maps);
            FactorLength += front.PanelLength;
            PaddedPivots += front.PaddedPivots;
            MostRows = Math.Max(MostRows, front.Rows);
            rows += front.Updates;
            maps += front.Parent < 0 ? 0 : Fronts[front.Parent].Rows / Lanes;
        }

        // A poor ordering is refused here already, before its indices take the time and the memory.
        SystemMemory.Require((8 * FactorLength) + (4 * (rows + maps)), "The factorisation");
        return Math.Max(rows, maps) <= int.MaxValue
            ? ((int)rows, (int)maps)
            : throw new InsufficientMemoryException($"The fronts have {Math.Max(rows, maps)} rows in all; the limit is {int.MaxValue}. Use nested dissection or a coarser mesh.");
    }
}
