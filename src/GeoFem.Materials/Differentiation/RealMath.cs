using System.Runtime.CompilerServices;

namespace GeoFem.Materials;

/// <summary>Elementary functions of any <see cref="IReal{T}"/>; meant for <c>using static</c>.</summary>
internal static class RealMath
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Sqrt<T>(T x)
        where T : unmanaged, IReal<T> => T.Sqrt(x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Square<T>(T x)
        where T : unmanaged, IReal<T> => x * x;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Abs<T>(T x)
        where T : unmanaged, IReal<T> => T.IfPositive(-x, -x, x);

    /// <summary>The larger value; the first where they are equal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Max<T>(T a, T b)
        where T : unmanaged, IReal<T> => T.IfPositive(b - a, b, a);

    /// <summary>The smaller value; the first where they are equal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Min<T>(T a, T b)
        where T : unmanaged, IReal<T> => T.IfPositive(a - b, b, a);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Exp<T>(T x)
        where T : unmanaged, IReal<T> => T.Map(x, default(Exponential));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Log<T>(T x)
        where T : unmanaged, IReal<T> => T.Map(x, default(Logarithm));

    /// <summary>A power; zero at and below a base of zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Pow<T>(T x, T exponent)
        where T : unmanaged, IReal<T> => T.IfPositive(x, Exp(exponent * Log(x)), 0);

    /// <summary>A power; zero at and below a base of zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Pow<T>(T x, double exponent)
        where T : unmanaged, IReal<T> => T.Map(x, new Power(exponent));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Sin<T>(T radians)
        where T : unmanaged, IReal<T> => T.Map(radians, default(Sine));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Cos<T>(T radians)
        where T : unmanaged, IReal<T> => Sin(radians + (Math.PI / 2));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Tan<T>(T radians)
        where T : unmanaged, IReal<T> => T.Map(radians, default(Tangent));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Atan<T>(T x)
        where T : unmanaged, IReal<T> => T.Map(x, default(Arctangent));

    /// <summary>The arcsine, which is flat from -1 down and from 1 up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Asin<T>(T x)
        where T : unmanaged, IReal<T> => T.Map(x, default(Arcsine));

    private readonly struct Exponential : IFunction
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public (double Value, double Slope, double Curvature) At(double x)
        {
            double value = Math.Exp(x);
            return (value, value, value);
        }
    }

    private readonly struct Logarithm : IFunction
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public (double Value, double Slope, double Curvature) At(double x)
        {
            double slope = 1 / x;
            return (Math.Log(x), slope, -slope * slope);
        }
    }

    private readonly struct Power(double exponent) : IFunction
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public (double Value, double Slope, double Curvature) At(double x)
        {
            double value = Math.Pow(x, exponent), slope = exponent * value / x;
            return x <= 0 ? default : (value, slope, (exponent - 1) * slope / x);
        }
    }

    private readonly struct Sine : IFunction
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public (double Value, double Slope, double Curvature) At(double x)
        {
            (double sin, double cos) = Math.SinCos(x);
            return (sin, cos, -sin);
        }
    }

    private readonly struct Tangent : IFunction
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public (double Value, double Slope, double Curvature) At(double x)
        {
            double tan = Math.Tan(x), slope = 1 + (tan * tan);
            return (tan, slope, 2 * tan * slope);
        }
    }

    private readonly struct Arctangent : IFunction
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public (double Value, double Slope, double Curvature) At(double x)
        {
            double slope = 1 / (1 + (x * x));
            return (Math.Atan(x), slope, -2 * x * slope * slope);
        }
    }

    private readonly struct Arcsine : IFunction
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public (double Value, double Slope, double Curvature) At(double x)
        {
            double slope = Math.Abs(x) < 1 ? 1 / Math.Sqrt(1 - (x * x)) : 0;
            return (Math.Asin(Math.Clamp(x, -1, 1)), slope, x * slope * slope * slope);
        }
    }
}
