using GeoFem.Compute;
using static System.FormattableString;

namespace GeoFem.Materials;

/// <summary>The Drucker-Prager model: its parameters, and the choice between the closed-form return and the shared one.</summary>
internal sealed class DruckerPrager
{
    private static readonly Bounds Angles = new(0, 90, IncludesUpper: false);
    private static readonly Parameter Cohesion = Number("c", "stress", "cohesion");
    private static readonly Parameter FrictionAngle = new("phi", "degrees", "friction angle") { Bounds = Angles, Optional = true };
    private static readonly Parameter DilationAngle = new("psi", "degrees", "dilation angle, at most phi") { Bounds = Angles, Default = 0 };
    private static readonly Parameter Fit = new("fit", "-", "where the cone meets the Mohr-Coulomb pyramid of c and phi") { Choices = ["plane-strain", "compression", "extension", "inscribed"] };
    private static readonly Parameter M = Number("M", "-", "slope of q = k + M p, in place of c and phi");
    private static readonly Parameter N = new("N", "-", "slope of the potential that goes with M, at most M") { Bounds = Bounds.NotNegative, Default = 0 };
    private static readonly Parameter Alpha = Number("alpha", "-", "slope of sqrt(J2) = k - alpha I1, in place of c and phi");
    private static readonly Parameter Beta = new("beta", "-", "slope of the potential that goes with alpha, at most alpha") { Bounds = Bounds.NotNegative, Default = 0 };
    private static readonly Parameter K = Number("k", "stress", "strength at no pressure: as q with M, as sqrt(J2) with alpha");
    private static readonly Parameter CohesionTable = HardeningCurve.TableFor(Cohesion), FrictionTable = HardeningCurve.TableFor(FrictionAngle), KTable = HardeningCurve.TableFor(K);
    private static readonly Parameter MeanTension = Number("mean_tension", "stress", "limit of the mean stress in tension; none unless given");
    private static readonly Parameter ConeTension = Number("cone_tension", "stress", "mean stress at the tip of a steeper cone that cuts off tension; none unless given");
    private static readonly Parameter TensionSlope = new("cone_tension_slope", "-", "slope of that cone, in q against p") { Bounds = Bounds.Positive, Default = 1.5 };
    private static readonly Parameter CapSlope = new("cap_slope", "-", "slope of the conical cap, in q against p") { Bounds = Bounds.Positive, Optional = true };

    private readonly List<string> state = ["plastic_strain"];
    private readonly ConeSurfaces cone;
    private readonly uint surfaces;

    // The parameters of the form in which the strength is given.
    private readonly Parameter friction, dilation, cohesion;

