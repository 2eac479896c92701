using System.Runtime.CompilerServices;

namespace GeoFem.Materials;

/// <summary>The cone q = M p + shape c with its cut-offs and its cap. A cylinder is the cone with M = 0.</summary>
internal readonly struct ConeSurfaces : ISurfaces, ICoefficient
{
    /// <summary>The surfaces.</summary>
    public const int Cone = 0, Rankine = 1, MeanCutOff = 2, ConeCutOff = 3, Cap = 4;

    /// <summary>The constants of the plain cone.</summary>
    public const int Slope = PlasticLaw.FirstConstant, Dilation = Slope + 1, Shape = Slope + 2, Cohesion = Slope + 3, SinFriction = Slope + 4, PlainEnd = Slope + 5;

    /// <summary>The constants of the options. Reduction is one over the strength factor.</summary>
    public const int Reduction = PlainEnd, Modulus = PlainEnd + 1, SinThird = PlainEnd + 2, Tension = PlainEnd + 3, MeanTension = PlainEnd + 4;
    public const int ConeTension = PlainEnd + 5, TensionSlope = PlainEnd + 6, CapSlope = PlainEnd + 7, CapAt = PlainEnd + 8;
    public const int DilationCapAt = CapAt + CompressionCap.ConstantCount, KinematicAt = DilationCapAt + DilationCap.ConstantCount;
    public const int ConstantEnd = KinematicAt + KinematicHardening.ConstantCount;

    public ConeFit Fit { get; init; }

    public FlowRule Flow { get; init; }

    public HardeningCurve CohesionCurve { get; init; }

    /// <summary>In radians.</summary>
    public HardeningCurve FrictionCurve { get; init; }

    public bool HardensLinearly { get; init; }

    public CompressionCap CapSize { get; init; }

    public DilationCap DilationCap { get; init; }

    public KinematicHardening Kinematic { get; init; }

    public bool Hardens => HardensLinearly || CohesionCurve.IsGiven || FrictionCurve.IsGiven;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Yield<T>(int surface, in Site<T> at)
        where T : unmanaged, IReal<T>
    {
        if (surface != Cone)
        {
            return Limit(surface, at);
        }

        T cohesion = CohesionCurve.IsGiven ? at.Constant(Reduction) * CohesionCurve.Of(at.State(0)) : at.Constant(Cohesion) + (at.Constant(Modulus) * at.State(0));
        if (FrictionCurve.IsGiven)
        {
            FittedCone<T> cone = Mobilised(at);
            return at.Q - (cone.Slope * at.P) - (cone.Shape * cohesion);
        }

        return at.Q - (at.Constant(Slope) * at.P) - (at.Constant(Shape) * cohesion);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Potential<T>(int surface, in Site<T> at)
        where T : unmanaged, IReal<T> =>
        surface != Cone ? Limit(surface, at) : at.Q - (at.Held(this) * at.P);

    /// <summary>The slope of the cone's potential.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T At<T>(in Site<T> at)
        where T : unmanaged, IReal<T> => DilationCap.Apply(at, FrictionCurve.IsGiven ? Mobilised(at).Dilation : at.Constant(Dilation));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T Limit<T>(int surface, in Site<T> at)
        where T : unmanaged, IReal<T> => surface switch
        {
            Rankine => TensionCutOff.Yield(at, Tension),
            MeanCutOff => -at.P - at.Constant(MeanTension),
            ConeCutOff => at.Q - (at.Constant(TensionSlope) * (at.P + at.Constant(ConeTension))),
            _ => at.Q - (at.Constant(CapSlope) * (CapSize.Pressure(at) - at.P)),
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private FittedCone<T> Mobilised<T>(in Site<T> at)
        where T : unmanaged, IReal<T> => FittedCone<T>.Of(Fit, Flow, at.Constant(Reduction) * RealMath.Tan(FrictionCurve.Of(at.State(0))), at.Constant(SinThird));
}

/// <summary>Drucker-Prager and von Mises with any of their options, on the shared return.</summary>
internal abstract class ConeLaw(LawSettings settings, ConeSurfaces cone, uint surfaces, List<string> state)
    : PlasticLaw<ConeSurfaces>(settings, cone, LayoutOf(cone, surfaces), ConeSurfaces.ConstantEnd, [.. state])
{
    public static Parameter HardeningModulus { get; } =
        new("hardening_modulus", "stress", "linear growth of the cohesion or yield stress with plastic_strain") { Bounds = Bounds.NotNegative, Default = 0 };

    public sealed override StrengthRule Strength => StrengthRule.Reducible;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override Dual Harden(int variable, in Site<Dual> at, in PlasticStep step) =>
        variable == 0 ? step.Old(0) + step.Shear
        : Surfaces.Kinematic.Owns(variable) ? Surfaces.Kinematic.Harden(variable, at, step)
        : Surfaces.CapSize.Owns(variable) ? Surfaces.CapSize.Harden(step, ConeSurfaces.Cap)
        : Surfaces.DilationCap.Harden(step);

    // Hardening with plastic shear is associated only where that is the multiplier: on a cylinder alone.
    protected sealed override bool IsSymmetric(ReadOnlySpan<double> constants) =>
        constants[ConeSurfaces.Slope] == constants[ConeSurfaces.Dilation] && !Surfaces.DilationCap.IsPresent && Surfaces.Kinematic.IsLinear(constants)
        && (!Surfaces.Hardens || (constants[ConeSurfaces.Slope] == 0 && Layout.Surfaces == 1 && !Surfaces.FrictionCurve.IsGiven && !Surfaces.CohesionCurve.Softens));

    protected sealed override void PrepareSurfaces(PointParameters parameters, double strengthFactor, Span<double> constants)
    {
        constants[FirstConstant..ConeSurfaces.ConstantEnd].Clear();
        (constants[ConeSurfaces.Reduction], constants[ConeSurfaces.Modulus]) = (1 / strengthFactor, parameters[HardeningModulus] / strengthFactor);
        Surfaces.CapSize.Prepare(parameters, constants);
        Surfaces.DilationCap.Prepare(parameters, constants);
        Surfaces.Kinematic.Prepare(parameters, strengthFactor, constants);
        PrepareStrength(parameters, strengthFactor, constants);
    }

    protected abstract void PrepareStrength(PointParameters parameters, double strengthFactor, Span<double> constants);

    private static SurfaceLayout LayoutOf(ConeSurfaces cone, uint surfaces) => new(
        cone.Kinematic.IsPresent ? StressForm.ComponentsWithApex : (surfaces & (1 << ConeSurfaces.Rankine)) != 0 ? StressForm.Principal : StressForm.Invariants,
        surfaces,
        (cone.Hardens ? 1u : 0) | cone.CapSize.Implicit | cone.Kinematic.Implicit,
        cone.Kinematic.BackStress);
}
