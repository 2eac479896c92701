using System.Runtime.CompilerServices;
using static System.FormattableString;
using static GeoFem.Materials.HardeningSoilSurfaces;

namespace GeoFem.Materials;

/// <summary>The Hardening Soil model: its parameters, its start and its hardening.</summary>
internal sealed class HardeningSoil : PlasticLaw<HardeningSoilSurfaces>
{
    private static readonly Parameter Secant = new("E50_ref", "stress", "secant modulus at half of failure, in a drained triaxial test at a cell pressure of p_ref") { Bounds = Bounds.Positive };
    private static readonly Parameter Oedometer = Modulus("Eoed_ref", "tangent modulus of first loading in an oedometer, at a vertical stress of p_ref; E50_ref unless given");
    private static readonly Parameter Unloading = Modulus("Eur_ref", "unloading and reloading modulus at a cell pressure of p_ref; 3 E50_ref unless given");
    private static readonly Parameter Exponent = new("m", "-", "power of stress in the moduli") { Bounds = new(0, 1), Default = 0.5 };
    private static readonly Parameter Reference = Modulus("p_ref", "reference pressure; 100 kPa unless given");
    private static readonly Parameter Nu = new("nu_ur", "-", "Poisson's ratio of unloading and reloading") { Bounds = new(0, 0.5, IncludesUpper: false), Default = 0.2 };
    private static readonly Parameter Cohesion = new("c", "stress", "cohesion") { Bounds = Bounds.NotNegative, Default = 0 };
    private static readonly Parameter Friction = new("phi", "degrees", "friction angle") { Bounds = new(0, 90, false, false) };
    private static readonly Parameter Dilation = new("psi", "degrees", "dilation angle at failure, at most phi") { Bounds = new(0, 90, IncludesUpper: false), Default = 0 };
    private static readonly Parameter FailureRatio = new("Rf", "-", "strength over the asymptote of the hyperbola") { Bounds = new(0.1, 0.99), Default = 0.9 };
    private static readonly Parameter Ocr = new("ocr", "-", "overconsolidation ratio: the greatest past vertical stress over the initial one") { Bounds = Preconsolidation.Ratios, Default = 1, RefersToInitialStress = true };
    private static readonly Parameter SmallStrainModulus = Modulus("G0_ref", "shear modulus at very small strain, at a cell pressure of p_ref; no small-strain stiffness unless given");
    private static readonly Parameter Threshold = new("gamma_07", "-", "shear strain at which the secant modulus is 0.722 G0") { Bounds = new(0, 0.01, IncludesLower: false), Optional = true };
    private static readonly Parameter Calibration = new("calibration", "-", "what returns E50_ref: the whole model in a triaxial test, or its hyperbola without the cap") { Choices = ["triaxial", "hyperbola"] };

    private static readonly Preconsolidation History = new(HistoryAt, isVertical: true);

    private readonly LawSettings settings;
    private readonly bool countsCap;

    private HardeningSoil(LawSettings settings, DilationCap dilationCap, List<string> state)
        : base(settings, new(dilationCap, settings.Has(Dilation)), LayoutOf(settings), ConstantEnd, [.. state]) =>
        (this.settings, countsCap) = (settings, settings.ChoiceOf(Calibration) == "triaxial");

    public static MaterialModel Model { get; } = new(
        "hardening-soil",
        "Hyperbolic shear hardening up to Mohr-Coulomb, a compression cap, stress-dependent moduli and optional small-strain stiffness.",
        "Schanz, Vermeer and Bonnier (1999); Benz (2007)",
        [
            Secant, Oedometer, Unloading, Exponent, Reference, Nu, Cohesion, Friction, Dilation, FailureRatio, Preconsolidation.NormalK0, Ocr, Preconsolidation.Overburden,
            SmallStrainModulus, Threshold, TensionCutOff.Strength, .. DilationCap.Parameters, PressureElasticity.LeastPressure, Calibration,
        ],
        Create);

    public override StrengthRule Strength => StrengthRule.Reducible;

    public HardeningSoilSurfaces Shapes => Surfaces;

    public bool HasCutOff => (Layout.Surfaces & (1u << CutOff)) != 0;

    public override double DefaultK0(ReadOnlySpan<double> constants, double overburden) => History.DefaultK0(constants, overburden);

    public override void Initialise(ReadOnlySpan<double> constants, Voigt stress, Span<double> state)
    {
        (double least, double greatest) = MinorStressElasticity.Pressures(stress);
        double s = least + constants[Attraction], scale = Math.Pow(Math.Max(s / constants[Floor], 1), constants[Power] - 1), limit = constants[Failure] / constants[Asymptote];
        double x = Math.Min(limit, s > 0 ? ((greatest - least) / (constants[Asymptote] * s)) + Math.Min(constants[ElasticRange] * scale, limit / 4) : 0);
        state[ShearStrain] = Math.Max(0, (x / (1 - x)) - (constants[StiffnessRatio] * x) - Nucleus) / (constants[Rigidity] * scale);
        state[Tip] = Math.Max(constants[Floor], Math.Max(TipThrough(constants, stress), TipThrough(constants, History.PastStress(constants, stress))));
    }

