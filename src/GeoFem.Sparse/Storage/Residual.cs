namespace GeoFem.Sparse;

/// <summary>How well a vector solves a system.</summary>
internal static class Residual
{
    /// <summary>|b - A x| / |b| in the Euclidean norm, or |A x| if b is zero.</summary>
    public static double Relative(BlockMatrix matrix, ReadOnlySpan<double> x, ReadOnlySpan<double> b)
    {
        double[] product = new double[b.Length];
        matrix.Multiply(x, product);
        double residual = 0, load = 0;
        for (int i = 0; i < b.Length; i++)
        {
            residual += (b[i] - product[i]) * (b[i] - product[i]);
            load += b[i] * b[i];
        }

        return Math.Sqrt(load == 0 ? residual : residual / load);
    }
}
