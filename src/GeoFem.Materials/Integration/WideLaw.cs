using System.Runtime.CompilerServices;
using GeoFem.Compute;

namespace GeoFem.Materials;

/// <summary>One integration point in every lane. Successive constants, state variables and tangent entries lie <see cref="Stride"/> doubles apart.</summary>
internal unsafe struct WidePoint<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The elastic trial stress on entry, the returned stress on exit.</summary>
    public WideVoigt<T> Stress;

    public double* Constants;

    /// <summary>The new state, which arrives as a copy of the old one.</summary>
    public double* State;

    /// <summary>Null, or the tangent by rows, which arrives as the elastic one.</summary>
    public double* Tangent;

    public int Stride;

    public readonly T Lame => Constant(IsotropicElasticity.Lame);

    public readonly T Shear => Constant(IsotropicElasticity.Shear);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T Constant(int index) => T.Load(Constants + (index * Stride));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void AddToState(int index, T amount) => T.Store(T.Load(State + (index * Stride)) + amount, State + (index * Stride));
}

/// <summary>The plastic part of a law, written once for every SIMD width.</summary>
internal interface IWideReturn
{
    /// <summary>
    /// Whether <see cref="Return"/> finishes the lanes that yield. If not, it only finds them, and the law
    /// overrides the scalar update, where they are sent one by one.
    /// </summary>
    static abstract bool IsComplete { get; }

    /// <summary>Tests the trial stress and, if complete, returns it to the surface. Gives a bit for each lane that yields.</summary>
    static abstract uint Return<T>(ref WidePoint<T> point)
        where T : unmanaged, ILanes<T>;
}

/// <summary>
/// A law on isotropic linear elasticity whose elastic trial and yield test, and perhaps its whole return, run
/// in SIMD lanes. Its constants start with those of <see cref="IsotropicElasticity"/>.
/// </summary>
internal abstract unsafe class WideLaw<TReturn> : StressLaw
    where TReturn : struct, IWideReturn
{
    private const int Lanes = PointBatch.Lanes;

    public sealed override bool HasConstantElasticity => true;

    public sealed override Stiffness ElasticStiffness(ReadOnlySpan<double> constants, Voigt stress, ReadOnlySpan<double> state) =>
        Stiffness.Isotropic(constants[IsotropicElasticity.Lame], constants[IsotropicElasticity.Shear]);

    public override StressStatus Update(ref StressPoint point)
    {
        Stiffness tangent = ElasticStiffness(point.Constants, default, default);
        Voigt trial = point.OldStress + (tangent * point.StrainIncrement);
        fixed (double* constants = point.Constants, state = point.NewState)
        {
            WidePoint<Lanes1> wide = new() { Constants = constants, State = state, Tangent = point.WantsTangent ? (double*)&tangent : null, Stride = 1 };
            wide.Stress = Unsafe.BitCast<Voigt, WideVoigt<Lanes1>>(trial);
            uint yielded = TReturn.Return(ref wide);
            point.Stress = Unsafe.BitCast<WideVoigt<Lanes1>, Voigt>(wide.Stress);
            point.Tangent = tangent;
            return yielded == 0 ? StressStatus.Elastic : StressStatus.Yielded;
        }
    }

    internal sealed override bool UpdateBatch(in PointBatch batch) => batch.Width switch
    {
        SimdWidth.Bits512 => Update<Lanes8>(batch),
        SimdWidth.Bits256 => Update<Lanes4>(batch),
        SimdWidth.Bits128 => Update<Lanes2>(batch),
        _ => Update<Lanes1>(batch),
    };

    internal sealed override void StoreElasticTangents(in PointBatch batch) => IsotropicElasticity.StoreTangents(batch);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Update<T>(in PointBatch batch)
        where T : unmanaged, ILanes<T>
    {
        if (batch.Tangent != null)
        {
            IsotropicElasticity.StoreTangents(batch);
        }

        int historyStride = batch.HistoryCount * Lanes;
        WidePoint<T> wide = new() { Stride = Lanes };
        for (int point = 0; point < batch.PointCount; point++)
        {
            uint yielded = 0;
            for (int lane = 0; lane < Lanes; lane += T.Count)
            {
                double* old = batch.OldHistory + (point * historyStride) + lane, next = batch.NewHistory + (point * historyStride) + lane;
                for (int item = 4 * Lanes; item < historyStride; item += Lanes)
                {
                    T.Store(T.Load(old + item), next + item);
                }

                wide.Constants = batch.Constants + (point * batch.ConstantStride) + lane;
                wide.State = next + (4 * Lanes);
                wide.Tangent = batch.Tangent == null ? null : batch.Tangent + (point * 16 * Lanes) + lane;
                wide.Stress = IsotropicElasticity.Trial(
                    wide.Lame, wide.Shear, WideVoigt<T>.Load(old, Lanes), WideVoigt<T>.Load(batch.Strain + (point * 4 * Lanes) + lane, Lanes), batch.IsPlaneStress);
                yielded |= TReturn.Return(ref wide) << lane;
                wide.Stress.Store(next, Lanes);
            }

            batch.Yielded[point] = (byte)yielded;
            if (yielded != 0 && (!TReturn.IsComplete || batch.IsPlaneStress) && !batch.UpdateLanes(this, point, yielded))
            {
                return false;
            }
        }

        return true;
    }
}
