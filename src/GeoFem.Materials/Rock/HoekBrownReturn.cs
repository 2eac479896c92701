using System.Runtime.CompilerServices;
using GeoFem.Compute;

namespace GeoFem.Materials;

/// <summary>
/// The return to the Hoek-Brown surface with one unknown, the parameter of <see cref="HoekBrownEnvelope"/>, in every
/// lane. Flow along ((1 + sin psi), 0, -(1 - sin psi)) shrinks the trial's Mohr circle and shifts its centre in a
/// ratio that is known on a face and on an edge; the answer is the circle of the envelope that lies on that path.
/// </summary>
internal readonly unsafe struct HoekBrownReturn : IWideReturn
{
    /// <summary>The constants: the envelope, then the sine of the dilation angle, which is negative for associated flow.</summary>
    public const int EnvelopeAt = IsotropicElasticity.ConstantCount, SinPsi = EnvelopeAt + Envelope.ConstantCount, ConstantCount = SinPsi + 1;

    public static bool IsComplete => true;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public static uint Return<T>(ref WidePoint<T> point)
        where T : unmanaged, ILanes<T>
    {
        var frame = new PrincipalFrame<T>(point.Stress);
        T one = T.Broadcast(1), half = T.Broadcast(0.5), factor = point.Constant(EnvelopeAt + HoekBrownEnvelope.Factor);
        T radius = half * (frame.Values.Major - frame.Values.Minor), centre = -half * (frame.Values.Major + frame.Values.Minor);

        // This circle is no smaller than the trial's, so the trial is inside if it needs no more confinement.
        T upper = (radius + radius) * factor * T.Max(one, factor);
        var path = new FlowPath<T>();
        path.Circle = CircleAt(point, upper);
        T mayYield = T.GreaterThan(path.Circle.Centre, centre);
        if (T.Bits(mayYield) == 0)
        {
            return 0;
        }

        var tip = new FlowPath<T> { Circle = CircleAt(point, T.Zero) };
        tip.Follow(point, frame.Values);
        T onSide = T.Select(mayYield, T.GreaterThan(T.Zero, tip.Residual), T.Zero);
        Solve(point, frame.Values, upper, onSide, ref path);
        T yields = T.Select(onSide, T.GreaterThan(radius, path.Circle.Radius), mayYield);
        if (T.Bits(yields) == 0)
        {
            return 0;
        }

        path.Finish(point, frame.Values, out PrincipalReturn<T> result);
        T apex = -tip.Circle.Centre;
        PrincipalReturn<T> answer = new() { Stress = new(apex, apex, apex) };
        answer.Take(onSide, result);
        point.Stress = WideVoigt<T>.Select(yields, frame.Compose(answer.Stress), point.Stress);
        point.AddToState(0, T.Select(yields, MohrCoulombReturn.PlasticShear(frame.Values.Plus(-one, answer.Stress), point.Shear), T.Zero));
        if (point.Tangent != null)
        {
            frame.StoreTangent(answer, point.Shear, yields, point.Tangent, point.Stride);
        }

        return T.Bits(yields);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static FailureCircle<T> CircleAt<T>(in WidePoint<T> point, T parameter)
        where T : unmanaged, ILanes<T> => HoekBrownEnvelope.Circle(point.Constants + (EnvelopeAt * point.Stride), point.Stride, parameter);

    // Newton's method from the upper end of a bracket that starts at zero; late rounds alternate with bisection.
    // A lane that has settled keeps its parameter, so its answer does not depend on its neighbours.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Solve<T>(in WidePoint<T> point, in Principal<T> trial, T upper, T lanes, ref FlowPath<T> path)
        where T : unmanaged, ILanes<T>
    {
        T parameter = upper, lower = T.Zero, roundOff = T.Broadcast(2e-15) * (T.Abs(trial.Major) + T.Abs(trial.Minor) + point.Constant(EnvelopeAt));
        for (int iteration = 0; ; iteration++)
        {
            path.Follow(point, trial);
            T step = path.Residual / path.Slope, isAbove = T.GreaterThan(path.Residual, T.Zero);
            lanes = T.Select(T.GreaterThan(T.Min(T.Abs(path.Residual) - roundOff, T.Abs(step) - (T.Broadcast(1e-14) * parameter)), T.Zero), lanes, T.Zero);
            if (T.Bits(lanes) == 0 || iteration == 200)
            {
                return;
            }

            (lower, upper) = (T.Select(isAbove, lower, parameter), T.Select(isAbove, parameter, upper));
            T next = parameter - step, isInside = iteration > 16 && iteration % 2 == 0 ? T.Zero : T.GreaterThan(T.Min(next - lower, upper - next), T.Zero);
            parameter = T.Select(lanes, T.Select(isInside, next, T.Broadcast(0.5) * (lower + upper)), parameter);
            path.Circle = CircleAt(point, parameter);
        }
    }

    /// <summary>The flow that brings a trial stress down to the radius of a circle, and how far that leaves it from the centre.</summary>
    private struct FlowPath<T>
        where T : unmanaged, ILanes<T>
    {
        public FailureCircle<T> Circle;
        public T Residual, Slope;

        // The shares of the middle stress in the major and minor ones: a half on the edge where the two end equal.
        private T upperShare, lowerShare;

        // Of the dilation angle; the radius that is lost; and the shift of the centre for each unit of that.
        private T sine, sineRate, loss, ratio;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Follow(in WidePoint<T> point, in Principal<T> trial)
        {
            T one = T.Broadcast(1), half = T.Broadcast(0.5), given = point.Constant(SinPsi), isAssociated = T.GreaterThan(T.Zero, given);
            (sine, sineRate) = (T.Select(isAssociated, Circle.Sine, given), T.Select(isAssociated, Circle.SineRate, T.Zero));
            T n1 = one + sine, n3 = one - sine, upperGap = trial.Major - trial.Middle, lowerGap = trial.Middle - trial.Minor;
            T onFace = (half * (trial.Major - trial.Minor)) - Circle.Radius, lowerIsNearer = T.GreaterThan(upperGap * n3, lowerGap * n1);
            T share = T.Select(T.GreaterThan(onFace * T.Select(lowerIsNearer, n3, n1), T.Select(lowerIsNearer, lowerGap, upperGap)), half, T.Zero);
            (upperShare, lowerShare) = (T.Select(lowerIsNearer, T.Zero, share), T.Select(lowerIsNearer, share, T.Zero));

            T major = trial.Major - (upperShare * upperGap), minor = trial.Minor + (lowerShare * lowerGap);
            T sum = one + one - share, difference = lowerShare - upperShare, swell = sum + ((point.Lame + point.Lame) / point.Shear);
            T inverse = one / T.MultiplyAdd(difference, sine, sum);
            ratio = T.MultiplyAdd(swell, sine, difference) * inverse;
            loss = (half * (major - minor)) - Circle.Radius;
            Residual = Circle.Centre + (half * (major + minor)) - (loss * ratio);
            Slope = (Circle.CentreRate * T.MultiplyAdd(ratio, Circle.Sine, one)) - (loss * sineRate * (swell - (ratio * difference)) * inverse);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public readonly void Finish(in WidePoint<T> point, in Principal<T> trial, out PrincipalReturn<T> result)
        {
            T one = T.Broadcast(1), half = T.Broadcast(0.5), lame = point.Lame, twoG = point.Shear + point.Shear, spread = lame / point.Shear;
            T isUpper = T.GreaterThan(upperShare, T.Zero), isLower = T.GreaterThan(lowerShare, T.Zero);
            T major = Circle.Radius - Circle.Centre, minor = -(Circle.Radius + Circle.Centre);
            result = default;
            result.Stress = new(major, T.Select(isUpper, major, T.Select(isLower, minor, trial.Middle - (spread * sine * loss))), minor);
            if (point.Tangent == null)
            {
                return;
            }

            // Derivatives by the principal strains: of the trial's radius, then of the unknown.
            Principal<T> zero = default, volume = new(lame, lame, lame);
            Principal<T> byMajor = volume.Plus(twoG, new(one - upperShare, upperShare, T.Zero)), byMinor = volume.Plus(twoG, new(T.Zero, lowerShare, one - lowerShare));
            Principal<T> radius = zero.Plus(half, byMajor).Plus(-half, byMinor);
            T compliance = one / Slope, radiusRate = Circle.Sine * Circle.CentreRate;
            Principal<T> unknown = zero.Plus(-half * compliance, byMajor.Plus(one, byMinor)).Plus(ratio * compliance, radius);
            result.MajorRow = zero.Plus(radiusRate - Circle.CentreRate, unknown);
            result.MinorRow = zero.Plus(-(radiusRate + Circle.CentreRate), unknown);
            Principal<T> free = new Principal<T>(lame, lame + twoG, lame).Plus(-spread * sine, radius).Plus(spread * ((sine * radiusRate) - (loss * sineRate)), unknown);
            result.MiddleRow = Principal<T>.Select(isUpper, result.MajorRow, Principal<T>.Select(isLower, result.MinorRow, free));
        }
    }
}
