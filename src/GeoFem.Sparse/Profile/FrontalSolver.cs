using System.Runtime.CompilerServices;
using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>
/// The frontal method of Irons (1970): elements enter one dense front in turn, and an unknown is eliminated as soon
/// as it is fully summed. A definite matrix takes half the work. The others get the pivoting of Hood (1976), with a
/// threshold: a fully summed unknown with no safe pivot waits in the front. The factor is kept for re-solution.
/// </summary>
/// <remarks>The values come from the assembled matrix, each entry as soon as both of its unknowns are in the front.</remarks>
internal sealed unsafe class FrontalSolver(SolverOptions options) : ProfileSolver(options)
{
    /// <summary>A pivot is at least this fraction of the largest entry in its column.</summary>
    private const double Threshold = 0.01;

    private int[] elementEnds = [], slotOf = [], summed = [], nextAbove = [];
    private bool[] occupied = [];
    private Step[] steps = [];
    private NativeBuffer<double>? storage;
    private MovingFront front;
    private double* slots, factor;

    // The room for the front and for one triangle of the factor. Both grow when delayed pivots overrun them.
    private int capacity;
    private long room;

    // The state of a sweep. The slots from the extent on are free.
    private int entered, eliminated, summedCount, extent, widest;
    private long stored;
    private double flops;

    protected override bool Pivots => true;

    private int Triangles => Matrix.Kind == MatrixKind.Definite ? 1 : 2;

    public override void Dispose()
    {
        storage?.Dispose();
        base.Dispose();
    }

    protected override int[] OrderUnknowns(BlockPattern pattern)
    {
        var graph = NodeGraph.Of(pattern);
        var sequence = ElementSequence.Of(pattern, graph, NodeOrdering.Compute(Options.Ordering ?? "sloan", pattern, graph, Options.Team));
        elementEnds = sequence.Ends;
        return sequence.Unknowns;
    }

    protected override void Plan()
    {
        int size = Matrix.Size;
        (slotOf, summed, nextAbove, occupied, steps) = (new int[size], new int[size], new int[size], new bool[size], new Step[size]);
        Restart();
        foreach (int end in elementEnds)
        {
            Admit(end);
            foreach (int unknown in summed.AsSpan(0, summedCount))
            {
                Release(unknown);
            }

            summedCount = 0;
        }

        (capacity, room) = (Padded(widest), stored);
        Report();
    }

