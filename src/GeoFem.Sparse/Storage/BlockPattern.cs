namespace GeoFem.Sparse;

/// <summary>
/// The structure of a structurally symmetric matrix whose unknowns come in small groups, called nodes.
/// It lists the blocks of the lower triangle by column. Ordering and analysis work on this node graph, which
/// has a quarter of the entries of the scalar one. A plain scalar matrix has one unknown a node.
/// </summary>
internal sealed class BlockPattern
{
    /// <param name="firstUnknown">Node i owns unknowns firstUnknown[i] to firstUnknown[i + 1] - 1, at least one.</param>
    /// <param name="columnStarts">Column j holds blocks columnStarts[j] to columnStarts[j + 1] - 1.</param>
    /// <param name="rows">The row node of each block, ascending in a column and starting with the diagonal.</param>
    /// <param name="coordinates">x and y of each node in turn, a hint for ordering; or null.</param>
    public BlockPattern(int[] firstUnknown, int[] columnStarts, int[] rows, double[]? coordinates = null)
    {
        FirstUnknown = firstUnknown;
        ColumnStarts = columnStarts;
        Rows = rows;
        Coordinates = coordinates;
        ValueStarts = GC.AllocateUninitializedArray<int>(rows.Length + 1);
        long next = 0;
        for (int column = 0; column < NodeCount; column++)
        {
            int width = SizeOf(column);
            for (int block = columnStarts[column]; block < columnStarts[column + 1]; block++)
            {
                ValueStarts[block] = (int)next;
                next += width * SizeOf(rows[block]);
            }
        }

        ValueStarts[rows.Length] = next <= int.MaxValue
            ? (int)next
            : throw new InsufficientMemoryException($"The matrix has {next} entries; the limit is {int.MaxValue}.");
    }

    public int[] FirstUnknown { get; }

    public int[] ColumnStarts { get; }

    public int[] Rows { get; }

    /// <summary>Where each block starts among the values. A block is dense and column-major, a diagonal one too.</summary>
    public int[] ValueStarts { get; }

    public double[]? Coordinates { get; }

    /// <summary>
    /// The elements that the matrix was summed from, where known, as lists of nodes: element e has
    /// Nodes[Starts[e]] to Nodes[Starts[e + 1] - 1]. Computed on demand, for solvers that work by element.
    /// </summary>
    public Func<(int[] Starts, int[] Nodes)>? Elements { get; init; }

    public int NodeCount => FirstUnknown.Length - 1;

    public int UnknownCount => FirstUnknown[^1];

    public int ValueCount => ValueStarts[^1];

    public int SizeOf(int node) => FirstUnknown[node + 1] - FirstUnknown[node];

    /// <summary>The index of block (row, column), with row not less than column; negative if there is none.</summary>
    public int Find(int row, int column) =>
        Array.BinarySearch(Rows, ColumnStarts[column], ColumnStarts[column + 1] - ColumnStarts[column], row);
}
