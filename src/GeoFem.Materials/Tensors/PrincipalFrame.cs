using System.Runtime.CompilerServices;
using GeoFem.Compute;

namespace GeoFem.Materials;

/// <summary>Three values along the principal axes of a stress, from the most tensile to the most compressive.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal struct Principal<T>(T major, T middle, T minor)
    where T : unmanaged, ILanes<T>
{
    public T Major = major, Middle = middle, Minor = minor;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Principal<T> Select(T mask, in Principal<T> a, in Principal<T> b) =>
        new(T.Select(mask, a.Major, b.Major), T.Select(mask, a.Middle, b.Middle), T.Select(mask, a.Minor, b.Minor));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T Dot(in Principal<T> other) =>
        T.MultiplyAdd(Major, other.Major, T.MultiplyAdd(Middle, other.Middle, Minor * other.Minor));

    /// <summary>This plus factor times other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Principal<T> Plus(T factor, in Principal<T> other) =>
        new(T.MultiplyAdd(factor, other.Major, Major), T.MultiplyAdd(factor, other.Middle, Middle), T.MultiplyAdd(factor, other.Minor, Minor));
}

/// <summary>Principal stresses after a return, and the derivative of each by the three principal strains.</summary>
internal struct PrincipalReturn<T>
    where T : unmanaged, ILanes<T>
{
    public Principal<T> Stress, MajorRow, MiddleRow, MinorRow;

    /// <summary>Takes the other return in the lanes of the mask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(T mask, in PrincipalReturn<T> other)
    {
        Stress = Principal<T>.Select(mask, other.Stress, Stress);
        MajorRow = Principal<T>.Select(mask, other.MajorRow, MajorRow);
        MiddleRow = Principal<T>.Select(mask, other.MiddleRow, MiddleRow);
        MinorRow = Principal<T>.Select(mask, other.MinorRow, MinorRow);
    }
}

/// <summary>
/// The principal values and axes of a trial stress. With isotropic elasticity and an isotropic surface a return
/// keeps these axes, so a law works on three numbers and this frame turns its answer back to x and y.
/// </summary>
internal readonly unsafe struct PrincipalFrame<T>
    where T : unmanaged, ILanes<T>
{
    public readonly Principal<T> Values;

    // Of Mohr's circle in the plane: its radius, and the cosine and sine of twice the angle of its major axis.
    private readonly T radius, cos2, sin2;

    // +1 for the value that is the major one of the plane, -1 for the minor one of the plane, 0 for zz.
    private readonly Principal<T> side;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PrincipalFrame(in WideVoigt<T> stress)
    {
        T one = T.Broadcast(1), half = T.Broadcast(0.5);
        T centre = half * (stress.XX + stress.YY), offset = half * (stress.XX - stress.YY);
        radius = T.Sqrt(T.MultiplyAdd(offset, offset, stress.XY * stress.XY));
        T isCircle = T.GreaterThan(radius, T.Broadcast(1e-140)), inverse = one / radius;
        cos2 = T.Select(isCircle, offset * inverse, one);
        sin2 = T.Select(isCircle, stress.XY * inverse, T.Zero);

        T a = centre + radius, b = centre - radius, z = stress.ZZ;
        Values = new(T.Max(a, z), T.Max(b, T.Min(a, z)), T.Min(b, z));
        T major = T.Select(T.GreaterThan(z, a), T.Zero, one), minor = T.Select(T.GreaterThan(b, z), T.Zero, -one);
        side = new(major, -(major + minor), minor);
    }

    /// <summary>The tensor with these axes and the given principal values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WideVoigt<T> Compose(in Principal<T> values)
    {
        T half = T.Broadcast(0.5);
        T inPlane = values.Dot(new(T.Abs(side.Major), T.Abs(side.Middle), T.Abs(side.Minor)));
        T centre = half * inPlane, reach = half * values.Dot(side);
        return new(T.MultiplyAdd(reach, cos2, centre), centre - (reach * cos2), values.Major + values.Middle + values.Minor - inPlane, reach * sin2);
    }

    /// <summary>
    /// Writes the 16 entries of the consistent tangent, <paramref name="stride"/> doubles apart, in the lanes of
    /// the mask. Beside the principal derivatives it holds the shear stiffness that comes from the turning of the
    /// axes: the shear modulus times the shrinkage of Mohr's circle (de Souza Neto, Perić and Owen 2008).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StoreTangent(in PrincipalReturn<T> result, T shearModulus, T mask, double* tangent, int stride)
    {
        T half = T.Broadcast(0.5), size = T.Abs(Values.Major) + T.Abs(Values.Minor);
        T limit = half * half * side.Dot(new(result.MajorRow.Dot(side), result.MiddleRow.Dot(side), result.MinorRow.Dot(side)));
        T turning = T.Select(T.GreaterThan(radius, T.Broadcast(1e-9) * size), shearModulus * half * result.Stress.Dot(side) / radius, limit);

        // Column j of the tangent is the stress that unit strain j gives.
        for (int column = 0; column < 4; column++)
        {
            T mean = T.Broadcast(column < 2 ? 0.5 : 0), outOfPlane = T.Broadcast(column == 2 ? 1 : 0);
            (T along, T across) = column switch { 0 => (cos2, -sin2), 1 => (-cos2, sin2), 2 => (T.Zero, T.Zero), _ => (sin2, cos2) };
            var strain = new Principal<T>(outOfPlane, outOfPlane, outOfPlane)
                .Plus(mean - outOfPlane, new(T.Abs(side.Major), T.Abs(side.Middle), T.Abs(side.Minor)))
                .Plus(half * along, side);
            WideVoigt<T> stress = Compose(new(result.MajorRow.Dot(strain), result.MiddleRow.Dot(strain), result.MinorRow.Dot(strain)))
                .Plus(turning * across, new(-sin2, sin2, T.Zero, cos2));
            double* target = tangent + (column * stride);
            WideVoigt<T>.Select(mask, stress, WideVoigt<T>.Load(target, 4 * stride)).Store(target, 4 * stride);
        }
    }
}
