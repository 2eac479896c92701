using GeoFem.Compute;
using static System.FormattableString;

namespace GeoFem.Materials;

/// <summary>The Hoek-Brown model: its parameters, and the choice between the one-unknown return and the shared one.</summary>
internal sealed class HoekBrown
{
    private static readonly Parameter Intact = new("sigma_ci", "stress", "uniaxial compressive strength of the intact rock") { Bounds = Bounds.Positive };
    private static readonly Parameter DilationAngle = new("psi", "degrees", "dilation angle") { Bounds = new(0, 90, IncludesUpper: false), Default = 0 };
    private static readonly Parameter Flow = new("flow", "-", "dilation psi as given, psi graded up to 90 in tension, normal to the surface, or by Wan's round potential")
    {
        Choices = ["given", "graded", "associated", "round"],
    };

    private static readonly Parameter Fading = new("sigma_psi", "stress", "confinement at which psi has fallen to zero; no fall unless given") { Bounds = Bounds.Positive, Optional = true };
    private static readonly Parameter Dilation = new("m_dilation", "-", "dilation of the round potential, at most mb") { Bounds = Bounds.NotNegative, Default = 0 };
    private static readonly Parameter Fit = new("potential_fit", "-", "meridian that the round potential follows: 1 compression, 2 extension") { Bounds = new(1, 2), Default = 1 };
    private static readonly Parameter Section = new("section", "-", "deviatoric section: exact, or smooth through both meridians or that of compression")
    {
        Choices = ["hexagon", "elliptical", "circular"],
    };

    private static readonly Parameter ResidualTension = new("tension_residual", "stress", "tension once the rock has failed") { Bounds = Bounds.NotNegative, Optional = true };
    private static readonly Parameter MeanTension = new("mean_tension", "stress", "limit of the mean stress in tension; none unless given") { Bounds = Bounds.NotNegative, Optional = true };
    private static readonly Parameter Reduction = new("reduction", "-", "what strength reduction divides: the shear strength, or sigma_ci and mb") { Choices = ["envelope", "parameters"] };
    private static readonly Parameter Modulus = new("modulus", "-", "E as given, or estimated from gsi and D") { Choices = ["given", "estimated"] };
    private static readonly Parameter IntactModulus = new("E_intact", "stress", "Young's modulus of the intact rock, for a better estimate") { Bounds = Bounds.Positive, Optional = true };

    private readonly List<string> state;
    private readonly HoekBrownSurfaces surfaces;
    private readonly RockMass? tabled;
    private readonly bool reducesEnvelope, estimatesModulus;
    private readonly double kilopascal;
    private readonly int planes;

    private HoekBrown(LawSettings settings)
    {
        (tabled, kilopascal, planes) = (RockMass.Choose(settings), settings.Kilopascal, WeakPlanes.Count(settings));
        state = [planes > 0 ? WeakPlanes.MatrixStrain : "plastic_strain"];
        (reducesEnvelope, estimatesModulus) = (settings.ChoiceOf(Reduction) == "envelope", settings.ChoiceOf(Modulus) == "estimated");
        bool isBrittle = RockMass.ResidualParameters.Append(ResidualTension).Any(settings.Has);
        state.AddRange(isBrittle ? [BrittleDrop<HoekBrownSurfaces>.Variable] : []);
        surfaces = new()
        {
            Limits = new(settings, state, settings.Has(TensionCutOff.Strength), settings.Has(MeanTension)),
            Section = Enum.Parse<RockSection>(settings.ChoiceOf(Section), ignoreCase: true),
            Flow = Enum.Parse<RockFlow>(settings.ChoiceOf(Flow), ignoreCase: true),
            IsBrittle = isBrittle,
            HasExtensionRatio = settings.Has(WillamWarnke.ExtensionRatio),
        };

        string when = $"with flow: {settings.ChoiceOf(Flow)}";
        settings.Refuse(when, surfaces.Flow is RockFlow.Given or RockFlow.Graded ? [] : [DilationAngle, Fading]);
        settings.Refuse(when, surfaces.Flow == RockFlow.Round ? [] : [Dilation, Fit]);
        settings.Refuse("without a psi", settings.Has(DilationAngle) ? [] : [Fading]);
        settings.Refuse("without an m_dilation", settings.Has(Dilation) ? [] : [Fit]);
        bool dilates = surfaces.Flow == RockFlow.Graded || settings.Has(DilationAngle) || settings.Has(Dilation);
        settings.Refuse("without a psi or an m_dilation", surfaces.Limits.DilationCap.IsPresent && !dilates ? [.. DilationCap.Parameters] : []);
        settings.Refuse("unless the section is elliptical", surfaces.Section == RockSection.Elliptical ? [] : [WillamWarnke.ExtensionRatio]);

        // Wan's ellipse becomes a triangle at the apex, and its normal turns too fast there to be followed.
        settings.Require("for associated flow on the elliptical section; Wan's own rule is flow: round", surfaces is { Section: RockSection.Elliptical, Flow: RockFlow.Associated } ? [WillamWarnke.ExtensionRatio] : []);
        settings.Require("with a tension_residual", settings.Has(ResidualTension) ? [TensionCutOff.Strength] : []);
        settings.Refuse("unless the modulus is estimated", estimatesModulus ? [] : [IntactModulus]);
        if (estimatesModulus)
        {
            settings.Refuse("with modulus: estimated", [.. Elasticity.Parameters.Except([IsotropicElasticity.PoissonsRatio])]);
            settings.Require("with modulus: estimated", IsotropicElasticity.PoissonsRatio);
            if (!RockMass.IsRated(settings))
            {
                throw new ParameterException(Modulus.Name, "The modulus is estimated from a gsi, and there is none.", "Give gsi and mi, or give E.");
            }
        }
    }

