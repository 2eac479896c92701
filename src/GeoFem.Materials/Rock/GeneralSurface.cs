using System.Runtime.CompilerServices;
using GeoFem.Compute;
using static GeoFem.Materials.RealMath;

namespace GeoFem.Materials;

/// <summary>The shape of the compression meridian, in the order of its choices.</summary>
internal enum MeridianShape
{
    Power,
    Quadratic,
    Elliptic,
}

/// <summary>The surface q = meridian(p) R(theta) of the SMAP programs, with an elliptical section of constant shape.</summary>
internal sealed class GeneralSurface(LawSettings settings, GeneralSurface.MeridianSurfaces surfaces, SurfaceLayout layout, List<string> state)
    : PlasticLaw<GeneralSurface.MeridianSurfaces>(settings, surfaces, layout, ConstantEnd, [.. state])
{
    // The surfaces after the meridian.
    private const int Rankine = 1, Cylinder = 2;

    // The state variable that a cracking material adds.
    private const int Opening = 1;

    // Towards tension a meridian is followed to its apex or, if that comes first, to this slope; from there it is straight.
    private const double Steepest = 30;

    // The meridian's coefficients; the pressures between which it is curved, and its slope at the lower; one over the strength factor.
    private const int Second = FirstConstant, Third = Second + 1, Fourth = Second + 2, Exponent = Second + 3, Limit = Second + 4;
    private const int Start = Second + 5, End = Second + 6, StartSlope = Second + 7, Reduction = Second + 8;
    private const int Ratio = Second + 9, Dilation = Second + 10, Fading = Second + 11, Tension = Second + 12, ConstantEnd = Second + 13;

    private static readonly Parameter Shape = new("meridian", "-", "(A2 + A3 p)^n + A4; A2 + A3 p + A4 p^2; or an ellipse centred at p = A2, q = A3, of half width A4")
    {
        Choices = ["power", "quadratic", "elliptic"],
    };

    private static readonly Parameter A2 = new("A2", "by meridian", "first coefficient of the meridian");
    private static readonly Parameter A3 = new("A3", "by meridian", "second coefficient of the meridian");
    private static readonly Parameter A4 = new("A4", "by meridian", "third coefficient of the meridian") { Default = 0 };
    private static readonly Parameter N = new("n", "-", "exponent of the power meridian") { Bounds = new(0, 1, IncludesLower: false), Default = 1 };
    private static readonly Parameter QLimit = new("q_limit", "stress", "greatest q in triaxial compression; none unless given") { Bounds = Bounds.Positive, Optional = true };
    private static readonly Parameter DilationShare = new("dilatancy", "-", "share of the associated volume change") { Bounds = new(0, 1), Default = 1 };
    private static readonly Parameter Ductile = new("ductile_pressure", "stress", "mean pressure at which dilatancy has fallen to zero; no fall unless given") { Bounds = Bounds.Positive, Optional = true };

    private readonly int opening = state.Count > Opening ? Opening : -1;

    public static MaterialModel Model { get; } = new(
        "general-surface",
        "A smooth surface with a power, quadratic or elliptic meridian, partial dilatancy and cracking.",
        "Kim, Piepenburg and Merkle (1986)",
        [
            Shape, A2, A3, A4, N, QLimit, WillamWarnke.ExtensionRatio, DilationShare, Ductile, TensionCutOff.Strength, .. CrackingLaw.Parameters,
            .. Elasticity.Parameters, .. Overstress.Parameters,
        ],
        Create);

    public override StrengthRule Strength => StrengthRule.Reducible;

    /// <summary>The elastic ratio, but no less than that of Jaky (1944) for the secant friction angle at the overburden.</summary>
    public override unsafe double DefaultK0(ReadOnlySpan<double> constants, double overburden)
    {
        fixed (double* source = constants)
        {
            double q = Surfaces.Meridian(new Site<Plain<Lanes1>>(null, null, 1, source, 1, 1), overburden).Lanes.Value;
            return Math.Max(base.DefaultK0(constants, overburden), q > 0 ? 1 - (3 * q / ((6 * overburden) + q)) : 1);
        }
    }

    public override Dual Harden(int variable, in Site<Dual> at, in PlasticStep step) => step.Old(variable) + (variable == Opening ? step.Multiplier(Rankine) : step.Shear);

    protected override bool IsSymmetric(ReadOnlySpan<double> constants) => constants[Dilation] == 1 && constants[Fading] == 0;

    protected override void PrepareSurfaces(PointParameters parameters, double strengthFactor, Span<double> constants)
    {
        double a2 = parameters[A2], a3 = parameters[A3], a4 = parameters[A4], n = parameters[N], limit = parameters.Or(QLimit, 0);
        (double start, double end, double slope, double first) = Surfaces.Shape switch
        {
            MeridianShape.Power => PowerRange(a2, a3, a4, n),
            MeridianShape.Quadratic => QuadraticRange(a2, a3, a4),
            _ => EllipticRange(a2, a3, a4, limit),
        };
        double apex = slope > 0 ? (first / slope) - start : double.PositiveInfinity;
        Demand(apex >= -1e-9 * (Math.Abs(start) + (slope > 0 ? Math.Abs(Surfaces.Shape == MeridianShape.Power ? a2 / a3 : a2) : 0)), A2, "The meridian has no strength at zero pressure.", "Give coefficients that make q at least 0 there.");
        CrackingLaw.CheckTension(opening, parameters.Or(TensionCutOff.Strength, 0), apex);
        (constants[Second], constants[Third], constants[Fourth], constants[Exponent], constants[Limit]) = (a2, a3, a4, n, limit);
        (constants[Start], constants[End], constants[StartSlope], constants[Reduction]) = (start, end, slope, 1 / strengthFactor);
        (constants[Ratio], constants[Tension]) = (parameters.Or(WillamWarnke.ExtensionRatio, 1), TensionCutOff.Reduced(parameters, strengthFactor));
        (constants[Dilation], constants[Fading]) = (parameters[DilationShare], 1 / parameters.Or(Ductile, double.PositiveInfinity));
    }

    private static StressLaw Create(LawSettings settings)
    {
        List<string> state = ["plastic_strain"];
        var shape = Enum.Parse<MeridianShape>(settings.ChoiceOf(Shape), ignoreCase: true);
        string when = $"with meridian: {settings.ChoiceOf(Shape)}";
        settings.Refuse(when, shape == MeridianShape.Power ? [] : [N]);
        settings.Require(when, shape == MeridianShape.Elliptic ? [A4, QLimit] : []);
        bool hasCutOff = settings.Has(TensionCutOff.Strength), hasCylinder = settings.Has(QLimit) && shape != MeridianShape.Elliptic;
        var layout = new SurfaceLayout(hasCutOff ? StressForm.Principal : StressForm.Invariants, 1u | (hasCutOff ? 1u << Rankine : 0) | (hasCylinder ? 1u << Cylinder : 0))
        {
            HasShapedPotential = settings.Has(WillamWarnke.ExtensionRatio),
        };
        int opening = CrackingLaw.Choose(settings, state);
        StressLaw law = Elasticity.Combine(settings, new GeneralSurface(settings, new(shape, settings.Has(WillamWarnke.ExtensionRatio)), layout, state));
        return opening < 0 ? law : new CrackingLaw(law, opening);
    }

    // Each gives the pressures between which the formula holds, and its slope and value at the lower.
    private static (double Start, double End, double Slope, double First) PowerRange(double a2, double a3, double a4, double n)
    {
        Demand(a2 >= 0, A2, "A2 is negative, so the power has no value at zero pressure.", "Give an A2 of at least 0.");
        Demand(a3 >= 0, A3, "A3 is negative, so strength would fall with pressure.", "Give an A3 of at least 0.");
        if (a3 == 0 || n == 1)
        {
            double first = Math.Pow(a2, n) + a4;
            Demand(a3 > 0 || first > 0, A2, "The material has no strength.", "Give coefficients that make q above 0.");
            return (0, double.MaxValue, a3, first);
        }

        double root = Math.Max(Math.Pow(Math.Max(-a4, 0), 1 / n), Math.Pow(n * a3 / Steepest, 1 / (1 - n)));
        root = Math.Max(root, 1e-12 * a2);
        return ((root - a2) / a3, double.MaxValue, n * a3 * Math.Pow(root, n - 1), Math.Pow(root, n) + a4);
    }

    private static (double Start, double End, double Slope, double First) QuadraticRange(double a2, double a3, double a4)
    {
        Demand(a2 >= 0, A2, "A2 is negative, so there is no strength at zero pressure.", "Give an A2 of at least 0.");
        Demand(a3 > 0, A3, "The parabola does not rise with pressure.", "Give an A3 above 0.");
        Demand(a4 <= 0, A4, "With A4 above 0 the surface is not convex.", "Give an A4 of at most 0.");
        double slope = Math.Sqrt((a3 * a3) - (4 * a4 * a2));
        return (-2 * a2 / (a3 + slope), a4 < 0 ? -a3 / (2 * a4) : double.MaxValue, slope, 0);
    }

    private static (double Start, double End, double Slope, double First) EllipticRange(double a2, double a3, double a4, double limit)
    {
        Demand(a4 > 0, A4, "The ellipse has no width.", "Give an A4 above 0.");
        Demand(a3 < limit, A3, "The centre of the ellipse is not below its top.", "Give an A3 below q_limit.");
        double height = limit - a3, sin = Math.Max(-a3 / height, height / double.Hypot(height, Steepest * a4)), cos = Math.Sqrt(1 - (sin * sin));
        return (a2 - (a4 * cos), a2, height * cos / (a4 * sin), a3 + (height * sin));
    }

    private static void Demand(bool holds, Parameter parameter, string cause, string remedy)
    {
        if (!holds)
        {
            throw new ParameterException(parameter.Name, cause, remedy);
        }
    }

    internal readonly record struct MeridianSurfaces(MeridianShape Shape, bool HasSection) : ISurfaces
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public T Yield<T>(int surface, in Site<T> at)
            where T : unmanaged, IReal<T> =>
            surface == Rankine ? TensionCutOff.Yield(at, Tension) : Deviator(at) - (at.Constant(Reduction) * (surface == Cylinder ? at.Constant(Limit) : Meridian(at, at.P)));

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public T Potential<T>(int surface, in Site<T> at)
            where T : unmanaged, IReal<T>
        {
            if (surface != 0)
            {
                return Yield(surface, at);
            }

            T share = at.Constant(Dilation) * Max(1 - (Max(at.P, 0) * at.Constant(Fading)), 0);
            return Deviator(at) - (T.Hold(at.Constant(Reduction) * share) * Meridian(at, at.P));
        }

        /// <summary>The unreduced q in triaxial compression.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public T Meridian<T>(in Site<T> at, T pressure)
            where T : unmanaged, IReal<T>
        {
            T a2 = at.Constant(Second), a3 = at.Constant(Third), a4 = at.Constant(Fourth), start = at.Constant(Start);
            T p = T.IfPositive(pressure - start, Min(pressure, at.Constant(End)), start), straight = T.IfPositive(pressure - start, 0, at.Constant(StartSlope) * (pressure - start));
            return straight + Shape switch
            {
                MeridianShape.Power => Pow(a2 + (a3 * p), at.Constant(Exponent)) + a4,
                MeridianShape.Quadratic => a2 + (p * (a3 + (a4 * p))),
                _ => a3 + ((at.Constant(Limit) - a3) * Sqrt(1 - Square((p - a2) / a4))),
            };
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private T Deviator<T>(in Site<T> at)
            where T : unmanaged, IReal<T> => HasSection ? at.Q / WillamWarnke.Radius(at.Lode, at.Constant(Ratio)) : at.Q;
    }
}
