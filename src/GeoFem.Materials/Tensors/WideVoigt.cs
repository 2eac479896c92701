using System.Runtime.CompilerServices;
using GeoFem.Compute;

namespace GeoFem.Materials;

/// <summary>A <see cref="Voigt"/> in every lane.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal unsafe struct WideVoigt<T>(T xx, T yy, T zz, T xy)
    where T : unmanaged, ILanes<T>
{
    public T XX = xx, YY = yy, ZZ = zz, XY = xy;

    /// <summary>Reads four components that lie <paramref name="stride"/> doubles apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVoigt<T> Load(double* source, int stride) =>
        new(T.Load(source), T.Load(source + stride), T.Load(source + (2 * stride)), T.Load(source + (3 * stride)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVoigt<T> Select(T mask, in WideVoigt<T> a, in WideVoigt<T> b) =>
        new(T.Select(mask, a.XX, b.XX), T.Select(mask, a.YY, b.YY), T.Select(mask, a.ZZ, b.ZZ), T.Select(mask, a.XY, b.XY));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Store(double* target, int stride)
    {
        T.Store(XX, target);
        T.Store(YY, target + stride);
        T.Store(ZZ, target + (2 * stride));
        T.Store(XY, target + (3 * stride));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly WideVoigt<T> Times(T factor) => new(factor * XX, factor * YY, factor * ZZ, factor * XY);

    /// <summary>This plus factor times other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly WideVoigt<T> Plus(T factor, in WideVoigt<T> other) => new(
        T.MultiplyAdd(factor, other.XX, XX),
        T.MultiplyAdd(factor, other.YY, YY),
        T.MultiplyAdd(factor, other.ZZ, ZZ),
        T.MultiplyAdd(factor, other.XY, XY));
}
