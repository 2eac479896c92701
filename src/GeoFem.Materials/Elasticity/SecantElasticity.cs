using System.Runtime.CompilerServices;

namespace GeoFem.Materials;

/// <summary>How an isotropic elasticity answers the elastic volume strain of an increment.</summary>
/// <param name="MeanChange">The change of mean stress, positive in tension.</param>
/// <param name="Bulk">Its derivative by the volume strain.</param>
/// <param name="Shear">The secant shear modulus of the increment.</param>
/// <param name="ShearSlope">Its derivative by the volume strain.</param>
internal readonly record struct Secant(double MeanChange, double Bulk, double Shear, double ShearSlope);

/// <summary>Isotropic elasticity whose moduli depend on the old stress and state and on the volume strain. The shared return solves it with the flow.</summary>
internal abstract class SecantElasticity : Elasticity
{
    /// <summary>The stress of a strain for a shear modulus of one and no bulk modulus.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Voigt Distortion(Voigt strain)
    {
        double mean = strain.Trace / 3;
        return new(2 * (strain.XX - mean), 2 * (strain.YY - mean), 2 * (strain.ZZ - mean), strain.XY);
    }

    public abstract Secant Over(ReadOnlySpan<double> constants, Voigt oldStress, ReadOnlySpan<double> oldState, double volume);

    /// <summary>Sets the new state from the old one and the whole strain of the increment, for an elasticity with a memory.</summary>
    public virtual void Advance(ReadOnlySpan<double> constants, ReadOnlySpan<double> oldState, Voigt strain, Span<double> newState)
    {
    }

    public sealed override Stiffness ElasticStiffness(ReadOnlySpan<double> constants, Voigt stress, ReadOnlySpan<double> state)
    {
        Secant moduli = Over(constants, stress, state, 0);
        return Stiffness.Isotropic(moduli.Bulk - (2 * moduli.Shear / 3), moduli.Shear);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override StressStatus Update(ref StressPoint point)
    {
        Secant moduli = Over(point.Constants, point.OldStress, point.OldState, point.StrainIncrement.Trace);
        Voigt distortion = Distortion(point.StrainIncrement);
        Stiffness tangent = Stiffness.Isotropic(moduli.Bulk - (2 * moduli.Shear / 3), moduli.Shear);
        tangent.AddOuter(moduli.ShearSlope, distortion, Voigt.Identity);
        (point.Stress, point.Tangent) = (point.OldStress + (moduli.MeanChange * Voigt.Identity) + (moduli.Shear * distortion), tangent);
        Advance(point.Constants, point.OldState, point.StrainIncrement, point.NewState);
        return StressStatus.Elastic;
    }
}
