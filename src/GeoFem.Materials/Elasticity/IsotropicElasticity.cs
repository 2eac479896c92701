using System.Runtime.CompilerServices;
using GeoFem.Compute;

namespace GeoFem.Materials;

/// <summary>Hooke's law for an isotropic solid: its parameters, its two constants and its wide kernels.</summary>
internal static unsafe class IsotropicElasticity
{
    public const int Lame = 0, Shear = 1, ConstantCount = 2;

    private const int Lanes = PointBatch.Lanes;

    public static Parameter YoungsModulus { get; } = new("E", "stress", "Young's modulus") { Bounds = Bounds.Positive, Optional = true };

    public static Parameter PoissonsRatio { get; } = new("nu", "-", "Poisson's ratio") { Bounds = new(-1, 0.5, false, false), Optional = true };

    public static Parameter BulkModulus { get; } = new("bulk_modulus", "stress", "bulk modulus K; with G, in place of E and nu") { Bounds = Bounds.Positive, Optional = true };

    public static Parameter ShearModulus { get; } = new("G", "stress", "shear modulus, in place of E") { Bounds = Bounds.Positive, Optional = true };

    /// <summary>For a model with <see cref="Elasticity.Parameters"/>. Under another elasticity the constants mean nothing, and are replaced.</summary>
    public static void Prepare(PointParameters parameters, Span<double> constants)
    {
        double nu = parameters[PoissonsRatio], young = parameters[YoungsModulus];
        FromYoung(double.IsNaN(young) ? 2 * (1 + nu) * parameters[ShearModulus] : young, nu, constants);
        if (double.IsNaN(nu))
        {
            (constants[Lame], constants[Shear]) = (parameters[BulkModulus] - (2 * parameters[ShearModulus] / 3), parameters[ShearModulus]);
        }
    }

    public static void FromYoung(double young, double nu, Span<double> constants)
    {
        constants[Shear] = young / (2 * (1 + nu));
        constants[Lame] = 2 * constants[Shear] * nu / (1 - (2 * nu));
    }

    /// <summary>The stress after an elastic increment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVoigt<T> Trial<T>(T lame, T shear, in WideVoigt<T> old, in WideVoigt<T> strain, bool isPlaneStress)
        where T : unmanaged, ILanes<T>
    {
        T twoG = shear + shear, area = strain.XX + strain.YY;
        T zz = isPlaneStress ? -T.MultiplyAdd(lame, area, old.ZZ) / (lame + twoG) : strain.ZZ;
        T mean = lame * (area + zz);
        return new(
            T.MultiplyAdd(twoG, strain.XX, old.XX + mean),
            T.MultiplyAdd(twoG, strain.YY, old.YY + mean),
            isPlaneStress ? T.Zero : T.MultiplyAdd(twoG, zz, old.ZZ + mean),
            T.MultiplyAdd(shear, strain.XY, old.XY));
    }

    /// <summary>Writes the elastic stiffness as the tangent of every point of a batch.</summary>
    public static void StoreTangents(in PointBatch batch)
    {
        switch (batch.Width)
        {
            case SimdWidth.Bits512: StoreTangents<Lanes8>(batch); break;
            case SimdWidth.Bits256: StoreTangents<Lanes4>(batch); break;
            case SimdWidth.Bits128: StoreTangents<Lanes2>(batch); break;
            default: StoreTangents<Lanes1>(batch); break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void StoreTangents<T>(in PointBatch batch)
        where T : unmanaged, ILanes<T>
    {
        for (int point = 0; point < batch.PointCount; point++)
        {
            for (int lane = 0; lane < Lanes; lane += T.Count)
            {
                double* constants = batch.Constants + (point * batch.ConstantStride) + lane, tangent = batch.Tangent + (point * 16 * Lanes) + lane;
                T lame = T.Load(constants + (Lame * Lanes)), shear = T.Load(constants + (Shear * Lanes)), twoG = shear + shear;
                T cross = batch.IsPlaneStress ? twoG * lame / (lame + twoG) : lame, crossZ = batch.IsPlaneStress ? T.Zero : lame;
                new WideVoigt<T>(cross + twoG, cross, crossZ, T.Zero).Store(tangent, Lanes);
                new WideVoigt<T>(cross, cross + twoG, crossZ, T.Zero).Store(tangent + (4 * Lanes), Lanes);
                new WideVoigt<T>(crossZ, crossZ, batch.IsPlaneStress ? T.Zero : lame + twoG, T.Zero).Store(tangent + (8 * Lanes), Lanes);
                new WideVoigt<T>(T.Zero, T.Zero, T.Zero, shear).Store(tangent + (12 * Lanes), Lanes);
            }
        }
    }
}
