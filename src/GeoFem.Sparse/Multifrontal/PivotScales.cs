using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>
/// A diagonal S for which S A S has entries of about one, whatever the units of the unknowns. The matrix is never
/// scaled; S only puts pivots, growth and residuals on a common footing.
/// </summary>
/// <remarks>
/// An unknown with a strong diagonal is scaled by that. One with a weak diagonal, such as a pore pressure or a
/// multiplier, is scaled by its coupling to the strong ones, which gives the size of its pivot to come.
/// </remarks>
internal sealed unsafe class PivotScales(BlockPattern pattern) : IDisposable
{
    /// <summary>A diagonal is strong if it is at least this part of the largest entry in its row and column.</summary>
    private const double Strong = 0.01;

    /// <summary>The scales outlast a partial change until a diagonal entry has moved by this factor.</summary>
    private const double Drift = 100;

    private readonly NativeBuffer<double> memory = new(4L * pattern.UnknownCount);
    private bool isCurrent;

    public double* Values => memory.Pointer;

    /// <summary>Whether any unknown had a weak diagonal.</summary>
    public bool HasWeak { get; private set; }

    private double* Diagonal => Values + pattern.UnknownCount;

    public void Dispose() => memory.Dispose();

    /// <summary>Notes that the matrix has changed unseen.</summary>
    public void Forget() => isCurrent = false;

    /// <summary>Scales by the diagonal alone, which is right for a positive definite matrix.</summary>
    public void FromDiagonal(BlockMatrix matrix)
    {
        ReadDiagonal(matrix);
        for (int i = 0; i < pattern.UnknownCount; i++)
        {
            Values[i] = 1 / Math.Sqrt(Diagonal[i]);
        }

        isCurrent = false;
    }

    public void Update(BlockMatrix matrix, ReadOnlySpan<bool> changedNodes)
    {
        if (isCurrent && !changedNodes.IsEmpty && !HasDrifted(matrix, changedNodes))
        {
            return;
        }

        int count = pattern.UnknownCount;
        double* scales = Values, diagonal = Diagonal, largest = diagonal + count, coupling = largest + count;
        ReadDiagonal(matrix);
        new Span<double>(scales, count).Fill(1);
        FindLargest(matrix, scales, largest);
        (isCurrent, HasWeak) = (true, false);
        for (int i = 0; i < count; i++)
        {
            bool isStrong = diagonal[i] > Strong * largest[i];
            scales[i] = isStrong ? 1 / Math.Sqrt(diagonal[i]) : 0;
            HasWeak |= !isStrong;
        }

        if (HasWeak)
        {
            FindLargest(matrix, scales, coupling);
            for (int i = 0; i < count; i++)
            {
                double size = coupling[i] > 0 ? Math.Max(coupling[i], Math.Sqrt(diagonal[i])) : Math.Sqrt(largest[i]);
                scales[i] = scales[i] > 0 ? scales[i] : size is > 0 and < double.PositiveInfinity ? 1 / size : 1;
            }
        }
    }

    private void ReadDiagonal(BlockMatrix matrix)
    {
        double* diagonal = Diagonal, lower = matrix.Lower.Pointer;
        for (int node = 0; node < pattern.NodeCount; node++)
        {
            double* block = lower + pattern.ValueStarts[pattern.ColumnStarts[node]];
            for (int i = 0, size = pattern.SizeOf(node); i < size; i++)
            {
                *diagonal++ = Math.Abs(block[i * (size + 1)]);
            }
        }
    }

    private bool HasDrifted(BlockMatrix matrix, ReadOnlySpan<bool> changedNodes)
    {
        for (int node = 0, step; (step = changedNodes[node..].IndexOf(true)) >= 0; node++)
        {
            double* block = matrix.Lower.Pointer + pattern.ValueStarts[pattern.ColumnStarts[node += step]];
            for (int i = 0, size = pattern.SizeOf(node); i < size; i++)
            {
                double now = Math.Abs(block[i * (size + 1)]), then = Diagonal[pattern.FirstUnknown[node] + i];
                if (!(now <= Drift * then && then <= Drift * now))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>For each i, the largest of |A(i, j)| and |A(j, i)| times the weight of j.</summary>
    private void FindLargest(BlockMatrix matrix, double* weights, double* largest)
    {
        new Span<double>(largest, pattern.UnknownCount).Clear();
        int[] first = pattern.FirstUnknown, starts = pattern.ColumnStarts, rows = pattern.Rows;
        double* lower = matrix.Lower.Pointer, upper = matrix.Upper.Pointer;
        for (int node = 0, at = 0; node < pattern.NodeCount; node++)
        {
            for (int block = starts[node]; block < starts[node + 1]; block++)
            {
                double* other = block == starts[node] ? lower : upper;
                int top = first[rows[block]], bottom = first[rows[block] + 1];
                for (int column = first[node]; column < first[node + 1]; column++)
                {
                    double most = 0, weight = weights[column];
                    for (int row = top; row < bottom; row++, at++)
                    {
                        double magnitude = double.MaxNative(Math.Abs(lower[at]), Math.Abs(other[at]));
                        most = double.MaxNative(most, magnitude * weights[row]);
                        largest[row] = double.MaxNative(largest[row], magnitude * weight);
                    }

                    largest[column] = double.MaxNative(largest[column], most);
                }
            }
        }
    }
}
