using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>
/// Makes up for an inexact factor, and tells a singular matrix from an ill-conditioned one. Norms are those of the
/// scaled system (S A S) (x / S) = S b.
/// </summary>
/// <remarks>
/// Corrections are combined to minimise the residual (GCR; Eisenstat, Elman and Schultz 1983). Plain refinement
/// diverges where a perturbed pivot outweighs an eigenvalue; this spends one more step on each such pivot.
/// </remarks>
internal sealed unsafe class Refinement(int size, PivotScales scales, IFrontalFactor factor) : IDisposable
{
    /// <summary>The backward error that is aimed for, and the one beyond which a solution is of no use.</summary>
    private const double Goal = 4e-15, Useless = 1e-9;

    private const int Directions = 12, MostRestarts = 8;

    /// <summary>A residual, two vectors for the probe, and then pairs of a correction and its image, touched as needed.</summary>
    private NativeBuffer<double>? memory;
    private int touched;

    public long Bytes => (long)sizeof(double) * touched * size;

    public void Dispose() => memory?.Dispose();

    /// <summary>Takes the address space now, so that no later call allocates.</summary>
    public NativeBuffer<double> Reserve() => memory ??= new((3L + (2 * Directions)) * size);

    /// <exception cref="SolverException">The residual could not be made small.</exception>
    public void Solve(BlockMatrix matrix, ReadOnlySpan<double> b, Span<double> x)
    {
        double residual = Refine(matrix, b, x);
        if (residual > Useless * (Norm(b) + SolutionNorm(x)))
        {
            throw new SolverException("Iterative refinement did not converge, because the matrix is nearly singular. Check the supports and the stiffnesses.");
        }
    }

    /// <summary>Two steps of inverse iteration from a fixed pseudo-random vector.</summary>
    /// <param name="matrix">The matrix that was factored.</param>
    /// <param name="isInexact">Whether the factor may be that of a regular matrix near a singular one.</param>
    /// <returns>The unknown that moves most in a null vector, or -1 if there is none.</returns>
    public int FindNullVector(BlockMatrix matrix, bool isInexact)
    {
        Span<double> b = Vector(1), x = Vector(2);
        double* s = scales.Values;
        ulong seed = 1;
        for (int i = 0; i < size; i++)
        {
            seed = (seed * 6364136223846793005) + 1442695040888963407;
            b[i] = (int)(seed >> 32) / (s[i] * int.MaxValue);
        }

        // The start has a part of about one along each singular vector, so a modest answer rules out a tiny value.
        factor.Solve(b, x);
        double length = SolutionNorm(x);
        if (!isInexact && length < 1e-5 / PivotLimits.SingularValue)
        {
            return -1;
        }

        int farthest = 0;
        for (int i = 0; i < size; i++)
        {
            farthest = Math.Abs(x[i]) * s[farthest] > Math.Abs(x[farthest]) * s[i] ? i : farthest;
            b[i] = x[i] / (length * s[i] * s[i]);
        }

        // If the matrix is singular, this unit load is now nearly all out of its range and stays as the residual.
        double residual = Refine(matrix, b, x);
        return residual < (isInexact ? 0.01 : 0.3) && SolutionNorm(x) < 1 / PivotLimits.SingularValue ? -1 : farthest;
    }

    /// <returns>The norm of the last residual.</returns>
    private double Refine(BlockMatrix matrix, ReadOnlySpan<double> b, Span<double> x)
    {
        Span<double> r = Vector(0);
        factor.Solve(b, x);
        double load = Norm(b), previous = double.PositiveInfinity;
        for (int restart = 0; ; restart++)
        {
            matrix.Multiply(x, r);
            Combine(r, -1, 1, b);
            double residual = Norm(r), goal = Goal * (load + SolutionNorm(x));
            if (!(residual > goal && residual < previous / 2) || restart == MostRestarts)
            {
                return residual;
            }

            previous = residual;
            for (int j = 0; j < Directions && residual > goal; j++)
            {
                Span<double> z = Vector(3 + (2 * j)), image = Vector(4 + (2 * j));
                factor.Solve(r, z);
                matrix.Multiply(z, image);
                for (int i = 0; i < j; i++)
                {
                    double overlap = Dot(image, Vector(4 + (2 * i)));
                    Combine(z, 1, -overlap, Vector(3 + (2 * i)));
                    Combine(image, 1, -overlap, Vector(4 + (2 * i)));
                }

                double length = Norm(image);
                if (!(length > 0 && double.IsFinite(length)))
                {
                    break;
                }

                Combine(z, 1 / length, 0, z);
                Combine(image, 1 / length, 0, image);
                double step = Dot(r, image);
                Combine(x, 1, step, z);
                Combine(r, 1, -step, image);
                residual = Norm(r);
            }
        }
    }

    private Span<double> Vector(int index)
    {
        touched = Math.Max(touched, index + 1);
        return new(Reserve().Pointer + ((long)index * size), size);
    }

    private double Norm(ReadOnlySpan<double> load) => Math.Sqrt(Dot(load, load));

    private double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        double* s = scales.Values;
        double sum = 0;
        for (int i = 0; i < first.Length; i++)
        {
            sum += first[i] * s[i] * (second[i] * s[i]);
        }

        return sum;
    }

    private double SolutionNorm(ReadOnlySpan<double> x)
    {
        double* s = scales.Values;
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            double scaled = x[i] / s[i];
            sum += scaled * scaled;
        }

        return Math.Sqrt(sum);
    }

    /// <summary>y = keep y + add x.</summary>
    private static void Combine(Span<double> y, double keep, double add, ReadOnlySpan<double> x)
    {
        for (int i = 0; i < y.Length; i++)
        {
            y[i] = (keep * y[i]) + (add * x[i]);
        }
    }
}
