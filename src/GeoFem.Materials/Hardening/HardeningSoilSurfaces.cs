using System.Runtime.CompilerServices;
using static GeoFem.Materials.RealMath;

namespace GeoFem.Materials;

/// <summary>
/// The cone, cap and cut-off of Hardening Soil. With s the least pressure plus the attraction, the cone's yield function
/// gamma = 2 q / (Ei (1 - q / qa)) - 2 q / Eur is solved for q, so that it has no pole and ends on Mohr-Coulomb.
/// </summary>
internal readonly struct HardeningSoilSurfaces(DilationCap dilationCap, bool dilates) : ISurfaces, ICoefficient
{
    /// <summary>The surfaces.</summary>
    public const int Cone = 0, Cap = 1, CutOff = 2;

    /// <summary>The state.</summary>
    public const int ShearStrain = 1, Tip = 2;

    /// <summary>The constants of the cone: qa / s, qf / s, Ei / Eur, and Ei / (2 qa) at the floor.</summary>
    public const int Attraction = PlasticLaw.FirstConstant, Floor = Attraction + 1, Power = Attraction + 2, Asymptote = Attraction + 3, Failure = Attraction + 4;
    public const int StiffnessRatio = Attraction + 5, Rigidity = Attraction + 6, SinCritical = Attraction + 7, Tension = Attraction + 8;

    /// <summary>The constants of the cap: 1 / alpha, delta, and its plastic modulus over its size at the floor.</summary>
    public const int CapShape = Tension + 1, CapCorner = Tension + 2, CapModulus = Tension + 3;

    /// <summary>The q of the small-strain range over qa, at the floor.</summary>
    public const int ElasticRange = CapModulus + 1, DilationCapAt = ElasticRange + 1, HistoryAt = DilationCapAt + DilationCap.ConstantCount;
    public const int ConstantEnd = HistoryAt + Preconsolidation.ConstantCount;

    /// <summary>Without any hardening the cone would be a line. It starts this far along, in units of the strain 2 qa / Ei.</summary>
    public const double Nucleus = 1e-6;

    public DilationCap DilationCap => dilationCap;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Yield<T>(int surface, in Site<T> at)
        where T : unmanaged, IReal<T>
    {
        if (surface != Cone)
        {
            return surface == Cap ? CapSize(at) - at.Constant(Attraction) - at.State(Tip) : TensionCutOff.Yield(at, Tension);
        }

        T s = at.Constant(Attraction) - at.Major;
        return at.Major - at.Minor - (s * T.IfPositive(s, Mobilised(at, s), at.Constant(Failure)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Potential<T>(int surface, in Site<T> at)
        where T : unmanaged, IReal<T>
    {
        if (surface != Cone)
        {
            return surface == Cap ? CapSize(at) : at.Major;
        }

        // The multiplier is the growth of gamma.
        T shear = 0.5 * (at.Major - at.Minor);
        return dilates ? shear + (0.5 * (at.Held(this) * (at.Major + at.Minor))) : shear;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T At<T>(in Site<T> at)
        where T : unmanaged, IReal<T> => SinDilation(at, Mobilised(at, at.Constant(Attraction) - at.Major));

    /// <summary>Rowe's rule, without compaction, for a value of <see cref="Mobilised"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T SinDilation<T>(in Site<T> at, T slope)
        where T : unmanaged, IReal<T> => dilates ? dilationCap.Apply(at, Max(0, Dilatancy.Rowe(slope / (slope + 2), at.Constant(SinCritical)))) : 0;

    /// <summary>q / s on the cone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Mobilised<T>(in Site<T> at, T s)
        where T : unmanaged, IReal<T>
    {
        T r = at.Constant(StiffnessRatio), scale = Exp((at.Constant(Power) - 1) * Log(Max(s / at.Constant(Floor), 1)));
        T g = Min(Nucleus + (at.State(ShearStrain) * at.Constant(Rigidity) * scale), 1e4), b = 1 - r + g;

        // The root of r x² + b x - g = 0 for x = q / qa, continued straight for an iterate with a negative strain.
        T x = T.IfPositive(g, (T.Sqrt((b * b) + (4 * (r * g))) - b) / (2 * r), Max(0, 1 - (1 / r)) + g);
        return Min(at.Constant(Asymptote) * x, at.Constant(Failure));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T CapSize<T>(in Site<T> at)
        where T : unmanaged, IReal<T>
    {
        T q = at.Constant(CapShape) * (at.Middle - at.Minor + (at.Constant(CapCorner) * (at.Major - at.Middle))), p = Max(at.P + at.Constant(Attraction), 0);
        return T.Sqrt((q * q) + (p * p));
    }
}
