namespace GeoFem.Sparse;

public sealed class CompressedColumnsTests
{
    [Theory, InlineData(false), InlineData(true)]
    public void Holds_its_part_of_the_matrix_in_order_and_refreshes_without_allocating(bool transpose)
    {
        using BlockMatrix matrix = TestMatrices.SaddlePoint(TestMesh.Irregular(3, 2), unsymmetric: true);
        double[] dense = MatrixMarketTests.Dense(matrix);
        int size = matrix.Pattern.UnknownCount;
        foreach (MatrixPart part in Enum.GetValues<MatrixPart>())
        {
            var columns = new CompressedColumns(matrix.Pattern, part);
            columns.Refresh(matrix, !transpose);
            long before = GC.GetAllocatedBytesForCurrentThread();
            columns.Refresh(matrix, transpose);
            Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
            for (int column = 0; column < size; column++)
            {
                int[] rows = columns.Rows[columns.Starts[column]..columns.Starts[column + 1]];
                Assert.Equal(rows.Distinct().Order(), rows);
                Assert.Equal(dense[column * (size + 1)], columns.Diagonal(column));
                for (int row = 0; row < size; row++)
                {
                    bool isStored = part == MatrixPart.Full || (part == MatrixPart.Lower ? row >= column : row <= column);
                    double expected = !isStored ? 0 : transpose ? dense[column + (row * size)] : dense[row + (column * size)];
                    int found = Array.IndexOf(rows, row);
                    Assert.Equal(expected, found < 0 ? 0 : columns.Values[columns.Starts[column] + found]);
                }
            }
        }
    }

    [Fact]
    public void The_residual_is_relative_to_the_load()
    {
        using BlockMatrix matrix = TestMatrices.Single(4);
        Assert.Equal(0.25, Residual.Relative(matrix, [3], [16]));
        Assert.Equal(12, Residual.Relative(matrix, [3], [0]));
    }
}
