using System.Numerics;
using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>
/// Fills in the indices of an <see cref="AssemblyTree"/>. It walks the row subtree of each node in turn (Liu 1990),
/// adding the node to every front on the way. The rows of a front thus arrive sorted, and the row in the child and in
/// the parent are both at hand. A node touches only the fronts below its own, so tasks run side by side.
/// </summary>
internal sealed unsafe class FrontIndexer(AssemblyTree tree, NodeGraph graph, Supernodes supernodes) : TreeWorker
{
    private readonly int[] places = NodeOrdering.Invert(supernodes.Nodes);

    /// <summary>By place in the elimination, so that tasks share no cache lines.</summary>
    private readonly NativeBuffer<Column> columns = new(graph.NodeCount);
    private readonly NativeBuffer<Cursor> cursors = new(tree.Fronts.Length);

    public override void Dispose()
    {
        columns.Dispose();
        cursors.Dispose();
    }

    public override void RunTask(int first, int root)
    {
        for (int f = first; f <= root; f++)
        {
            ref Front front = ref tree.Fronts[f];
            ref Cursor cursor = ref cursors.Pointer[f];
            cursor.NextRow = front.PaddedPivots;
            for (int at = supernodes.Starts[f], block = front.BlockStart; at < supernodes.Starts[f + 1]; at++)
            {
                int node = cursor.Node = supernodes.Nodes[at], unknown = tree.Pattern.FirstUnknown[node], size = tree.Pattern.SizeOf(node);
                FetchAhead(at);
                for (int i = 0; i < size; i++)
                {
                    tree.PivotRows[front.PivotStart + cursor.Row + i] = unknown + i;
                }

                AddRow(at, node, size);
                tree.Blocks.Pointer[block] = new(tree.Pattern.ValueStarts[tree.Pattern.ColumnStarts[node]], (cursor.Row << 8) | BlockPlace.Diagonal | size);
                columns.Pointer[at] = new Column { Front = f, NextBlock = block + 1 };
                block += supernodes.BlockCounts[at];
                cursor.Row += size;
            }
        }
    }

    /// <summary>Completes the indices, once every task has run.</summary>
    public void Finish()
    {
        for (int node = 0; node < places.Length; node++)
        {
            tree.FrontOfNode[node] = columns.Pointer[places[node]].Front;
        }

        foreach (ref Front front in tree.Fronts.AsSpan())
        {
            int* map = tree.RowMaps.Pointer + front.MapStart;
            for (int i = 0, before = 0, count = front.Parent < 0 ? 0 : tree.Fronts[front.Parent].Rows / tree.Lanes; i < count; i++)
            {
                int bits = map[i];
                map[i] = (before << 8) | bits;
                before += BitOperations.PopCount((uint)bits);
            }
        }
    }

    /// <summary>Bisection without a branch on the data, for a row that is known to be there.</summary>
    private static int Find(int[] rows, int from, int to, int row)
    {
        for (int length = to - from; length > 1; length -= length >> 1)
        {
            from += (length >> 1) & ~((row - rows[from + (length >> 1)]) >> 31);
        }

        return from;
    }

    /// <summary>The nodes come in no order of their numbers, so their lists are asked for early, in two stages.</summary>
    private void FetchAhead(int at)
    {
        const int Stage = 4;
        int[] nodes = supernodes.Nodes;
        if (at + (2 * Stage) < nodes.Length)
        {
            BlockPattern pattern = tree.Pattern;
            int far = nodes[at + (2 * Stage)], near = nodes[at + Stage];
            Prefetch.Item(graph.Starts, far);
            Prefetch.Item(pattern.ColumnStarts, far);
            Prefetch.Item(pattern.FirstUnknown, far);
            Prefetch.Item(graph.Neighbours, graph.Starts[near]);
            Prefetch.Item(pattern.Rows, pattern.ColumnStarts[near]);
            Prefetch.Item(pattern.ValueStarts, pattern.ColumnStarts[near]);
        }
    }

    /// <summary>Places the blocks that join a node to those eliminated before it.</summary>
    private void AddRow(int place, int node, int size)
    {
        Column* allColumns = columns.Pointer;
        Cursor* allCursors = cursors.Pointer;
        BlockPlace* blocks = tree.Blocks.Pointer;
        int[] columnStarts = tree.Pattern.ColumnStarts, rows = tree.Pattern.Rows, valueStarts = tree.Pattern.ValueStarts;
        int lastBlock = columnStarts[node + 1] - 1;
        ReadOnlySpan<int> neighbours = graph.NeighboursOf(node);
        for (int i = 0; i < neighbours.Length; i++)
        {
            int neighbour = neighbours[i];
            if (places[neighbour] > place)
            {
                continue;
            }

            Column* column = allColumns + places[neighbour];
            Cursor* cursor = allCursors + column->Front;
            if (cursor->Node != node)
            {
                AddToPath(allCursors, column->Front, node, size);
            }

            // The node's own column of the pattern ends with the same nodes as its list of neighbours.
            int block = neighbour > node ? lastBlock - (neighbours.Length - 1 - i) : Find(rows, columnStarts[neighbour], columnStarts[neighbour + 1], node);
            int source = neighbour > node ? ~valueStarts[block] : valueStarts[block];
            blocks[column->NextBlock++] = new(source, (cursor->Row << 8) | size);
        }
    }

    /// <summary>Appends a node to a front and to its ancestors, up to the first that has it already.</summary>
    private void AddToPath(Cursor* allCursors, int f, int node, int size)
    {
        int shift = BitOperations.Log2((uint)tree.Lanes), lane = tree.Lanes - 1;
        for (Cursor* cursor = allCursors + f; cursor->Node != node;)
        {
            ref Front front = ref tree.Fronts[f];
            *cursor = new Cursor { Node = node, Row = cursor->NextRow, NextRow = cursor->NextRow + size };
            cursor = allCursors + (f = front.Parent);
            int* map = tree.RowMaps.Pointer + front.MapStart;
            for (int row = cursor->Node == node ? cursor->Row : cursor->NextRow, end = row + size; row < end; row++)
            {
                map[row >> shift] |= 1 << (row & lane);
            }
        }
    }

    /// <summary>A node's front, and where the next block of its column goes.</summary>
    private struct Column
    {
        public int Front, NextBlock;
    }

    /// <summary>The node last added to a front, its first row there, and the first free row of the update matrix.</summary>
    private struct Cursor
    {
        public int Node, Row, NextRow;
    }
}
