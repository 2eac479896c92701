using System.Runtime.CompilerServices;

namespace GeoFem.Sparse;

/// <summary>The product of a <see cref="BlockMatrix"/> and a vector.</summary>
internal static class BlockProduct
{
    /// <summary>Sets y = A x. The spans do not overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(this BlockMatrix matrix, ReadOnlySpan<double> x, Span<double> y)
    {
        BlockPattern pattern = matrix.Pattern;
        ArgumentOutOfRangeException.ThrowIfNotEqual(x.Length, pattern.UnknownCount);
        ArgumentOutOfRangeException.ThrowIfNotEqual(y.Length, pattern.UnknownCount);
        int[] first = pattern.FirstUnknown, starts = pattern.ColumnStarts, rows = pattern.Rows;
        ReadOnlySpan<double> lower = matrix.Lower.Span, upper = matrix.Upper.Span;
        y.Clear();
        for (int node = 0, at = 0; node < pattern.NodeCount; node++)
        {
            for (int block = starts[node]; block < starts[node + 1]; block++)
            {
                int top = first[rows[block]], bottom = first[rows[block] + 1];
                for (int column = first[node]; column < first[node + 1]; column++)
                {
                    double factor = x[column], mirrored = 0;
                    for (int row = top; row < bottom; row++, at++)
                    {
                        y[row] += lower[at] * factor;
                        mirrored += upper[at] * x[row];
                    }

                    if (rows[block] != node)
                    {
                        y[column] += mirrored;
                    }
                }
            }
        }
    }
}
