using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GeoFem.Materials;

/// <summary>Sums, products and inverses of 4 x 4 matrices, a row at a time.</summary>
internal static unsafe class StiffnessAlgebra
{
    /// <summary>This plus factor times other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Stiffness Plus(this Stiffness matrix, double factor, Stiffness other)
    {
        for (int row = 0; row < 4; row++)
        {
            ((Vector256<double>*)&matrix)[row] += factor * ((Vector256<double>*)&other)[row];
        }

        return matrix;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Stiffness Times(this Stiffness left, Stiffness right)
    {
        var rows = (Vector256<double>*)&right;
        for (double* row = (double*)&left; row < (double*)&left + 16; row += 4)
        {
            *(Vector256<double>*)row = (row[0] * rows[0]) + (row[1] * rows[1]) + (row[2] * rows[2]) + (row[3] * rows[3]);
        }

        return left;
    }

    /// <summary>Gauss-Jordan elimination with row pivoting; false for a pivot of zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryInvert(this Stiffness matrix, out Stiffness inverse)
    {
        Stiffness result = default;
        result[0, 0] = result[1, 1] = result[2, 2] = result[3, 3] = 1;
        inverse = default;
        Vector256<double>* left = (Vector256<double>*)&matrix, right = (Vector256<double>*)&result;
        for (int k = 0; k < 4; k++)
        {
            int best = k;
            for (int row = k + 1; row < 4; row++)
            {
                best = Math.Abs(matrix[row, k]) > Math.Abs(matrix[best, k]) ? row : best;
            }

            double scale = 1 / matrix[best, k];
            if (!double.IsFinite(scale))
            {
                return false;
            }

            (left[best], right[best], left[k], right[k]) = (left[k], right[k], scale * left[best], scale * right[best]);
            for (int row = 0; row < 4; row++)
            {
                double factor = row == k ? 0 : matrix[row, k];
                left[row] -= factor * left[k];
                right[row] -= factor * right[k];
            }
        }

        inverse = result;
        return true;
    }
}