    public static MaterialModel Model { get; } = new(
        "hoek-brown",
        "Rock with the generalised Hoek-Brown strength, exact or smooth, perfectly plastic or brittle.",
        "Hoek, Carranza-Torres and Corkum (2002); smooth form of Wan (1992)",
        [
            Intact, .. RockMass.Parameters, DilationAngle, Flow, Fading, Dilation, Fit, Section, WillamWarnke.ExtensionRatio, .. RockMass.ResidualParameters,
            TensionCutOff.Strength, ResidualTension, MeanTension, .. CrackingLaw.Parameters, .. StrengthLimits.CapParameters, Reduction, Modulus, IntactModulus,
            .. WeakPlanes.Parameters, .. Elasticity.Parameters, .. Overstress.Parameters,
        ],
        settings => new HoekBrown(settings).CreateLaw(settings));

    /// <summary>The ratio of an elasticity, but no less than that of Jaky (1944) for the friction angle at the overburden, which keeps the stress inside.</summary>
    private static double RatioAtRest(double elastic, ReadOnlySpan<double> envelope, double overburden) =>
        Math.Max(elastic, 1 - Envelope.Find<HoekBrownEnvelope>(envelope, overburden).Sine.Value);

    private StressLaw CreateLaw(LawSettings settings)
    {
        bool isPlain = surfaces is { Section: RockSection.Hexagon, Flow: RockFlow.Given or RockFlow.Associated, IsBrittle: false, Limits.IsEmpty: true }
            && !settings.Has(Fading) && !Overstress.IsChosen(settings);
        int opening = CrackingLaw.Choose(settings, state);
        if (opening >= 0 && planes > 0)
        {
            throw new ParameterException(CrackingLaw.Parameters.First(settings.Has).Name, "Cracks cannot be combined with planes of weakness.", "Remove one or the other.");
        }

        StressLaw law = isPlain ? new PlainRock(this) : new WithOptions(settings, this, opening);
        law = estimatesModulus ? law : Elasticity.Combine(settings, law);
        law = opening >= 0 ? new CrackingLaw(law, opening) : planes > 0 ? new WeakPlanes(settings, planes).On(law) : law;
        return !surfaces.IsBrittle ? law
            : new BrittleDrop<HoekBrownSurfaces>(law, law is WithOptions { Basis: null, IsViscous: false } alone ? new YieldTest<HoekBrownSurfaces>(surfaces, alone.Layout) : null);
    }

    private void PrepareElasticity(PointParameters parameters, Span<double> constants)
    {
        if (estimatesModulus)
        {
            IsotropicElasticity.FromYoung(RockMass.Modulus(parameters, parameters[IntactModulus], kilopascal), parameters[IsotropicElasticity.PoissonsRatio], constants);
        }
        else
        {
            IsotropicElasticity.Prepare(parameters, constants);
        }
    }

    private void PrepareEnvelope(PointParameters parameters, RockMass rock, double factor, Span<double> constants)
    {
        double divisor = reducesEnvelope ? 1 : factor;
        HoekBrownEnvelope.Prepare(parameters[Intact] / divisor, rock with { Mb = rock.Mb / divisor }, reducesEnvelope ? factor : 1, constants);
    }

    private RockMass Peak(PointParameters parameters) => tabled ?? RockMass.Peak(parameters);

    private static double ReducedPsi(PointParameters parameters, double factor) => Math.Atan(double.TanPi(parameters[DilationAngle] / 180) / factor);

    private sealed class PlainRock(HoekBrown model) : WideLaw<HoekBrownReturn>
    {
        public override int ConstantCount => HoekBrownReturn.ConstantCount;

        public override IReadOnlyList<string> StateVariables => model.state;

        public override StrengthRule Strength => StrengthRule.Reducible;

        public override bool HasSymmetricTangent(ReadOnlySpan<double> constants) => model.surfaces.Flow == RockFlow.Associated;

        public override double DefaultK0(ReadOnlySpan<double> constants, double overburden) =>
            RatioAtRest(base.DefaultK0(constants, overburden), constants[HoekBrownReturn.EnvelopeAt..], overburden);

