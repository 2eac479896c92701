using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GeoFem.Sparse;

/// <summary>
/// The dense matrix of a frontal solver, on memory that the solver owns. An unknown keeps one slot, a row and a
/// column, while it is in the front, and a free slot is all zeros. The updates of a few pivots are kept pending and
/// applied together, because one at a time they would be bound by memory traffic.
/// </summary>
/// <remarks>A symmetric front is read only on and below its diagonal.</remarks>
internal unsafe struct MovingFront
{
    private const int MostPending = 24;

    private readonly VectorKernels kernels;
    private readonly double* values, pendingColumns, pendingRows;
    private readonly long stride;
    private readonly bool symmetric;
    private int pending, pendingExtent;

    /// <param name="kernels">The inner loops.</param>
    /// <param name="memory">As many values as <see cref="LengthFor"/> gives.</param>
    /// <param name="capacity">The number of slots, a multiple of <see cref="VectorKernels.FrontStep"/>.</param>
    /// <param name="symmetric">Whether the values are.</param>
    public MovingFront(VectorKernels kernels, double* memory, int capacity, bool symmetric)
    {
        (this.kernels, this.symmetric, stride) = (kernels, symmetric, StrideFor(capacity));
        values = memory;
        pendingColumns = values + (capacity * stride);
        pendingRows = pendingColumns + (MostPending * stride);
        NativeMemory.Clear(memory, (nuint)(LengthFor(capacity) * sizeof(double)));
    }

    /// <summary>The column that <see cref="FetchColumn"/> brought up to date.</summary>
    public readonly double* Column => pendingColumns + (pending * stride);

    public static long LengthFor(int capacity) => (capacity + (2 * MostPending)) * StrideFor(capacity);

    /// <summary>Sets the two entries between a slot that has just been filled and another.</summary>
    public readonly void Couple(int slot, int other, double inRow, double inColumn)
    {
        values[(other * stride) + slot] = inRow;
        values[(slot * stride) + other] = inColumn;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void FetchColumn(int slot, int extent)
    {
        double* column = Column;
        new Span<double>(values + (slot * stride), (int)stride).CopyTo(new Span<double>(column, (int)stride));
        for (int i = 0; symmetric && i < slot; i++)
        {
            column[i] = values[(i * stride) + slot];
        }

        ApplyPending(column, pendingColumns, pendingRows + slot, extent);
    }

    /// <summary>Exchanges two rows of an unsymmetric front, in <see cref="Column"/> too.</summary>
    public readonly void SwapRows(int a, int b, int extent)
    {
        Swap(values, extent, stride);
        Swap(pendingColumns, pending + 1, stride);

        void Swap(double* column, int count, long step)
        {
            for (; count > 0; count--, column += step)
            {
                (column[a], column[b]) = (column[b], column[a]);
            }
        }
    }

    /// <summary>Eliminates the slot whose column was last fetched, and frees it.</summary>
    /// <param name="slot">The pivot's row and column.</param>
    /// <param name="extent">The slots from this one on are free.</param>
    /// <param name="factor">Receives the column of L and then, if the front is unsymmetric, the row of U, without their unit diagonal.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Eliminate(int slot, int extent, double* factor)
    {
        double* column = Column, row = pendingRows + (pending * stride);
        double inverse = 1 / column[slot];
        new Span<double>(row, (int)stride).Clear();
        for (int j = 0, end = symmetric ? slot : extent; j < end; j++)
        {
            row[j] = values[(j * stride) + slot];
            values[(j * stride) + slot] = 0;
        }

        if (symmetric)
        {
            kernels.Scale(row, 1, column, extent);
        }
        else
        {
            ApplyPending(row, pendingRows, pendingColumns + slot, extent);
        }

        new Span<double>(values + (slot * stride), (int)stride).Clear();
        pendingExtent = Math.Max(pendingExtent, extent);
        pending++;
        for (int k = 0; k < pending; k++)
        {
            pendingColumns[(k * stride) + slot] = pendingRows[(k * stride) + slot] = 0;
        }

        kernels.Scale(column, inverse, column, extent);
        kernels.Scale(factor, 1, column, extent);
        kernels.Scale(factor + extent, inverse, row, symmetric ? 0 : extent);
        if (pending == MostPending)
        {
            int padded = (pendingExtent + VectorKernels.FrontStep - 1) & -VectorKernels.FrontStep;
            kernels.UpdateFront(values, pendingColumns, pendingRows, pending, padded, stride, symmetric);
            pending = pendingExtent = 0;
        }
    }

    // An odd number of cache lines keeps the entries of a row from competing for the same few cache sets.
    private static long StrideFor(int capacity) => capacity + 8;

    private readonly void ApplyPending(double* target, double* vectors, double* factors, int extent)
    {
        for (int k = 0; k < pending; k++)
        {
            if (factors[k * stride] != 0)
            {
                kernels.Add(target, target, -factors[k * stride], vectors + (k * stride), extent);
            }
        }
    }
}
