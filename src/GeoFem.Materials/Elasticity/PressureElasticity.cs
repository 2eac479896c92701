using System.Runtime.CompilerServices;
using static GeoFem.Materials.IsotropicElasticity;

namespace GeoFem.Materials;

/// <summary>The moduli of a <see cref="PressureElasticity"/>: K = Bulk (p / Reference)^Exponent, and G = ShearRatio K + Shear.</summary>
/// <param name="Bulk">The bulk modulus at the reference pressure.</param>
/// <param name="Reference">The reference pressure.</param>
/// <param name="Exponent">From 0 to 1; 1 is the kappa law.</param>
/// <param name="Floor">The pressure below which the moduli stay as they are.</param>
/// <param name="ShearRatio">G / K for a constant Poisson's ratio, else zero.</param>
/// <param name="Shear">A constant shear modulus, else zero.</param>
internal readonly record struct PressureModuli(double Bulk, double Reference, double Exponent, double Floor, double ShearRatio, double Shear = 0)
{
    public static double RatioFor(double nu) => 1.5 * (1 - (2 * nu)) / (1 + nu);
}

/// <summary>
/// Moduli that grow as a power of pressure. With the mean pressure the volume strain is integrated exactly, and the
/// shear modulus is the matching secant (de Borst and Groen 2000). With the least principal pressure the moduli
/// are those of the start of the increment.
/// </summary>
internal sealed class PressureElasticity(PressureElasticity.Reader read, bool followsMinorStress = false) : SecantElasticity
{
    public const int Floor = 0, FloorBulk = 1, Exponent = 2, ShearRatio = 3, FixedShear = 4;

    // The moduli stop growing at this many times the floor, so that no trial strain overflows.
    public const double Ceiling = 1e8;

    private static readonly Parameter ReferencePressure = new("p_ref", "stress", "pressure at which E holds; 100 kPa unless given") { Bounds = Bounds.Positive, Optional = true };
    private static readonly Parameter Power = new("stress_exponent", "-", "power of pressure in the moduli") { Bounds = new(0, 1), Default = 0.5 };
    private static readonly Parameter Measure = new("stiffness_pressure", "-", "the pressure of the power law: the mean, or the least principal one") { Choices = ["mean", "minor"] };
    private static readonly Parameter Kappa = new("kappa", "-", "slope of the swelling line, in void ratio against ln p") { Bounds = Bounds.Positive, Optional = true };
    private static readonly Parameter VoidRatio = new("e0", "-", "initial void ratio") { Bounds = Bounds.Positive, Optional = true };

    public delegate PressureModuli Reader(PointParameters parameters);

    public static Parameter LeastPressure { get; } = new("p_min", "stress", "pressure below which the moduli fall no further; 1 kPa unless given") { Bounds = Bounds.Positive, Optional = true };

    public static IReadOnlyList<Parameter> Own { get; } = [ReferencePressure, Power, Measure, Kappa, VoidRatio, LeastPressure];

    public override int ConstantCount => FixedShear + 1;

    public static PressureElasticity PowerLaw(LawSettings settings)
    {
        Expect(settings, [YoungsModulus, PoissonsRatio], ReferencePressure, Power, Measure, LeastPressure);
        return new(
            at => new(
                at[YoungsModulus] / (3 * (1 - (2 * at[PoissonsRatio]))),
                at.Or(ReferencePressure, 100 * settings.Kilopascal),
                at[Power],
                at.Or(LeastPressure, settings.Kilopascal),
                PressureModuli.RatioFor(at[PoissonsRatio])),
            settings.ChoiceOf(Measure) == "minor");
    }

    public static PressureElasticity KappaLaw(LawSettings settings)
    {
        bool isShearFixed = settings.Has(ShearModulus);
        Expect(settings, [Kappa, VoidRatio, isShearFixed ? ShearModulus : PoissonsRatio], LeastPressure);
        return new(at => new(
            (1 + at[VoidRatio]) / at[Kappa], 1, 1, at.Or(LeastPressure, settings.Kilopascal), isShearFixed ? 0 : PressureModuli.RatioFor(at[PoissonsRatio]), at.Or(ShearModulus, 0)));
    }

    public override bool HasSymmetricTangent(ReadOnlySpan<double> constants) => followsMinorStress || constants[ShearRatio] * constants[Exponent] == 0;

    public override void Prepare(PointParameters parameters, double strengthFactor, Span<double> constants)
    {
        PressureModuli moduli = read(parameters);
        (constants[Floor], constants[Exponent], constants[ShearRatio], constants[FixedShear]) = (moduli.Floor, moduli.Exponent, moduli.ShearRatio, moduli.Shear);
        constants[FloorBulk] = moduli.Bulk * Math.Pow(moduli.Floor / moduli.Reference, moduli.Exponent);
    }

    // Pressures are in units of the floor, moduli in units of the floor's, and strain in units of their ratio: dr/du = r^m.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Secant Over(ReadOnlySpan<double> constants, Voigt oldStress, ReadOnlySpan<double> oldState, double volume)
    {
        double floor = constants[Floor], bulk = constants[FloorBulk], m = constants[Exponent], u = -volume * bulk / floor;
        double r = -(followsMinorStress ? MostTensile(oldStress) : oldStress.Trace / 3) / floor, from = Math.Clamp(r, 1, Ceiling);
        double first = m == 1 ? from : Math.Pow(from, m), t = u * first / from, secant = first, last = first, slope = 0;
        if (!followsMinorStress && r > 1 && r < Ceiling && Math.Abs(t) < 1e-4 && r * (1 + t) > 1)
        {
            double second = m * ((2 * m) - 1);
            (secant, last) = (first * (1 + (t * ((m / 2) + (t * second / 6)))), first * (1 + (t * (m + (t * second / 2)))));
            slope = first * first / r * ((m / 2) + (t * second / 3));
        }
        else if (!followsMinorStress && u != 0 && !(r <= 1 && r + u <= 1))
        {
            // The strain beyond what brings the pressure into the range of the power law, and the pressure it leads to.
            double rest = (u + ((r - from) / first)) * first / from, grown = 1 + ((1 - m) * rest);
            double to = Math.Clamp(from * (m > 1 - 1e-6 ? Math.Exp(rest) : Math.Pow(Math.Max(grown, 0), 1 / (1 - m))), 1, Ceiling);
            last = m == 1 ? to : Math.Pow(to, m);
            if (to is 1 or Ceiling)
            {
                double used = m > 1 - 1e-6 ? Math.Log(to / from) : (Math.Pow(to / from, 1 - m) - 1) / (1 - m);
                to += (rest - used) * from / first * last;
            }

            secant = Math.Abs(t) < 1e-7 ? (first + last) / 2 : (to - r) / u;
            slope = Math.Abs(t) < 1e-7 ? 0 : (last - secant) / u;
        }

        double ratio = constants[ShearRatio] * bulk;
        return new(bulk * secant * volume, bulk * last, (ratio * secant) + constants[FixedShear], -ratio * slope * bulk / floor);
    }

    private static double MostTensile(Voigt stress)
    {
        double offset = (stress.XX - stress.YY) / 2;
        return Math.Max(stress.ZZ, ((stress.XX + stress.YY) / 2) + Math.Sqrt((offset * offset) + (stress.XY * stress.XY)));
    }
}
