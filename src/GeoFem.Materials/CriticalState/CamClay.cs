using System.Runtime.CompilerServices;

namespace GeoFem.Materials;

/// <summary>What limits the stress where the pressure is less than half of pc.</summary>
internal enum DrySide
{
    Ellipse,

    /// <summary>The ellipse, but a point that reaches it falls at once to the critical state.</summary>
    Drop,

    /// <summary>The critical state line, without dilation.</summary>
    Line,

    /// <summary>A curve from the cone of the peak friction angle to the crown.</summary>
    Generalised,
}

internal enum ClaySection
{
    Circular,
    Smooth,
    Hexagon,
}

/// <summary>
/// The Cam-Clay laws. Inside them, pressures and the size of the surface are measured from the apex, which cohesion
/// moves into tension; the state variable pc is the true pressure at the tip.
/// </summary>
internal sealed class CamClay(CamClayModels model) : StressLaw
{
    /// <summary>The constants. The slopes of compression are in volume strain; Peak is the square of the peak slope over M.</summary>
    public const int Slope = 0, LeastSlope = 1, SinFriction = 2, SectionShape = 3, Attraction = 4, Floor = 5, PlasticSlope = 6, SwellingSlope = 7;
    public const int SpecificVolume = 8, CreepSlope = 9, Age = 10, Peak = 11, HistoryAt = 12, ElasticityAt = HistoryAt + Preconsolidation.ConstantCount;

    /// <summary>The state.</summary>
    public const int PlasticStrain = 0, Tip = 1, VoidRatio = 2;

    public DrySide Dry { get; } = model.Dry;

    public ClaySection Section { get; } = model.Section;

    public bool Creeps { get; } = model.Creeps;

    public PressureElasticity Elasticity { get; } = new(model.Moduli);

    public override int ConstantCount => ElasticityAt + Elasticity.ConstantCount;

    public override IReadOnlyList<string> StateVariables { get; } = ["plastic_strain", "pc", "void_ratio"];

    public override StrengthRule Strength => StrengthRule.Reducible;

    public override bool HasConstantElasticity => model.IsElasticityConstant;

    public override void Prepare(PointParameters parameters, double strengthFactor, Span<double> constants)
    {
        model.Prepare(parameters, strengthFactor, constants);
        Elasticity.Prepare(parameters, strengthFactor, constants[ElasticityAt..]);
    }

    public override double DefaultK0(ReadOnlySpan<double> constants, double overburden) => model.History.DefaultK0(constants, overburden);

    public override void Initialise(ReadOnlySpan<double> constants, Voigt stress, Span<double> state)
    {
        double size = Math.Max(SizeThrough(constants, stress), SizeThrough(constants, model.History.PastStress(constants, stress)));
        state[Tip] = Math.Max(Math.Max(size - constants[Attraction], constants[Floor]), model.History.GivenPressure(constants));
        state[VoidRatio] = constants[SpecificVolume] - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Stiffness ElasticStiffness(ReadOnlySpan<double> constants, Voigt stress, ReadOnlySpan<double> state) =>
        Elasticity.ElasticStiffness(constants[ElasticityAt..], stress - (constants[Attraction] * Voigt.Identity), []);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override StressStatus Update(ref StressPoint point)
    {
        point.NewState[VoidRatio] = point.OldState[VoidRatio] + (point.Constants[SpecificVolume] * point.StrainIncrement.Trace);
        return new CamClayReturn(this, point).Run(ref point);
    }

    /// <summary>M at the Lode angle of a deviator, given its q squared.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Dual SlopeAt(ReadOnlySpan<double> constants, in DualVoigt deviator, Dual squared)
    {
        if (Section == ClaySection.Circular || squared.Value < 1e-20 * constants[Floor] * constants[Floor])
        {
            return constants[Slope];
        }

        Dual sin3Lode = -13.5 * deviator.Determinant / (squared * Dual.Sqrt(squared));
        sin3Lode = Math.Abs(sin3Lode.Value) > 1 ? Math.Sign(sin3Lode.Value) : sin3Lode;
        return constants[Slope] * (Section == ClaySection.Smooth ? LodeSection.Smooth(sin3Lode, constants[SectionShape]) : LodeSection.Hexagon(sin3Lode, constants[SinFriction]));
    }

    /// <summary>The size of the surface that passes through a stress; twice the pressure where none does.</summary>
    public double SizeThrough(ReadOnlySpan<double> constants, Voigt stress)
    {
        (double p, double height) = Meridian(constants, stress);
        double ratio = height * height / (p * p), beta = constants[Peak];
        return p <= 0 ? 0
            : ratio <= 1 || Dry is DrySide.Ellipse or DrySide.Drop ? p * (1 + ratio)
            : ratio < beta ? 2 * p * Math.Pow((beta - 1) / (beta - ratio), (beta - 1) / 2)
            : 2 * p;
    }

    /// <summary>How far a point of the meridian plane, with q divided by M, lies outside the surface of a size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Excess(double beta, double p, double height, double size)
    {
        double radius = size / 2, offset = p - radius;
        return offset >= 0 || Dry is DrySide.Ellipse or DrySide.Drop ? Math.Sqrt((offset * offset) + (height * height)) - radius
            : height - (p * Math.Sqrt(Dry == DrySide.Line || p <= 0 ? beta : beta - ((beta - 1) * Math.Pow(p / radius, 2 / (beta - 1)))));
    }

    internal override double YieldExcess(ReadOnlySpan<double> constants, Voigt stress, ReadOnlySpan<double> state)
    {
        (double p, double height) = Meridian(constants, stress);
        return Excess(constants[Peak], p, height, state[Tip] + constants[Attraction]);
    }

    internal override bool UpdateBatch(in PointBatch batch) =>
        batch.IsPlaneStress || (Creeps && batch.TimeStep > 0) ? batch.UpdateOneByOne(this) : CamClayTrial.Update(this, batch);

    private (double Pressure, double Height) Meridian(ReadOnlySpan<double> constants, Voigt stress)
    {
        double mean = stress.Trace / 3;
        var deviator = new DualVoigt(stress.XX - mean, stress.YY - mean, stress.ZZ - mean, stress.XY);
        Dual squared = 1.5 * deviator.Square;
        return (constants[Attraction] - mean, Math.Sqrt(squared.Value) / SlopeAt(constants, deviator, squared).Value);
    }
}
