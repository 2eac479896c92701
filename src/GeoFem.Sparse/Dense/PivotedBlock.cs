using System.Runtime.CompilerServices;
using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>
/// Factors a dense, column-major, equilibrated block in place, with pivoting. It is unblocked, because it serves only
/// the fronts whose natural pivots proved unstable.
/// </summary>
/// <param name="a">The block.</param>
/// <param name="size">Its order.</param>
/// <param name="swaps">Receives the interchanges: step j swapped j with swaps[j].</param>
/// <param name="isLast">Whether nothing remains to be eliminated afterwards, so that a vanished pivot is final.</param>
internal readonly unsafe struct PivotedBlock<TLanes>(double* a, int size, int* swaps, bool isLast)
    where TLanes : unmanaged, ILanes<TLanes>
{
    /// <summary>The diagonal is kept as LU pivot while it is at least this part of its column's largest entry.</summary>
    private const double Threshold = 0.1;

    /// <summary>(1 + sqrt 17) / 8, which balances the growth from pivots of order one and two (Bunch and Parlett 1971).</summary>
    private const double Alpha = 0.6403882032022076;

    /// <summary>
    /// A pivot cannot wait for a later front, so one below <see cref="Negligible"/> is replaced by this (Li and Demmel
    /// 1998). The root of the unit round-off makes the error of the change as small as that of the growth.
    /// </summary>
    private const double Perturbation = 1e-8, Negligible = 1e-10;

    /// <summary>P A = L U, with a unit diagonal in L.</summary>
    /// <returns>The step whose pivot vanished or was not finite, or -1.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int FactorLu()
    {
        for (int j = 0; j < size; j++)
        {
            double* column = Column(j);
            int best = j;
            for (int i = j + 1; i < size; i++)
            {
                best = Math.Abs(column[i]) > Math.Abs(column[best]) ? i : best;
            }

            swaps[j] = best = Math.Abs(column[j]) >= Threshold * Math.Abs(column[best]) ? j : best;
            SwapRows(j, best, size);
            if (!Accept(ref column[j]))
            {
                return j;
            }

            for (int i = j + 1; i < size; i++)
            {
                column[i] /= column[j];
            }

            for (int later = j + 1; later < size; later++)
            {
                Subtract(Column(later), Column(later)[j], column, j + 1);
            }
        }

        return -1;
    }

    /// <summary>P A P' = L D L' from the lower triangle, by rook pivoting (Ashcraft, Grimes and Lewis 1998).</summary>
    /// <param name="diagonal">Receives the diagonal of the inverse of D.</param>
    /// <param name="coupling">Receives its subdiagonal, which is zero except where a pivot of order two starts.</param>
    /// <returns>The step whose pivot vanished or was not finite, or -1.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int FactorLdl(double* diagonal, double* coupling)
    {
        for (int j = 0; j < size; j++)
        {
            (int first, int second) = ChooseRook(j);
            SwapSymmetric(j, first);
            double* u = Column(j), v = u + size;
            if (second < 0)
            {
                if (!Accept(ref u[j]))
                {
                    return j;
                }

                (diagonal[j], coupling[j]) = (1 / u[j], 0);
                for (int later = j + 1; later < size; later++)
                {
                    double multiplier = u[later] * diagonal[j];
                    Subtract(Column(later), multiplier, u, later);
                    u[later] = multiplier;
                }

                continue;
            }

            SwapSymmetric(j + 1, second == j ? first : second);
            double determinant = (u[j] * v[j + 1]) - (u[j + 1] * u[j + 1]);
            if (!double.IsFinite(determinant))
            {
                return j;
            }

            double p = v[j + 1] / determinant, q = -u[j + 1] / determinant, r = u[j] / determinant;
            (diagonal[j], coupling[j], diagonal[j + 1], coupling[j + 1], u[j + 1]) = (p, q, r, 0, 0);
            for (int later = j + 2; later < size; later++)
            {
                double alongU = (u[later] * p) + (v[later] * q), alongV = (u[later] * q) + (v[later] * r);
                Subtract(Column(later), alongU, u, later);
                Subtract(Column(later), alongV, v, later);
                (u[later], v[later]) = (alongU, alongV);
            }

            j++;
        }

        return -1;
    }

    private double* Column(int j) => a + ((long)j * size);

    private bool Accept(ref double pivot)
    {
        if (!isLast && Math.Abs(pivot) < Negligible)
        {
            // An exact zero is nearly always a constraint, whose pivot in the end is negative.
            pivot = pivot > 0 ? Perturbation : -Perturbation;
        }

        return double.IsFinite(pivot) && Math.Abs(pivot) > PivotLimits.Vanished;
    }

    /// <summary>The one or two indices to eliminate next; the second is -1 for a pivot of order one.</summary>
    private (int First, int Second) ChooseRook(int step)
    {
        for (int candidate = step, previous = -1, round = 0; ; round++)
        {
            (int partner, double largest) = LargestOffDiagonal(candidate, step);
            if (!(Math.Abs(Column(candidate)[candidate]) < Alpha * largest) || largest < (isLast ? PivotLimits.Vanished : Negligible))
            {
                return (candidate, -1);
            }

            if (round > 0 && !(largest > Math.Abs(Column(Math.Min(previous, candidate))[Math.Max(previous, candidate)])))
            {
                return (previous, candidate);
            }

            (previous, candidate) = (candidate, partner);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Index, double Magnitude) LargestOffDiagonal(int j, int from)
    {
        (int Index, double Magnitude) best = (j, 0);
        for (int i = from; i < size; i++)
        {
            double magnitude = Math.Abs(i < j ? Column(i)[j] : Column(j)[i]);
            best = i != j && magnitude > best.Magnitude ? (i, magnitude) : best;
        }

        return best;
    }

    private void SwapRows(int i, int other, int columns)
    {
        for (int j = 0; i != other && j < columns; j++)
        {
            (Column(j)[i], Column(j)[other]) = (Column(j)[other], Column(j)[i]);
        }
    }

    private void SwapSymmetric(int j, int later)
    {
        swaps[j] = later;
        SwapRows(j, later, j);
        double* u = Column(j), v = Column(later);
        (u[j], v[later]) = (v[later], u[j]);
        for (int i = j + 1; j != later && i < size; i++)
        {
            if (i != later)
            {
                ref double mirror = ref i < later ? ref Column(i)[later] : ref v[i];
                (u[i], mirror) = (mirror, u[i]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Subtract(double* target, double factor, double* source, int i)
    {
        TLanes minus = TLanes.Broadcast(-factor);
        for (; i + TLanes.Count <= size; i += TLanes.Count)
        {
            TLanes.Store(TLanes.MultiplyAdd(minus, TLanes.Load(source + i), TLanes.Load(target + i)), target + i);
        }

        for (; i < size; i++)
        {
            target[i] -= factor * source[i];
        }
    }
}
