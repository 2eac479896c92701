using System.Runtime.CompilerServices;
using static GeoFem.Materials.RealMath;

namespace GeoFem.Materials;

/// <summary>How strength falls from its peak to its residual value.</summary>
internal enum StrengthDrop
{
    None,
    Brittle,
    Gradual,
}

/// <summary>
/// The Mohr-Coulomb surface with its cut-off and its cap. The shear surface is scaled to the excess of axial stress
/// in triaxial compression, which is the overstress of Reed and Lavender (1988).
/// </summary>
internal readonly struct CoulombSurfaces : ISurfaces, ICoefficient
{
    /// <summary>The surfaces.</summary>
    public const int Shear = 0, CutOff = 1, Cap = 2;

    /// <summary>With a brittle drop, the state variable that is 1 once the peak is passed.</summary>
    public const int Broken = 1;

    /// <summary>The reduced peak strength, then the residual one in the same order. With Rowe's rule, TanPsi is that of the critical angle.</summary>
    public const int Cohesion = PlasticLaw.FirstConstant, TanPhi = Cohesion + 1, TanPsi = Cohesion + 2, Tension = Cohesion + 3, ToResidual = 3 + InclinedCutOff.ConstantCount;

    /// <summary>The other constants. Reduction is what scales a table.</summary>
    public const int SinPhi = Tension + ToResidual + 1, SinPsi = SinPhi + 1, Strength = SinPhi + 2, Reduction = SinPhi + 3, HalfDrop = SinPhi + 4, Exponent = SinPhi + 5, SinCap = SinPhi + 6;
    public const int CapAt = SinCap + 1, DilationCapAt = CapAt + CompressionCap.ConstantCount, ConstantEnd = DilationCapAt + DilationCap.ConstantCount;

    public CoulombShape Section { get; init; }

    public bool HasRoundPotential { get; init; }

    public FlowRule Flow { get; init; }

    public StrengthDrop Drop { get; init; }

    public HardeningCurve CohesionCurve { get; init; }

    /// <summary>In radians.</summary>
    public HardeningCurve FrictionCurve { get; init; }

    /// <summary>In radians.</summary>
    public HardeningCurve DilationCurve { get; init; }

    public CompressionCap CapSize { get; init; }

    public DilationCap DilationCap { get; init; }

    public bool HasTable => CohesionCurve.IsGiven || FrictionCurve.IsGiven || DilationCurve.IsGiven;

    /// <summary>Whether the strength is a function of the plastic strain.</summary>
    public bool Hardens => HasTable || Drop == StrengthDrop.Gradual;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Yield<T>(int surface, in Site<T> at)
        where T : unmanaged, IReal<T>
    {
        if (surface != Shear)
        {
            return Limit(surface, at);
        }

        T sin = at.Constant(SinPhi), strength = at.Constant(Strength);
        if (HasTable || Drop != StrengthDrop.None)
        {
            T tan = Tangent(at, FrictionCurve, TanPhi), cos = 1 / T.Sqrt(1 + (tan * tan));
            sin = tan * cos;
            strength = 2 * (cos * (CohesionCurve.IsGiven ? at.Constant(Reduction) * CohesionCurve.Of(at.State(0)) : Current(at, Cohesion)));
        }

        return (Pyramid(at, sin) - strength) / (1 - sin);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Potential<T>(int surface, in Site<T> at)
        where T : unmanaged, IReal<T>
    {
        if (surface != Shear)
        {
            return Limit(surface, at);
        }

        T sin = at.Held(this);
        return HasRoundPotential ? (1 / Math.Sqrt(3)) * (at.Q - (6 * (sin * at.P / (3 - sin)))) : Pyramid(at, sin) / (1 - sin);
    }

    /// <summary>The sine of the dilation angle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T At<T>(in Site<T> at)
        where T : unmanaged, IReal<T> => DilationCap.Apply(at, HasTable || Drop != StrengthDrop.None ? Dilation(at) : at.Constant(SinPsi));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T Sine<T>(T tan)
        where T : unmanaged, IReal<T> => tan / T.Sqrt(1 + (tan * tan));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T Pyramid<T>(in Site<T> at, T sin)
        where T : unmanaged, IReal<T> => Section == CoulombShape.Hexagon
        ? at.Major - at.Minor + (sin * (at.Major + at.Minor))
        : ((1 - ((1.0 / 3) * sin)) * CoulombSection.Deviator(Section, at, sin, at.Constant(Exponent))) - (2 * (sin * at.P));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T Limit<T>(int surface, in Site<T> at)
        where T : unmanaged, IReal<T> => surface == CutOff
        ? InclinedCutOff.Yield(at, Tension, Current(at, Tension))
        : at.Major - at.Minor - (at.Constant(SinCap) * (at.Major + at.Minor + (2 * CapSize.Pressure(at))));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T Dilation<T>(in Site<T> at)
        where T : unmanaged, IReal<T>
    {
        T sinPhi = Sine(Tangent(at, FrictionCurve, TanPhi));
        if (Flow is FlowRule.Associated or FlowRule.Davis)
        {
            return sinPhi;
        }

        T sinGiven = Sine(Tangent(at, DilationCurve, TanPsi));
        return Flow == FlowRule.Rowe ? Max(Dilatancy.Rowe(sinPhi, sinGiven), 0) : Min(sinGiven, sinPhi);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T Tangent<T>(in Site<T> at, in HardeningCurve curve, int constant)
        where T : unmanaged, IReal<T> => curve.IsGiven ? at.Constant(Reduction) * Tan(curve.Of(at.State(0))) : Current(at, constant);

    // A constant on its way from peak to residual: at once, or along the hyperbola of Thomas (1984).
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T Current<T>(in Site<T> at, int constant)
        where T : unmanaged, IReal<T>
    {
        T peak = at.Constant(constant), residual = at.Constant(constant + ToResidual);
        return Drop == StrengthDrop.Gradual
            ? residual + ((peak - residual) * at.Constant(HalfDrop) / (at.Constant(HalfDrop) + Max(at.State(0), 0)))
            : Drop == StrengthDrop.Brittle ? T.IfPositive(at.State(Broken), residual, peak) : peak;
    }
}

/// <summary>Mohr-Coulomb with any of its options, on the shared return.</summary>
internal sealed class CoulombLaw(LawSettings settings, CoulombSurfaces surfaces, SurfaceLayout layout, List<string> state, PlainCoulomb.Filler fill)
    : PlasticLaw<CoulombSurfaces>(settings, surfaces, layout, CoulombSurfaces.ConstantEnd, [.. state])
{
    public override StrengthRule Strength => StrengthRule.Reducible;

    /// <summary>Jaky (1944), with the first friction angle.</summary>
    public override double DefaultK0(ReadOnlySpan<double> constants, double overburden) => 1 - constants[CoulombSurfaces.SinPhi];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Dual Harden(int variable, in Site<Dual> at, in PlasticStep step) =>
        variable == 0 ? step.Old(0) + step.Shear
        : Surfaces.CapSize.Owns(variable) ? Surfaces.CapSize.Harden(step, CoulombSurfaces.Cap)
        : Surfaces.DilationCap.Owns(variable) ? Surfaces.DilationCap.Harden(step)
        : Flows(step, CoulombSurfaces.Shear) || Flows(step, CoulombSurfaces.CutOff) ? 1 : step.Old(CoulombSurfaces.Broken);

    protected override void PrepareSurfaces(PointParameters parameters, double strengthFactor, Span<double> constants) => fill(parameters, strengthFactor, constants);

    protected override bool IsSymmetric(ReadOnlySpan<double> constants) =>
        !Surfaces.Hardens && !Surfaces.HasRoundPotential && !Surfaces.DilationCap.IsPresent && constants[CoulombSurfaces.SinPhi] == constants[CoulombSurfaces.SinPsi]
        && constants[CoulombSurfaces.TanPhi + CoulombSurfaces.ToResidual] == constants[CoulombSurfaces.TanPsi + CoulombSurfaces.ToResidual];

    private bool Flows(in PlasticStep step, int surface) => (Layout.Surfaces & (1u << surface)) != 0 && step.Multiplier(surface).Value > 0;
}