    private DruckerPrager(LawSettings settings)
    {
        (friction, dilation, cohesion) = settings.Has(M) ? (M, N, K) : settings.Has(Alpha) ? (Alpha, Beta, K) : (FrictionAngle, DilationAngle, Cohesion);
        bool hasAngles = friction == FrictionAngle;
        string when = $"when the strength is given by {friction.Name} and {cohesion.Name}";
        settings.Refuse(when, hasAngles ? [N, Beta, K, KTable]
            : [Cohesion, FrictionAngle, DilationAngle, Fit, CohesionTable, FrictionTable, Dilatancy.CriticalAngle, .. friction == M ? new[] { Alpha, Beta } : [N]]);
        cone = new()
        {
            Fit = (ConeFit)Fit.Choices.ToList().IndexOf(settings.ChoiceOf(Fit)),
            CohesionCurve = HardeningCurve.Read(settings, hasAngles ? CohesionTable : KTable, cohesion),
            FrictionCurve = HardeningCurve.Read(settings, FrictionTable, FrictionAngle, Math.PI / 180),
            Flow = hasAngles || settings.ChoiceOf(Dilatancy.Flow) != "rowe" ? Dilatancy.Read(settings, dilation)
                : throw new ParameterException(Dilatancy.Flow.Name, "Rowe's rule needs a friction angle.", "Give the strength by c and phi."),
            HardensLinearly = settings.Has(ConeLaw.HardeningModulus),
            CapSize = new(settings, ConeSurfaces.CapAt, state, CapSlope),
            DilationCap = new(settings, ConeSurfaces.DilationCapAt, state),
            Kinematic = new(settings, ConeSurfaces.KinematicAt, state),
        };
        settings.Require("unless the strength is given by M and k, or by alpha and k", cone.FrictionCurve.IsGiven ? [] : [friction]);
        settings.Require(when, cone.CohesionCurve.IsGiven ? [] : [cohesion]);
        settings.Refuse("with a table of cohesion", cone.CohesionCurve.IsGiven ? [ConeLaw.HardeningModulus] : []);
        settings.Refuse("without a cone_tension", settings.Has(ConeTension) ? [] : [TensionSlope]);
        settings.Refuse("with flow: davis, which is associated", cone.Flow == FlowRule.Davis && cone.DilationCap.IsPresent ? [.. DilationCap.Parameters] : []);
        settings.Refuse($"without a {dilation.Name}", cone.Flow == FlowRule.Given && !settings.Has(dilation) && cone.DilationCap.IsPresent ? [.. DilationCap.Parameters] : []);
        if (cone.Flow == FlowRule.Davis && cone.FrictionCurve.IsGiven)
        {
            throw new ParameterException(FrictionTable.Name, "Davis's reduction needs a constant friction angle.", "Give phi, or another flow.");
        }

        foreach (Parameter limit in new[] { TensionCutOff.Strength, ConeTension, CapSlope }.Where(limit => cone.Kinematic.IsPresent && settings.Has(limit)))
        {
            throw new ParameterException(limit.Name, $"'{limit.Name}' cannot be combined with kinematic hardening, which moves the axis of the cone.", "Remove one; mean_tension can limit the tension.");
        }

        surfaces = 1u | (settings.Has(TensionCutOff.Strength) ? 1u << ConeSurfaces.Rankine : 0) | (settings.Has(MeanTension) ? 1u << ConeSurfaces.MeanCutOff : 0)
            | (settings.Has(ConeTension) ? 1u << ConeSurfaces.ConeCutOff : 0) | (cone.CapSize.IsPresent ? 1u << ConeSurfaces.Cap : 0);
    }

    public static MaterialModel Model { get; } = new(
        "drucker-prager",
        "A circular cone with non-associated flow, cut-offs, a cap, and isotropic or kinematic hardening.",
        "Drucker and Prager (1952)",
        [
            Cohesion, FrictionAngle, DilationAngle, Fit, M, N, Alpha, Beta, K, Dilatancy.Flow, Dilatancy.CriticalAngle, .. DilationCap.Parameters,
            TensionCutOff.Strength, MeanTension, ConeTension, TensionSlope, .. CompressionCap.Parameters, CapSlope,
            ConeLaw.HardeningModulus, CohesionTable, FrictionTable, KTable, .. KinematicHardening.Parameters, .. Elasticity.Parameters, .. Overstress.Parameters,
        ],
        settings => Elasticity.Combine(settings, new DruckerPrager(settings).CreateLaw(settings)));

    private static Parameter Number(string name, string unit, string meaning) => new(name, unit, meaning) { Bounds = Bounds.NotNegative, Optional = true };

    private StressLaw CreateLaw(LawSettings settings) =>
        surfaces == 1 && state.Count == 1 && !cone.Hardens && !Overstress.IsChosen(settings) ? new PlainCone(this) : new WithOptions(settings, this);

