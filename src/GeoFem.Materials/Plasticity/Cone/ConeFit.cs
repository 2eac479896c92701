using System.Runtime.CompilerServices;

namespace GeoFem.Materials;

/// <summary>Where a circular cone meets the Mohr-Coulomb pyramid.</summary>
internal enum ConeFit
{
    /// <summary>At collapse in plane strain, for the dilation angle in use.</summary>
    PlaneStrain,
    Compression,
    Extension,
    Inscribed,
}

/// <summary>The cone q = M p + shape c of a friction angle, and the slope N of its potential.</summary>
internal readonly record struct FittedCone<T>(T Slope, T Shape, T Dilation)
    where T : unmanaged, IReal<T>
{
    /// <summary>The third angle is the dilation angle or, for Rowe's rule, the critical one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static FittedCone<T> Of(ConeFit fit, FlowRule flow, T tanPhi, T sinThird)
    {
        T cosPhi = 1 / T.Sqrt(1 + (tanPhi * tanPhi)), sinPhi = tanPhi * cosPhi;
        T sinPsi = flow == FlowRule.Associated ? sinPhi : flow == FlowRule.Rowe ? RealMath.Max(Dilatancy.Rowe(sinPhi, sinThird), 0) : RealMath.Min(sinThird, sinPhi);
        T factor = Factor(fit, sinPhi, sinPsi);
        return new(factor * sinPhi, factor * cosPhi, (flow == FlowRule.Associated ? factor : Factor(fit, sinPsi, sinPsi)) * sinPsi);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T Factor(ConeFit fit, T sinPhi, T sinPsi)
    {
        if (fit is ConeFit.Compression or ConeFit.Extension)
        {
            return 6 / (3 + ((fit == ConeFit.Extension ? 1 : -1) * sinPhi));
        }

        // With no plastic strain out of the plane, the flow rule fixes the Lode angle at collapse.
        T sine = fit == ConeFit.Inscribed ? sinPhi : sinPsi;
        return 3 * T.Sqrt(3 + (sine * sine)) / (3 + (sinPhi * sine));
    }
}
