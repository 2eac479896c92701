using System.Runtime.CompilerServices;

namespace GeoFem.Materials;

/// <summary>The plastic flow of an increment, with its derivatives, for a hardening law to read.</summary>
internal readonly unsafe struct PlasticStep(double* oldState, Dual* strain, Dual* multipliers, Dual* volumes)
{
    /// <summary>The plastic volume strain, positive in dilation.</summary>
    public Dual Volume { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => strain[0] + strain[1] + strain[2]; }

    /// <summary>The equivalent deviatoric plastic strain sqrt(2/3 e:e), which is conjugate to q.</summary>
    public Dual Shear
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get
        {
            Dual a = strain[0] - strain[1], b = strain[0] - strain[2] + (strain[1] - strain[2]);
            return Dual.Sqrt((1.0 / 3) * ((a * a) + ((1.0 / 3) * (b * b)) + (strain[3] * strain[3])));
        }
    }

    /// <summary>A state variable at the start of the increment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Old(int variable) => oldState[variable];

    /// <summary>Plastic strain xx, yy, zz or engineering xy; in the isotropic forms, along the major, middle or minor stress.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Dual Strain(int component) => strain[component];

    /// <summary>A tensor component of the deviator of the plastic strain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Dual Deviator(int component) => component == 3 ? 0.5 * strain[3] : strain[component] - ((1.0 / 3) * Volume);

    /// <summary>
    /// The multiplier of one surface; on an edge, the sum over the faces that meet there. At an apex that a
    /// potential without dilation cannot reach, it is the plastic volume strain.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Dual Multiplier(int surface) => multipliers[surface];

    /// <summary>The part of <see cref="Volume"/> that one surface makes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Dual VolumeOf(int surface) => volumes[surface];
}
