using System.Runtime.CompilerServices;
using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>
/// A copy of a matrix in scalar compressed rows, equilibrated so that its entries are of order one, and with its
/// unknowns in elimination order. Both triangles are stored, and the columns of a row ascend.
/// </summary>
internal sealed unsafe class OrderedMatrix
{
    /// <summary>A diagonal below this fraction of its row, such as that of a pore pressure, is no safe pivot as it stands.</summary>
    public const double WeakDiagonal = 1e-3;

    // Rows are multiplied in runs of this length, which is enough work to hand to another thread.
    private const int Run = 2048;

    private readonly CompressedColumns source;
    private readonly Equilibration scaling;
    private readonly WorkerTeam team;
    private readonly Action<int, int> multiplyRun;
    private readonly int[] plainOrder, order, places, next;
    private readonly long[] keys;
    private readonly double[] unordered;
    private double* operand, product;

    /// <param name="pattern">The structure.</param>
    /// <param name="unknownOrder">The unknown to put k-th, for each k.</param>
    /// <param name="team">The threads for products.</param>
    public OrderedMatrix(BlockPattern pattern, int[] unknownOrder, WorkerTeam team)
    {
        source = new CompressedColumns(pattern, MatrixPart.Full);
        SystemMemory.Require(source.Bytes, "The solver's copy of the matrix");
        (this.team, multiplyRun, Size) = (team, MultiplyRun, source.Size);
        (scaling, plainOrder, order) = (new Equilibration(Size), unknownOrder, [.. unknownOrder]);
        (places, next, keys, unordered) = (new int[Size], new int[Size], new long[Size], new double[Size]);
        (Starts, Diagonals, Columns, Values) = (new int[Size + 1], new int[Size], new int[source.Rows.Length], new double[source.Rows.Length]);
        Permute();
    }

    public int Size { get; }

    /// <summary>The kind of the values last loaded.</summary>
    public MatrixKind Kind { get; private set; }

    /// <summary>Row i holds entries Starts[i] to Starts[i + 1] - 1.</summary>
    public int[] Starts { get; }

    /// <summary>The entry on the diagonal of each row.</summary>
    public int[] Diagonals { get; }

    public int[] Columns { get; }

    public double[] Values { get; }

    public long Bytes => (2 * source.Bytes) + (52L * Size);

    /// <summary>The unknown of the original matrix that a row belongs to.</summary>
    public int UnknownAt(int row) => order[row];

    /// <summary>Takes new values, without allocating.</summary>
    /// <param name="matrix">The source.</param>
    /// <param name="delayWeak">
    /// For a solver that does not pivot: move each unknown with a weak diagonal to just after the last strong one that it is
    /// coupled to. The leading blocks of a saddle-point matrix are then all regular (Tůma 2002).
    /// </param>
    /// <returns>Singular if the values show that by themselves.</returns>
    public FactorResult Load(BlockMatrix matrix, bool delayWeak)
    {
        Kind = matrix.Kind;
        source.Refresh(matrix);
        int broken = source.FindNonFinite();
        if (broken < 0 && (broken = scaling.Apply(source, Kind == MatrixKind.Definite)) < 0)
        {
            plainOrder.CopyTo(order, 0);
            if (delayWeak && Kind != MatrixKind.Definite)
            {
                DelayWeak();
            }

            Permute();
        }

        return new FactorResult(broken);
    }

    /// <summary>Turns a load on the original matrix into one on this.</summary>
    public void Import(ReadOnlySpan<double> b, double* target)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(b.Length, Size);
        scaling.Scale(b, unordered);
        for (int row = 0; row < Size; row++)
        {
            target[row] = unordered[order[row]];
        }
    }

    /// <summary>Turns a solution of this matrix into one of the original.</summary>
    public void Export(double* solution, Span<double> x)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(x.Length, Size);
        for (int row = 0; row < Size; row++)
        {
            x[order[row]] = solution[row];
        }

        scaling.Scale(x, x);
    }

    /// <summary>Sets y = A x. Each row is summed by one thread, so the result does not depend on their number.</summary>
    public void Multiply(double* x, double* y)
    {
        operand = x;
        product = y;
        team.For((Size + Run - 1) / Run, multiplyRun);
    }

    /// <summary>Writes values between -1 and 1, the same each time, with a part along every mode of the matrix.</summary>
    public void WriteProbe(double* x)
    {
        for (int row = 0; row < Size; row++)
        {
            // The mixing function of SplitMix64 (Steele, Lea and Flood 2014).
            ulong bits = (ulong)(row + 1) * 0x9E3779B97F4A7C15;
            bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
            x[row] = (long)((bits ^ (bits >> 27)) * 0x94D049BB133111EB) / (double)long.MaxValue;
        }
    }

    /// <summary>The verdict for a mode without stiffness: it names the unknown that moves most.</summary>
    public FactorResult Mechanism(double* mode)
    {
        int peak = 0;
        for (int row = 1; row < Size; row++)
        {
            peak = Math.Abs(mode[row]) > Math.Abs(mode[peak]) ? row : peak;
        }

        return new FactorResult(order[peak]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MultiplyRun(int run, int worker)
    {
        double* x = operand, y = product;
        fixed (int* starts = Starts, columns = Columns)
        fixed (double* values = Values)
        {
            for (int row = run * Run, last = Math.Min(Size, row + Run); row < last; row++)
            {
                double even = 0, odd = 0;
                long entry = starts[row], end = starts[row + 1];
                for (; entry + 1 < end; entry += 2)
                {
                    even += values[entry] * x[columns[entry]];
                    odd += values[entry + 1] * x[columns[entry + 1]];
                }

                y[row] = even + odd + (entry < end ? values[entry] * x[columns[entry]] : 0);
            }
        }
    }

    private double LargestInColumn(int column)
    {
        double largest = 0;
        foreach (double value in source.Values.AsSpan(source.Starts[column]..source.Starts[column + 1]))
        {
            largest = double.MaxNative(largest, Math.Abs(value));
        }

        return largest;
    }

    private void DelayWeak()
    {
        bool any = false;
        for (int k = 0; k < Size; k++)
        {
            bool weak = Math.Abs(source.Diagonal(order[k])) < WeakDiagonal * LargestInColumn(order[k]);
            places[order[k]] = weak ? -1 : k;
            any |= weak;
        }

        for (int k = 0; any && k < Size; k++)
        {
            long after = k;
            for (int entry = source.Starts[order[k]]; places[order[k]] < 0 && entry < source.Starts[order[k] + 1]; entry++)
            {
                after = Math.Max(after, places[source.Rows[entry]]);
            }

            keys[k] = (after << 32) + (after > k ? 1L << 31 : 0) + k;
        }

        if (any)
        {
            Array.Sort(keys);
            for (int k = 0; k < Size; k++)
            {
                order[k] = plainOrder[keys[k] & int.MaxValue];
            }
        }
    }

    // The pattern is symmetric, so a row is as long as its column; and taking the columns in order sorts each row.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Permute()
    {
        int[] starts = source.Starts, rows = source.Rows;
        for (int k = 0; k < Size; k++)
        {
            next[order[k]] = Starts[k];
            Starts[k + 1] = Starts[k] + starts[order[k] + 1] - starts[order[k]];
        }

        for (int k = 0; k < Size; k++)
        {
            Diagonals[k] = next[order[k]];
            for (int entry = starts[order[k]], end = starts[order[k] + 1]; entry < end; entry++)
            {
                int at = next[rows[entry]]++;
                (Columns[at], Values[at]) = (k, source.Values[entry]);
            }
        }
    }
}
