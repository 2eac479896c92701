using static System.FormattableString;
using static GeoFem.Materials.CamClay;

namespace GeoFem.Materials;

/// <summary>The parameters of Modified and Generalised Cam-Clay, and the constants that they make.</summary>
internal sealed class CamClayModels
{
    private static readonly Bounds Angles = new(0, 90, false, false);
    private static readonly Parameter Lambda = Number("lambda", "-", "slope of the normal compression line, in void ratio against ln p");
    private static readonly Parameter Kappa = Number("kappa", "-", "slope of the swelling line, below lambda");
    private static readonly Parameter M = new("M", "-", "q / p at the critical state in triaxial compression") { Bounds = new(0, 3, false, false), Optional = true };
    private static readonly Parameter VoidRatio = new("e0", "-", "void ratio at the initial stress") { Bounds = Bounds.Positive };
    private static readonly Parameter Nu = new("nu", "-", "Poisson's ratio") { Bounds = new(-1, 0.5, false, false), Optional = true };
    private static readonly Parameter CompressionIndex = Number("Cc", "-", "compression index, in place of lambda = Cc / ln 10");
    private static readonly Parameter SwellingIndex = Number("Cs", "-", "swelling index, in place of kappa = Cs / ln 10");
    private static readonly Parameter CriticalAngle = new("phi_cv", "degrees", "friction angle at the critical state, in place of M") { Bounds = Angles, Optional = true };
    private static readonly Parameter PeakAngle = new("phi", "degrees", "peak friction angle, which the dry side starts from; above phi_cv") { Bounds = Angles };
    private static readonly Parameter Cohesion = new("c", "stress", "cohesion, which moves the apex into tension by c cot phi_cv") { Bounds = Bounds.NotNegative, Default = 0 };
    private static readonly Parameter Shear = Number("G", "stress", "a constant shear modulus, in place of nu");
    private static readonly Parameter Young = Number("E", "stress", "Young's modulus, for constant elasticity; the bulk modulus is (1 + e0) p / kappa unless given");
    private static readonly Parameter VerticalRatio = new("ocr_vertical", "-", "the greatest past vertical stress over the initial one") { Bounds = Preconsolidation.Ratios, Default = 1, RefersToInitialStress = true };
    private static readonly Parameter Mu = Number("mu", "-", "slope of creep, in void ratio against ln t; no creep unless given");
    private static readonly Parameter SecondaryIndex = Number("C_alpha", "-", "secondary compression index, in place of mu = C_alpha / ln 10");
    private static readonly Parameter CreepTime = Number("creep_time", "time", "age of the soil on its normal compression line; one day unless given");
    private static readonly Parameter RoundSection = SectionOf("circular", "smooth", "mohr-coulomb"), SmoothSection = SectionOf("smooth", "circular", "mohr-coulomb");

    private static readonly Parameter Softening =
        new("softening", "-", "on the dry side: follow the shrinking ellipse, drop at once to the critical state, or never pass the critical state line") { Choices = ["ellipse", "critical-state", "none"] };

    private static readonly Parameter[] Shared =
    [
        Lambda, Kappa, M, VoidRatio, Nu, Preconsolidation.Pressure, Preconsolidation.SurfaceRatio, VerticalRatio, Preconsolidation.Overburden, Preconsolidation.NormalK0,
        CompressionIndex, SwellingIndex, CriticalAngle, Cohesion, Shear, Young, PressureElasticity.LeastPressure, Mu, SecondaryIndex, CreepTime,
    ];

    private readonly LawSettings settings;

    private CamClayModels(LawSettings settings, bool isGeneralised)
    {
        this.settings = settings;
        foreach ((Parameter usual, Parameter other) in new[] { (Lambda, CompressionIndex), (Kappa, SwellingIndex), (M, CriticalAngle), (Nu, Shear) })
        {
            settings.Require($"unless {other.Name} is given", settings.Has(other) ? [] : [usual]);
            Preconsolidation.AtMostOne(settings, usual, other);
        }

        Preconsolidation.AtMostOne(settings, Young, Shear);
        Preconsolidation.AtMostOne(settings, Mu, SecondaryIndex);
        Preconsolidation.AtMostOne(settings, Preconsolidation.Pressure, Preconsolidation.SurfaceRatio, VerticalRatio, Preconsolidation.Overburden);
        bool isVertical = settings.Has(VerticalRatio) || settings.Has(Preconsolidation.Overburden);
        History = new(HistoryAt, isVertical);
        Creeps = settings.Has(Mu) || settings.Has(SecondaryIndex);
        Dry = isGeneralised ? DrySide.Generalised : settings.ChoiceOf(Softening) switch { "ellipse" => DrySide.Ellipse, "none" => DrySide.Line, _ => DrySide.Drop };
        Section = settings.ChoiceOf(isGeneralised ? SmoothSection : RoundSection) switch { "circular" => ClaySection.Circular, "smooth" => ClaySection.Smooth, _ => ClaySection.Hexagon };
        settings.Refuse("without mu or C_alpha", Creeps ? [] : [CreepTime]);
        settings.Refuse("with softening: critical-state, which has no gradual flow on the dry side", Dry == DrySide.Drop ? [Mu, SecondaryIndex] : []);
        IsElasticityConstant = settings.Has(Young);
    }

    public static MaterialModel Modified { get; } = new(
        "modified-cam-clay",
        "Critical-state clay: an ellipse that grows with compaction and shrinks with dilation, with optional cohesion, Lode dependence and creep.",
        "Roscoe and Burland (1968); return after Kojic and others; creep after Borja and Kavazanjian (1985)",
        [.. Shared, RoundSection, Softening],
        settings => new CamClay(new CamClayModels(settings, isGeneralised: false)));

