using System.Runtime.CompilerServices;

namespace GeoFem.Sparse;

/// <summary>
/// Incomplete Cholesky, as L D Lᵀ, and the matching L D U, in Crout's order (Li, Saad and Chow 2003). Small entries
/// are dropped, and the rest must fit in memory fixed beforehand (Lin and Moré 1999). Column k of L and row k of U
/// keep the same entries. On breakdown it starts again with a heavier diagonal (Manteuffel 1980).
/// </summary>
internal sealed unsafe class IncompleteFactor : IPreconditioner
{
    /// <summary>An entry is dropped if it is below this, measured against the root of its pivot in a matrix of unit scale.</summary>
    private const double DropTolerance = 1e-3;

    /// <summary>The room for each triangle, as a multiple of the matrix's own.</summary>
    private const int FillRatio = 3;

    private const double SmallPivot = 1e-7, FirstShift = 1e-3, LargestUsefulShift = 0.25;

    private readonly OrderedMatrix matrix;
    private readonly int[] starts, indices, cursors, heads, links, marks, found, nextBelow;
    private readonly double[] lower, inversePivots, column, row, weights;
    private double[] upper, spareUpper = [];
    private double flops;

    public IncompleteFactor(OrderedMatrix matrix)
    {
        int size = matrix.Size, room = (int)Math.Min(Array.MaxLength, FillRatio * (matrix.Columns.Length - (long)size) / 2);
        SystemMemory.Require(12L * room, "The preconditioner");
        (this.matrix, starts, indices, lower) = (matrix, new int[size + 1], new int[room], new double[room]);
        (cursors, heads, links, marks, found, nextBelow) = (new int[size], new int[size], new int[size], new int[size], new int[size], new int[size]);
        (inversePivots, column, row, weights, upper) = (new double[size], new double[size], new double[size], new double[size], lower);
    }

    public FactorStatistics Statistics => new(
        ((upper == lower ? 1L : 2L) * starts[^1]) + matrix.Size, flops, (12L * lower.Length) + (8L * spareUpper.Length) + (60L * matrix.Size));

    /// <summary>The fraction that the latest factor added to the diagonal.</summary>
    public double Shift { get; private set; }

    public int Patience => 5;

    public void Build()
    {
        if (matrix.Kind == MatrixKind.Unsymmetric && spareUpper.Length < lower.Length)
        {
            SystemMemory.Require(8L * lower.Length, "The preconditioner");
            spareUpper = new double[lower.Length];
        }

        upper = matrix.Kind == MatrixKind.Unsymmetric ? spareUpper : lower;
        (flops, Shift) = (0, 0);
        while (!TryFactor())
        {
            Shift = Math.Max(FirstShift, 3 * Shift);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(double* r, double* z)
    {
        int size = matrix.Size;
        new Span<double>(r, size).CopyTo(new Span<double>(z, size));
        fixed (int* first = starts, index = indices)
        fixed (double* l = lower, u = upper, inverse = inversePivots)
        {
            for (int k = 0; k < size; k++)
            {
                double value = z[k];
                for (long entry = first[k], end = first[k + 1]; entry < end; entry++)
                {
                    z[index[entry]] -= l[entry] * value;
                }
            }

            // The nearest unknown comes last, so that the sum need not wait for the row just solved.
            for (int k = size - 1; k >= 0; k--)
            {
                double even = z[k] * inverse[k], odd = 0;
                long entry = first[k + 1] - 1, begin = first[k];
                for (; entry > begin; entry -= 2)
                {
                    even -= u[entry] * z[index[entry]];
                    odd -= u[entry - 1] * z[index[entry - 1]];
                }

                z[k] = even + odd - (entry == begin ? u[entry] * z[index[entry]] : 0);
            }
        }
    }

    private bool TryFactor()
    {
        Array.Fill(heads, -1);
        Array.Fill(marks, -1);
        matrix.Starts.AsSpan(0, matrix.Size).CopyTo(nextBelow);

        // A matrix that is not definite may truly have a few pivots whose sign is not their diagonal's. Many show instability.
        int turnsLeft = matrix.Kind == MatrixKind.Definite ? 0 : Shift < LargestUsefulShift ? 8 + (matrix.Size / 1000) : int.MaxValue;
        long room = 0;
        for (int k = 0; k < matrix.Size; k++)
        {
            double diagonal = matrix.Values[matrix.Diagonals[k]], pivot = diagonal * (1 + Shift);
            int count = Reduce(k, ref pivot);
            bool strong = Math.Abs(diagonal) >= OrderedMatrix.WeakDiagonal;
            if (strong && !(pivot / diagonal > SmallPivot) && turnsLeft-- == 0)
            {
                return false;
            }

            if (!(Math.Abs(pivot) > SmallPivot * Math.Max(Math.Abs(diagonal), OrderedMatrix.WeakDiagonal)))
            {
                pivot = strong ? diagonal : -1;
            }

            // Room that earlier columns left unused is passed on.
            room = Math.Min(indices.Length, room + (FillRatio * (matrix.Starts[k + 1] - matrix.Diagonals[k] - 1)));
            Keep(k, pivot, count, (int)room - starts[k]);
        }

        return true;
    }

    /// <summary>Forms column k and row k of the Schur complement, and lists their entries. Returns how many there are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Reduce(int k, ref double pivot)
    {
        int count = 0;
        for (int entry = matrix.Diagonals[k] + 1; entry < matrix.Starts[k + 1]; entry++)
        {
            int i = found[count++] = matrix.Columns[entry];
            (marks[i], row[i], column[i]) = (k, matrix.Values[entry], matrix.Values[nextBelow[i]++]);
        }

        // Each earlier column waits in the list of the next row in which it has an entry.
        for (int j = heads[k], following; j >= 0; j = following)
        {
            following = links[j];
            int at = cursors[j], end = starts[j + 1];
            double ukj = upper[at] / inversePivots[j], lkj = lower[at] / inversePivots[j];
            pivot -= lower[at] * ukj;
            for (int entry = at + 1; entry < end; entry++)
            {
                int i = indices[entry];
                if (marks[i] != k)
                {
                    (marks[i], row[i], column[i]) = (k, 0, 0);
                    found[count++] = i;
                }

                column[i] -= lower[entry] * ukj;
                row[i] -= upper[entry] * lkj;
            }

            flops += 4 * (end - at);
            Enlist(j, at + 1);
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep(int k, double pivot, int count, int room)
    {
        int kept = 0;
        double floor = DropTolerance * Math.Sqrt(Math.Abs(pivot));
        foreach (int i in found.AsSpan(0, count))
        {
            double weight = Math.Max(Math.Abs(column[i]), Math.Abs(row[i]));
            if (weight > floor)
            {
                (weights[kept], found[kept]) = (-weight, i);
                kept++;
            }
        }

        if (kept > room)
        {
            weights.AsSpan(0, kept).Sort(found.AsSpan(0, kept));
            kept = room;
        }

        found.AsSpan(0, kept).Sort();
        double inverse = inversePivots[k] = 1 / pivot;
        int entry = starts[k];
        foreach (int i in found.AsSpan(0, kept))
        {
            (indices[entry], upper[entry], lower[entry]) = (i, row[i] * inverse, column[i] * inverse);
            entry++;
        }

        starts[k + 1] = entry;
        Enlist(k, starts[k]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enlist(int j, int entry)
    {
        if (entry < starts[j + 1])
        {
            (cursors[j], links[j]) = (entry, heads[indices[entry]]);
            heads[indices[entry]] = j;
        }
    }
}
