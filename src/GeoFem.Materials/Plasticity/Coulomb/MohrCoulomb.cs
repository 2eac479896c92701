using static System.FormattableString;

namespace GeoFem.Materials;

/// <summary>The Mohr-Coulomb model: its parameters, and the choice between the closed-form return and the shared one.</summary>
internal sealed class MohrCoulomb
{
    private static readonly Bounds Angles = new(0, 90, IncludesUpper: false);
    private static readonly Parameter Cohesion = new("c", "stress", "cohesion") { Bounds = Bounds.NotNegative, Optional = true };
    private static readonly Parameter FrictionAngle = new("phi", "degrees", "friction angle") { Bounds = Angles, Optional = true };
    private static readonly Parameter DilationAngle = new("psi", "degrees", "dilation angle, at most phi") { Bounds = Angles, Default = 0 };
    private static readonly Parameter Section = new("section", "-", "the deviatoric section: the hexagon, or a smooth curve through its corners")
    {
        Choices = ["hexagon", "van-eekelen", "willam-warnke", "matsuoka-nakai"],
    };

    private static readonly Parameter Exponent = new("section_exponent", "-", "van Eekelen's exponent Z") { Bounds = new(0.05, 1), Default = 0.229 };
    private static readonly Parameter Potential = new("potential", "-", "the section of the plastic potential: that of the yield surface at psi, or a circle") { Choices = ["section", "circle"] };
    private static readonly Parameter CapAngle = new("cap_angle", "degrees", "inclination of the compression cap in Mohr's diagram") { Bounds = new(0, 90, IncludesLower: false), Optional = true };
    private static readonly Parameter CohesionTable = HardeningCurve.TableFor(Cohesion), FrictionTable = HardeningCurve.TableFor(FrictionAngle), DilationTable = HardeningCurve.TableFor(DilationAngle);
    private static readonly Parameter ResidualCohesion = Residual(Cohesion), ResidualFriction = Residual(FrictionAngle);
    private static readonly Parameter ResidualDilation = Residual(DilationAngle), ResidualTension = Residual(TensionCutOff.Strength);
    private static readonly Parameter HalfDrop = new("softening_strain", "-", "plastic strain at which half the drop to the residual values is made; at once unless given")
    {
        Bounds = Bounds.Positive,
        Optional = true,
    };

    private static readonly Parameter[] Residuals = [ResidualCohesion, ResidualFriction, ResidualDilation, ResidualTension];

    private readonly List<string> state;
    private readonly CoulombSurfaces surfaces;
    private readonly IReadOnlyList<IReadOnlyList<double>> cohesions, frictions, dilations;
    private readonly bool hasCutOff;
    private readonly int planes;

    private MohrCoulomb(LawSettings settings)
    {
        (planes, hasCutOff) = (WeakPlanes.Count(settings), InclinedCutOff.IsChosen(settings));
        StrengthDrop drop = !Array.Exists(Residuals, settings.Has) ? StrengthDrop.None : settings.Has(HalfDrop) ? StrengthDrop.Gradual : StrengthDrop.Brittle;
        state = [planes > 0 ? WeakPlanes.MatrixStrain : "plastic_strain"];
        state.AddRange(drop == StrengthDrop.Brittle ? [BrittleDrop<CoulombSurfaces>.Variable] : []);
        (cohesions, frictions, dilations) = (settings.TableOf(CohesionTable), settings.TableOf(FrictionTable), settings.TableOf(DilationTable));
        surfaces = new()
        {
            Section = (CoulombShape)Section.Choices.ToList().IndexOf(settings.ChoiceOf(Section)),
            HasRoundPotential = settings.ChoiceOf(Potential) == "circle",
            Flow = Dilatancy.Read(settings, DilationAngle, DilationTable, ResidualDilation),
            Drop = drop,
            CohesionCurve = HardeningCurve.Read(settings, CohesionTable, Cohesion),
            FrictionCurve = HardeningCurve.Read(settings, FrictionTable, FrictionAngle, Math.PI / 180),
            DilationCurve = HardeningCurve.Read(settings, DilationTable, DilationAngle, Math.PI / 180),
            CapSize = new(settings, CoulombSurfaces.CapAt, state, CapAngle),
            DilationCap = new(settings, CoulombSurfaces.DilationCapAt, state),
        };
        CheckOptions(settings);
    }

    public static MaterialModel Model { get; } = new(
        "mohr-coulomb",
        "Cohesion and friction with exact edges and apex; optionally smooth, softening, brittle, capped, jointed or viscous.",
        "Coulomb (1776); return of Clausen, Damkilde and Andersen (2007)",
        [
            Cohesion, FrictionAngle, DilationAngle, .. InclinedCutOff.Parameters, Dilatancy.Flow, Dilatancy.CriticalAngle, .. DilationCap.Parameters, Section, Exponent, Potential,
            CohesionTable, FrictionTable, DilationTable, .. Residuals, HalfDrop, .. CompressionCap.Parameters, CapAngle, .. WeakPlanes.Parameters,
            .. Elasticity.Parameters, .. Overstress.Parameters,
        ],
        settings => new MohrCoulomb(settings).CreateLaw(settings));

