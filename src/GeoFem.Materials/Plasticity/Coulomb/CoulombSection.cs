using System.Runtime.CompilerServices;
using static GeoFem.Materials.RealMath;

namespace GeoFem.Materials;

/// <summary>The deviatoric sections, in the order of the choices of <c>section</c>.</summary>
internal enum CoulombShape
{
    Hexagon,
    VanEekelen,
    WillamWarnke,
    MatsuokaNakai,
}

/// <summary>Smooth curves through the six corners of the Mohr-Coulomb hexagon. Each is a circle without friction.</summary>
internal static class CoulombSection
{
    /// <summary>The q of triaxial compression that is as near to failure as this stress is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Deviator<T>(CoulombShape shape, in Site<T> at, T sin, T exponent)
        where T : unmanaged, IReal<T> => at.Q * shape switch
        {
            CoulombShape.VanEekelen => VanEekelen(at.Sin3Lode, sin, exponent),
            CoulombShape.WillamWarnke => 1 / WillamWarnke.Radius(at.Lode, (3 - sin) / (3 + sin)),
            _ => MatsuokaNakai(at.Sin3Lode, sin),
        };

    /// <summary>The largest friction angle, in degrees, for which van Eekelen's section with an exponent is convex.</summary>
    public static double ConvexLimit(double exponent)
    {
        double low = 0, high = 90;
        while (high - low > 1e-6)
        {
            double middle = (low + high) / 2;
            (low, high) = IsConvex(middle, exponent) ? (middle, high) : (low, middle);
        }

        return low;
    }

    /// <summary>For g = (1 - b x)^z with x = sin 3 theta, g + g'' has the sign of a quadratic in x.</summary>
    public static bool IsConvex(double phi, double z)
    {
        double sin = double.SinPi(phi / 180), b = Math.Tanh(Math.Log((3 + sin) / (3 - sin)) / (2 * z));
        double constant = 1 + (9 * z * (z - 1) * b * b), linear = b * ((9 * z) - 2), square = b * b * (1 - (9 * z * z));
        double x = square > 0 ? Math.Clamp(-linear / (2 * square), -1, 1) : linear > 0 ? -1 : 1;
        return constant + (x * (linear + (x * square))) >= 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T VanEekelen<T>(T sin3Lode, T sin, T z)
        where T : unmanaged, IReal<T> => Pow(1 + (0.5 * ((1 - sin3Lode) * (Pow((3 + sin) / (3 - sin), 1 / z) - 1))), z);

    // The one root of I1 I2 / I3 = 9 + 8 tan² phi that lies around the axis.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T MatsuokaNakai<T>(T sin3Lode, T sin)
        where T : unmanaged, IReal<T>
    {
        T square = 3 + (sin * sin), root = T.Sqrt(square), sharpness = sin * (12 - square) / (square * root);
        return 2 * (root * Cos((Math.PI / 6) + ((1.0 / 3) * Asin(sharpness * sin3Lode))) / (3 - sin));
    }
}
