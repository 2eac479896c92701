using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GeoFem.Materials;

/// <summary>
/// A stress or a strain with its derivatives, for a return that has one or two unknowns. Directions 0 to 3 are the
/// strain increment, so that the finished stress holds its own tangent; the unknowns take the directions after them.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct DualVoigt(Dual xx, Dual yy, Dual zz, Dual xy)
{
    public const int FirstUnknown = 4;

    public readonly Dual XX = xx, YY = yy, ZZ = zz, XY = xy;

    public Voigt Value => new(XX.Value, YY.Value, ZZ.Value, XY.Value);

    public Dual Trace { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => XX + YY + ZZ; }

    /// <summary>The tensor product of a stress with itself.</summary>
    public Dual Square { [MethodImpl(MethodImplOptions.AggressiveOptimization)] get => (XX * XX) + (YY * YY) + (ZZ * ZZ) + (2 * (XY * XY)); }

    public Dual Determinant { [MethodImpl(MethodImplOptions.AggressiveOptimization)] get => ZZ * ((XX * YY) - (XY * XY)); }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DualVoigt Strain(Voigt strain) => new(Dual.Unknown(strain.XX, 0), Dual.Unknown(strain.YY, 1), Dual.Unknown(strain.ZZ, 2), Dual.Unknown(strain.XY, 3));

    /// <summary>A number with given derivatives by the strain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual Linear(double value, Voigt slopes) => new(Vector512.Create(value, slopes.XX, slopes.YY, slopes.ZZ, slopes.XY, 0, 0, 0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Slope(Dual number, int direction) => ((double*)&number)[direction + 1];

    /// <summary>A number once an unknown is made to satisfy its equation: one more Newton step for the value, and the total derivatives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual Eliminate(Dual number, Dual residual, int direction) => number - (Slope(number, direction) / Slope(residual, direction) * residual);

    /// <summary>The stress of a strain for a shear modulus of one and no bulk modulus.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DualVoigt Distortion()
    {
        Dual mean = (1.0 / 3) * Trace;
        return new(2 * (XX - mean), 2 * (YY - mean), 2 * (ZZ - mean), XY);
    }

    /// <summary>This times a factor, plus a tensor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public DualVoigt Times(Dual factor, Voigt plus) => new((factor * XX) + plus.XX, (factor * YY) + plus.YY, (factor * ZZ) + plus.ZZ, (factor * XY) + plus.XY);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DualVoigt PlusMean(Dual mean) => new(XX + mean, YY + mean, ZZ + mean, XY);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public DualVoigt Eliminate(Dual residual, int direction) =>
        new(Eliminate(XX, residual, direction), Eliminate(YY, residual, direction), Eliminate(ZZ, residual, direction), Eliminate(XY, residual, direction));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Stiffness Tangent()
    {
        Stiffness tangent = default;
        var rows = (Voigt*)&tangent;
        (rows[0], rows[1], rows[2], rows[3]) = (ByStrain(XX), ByStrain(YY), ByStrain(ZZ), ByStrain(XY));
        return tangent;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Voigt ByStrain(Dual number) => *(Voigt*)((double*)&number + 1);
}
