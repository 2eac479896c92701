using System.Runtime.CompilerServices;
using GeoFem.Compute;
using static GeoFem.Materials.CamClay;

namespace GeoFem.Materials;

/// <summary>
/// The wide elastic trial and yield test of Cam-Clay. It finishes the lanes that are surely elastic and sends the rest
/// to the scalar return: those outside the circle inscribed in the section, at the stiffness floor, or far compressed.
/// </summary>
internal static unsafe class CamClayTrial
{
    private const int Lanes = PointBatch.Lanes;

    // Up to this change of ln p, this many terms give the exponential to round-off.
    private const double Reach = 0.5;
    private const int Terms = 14;

    private static ReadOnlySpan<double> InverseFactorials =>
        [1, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880, 1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800, 1.0 / 87178291200];

    public static bool Update(CamClay law, in PointBatch batch) => batch.Width switch
    {
        SimdWidth.Bits512 => Update<Lanes8>(law, batch),
        SimdWidth.Bits256 => Update<Lanes4>(law, batch),
        SimdWidth.Bits128 => Update<Lanes2>(law, batch),
        _ => Update<Lanes1>(law, batch),
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Update<T>(CamClay law, in PointBatch batch)
        where T : unmanaged, ILanes<T>
    {
        for (int point = 0; point < batch.PointCount; point++)
        {
            uint elastic = 0;
            for (int lane = 0; lane < Lanes; lane += T.Count)
            {
                elastic |= Trial<T>(law, batch, point, lane) << lane;
            }

            batch.Yielded[point] = 0;
            if (elastic != 0xFF && !batch.UpdateLanes(law, point, 0xFF & ~elastic))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static uint Trial<T>(CamClay law, in PointBatch batch, int point, int lane)
        where T : unmanaged, ILanes<T>
    {
        int history = (point * batch.HistoryCount * Lanes) + lane;
        double* constants = batch.Constants + (point * batch.ConstantStride) + lane, moduli = constants + (ElasticityAt * Lanes);
        double* oldState = batch.OldHistory + history + (4 * Lanes), newState = batch.NewHistory + history + (4 * Lanes);
        WideVoigt<T> old = WideVoigt<T>.Load(batch.OldHistory + history, Lanes), strain = WideVoigt<T>.Load(batch.Strain + (point * 4 * Lanes) + lane, Lanes);
        T one = T.Broadcast(1), third = T.Broadcast(1.0 / 3), floor = T.Load(constants + (Floor * Lanes)), attraction = T.Load(constants + (Attraction * Lanes));
        T volume = strain.XX + strain.YY + strain.ZZ, from = attraction - (third * (old.XX + old.YY + old.ZZ));

        // The secant bulk modulus is the first one times (exp(t) - 1) / t, and t is zero for constant elasticity.
        T first = T.Load(moduli + (PressureElasticity.FloorBulk * Lanes)), growth = law.HasConstantElasticity ? T.Zero : first / floor, t = -(growth * volume);
        first = law.HasConstantElasticity ? first : growth * from;
        T series = T.Zero, derivative = T.Zero;
        ReadOnlySpan<double> factorials = InverseFactorials;
        for (int term = Terms - 1; term >= 0; term--)
        {
            (derivative, series) = (T.MultiplyAdd(derivative, t, series), T.MultiplyAdd(series, t, T.Broadcast(factorials[term])));
        }

        T shearRatio = T.Load(moduli + (PressureElasticity.ShearRatio * Lanes)), secant = first * series;
        T shear = T.MultiplyAdd(shearRatio, secant, T.Load(moduli + (PressureElasticity.FixedShear * Lanes))), twoThirds = (third + third) * shear;
        WideVoigt<T> stress = IsotropicElasticity.Trial(secant - twoThirds, shear, old, strain, isPlaneStress: false);
        stress.Store(batch.NewHistory + history, Lanes);
        T tip = T.Load(oldState + (Tip * Lanes));
        T.Store(T.Load(oldState), newState);
        T.Store(tip, newState + (Tip * Lanes));
        T.Store(T.MultiplyAdd(T.Load(constants + (SpecificVolume * Lanes)), volume, T.Load(oldState + (VoidRatio * Lanes))), newState + (VoidRatio * Lanes));
        if (batch.Tangent != null)
        {
            T lame = (first * T.MultiplyAdd(t, series, one)) - twoThirds, stiffening = -(shearRatio * first * growth * derivative);
            StoreTangent(lame, shear, stiffening, strain, batch.Tangent + (point * 16 * Lanes) + lane);
        }

        T p = from - (secant * volume), a = stress.XX - stress.YY, b = stress.YY - stress.ZZ, c = stress.ZZ - stress.XX, slope = T.Load(constants + (LeastSlope * Lanes));
        T squared = (T.Broadcast(0.5) * ((a * a) + (b * b) + (c * c))) + (T.Broadcast(3) * stress.XY * stress.XY), room = tip + attraction - p;
        room = law.Dry is DrySide.Line or DrySide.Generalised ? T.Min(room, p) : room;
        uint inside = T.Bits(T.GreaterThan(slope * slope * p * room, squared)) & T.Bits(T.GreaterThan(p, T.Zero));
        return law.HasConstantElasticity ? inside : inside & T.Bits(T.GreaterThan(T.Min(p, from), floor)) & T.Bits(T.GreaterThan(T.Broadcast(Reach), T.Abs(t)))
            & T.Bits(T.GreaterThan(T.Broadcast(PressureElasticity.Ceiling) * floor, T.Max(p, from)));
    }

    // The stiffening is the derivative of the secant shear modulus by the volume strain.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void StoreTangent<T>(T lame, T shear, T stiffening, in WideVoigt<T> strain, double* tangent)
        where T : unmanaged, ILanes<T>
    {
        T mean = T.Broadcast(1.0 / 3) * (strain.XX + strain.YY + strain.ZZ), twice = stiffening + stiffening, twoG = shear + shear, xy = stiffening * strain.XY;
        T xx = T.MultiplyAdd(twice, strain.XX - mean, lame), yy = T.MultiplyAdd(twice, strain.YY - mean, lame), zz = T.MultiplyAdd(twice, strain.ZZ - mean, lame);
        new WideVoigt<T>(xx + twoG, xx, xx, T.Zero).Store(tangent, Lanes);
        new WideVoigt<T>(yy, yy + twoG, yy, T.Zero).Store(tangent + (4 * Lanes), Lanes);
        new WideVoigt<T>(zz, zz, zz + twoG, T.Zero).Store(tangent + (8 * Lanes), Lanes);
        new WideVoigt<T>(xy, xy, xy, shear).Store(tangent + (12 * Lanes), Lanes);
    }
}
