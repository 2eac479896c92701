using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoFem.Compute;

namespace GeoFem.Materials;

/// <summary>
/// A Mohr circle at failure, with its centre positive in compression, and the sine of the friction angle where it
/// touches the envelope, which is also the slope of radius against centre. Rates are by the envelope's parameter.
/// </summary>
internal struct FailureCircle<T>
    where T : unmanaged, ILanes<T>
{
    public T Centre, Radius, Sine, CentreRate, SineRate;
}

/// <summary>A curved strength envelope as a family of Mohr circles, whose parameter is a stress that runs up from zero.</summary>
/// <remarks>Its <see cref="Envelope.ConstantCount"/> constants lie a stride apart. The first is the tensile strength.</remarks>
internal unsafe interface IEnvelope
{
    static abstract FailureCircle<T> Circle<T>(double* constants, int stride, T parameter)
        where T : unmanaged, ILanes<T>;

    /// <summary>Roughly the parameter at which centre plus lean times radius lies a given distance from the tensile strength.</summary>
    static abstract T Guess<T>(double* constants, int stride, T distance, double lean)
        where T : unmanaged, ILanes<T>;
}

/// <summary>Finds the circle of an envelope that belongs to a stress.</summary>
internal static unsafe class Envelope
{
    public const int TensileStrength = 0, ConstantCount = 5;

    /// <summary>The leans for which the position of a circle is its centre, or the mean pressure of a triaxial test.</summary>
    public const double Centre = 0, Compression = -1.0 / 3, Extension = 1.0 / 3;

    /// <summary>
    /// The radius at failure of the circle whose centre plus lean times radius is at a position; or, if asked, the
    /// sine of its friction angle. Before its first circle an envelope goes on along its tangent, to negative radii.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Read<TEnvelope, T>(T* constants, T position, double lean, bool wantsSine = false)
        where TEnvelope : struct, IEnvelope
        where T : unmanaged, IReal<T>
    {
        double* source = (double*)constants;
        return typeof(T) == typeof(Plain<Lanes8>) ? Wide<Lanes8>(source, position, lean, wantsSine)
            : typeof(T) == typeof(Plain<Lanes4>) ? Wide<Lanes4>(source, position, lean, wantsSine)
            : typeof(T) == typeof(Plain<Lanes2>) ? Wide<Lanes2>(source, position, lean, wantsSine)
            : T.Map(position, new Scalar<TEnvelope>(source, sizeof(T) / sizeof(double), lean, wantsSine));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static T Wide<TLanes>(double* source, T position, double lean, bool wantsSine)
            where TLanes : unmanaged, ILanes<TLanes>
        {
            FailureCircle<TLanes> circle = Find<TEnvelope, TLanes>(source, TLanes.Count, Unsafe.BitCast<T, TLanes>(position), lean);
            return Unsafe.BitCast<TLanes, T>(wantsSine ? circle.Sine : circle.Radius);
        }
    }

    /// <summary>The circle with a given centre.</summary>
    public static FailureCircle<Lanes1> Find<TEnvelope>(ReadOnlySpan<double> constants, double position, double lean = Centre)
        where TEnvelope : struct, IEnvelope
    {
        fixed (double* source = constants)
        {
            return Find<TEnvelope, Lanes1>(source, 1, new(position), lean);
        }
    }

    /// <summary>A power of a positive base.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static T Pow<T>(T x, T exponent)
        where T : unmanaged, ILanes<T> => T.Count switch
        {
            8 => Exp(exponent * Unsafe.BitCast<Vector512<double>, T>(Vector512.Log(Unsafe.BitCast<T, Vector512<double>>(x)))),
            4 => Exp(exponent * Unsafe.BitCast<Vector256<double>, T>(Vector256.Log(Unsafe.BitCast<T, Vector256<double>>(x)))),
            2 => Exp(exponent * Unsafe.BitCast<Vector128<double>, T>(Vector128.Log(Unsafe.BitCast<T, Vector128<double>>(x)))),
            _ => T.Broadcast(Math.Pow(T.Sum(x), T.Sum(exponent))),
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static T Exp<T>(T x)
        where T : unmanaged, ILanes<T> => T.Count switch
        {
            8 => Unsafe.BitCast<Vector512<double>, T>(Vector512.Exp(Unsafe.BitCast<T, Vector512<double>>(x))),
            4 => Unsafe.BitCast<Vector256<double>, T>(Vector256.Exp(Unsafe.BitCast<T, Vector256<double>>(x))),
            2 => Unsafe.BitCast<Vector128<double>, T>(Vector128.Exp(Unsafe.BitCast<T, Vector128<double>>(x))),
            _ => T.Broadcast(Math.Exp(T.Sum(x))),
        };

    // Newton's method, on a position that grows with the parameter. A lane that has settled keeps its parameter.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static FailureCircle<T> Find<TEnvelope, T>(double* constants, int stride, T position, double lean)
        where TEnvelope : struct, IEnvelope
        where T : unmanaged, ILanes<T>
    {
        T tip = T.Load(constants), k = T.Broadcast(lean), one = T.Broadcast(1), roundOff = T.Broadcast(2e-15) * (T.Abs(position) + tip);
        T parameter = TEnvelope.Guess(constants, stride, T.Max(T.Zero, position + tip), lean);
        for (int iteration = 0; ; iteration++)
        {
            FailureCircle<T> circle = TEnvelope.Circle(constants, stride, parameter);
            T gap = (position - T.MultiplyAdd(k, circle.Radius, circle.Centre)) / T.MultiplyAdd(k, circle.Sine, one);
            T next = T.Max(T.Zero, parameter + (gap / circle.CentreRate));
            T moves = T.Select(T.GreaterThan(T.Abs(gap), roundOff), T.GreaterThan(T.Abs(next - parameter), T.Broadcast(1e-13) * parameter), T.Zero);
            if (T.Bits(moves) == 0 || iteration == 60)
            {
                circle.Radius = T.MultiplyAdd(circle.Sine, gap, circle.Radius);
                circle.SineRate = T.Select(T.GreaterThan(parameter, T.Zero), circle.SineRate, T.Zero);
                return circle;
            }

            parameter = T.Select(moves, next, parameter);
        }
    }

    // The constants may be dual numbers, whose first double is their value. A sine is only ever held, so it needs no curvature.
    private readonly struct Scalar<TEnvelope>(double* constants, int stride, double lean, bool wantsSine) : IFunction
        where TEnvelope : struct, IEnvelope
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public (double Value, double Slope, double Curvature) At(double x)
        {
            FailureCircle<Lanes1> circle = Find<TEnvelope, Lanes1>(constants, stride, new(x), lean);
            double sine = circle.Sine.Value, share = 1 / (1 + (lean * sine)), bend = share * circle.SineRate.Value / circle.CentreRate.Value;
            return wantsSine ? (sine, bend, 0) : (circle.Radius.Value, share * sine, share * share * bend);
        }
    }
}
