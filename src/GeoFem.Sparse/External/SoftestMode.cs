namespace GeoFem.Sparse;

/// <summary>Inverse iteration from a fixed random load. It finds a mechanism for libraries that do not name a pivot.</summary>
internal sealed class SoftestMode(int size)
{
    /// <summary>The load of the latest step. After the first step its length is one.</summary>
    public double[] Load { get; } = new double[size];

    /// <summary>The response to that load.</summary>
    public double[] Shape { get; } = new double[size];

    /// <summary>The unknown that moves most, or the first whose movement is not finite.</summary>
    public int Peak
    {
        get
        {
            int peak = 0;
            for (int i = 1; i < size && double.IsFinite(Shape[peak]); i++)
            {
                peak = Math.Abs(Shape[i]) <= Math.Abs(Shape[peak]) ? peak : i;
            }

            return peak;
        }
    }

    public static double Norm(ReadOnlySpan<double> vector)
    {
        double sum = 0;
        foreach (double value in vector)
        {
            sum += value * value;
        }

        return Math.Sqrt(sum);
    }

    /// <summary>The first step. Its load has a part of about one along any unit vector.</summary>
    public void Start(NativeFactor factor)
    {
        ulong state = 1;
        for (int i = 0; i < size; i++)
        {
            // Knuth's MMIX generator: the same load every time, without allocation.
            state = (state * 6364136223846793005) + 1442695040888963407;
            Load[i] = (long)state / (double)(1L << 62);
        }

        factor.Solve(Load, Shape);
    }

    public void Step(NativeFactor factor)
    {
        double norm = Norm(Shape);
        if (double.IsFinite(norm) && norm > 0)
        {
            for (int i = 0; i < size; i++)
            {
                Load[i] = Shape[i] / norm;
            }

            factor.Solve(Load, Shape);
        }
    }
}
