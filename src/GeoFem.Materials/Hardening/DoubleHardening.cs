using System.Runtime.CompilerServices;
using static System.FormattableString;
using static GeoFem.Materials.RealMath;

namespace GeoFem.Materials;

/// <summary>The sand model of de Borst and Groen: a Lode-dependent cone with friction hardening and Rowe's dilatancy, and an elliptical cap.</summary>
internal sealed class DoubleHardening : PlasticLaw<DoubleHardening.ConeAndCap>
{
    private const int Cone = 0, Cap = 1, FrictionStrain = 1, Tip = 2;
    private const int SinPhi = FirstConstant, SinCritical = SinPhi + 1, Reduction = SinPhi + 2, Section = SinPhi + 3, CapShape = SinPhi + 4, PlasticSlope = SinPhi + 5, Floor = SinPhi + 6;
    private const int HistoryAt = Floor + 1, ConstantEnd = HistoryAt + Preconsolidation.ConstantCount;

    private static readonly Parameter Lambda = new("lambda_star", "-", "slope of first isotropic loading, in volume strain against ln p") { Bounds = Bounds.Positive };
    private static readonly Parameter Kappa = new("kappa_star", "-", "slope of unloading, below lambda_star") { Bounds = Bounds.Positive };
    private static readonly Parameter Nu = new("nu", "-", "Poisson's ratio") { Bounds = new(-1, 0.5, false, false) };
    private static readonly Parameter Friction = new("phi", "degrees", "friction angle in triaxial compression") { Bounds = new(0, 90, false, false), Optional = true };
    private static readonly Parameter FrictionTable = HardeningCurve.TableFor(Friction);
    private static readonly Parameter Beta = new("beta", "-", "shape of the cap p^2 + beta q^2 = pc^2") { Bounds = Bounds.Positive, Default = 2.0 / 9 };

    private static readonly Parameter Alpha = new("alpha", "-", "shape of the cone's section, 0 for a circle; through the Mohr-Coulomb corners of the first phi unless given")
    {
        Bounds = new(0, LodeSection.ConvexLimit),
        Optional = true,
    };

    private static readonly Preconsolidation History = new(HistoryAt, isVertical: false);

    private readonly HardeningCurve curve;
    private readonly double kilopascal;

    private DoubleHardening(LawSettings settings, HardeningCurve curve)
        : base(
            settings,
            new(curve, settings.Has(Dilatancy.CriticalAngle)),
            new(StressForm.Invariants, (1u << Cone) | (1u << Cap), (curve.IsGiven ? 1u << FrictionStrain : 0) | (1u << Tip)),
            ConstantEnd,
            "plastic_strain",
            "hardening_strain",
            "pc")
    {
        (this.curve, kilopascal) = (curve, settings.Kilopascal);
        settings.Require("unless phi_table is given", curve.IsGiven ? [] : [Friction]);
        Preconsolidation.AtMostOne(settings, Preconsolidation.Pressure, Preconsolidation.SurfaceRatio);
    }

    public static MaterialModel Model { get; } = new(
        "double-hardening",
        "Sand with friction hardening, Rowe's dilatancy, a compression cap and a stiffness in proportion to pressure.",
        "de Borst and Groen (2000)",
        [Lambda, Kappa, Nu, Friction, FrictionTable, Dilatancy.CriticalAngle, Alpha, Beta, Preconsolidation.Pressure, Preconsolidation.SurfaceRatio, PressureElasticity.LeastPressure],
        settings => new DoubleHardening(settings, HardeningCurve.Read(settings, FrictionTable, Friction, Math.PI / 180))
            .On(new PressureElasticity(at => new(1 / at[Kappa], 1, 1, at.Or(PressureElasticity.LeastPressure, settings.Kilopascal), PressureModuli.RatioFor(at[Nu])))));

    public override StrengthRule Strength => StrengthRule.Reducible;

    public override double DefaultK0(ReadOnlySpan<double> constants, double overburden) => History.DefaultK0(constants, overburden);

