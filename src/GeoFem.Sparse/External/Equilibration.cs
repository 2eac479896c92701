using System.Runtime.CompilerServices;

namespace GeoFem.Sparse;

/// <summary>
/// Symmetric scaling S A S that brings the largest entry of each row and column near one (Ruiz 2001), so that one
/// threshold tells a vanished pivot whatever the units. The scales are powers of two and add no round-off.
/// </summary>
internal sealed class Equilibration(int size)
{
    /// <summary>Each sweep halves the exponent of the imbalance, so these are enough for any finite matrix.</summary>
    private const int MostSweeps = 12;

    private readonly double[] scales = new double[size], largest = new double[size];

    /// <summary>
    /// A pivot below this fraction of its unknown's scale is round-off, and the matrix singular. The pivot of a
    /// rigid-body mode collects the rounding errors of every unknown that moves with it.
    /// </summary>
    public static double PivotTolerance(int size) => Math.Max(1e-12, 1e-15 * size);

    /// <summary>Finds S and replaces the finite values of A with those of S A S.</summary>
    /// <returns>An unknown whose row and column are zero, or whose diagonal is not positive in a definite matrix; or -1.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Apply(CompressedColumns matrix, bool isDefinite)
    {
        int[] starts = matrix.Starts, rows = matrix.Rows;
        double[] values = matrix.Values;

        // No entry of a definite matrix exceeds its two diagonals' mean, so the diagonal alone gives the scales.
        for (int i = 0; i < size; i++)
        {
            largest[i] = isDefinite ? matrix.Diagonal(i) : 1;
            scales[i] = Math.ScaleB(1, -HalfExponent(largest[i]));
        }

        bool changed = !isDefinite;
        for (int sweep = 0; changed && sweep < MostSweeps; sweep++)
        {
            Array.Clear(largest);
            for (int column = 0; column < size; column++)
            {
                double most = largest[column], scale = scales[column];
                for (int entry = starts[column]; entry < starts[column + 1]; entry++)
                {
                    int row = rows[entry];
                    double magnitude = Math.Abs(values[entry]) * scales[row] * scale;
                    most = double.MaxNative(most, magnitude);
                    largest[row] = double.MaxNative(largest[row], magnitude);
                }

                largest[column] = most;
            }

            changed = false;
            for (int i = 0; i < size; i++)
            {
                int exponent = HalfExponent(largest[i]);
                scales[i] = Math.ScaleB(scales[i], -exponent);
                changed |= Math.Abs(exponent) > 1;
            }
        }

        for (int column = 0; column < size; column++)
        {
            for (int entry = starts[column]; entry < starts[column + 1]; entry++)
            {
                values[entry] = values[entry] * scales[rows[entry]] * scales[column];
            }
        }

        return Array.FindIndex(largest, magnitude => magnitude <= 0);
    }

    /// <summary>Sets target = S source: A x = b is solved as (S A S) y = S b and x = S y.</summary>
    public void Scale(ReadOnlySpan<double> source, Span<double> target)
    {
        for (int i = 0; i < size; i++)
        {
            target[i] = scales[i] * source[i];
        }
    }

    private static int HalfExponent(double magnitude) => magnitude > 0 ? Math.ILogB(magnitude) / 2 : 0;
}