    /// <summary>pc after a compaction on the cap. The plastic modulus grows as the power m of the cap's size, and is integrated exactly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Dual TipAfter(in Site<Dual> at, double old, Dual compaction)
    {
        double attraction = at.Constant(Attraction).Value, size = old + attraction, rest = 1 - at.Constant(Power).Value;
        Dual t = at.Constant(CapModulus).Value * Math.Pow(size / at.Constant(Floor).Value, -rest) * compaction;
        Dual growth = t.Value <= 0 ? 1 + t : rest < 1e-4 ? RealMath.Exp(t) : RealMath.Pow(1 + (rest * t), 1 / rest);
        return old + (size * (growth - 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override StressStatus Step(ref StressPoint point) => HardeningSoilReturn.Update(this, ref point) is var status and not StressStatus.Failed ? status : SharedStep(ref point);

    /// <summary>The same step by the shared return alone.</summary>
    public StressStatus SharedStep(ref StressPoint point) => base.Step(ref point);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Dual Harden(int variable, in Site<Dual> at, in PlasticStep step) => variable switch
    {
        0 => step.Old(0) + step.Shear,
        ShearStrain => step.Old(ShearStrain) + ShearOf(step),
        Tip => TipAfter(at, step.Old(Tip), -step.VolumeOf(Cap)),
        _ => Surfaces.DilationCap.Harden(step),
    };

    protected override void PrepareSurfaces(PointParameters parameters, double strengthFactor, Span<double> constants)
    {
        double phi = parameters[Friction], psi = parameters[Dilation], sinPhi = double.SinPi(phi / 180), floor = FloorOf(parameters, settings);
        if (psi > phi)
        {
            throw new ParameterException(Dilation.Name, Invariant($"psi = {psi:G6} is above phi = {phi:G6}, so the soil would create energy."), "Give a psi from 0 to phi.");
        }

        // Strength reduction cuts the hyperbola off lower and leaves the stiffness as it is.
        HardeningSoilFit fit = Fit(parameters, sinPhi);
        double sinReduced = Reduced(phi, strengthFactor), atFloor = Math.Pow(floor / (fit.Reference + fit.Attraction), fit.Power);
        (constants[Attraction], constants[Floor], constants[Power]) = (fit.Attraction, floor, fit.Power);
        constants[Failure] = 2 * sinReduced / (1 - sinReduced);
        constants[Asymptote] = Math.Max(fit.Failure, constants[Failure]) / fit.FailureRatio;
        (constants[StiffnessRatio], constants[Rigidity]) = (fit.Initial / fit.Eur, fit.Initial * atFloor / (2 * constants[Asymptote] * floor));
        constants[SinCritical] = Dilatancy.Rowe<Dual>(sinReduced, Reduced(psi, strengthFactor)).Value;
        constants[Tension] = TensionCutOff.Reduced(parameters, strengthFactor);
        (constants[CapShape], constants[CapCorner], constants[CapModulus]) = (1 / fit.Shape, (3 + sinPhi) / (3 - sinPhi), atFloor / (fit.Compliance * floor));
        double range = settings.Has(Threshold) ? SmallStrainOverlay.StressRange(StiffeningOf(parameters), parameters[Threshold]) : 0;
        constants[ElasticRange] = range * fit.Eur * atFloor / ((1 + fit.Nu) * constants[Asymptote] * floor);
        constants[DilationCapAt] = 0;
        Surfaces.DilationCap.Prepare(parameters, constants);
        History.Prepare(constants, 0, fit.Ocr, fit.Pop, fit.K0, sinPhi);
    }

    // At an apex that opens, the multiplier is the volume strain. The shear still hardens the cone, and may bring on the
    // dilation that lifts the stress off the apex.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Dual ShearOf(in PlasticStep step) =>
        Math.Abs(step.VolumeOf(Cone).Value - step.Multiplier(Cone).Value) < 1e-9 * step.Multiplier(Cone).Value ? -2 * step.Deviator(2) : step.Multiplier(Cone);

    private static Parameter Modulus(string name, string meaning) => new(name, "stress", meaning) { Bounds = Bounds.Positive, Optional = true };

    private static SurfaceLayout LayoutOf(LawSettings settings) =>
        new(StressForm.Principal, (1u << Cone) | (1u << Cap) | (settings.Has(TensionCutOff.Strength) ? 1u << CutOff : 0), (1u << ShearStrain) | (1u << Tip));

    private static StressLaw Create(LawSettings settings)
    {
        List<string> state = ["plastic_strain", "hardening_strain", "pc"];
        var dilationCap = new DilationCap(settings, DilationCapAt, state);
        settings.Refuse("without a psi", dilationCap.IsPresent && !settings.Has(Dilation) ? [.. DilationCap.Parameters] : []);
        settings.Require("for small-strain stiffness", settings.Has(SmallStrainModulus) || settings.Has(Threshold) ? [SmallStrainModulus, Threshold] : []);
        Preconsolidation.AtMostOne(settings, Ocr, Preconsolidation.Overburden);
        var elasticity = new MinorStressElasticity(
            at => new(UnloadingOf(at) / (3 * (1 - (2 * at[Nu]))), ReferenceOf(at, settings) + AttractionOf(at), at[Exponent], FloorOf(at, settings), PressureModuli.RatioFor(at[Nu])),
            AttractionOf);
        StressLaw law = new HardeningSoil(settings, dilationCap, state).On(elasticity);
        return settings.Has(Threshold) ? new SmallStrainOverlay(law, StiffeningOf, Threshold) : law;
    }

    private static double AttractionOf(PointParameters at) => at[Cohesion] / double.TanPi(at[Friction] / 180);

    private static double UnloadingOf(PointParameters at) => at.Or(Unloading, 3 * at[Secant]);

    private static double ReferenceOf(PointParameters at, LawSettings settings) => at.Or(Reference, 100 * settings.Kilopascal);

    private static double FloorOf(PointParameters at, LawSettings settings) => at.Or(PressureElasticity.LeastPressure, settings.Kilopascal);

    private static double Reduced(double degrees, double factor) => Math.Sin(Math.Atan(double.TanPi(degrees / 180) / factor));

    // G0 / Gur.
    private static double StiffeningOf(PointParameters at)
    {
        double shear = UnloadingOf(at) / (2 * (1 + at[Nu]));
        return at[SmallStrainModulus] >= shear ? at[SmallStrainModulus] / shear
            : throw new ParameterException(SmallStrainModulus.Name, Invariant($"G0_ref = {at[SmallStrainModulus]:G6} is below the shear modulus of unloading."), Invariant($"It must be at least {shear:G6}."));
    }

    private static double TipThrough(ReadOnlySpan<double> constants, Voigt stress)
    {
        (double least, double greatest) = MinorStressElasticity.Pressures(stress);
        double middle = -stress.Trace - least - greatest, q = greatest - middle + (constants[CapCorner] * (middle - least));
        return double.Hypot(constants[CapShape] * q, Math.Max(0, constants[Attraction] - (stress.Trace / 3))) - constants[Attraction];
    }

    private HardeningSoilFit Fit(PointParameters at, double sinPhi)
    {
        var fit = new HardeningSoilFit { E50 = at[Secant], Eoed = at.Or(Oedometer, at[Secant]), Eur = UnloadingOf(at), Nu = at[Nu], Power = at[Exponent] };
        (fit.Reference, fit.Attraction, fit.Failure, fit.FailureRatio) = (ReferenceOf(at, settings), AttractionOf(at), 2 * sinPhi / (1 - sinPhi), at[FailureRatio]);
        (fit.Ocr, fit.Pop, fit.CountsCap) = (at[Ocr], at[Preconsolidation.Overburden], countsCap);
        fit.SinCritical = Dilatancy.Rowe<Dual>(sinPhi, double.SinPi(at[Dilation] / 180)).Value;
        if (fit.Eur <= fit.E50)
        {
            throw new ParameterException(Unloading.Name, Invariant($"Eur_ref = {fit.Eur:G6} is not above E50_ref = {fit.E50:G6}."), "It is usually 3 to 5 times E50_ref.");
        }

        double k0 = at.Or(Preconsolidation.NormalK0, 1 - sinPhi);
        bool fits = fit.SolveFrom(k0);
        if (!fits || (fit.K0 != k0 && settings.Has(Preconsolidation.NormalK0)))
        {
            throw new ParameterException(
                (fits ? Preconsolidation.NormalK0 : Oedometer).Name,
                Invariant($"No cap gives Eoed_ref = {fit.Eoed:G6} with K0_nc = {k0:G4}: elasticity and shear hardening alone would strain more."),
                fits ? Invariant($"Give a K0_nc of at least {Math.Ceiling(1000 * fit.K0) / 1000}, or a smaller Eoed_ref.") : "Give a smaller Eoed_ref or a larger Eur_ref.");
        }

        return fit.FitsTriaxial ? fit : throw new ParameterException(
            Secant.Name,
            Invariant($"A triaxial test cannot return E50_ref = {fit.E50:G6}: with Eoed_ref = {fit.Eoed:G6}, elasticity and the cap alone would strain more."),
            "Give a smaller E50_ref, a larger Eoed_ref or Eur_ref, or 'calibration: hyperbola' to accept a softer triaxial test.");
    }
}
