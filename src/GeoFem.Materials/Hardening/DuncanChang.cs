using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace GeoFem.Materials;

/// <summary>The hyperbolic model: nonlinear elasticity inside Mohr-Coulomb. Its constants start with those of <see cref="MohrCoulombReturn"/>.</summary>
internal sealed class DuncanChang : StressLaw
{
    /// <summary>The constants. The moduli are those at the reference pressure; the strength of the hyperbola is Unconfined + Confined s3.</summary>
    public const int Initial = MohrCoulombReturn.ConstantCount, Unloading = Initial + 1, Power = Initial + 2, FailureRatio = Initial + 3, Unconfined = Initial + 4, Confined = Initial + 5;
    public const int Reference = Initial + 6, Floor = Initial + 7, Bulk = Initial + 8, BulkPower = Initial + 9, Poisson = Initial + 10, PoissonFall = Initial + 11, PoissonRise = Initial + 12;

    /// <summary>The state variable of the greatest stress state so far.</summary>
    public const int StressState = 1;

    private static readonly Parameter Number = new("K", "-", "modulus number: the initial modulus is K p_ref (s3 / p_ref)^n") { Bounds = Bounds.Positive };
    private static readonly Parameter Exponent = new("n", "-", "power of the least pressure in Young's modulus") { Bounds = new(0, 1) };
    private static readonly Parameter Rf = new("Rf", "-", "strength over the asymptote of the hyperbola") { Bounds = new(0, 0.99), Default = 0.9 };
    private static readonly Parameter Cohesion = new("c", "stress", "cohesion") { Bounds = Bounds.NotNegative, Default = 0 };
    private static readonly Parameter Friction = new("phi", "degrees", "friction angle") { Bounds = new(0, 90, IncludesUpper: false) };
    private static readonly Parameter UnloadingNumber = Optional("K_ur", "-", "modulus number of unloading and reloading, at least K; they follow the tangent of loading unless given");
    private static readonly Parameter Nu = new("nu", "-", "Poisson's ratio at p_ref and no shear, for the E-nu form") { Bounds = new(0, 0.5, IncludesUpper: false), Optional = true };
    private static readonly Parameter Fall = new("F", "-", "fall of Poisson's ratio for ten times the least pressure") { Bounds = Bounds.NotNegative, Default = 0 };
    private static readonly Parameter Rise = new("D", "-", "growth of Poisson's ratio with axial strain") { Bounds = Bounds.NotNegative, Default = 0 };
    private static readonly Parameter BulkNumber = Optional("K_b", "-", "bulk modulus number, for the E-B form: B = K_b p_ref (s3 / p_ref)^m");
    private static readonly Parameter BulkExponent = new("m", "-", "power of the least pressure in the bulk modulus") { Bounds = new(0, 1), Optional = true };
    private static readonly Parameter ReferencePressure = Optional("p_ref", "stress", "reference pressure; 101.325 kPa unless given");

    private readonly double kilopascal;

    private DuncanChang(LawSettings settings)
    {
        (HasBulkModulus, HasUnloading, kilopascal) = (settings.Has(BulkNumber), settings.Has(UnloadingNumber), settings.Kilopascal);
        settings.Require(HasBulkModulus ? "with K_b" : "unless K_b is given", HasBulkModulus ? BulkExponent : Nu);
        settings.Refuse(HasBulkModulus ? "with K_b" : "without K_b", HasBulkModulus ? [Nu, Fall, Rise] : [BulkExponent]);
    }

    public static MaterialModel Model { get; } = new(
        "duncan-chang",
        "Hyperbolic nonlinear elasticity with an unloading modulus, in the E-nu or the E-B form, limited by Mohr-Coulomb.",
        "Duncan and Chang (1970); Duncan, Byrne, Wong and Mabry (1980)",
        [Number, Exponent, Rf, Cohesion, Friction, UnloadingNumber, Nu, Fall, Rise, BulkNumber, BulkExponent, ReferencePressure, PressureElasticity.LeastPressure, TensionCutOff.Strength],
        settings => new DuncanChang(settings));

