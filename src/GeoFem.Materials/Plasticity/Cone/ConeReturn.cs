using System.Runtime.CompilerServices;
using GeoFem.Compute;

namespace GeoFem.Materials;

/// <summary>The closed-form return to the plain cone q = M p + k with dilation N, or to its apex (de Souza Neto, Perić and Owen 2008).</summary>
internal readonly unsafe struct ConeReturn : IWideReturn
{
    public static bool IsComplete => true;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static uint Return<T>(ref WidePoint<T> point)
        where T : unmanaged, ILanes<T>
    {
        WideVoigt<T> trial = point.Stress;
        T one = T.Broadcast(1), m = point.Constant(ConeSurfaces.Slope), k = point.Constant(ConeSurfaces.Shape) * point.Constant(ConeSurfaces.Cohesion);
        var identity = new WideVoigt<T>(one, one, one, T.Zero);
        T mean = (trial.XX + trial.YY + trial.ZZ) * T.Broadcast(1.0 / 3);
        WideVoigt<T> s = trial.Plus(-mean, identity);
        T q = T.Sqrt(T.MultiplyAdd(T.Broadcast(1.5), (s.XX * s.XX) + (s.YY * s.YY) + (s.ZZ * s.ZZ), T.Broadcast(3) * s.XY * s.XY));
        T excess = T.MultiplyAdd(m, mean, q - k), yields = T.GreaterThan(excess, T.Zero);
        if (T.Bits(yields) == 0)
        {
            return 0;
        }

        T shear = point.Shear, threeG = T.Broadcast(3) * shear, bulk = T.MultiplyAdd(T.Broadcast(2.0 / 3), shear, point.Lame);
        T swell = bulk * point.Constant(ConeSurfaces.Dilation), compliance = one / T.MultiplyAdd(m, swell, threeG), multiplier = excess * compliance;
        T onSide = T.GreaterThan(q, threeG * multiplier), inverse = T.Select(onSide, one / q, T.Zero), kept = T.Select(onSide, one - (threeG * multiplier * inverse), T.Zero);
        T tip = T.Select(T.GreaterThan(m, T.Zero), k / m, mean);
        point.Stress = WideVoigt<T>.Select(yields, s.Times(kept).Plus(T.Select(onSide, mean - (swell * multiplier), tip), identity), trial);
        point.AddToState(0, T.Select(yields, T.Select(onSide, multiplier, q / threeG), T.Zero));
        if (point.Tangent == null)
        {
            return T.Bits(yields);
        }

        // Isotropic with the shear modulus that is kept, plus a term along the deviator, less flow times normal.
        WideVoigt<T> unit = s.Times(inverse), flow = unit.Times(threeG).Plus(swell, identity), normal = unit.Times(threeG).Plus(bulk * m, identity);
        T keptShear = kept * shear, lame = bulk - (T.Broadcast(2.0 / 3) * keptShear), along = threeG * (one - kept);
        for (int row = 0; row < 4; row++)
        {
            WideVoigt<T> values = identity.Times(row < 3 ? lame : T.Zero).Plus(along * ((T*)&unit)[row], unit).Plus(-compliance * ((T*)&flow)[row], normal);
            ((T*)&values)[row] += row < 3 ? keptShear + keptShear : keptShear;
            double* entries = point.Tangent + (4 * row * point.Stride);
            WideVoigt<T>.Select(yields, WideVoigt<T>.Select(onSide, values, default), WideVoigt<T>.Load(entries, point.Stride)).Store(entries, point.Stride);
        }

        return T.Bits(yields);
    }
}