    public override void Initialise(ReadOnlySpan<double> constants, Voigt stress, Span<double> state)
    {
        Voigt past = History.PastStress(constants, stress);
        double size = double.Hypot(Math.Max(0, -past.Trace / 3), Math.Sqrt(constants[CapShape]) * VonMises.EquivalentStress(past));
        state[Tip] = Math.Max(size, Math.Max(constants[Floor], History.GivenPressure(constants)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Dual Harden(int variable, in Site<Dual> at, in PlasticStep step) => variable switch
    {
        FrictionStrain => step.Old(FrictionStrain) + step.Multiplier(Cone),
        Tip => step.Old(Tip) * Exp(-1 / at.Constant(PlasticSlope).Value * step.VolumeOf(Cap)),
        _ => step.Old(0) + step.Shear,
    };

    protected override void PrepareSurfaces(PointParameters parameters, double strengthFactor, Span<double> constants)
    {
        double lambda = parameters[Lambda], kappa = parameters[Kappa], phi = curve.IsGiven ? curve.First : double.DegreesToRadians(parameters[Friction]);
        if (kappa >= lambda)
        {
            throw new ParameterException(Kappa.Name, Invariant($"kappa_star = {kappa:G6} is not below lambda_star = {lambda:G6}."), "Unloading must be stiffer than first loading.");
        }

        if (parameters.Or(Alpha, LodeSection.ShapeFor(Math.Sin(phi))) > LodeSection.ConvexLimit)
        {
            throw new ParameterException(Alpha.Name, "Above a friction angle of 46.5 no convex section passes through the Mohr-Coulomb corners.", "Give an alpha of at most 0.7925.");
        }

        double critical = double.DegreesToRadians(parameters.Or(Dilatancy.CriticalAngle, 0)), reduction = 1 / strengthFactor;
        if (critical > (curve.IsGiven ? curve.At(double.MaxValue).Value : phi))
        {
            throw new ParameterException(Dilatancy.CriticalAngle.Name, "phi_cv is above the final friction angle, so the sand would compact without end.", "Give a phi_cv of at most that angle.");
        }

        (constants[SinPhi], constants[SinCritical], constants[Reduction]) = (Math.Sin(Math.Atan(reduction * Math.Tan(phi))), Math.Sin(Math.Atan(reduction * Math.Tan(critical))), reduction);
        constants[Section] = parameters.Or(Alpha, Math.Min(LodeSection.ShapeFor(constants[SinPhi]), LodeSection.ConvexLimit));
        (constants[CapShape], constants[PlasticSlope], constants[Floor]) = (parameters[Beta], lambda - kappa, parameters.Or(PressureElasticity.LeastPressure, kilopascal));
        History.Prepare(constants, parameters.Or(Preconsolidation.Pressure, 0), parameters[Preconsolidation.SurfaceRatio], 0, 1 - Math.Sin(phi), Math.Sin(phi));
    }

    internal readonly struct ConeAndCap(HardeningCurve curve, bool dilates) : ISurfaces
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public T Yield<T>(int surface, in Site<T> at)
            where T : unmanaged, IReal<T> =>
            surface == Cap ? CapSize(at) - at.State(Tip) : (at.Q / LodeSection.Smooth(at.Sin3Lode, at.Constant(Section))) - (SlopeOf(Mobilised(at)) * at.P);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public T Potential<T>(int surface, in Site<T> at)
            where T : unmanaged, IReal<T> =>
            surface == Cap ? CapSize(at) : dilates ? at.Q - (SlopeOf(Dilatancy.Rowe(Mobilised(at), at.Constant(SinCritical))) * at.P) : at.Q;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static T SlopeOf<T>(T sine)
            where T : unmanaged, IReal<T> => 6 * sine / (3 - sine);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static T CapSize<T>(in Site<T> at)
            where T : unmanaged, IReal<T> => T.Sqrt(Square(Max(at.P, 0)) + (3 * (at.Constant(CapShape) * at.J2)));

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private T Mobilised<T>(in Site<T> at)
            where T : unmanaged, IReal<T>
        {
            if (!curve.IsGiven)
            {
                return at.Constant(SinPhi);
            }

            T tan = at.Constant(Reduction) * Tan(curve.Of(at.State(FrictionStrain)));
            return tan / T.Sqrt(1 + (tan * tan));
        }
    }
}