    // Fills the constants of the plain cone. Gives what reduces a table, and the sine of the third angle of the fit.
    private (double Reduction, double SinThird) PrepareCone(PointParameters parameters, double factor, Span<double> constants)
    {
        double c = cone.CohesionCurve.IsGiven ? cone.CohesionCurve.First : parameters[cohesion], given = parameters[dilation];
        double phi = cone.FrictionCurve.IsGiven ? double.RadiansToDegrees(cone.FrictionCurve.First) : parameters[friction];
        if (given > phi * (1 + 1e-12))
        {
            throw new ParameterException(
                dilation.Name, Invariant($"{dilation.Name} = {given:G6} is above {friction.Name} = {phi:G6}, so the soil would create energy."), $"Give a {dilation.Name} from 0 to {friction.Name}.");
        }

        if (c == 0 && phi == 0)
        {
            throw new ParameterException(cohesion.Name, $"With {cohesion.Name} = 0 and {friction.Name} = 0 the material has no strength.", "Give one of them a value above 0.");
        }

        double slope, flow, shape, sinThird = 0;
        if (friction == FrictionAngle)
        {
            double tanPhi = double.TanPi(phi / 180) / factor, tanThird = double.TanPi((cone.Flow == FlowRule.Rowe ? parameters[Dilatancy.CriticalAngle] : given) / 180) / factor;
            double davis = cone.Flow == FlowRule.Davis ? Dilatancy.DavisDivisor(tanPhi, tanThird) : 1;
            (factor, sinThird) = (factor * davis, tanThird / double.Hypot(1, tanThird));
            var fitted = FittedCone<Plain<Lanes1>>.Of(cone.Fit, cone.Flow == FlowRule.Davis || (given == phi && cone.Flow == FlowRule.Given) ? FlowRule.Associated : cone.Flow, tanPhi / davis, sinThird);
            (slope, flow, shape) = (fitted.Slope.Lanes.Value, fitted.Dilation.Lanes.Value, fitted.Shape.Lanes.Value);
            constants[ConeSurfaces.SinFriction] = tanPhi / double.Hypot(1, tanPhi);
        }
        else
        {
            (double toSlope, shape) = friction == M ? (1, 1) : (3 * Math.Sqrt(3), Math.Sqrt(3));
            (slope, flow) = (toSlope * phi / factor, toSlope * given / factor);
            constants[ConeSurfaces.SinFriction] = Math.Min(1, 3 * slope / (6 + slope));
            double davis = cone.Flow != FlowRule.Davis ? 1 : flow * factor < 1.5 ? Dilatancy.DavisDivisorOfCone(slope, Math.Min(flow, 1.499))
                : throw new ParameterException(dilation.Name, "Davis's reduction has no value for so much dilation.", Invariant($"Give a {dilation.Name} below {1.5 / toSlope:G6}."));
            (slope, factor) = (slope / davis, factor * davis);
            flow = cone.Flow == FlowRule.Given ? flow : slope;
        }

        (constants[ConeSurfaces.Slope], constants[ConeSurfaces.Dilation], constants[ConeSurfaces.Shape], constants[ConeSurfaces.Cohesion]) = (slope, flow, shape, c / factor);
        return (1 / factor, sinThird);
    }

    private sealed class PlainCone(DruckerPrager model) : WideLaw<ConeReturn>
    {
        public override int ConstantCount => ConeSurfaces.PlainEnd;

        public override IReadOnlyList<string> StateVariables => model.state;

        public override StrengthRule Strength => StrengthRule.Reducible;

        public override bool HasSymmetricTangent(ReadOnlySpan<double> constants) => constants[ConeSurfaces.Slope] == constants[ConeSurfaces.Dilation];

        /// <summary>Jaky (1944).</summary>
        public override double DefaultK0(ReadOnlySpan<double> constants, double overburden) => 1 - constants[ConeSurfaces.SinFriction];

        public override void Prepare(PointParameters parameters, double strengthFactor, Span<double> constants)
        {
            IsotropicElasticity.Prepare(parameters, constants);
            _ = model.PrepareCone(parameters, strengthFactor, constants);
        }

        internal override double YieldExcess(ReadOnlySpan<double> constants, Voigt stress, ReadOnlySpan<double> state) =>
            VonMises.EquivalentStress(stress) + (constants[ConeSurfaces.Slope] * stress.Trace / 3) - (constants[ConeSurfaces.Shape] * constants[ConeSurfaces.Cohesion]);
    }

    private sealed class WithOptions(LawSettings settings, DruckerPrager model) : ConeLaw(settings, model.cone, model.surfaces, model.state)
    {
        public override double DefaultK0(ReadOnlySpan<double> constants, double overburden) => 1 - constants[ConeSurfaces.SinFriction];

        protected override void PrepareStrength(PointParameters parameters, double strengthFactor, Span<double> constants)
        {
            (constants[ConeSurfaces.Reduction], constants[ConeSurfaces.SinThird]) = model.PrepareCone(parameters, strengthFactor, constants);
            constants[ConeSurfaces.Modulus] = parameters[HardeningModulus] * constants[ConeSurfaces.Reduction];
            constants[ConeSurfaces.Tension] = TensionCutOff.Reduced(parameters, strengthFactor);
            constants[ConeSurfaces.MeanTension] = parameters.Or(MeanTension, 0) / strengthFactor;
            constants[ConeSurfaces.ConeTension] = parameters.Or(ConeTension, 0) / strengthFactor;
            (constants[ConeSurfaces.TensionSlope], constants[ConeSurfaces.CapSlope]) = (parameters[TensionSlope], parameters.Or(CapSlope, 0));
        }
    }
}
