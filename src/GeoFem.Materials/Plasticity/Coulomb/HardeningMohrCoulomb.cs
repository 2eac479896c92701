using System.Runtime.CompilerServices;
using static System.FormattableString;
using static GeoFem.Materials.RealMath;

namespace GeoFem.Materials;

/// <summary>The Mohr-Coulomb pyramid with its section scaled by the mobilised part of the strength, a round potential, and a cut-off.</summary>
internal readonly struct MobilisedPyramid : ISurfaces, ICoefficient
{
    /// <summary>The state variable: the stress ratio of the surface over that at failure.</summary>
    public const int Mobilised = 1;

    /// <summary>Attraction is c cot phi. IsFull is 1 in strength reduction, where the whole strength is mobilised from the start.</summary>
    public const int SinPhi = PlasticLaw.FirstConstant, SinPsi = SinPhi + 1, Attraction = SinPhi + 2, IsFull = SinPhi + 3, Margin = SinPhi + 4;

    /// <summary>The plastic strain that mobilises half the strength is HalfStrain (p + a) / (s3 + a)^Exponent, with pressures in units of Floor.</summary>
    public const int HalfStrain = SinPhi + 5, Exponent = SinPhi + 6, Floor = SinPhi + 7, Tension = SinPhi + 8;
    public const int DilationCapAt = Tension + InclinedCutOff.ConstantCount, ConstantEnd = DilationCapAt + DilationCap.ConstantCount;

    public bool FollowsTaylor { get; init; }

    public DilationCap DilationCap { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Yield<T>(int surface, in Site<T> at)
        where T : unmanaged, IReal<T> => surface != 0
        ? InclinedCutOff.Yield(at, Tension, at.Constant(Tension))
        : at.Major - at.Minor + (at.Constant(SinPhi) * (at.Major + at.Minor + (2 * (at.P - (Part(at) * (at.P + at.Constant(Attraction)))))));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Potential<T>(int surface, in Site<T> at)
        where T : unmanaged, IReal<T> => surface != 0 ? Yield(surface, at) : at.Q - (at.Held(this) * at.P);

    /// <summary>The dilatancy. Contraction fades below the floor pressure, so that it never carries the stress through the apex.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T At<T>(in Site<T> at)
        where T : unmanaged, IReal<T>
    {
        T lode = at.Lode, cos = Cos(lode), sin = Sin(lode), dilation = Ratio(at.Constant(SinPsi), cos, sin);
        if (FollowsTaylor)
        {
            dilation -= (1 - Part(at)) * Ratio(at.Constant(SinPhi), cos, sin);
        }

        return DilationCap.Apply(at, T.IfPositive(dilation, dilation, dilation * Min(Max((at.P + at.Constant(Attraction)) / at.Constant(Floor), 0), 1)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Part<T>(in Site<T> at)
        where T : unmanaged, IReal<T> => T.IfPositive(at.Constant(IsFull), 1, at.State(Mobilised));

    // q / (p + a) on the pyramid of an angle.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T Ratio<T>(T sin, T cosLode, T sinLode)
        where T : unmanaged, IReal<T> => 3 * (sin / ((Math.Sqrt(3) * cosLode) - (sin * sinLode)));
}

/// <summary>Friction that is mobilised along a hyperbola of plastic shear strain, on moduli that grow with the least pressure.</summary>
internal sealed class HardeningMohrCoulomb(LawSettings settings, MobilisedPyramid pyramid, bool hasCutOff, List<string> state)
    : PlasticLaw<MobilisedPyramid>(settings, pyramid, new(StressForm.Principal, hasCutOff ? 3u : 1u, 1u << MobilisedPyramid.Mobilised), MobilisedPyramid.ConstantEnd, [.. state])
{
    // The least first surface: a mere axis would have no apex.
    private const double Smallest = 1e-4;

    private static readonly Parameter SecantYoung = Modulus("E50_ref", "secant modulus at half the triaxial strength, under a cell pressure of p_ref");
    private static readonly Parameter Young = Modulus("Eur_ref", "Young's modulus in unloading at p_ref, above E50_ref");
    private static readonly Parameter Poisson = new("nu_ur", "-", "Poisson's ratio in unloading") { Bounds = new(-1, 0.5, false, false), Optional = true };
    private static readonly Parameter SecantShear = Modulus("G50_ref", "secant shear modulus; with Gur_ref and Kur_ref, in place of E50_ref, Eur_ref and nu_ur");
    private static readonly Parameter Shear = Modulus("Gur_ref", "shear modulus in unloading at p_ref, above G50_ref");
    private static readonly Parameter Bulk = Modulus("Kur_ref", "bulk modulus in unloading at p_ref");
    private static readonly Parameter Reference = Modulus("p_ref", "least principal pressure at which the moduli hold; 100 kPa unless given");
    private static readonly Parameter Power = new("m", "-", "power of pressure in the moduli") { Bounds = new(0, 1), Default = 0.5 };
    private static readonly Parameter Cohesion = new("c", "stress", "cohesion") { Bounds = Bounds.NotNegative, Default = 0 };
    private static readonly Parameter Friction = new("phi", "degrees", "friction angle") { Bounds = new(0, 90, false, false) };
    private static readonly Parameter Dilation = new("psi", "degrees", "dilation angle at failure, at most phi; negative for loose soil") { Bounds = new(-30, 90, IncludesUpper: false), Default = 0 };
    private static readonly Parameter Flow = new("flow", "-", "contraction that turns into dilation by Taylor's rule, or psi throughout") { Choices = ["taylor", "constant"] };
    private static readonly Parameter Margin = new("delta_phi", "degrees", "friction angle by which the first surface lies outside the first stress") { Bounds = new(0, 90, IncludesUpper: false), Default = 0 };

    private readonly double kilopascal = settings.Kilopascal;

    public static MaterialModel Model { get; } = new(
        "hardening-mohr-coulomb",
        "Friction mobilised with shear strain, Taylor's dilatancy, and stiffness that differs in loading and unloading and grows with pressure.",
        "Muir Wood (2004); Doherty and Muir Wood (2013)",
        [
            SecantYoung, Young, Poisson, SecantShear, Shear, Bulk, Reference, Power, PressureElasticity.LeastPressure, Cohesion, Friction, Dilation, Flow, Margin,
            .. DilationCap.Parameters, .. InclinedCutOff.Parameters,
        ],
        Create);

    public override StrengthRule Strength => StrengthRule.Reducible;

    /// <summary>Jaky (1944).</summary>
    public override double DefaultK0(ReadOnlySpan<double> constants, double overburden) => 1 - constants[MobilisedPyramid.SinPhi];

    public override void Initialise(ReadOnlySpan<double> constants, Voigt stress, Span<double> state)
    {
        base.Initialise(constants, stress, state);
        double centre = (stress.XX + stress.YY) / 2, radius = double.Hypot((stress.XX - stress.YY) / 2, stress.XY), p = -stress.Trace / 3;
        double major = Math.Max(centre + radius, stress.ZZ), minor = Math.Min(centre - radius, stress.ZZ), sin = constants[MobilisedPyramid.SinPhi];
        double used = major - minor + (sin * (major + minor + (2 * p))), available = 2 * sin * (p + constants[MobilisedPyramid.Attraction]);
        state[MobilisedPyramid.Mobilised] = Math.Clamp((available > 0 ? used / available : 0) + constants[MobilisedPyramid.Margin], Smallest, 1);
    }

    /// <summary>The hyperbola is integrated exactly, for the pressures at the end of the increment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Dual Harden(int variable, in Site<Dual> at, in PlasticStep step)
    {
        if (variable != MobilisedPyramid.Mobilised)
        {
            return variable == 0 ? step.Old(0) + step.Shear : Surfaces.DilationCap.Harden(step);
        }

        double perFloor = 1 / at.Constant(MobilisedPyramid.Floor).Value, left = 1 - step.Old(variable);
        Dual attraction = at.Constant(MobilisedPyramid.Attraction), mean = Max(perFloor * (at.P + attraction), 1), least = Max(perFloor * (attraction - at.Major), 1);
        Dual half = at.Constant(MobilisedPyramid.HalfStrain) * mean * Pow(least, -at.Constant(MobilisedPyramid.Exponent).Value);
        Dual gain = left * (step.Shear / half);
        return step.Old(variable) + (left * (gain.Value < 0 ? gain : gain / (1 + gain)));
    }

    protected override void PrepareSurfaces(PointParameters parameters, double strengthFactor, Span<double> constants)
    {
        double phi = parameters[Friction], psi = parameters[Dilation], m = Slope(phi), n = Slope(psi), ln2 = Math.Log(2);
        CoulombStrength.CheckDilation(Dilation, psi, Friction, phi);
        (Parameter secant, Parameter elastic) = double.IsNaN(parameters[SecantYoung]) ? (SecantShear, Shear) : (SecantYoung, Young);
        if (parameters[secant] >= parameters[elastic])
        {
            throw new ParameterException(
                secant.Name, Invariant($"{secant.Name} = {parameters[secant]:G6} is not below {elastic.Name} = {parameters[elastic]:G6}."), $"Give a smaller {secant.Name}; a third of {elastic.Name} is usual.");
        }

        // From integrating a drained triaxial test to half its strength.
        double shape = secant == SecantShear ? (3 - m) / (6 * (3 - (m * ln2))) : 1.5 * (3 - m) / (9 - (3 * n) - (((Surfaces.FollowsTaylor ? m : 3) - n) * m * ln2));
        PressureModuli moduli = Moduli(parameters, kilopascal);
        constants[MobilisedPyramid.HalfStrain] = m * shape * ((1 / parameters[secant]) - (1 / parameters[elastic])) * moduli.Floor * Math.Pow(moduli.Reference / moduli.Floor, moduli.Exponent);
        (constants[MobilisedPyramid.Exponent], constants[MobilisedPyramid.Floor], constants[MobilisedPyramid.Attraction]) = (moduli.Exponent, moduli.Floor, AttractionOf(parameters));
        constants[MobilisedPyramid.SinPhi] = CoulombStrength.Sine(double.TanPi(phi / 180) / strengthFactor);
        constants[MobilisedPyramid.SinPsi] = CoulombStrength.Sine(double.TanPi(psi / 180) / strengthFactor);
        (constants[MobilisedPyramid.IsFull], constants[MobilisedPyramid.Margin]) = (strengthFactor == 1 ? 0 : 1, Slope(parameters[Margin]) / m);
        constants[MobilisedPyramid.DilationCapAt] = 0;
        InclinedCutOff.Prepare(parameters, strengthFactor, constants[MobilisedPyramid.Tension..]);
        Surfaces.DilationCap.Prepare(parameters, constants);
    }

    private static Parameter Modulus(string name, string meaning) => new(name, "stress", meaning) { Bounds = Bounds.Positive, Optional = true };

    // q / p in triaxial compression.
    private static double Slope(double degrees) => 6 * double.SinPi(degrees / 180) / (3 - double.SinPi(degrees / 180));

    private static double AttractionOf(PointParameters at) => at[Cohesion] / double.TanPi(at[Friction] / 180);

    private static PressureModuli Moduli(PointParameters at, double kilopascal)
    {
        double bulk = at.Or(Bulk, at[Young] / (3 * (1 - (2 * at[Poisson]))));
        double ratio = double.IsNaN(at[Shear]) ? PressureModuli.RatioFor(at[Poisson]) : at[Shear] / bulk;
        return new(bulk, at.Or(Reference, 100 * kilopascal) + AttractionOf(at), at[Power], at.Or(PressureElasticity.LeastPressure, kilopascal), ratio);
    }

    private static StressLaw Create(LawSettings settings)
    {
        bool byShear = settings.Has(SecantShear);
        const string When = "by this model, which takes E50_ref, Eur_ref and nu_ur, or G50_ref, Gur_ref and Kur_ref";
        settings.Require(When, byShear ? [Shear, Bulk] : [SecantYoung, Young, Poisson]);
        settings.Refuse(byShear ? "with G50_ref" : "with E50_ref", byShear ? [SecantYoung, Young, Poisson] : [Shear, Bulk]);
        List<string> state = ["plastic_strain", "mobilised"];
        MobilisedPyramid pyramid = new() { FollowsTaylor = settings.ChoiceOf(Flow) == "taylor", DilationCap = new(settings, MobilisedPyramid.DilationCapAt, state) };
        settings.Refuse("with flow: constant and no psi", pyramid.FollowsTaylor || settings.Has(Dilation) ? [] : [.. DilationCap.Parameters]);
        return new HardeningMohrCoulomb(settings, pyramid, InclinedCutOff.IsChosen(settings), state).On(new MinorStressElasticity(at => Moduli(at, settings.Kilopascal), AttractionOf));
    }
}
