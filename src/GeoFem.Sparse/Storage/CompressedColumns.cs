using System.Runtime.CompilerServices;

namespace GeoFem.Sparse;

/// <summary>The part of a matrix that is stored. A triangle includes the diagonal.</summary>
internal enum MatrixPart
{
    Lower,
    Upper,
    Full,
}

/// <summary>
/// A <see cref="BlockMatrix"/> in scalar compressed columns, as other libraries take it: indices from zero, rows
/// ascending, every diagonal stored. The arrays are pinned, so native code may keep their addresses.
/// </summary>
/// <remarks>The columns of the lower triangle are also the compressed rows of a symmetric matrix's upper triangle.</remarks>
internal sealed class CompressedColumns
{
    private readonly BlockPattern pattern;
    private readonly bool hasAbove, hasBelow;

    /// <summary>For each node, how many entries above its diagonal block each of its columns has received.</summary>
    private readonly int[] filled;

    public CompressedColumns(BlockPattern pattern, MatrixPart part)
    {
        this.pattern = pattern;
        (Part, hasAbove, hasBelow) = (part, part != MatrixPart.Lower, part != MatrixPart.Upper);
        filled = new int[hasAbove ? pattern.NodeCount : 0];
        long size = 2L * pattern.ValueCount;
        SystemMemory.Require((part == MatrixPart.Full ? size : size / 2) * (sizeof(int) + sizeof(double)), "The solver's copy of the matrix");
        Starts = CountEntries();
        Rows = GC.AllocateUninitializedArray<int>(Starts[^1], pinned: true);
        Values = GC.AllocateArray<double>(Starts[^1], pinned: true);
        ListRows();
    }

    public MatrixPart Part { get; }

    public int Size => Starts.Length - 1;

    /// <summary>Column j holds entries Starts[j] to Starts[j + 1] - 1.</summary>
    public int[] Starts { get; }

    public int[] Rows { get; }

    public double[] Values { get; }

    public long Bytes => (4L * Starts.Length) + (12L * Rows.Length);

    /// <summary>Copies the values of a matrix on the same pattern, without allocating.</summary>
    /// <param name="matrix">The source.</param>
    /// <param name="transpose">Take the transpose, which makes these the compressed rows of the matrix.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Refresh(BlockMatrix matrix, bool transpose = false)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(matrix.Pattern.ValueCount, pattern.ValueCount);
        int[] first = pattern.FirstUnknown, starts = pattern.ColumnStarts, rows = pattern.Rows, valueStarts = pattern.ValueStarts;
        ReadOnlySpan<double> diagonal = matrix.Lower.Span;
        ReadOnlySpan<double> below = transpose ? matrix.Upper.Span : diagonal, above = transpose ? diagonal : matrix.Upper.Span;
        double[] values = Values;
        Array.Clear(filled);
        for (int node = 0; node < pattern.NodeCount; node++)
        {
            int width = first[node + 1] - first[node];
            for (int j = 0; j < width; j++)
            {
                int next = Starts[first[node] + j] + (hasAbove ? filled[node] : 0);
                for (int i = hasAbove ? 0 : j; i < (hasBelow ? width : j + 1); i++)
                {
                    values[next++] = diagonal[valueStarts[starts[node]] + (transpose ? j + (i * width) : i + (j * width))];
                }

                for (int block = starts[node] + 1; block < starts[node + 1]; block++)
                {
                    int other = rows[block], top = first[other], height = first[other + 1] - top, at = valueStarts[block] + (j * height);
                    for (int i = 0; hasBelow && i < height; i++)
                    {
                        values[next++] = below[at + i];
                    }

                    if (hasAbove)
                    {
                        int offset = filled[other]++;
                        for (int i = 0; i < height; i++)
                        {
                            values[Starts[top + i] + offset] = above[at + i];
                        }
                    }
                }
            }
        }
    }

    /// <summary>The diagonal entry of a column.</summary>
    public double Diagonal(int column) => Values[Part switch
    {
        MatrixPart.Lower => Starts[column],
        MatrixPart.Upper => Starts[column + 1] - 1,
        _ => Array.BinarySearch(Rows, Starts[column], Starts[column + 1] - Starts[column], column),
    }];

    /// <summary>The first column that holds a value that is not finite, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int FindNonFinite()
    {
        double[] values = Values;
        for (int entry = 0; entry < values.Length; entry++)
        {
            if (!double.IsFinite(values[entry]))
            {
                int found = Array.BinarySearch(Starts, entry);
                return found >= 0 ? found : ~found - 1;
            }
        }

        return -1;
    }

    private int[] CountEntries()
    {
        int[] starts = GC.AllocateArray<int>(pattern.UnknownCount + 1, pinned: true);
        long total = 0;
        for (int node = 0; node < pattern.NodeCount; node++)
        {
            int width = pattern.SizeOf(node), below = 0;
            for (int block = pattern.ColumnStarts[node] + 1; block < pattern.ColumnStarts[node + 1]; block++)
            {
                below += pattern.SizeOf(pattern.Rows[block]);
                if (hasAbove)
                {
                    filled[pattern.Rows[block]] += width;
                }
            }

            for (int j = 0; j < width; j++)
            {
                total += (hasAbove ? filled[node] + j : 0) + 1 + (hasBelow ? width - j - 1 + below : 0);
                starts[pattern.FirstUnknown[node] + j + 1] = (int)total;
            }
        }

        return total < Array.MaxLength
            ? starts
            : throw new InsufficientMemoryException($"The matrix has {total} entries; this solver takes at most {Array.MaxLength}.");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListRows()
    {
        int[] first = pattern.FirstUnknown, next = Starts[..^1];
        for (int node = 0; node < pattern.NodeCount; node++)
        {
            for (int column = first[node]; column < first[node + 1]; column++)
            {
                for (int block = pattern.ColumnStarts[node]; block < pattern.ColumnStarts[node + 1]; block++)
                {
                    int other = pattern.Rows[block];
                    for (int row = Math.Max(first[other], column); row < first[other + 1]; row++)
                    {
                        if (hasBelow || row == column)
                        {
                            Rows[next[column]++] = row;
                        }

                        if (hasAbove && row != column)
                        {
                            Rows[next[row]++] = column;
                        }
                    }
                }
            }
        }
    }
}
