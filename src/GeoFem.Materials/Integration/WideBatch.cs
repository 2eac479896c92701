using System.Runtime.CompilerServices;
using GeoFem.Compute;

namespace GeoFem.Materials;

/// <summary>An <see cref="IWideReturn"/> that may carry data, such as the options and tables of a law.</summary>
internal interface IWideStep
{
    bool IsComplete { get; }

    uint Return<T>(ref WidePoint<T> point)
        where T : unmanaged, ILanes<T>;
}

/// <summary>The loop over a batch for a law on isotropic linear elasticity: a wide trial, a wide step, and the scalar update for what is left.</summary>
internal static unsafe class WideBatch
{
    private const int Lanes = PointBatch.Lanes;

    public static bool Update<TStep>(StressLaw law, TStep step, in PointBatch batch)
        where TStep : struct, IWideStep => batch.Width switch
        {
            SimdWidth.Bits512 => Update<TStep, Lanes8>(law, step, batch),
            SimdWidth.Bits256 => Update<TStep, Lanes4>(law, step, batch),
            SimdWidth.Bits128 => Update<TStep, Lanes2>(law, step, batch),
            _ => Update<TStep, Lanes1>(law, step, batch),
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Update<TStep, T>(StressLaw law, TStep step, in PointBatch batch)
        where TStep : struct, IWideStep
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
                yielded |= step.Return(ref wide) << lane;
                wide.Stress.Store(next, Lanes);
            }

            batch.Yielded[point] = (byte)yielded;
            if (yielded != 0 && (!step.IsComplete || batch.IsPlaneStress) && !batch.UpdateLanes(law, point, yielded))
            {
                return false;
            }
        }

        return true;
    }
}