    public bool HasBulkModulus { get; }

    public bool HasUnloading { get; }

    /// <summary>The strength, which takes its two elastic constants afresh for each trial.</summary>
    public StressLaw Limit { get; } = new Pyramid();

    public override int ConstantCount => PoissonRise + 1;

    public override IReadOnlyList<string> StateVariables { get; } = ["plastic_strain", "stress_state"];

    public override StrengthRule Strength => StrengthRule.Reducible;

    /// <summary>Jaky (1944).</summary>
    public override double DefaultK0(ReadOnlySpan<double> constants, double overburden) => 1 - constants[MohrCoulombReturn.SinPhi];

    public override void Prepare(PointParameters parameters, double strengthFactor, Span<double> constants)
    {
        double c = parameters[Cohesion], number = parameters[Number], unloading = parameters.Or(UnloadingNumber, number), reference = parameters.Or(ReferencePressure, 101.325 * kilopascal);
        (double sin, double cos) = double.SinCosPi(parameters[Friction] / 180);
        if (c == 0 && sin == 0)
        {
            throw new ParameterException(Cohesion.Name, "With c = 0 and phi = 0 the material has no strength.", "Give c or phi a value above 0.");
        }

        if (unloading < number)
        {
            throw new ParameterException(UnloadingNumber.Name, Invariant($"K_ur = {unloading:G6} is below K = {number:G6}, so a cycle would create energy."), "It is usually 1.2 to 3 times K.");
        }

        // Strength reduction cuts the hyperbola off lower and leaves the stiffness as it is.
        constants[..IsotropicElasticity.ConstantCount].Clear();
        MohrCoulombReturn.Prepare(c / strengthFactor, sin / cos / strengthFactor, 0, parameters.Or(TensionCutOff.Strength, double.PositiveInfinity) / strengthFactor, constants);
        (constants[Initial], constants[Unloading], constants[Power], constants[FailureRatio]) = (number * reference, unloading * reference, parameters[Exponent], parameters[Rf]);
        (constants[Unconfined], constants[Confined]) = (2 * c * cos / (1 - sin), 2 * sin / (1 - sin));
        (constants[Reference], constants[Floor]) = (reference, parameters.Or(PressureElasticity.LeastPressure, kilopascal));
        (constants[Bulk], constants[BulkPower]) = (parameters.Or(BulkNumber, 0) * reference, parameters.Or(BulkExponent, 0));
        (constants[Poisson], constants[PoissonFall], constants[PoissonRise]) = (parameters.Or(Nu, 0), parameters[Fall], parameters[Rise]);
    }

    public override void Initialise(ReadOnlySpan<double> constants, Voigt stress, Span<double> state) => state[StressState] = new HyperbolicStep(this, constants, stress).OldStressState;

    public override Stiffness ElasticStiffness(ReadOnlySpan<double> constants, Voigt stress, ReadOnlySpan<double> state) => new HyperbolicStep(this, constants, stress).Stiffest();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override StressStatus Update(ref StressPoint point) => new HyperbolicStep(this, point.Constants, point.OldStress).Run(ref point);

    internal override double YieldExcess(ReadOnlySpan<double> constants, Voigt stress, ReadOnlySpan<double> state)
    {
        (double least, double greatest) = MinorStressElasticity.Pressures(stress);
        double shear = greatest - least - ((greatest + least) * constants[MohrCoulombReturn.SinPhi]) - constants[MohrCoulombReturn.Strength];
        return Math.Max(shear, -least - constants[MohrCoulombReturn.CutOff]);
    }

    private static Parameter Optional(string name, string unit, string meaning) => new(name, unit, meaning) { Bounds = Bounds.Positive, Optional = true };

    private sealed class Pyramid : WideLaw<MohrCoulombReturn>
    {
        public override int ConstantCount => MohrCoulombReturn.ConstantCount;

        public override void Prepare(PointParameters parameters, double strengthFactor, Span<double> constants) => throw new InvalidOperationException("The law above fills these constants.");
    }
}