    public static MaterialModel Generalised { get; } = new(
        "generalised-cam-clay",
        "Cam-Clay with a Lode-dependent section and a flatter dry side, which starts from the peak friction angle.",
        "GEO FEM theoretical manual (2009)",
        [.. Shared, PeakAngle, SmoothSection],
        settings => new CamClay(new CamClayModels(settings, isGeneralised: true)));

    public DrySide Dry { get; }

    public ClaySection Section { get; }

    public bool Creeps { get; }

    public bool IsElasticityConstant { get; }

    public Preconsolidation History { get; }

    /// <summary>The bulk modulus is in proportion to the pressure above the apex, or constant.</summary>
    public PressureModuli Moduli(PointParameters at) => IsElasticityConstant
        ? new(at[Young] / (3 * (1 - (2 * at[Nu]))), 1, 0, FloorOf(at), PressureModuli.RatioFor(at[Nu]))
        : new((1 + at[VoidRatio]) / SlopeOf(at, Kappa, SwellingIndex), 1, 1, FloorOf(at), settings.Has(Shear) ? 0 : PressureModuli.RatioFor(at[Nu]), at.Or(Shear, 0));

    public void Prepare(PointParameters at, double factor, Span<double> constants)
    {
        double lambda = SlopeOf(at, Lambda, CompressionIndex), kappa = SlopeOf(at, Kappa, SwellingIndex), mu = Creeps ? SlopeOf(at, Mu, SecondaryIndex) : 0, volume = 1 + at[VoidRatio];
        if (kappa >= lambda)
        {
            throw new ParameterException(
                (settings.Has(Kappa) ? Kappa : SwellingIndex).Name, Invariant($"kappa = {kappa:G6} is not below lambda = {lambda:G6}."), "The swelling line must be flatter than the normal compression line.");
        }

        if (mu >= lambda - kappa)
        {
            throw new ParameterException(
                (settings.Has(Mu) ? Mu : SecondaryIndex).Name, Invariant($"mu = {mu:G6} is not below lambda - kappa = {lambda - kappa:G6}."), "It is usually 0.02 to 0.1 times lambda.");
        }

        double given = settings.Has(M) ? 3 * at[M] / (6 + at[M]) : double.SinPi(at[CriticalAngle] / 180), sinPhi = Reduced(given, factor);
        if (Section == ClaySection.Smooth && LodeSection.ShapeFor(given) > LodeSection.ConvexLimit)
        {
            throw new ParameterException(
                (settings.Has(M) ? M : CriticalAngle).Name, "The smooth section is not convex for so much friction.", "Keep phi_cv below 46.5 and M below 1.91, or choose another section.");
        }

        (constants[Slope], constants[SinFriction], constants[SectionShape]) = (SlopeFor(sinPhi), sinPhi, LodeSection.ShapeFor(sinPhi));
        constants[LeastSlope] = constants[Slope] * (Section == ClaySection.Circular ? 1 : Section == ClaySection.Smooth ? (3 - sinPhi) / (3 + sinPhi) : (3 - sinPhi) / (2 * Math.Sqrt(3 + (sinPhi * sinPhi))));
        (constants[Attraction], constants[Floor]) = (at[Cohesion] * Math.Sqrt(1 - (given * given)) / given, FloorOf(at));
        (constants[PlasticSlope], constants[SwellingSlope], constants[SpecificVolume]) = ((lambda - kappa) / volume, kappa / volume, volume);
        (constants[CreepSlope], constants[Age]) = (mu / volume, at.Or(CreepTime, 86400 * settings.Second));
        constants[Peak] = Dry == DrySide.Generalised ? PeakOf(at[PeakAngle], given, factor) : 1;
        double ratio = at[Preconsolidation.SurfaceRatio] * at[VerticalRatio];
        History.Prepare(constants, at.Or(Preconsolidation.Pressure, 0), ratio, at[Preconsolidation.Overburden], at.Or(Preconsolidation.NormalK0, 1 - given), given);
    }

    private static Parameter Number(string name, string unit, string meaning) => new(name, unit, meaning) { Bounds = Bounds.Positive, Optional = true };

    private static Parameter SectionOf(params string[] words) => new("section", "-", "how M varies with the Lode angle: not at all, smoothly through the Mohr-Coulomb corners, or as that hexagon") { Choices = words };

    private static double SlopeOf(PointParameters at, Parameter natural, Parameter decimalIndex) => at.Or(natural, at[decimalIndex] / Math.Log(10));

    private static double SlopeFor(double sinPhi) => 6 * sinPhi / (3 - sinPhi);

    // The sine of the angle whose tangent is divided by the factor.
    private static double Reduced(double sine, double factor) => sine / Math.Sqrt((sine * sine) + (factor * factor * (1 - (sine * sine))));

    private static double PeakOf(double degrees, double sinCritical, double factor)
    {
        double sinPeak = double.SinPi(degrees / 180);
        return sinPeak > sinCritical * (1 + 1e-4)
            ? Math.Pow(SlopeFor(Reduced(sinPeak, factor)) / SlopeFor(Reduced(sinCritical, factor)), 2)
            : throw new ParameterException(
                PeakAngle.Name,
                Invariant($"phi = {degrees:G6} is not above the critical angle of {double.RadiansToDegrees(Math.Asin(sinCritical)):G6}."),
                "Give a larger phi; for no peak, use modified-cam-clay with softening: none.");
    }

    private double FloorOf(PointParameters at) => at.Or(PressureElasticity.LeastPressure, settings.Kilopascal);
}
