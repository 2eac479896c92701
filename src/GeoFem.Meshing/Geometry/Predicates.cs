using System.Runtime.CompilerServices;

namespace GeoFem.Meshing;

/// <summary>Geometric tests that rounding cannot mislead, with the error bounds of Shewchuk (1997).</summary>
internal static class Predicates
{
    /// <summary>Exactly: 1 if a, b, c turn anticlockwise, -1 if clockwise, 0 if they are in line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Orientation(Point a, Point b, Point c)
    {
        double left = (a.X - c.X) * (b.Y - c.Y), right = (a.Y - c.Y) * (b.X - c.X);
        double determinant = left - right, bound = 4e-16 * (Math.Abs(left) + Math.Abs(right));
        return determinant > bound ? 1 : determinant < -bound ? -1 : ExactOrientation(a, b, c);
    }

    /// <summary>
    /// Whether d is certainly inside the circle through anticlockwise a, b, c. Within rounding of the circle the
    /// answer is no: either diagonal serves there, and flips made only on certainty always come to an end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool InCircle(Point a, Point b, Point c, Point d)
    {
        double ax = a.X - d.X, ay = a.Y - d.Y, bx = b.X - d.X, by = b.Y - d.Y, cx = c.X - d.X, cy = c.Y - d.Y;
        double aa = (ax * ax) + (ay * ay), bb = (bx * bx) + (by * by), cc = (cx * cx) + (cy * cy);
        double determinant = (aa * ((bx * cy) - (cx * by))) + (bb * ((cx * ay) - (ax * cy))) + (cc * ((ax * by) - (bx * ay)));
        return determinant > 0 && determinant > 2e-15 * (
            (aa * (Math.Abs(bx * cy) + Math.Abs(cx * by)))
            + (bb * (Math.Abs(cx * ay) + Math.Abs(ax * cy)))
            + (cc * (Math.Abs(ax * by) + Math.Abs(bx * ay))));
    }

    // Sums the six products without error, as an expansion whose largest part has the sign of the whole.
    private static int ExactOrientation(Point a, Point b, Point c)
    {
        ReadOnlySpan<double> factors = [a.X, b.Y, -a.Y, b.X, b.X, c.Y, -b.Y, c.X, c.X, a.Y, -c.Y, a.X];
        Span<double> parts = stackalloc double[12];
        for (int k = 0; k < 12; k += 2)
        {
            double product = factors[k] * factors[k + 1];
            Grow(parts[..(k + 1)], Math.FusedMultiplyAdd(factors[k], factors[k + 1], -product));
            Grow(parts[..(k + 2)], product);
        }

        int largest = 11;
        while (largest > 0 && parts[largest] == 0)
        {
            largest--;
        }

        return Math.Sign(parts[largest]);
    }

    private static void Grow(Span<double> parts, double term)
    {
        for (int k = 0; k < parts.Length - 1; k++)
        {
            double sum = term + parts[k], taken = sum - term;
            (parts[k], term) = (term - (sum - taken) + (parts[k] - taken), sum);
        }

        parts[^1] = term;
    }
}
