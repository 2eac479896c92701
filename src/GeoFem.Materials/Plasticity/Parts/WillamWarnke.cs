using System.Runtime.CompilerServices;

namespace GeoFem.Materials;

/// <summary>The elliptical deviatoric section of Willam and Warnke (1975).</summary>
internal static class WillamWarnke
{
    /// <summary>At a ratio of a half the section is a triangle, whose corners have no normal.</summary>
    public const double LeastRatio = 0.501;

    public static Parameter ExtensionRatio { get; } =
        new("extension_ratio", "-", "q in triaxial extension over q in compression at the same mean pressure") { Bounds = new(LeastRatio, 1), Optional = true };

    /// <summary>The radius, which is 1 in triaxial compression and e in extension.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Radius<T>(T lode, T e)
        where T : unmanaged, IReal<T>
    {
        // The ellipse holds in one sextant, so an iterate that has left it is mirrored back.
        T fromExtension = RealMath.Abs(lode + (Math.PI / 6)), cos = RealMath.Cos(RealMath.Min(fromExtension, (2 * Math.PI / 3) - fromExtension));
        T along = 2 * ((1 - (e * e)) * cos), square = 2 * (along * cos), u = (2 * e) - 1;
        return (along + (u * T.Sqrt(square + (e * ((5 * e) - 4))))) / (square + (u * u));
    }
}
