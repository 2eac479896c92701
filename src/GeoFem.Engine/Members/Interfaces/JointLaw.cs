using GeoFem.Materials;

namespace GeoFem.Engine;

/// <summary>The state of one point of an interface.</summary>
internal struct JointState
{
    /// <summary>The normal traction, positive in compression.</summary>
    public double Pressure;

    public double Shear;

    /// <summary>How far the faces must close before they touch.</summary>
    public double Gap;

    /// <summary>The plastic slip in contact, summed without sign.</summary>
    public double Wear;

    /// <summary>1 once a tensile strength has been passed.</summary>
    public double Broken;

    /// <summary>The relative movement while it has been switched on, along the faces and across them.</summary>
    public double Slip, Opening;
}

/// <summary>The derivatives of pressure and shear by closing and by slip.</summary>
internal readonly record struct JointTangent(double PressureByClosing, double PressureBySlip, double ShearByClosing, double ShearBySlip);

/// <summary>
/// The tractions at one point of an interface, by a backward Euler step. The one unknown is the elastic closure,
/// which is minus the gap where it is open: given that, the plastic slip follows in closed form.
/// </summary>
internal sealed record JointLaw(Closure Closure, double ShearStiffness, JointStrength Strength)
{
    /// <summary>The normal stiffness of the elastic matrix.</summary>
    public double NormalStiffness { get; } = Closure.SteepestSlope();

    /// <summary>Moves a point on by a closing and a slip, with its strength divided by a factor.</summary>
    public StressStatus Update(ref JointState state, double closing, double slip, double factor, out JointTangent tangent)
    {
        double trial = Closure.ClosureAt(state.Pressure) - state.Gap + closing, shear = state.Shear + (ShearStiffness * slip);
        (state.Slip, state.Opening) = (state.Slip + slip, state.Opening - closing);
        if (Strength.Kind == JointKind.Elastic)
        {
            ((state.Pressure, double slope), state.Shear) = (Closure.At(trial), shear);
            tangent = new(slope, 0, 0, ShearStiffness);
            return slope == NormalStiffness ? StressStatus.Elastic : StressStatus.Yielded;
        }

        if (trial > 0 && Closure.IsLinear && Strength.Kind == JointKind.Coulomb && state.Wear / Strength.ResidualSlip == 0
            && factor * Math.Abs(shear) <= Strength.LeastLineAt(NormalStiffness * trial, 1 - state.Broken).Value)
        {
            // Most points are closed and stuck, and need no return.
            (state.Pressure, state.Shear, state.Gap, tangent) = (NormalStiffness * trial, shear, 0, new(NormalStiffness, 0, 0, ShearStiffness));
            return StressStatus.Elastic;
        }

        Response end = Return(state, trial, Math.Abs(shear), factor);
        if (end.Pressure.Value < -Strength.Tension / factor)
        {
            state.Broken = 1;
            end = Return(state, trial, Math.Abs(shear), factor);
        }

        // The closure v solves v = trial + lift(v, |shear|).
        double sign = shear < 0 ? -1 : 1, byClosing = 1 / (1 - end.Lift.Slope), byShear = end.LiftByShear * byClosing;
        tangent = new(
            end.Pressure.Slope * byClosing,
            end.Pressure.Slope * byShear * sign * ShearStiffness,
            -sign * ShearStiffness * end.Flow.Slope * byClosing,
            ShearStiffness * (1 - (ShearStiffness * (end.FlowByShear + (end.Flow.Slope * byShear)))));
        (state.Pressure, state.Shear) = (end.Pressure.Value, shear - (sign * ShearStiffness * end.Flow.Value));
        state.Gap = end.Pressure.Slope == 0 ? -end.Closure : 0;
        state.Wear += state.Gap > 0 ? 0 : end.Flow.Value;
        return end.Flow.Value == 0 && end.Pressure.Slope == NormalStiffness ? StressStatus.Elastic : StressStatus.Yielded;
    }

    // Newton's method inside a bracket. Dilation only adds to the closure, and by no more than at the steepest rate.
    private Response Return(in JointState state, double trial, double shear, double factor)
    {
        Response response = Respond(state, trial, shear, factor);
        double low = trial, high = trial + (Strength.Dilation / factor * shear / ShearStiffness), tolerance = 1e-14 * (Math.Abs(low) + Math.Abs(high));
        for (int iteration = 0; iteration < 100; iteration++)
        {
            double excess = response.Closure - trial - response.Lift.Value;
            (low, high) = excess < 0 ? (response.Closure, high) : (low, response.Closure);
            if (Math.Abs(excess) <= tolerance || high - low <= tolerance)
            {
                break;
            }

            double next = response.Closure - (excess / (1 - response.Lift.Slope));
            response = Respond(state, next > low && next <= high && iteration % 8 != 7 ? next : (low + high) / 2, shear, factor);
        }

        return response;
    }

    private Response Respond(in JointState state, double closure, double shear, double factor)
    {
        bool isOpen = closure < 0 && (state.Broken != 0 || Strength.Tension == 0);
        (double pressure, double slope) = isOpen ? default : Closure.At(closure);
        (Sloped peak, Sloped residual, Sloped dilation) = Strength.At(pressure, 1 - state.Broken);
        (peak, residual, dilation) = (ByClosure(peak), ByClosure(residual), ByClosure(dilation));
        if (isOpen)
        {
            // Cohesion fades over a gap as wide as its own elastic slip: a sudden drop would leave some steps without a solution.
            var loss = new Sloped(-ShearStiffness * closure, -ShearStiffness);
            (peak, residual) = (Sloped.Max(peak - loss, 0), Sloped.Max(residual - loss, 0));
        }

        double span = Strength.ResidualSlip, left = Math.Max(1 - (state.Wear / span), 0);
        Sloped excess = shear - residual - (left * (peak - residual));
        if (excess.Value <= 1e-13 * shear && !(isOpen && peak.Value == 0))
        {
            return new Response(closure, new(pressure, slope), 0, 0, 0, 0);
        }

        // Strength and dilation fall in a straight line until the slip that is left is used up.
        Sloped stiffness = ShearStiffness - ((peak - residual) / span), flow = excess / stiffness;
        if (left > 0 && stiffness.Value > 0 && flow.Value / span <= left)
        {
            Sloped lift = dilation * flow * (left - (0.5 / span * flow));
            return new Response(closure, new(pressure, slope), flow, 1 / stiffness.Value, lift, dilation.Value * (left - (flow.Value / span)) / stiffness.Value);
        }

        return new Response(closure, new(pressure, slope), (shear - residual) / ShearStiffness, 1 / ShearStiffness, dilation * (left * left * span / 2), 0);

        Sloped ByClosure(Sloped value) => new(value.Value / factor, value.Slope * slope / factor);
    }

    /// <summary>The pressure, plastic slip and dilation at a closure. Slopes are by that closure; the others by the size of the trial shear.</summary>
    private readonly record struct Response(double Closure, Sloped Pressure, Sloped Flow, double FlowByShear, Sloped Lift, double LiftByShear);
}
