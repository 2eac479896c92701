using System.Runtime.CompilerServices;

namespace GeoFem.Sparse;

/// <summary>The diagonal of the matrix (Jacobi). Where that is weak, the diagonal that eliminating the earlier neighbours would leave.</summary>
internal sealed unsafe class DiagonalPreconditioner(OrderedMatrix matrix) : IPreconditioner
{
    private readonly double[] inverses = new double[matrix.Size];

    public FactorStatistics Statistics => new(matrix.Size, matrix.Size, 8L * matrix.Size);

    public int Patience => 50;

    public void Build()
    {
        for (int row = 0; row < matrix.Size; row++)
        {
            double diagonal = matrix.Values[matrix.Diagonals[row]];
            if (Math.Abs(diagonal) < OrderedMatrix.WeakDiagonal)
            {
                for (int entry = matrix.Starts[row]; entry < matrix.Diagonals[row]; entry++)
                {
                    diagonal -= matrix.Values[entry] * matrix.Values[entry] * Math.Max(0, inverses[matrix.Columns[entry]]);
                }
            }

            inverses[row] = Math.Abs(diagonal) > PivotLimits.Vanished ? 1 / diagonal : 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(double* r, double* z)
    {
        double[] factors = inverses;
        for (int row = 0; row < factors.Length; row++)
        {
            z[row] = factors[row] * r[row];
        }
    }
}
