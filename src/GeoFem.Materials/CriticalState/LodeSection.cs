using System.Runtime.CompilerServices;
using static GeoFem.Materials.RealMath;

namespace GeoFem.Materials;

/// <summary>Deviatoric sections, as the strength at a Lode angle over that in triaxial compression, where the sine of three times the angle is 1.</summary>
internal static class LodeSection
{
    /// <summary>The largest shape factor of <see cref="Smooth"/> that is convex, which fits a friction angle of 46.55 degrees.</summary>
    public const double ConvexLimit = 0.7925;

    private const double Power = 0.229;

    /// <summary>The shape factor with which <see cref="Smooth"/> meets all six corners of Mohr-Coulomb.</summary>
    public static double ShapeFor(double sinPhi)
    {
        double ratio = Math.Pow((3 + sinPhi) / (3 - sinPhi), 1 / Power);
        return (ratio - 1) / (ratio + 1);
    }

    /// <summary>Van Eekelen (1980).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Smooth<T>(T sin3Lode, T shape)
        where T : unmanaged, IReal<T> => Pow((1 - (shape * sin3Lode)) / (1 - shape), -Power);

    /// <summary>The Mohr-Coulomb hexagon. Its corners are given the mean of their two slopes, which is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Dual Hexagon(Dual sin3Lode, double sinPhi)
    {
        Dual lode = (1.0 / 3) * Asin(Math.Abs(sin3Lode.Value) > 1 - 1e-13 ? Math.Sign(sin3Lode.Value) : sin3Lode);
        return (3 - sinPhi) / 2 / ((Math.Sqrt(3) * Cos(lode)) - (sinPhi * Sin(lode)));
    }
}
