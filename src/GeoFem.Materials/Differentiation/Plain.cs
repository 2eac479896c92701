using System.Runtime.CompilerServices;
using GeoFem.Compute;

namespace GeoFem.Materials;

/// <summary>Values without derivatives, one point a lane.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct Plain<T>(T lanes) : IReal<Plain<T>>
    where T : unmanaged, ILanes<T>
{
    public readonly T Lanes = lanes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Plain<T>(double value) => new(T.Broadcast(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Plain<T> operator +(Plain<T> a, Plain<T> b) => new(a.Lanes + b.Lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Plain<T> operator -(Plain<T> a, Plain<T> b) => new(a.Lanes - b.Lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Plain<T> operator *(Plain<T> a, Plain<T> b) => new(a.Lanes * b.Lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Plain<T> operator *(double a, Plain<T> b) => new(T.Broadcast(a) * b.Lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Plain<T> operator /(Plain<T> a, Plain<T> b) => new(a.Lanes / b.Lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Plain<T> operator -(Plain<T> a) => new(-a.Lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Plain<T> Sqrt(Plain<T> a) => new(T.Sqrt(T.Max(T.Zero, a.Lanes)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Plain<T> IfPositive(Plain<T> test, Plain<T> then, Plain<T> otherwise) =>
        new(T.Select(T.GreaterThan(test.Lanes, T.Zero), then.Lanes, otherwise.Lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Plain<T> Hold(Plain<T> a) => a;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Plain<T> Map<TFunction>(Plain<T> a, TFunction function)
        where TFunction : struct, IFunction
    {
        double* values = (double*)&a;
        for (int lane = 0; lane < T.Count; lane++)
        {
            values[lane] = function.At(values[lane]).Value;
        }

        return a;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Plain<T> ReadConstant(double* source) => new(T.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Plain<T> ReadVariable(double* source) => new(T.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Plain<T> ReadStress(double* source, double by0, double by1, double by2, double by3) => new(T.Load(source));
}