    private static Parameter Residual(Parameter peak) =>
        new($"{peak.Name}_residual", peak.Unit, $"{peak.Name} after the peak; no drop unless given") { Bounds = peak.Bounds, Optional = true };

    private static double Greatest(IReadOnlyList<IReadOnlyList<double>> rows, double value)
    {
        for (int i = 0; i < rows.Count; i++)
        {
            value = i == 0 ? rows[i][1] : Math.Max(value, rows[i][1]);
        }

        return value;
    }

    private static double Lowered(PointParameters parameters, Parameter residual, Parameter name, double peak) => parameters[residual] > peak
        ? throw new ParameterException(residual.Name, Invariant($"{residual.Name} = {parameters[residual]:G6} is above {name.Name} = {peak:G6}."), $"Give a value from 0 to {name.Name}.")
        : parameters.Or(residual, peak);

    private static void CheckStrength(Parameter cohesion, double c, double phi, string when)
    {
        if (c == 0 && phi == 0)
        {
            throw new ParameterException(cohesion.Name, $"With c = 0 and phi = 0 the material has no strength{when}.", "Give c or phi a value above 0.");
        }
    }

    private void CheckOptions(LawSettings settings)
    {
        settings.Require("by the mohr-coulomb model", cohesions.Count > 0 ? [] : [Cohesion]);
        settings.Require("by the mohr-coulomb model", frictions.Count > 0 ? [] : [FrictionAngle]);
        settings.Refuse("without section: van-eekelen", surfaces.Section == CoulombShape.VanEekelen ? [] : [Exponent]);
        settings.Refuse("without a residual value", surfaces.Drop == StrengthDrop.None ? [HalfDrop] : []);
        settings.Refuse("with a table, which gives the whole course of the strength", surfaces.HasTable ? Residuals : []);
        settings.Require("with a tension_residual", settings.Has(ResidualTension) ? [TensionCutOff.Strength] : []);
        if (surfaces.DilationCap.IsPresent)
        {
            settings.Refuse("with flow: davis, which is associated", surfaces.Flow == FlowRule.Davis ? [.. DilationCap.Parameters] : []);
            settings.Refuse("without a psi", surfaces.Flow == FlowRule.Given && !settings.Has(DilationAngle) && dilations.Count == 0 ? [.. DilationCap.Parameters] : []);
        }

        if (surfaces.Flow == FlowRule.Davis && frictions.Count + dilations.Count > 0)
        {
            throw new ParameterException(Dilatancy.Flow.Name, "Davis's reduction takes no table of angles.", "Give phi and psi, or another flow.");
        }

        if (surfaces is { HasRoundPotential: true, Flow: FlowRule.Associated or FlowRule.Davis })
        {
            throw new ParameterException(Potential.Name, "Flow from a circular potential cannot be associated.", "Remove potential, or give psi with flow: given.");
        }
    }

    private StressLaw CreateLaw(LawSettings settings)
    {
        bool isViscous = Overstress.IsChosen(settings);
        bool isPlain = state.Count == 1 && !surfaces.Hardens && surfaces.Section == CoulombShape.Hexagon && !surfaces.HasRoundPotential && !settings.Has(InclinedCutOff.Angle) && !isViscous;
        if (!isPlain)
        {
            return WithOptions(settings, isViscous);
        }

        return WithPlanes(settings, Elasticity.Combine(settings, new PlainCoulomb(PreparePlain, state[0])));
    }

    private StressLaw WithOptions(LawSettings settings, bool isViscous)
    {
        uint present = 1 | (hasCutOff ? 1u << CoulombSurfaces.CutOff : 0) | (surfaces.CapSize.IsPresent ? 1u << CoulombSurfaces.Cap : 0);
        bool isSmooth = surfaces.Section != CoulombShape.Hexagon;
        SurfaceLayout layout = new(isSmooth && present == 1 ? StressForm.Invariants : StressForm.Principal, present, (surfaces.Hardens ? 1u : 0) | surfaces.CapSize.Implicit)
        {
            HasShapedPotential = isSmooth && !surfaces.HasRoundPotential,
        };
        StressLaw law = WithPlanes(settings, Elasticity.Combine(settings, new CoulombLaw(settings, surfaces, layout, state, PrepareOptions)));
        return surfaces.Drop != StrengthDrop.Brittle ? law : new BrittleDrop<CoulombSurfaces>(law, law is CoulombLaw { Basis: null } && !isViscous ? new YieldTest<CoulombSurfaces>(surfaces, layout) : null);
    }

    private StressLaw WithPlanes(LawSettings settings, StressLaw matrix) => planes == 0 ? matrix : new WeakPlanes(settings, planes).On(matrix);

