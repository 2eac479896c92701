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

    internal sealed override bool UpdateBatch(in PointBatch batch) => WideBatch.Update(this, default(Step), batch);

    internal sealed override void StoreElasticTangents(in PointBatch batch) => IsotropicElasticity.StoreTangents(batch);

    private readonly struct Step : IWideStep
    {
        public bool IsComplete => TReturn.IsComplete;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public uint Return<T>(ref WidePoint<T> point)
            where T : unmanaged, ILanes<T> => TReturn.Return(ref point);
    }
}
