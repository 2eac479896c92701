using System.Runtime.CompilerServices;
using GeoFem.Compute;
using static System.FormattableString;
using static GeoFem.Materials.RealMath;

namespace GeoFem.Materials;

/// <summary>The GSK envelope, which bends exponentially from one Mohr-Coulomb line to another.</summary>
internal sealed unsafe class Gsk(LawSettings settings, Gsk.GskSurfaces surfaces, List<string> state)
    : PlasticLaw<Gsk.GskSurfaces>(settings, surfaces, surfaces.Limits.Layout, ConstantEnd, [.. state])
{
    // The envelope's constants after the tensile strength: the slopes a1 and a2, k - a2 sigma_t, and the rate of decay.
    private const int FirstSlope = 1, LastSlope = 2, Rise = 3, Decay = 4;

    // Dilation is psi or beta. Angles are in radians.
    private const int EnvelopeAt = StrengthLimits.ConstantEnd, FirstAngle = EnvelopeAt + Envelope.ConstantCount, LastAngle = FirstAngle + 1, Dilation = FirstAngle + 2, ConstantEnd = FirstAngle + 3;

    private static readonly Bounds Angles = new(0, 90, IncludesUpper: false);
    private static readonly Parameter Phi1 = new("phi1", "degrees", "friction angle at low stress") { Bounds = Angles with { IncludesLower = false } };
    private static readonly Parameter Phi2 = new("phi2", "degrees", "friction angle at high stress, at most phi1") { Bounds = Angles };
    private static readonly Parameter Cohesion = new("c", "stress", "apparent cohesion at high stress") { Bounds = Bounds.Positive };
    private static readonly Parameter TensileStrength = new("sigma_t", "stress", "uniaxial tensile strength") { Bounds = Bounds.NotNegative, Default = 0 };
    private static readonly Parameter Flow = new("flow", "-", "dilation psi as given, beta times the friction above phi2, or normal to the surface") { Choices = ["given", "beta", "associated"] };
    private static readonly Parameter Psi = new("psi", "degrees", "dilation angle, at most phi1") { Bounds = Angles, Default = 0 };
    private static readonly Parameter Beta = new("beta", "-", "dilation angle for each degree of friction above phi2") { Bounds = Bounds.NotNegative, Optional = true };

    public static MaterialModel Model { get; } = new(
        "gsk",
        "Sand or rock whose friction angle falls from phi1 to phi2 as confinement grows.",
        "Krabbenhoft and others (2012)",
        [Phi1, Phi2, Cohesion, TensileStrength, Flow, Psi, Beta, .. StrengthLimits.CapParameters, .. Elasticity.Parameters, .. Overstress.Parameters],
        Create);

    public override StrengthRule Strength => StrengthRule.Reducible;

    /// <summary>Jaky (1944), for the friction angle at the overburden.</summary>
    public override double DefaultK0(ReadOnlySpan<double> constants, double overburden) => 1 - Envelope.Find<GskEnvelope>(constants[EnvelopeAt..], overburden).Sine.Value;

    public override Dual Harden(int variable, in Site<Dual> at, in PlasticStep step) => Surfaces.Limits.Harden(variable, step);

    protected override bool IsSymmetric(ReadOnlySpan<double> constants) => Surfaces.IsAssociated;

    protected override void PrepareSurfaces(PointParameters parameters, double strengthFactor, Span<double> constants)
    {
        double c = parameters[Cohesion], phi1 = parameters[Phi1], tension = parameters[TensileStrength];
        foreach (Parameter angle in (ReadOnlySpan<Parameter>)[Phi2, Psi])
        {
            if (parameters[angle] > phi1)
            {
                throw new ParameterException(angle.Name, Invariant($"{angle.Name} = {parameters[angle]:G6} is above phi1 = {phi1:G6}."), $"Give a {angle.Name} from 0 to phi1.");
            }
        }

        double limit = ConvexLimit(c, double.DegreesToRadians(parameters[Phi2]));
        if (tension >= limit)
        {
            throw new ParameterException(TensileStrength.Name, Invariant($"With sigma_t = {tension:G6} the envelope is not convex."), Invariant($"Give a sigma_t below {limit:G6}."));
        }

        double first = Reduced(phi1), last = Reduced(parameters[Phi2]), a1 = SlopeOf(first), a2 = SlopeOf(last);

        // A factor below 1 raises the strength, and could raise the tension past the limit.
        double reducedLimit = ConvexLimit(c / strengthFactor, last), reduced = tension * Math.Min(1 / strengthFactor, reducedLimit / limit), rise = a2 * (reducedLimit - reduced);
        Surfaces.Limits.Prepare(parameters, constants);
        constants[StrengthLimits.Tension] = constants[EnvelopeAt] = reduced;
        (constants[EnvelopeAt + FirstSlope], constants[EnvelopeAt + LastSlope], constants[EnvelopeAt + Rise], constants[EnvelopeAt + Decay]) = (a1, a2, rise, (a1 - a2) / rise);
        (constants[FirstAngle], constants[LastAngle], constants[Dilation]) = (first, last, parameters.Or(Beta, Reduced(parameters[Psi])));

        double Reduced(double degrees) => Math.Atan(double.TanPi(degrees / 180) / strengthFactor);
    }

    private static double SlopeOf(double phi) => (1 + Math.Sin(phi)) / (1 - Math.Sin(phi));

    private static double ConvexLimit(double c, double phi2) => 2 * c * Math.Cos(phi2) / (1 + Math.Sin(phi2));

    private static StressLaw Create(LawSettings settings)
    {
        List<string> state = ["plastic_strain"];
        string flow = settings.ChoiceOf(Flow), when = $"with flow: {flow}";
        GskSurfaces surfaces = new(new(settings, state, settings.Has(TensileStrength)), flow == "associated", flow == "beta");
        settings.Require(when, flow == "beta" ? [Beta] : []);
        settings.Refuse(when, flow switch { "given" => [Beta], "beta" => [Psi], _ => [Beta, Psi, .. DilationCap.Parameters] });
        return Elasticity.Combine(settings, new Gsk(settings, surfaces, state));
    }

    internal readonly record struct GskSurfaces(StrengthLimits Limits, bool IsAssociated, bool FollowsFriction) : ISurfaces
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public T Yield<T>(int surface, in Site<T> at)
            where T : unmanaged, IReal<T> => surface == 0 ? at.Major - at.Minor - (2 * Read(at, wantsSine: false)) : Limits.Yield(surface, at);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public T Potential<T>(int surface, in Site<T> at)
            where T : unmanaged, IReal<T>
        {
            if (surface != 0 || IsAssociated)
            {
                return Yield(surface, at);
            }

            if (!FollowsFriction)
            {
                return Limits.Potential(at, Sin(HoekBrownSurfaces.Graded(at.Constant(Dilation), at.Constant(FirstAngle), at.Major, at.Constant(EnvelopeAt))));
            }

            T phi = Asin(Read(at, wantsSine: true));
            return Limits.Potential(at, Sin(Min(at.Constant(Dilation) * (phi - at.Constant(LastAngle)), phi)));
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        [SkipLocalsInit]
        private static T Read<T>(in Site<T> at, bool wantsSine)
            where T : unmanaged, IReal<T>
        {
            T* envelope = stackalloc T[Envelope.ConstantCount];
            for (int i = 0; i < Envelope.ConstantCount; i++)
            {
                envelope[i] = at.Constant(EnvelopeAt + i);
            }

            return Envelope.Read<GskEnvelope, T>(envelope, -0.5 * (at.Major + at.Minor), Envelope.Centre, wantsSine);
        }
    }

    /// <summary>With compression positive, s1 = a2 t + rise (1 - exp(-decay t)), in the parameter t = s3 + sigma_t.</summary>
    private readonly struct GskEnvelope : IEnvelope
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public static FailureCircle<T> Circle<T>(double* constants, int stride, T parameter)
            where T : unmanaged, ILanes<T>
        {
            T one = T.Broadcast(1), half = T.Broadcast(0.5), a2 = T.Load(constants + (LastSlope * stride)), rise = T.Load(constants + (Rise * stride));
            T decay = T.Load(constants + (Decay * stride)), x = T.Min(decay * parameter, T.Broadcast(200)), left = Envelope.Exp(-x);

            // Near the apex 1 - exp(-x) would lose its digits.
            T series = x * (one - (half * x * (one - (T.Broadcast(1.0 / 3) * x * (one - (T.Broadcast(0.25) * x))))));
            T major = T.MultiplyAdd(a2, parameter, rise * T.Select(T.GreaterThan(x, T.Broadcast(1e-3)), one - left, series)), minor = parameter - T.Load(constants);
            T extra = rise * decay * left, rate = half * (a2 + extra + one);
            return new() { Centre = half * (major + minor), Radius = half * (major - minor), Sine = one - (one / rate), CentreRate = rate, SineRate = -half * decay * extra / (rate * rate) };
        }

        public static T Guess<T>(double* constants, int stride, T distance, double lean)
            where T : unmanaged, ILanes<T> =>
            T.Max(T.Zero, distance + distance - T.Load(constants)) / (T.Load(constants + (FirstSlope * stride)) + T.Broadcast(1));
    }
}
