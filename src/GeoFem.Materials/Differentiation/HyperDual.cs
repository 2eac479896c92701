using System.Runtime.CompilerServices;

namespace GeoFem.Materials;

/// <summary>
/// A value and its gradient by the four stress components, each a <see cref="Dual"/>: a potential, its flow
/// direction, and the derivatives of that direction by the unknowns of the return.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct HyperDual(Dual value, Dual by0, Dual by1, Dual by2, Dual by3) : IReal<HyperDual>
{
    public readonly Dual Value = value, By0 = by0, By1 = by1, By2 = by2, By3 = by3;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator HyperDual(double value) => new(value, default, default, default, default);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HyperDual operator +(HyperDual a, HyperDual b) => new(a.Value + b.Value, a.By0 + b.By0, a.By1 + b.By1, a.By2 + b.By2, a.By3 + b.By3);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HyperDual operator -(HyperDual a, HyperDual b) => new(a.Value - b.Value, a.By0 - b.By0, a.By1 - b.By1, a.By2 - b.By2, a.By3 - b.By3);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HyperDual operator *(HyperDual a, HyperDual b) => Product(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HyperDual operator *(double a, HyperDual b) => new(a * b.Value, a * b.By0, a * b.By1, a * b.By2, a * b.By3);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HyperDual operator /(HyperDual a, HyperDual b)
    {
        double inverse = 1 / b.Value.Value;
        return Product(a, b.Chain(inverse, -inverse * inverse, 2 * inverse * inverse * inverse));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HyperDual operator -(HyperDual a) => -1 * a;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HyperDual Sqrt(HyperDual a)
    {
        double square = a.Value.Value, root = Math.Sqrt(square), slope = 0.5 / root;
        return square <= 0 ? default : a.Chain(root, slope, -2 * slope * slope * slope);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HyperDual IfPositive(HyperDual test, HyperDual then, HyperDual otherwise) => test.Value.Value > 0 ? then : otherwise;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HyperDual Hold(HyperDual a) => new(a.Value, default, default, default, default);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HyperDual Map<TFunction>(HyperDual a, TFunction function)
        where TFunction : struct, IFunction
    {
        (double value, double slope, double curvature) = function.At(a.Value.Value);
        return a.Chain(value, slope, curvature);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HyperDual ReadConstant(double* source) => *source;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HyperDual ReadVariable(double* source) => new(*(Dual*)source, default, default, default, default);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static HyperDual ReadStress(double* source, double by0, double by1, double by2, double by3) => new(*(Dual*)source, by0, by1, by2, by3);

    // Product and Chain are called, not inlined: a potential would otherwise exhaust the compiler's inlining budget.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static HyperDual Product(in HyperDual a, in HyperDual b)
    {
        Dual u = a.Value, v = b.Value;
        return new(u * v, (a.By0 * v) + (b.By0 * u), (a.By1 * v) + (b.By1 * u), (a.By2 * v) + (b.By2 * u), (a.By3 * v) + (b.By3 * u));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private HyperDual Chain(double value, double slope, double curvature)
    {
        Dual factor = Value.Chain(slope, curvature);
        return new(Value.Chain(value, slope), By0 * factor, By1 * factor, By2 * factor, By3 * factor);
    }
}
