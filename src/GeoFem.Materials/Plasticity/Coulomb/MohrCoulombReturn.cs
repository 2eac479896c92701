using System.Runtime.CompilerServices;
using GeoFem.Compute;

namespace GeoFem.Materials;

/// <summary>
/// The closed-form return to the Mohr-Coulomb pyramid and its Rankine cut-off, in ordered principal stresses
/// s1 &gt;= s2 &gt;= s3, tension positive: f = (1 + sin phi) s1 - (1 - sin phi) s3 - 2 c cos phi, and s1 - t.
/// Every lane takes the same path, with selects for branches: near failure half the points of a mesh yield,
/// and sending them one by one to a scalar return would cost more than the linear solver.
/// </summary>
internal readonly unsafe struct MohrCoulombReturn : IWideReturn
{
    public const int SinPhi = IsotropicElasticity.ConstantCount, SinPsi = SinPhi + 1, Strength = SinPhi + 2, Apex = SinPhi + 3, CutOff = SinPhi + 4;
    public const int ConstantCount = CutOff + 1;

    /// <summary>Stands for a limit that does not exist, without making NaN in the lanes that are then discarded.</summary>
    public const double Unreached = 1e100;

    public static bool IsComplete => true;

    public static void Prepare(double cohesion, double tanPhi, double tanPsi, double tension, Span<double> constants)
    {
        double secPhi = Math.Sqrt(1 + (tanPhi * tanPhi));
        constants[SinPhi] = tanPhi / secPhi;
        constants[SinPsi] = tanPsi / Math.Sqrt(1 + (tanPsi * tanPsi));
        constants[Strength] = 2 * cohesion / secPhi;
        constants[Apex] = Math.Min(cohesion / tanPhi, Unreached);
        constants[CutOff] = tension < constants[Apex] ? tension : Unreached;
    }

    /// <summary>A pyramid with associated flow, by its tip. With a sine of 1 it is Rankine's.</summary>
    public static void PrepareAssociated(double sinPhi, double apex, Span<double> constants) =>
        (constants[SinPhi], constants[SinPsi], constants[Strength], constants[Apex], constants[CutOff]) = (sinPhi, sinPhi, 2 * apex * sinPhi, apex, Unreached);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public static uint Return<T>(ref WidePoint<T> point)
        where T : unmanaged, ILanes<T>
    {
        var frame = new PrincipalFrame<T>(point.Stress);
        T one = T.Broadcast(1), sinPhi = point.Constant(SinPhi), cutOff = point.Constant(CutOff);
        T excess = Excess(frame.Values, sinPhi, point.Constant(Strength));
        T yields = T.GreaterThan(T.Max(excess, frame.Values.Major - cutOff), T.Zero);
        if (T.Bits(yields) == 0)
        {
            return 0;
        }

        T sinPsi = point.Constant(SinPsi);
        var shear = new Pyramid<T>(one + sinPhi, one - sinPhi, one + sinPsi, one - sinPsi, point.Constant(Strength), point.Constant(Apex));
        shear.Return(point, frame.Values, out PrincipalReturn<T> result);
        T tears = T.GreaterThan(T.Select(T.GreaterThan(excess, T.Zero), result.Stress.Major, frame.Values.Major), cutOff);
        if (T.Bits(tears) != 0)
        {
            Tear(point, frame.Values, tears, ref result);
        }

        point.Stress = WideVoigt<T>.Select(yields, frame.Compose(result.Stress), point.Stress);
        point.AddToState(0, T.Select(yields, PlasticShear(frame.Values.Plus(-one, result.Stress), point.Shear), T.Zero));
        if (point.Tangent != null)
        {
            frame.StoreTangent(result, point.Shear, yields, point.Tangent, point.Stride);
        }

        return T.Bits(yields);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Excess<T>(in Principal<T> stress, T sinPhi, T strength)
        where T : unmanaged, ILanes<T> => T.MultiplyAdd(stress.Major + stress.Minor, sinPhi, stress.Major - stress.Minor - strength);

    // The equivalent deviatoric plastic strain that takes away a stress: q / 3G.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T PlasticShear<T>(in Principal<T> lost, T shearModulus)
        where T : unmanaged, ILanes<T>
    {
        var gaps = new Principal<T>(lost.Major - lost.Middle, lost.Middle - lost.Minor, lost.Major - lost.Minor);
        return T.Sqrt(gaps.Dot(gaps) * T.Broadcast(1.0 / 18)) / shearModulus;
    }

    // The cut-off alone if that leaves the stress inside the shear surface, else the line where the two meet.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Tear<T>(in WidePoint<T> point, in Principal<T> trial, T lanes, ref PrincipalReturn<T> result)
        where T : unmanaged, ILanes<T>
    {
        T one = T.Broadcast(1), cutOff = point.Constant(CutOff), sinPhi = point.Constant(SinPhi), strength = point.Constant(Strength);
        new Pyramid<T>(one, T.Zero, one, T.Zero, cutOff, cutOff).Return(point, trial, out PrincipalReturn<T> torn);

        T nu = point.Lame / (T.Broadcast(2) * (point.Lame + point.Shear)), young = T.Broadcast(2) * point.Shear * (one + nu);
        T minor = ((cutOff * (one + sinPhi)) - strength) / (one - sinPhi);
        T middle = trial.Middle - (nu * (trial.Major - cutOff + trial.Minor - minor));
        PrincipalReturn<T> corner = default;
        corner.Stress = new(cutOff, T.Min(cutOff, T.Max(middle, minor)), minor);
        corner.MiddleRow.Middle = T.Select(T.GreaterThan(T.Min(cutOff - middle, middle - minor), T.Zero), young, T.Zero);

        torn.Take(T.GreaterThan(minor, torn.Stress.Minor), corner);
        result.Take(lanes, torn);
    }

    /// <summary>The surface a1 s1 - a3 s3 = limit, with plastic flow along (n1, 0, -n3) and its tip at the apex.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Pyramid<T>(T a1, T a3, T n1, T n3, T limit, T apex)
        where T : unmanaged, ILanes<T>
    {
        // On an edge two planes flow together and two stresses end equal. By symmetry that is a return to one
        // plane, after those two trial stresses and the matching parts of gradient and flow have been averaged.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Return(in WidePoint<T> point, in Principal<T> trial, out PrincipalReturn<T> result)
        {
            T lame = point.Lame, shear = point.Shear, twoG = shear + shear, one = T.Broadcast(1), half = T.Broadcast(0.5);
            T excess = (a1 * trial.Major) - (a3 * trial.Minor) - limit, dilation = lame * (n1 - n3);
            T faceStiffness = T.MultiplyAdd(twoG, (a1 * n1) + (a3 * n3), dilation * (a1 - a3));
            T upperGap = trial.Major - trial.Middle, lowerGap = trial.Middle - trial.Minor;
            T lowerIsNearer = T.GreaterThan(upperGap * n3, lowerGap * n1);
            T onEdge = T.GreaterThan(twoG * excess * T.Select(lowerIsNearer, n3, n1), faceStiffness * T.Select(lowerIsNearer, lowerGap, upperGap));
            T upper = T.Select(onEdge, T.Select(lowerIsNearer, T.Zero, one), T.Zero), lower = T.Select(onEdge, one - upper, T.Zero);

            var tie = new Principal<T>(upper, lower - upper, -lower);
            Principal<T> stress = trial.Plus(-half * trial.Dot(tie), tie);
            Principal<T> gradient = new Principal<T>(a1, T.Zero, -a3).Plus(-half * ((upper * a1) + (lower * a3)), tie);
            Principal<T> flow = new Principal<T>(n1, T.Zero, -n3).Plus(-half * ((upper * n1) + (lower * n3)), tie);
            Principal<T> relaxation = new Principal<T>(dilation, dilation, dilation).Plus(twoG, flow);
            T compliance = one / gradient.Dot(relaxation);
            stress = stress.Plus((limit - gradient.Dot(stress)) * compliance, relaxation);

            T pastApex = T.GreaterThan(stress.Minor, stress.Major);
            result = default;
            result.Stress = Principal<T>.Select(pastApex, new(apex, apex, apex), stress);
            if (point.Tangent != null)
            {
                T friction = lame * (a1 - a3);
                Principal<T> loading = new Principal<T>(friction, friction, friction).Plus(twoG, gradient);
                result.MajorRow = new Principal<T>(lame + twoG, lame, lame).Plus(-shear * tie.Major, tie).Plus(-compliance * relaxation.Major, loading);
                result.MiddleRow = new Principal<T>(lame, lame + twoG, lame).Plus(-shear * tie.Middle, tie).Plus(-compliance * relaxation.Middle, loading);
                result.MinorRow = new Principal<T>(lame, lame, lame + twoG).Plus(-shear * tie.Minor, tie).Plus(-compliance * relaxation.Minor, loading);
                result.Take(pastApex, new PrincipalReturn<T> { Stress = result.Stress });
            }
        }
    }
}