    protected override FactorResult Eliminate(double* scratch)
    {
        FactorResult result;
        while (!TrySweep(out result))
        {
            capacity = widest > capacity ? Padded(widest + (widest / 4)) : capacity;
            room = Math.Max(room + (room / 4), stored + capacity);
        }

        Report();
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Substitute(double* x)
    {
        double* w = slots, next = factor;
        int triangles = Triangles, loaded = 0;
        new Span<double>(w, capacity).Clear();
        foreach (Step step in steps)
        {
            for (; loaded < step.Entered; loaded++)
            {
                w[slotOf[loaded]] = x[loaded];
            }

            double value = w[step.Row];
            w[step.Row] = w[slotOf[step.Unknown]];
            Kernels.Add(w, w, -value, next, step.Extent);
            x[step.Unknown] = value / step.Pivot;
            next += triangles * step.Extent;
        }

        for (int k = steps.Length - 1; k >= 0; k--)
        {
            Step step = steps[k];
            w[slotOf[step.Unknown]] = x[step.Unknown] -= Kernels.Dot(next - step.Extent, w, step.Extent);
            next -= triangles * step.Extent;
        }
    }

    private static int Padded(int count) => (count + VectorKernels.FrontStep - 1) & -VectorKernels.FrontStep;

    private void Report() => Statistics = new FactorStatistics(
        (Triangles * (stored - eliminated)) + eliminated,
        Triangles * flops,
        Matrix.Bytes + (8 * (MovingFront.LengthFor(capacity) + (Triangles * room))) + (61L * Matrix.Size));

    private void Restart()
    {
        (entered, eliminated, summedCount, extent, widest, stored, flops) = (0, 0, 0, 0, 0, 0, 0);
        Array.Clear(occupied);
    }

    /// <returns>False if it ran out of room.</returns>
    private bool TrySweep(out FactorResult result)
    {
        slots = Reserve(ref storage, capacity + MovingFront.LengthFor(capacity) + (Triangles * room));
        front = new MovingFront(Kernels, slots + capacity, capacity, Triangles == 1);
        factor = slots + capacity + MovingFront.LengthFor(capacity);
        result = FactorResult.Success;
        Restart();
        foreach (int end in elementEnds)
        {
            int first = entered, waiting = 0;
            Admit(end);
            if (extent > capacity)
            {
                return false;
            }

            Assemble(first, end);
            for (int k = 0; k < summedCount; k++)
            {
                if (stored + extent > room)
                {
                    return false;
                }

                int unknown = summed[k];
                front.FetchColumn(slotOf[unknown], extent);
                if (!ChooseRow(k, waiting, out int row))
                {
                    result = new FactorResult(Matrix.UnknownAt(unknown));
                    return true;
                }

                if (row < 0)
                {
                    summed[waiting++] = unknown;
                }
                else
                {
                    Pivot(unknown, row);
                }
            }

            summedCount = waiting;
        }

        return true;
    }

    /// <summary>Gives the unknowns of an element the lowest free slots, and lists those that it completes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Admit(int end)
    {
        int[] starts = Matrix.Starts, columns = Matrix.Columns;
        for (int slot = 0; entered < end; entered++)
        {
            slotOf[entered] = slot = Array.IndexOf(occupied, false, slot);
            occupied[slot] = true;
            extent = Math.Max(extent, slot + 1);
            for (int entry = starts[entered]; entry <= Matrix.Diagonals[entered]; entry++)
            {
                if (columns[starts[columns[entry] + 1] - 1] == entered)
                {
                    summed[summedCount++] = columns[entry];
                }
            }
        }

        widest = Math.Max(widest, extent);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Assemble(int first, int end)
    {
        // The unknowns enter in order, so the mirror of each entry is the next one not yet used in the other's row.
        for (int unknown = first; unknown < end; unknown++)
        {
            nextAbove[unknown] = Matrix.Diagonals[unknown];
            for (int entry = Matrix.Starts[unknown]; entry <= Matrix.Diagonals[unknown]; entry++)
            {
                int other = Matrix.Columns[entry];
                front.Couple(slotOf[unknown], slotOf[other], Matrix.Values[entry], Matrix.Values[nextAbove[other]++]);
            }
        }
    }

    /// <summary>Picks a pivot in the fetched column: on the diagonal if that is safe, or else in a fully summed row.</summary>
    /// <param name="candidate">The column's place among the fully summed unknowns. Those after it are still in the front.</param>
    /// <param name="waiting">So are this many at the start.</param>
    /// <param name="row">The slot of the pivot's row, or -1 if the column must wait.</param>
    /// <returns>False if the matrix is singular.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ChooseRow(int candidate, int waiting, out int row)
    {
        double* column = front.Column;
        row = slotOf[summed[candidate]];
        if (Triangles == 1)
        {
            return column[row] > PivotLimits.Vanished * Matrix.Values[Matrix.Diagonals[summed[candidate]]];
        }

        double largest = 0;
        for (int slot = 0; slot < extent; slot++)
        {
            largest = double.MaxNative(largest, Math.Abs(column[slot]));
        }

        if (Math.Abs(column[row]) < Threshold * largest)
        {
            for (int k = 0; k < summedCount; k++)
            {
                int slot = slotOf[summed[k]];
                row = (k < waiting || k > candidate) && Math.Abs(column[slot]) > Math.Abs(column[row]) ? slot : row;
            }

            row = Math.Abs(column[row]) < Threshold * largest ? -1 : row;
        }

        return largest > PivotLimits.Vanished && double.IsFinite(largest);
    }

    private void Pivot(int unknown, int row)
    {
        int slot = slotOf[unknown];
        if (row != slot)
        {
            front.SwapRows(row, slot, extent);
        }

        steps[eliminated] = new Step(unknown, row, entered, extent, front.Column[slot]);
        front.Eliminate(slot, extent, factor + (Triangles * stored));
        Release(unknown);
    }

    private void Release(int unknown)
    {
        stored += extent;
        flops += (double)extent * extent;
        eliminated++;
        occupied[slotOf[unknown]] = false;
        while (extent > 0 && !occupied[extent - 1])
        {
            extent--;
        }
    }

    /// <summary>One elimination, as re-solution replays it.</summary>
    /// <param name="Unknown">The unknown eliminated.</param>
    /// <param name="Row">The slot whose row was exchanged with that of the unknown.</param>
    /// <param name="Entered">How many unknowns had entered the front.</param>
    /// <param name="Extent">The length of its column of L and its row of U, which have an entry for each slot.</param>
    /// <param name="Pivot">Its entry of D.</param>
    private readonly record struct Step(int Unknown, int Row, int Entered, int Extent, double Pivot);
}