        public override void Prepare(PointParameters parameters, double strengthFactor, Span<double> constants)
        {
            model.PrepareElasticity(parameters, constants);
            model.PrepareEnvelope(parameters, model.Peak(parameters), strengthFactor, constants[HoekBrownReturn.EnvelopeAt..]);
            constants[HoekBrownReturn.SinPsi] = model.surfaces.Flow == RockFlow.Associated ? -1 : Math.Sin(ReducedPsi(parameters, strengthFactor));
        }

        internal override double YieldExcess(ReadOnlySpan<double> constants, Voigt stress, ReadOnlySpan<double> state)
        {
            Principal<Lanes1> values = new PrincipalFrame<Lanes1>(new(new(stress.XX), new(stress.YY), new(stress.ZZ), new(stress.XY))).Values;
            double major = values.Major.Value, minor = values.Minor.Value;
            return major - minor - (2 * Envelope.Find<HoekBrownEnvelope>(constants[HoekBrownReturn.EnvelopeAt..], -(major + minor) / 2).Radius.Value);
        }
    }

    private sealed class WithOptions(LawSettings settings, HoekBrown model, int opening)
        : PlasticLaw<HoekBrownSurfaces>(settings, model.surfaces, LayoutOf(model.surfaces), HoekBrownSurfaces.ConstantEnd, [.. model.state])
    {
        public override StrengthRule Strength => StrengthRule.Reducible;

        public override double DefaultK0(ReadOnlySpan<double> constants, double overburden) =>
            RatioAtRest(base.DefaultK0(constants, overburden), constants[HoekBrownSurfaces.PeakAt..], overburden);

        public override Dual Harden(int variable, in Site<Dual> at, in PlasticStep step) =>
            variable == opening ? step.Old(variable) + step.Multiplier(StrengthLimits.Rankine)
            : Surfaces.IsBrittle && variable == HoekBrownSurfaces.Broken && (Flows(step, 0) || Flows(step, StrengthLimits.Rankine) || Flows(step, StrengthLimits.MeanCutOff)) ? 1
            : Surfaces.Limits.Harden(variable, step);

        protected override bool IsSymmetric(ReadOnlySpan<double> constants) => Surfaces.Flow == RockFlow.Associated;

        protected override void PrepareElasticity(PointParameters parameters, Span<double> constants) => model.PrepareElasticity(parameters, constants);

        protected override void PrepareSurfaces(PointParameters parameters, double strengthFactor, Span<double> constants)
        {
            RockMass peak = model.Peak(parameters);
            double tension = parameters.Or(TensionCutOff.Strength, 0), intact = parameters[Intact], dilation = parameters[Dilation];
            if (dilation > peak.Mb)
            {
                throw new ParameterException(Dilation.Name, Invariant($"m_dilation = {dilation:G6} is above mb, so the rock would create energy."), Invariant($"Give at most {peak.Mb:G6}."));
            }

            Surfaces.Limits.Prepare(parameters, constants);
            model.PrepareEnvelope(parameters, peak, strengthFactor, constants[HoekBrownSurfaces.PeakAt..]);
            model.PrepareEnvelope(parameters, peak.Residual(parameters), strengthFactor, constants[HoekBrownSurfaces.ResidualAt..]);
            CrackingLaw.CheckTension(opening, tension, peak.S * intact / peak.Mb);
            constants[StrengthLimits.Tension] = tension / strengthFactor;
            constants[HoekBrownSurfaces.ResidualTension] = RockMass.AtMost(parameters, ResidualTension, tension) / strengthFactor;
            constants[StrengthLimits.MeanTension] = parameters.Or(MeanTension, 0) / strengthFactor;
            (constants[HoekBrownSurfaces.Psi], constants[HoekBrownSurfaces.Fading]) = (ReducedPsi(parameters, strengthFactor), 1 / parameters.Or(Fading, double.PositiveInfinity));
            (constants[HoekBrownSurfaces.Dilation], constants[HoekBrownSurfaces.Fit]) = (dilation * intact / (3 * strengthFactor * strengthFactor), parameters[Fit]);
            constants[HoekBrownSurfaces.ExtensionRatio] = parameters.Or(WillamWarnke.ExtensionRatio, 1);
        }

        private static SurfaceLayout LayoutOf(HoekBrownSurfaces rock)
        {
            // A smooth section has edges only where another surface or a potential brings them.
            SurfaceLayout layout = rock.Limits.Layout with { HasShapedPotential = rock is { Section: RockSection.Elliptical, Flow: RockFlow.Associated } };
            bool isSmooth = rock is { Section: not RockSection.Hexagon, Flow: RockFlow.Associated or RockFlow.Round }
                && (layout.Surfaces & ((1 << StrengthLimits.Rankine) | (1 << StrengthLimits.Cap))) == 0;
            return isSmooth ? layout with { Form = StressForm.Invariants } : layout;
        }

        private bool Flows(in PlasticStep step, int surface) => (Layout.Surfaces & (1u << surface)) != 0 && step.Multiplier(surface).Value > 0;
    }
}
