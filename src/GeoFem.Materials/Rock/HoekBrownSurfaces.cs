using System.Runtime.CompilerServices;
using static GeoFem.Materials.RealMath;

namespace GeoFem.Materials;

/// <summary>The deviatoric section of the Hoek-Brown surface, in the order of its choices.</summary>
internal enum RockSection
{
    Hexagon,
    Elliptical,
    Circular,
}

/// <summary>The flow rule of the Hoek-Brown surface, in the order of its choices.</summary>
internal enum RockFlow
{
    Given,
    Graded,
    Associated,
    Round,
}

/// <summary>The Hoek-Brown surface with every option, for the shared return.</summary>
internal readonly unsafe struct HoekBrownSurfaces : ISurfaces
{
    /// <summary>The constants. Psi is in radians; Dilation and Fit are B and n of Wan's potential.</summary>
    public const int PeakAt = StrengthLimits.ConstantEnd, ResidualAt = PeakAt + Envelope.ConstantCount, ResidualTension = ResidualAt + Envelope.ConstantCount;
    public const int Psi = ResidualTension + 1, Fading = Psi + 1, Dilation = Psi + 2, Fit = Psi + 3, ExtensionRatio = Psi + 4, ConstantEnd = Psi + 5;

    /// <summary>The state variable of a brittle rock that is 1 once it has failed.</summary>
    public const int Broken = 1;

    public StrengthLimits Limits { get; init; }

    public RockSection Section { get; init; }

    public RockFlow Flow { get; init; }

    public bool IsBrittle { get; init; }

    public bool HasExtensionRatio { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public T Yield<T>(int surface, in Site<T> at)
        where T : unmanaged, IReal<T>
    {
        if (surface != 0)
        {
            return surface == StrengthLimits.Rankine ? at.Major - Current(at, StrengthLimits.Tension, ResidualTension) : Limits.Yield(surface, at);
        }

        T* envelope = stackalloc T[Envelope.ConstantCount];
        for (int i = 0; i < Envelope.ConstantCount; i++)
        {
            envelope[i] = Current(at, PeakAt + i, ResidualAt + i);
        }

        if (Section == RockSection.Hexagon)
        {
            return at.Major - at.Minor - (2 * Envelope.Read<HoekBrownEnvelope, T>(envelope, -0.5 * (at.Major + at.Minor), Envelope.Centre));
        }

        T compression = Envelope.Read<HoekBrownEnvelope, T>(envelope, at.P, Envelope.Compression);
        if (Section == RockSection.Circular)
        {
            return at.Q - (2 * compression);
        }

        // At the apex the ratio tends to a half, where the ellipse would have a corner.
        T ratio = HasExtensionRatio ? at.Constant(ExtensionRatio) : Envelope.Read<HoekBrownEnvelope, T>(envelope, at.P, Envelope.Extension) / compression;
        ratio = T.IfPositive(ratio - WillamWarnke.LeastRatio, ratio, WillamWarnke.LeastRatio);
        return (at.Q / WillamWarnke.Radius(at.Lode, ratio)) - (2 * compression);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Potential<T>(int surface, in Site<T> at)
        where T : unmanaged, IReal<T>
    {
        if (surface != 0 || Flow == RockFlow.Associated)
        {
            return Yield(surface, at);
        }

        if (Flow == RockFlow.Round)
        {
            // The gradient of q² + n B q - 3 B p, divided by its part along q.
            T q = at.Q, b = at.Constant(Dilation);
            return q - (T.Hold(Limits.DilationCap.Apply(at, T.IfPositive(b, 3 * b / ((2 * Max(q, 0)) + (at.Constant(Fit) * b)), 0))) * at.P);
        }

        T psi = at.Constant(Psi), major = T.Hold(at.Major);
        psi = Flow == RockFlow.Graded ? Graded(psi, Math.PI / 2, major, Current(at, PeakAt, ResidualAt)) : psi;
        return Limits.Potential(at, Sin(T.IfPositive(-major, psi * Max(1 + (major * at.Constant(Fading)), 0), psi)));
    }

    /// <summary>An angle that rises linearly from no confinement to the tensile strength.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Graded<T>(T unconfined, T torn, T major, T tensileStrength)
        where T : unmanaged, IReal<T> =>
        T.IfPositive(Min(major, tensileStrength), unconfined + ((torn - unconfined) * Min(major / tensileStrength, 1)), unconfined);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Current<T>(in Site<T> at, int peak, int residual)
        where T : unmanaged, IReal<T> => IsBrittle ? T.IfPositive(at.State(Broken), at.Constant(residual), at.Constant(peak)) : at.Constant(peak);
}
