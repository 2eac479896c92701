using System.Runtime.CompilerServices;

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
    public static Voigt operator *(in Stiffness stiffness, Voigt strain) =>
        new(stiffness.Row(0).Dot(strain), stiffness.Row(1).Dot(strain), stiffness.Row(2).Dot(strain), stiffness.Row(3).Dot(strain));

    /// <summary>Isotropic linear elasticity.</summary>
    /// <param name="lame">Lamé's first constant: the bulk modulus less two thirds of the shear modulus.</param>
    /// <param name="shear">The shear modulus.</param>
    public static Stiffness Isotropic(double lame, double shear)
    {
        Stiffness result = default;
        result.AddOuter(lame, Voigt.Identity, Voigt.Identity);
        result[0, 0] = result[1, 1] = result[2, 2] = lame + (2 * shear);
        result[3, 3] = shear;
        return result;
    }

    /// <summary>The derivative of one stress component.</summary>
    public readonly Voigt Row(int row) => new(this[row, 0], this[row, 1], this[row, 2], this[row, 3]);

    /// <summary>The stress that one unit strain component gives.</summary>
    public readonly Voigt Column(int column) => new(this[0, column], this[1, column], this[2, column], this[3, column]);

    /// <summary>Adds factor times left times the transpose of right.</summary>
    public void AddOuter(double factor, Voigt left, Voigt right)
    {
        AddToRow(0, (factor * left.XX) * right);
        AddToRow(1, (factor * left.YY) * right);
        AddToRow(2, (factor * left.ZZ) * right);
        AddToRow(3, (factor * left.XY) * right);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddToRow(int row, Voigt values)
    {
        this[row, 0] += values.XX;
        this[row, 1] += values.YY;
        this[row, 2] += values.ZZ;
        this[row, 3] += values.XY;
    }

    [InlineArray(16)]
    private struct Entries
    {
        private double first;
    }
}
