using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GeoFem.Materials;

/// <summary>The 4 x 4 derivative of stress (rows) by strain (columns), in the order of <see cref="Voigt"/>.</summary>
public struct Stiffness
{
    private Entries entries;

    /// <summary>One entry.</summary>
    public double this[int row, int column]
    {
        readonly get => entries[(4 * row) + column];
        set => entries[(4 * row) + column] = value;
    }

    /// <summary>The stress that a strain gives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Voigt operator *(in Stiffness stiffness, Voigt strain) =>
        new(stiffness.Row(0).Dot(strain), stiffness.Row(1).Dot(strain), stiffness.Row(2).Dot(strain), stiffness.Row(3).Dot(strain));

    /// <summary>Isotropic linear elasticity.</summary>
    /// <param name="lame">Lamé's first constant: the bulk modulus less two thirds of the shear modulus.</param>
    /// <param name="shear">The shear modulus.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stiffness Isotropic(double lame, double shear)
    {
        // Whole rows are written, since a copy of a row that was stored in pieces stalls.
        Unsafe.SkipInit(out Stiffness result);
        double normal = lame + (2 * shear);
        result.RowLanes(0) = Vector256.Create(normal, lame, lame, 0);
        result.RowLanes(1) = Vector256.Create(lame, normal, lame, 0);
        result.RowLanes(2) = Vector256.Create(lame, lame, normal, 0);
        result.RowLanes(3) = Vector256.Create(0, 0, 0, shear);
        return result;
    }

    /// <summary>The derivative of one stress component.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Voigt Row(int row) => Unsafe.As<double, Voigt>(ref Unsafe.AsRef(in entries[4 * row]));

    /// <summary>The stress that one unit strain component gives.</summary>
    public readonly Voigt Column(int column) => new(this[0, column], this[1, column], this[2, column], this[3, column]);

    /// <summary>Adds factor times left times the transpose of right.</summary>
    public void AddOuter(double factor, Voigt left, Voigt right)
    {
        var lanes = Vector256.Create(right.XX, right.YY, right.ZZ, right.XY);
        RowLanes(0) += (factor * left.XX) * lanes;
        RowLanes(1) += (factor * left.YY) * lanes;
        RowLanes(2) += (factor * left.ZZ) * lanes;
        RowLanes(3) += (factor * left.XY) * lanes;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [UnscopedRef]
    private ref Vector256<double> RowLanes(int row) => ref Unsafe.As<double, Vector256<double>>(ref entries[4 * row]);

    [InlineArray(16)]
    private struct Entries
    {
        private double first;
    }
}
