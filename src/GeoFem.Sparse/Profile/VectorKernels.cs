using System.Runtime.CompilerServices;
using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>The inner loops of the skyline, frontal and iterative solvers, at one SIMD width.</summary>
internal abstract unsafe class VectorKernels
{
    /// <summary>The length of a front's columns is a multiple of this at every width.</summary>
    public const int FrontStep = 16;

    /// <summary>The number of rows that <see cref="ReducePanel"/> works on at once.</summary>
    public abstract int PanelWidth { get; }

    public static VectorKernels For(SimdWidth width) => width switch
    {
        SimdWidth.Bits512 => new Of<Lanes8>(),
        SimdWidth.Bits256 => new Of<Lanes4>(),
        SimdWidth.Bits128 => new Of<Lanes2>(),
        _ => new Of<Lanes1>(),
    };

    public double Norm(double* x, int count) => Math.Sqrt(Dot(x, x, count));

    public abstract double Dot(double* x, double* y, int count);

    /// <summary>Sets target = x + a y. The target may be x or y.</summary>
    public abstract void Add(double* target, double* x, double a, double* y, int count);

    /// <summary>Sets target = a x. The target may be x.</summary>
    public abstract void Scale(double* target, double a, double* x, int count);

    /// <summary>Subtracts from line <paramref name="count"/> of a panel its earlier lines, each times its factor.</summary>
    public abstract void ReducePanel(double* panel, double* factors, int count);

    /// <summary>Does so for two lines in a row, with one reading of the panel. The second has one factor more.</summary>
    public abstract void ReducePanelTwice(double* panel, double* factors, double* nextFactors, int count);

    /// <summary>Subtracts L U from a square column-major front, or at least from its lower triangle.</summary>
    /// <param name="front">Its first <paramref name="extent"/> rows and columns are changed.</param>
    /// <param name="columns">The columns of L.</param>
    /// <param name="rows">The rows of U.</param>
    /// <param name="rank">The number of those columns and rows.</param>
    /// <param name="extent">A multiple of <see cref="FrontStep"/>.</param>
    /// <param name="stride">The distance between the columns of the front and of L, and between the rows of U.</param>
    /// <param name="lowerOnly">Whether the upper triangle may be left out.</param>
    public abstract void UpdateFront(double* front, double* columns, double* rows, int rank, int extent, long stride, bool lowerOnly);

    private sealed class Of<T> : VectorKernels
        where T : unmanaged, ILanes<T>
    {
        public override int PanelWidth => 4 * T.Count;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override double Dot(double* x, double* y, int count)
        {
            T even = T.Zero, odd = T.Zero;
            int i = 0;
            for (; i + (2 * T.Count) <= count; i += 2 * T.Count)
            {
                even = T.MultiplyAdd(T.Load(x + i), T.Load(y + i), even);
                odd = T.MultiplyAdd(T.Load(x + i + T.Count), T.Load(y + i + T.Count), odd);
            }

            double sum = T.Sum(even + odd);
            for (; i < count; i++)
            {
                sum += x[i] * y[i];
            }

            return sum;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Add(double* target, double* x, double a, double* y, int count)
        {
            T factor = T.Broadcast(a);
            int i = 0;
            for (; i + T.Count <= count; i += T.Count)
            {
                T.Store(T.MultiplyAdd(factor, T.Load(y + i), T.Load(x + i)), target + i);
            }

            for (; i < count; i++)
            {
                target[i] = x[i] + (a * y[i]);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Scale(double* target, double a, double* x, int count)
        {
            T factor = T.Broadcast(a);
            int i = 0;
            for (; i + T.Count <= count; i += T.Count)
            {
                T.Store(factor * T.Load(x + i), target + i);
            }

            for (; i < count; i++)
            {
                target[i] = a * x[i];
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void ReducePanel(double* panel, double* factors, int count)
        {
            T s0 = T.Zero, s1 = T.Zero, s2 = T.Zero, s3 = T.Zero;
            for (double* end = factors + count; factors < end; factors++, panel += 4 * T.Count)
            {
                T factor = T.Broadcast(*factors);
                s0 = T.MultiplyAdd(factor, T.Load(panel), s0);
                s1 = T.MultiplyAdd(factor, T.Load(panel + T.Count), s1);
                s2 = T.MultiplyAdd(factor, T.Load(panel + (2 * T.Count)), s2);
                s3 = T.MultiplyAdd(factor, T.Load(panel + (3 * T.Count)), s3);
            }

            Subtract(panel, s0, s1);
            Subtract(panel + (2 * T.Count), s2, s3);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void ReducePanelTwice(double* panel, double* factors, double* nextFactors, int count)
        {
            T s0 = T.Zero, s1 = T.Zero, s2 = T.Zero, s3 = T.Zero, t0 = T.Zero, t1 = T.Zero, t2 = T.Zero, t3 = T.Zero;
            for (double* end = factors + count; factors < end; factors++, nextFactors++, panel += 4 * T.Count)
            {
                T first = T.Broadcast(*factors), second = T.Broadcast(*nextFactors);
                Accumulate(first, second, T.Load(panel), ref s0, ref t0);
                Accumulate(first, second, T.Load(panel + T.Count), ref s1, ref t1);
                Accumulate(first, second, T.Load(panel + (2 * T.Count)), ref s2, ref t2);
                Accumulate(first, second, T.Load(panel + (3 * T.Count)), ref s3, ref t3);
            }

            Subtract(panel, s0, s1);
            Subtract(panel + (2 * T.Count), s2, s3);
            Subtract(panel + (4 * T.Count), t0, t1);
            Subtract(panel + (6 * T.Count), t2, t3);
            ReducePanel(panel, nextFactors, 1);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void UpdateFront(double* front, double* columns, double* rows, int rank, int extent, long stride, bool lowerOnly)
        {
            for (int j = 0; j < extent; j += 4)
            {
                for (int i = lowerOnly ? j & -(2 * T.Count) : 0; i < extent; i += 2 * T.Count)
                {
                    T a0 = T.Zero, a1 = T.Zero, b0 = T.Zero, b1 = T.Zero, c0 = T.Zero, c1 = T.Zero, d0 = T.Zero, d1 = T.Zero;
                    for (double* l = columns + i, u = rows + j, end = l + (rank * stride); l < end; l += stride, u += stride)
                    {
                        T top = T.Load(l), bottom = T.Load(l + T.Count);
                        Accumulate(top, bottom, T.Broadcast(u[0]), ref a0, ref a1);
                        Accumulate(top, bottom, T.Broadcast(u[1]), ref b0, ref b1);
                        Accumulate(top, bottom, T.Broadcast(u[2]), ref c0, ref c1);
                        Accumulate(top, bottom, T.Broadcast(u[3]), ref d0, ref d1);
                    }

                    double* tile = front + (j * stride) + i;
                    Subtract(tile, a0, a1);
                    Subtract(tile + stride, b0, b1);
                    Subtract(tile + (2 * stride), c0, c1);
                    Subtract(tile + (3 * stride), d0, d1);
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Accumulate(T top, T bottom, T factor, ref T topSum, ref T bottomSum)
        {
            topSum = T.MultiplyAdd(top, factor, topSum);
            bottomSum = T.MultiplyAdd(bottom, factor, bottomSum);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Subtract(double* target, T first, T second)
        {
            T.Store(T.Load(target) - first, target);
            T.Store(T.Load(target + T.Count) - second, target + T.Count);
        }
    }
}
