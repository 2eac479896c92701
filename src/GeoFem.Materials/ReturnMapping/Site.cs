using System.Runtime.CompilerServices;
using GeoFem.Compute;

namespace GeoFem.Materials;

/// <summary>What the surfaces of a law are written in, which decides the corners that the return looks for.</summary>
internal enum StressForm
{
    /// <summary>P, Q, J2 and the Lode angle, with a smooth deviatoric section. An apex is found.</summary>
    Invariants,

    /// <summary>Those, and Major, Middle and Minor. Each surface is stated in that one sextant; its edges and apex are found.</summary>
    Principal,

    /// <summary>XX, YY, ZZ, XY, P, J2 and Sin3Lode, with surfaces that are smooth everywhere.</summary>
    Components,

    /// <summary>Those, and Q, with the deviator measured from the back stress if there is one. An apex is found.</summary>
    ComponentsWithApex,
}

/// <summary>
/// The stress, state and constants at which a surface is evaluated. Each property is computed when read, so keep
/// one that is used twice in a local.
/// </summary>
/// <remarks>
/// The stress is <see cref="Slots"/> numbers, eight doubles apart: four components (three principal values and
/// zero, in the isotropic forms), the mean, and the deviator in coordinates a, b, c with J2 = a² + b² + c².
/// </remarks>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct Site<T>(double* stress, double* state, int stateStride, double* constants, int constantStride, double side)
    where T : unmanaged, IReal<T>
{
    public const int Slots = 8;

    private const int Stride = Dual.Length;
    private const double Root3 = 1.7320508075688772, Third = 1.0 / 3;

    public T XX { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => T.ReadStress(stress, 1, 0, 0, 0); }

    public T YY { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => T.ReadStress(stress + Stride, 0, 1, 0, 0); }

    public T ZZ { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => T.ReadStress(stress + (2 * Stride), 0, 0, 1, 0); }

    public T XY { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => T.ReadStress(stress + (3 * Stride), 0, 0, 0, 1); }

    /// <summary>The most tensile principal stress.</summary>
    public T Major { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => XX; }

    public T Middle { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => YY; }

    /// <summary>The most compressive principal stress.</summary>
    public T Minor { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => ZZ; }

    /// <summary>The mean pressure, positive in compression.</summary>
    public T P { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => T.ReadStress(stress + (4 * Stride), -Third, -Third, -Third, 0); }

    public T J2
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get
        {
            if (typeof(T) != typeof(HyperDual))
            {
                return (A * A) + (B * B) + (C * C);
            }

            // Nearly every potential needs it, and its gradient is simply the deviator.
            Dual a = ((Dual*)stress)[5], b = ((Dual*)stress)[6], c = ((Dual*)stress)[7], third = (1 / Root3) * b;
            return (T)(object)new HyperDual((a * a) + (b * b) + (c * c), third + a, third - a, -2 * third, c + c);
        }
    }

    /// <summary>sqrt(3 J2). It is negative for an iterate that has passed through the apex, so that a cone stays smooth.</summary>
    public T Q { [MethodImpl(MethodImplOptions.AggressiveOptimization)] get => (side * Root3) * T.Sqrt(J2); }

    /// <summary>The sine of three times the Lode angle: 1 in triaxial compression, -1 in extension.</summary>
    public T Sin3Lode
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get
        {
            T b = B / T.Sqrt(J2);
            return side * (b * ((4 * (b * b)) - 3));
        }
    }

    /// <summary>The Lode angle in radians: pi/6 in triaxial compression, -pi/6 in extension. For the isotropic forms only.</summary>
    public T Lode { [MethodImpl(MethodImplOptions.AggressiveOptimization)] get => RealMath.Atan((B - (Root3 * A)) / ((Root3 * B) + A)); }

    private T A { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => T.ReadStress(stress + (5 * Stride), 0.5, -0.5, 0, 0); }

    private T B { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => T.ReadStress(stress + (6 * Stride), 0.5 / Root3, 0.5 / Root3, -1 / Root3, 0); }

    private T C { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => T.ReadStress(stress + (7 * Stride), 0, 0, 0, 1); }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Constant(int index) => T.ReadConstant(constants + (index * constantStride));

    /// <summary>A state variable: at the end of the increment if it is implicit, else at the start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T State(int index) => T.ReadVariable(state + (index * stateStride));

    /// <summary>The same as holding the coefficient's value with <c>T.Hold</c>, but quicker for a long formula, which is spared its second derivatives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Held<TCoefficient>(in TCoefficient coefficient)
        where TCoefficient : struct, ICoefficient
    {
        if (typeof(T) != typeof(HyperDual))
        {
            return coefficient.At(this);
        }

        Dual value = coefficient.At(new Site<Dual>(stress, state, stateStride, constants, constantStride, side));
        return T.ReadVariable((double*)&value);
    }

    /// <summary>Fills in the pressure and the deviator, after the four components. The back stress is a state index, or negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Complete(int backStress)
    {
        T x = XX, y = YY, z = ZZ, shear = XY;
        *(T*)(stress + (4 * Stride)) = -Third * (x + y + z);
        if (backStress >= 0)
        {
            (x, y, z, shear) = (x - State(backStress), y - State(backStress + 1), z - State(backStress + 2), shear - State(backStress + 3));
        }

        *(T*)(stress + (5 * Stride)) = 0.5 * (x - y);
        *(T*)(stress + (6 * Stride)) = (0.5 / Root3) * (x - z + (y - z));
        *(T*)(stress + (7 * Stride)) = shear;
    }
}

