using System.Runtime.CompilerServices;
using GeoFem.Compute;
using GeoFem.Materials;
using static GeoFem.Engine.SolidScratch;

namespace GeoFem.Engine;

/// <summary>
/// Shape gradients and volumes of a batch, from its coordinates: [x, y of the first node][node][x, y relative to it].
/// They are computed in every pass rather than stored. That takes a few dozen vector operations a point, and
/// less time than reading three times as much memory would.
/// </summary>
internal static unsafe class SolidGeometry<T>
    where T : unmanaged, ILanes<T>
{
    private const int Lanes = PointBatch.Lanes;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Gradients(SolidFormulation element, double* coordinates, in SolidScratch scratch)
    {
        int n = element.NodeCount, pointStride = element.SlotCount * SlotStride;
        double[] weights = element.Rule.Weights;
        fixed (double* tables = element.Shapes)
        {
            for (int lane = 0; lane < Lanes; lane += T.Count)
            {
                double* nodes = coordinates + (2 * Lanes) + lane;
                for (int point = 0; point < weights.Length; point++)
                {
                    double* shape = tables + (point * 3 * n), dXi = shape + n, dEta = dXi + n;
                    T xXi = T.Zero, yXi = T.Zero, xEta = T.Zero, yEta = T.Zero;
                    for (int a = 1; a < n; a++)
                    {
                        T x = T.Load(nodes + (2 * Lanes * a)), y = T.Load(nodes + (2 * Lanes * a) + Lanes);
                        T p = T.Broadcast(dXi[a]), q = T.Broadcast(dEta[a]);
                        (xXi, yXi) = (T.MultiplyAdd(p, x, xXi), T.MultiplyAdd(p, y, yXi));
                        (xEta, yEta) = (T.MultiplyAdd(q, x, xEta), T.MultiplyAdd(q, y, yEta));
                    }

                    T jacobian = (xXi * yEta) - (xEta * yXi), inverse = T.Broadcast(1) / jacobian, volume = jacobian * T.Broadcast(weights[point]);
                    T xiX = yEta * inverse, etaX = -yXi * inverse, xiY = -xEta * inverse, etaY = xXi * inverse;
                    double* slot = scratch.Gradients + (point * pointStride) + lane;
                    for (int a = 0; a < n; a++)
                    {
                        T p = T.Broadcast(dXi[a]), q = T.Broadcast(dEta[a]);
                        T.Store(T.MultiplyAdd(p, xiX, q * etaX), slot + (a * SlotStride) + Dx);
                        T.Store(T.MultiplyAdd(p, xiY, q * etaY), slot + (a * SlotStride) + Dy);
                    }

                    if (element.IsAxisymmetric)
                    {
                        T radius = T.Load(coordinates + lane) + Interpolate(shape, nodes, n), curvature = T.Broadcast(1) / radius;
                        volume *= radius * T.Broadcast(2 * Math.PI);
                        for (int a = 0; a < n; a++)
                        {
                            T.Store(T.Broadcast(shape[a]) * curvature, slot + (a * SlotStride) + Hoop);
                        }
                    }

                    T.Store(volume, scratch.Volumes + (point * Lanes) + lane);
                }

                if (element.ModeCount > 0)
                {
                    AddModes(element, nodes, scratch, lane);
                }

                if (element.VolumeTerms > 0)
                {
                    ProjectVolume(element, tables, nodes, scratch, lane);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Interpolate(double* shape, double* values, int n)
    {
        T sum = T.Zero;
        for (int a = 1; a < n; a++)
        {
            sum = T.MultiplyAdd(T.Broadcast(shape[a]), T.Load(values + (2 * Lanes * a)), sum);
        }

        return sum;
    }

    // The modes 1 - xi^2 and 1 - eta^2, with the Jacobian of the centre. Their gradients are shifted to a mean of
    // zero, so that a constant stress does no work on them and the patch test holds, in axisymmetry too.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddModes(SolidFormulation element, double* nodes, in SolidScratch scratch, int lane)
    {
        int pointStride = element.SlotCount * SlotStride;
        T x1 = T.Load(nodes + (2 * Lanes)), x2 = T.Load(nodes + (4 * Lanes)), x3 = T.Load(nodes + (6 * Lanes));
        T y1 = T.Load(nodes + (3 * Lanes)), y2 = T.Load(nodes + (5 * Lanes)), y3 = T.Load(nodes + (7 * Lanes));
        T xXi = x1 + x2 - x3, xEta = x2 + x3 - x1, yXi = y1 + y2 - y3, yEta = y2 + y3 - y1;
        T inverse = T.Broadcast(-8) / ((xXi * yEta) - (xEta * yXi));
        for (int mode = 0; mode < 2; mode++)
        {
            T total = T.Zero, moment = T.Zero;
            for (int point = 0; point < 4; point++)
            {
                T volume = T.Load(scratch.Volumes + (point * Lanes) + lane);
                (total, moment) = (total + volume, T.MultiplyAdd(Local(element, point, mode), volume, moment));
            }

            for (int point = 0; point < 4; point++)
            {
                double* slot = scratch.Gradients + (point * pointStride) + ((4 + mode) * SlotStride) + lane;
                T slope = (Local(element, point, mode) - (moment / total)) * inverse;
                T.Store(slope * (mode == 0 ? yEta : -yXi), slot + Dx);
                T.Store(slope * (mode == 0 ? -xEta : xXi), slot + Dy);
                T.Store(T.Zero, slot + Hoop);
            }
        }

        static T Local(SolidFormulation element, int point, int mode) =>
            T.Broadcast(mode == 0 ? element.Rule.Points[point].X : element.Rule.Points[point].Y);
    }

    // B-bar. In plane strain the correction goes to xx and yy alone, so that zz stays zero at every point.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ProjectVolume(SolidFormulation element, double* tables, double* nodes, in SolidScratch scratch, int lane)
    {
        int n = element.NodeCount, points = element.PointCount, terms = element.VolumeTerms, pointStride = n * SlotStride;
        T* basis = (T*)scratch.Spare, weighted = basis + (3 * points), divergence = weighted + (3 * points), projected = divergence + points;
        for (int term = 0; term < terms; term++)
        {
            T* values = basis + (term * points);
            for (int point = 0; point < points; point++)
            {
                values[point] = term == 0 ? T.Broadcast(1) : Interpolate(tables + (point * 3 * n), nodes + ((term - 1) * Lanes), n);
            }

            for (int earlier = 0; earlier < term; earlier++)
            {
                AddScaled(values, -Dot(weighted + (earlier * points), values, points), basis + (earlier * points), points);
            }

            T* dual = weighted + (term * points);
            for (int point = 0; point < points; point++)
            {
                dual[point] = values[point] * T.Load(scratch.Volumes + (point * Lanes) + lane);
            }

            T inverseNorm = T.Broadcast(1) / Dot(dual, values, points);
            for (int point = 0; point < points; point++)
            {
                dual[point] *= inverseNorm;
            }
        }

        T share = T.Broadcast(element.IsAxisymmetric ? 1.0 / 3 : 0.5);
        for (int unknown = 0; unknown < 2 * n; unknown++)
        {
            double* slot = scratch.Gradients + ((unknown >> 1) * SlotStride) + lane;
            bool isX = (unknown & 1) == 0;
            for (int point = 0; point < points; point++)
            {
                double* at = slot + (point * pointStride);
                divergence[point] = !isX ? T.Load(at + Dy) : element.IsAxisymmetric ? T.Load(at + Dx) + T.Load(at + Hoop) : T.Load(at + Dx);
                projected[point] = -divergence[point];
            }

            for (int term = 0; term < terms; term++)
            {
                AddScaled(projected, Dot(weighted + (term * points), divergence, points), basis + (term * points), points);
            }

            for (int point = 0; point < points; point++)
            {
                T.Store(share * projected[point], slot + (point * pointStride) + (isX ? VolumeX : VolumeY));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Dot(T* a, T* b, int count)
    {
        T sum = T.Zero;
        for (int i = 0; i < count; i++)
        {
            sum = T.MultiplyAdd(a[i], b[i], sum);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddScaled(T* target, T factor, T* source, int count)
    {
        for (int i = 0; i < count; i++)
        {
            target[i] = T.MultiplyAdd(factor, source[i], target[i]);
        }
    }
}
