using System.Runtime.CompilerServices;
using GeoFem.Compute;
using static System.FormattableString;
using static GeoFem.Materials.RealMath;

namespace GeoFem.Materials;

/// <summary>Cohesionless Mohr-Coulomb whose friction and dilation follow from relative density and mean pressure.</summary>
internal sealed class Bolton(LawSettings settings, Bolton.BoltonSurfaces surfaces, List<string> state)
    : PlasticLaw<Bolton.BoltonSurfaces>(settings, surfaces, surfaces.Limits.Layout, ConstantEnd, [.. state])
{
    private const double MostDilatancy = 4;

    // The relative dilatancy is Intercept - Density ln p in the model's units. Angles are in radians; Reduction is one over the strength factor.
    private const int Intercept = StrengthLimits.ConstantEnd, Density = Intercept + 1, Critical = Intercept + 2, Gain = Intercept + 3, Dilation = Intercept + 4;
    private const int Reduction = Intercept + 5, ConstantEnd = Intercept + 6;

    private static readonly Parameter CriticalAngle = new("phi_cv", "degrees", "friction angle at constant volume") { Bounds = new(0, 90, false, false) };
    private static readonly Parameter RelativeDensity = new("relative_density", "-", "relative density, as a fraction") { Bounds = new(0, 1) };
    private static readonly Parameter Q = new("Q", "-", "logarithm of the crushing strength of the grains in kPa") { Bounds = Bounds.Positive, Default = 10 };
    private static readonly Parameter R = new("R", "-", "offset of the relative dilatancy") { Default = 1 };
    private static readonly Parameter B = new("b", "degrees", "friction for a unit of relative dilatancy: 3 in triaxial compression, 5 in plane strain") { Bounds = Bounds.NotNegative };
    private static readonly Parameter Flow = new("flow", "-", "dilation as beta times the friction above phi_cv, or equal to the friction") { Choices = ["beta", "associated"] };
    private static readonly Parameter Beta = new("beta", "-", "dilation angle for each degree of friction above phi_cv") { Bounds = Bounds.NotNegative, Default = 1.25 };

    private readonly double kilopascal = settings.Kilopascal;

    public static MaterialModel Model { get; } = new(
        "bolton",
        "Sand whose peak friction and dilation follow from its relative density and the mean pressure.",
        "Bolton (1986)",
        [CriticalAngle, RelativeDensity, B, Q, R, Flow, Beta, .. StrengthLimits.CapParameters, .. Elasticity.Parameters, .. Overstress.Parameters],
        Create);

    public override StrengthRule Strength => StrengthRule.Reducible;

    /// <summary>Jaky (1944), for the friction angle at a mean pressure equal to the overburden.</summary>
    public override double DefaultK0(ReadOnlySpan<double> constants, double overburden) =>
        1 - Math.Sin(constants[Critical] + (constants[Gain] * RelativeDilatancy<Plain<Lanes1>>(constants[Intercept], constants[Density], overburden).Lanes.Value));

    public override Dual Harden(int variable, in Site<Dual> at, in PlasticStep step) => Surfaces.Limits.Harden(variable, step);

    protected override void PrepareSurfaces(PointParameters parameters, double strengthFactor, Span<double> constants)
    {
        double phi = parameters[CriticalAngle], b = parameters[B], density = parameters[RelativeDensity];
        if (phi + (MostDilatancy * b) >= 90)
        {
            throw new ParameterException(B.Name, Invariant($"With b = {b:G6} the friction angle would reach 90."), Invariant($"Give a b below {(90 - phi) / MostDilatancy:G6}."));
        }

        Surfaces.Limits.Prepare(parameters, constants);
        (constants[Intercept], constants[Density]) = ((density * (parameters[Q] + Math.Log(kilopascal))) - parameters[R], density);
        (constants[Critical], constants[Gain], constants[Dilation], constants[Reduction]) = (double.DegreesToRadians(phi), double.DegreesToRadians(b), parameters[Beta], 1 / strengthFactor);
    }

    private static StressLaw Create(LawSettings settings)
    {
        List<string> state = ["plastic_strain"];
        BoltonSurfaces surfaces = new(new(settings, state), settings.ChoiceOf(Flow) == "associated");
        settings.Refuse("with flow: associated", surfaces.IsAssociated ? [Beta] : []);
        return Elasticity.Combine(settings, new Bolton(settings, surfaces, state));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T RelativeDilatancy<T>(T intercept, T density, T pressure)
        where T : unmanaged, IReal<T> => Min(Max(intercept - (density * Log(Max(pressure, 1e-100))), 0), MostDilatancy);

    internal readonly record struct BoltonSurfaces(StrengthLimits Limits, bool IsAssociated) : ISurfaces
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public T Yield<T>(int surface, in Site<T> at)
            where T : unmanaged, IReal<T> =>
            surface == 0 ? at.Major - at.Minor + ((at.Major + at.Minor) * ReducedSine(at, at.Constant(Critical) + AboveCritical(at))) : Limits.Yield(surface, at);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public T Potential<T>(int surface, in Site<T> at)
            where T : unmanaged, IReal<T>
        {
            if (surface != 0)
            {
                return Limits.Yield(surface, at);
            }

            T above = AboveCritical(at), phi = at.Constant(Critical) + above;
            return Limits.Potential(at, ReducedSine(at, IsAssociated ? phi : Min(at.Constant(Dilation) * above, phi)));
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static T AboveCritical<T>(in Site<T> at)
            where T : unmanaged, IReal<T> => at.Constant(Gain) * RelativeDilatancy(at.Constant(Intercept), at.Constant(Density), at.P);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static T ReducedSine<T>(in Site<T> at, T angle)
            where T : unmanaged, IReal<T>
        {
            T tan = at.Constant(Reduction) * Tan(angle);
            return tan / Sqrt(1 + (tan * tan));
        }
    }
}