/// <summary>The yield functions and plastic potentials of a law. The struct may hold the law's options and tables.</summary>
internal interface ISurfaces
{
    /// <summary>
    /// Positive outside a surface, in units of stress. It should be finite for every stress, and grow about
    /// linearly far outside. Mark it and <see cref="Potential"/> for aggressive optimisation.
    /// </summary>
    T Yield<T>(int surface, in Site<T> at)
        where T : unmanaged, IReal<T>;

    /// <summary>The function, in units of stress, whose gradient is the direction of flow. For associated flow, call <see cref="Yield"/>.</summary>
    T Potential<T>(int surface, in Site<T> at)
        where T : unmanaged, IReal<T>;
}

/// <summary>A factor in a potential that is constant as far as the direction of flow goes, such as a mobilised dilatancy.</summary>
internal interface ICoefficient
{
    T At<T>(in Site<T> at)
        where T : unmanaged, IReal<T>;
}

/// <summary>The wide yield test of any <see cref="ISurfaces"/>.</summary>
internal readonly unsafe struct YieldTest<TSurfaces>(TSurfaces surfaces, SurfaceLayout layout) : IWideStep
    where TSurfaces : struct, ISurfaces
{
    public bool IsComplete => false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Return<T>(ref WidePoint<T> point)
        where T : unmanaged, ILanes<T>
    {
        WideVoigt<T> stress = point.Stress;
        T size = T.Abs(stress.XX) + T.Abs(stress.YY) + T.Abs(stress.ZZ) + T.Abs(stress.XY) + T.Broadcast(SurfaceReturn.LeastSize);
        return T.Bits(T.GreaterThan(Excess(point), T.Broadcast(SurfaceReturn.YieldTolerance) * size));
    }

    /// <summary>The largest yield function.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public T Excess<T>(in WidePoint<T> point)
        where T : unmanaged, ILanes<T>
    {
        double* slots = stackalloc double[Site<Dual>.Slots * Dual.Length];
        WideVoigt<T> stress = point.Stress;
        if (layout.IsIsotropic)
        {
            T half = T.Broadcast(0.5), centre = half * (stress.XX + stress.YY), offset = half * (stress.XX - stress.YY), z = stress.ZZ;
            T radius = T.Sqrt(T.MultiplyAdd(offset, offset, stress.XY * stress.XY));
            stress = new(T.Max(centre + radius, z), T.Max(centre - radius, T.Min(centre + radius, z)), T.Min(centre - radius, z), T.Zero);
        }

        stress.Store(slots, Dual.Length);
        var at = new Site<Plain<T>>(slots, point.State, point.Stride, point.Constants, point.Stride, 1);
        at.Complete(layout.BackStress);

        // The Lode angle of a hydrostatic stress is taken as that of compression.
        T b = T.Load(slots + (6 * Dual.Length)), tiny = T.Broadcast(SurfaceReturn.LeastSize * 1e-15);
        T.Store(T.Select(T.GreaterThan(T.Abs(b), tiny), b, tiny), slots + (6 * Dual.Length));

        TSurfaces stated = surfaces;
        T excess = T.Broadcast(double.NegativeInfinity);
        for (uint left = layout.Surfaces; left != 0; left &= left - 1)
        {
            // A NaN counts as a violation, so that it ends as a failed return and never as an elastic step.
            T value = stated.Yield((int)uint.TrailingZeroCount(left), at).Lanes, huge = T.Broadcast(double.MaxValue);
            excess = T.Max(excess, T.Select(T.GreaterThan(huge, value), value, huge));
        }

        return excess;
    }
}
