using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GeoFem.Materials;

/// <summary>
/// A value and its derivatives by seven unknowns (forward mode; Wengert 1964). The value is lane 0 of the same
/// vector, so a number is one register, and a residual is at once a row of Newton's augmented matrix.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct Dual(Vector512<double> lanes) : IReal<Dual>
{
    public const int Directions = 7, Length = Directions + 1;

    private readonly Vector512<double> lanes = lanes;

    public double Value
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => lanes.ToScalar();
    }

    /// <summary>The derivatives, with a value of zero.</summary>
    public Dual Change
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(lanes & Vector512.Create(0, -1, -1, -1, -1, -1, -1, -1L).AsDouble());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Dual(double value) => new(Vector512.CreateScalar(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual operator +(Dual a, Dual b) => new(a.lanes + b.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual operator -(Dual a, Dual b) => new(a.lanes - b.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual operator *(Dual a, Dual b) => new((a.lanes * b.Value) + (b.Change.lanes * a.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual operator *(double a, Dual b) => new(b.lanes * a);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual operator /(Dual a, Dual b)
    {
        double inverse = 1 / b.Value;
        return inverse * (a - (a.Value * inverse * b.Change));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual operator -(Dual a) => new(-a.lanes);

    /// <summary>The unknown of a direction from 0 to 6; a constant for any other direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual Unknown(double value, int direction) =>
        new Dual(Vector512.Equals(Vector512<long>.Indices, Vector512.Create(direction + 1L)).AsDouble() & Vector512<double>.One).Change + value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual Sqrt(Dual a)
    {
        double root = Math.Sqrt(a.Value);
        return a.Value <= 0 ? default : a.Chain(root, 0.5 / root);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual IfPositive(Dual test, Dual then, Dual otherwise) => test.Value > 0 ? then : otherwise;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual Hold(Dual a) => a;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual Map<TFunction>(Dual a, TFunction function)
        where TFunction : struct, IFunction
    {
        (double value, double slope, _) = function.At(a.Value);
        return a.Chain(value, slope);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual ReadConstant(double* source) => *source;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual ReadVariable(double* source) => *(Dual*)source;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual ReadStress(double* source, double by0, double by1, double by2, double by3) => *(Dual*)source;

    /// <summary>A function of this number, from its value and slope here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Dual Chain(double value, double slope) => (slope * Change) + value;
}
