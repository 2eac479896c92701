namespace GeoFem.Materials;

/// <summary>The stress history that sizes a cap or an ellipse when a point starts its life, and the K0 that goes with it.</summary>
/// <param name="constant">The index of its first constant.</param>
/// <param name="isVertical">Whether the history is that of the vertical stress, rather than a multiple of the whole stress.</param>
internal readonly struct Preconsolidation(int constant, bool isVertical)
{
    public const int ConstantCount = 5;

    private const int Given = 0, Ratio = 1, Excess = 2, K0 = 3, SinPhi = 4;

    public static Bounds Ratios => new(1, double.PositiveInfinity);

    public static Parameter Pressure { get; } = new("pc", "stress", "isotropic preconsolidation pressure; raised where the initial stress needs more") { Bounds = Bounds.Positive, Optional = true };

    public static Parameter SurfaceRatio { get; } = new("ocr", "-", "overconsolidation ratio: the surface passes through this multiple of the initial stress") { Bounds = Ratios, Default = 1, RefersToInitialStress = true };

    public static Parameter Overburden { get; } = new("pop", "stress", "pre-overburden pressure: the greatest past vertical stress less the initial one") { Bounds = Bounds.NotNegative, Default = 0, RefersToInitialStress = true };

    public static Parameter NormalK0 { get; } = new("K0_nc", "-", "K0 under normal consolidation; 1 - sin phi unless given") { Bounds = new(0, 1, false, false), Optional = true };

    /// <summary>Refuses all but the first that is given, of parameters that say the same thing in different ways.</summary>
    public static void AtMostOne(LawSettings settings, params Parameter[] ways)
    {
        int first = Array.FindIndex(ways, settings.Has);
        if (first >= 0)
        {
            settings.Refuse($"beside {ways[first].Name}, which gives the same thing another way", ways.AsSpan(first + 1));
        }
    }

    public void Prepare(Span<double> constants, double pc, double ocr, double pop, double normalK0, double sinPhi) =>
        (constants[constant + Given], constants[constant + Ratio], constants[constant + Excess], constants[constant + K0], constants[constant + SinPhi]) = (pc, ocr, pop, normalK0, sinPhi);

    /// <summary>The pc that the material gives, or zero.</summary>
    public double GivenPressure(ReadOnlySpan<double> constants) => constants[constant + Given];

    /// <summary>The greatest stress that the soil has carried.</summary>
    public Voigt PastStress(ReadOnlySpan<double> constants, Voigt stress)
    {
        double ratio = constants[constant + Ratio], k0 = constants[constant + K0];
        return isVertical ? ((ratio * Math.Min(stress.YY, 0)) - constants[constant + Excess]) * new Voigt(k0, 1, k0, 0) : ratio * stress;
    }

    /// <summary>Mayne and Kulhawy (1982), up to the passive limit.</summary>
    public double DefaultK0(ReadOnlySpan<double> constants, double overburden)
    {
        double sinPhi = constants[constant + SinPhi], ratio = constants[constant + Ratio] + (overburden > 0 ? constants[constant + Excess] / overburden : 0);
        return Math.Min(constants[constant + K0] * Math.Pow(ratio, sinPhi), (1 + sinPhi) / (1 - sinPhi));
    }
}