    // The strength at no plastic strain.
    private CoulombStrength Peak(PointParameters parameters, double factor)
    {
        double c = cohesions.Count > 0 ? cohesions[0][1] : parameters[Cohesion], phi = frictions.Count > 0 ? frictions[0][1] : parameters[FrictionAngle];
        double psi = dilations.Count > 0 ? dilations[0][1] : parameters[DilationAngle], greatest = Greatest(frictions, phi);
        CoulombStrength.CheckDilation(dilations.Count > 0 ? DilationTable : DilationAngle, Greatest(dilations, psi), FrictionAngle, greatest);
        CheckStrength(Cohesion, c, phi, "");
        CheckStrength(cohesions.Count > 0 ? CohesionTable : FrictionTable, cohesions.Count > 0 ? cohesions[^1][1] : c, frictions.Count > 0 ? frictions[^1][1] : phi, " at the end of its table");
        if (surfaces.Section == CoulombShape.VanEekelen && !CoulombSection.IsConvex(greatest, parameters[Exponent]))
        {
            throw new ParameterException(
                Section.Name,
                Invariant($"With section_exponent = {parameters[Exponent]:G6} the section is convex for phi from 0 to {CoulombSection.ConvexLimit(parameters[Exponent]):F1}, not for {greatest:G6}."),
                "Use willam-warnke or matsuoka-nakai, which are convex for every phi.");
        }

        return CoulombStrength.Reduce(c, phi, surfaces.Flow == FlowRule.Rowe ? parameters[Dilatancy.CriticalAngle] : psi, surfaces.Flow, factor);
    }

    private CoulombStrength AfterPeak(PointParameters parameters, double factor)
    {
        double c = Lowered(parameters, ResidualCohesion, Cohesion, parameters[Cohesion]), phi = Lowered(parameters, ResidualFriction, FrictionAngle, parameters[FrictionAngle]);
        double psi = Lowered(parameters, ResidualDilation, DilationAngle, parameters[DilationAngle]);
        CoulombStrength.CheckDilation(ResidualDilation, parameters.Or(ResidualDilation, 0), double.IsNaN(parameters[ResidualFriction]) ? FrictionAngle : ResidualFriction, phi);
        CheckStrength(double.IsNaN(parameters[ResidualCohesion]) ? ResidualFriction : ResidualCohesion, c, phi, " after its peak");
        return CoulombStrength.Reduce(c, phi, surfaces.Flow == FlowRule.Rowe ? parameters[Dilatancy.CriticalAngle] : Math.Min(psi, phi), surfaces.Flow, factor);
    }

    private void PreparePlain(PointParameters parameters, double factor, Span<double> constants)
    {
        CoulombStrength peak = Peak(parameters, factor);
        MohrCoulombReturn.Prepare(peak.Cohesion, peak.TanPhi, peak.Dilation(surfaces.Flow), parameters.Or(TensionCutOff.Strength, double.PositiveInfinity) / factor, constants);
    }

    private void PrepareOptions(PointParameters parameters, double factor, Span<double> constants)
    {
        CoulombStrength peak = Peak(parameters, factor), residual = surfaces.Drop == StrengthDrop.None ? peak : AfterPeak(parameters, factor);
        constants[PlasticLaw.FirstConstant..CoulombSurfaces.ConstantEnd].Clear();
        Span<double> after = constants[CoulombSurfaces.ToResidual..];
        (constants[CoulombSurfaces.Cohesion], constants[CoulombSurfaces.TanPhi], constants[CoulombSurfaces.TanPsi], constants[CoulombSurfaces.Reduction]) = (peak.Cohesion, peak.TanPhi, peak.TanPsi, 1 / peak.Divisor);
        (after[CoulombSurfaces.Cohesion], after[CoulombSurfaces.TanPhi], after[CoulombSurfaces.TanPsi], _) = residual;
        after[CoulombSurfaces.Tension] = Lowered(parameters, ResidualTension, TensionCutOff.Strength, parameters.Or(TensionCutOff.Strength, 0)) / factor;
        (constants[CoulombSurfaces.SinPhi], constants[CoulombSurfaces.SinPsi]) = (CoulombStrength.Sine(peak.TanPhi), CoulombStrength.Sine(peak.Dilation(surfaces.Flow)));
        constants[CoulombSurfaces.Strength] = 2 * peak.Cohesion / double.Hypot(1, peak.TanPhi);
        (constants[CoulombSurfaces.HalfDrop], constants[CoulombSurfaces.Exponent]) = (parameters.Or(HalfDrop, 0), parameters[Exponent]);
        constants[CoulombSurfaces.SinCap] = double.SinPi(parameters.Or(CapAngle, 0) / 180);
        InclinedCutOff.Prepare(parameters, factor, constants[CoulombSurfaces.Tension..]);
        surfaces.CapSize.Prepare(parameters, constants);
        surfaces.DilationCap.Prepare(parameters, constants);
    }
}
