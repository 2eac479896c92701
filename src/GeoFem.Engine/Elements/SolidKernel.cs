using System.Runtime.CompilerServices;
using GeoFem.Compute;
using GeoFem.Materials;
using static GeoFem.Engine.SolidScratch;

namespace GeoFem.Engine;

/// <summary>
/// The weak form of div(stress) + b = 0 on a batch of eight elements: strain = B u, force = sum of B' stress dV and
/// stiffness = sum of B' D B dV. Components are xx, yy, zz, xy with engineering shear. Element vectors are
/// [slot][x, y][lane]; the matrix is laid out as <see cref="Workspace.Matrix"/> says.
/// </summary>
internal abstract unsafe class SolidKernel
{
    public static SolidKernel For(SolidFormulation element, SimdWidth width) => width switch
    {
        SimdWidth.Bits512 => new Wide<Lanes8>(element),
        SimdWidth.Bits256 => new Wide<Lanes4>(element),
        SimdWidth.Bits128 => new Wide<Lanes2>(element),
        _ => new Wide<Lanes1>(element),
    };

    /// <summary>Fills the gradients and volumes, which the other methods read.</summary>
    public abstract void Gradients(double* coordinates, in SolidScratch scratch);

    public abstract void Strain(double* displacement, in SolidScratch scratch);

    /// <summary>The nodal forces of stresses that lie <paramref name="stride"/> doubles apart from point to point.</summary>
    public abstract void Force(double* stress, int stride, in SolidScratch scratch, double* force);

    /// <summary>The stiffness for a weighted sum of the elastic and the tangent matrices in the scratch.</summary>
    public abstract void Stiffness(in StiffnessBlend blend, in SolidScratch scratch, double* matrix);

    /// <summary>For each slot, the sum over the points of |grad N| dV times the size of the stress, or times one if there is none.</summary>
    public abstract void ForceScale(double* stress, int stride, in SolidScratch scratch, double* scale);

