using System.Runtime.CompilerServices;
using GeoFem.Compute;

namespace GeoFem.Materials;

/// <summary>
/// The Hoek-Brown envelope with its shear stress divided by a factor F, exactly. The parameter is the deviator d of
/// the unreduced criterion, in which the confinement is explicit and has no infinite slope:
/// s3 = (sigma_ci / mb) ((d / sigma_ci)^(1 / a) - s). The point where that circle touches the envelope (Balmer 1952)
/// is lowered by F, with its slope, and the reduced circle is the one that touches there.
/// </summary>
internal readonly unsafe struct HoekBrownEnvelope : IEnvelope
{
    // Exponent is 1 / a - 1.
    public const int Intact = 1, Mb = 2, Exponent = 3, Factor = 4;

    public static void Prepare(double sigmaCi, RockMass rock, double factor, Span<double> constants) =>
        (constants[Envelope.TensileStrength], constants[Intact], constants[Mb], constants[Exponent], constants[Factor]) =
            (rock.S * sigmaCi / rock.Mb, sigmaCi, rock.Mb, (1 / rock.A) - 1, factor);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static FailureCircle<T> Circle<T>(double* constants, int stride, T parameter)
        where T : unmanaged, ILanes<T>
    {
        T one = T.Broadcast(1), half = T.Broadcast(0.5), intact = T.Load(constants + (Intact * stride)), e = T.Load(constants + (Exponent * stride));
        T d = T.Max(parameter, T.Broadcast(1e-30) * intact), power = d / intact, isGeneral = T.GreaterThan(T.Abs(e - one), T.Zero);
        if (T.Bits(isGeneral) != 0)
        {
            power = T.Select(isGeneral, Envelope.Pow(power, e), power);
        }

        // w is the slope of confinement against deviator.
        T secant = power / T.Load(constants + (Mb * stride)), w = T.MultiplyAdd(e, secant, secant), sine = half / (half + w);
        FailureCircle<T> circle = new()
        {
            Centre = (parameter * (half + secant)) - T.Load(constants),
            Radius = half * parameter,
            Sine = sine,
            CentreRate = half + w,
            SineRate = -(e + e) * w * sine * sine / d,
        };
        T factor = T.Load(constants + (Factor * stride));
        if (T.Bits(T.GreaterThan(T.Abs(factor - one), T.Zero)) != 0)
        {
            T inverse = one / factor, b = one - (inverse * inverse), square = one - (b * sine * sine), root = T.Sqrt(square), shrink = inverse / root;
            circle.Centre -= b * circle.Radius * sine;
            circle.CentreRate = (circle.CentreRate * square) - (b * circle.Radius * circle.SineRate);
            circle.Radius *= root * inverse;
            circle.Sine *= shrink;
            circle.SineRate *= shrink / square;
        }

        return circle;
    }

    /// <summary>Exact for a = 1/2 without reduction; otherwise the lesser of the two asymptotes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Guess<T>(double* constants, int stride, T distance, double lean)
        where T : unmanaged, ILanes<T>
    {
        T one = T.Broadcast(1), intact = T.Load(constants + (Intact * stride)), mb = T.Load(constants + (Mb * stride)), e = T.Load(constants + (Exponent * stride));
        T b = T.Broadcast((1 + lean) / 4), guess = distance / (b + T.Sqrt(T.MultiplyAdd(b, b, distance / (mb * intact))));
        T isGeneral = T.GreaterThan(T.Abs(e - one), T.Zero);
        return T.Bits(isGeneral) == 0 ? guess
            : T.Select(isGeneral, T.Min(distance / (b + b), intact * Envelope.Pow(T.Max(T.Broadcast(1e-60), mb * distance / intact), one / (one + e))), guess);
    }
}
