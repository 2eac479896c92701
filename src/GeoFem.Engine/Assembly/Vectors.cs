using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GeoFem.Engine;

/// <summary>Sums over global vectors, on one thread so that their order is fixed. The first span sets the length.</summary>
internal static class Vectors
{
    public static double Norm(ReadOnlySpan<double> a) => Math.Sqrt(Dot(a, a));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ReadOnlySpan<Vector<double>> left = Wide(a), right = Wide(b[..a.Length]);
        Vector<double> sums = default;
        for (int i = 0; i < left.Length; i++)
        {
            sums += left[i] * right[i];
        }

        double sum = Vector.Sum(sums);
        for (int i = left.Length * Vector<double>.Count; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>result = p a + q b. The result may be either input.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Combine(Span<double> result, double p, ReadOnlySpan<double> a, double q, ReadOnlySpan<double> b)
    {
        Span<Vector<double>> target = MemoryMarshal.Cast<double, Vector<double>>(result);
        ReadOnlySpan<Vector<double>> left = Wide(a[..result.Length]), right = Wide(b[..result.Length]);
        for (int i = 0; i < target.Length; i++)
        {
            target[i] = (p * left[i]) + (q * right[i]);
        }

        for (int i = target.Length * Vector<double>.Count; i < result.Length; i++)
        {
            result[i] = (p * a[i]) + (q * b[i]);
        }
    }

    public static void AddScaled(Span<double> result, double factor, ReadOnlySpan<double> a) => Combine(result, 1, result, factor, a);

    public static void Scale(Span<double> result, double factor, ReadOnlySpan<double> a) => Combine(result, factor, a, 0, a);

    public static void Subtract(Span<double> result, ReadOnlySpan<double> a, ReadOnlySpan<double> b) => Combine(result, 1, a, -1, b);

    private static ReadOnlySpan<Vector<double>> Wide(ReadOnlySpan<double> values) => MemoryMarshal.Cast<double, Vector<double>>(values);
}
