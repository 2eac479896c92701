namespace GeoFem.Sparse;

/// <summary>A square matrix as a list of entries in any order, indexed from zero. Duplicates add up.</summary>
/// <param name="Size">The number of unknowns.</param>
/// <param name="Rows">The row of each entry.</param>
/// <param name="Columns">The column of each entry.</param>
/// <param name="Values">The value of each entry.</param>
/// <param name="IsMirrored">Whether an entry off the diagonal also stands for its mirror image.</param>
internal sealed record CoordinateMatrix(int Size, int[] Rows, int[] Columns, double[] Values, bool IsMirrored)
{
    /// <summary>The solvers expect nodes of a few unknowns, which a dense matrix would not give.</summary>
    private const int LargestNode = 4;

    /// <summary>Symmetrises the pattern, stores every diagonal, and groups consecutive unknowns of one structure as nodes.</summary>
    public BlockMatrix ToBlockMatrix()
    {
        var (starts, rows) = LowerStructure();
        int[] first = GroupUnknowns(starts, rows), nodeOf = new int[Size], blockStarts = new int[first.Length];
        for (int node = 0; node + 1 < first.Length; node++)
        {
            nodeOf.AsSpan(first[node]..first[node + 1]).Fill(node);
        }

        List<int> blockRows = [];
        for (int node = 0; node + 1 < first.Length; node++)
        {
            foreach (int row in rows.AsSpan(starts[first[node]]..starts[first[node] + 1]))
            {
                if (first[nodeOf[row]] == row)
                {
                    blockRows.Add(nodeOf[row]);
                }
            }

            blockStarts[node + 1] = blockRows.Count;
        }

        var matrix = new BlockMatrix(new BlockPattern(first, blockStarts, [.. blockRows]), IsMirrored ? MatrixKind.Indefinite : MatrixKind.Unsymmetric);
        Scatter(matrix, nodeOf);
        matrix.Kind = Classify(matrix);
        return matrix;
    }

    private static MatrixKind Classify(BlockMatrix matrix)
    {
        BlockPattern pattern = matrix.Pattern;
        ReadOnlySpan<double> lower = matrix.Lower.Span, upper = matrix.Upper.Span;
        bool isSymmetric = true, isPositive = true;
        for (int node = 0; node < pattern.NodeCount; node++)
        {
            int width = pattern.SizeOf(node), at = pattern.ValueStarts[pattern.ColumnStarts[node]];
            Range below = (at + (width * width))..pattern.ValueStarts[pattern.ColumnStarts[node + 1]];
            isSymmetric &= lower[below].SequenceEqual(upper[below]);
            for (int j = 0; j < width; j++)
            {
                isPositive &= lower[at + j + (j * width)] > 0;
                for (int i = 0; i < j; i++)
                {
                    isSymmetric &= lower[at + i + (j * width)] == lower[at + j + (i * width)];
                }
            }
        }

        return !isSymmetric ? MatrixKind.Unsymmetric : isPositive ? MatrixKind.Definite : MatrixKind.Indefinite;
    }

    /// <summary>The lower triangle of A + Aᵀ + I by column, ascending and without duplicates.</summary>
    private (int[] Starts, int[] Rows) LowerStructure()
    {
        int[] starts = new int[Size + 1], rows = new int[Rows.Length + Size];
        for (int entry = 0; entry < Rows.Length; entry++)
        {
            starts[Math.Min(Rows[entry], Columns[entry]) + 1]++;
        }

        int[] next = new int[Size];
        for (int column = 0; column < Size; column++)
        {
            starts[column + 1] += starts[column] + 1;
            (rows[starts[column]], next[column]) = (column, starts[column] + 1);
        }

        for (int entry = 0; entry < Rows.Length; entry++)
        {
            rows[next[Math.Min(Rows[entry], Columns[entry])]++] = Math.Max(Rows[entry], Columns[entry]);
        }

        int kept = 0;
        for (int column = 0; column < Size; column++)
        {
            Span<int> list = rows.AsSpan(starts[column]..next[column]);
            list.Sort();
            starts[column] = kept;
            foreach (int row in list)
            {
                if (kept == starts[column] || rows[kept - 1] != row)
                {
                    rows[kept++] = row;
                }
            }
        }

        starts[Size] = kept;
        return (starts, rows);
    }

    /// <summary>The first unknown of each node, and then the size.</summary>
    private int[] GroupUnknowns(int[] starts, int[] rows)
    {
        // Two neighbours differ if an earlier column has one without the other, or if their own columns differ.
        bool[] differs = new bool[Size + 1];
        for (int column = 0; column < Size; column++)
        {
            ReadOnlySpan<int> list = rows.AsSpan(starts[column]..starts[column + 1]);
            differs[column] |= column == 0 || !list.SequenceEqual(rows.AsSpan((starts[column - 1] + 1)..starts[column]));
            for (int i = 1; i < list.Length; i++)
            {
                if (list[i] != list[i - 1] + 1)
                {
                    differs[list[i]] = differs[list[i - 1] + 1] = true;
                }
            }

            differs[list[^1] + 1] = true;
        }

        List<int> first = [];
        for (int unknown = 0; unknown <= Size; unknown++)
        {
            if (differs[unknown] || unknown - first[^1] == LargestNode)
            {
                first.Add(unknown);
            }
        }

        return [.. first];
    }

    private void Scatter(BlockMatrix matrix, int[] nodeOf)
    {
        BlockPattern pattern = matrix.Pattern;
        Span<double> lower = matrix.Lower.Span, upper = matrix.Upper.Span;
        for (int entry = 0; entry < Rows.Length; entry++)
        {
            int row = Rows[entry], column = Columns[entry];
            if (nodeOf[row] < nodeOf[column])
            {
                upper[Position(column, row)] += Values[entry];
                continue;
            }

            lower[Position(row, column)] += Values[entry];
            if (IsMirrored && row != column && nodeOf[row] == nodeOf[column])
            {
                lower[Position(column, row)] += Values[entry];
            }
        }

        int Position(int i, int j) => pattern.ValueStarts[pattern.Find(nodeOf[i], nodeOf[j])]
            + (i - pattern.FirstUnknown[nodeOf[i]]) + ((j - pattern.FirstUnknown[nodeOf[j]]) * pattern.SizeOf(nodeOf[i]));
    }
}
