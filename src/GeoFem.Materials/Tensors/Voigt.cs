using System.Runtime.CompilerServices;

namespace GeoFem.Materials;

/// <summary>
/// A stress or a strain of a plane or axisymmetric problem, positive in tension. zz is out of the plane, or
/// the hoop direction. For a strain, xy is the engineering shear: twice the tensor component.
/// </summary>
/// <param name="XX">Along x.</param>
/// <param name="YY">Along y.</param>
/// <param name="ZZ">Out of the plane.</param>
/// <param name="XY">Shear in the plane.</param>
public readonly record struct Voigt(double XX, double YY, double ZZ, double XY)
{
    /// <summary>The unit tensor.</summary>
    public static Voigt Identity => new(1, 1, 1, 0);

    /// <summary>The sum of the three normal components.</summary>
    public double Trace => XX + YY + ZZ;

    /// <summary>Component 0 to 3, in the order xx, yy, zz, xy.</summary>
    public double this[int index] => index switch
    {
        0 => XX,
        1 => YY,
        2 => ZZ,
        3 => XY,
        _ => throw new ArgumentOutOfRangeException(nameof(index)),
    };

    /// <summary>The sum, component by component.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Voigt operator +(Voigt a, Voigt b) => new(a.XX + b.XX, a.YY + b.YY, a.ZZ + b.ZZ, a.XY + b.XY);

    /// <summary>The difference, component by component.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Voigt operator -(Voigt a, Voigt b) => new(a.XX - b.XX, a.YY - b.YY, a.ZZ - b.ZZ, a.XY - b.XY);

    /// <summary>Every component scaled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Voigt operator *(double factor, Voigt a) => new(factor * a.XX, factor * a.YY, factor * a.ZZ, factor * a.XY);

    /// <summary>The sum of the products of components: the work, for a stress and a strain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(Voigt other) => (XX * other.XX) + (YY * other.YY) + (ZZ * other.ZZ) + (XY * other.XY);
}