    private sealed class Wide<T>(SolidFormulation element) : SolidKernel
        where T : unmanaged, ILanes<T>
    {
        private const int Lanes = PointBatch.Lanes;

        private readonly int slots = element.SlotCount, points = element.PointCount;
        private readonly bool hasHoop = element.IsAxisymmetric, isProjected = element.VolumeTerms > 0;

        public override void Gradients(double* coordinates, in SolidScratch scratch) => SolidGeometry<T>.Gradients(element, coordinates, scratch);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Strain(double* displacement, in SolidScratch scratch)
        {
            for (int lane = 0; lane < Lanes; lane += T.Count)
            {
                double* slot = scratch.Gradients + lane;
                for (int point = 0; point < points; point++)
                {
                    T xx = T.Zero, yy = T.Zero, zz = T.Zero, xy = T.Zero, yx = T.Zero, volume = T.Zero;
                    for (int a = 0; a < slots; a++, slot += SlotStride)
                    {
                        T u = T.Load(displacement + (2 * Lanes * a) + lane), v = T.Load(displacement + (2 * Lanes * a) + Lanes + lane);
                        T dx = T.Load(slot + Dx), dy = T.Load(slot + Dy);
                        (xx, yy, xy, yx) = (T.MultiplyAdd(dx, u, xx), T.MultiplyAdd(dy, v, yy), T.MultiplyAdd(dy, u, xy), T.MultiplyAdd(dx, v, yx));
                        if (hasHoop)
                        {
                            zz = T.MultiplyAdd(T.Load(slot + Hoop), u, zz);
                        }

                        if (isProjected)
                        {
                            volume = T.MultiplyAdd(T.Load(slot + VolumeX), u, T.MultiplyAdd(T.Load(slot + VolumeY), v, volume));
                        }
                    }

                    new WideVoigt<T>(xx + volume, yy + volume, hasHoop ? zz + volume : zz, xy + yx).Store(scratch.Strain + (point * 4 * Lanes) + lane, Lanes);
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Force(double* stress, int stride, in SolidScratch scratch, double* force)
        {
            var weighted = (WideVoigt<T>*)scratch.Spare;
            for (int lane = 0; lane < Lanes; lane += T.Count)
            {
                for (int point = 0; point < points; point++)
                {
                    weighted[point] = WideVoigt<T>.Load(stress + (point * stride) + lane, Lanes).Times(T.Load(scratch.Volumes + (point * Lanes) + lane));
                }

                for (int a = 0; a < slots; a++)
                {
                    T x = T.Zero, y = T.Zero;
                    double* slot = scratch.Gradients + (a * SlotStride) + lane;
                    for (int point = 0; point < points; point++, slot += slots * SlotStride)
                    {
                        AddWork(slot, weighted + point, ref x, ref y);
                    }

                    T.Store(x, force + (2 * Lanes * a) + lane);
                    T.Store(y, force + (2 * Lanes * a) + Lanes + lane);
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Stiffness(in StiffnessBlend blend, in SolidScratch scratch, double* matrix)
        {
            // The stresses that a unit x and a unit y of one slot give at each point.
            var unit = (WideVoigt<T>*)scratch.Spare;
            int pointStride = slots * SlotStride;
            for (int lane = 0; lane < Lanes; lane += T.Count)
            {
                Blend(blend, scratch, lane);
                for (int b = 0; b < slots; b++)
                {
                    for (int point = 0; point < points; point++)
                    {
                        UnitStresses(scratch.Gradients + (point * pointStride) + (b * SlotStride) + lane, scratch.Elastic + (point * 16 * Lanes) + lane, unit + (2 * point));
                    }

                    for (int a = blend.IsSymmetric ? b : 0; a < slots; a++)
                    {
                        T xx = T.Zero, yx = T.Zero, xy = T.Zero, yy = T.Zero;
                        double* slot = scratch.Gradients + (a * SlotStride) + lane;
                        for (int point = 0; point < points; point++, slot += pointStride)
                        {
                            AddWork(slot, unit + (2 * point), ref xx, ref yx);
                            AddWork(slot, unit + (2 * point) + 1, ref xy, ref yy);
                        }

                        new WideVoigt<T>(xx, yx, xy, yy).Store(matrix + (((a * slots) + b) * 4 * Lanes) + lane, Lanes);
                    }
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void ForceScale(double* stress, int stride, in SolidScratch scratch, double* scale)
        {
            new Span<double>(scale, 2 * slots * Lanes).Clear();
            for (int lane = 0; lane < Lanes; lane += T.Count)
            {
                double* slot = scratch.Gradients + lane;
                for (int point = 0; point < points; point++)
                {
                    T size = T.Load(scratch.Volumes + (point * Lanes) + lane);
                    if (stress != null)
                    {
                        var s = WideVoigt<T>.Load(stress + (point * stride) + lane, Lanes);
                        size *= T.Max(T.Max(T.Abs(s.XX), T.Abs(s.YY)), T.Abs(s.ZZ)) + T.Abs(s.XY);
                    }

                    for (int a = 0; a < slots; a++, slot += SlotStride)
                    {
                        double* target = scale + (2 * Lanes * a) + lane;
                        T sum = T.MultiplyAdd(size, T.Max(T.Abs(T.Load(slot + Dx)), T.Abs(T.Load(slot + Dy))), T.Load(target));
                        T.Store(sum, target);
                        T.Store(sum, target + Lanes);
                    }
                }
            }
        }

        // Leaves the blend, times the volume, in place of the elastic matrices.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Blend(in StiffnessBlend blend, in SolidScratch scratch, int lane)
        {
            double* elastic = scratch.Elastic + lane, tangent = blend.Tangent == 0 ? elastic : scratch.Tangent + lane;
            for (int point = 0; point < points; point++)
            {
                T volume = T.Load(scratch.Volumes + (point * Lanes) + lane), p = volume * T.Broadcast(blend.Elastic), q = volume * T.Broadcast(blend.Tangent);
                for (int entry = 0; entry < 16; entry++, elastic += Lanes, tangent += Lanes)
                {
                    T.Store((p * T.Load(elastic)) + (q * T.Load(tangent)), elastic);
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void UnitStresses(double* slot, double* d, WideVoigt<T>* unit)
        {
            T dx = T.Load(slot + Dx), dy = T.Load(slot + Dy);
            WideVoigt<T> xx = WideVoigt<T>.Load(d, 4 * Lanes), yy = WideVoigt<T>.Load(d + Lanes, 4 * Lanes), xy = WideVoigt<T>.Load(d + (3 * Lanes), 4 * Lanes);
            WideVoigt<T> x = xx.Times(dx).Plus(dy, xy), y = yy.Times(dy).Plus(dx, xy);
            if (hasHoop)
            {
                var zz = WideVoigt<T>.Load(d + (2 * Lanes), 4 * Lanes);
                x = x.Plus(T.Load(slot + Hoop), zz);
                xx = xx.Plus(T.Broadcast(1), zz);
            }

            if (isProjected)
            {
                xx = xx.Plus(T.Broadcast(1), yy);
                x = x.Plus(T.Load(slot + VolumeX), xx);
                y = y.Plus(T.Load(slot + VolumeY), xx);
            }

            unit[0] = x;
            unit[1] = y;
        }

        // Adds B' stress for one slot at one point.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void AddWork(double* slot, WideVoigt<T>* stress, ref T x, ref T y)
        {
            T dx = T.Load(slot + Dx), dy = T.Load(slot + Dy);
            x = T.MultiplyAdd(dx, stress->XX, T.MultiplyAdd(dy, stress->XY, x));
            y = T.MultiplyAdd(dy, stress->YY, T.MultiplyAdd(dx, stress->XY, y));
            if (hasHoop)
            {
                x = T.MultiplyAdd(T.Load(slot + Hoop), stress->ZZ, x);
            }

            if (isProjected)
            {
                T trace = hasHoop ? stress->XX + stress->YY + stress->ZZ : stress->XX + stress->YY;
                x = T.MultiplyAdd(T.Load(slot + VolumeX), trace, x);
                y = T.MultiplyAdd(T.Load(slot + VolumeY), trace, y);
            }
        }
    }
}
