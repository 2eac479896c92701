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
    private readonly int lanes;

    /// <param name="pattern">The pattern.</param>
    /// <param name="graph">Its graph.</param>
    /// <param name="order">The node eliminated k-th, for each k.</param>
    /// <param name="lanes">The doubles in a vector.</param>
    /// <param name="tile">The rows in a strip of a panel.</param>
    public AssemblyTree(BlockPattern pattern, NodeGraph graph, int[] order, int lanes, int tile)
    {
        (Pattern, this.lanes) = (pattern, lanes);
        var tree = new EliminationTree(pattern, graph, order);
        if (tree.Sizes.AsSpan().ContainsAnyExceptInRange(1, BlockPlace.Diagonal - 1))
        {
            throw new SolverException($"The multifrontal solver takes 1 to {BlockPlace.Diagonal - 1} unknowns a node. Split the larger nodes.");
        }

        (Fronts, int[] frontOfPlace) = Supernodes.Find(tree, tile);
        (int rows, int maps) = LayOut();
        (pivotRows, UpdateRows, RowMaps, Blocks) = (new(PaddedPivots + (2L * LookAhead)), new(rows), new(maps), new(pattern.Rows.Length + (long)LookAhead));
        FrontOfNode = new int[order.Length];
        NodeSlot[] slots = PlacePivots(tree, frontOfPlace, out int[] sequence);
        PlaceUpdates(graph, sequence, slots);
        CountMappedRows();
    }

    public BlockPattern Pattern { get; }

    public Front[] Fronts { get; }

    /// <summary>The front that eliminates each node.</summary>
    public int[] FrontOfNode { get; }

    /// <summary>The unknown of each padded pivot; zero in the padding.</summary>
    public int* PivotRows => pivotRows.Pointer + LookAhead;

    /// <summary>The unknown of each row of each update matrix.</summary>
    public NativeBuffer<int> UpdateRows { get; }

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

    public long Bytes => ((long)Fronts.Length * sizeof(Front)) + (4 * (FrontOfNode.Length + pivotRows.Length + UpdateRows.Length + RowMaps.Length)) + (8 * Blocks.Length);

    public void Dispose()
    {
        pivotRows.Dispose();
        UpdateRows.Dispose();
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
            maps += front.Parent < 0 ? 0 : Fronts[front.Parent].Rows / lanes;
        }

        // A poor ordering is refused here already, before its indices take the time and the memory.
        SystemMemory.Require((8 * FactorLength) + (4 * (rows + maps)), "The factorisation");
        return Math.Max(rows, maps) <= int.MaxValue
            ? ((int)rows, (int)maps)
            : throw new InsufficientMemoryException($"The fronts have {Math.Max(rows, maps)} rows in all; the limit is {int.MaxValue}. Use nested dissection or a coarser mesh.");
    }

    /// <summary>Gives each node its pivot rows and its diagonal block, and lists the nodes front by front.</summary>
    private NodeSlot[] PlacePivots(EliminationTree tree, int[] frontOfPlace, out int[] sequence)
    {
        Front[] fronts = Fronts;
        int[] nextPlace = new int[fronts.Length], nextRow = new int[fronts.Length];
        for (int j = 0; j < frontOfPlace.Length; j++)
        {
            nextPlace[frontOfPlace[j]]++;
            fronts[frontOfPlace[j]].BlockEnd += tree.LaterNeighbours[j] + 1;
        }

        for (int f = 0, places = 0, blocks = 0; f < fronts.Length; f++)
        {
            (nextPlace[f], places) = (places, places + nextPlace[f]);
            (fronts[f].BlockStart, fronts[f].BlockEnd, blocks) = (blocks, blocks, blocks + fronts[f].BlockEnd);
        }

        var slots = new NodeSlot[frontOfPlace.Length];
        sequence = new int[slots.Length];
        for (int j = 0; j < slots.Length; j++)
        {
            int f = frontOfPlace[j], node = tree.Nodes[j], size = tree.Sizes[j], row = nextRow[f];
            ref Front front = ref fronts[f];
            sequence[nextPlace[f]] = node;
            slots[node] = new NodeSlot { Place = nextPlace[f]++, Front = FrontOfNode[node] = f, Row = row, NextBlock = front.BlockEnd + 1 };
            Blocks.Pointer[front.BlockEnd] = new(Pattern.ValueStarts[Pattern.ColumnStarts[node]], (row << 8) | BlockPlace.Diagonal | size);
            front.BlockEnd += tree.LaterNeighbours[j] + 1;
            nextRow[f] += size;
            ListRows(PivotRows + front.PivotStart + row, node);
        }

        return slots;
    }

    /// <summary>
    /// Walks the row subtree of each node in turn (Liu 1990), adding the node to every front on the way. The rows of
    /// a front thus arrive sorted, and the row in the child and in the parent are both at hand, so nothing is searched.
    /// </summary>
    private void PlaceUpdates(NodeGraph graph, int[] sequence, NodeSlot[] slots)
    {
        Front[] fronts = Fronts;
        int[] columnStarts = Pattern.ColumnStarts, patternRows = Pattern.Rows, valueStarts = Pattern.ValueStarts;
        var latest = new (int Place, int Row, int NextRow)[fronts.Length];
        for (int f = 0; f < fronts.Length; f++)
        {
            latest[f] = (-1, 0, fronts[f].PaddedPivots);
        }

        BlockPlace* blocks = Blocks.Pointer;
        for (int place = 0; place < sequence.Length; place++)
        {
            int node = sequence[place], size = Pattern.SizeOf(node), below = columnStarts[node];
            (latest[slots[node].Front].Place, latest[slots[node].Front].Row) = (place, slots[node].Row);
            foreach (int neighbour in graph.NeighboursOf(node))
            {
                below += neighbour > node ? 1 : 0;
                ref NodeSlot column = ref slots[neighbour];
                if (column.Place > place)
                {
                    continue;
                }

                for (int f = column.Front; latest[f].Place != place; f = fronts[f].Parent)
                {
                    ref Front front = ref fronts[f];
                    int row = latest[f].NextRow;
                    latest[f] = (place, row, row + size);
                    ListRows(UpdateRows.Pointer + front.UpdateStart + (row - front.PaddedPivots), node);
                    MapRows(front.MapStart, latest[front.Parent].Place == place ? latest[front.Parent].Row : latest[front.Parent].NextRow, size);
                }

                int block = below;
                if (neighbour < node)
                {
                    for (block = columnStarts[neighbour] + 1; patternRows[block] != node;)
                    {
                        block++;
                    }
                }

                blocks[column.NextBlock++] = new(neighbour < node ? valueStarts[block] : ~valueStarts[block], (latest[column.Front].Row << 8) | size);
            }
        }
    }

    private void ListRows(int* rows, int node)
    {
        for (int unknown = Pattern.FirstUnknown[node]; unknown < Pattern.FirstUnknown[node + 1]; unknown++)
        {
            *rows++ = unknown;
        }
    }

    private void MapRows(int map, int first, int count)
    {
        for (int row = first; row < first + count; row++)
        {
            RowMaps.Pointer[map + (row >> BitOperations.Log2((uint)lanes))] |= 1 << (row & (lanes - 1));
        }
    }

    private void CountMappedRows()
    {
        foreach (ref Front front in Fronts.AsSpan())
        {
            int* map = RowMaps.Pointer + front.MapStart;
            for (int i = 0, before = 0, count = front.Parent < 0 ? 0 : Fronts[front.Parent].Rows / lanes; i < count; i++)
            {
                int bits = map[i];
                map[i] = (before << 8) | bits;
                before += BitOperations.PopCount((uint)bits);
            }
        }
    }

    /// <summary>A node's place in the elimination, its front, its first row there, and where its next block goes.</summary>
    private struct NodeSlot
    {
        public int Place, Front, Row, NextBlock;
    }
}
