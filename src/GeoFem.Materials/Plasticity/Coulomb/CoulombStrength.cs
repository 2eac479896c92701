using static System.FormattableString;

namespace GeoFem.Materials;

/// <summary>Cohesion, friction and dilation as a law uses them.</summary>
/// <param name="Cohesion">The reduced cohesion.</param>
/// <param name="TanPhi">The reduced friction.</param>
/// <param name="TanPsi">The reduced dilation or, for Rowe's rule, critical friction.</param>
/// <param name="Divisor">What cohesion and friction were divided by.</param>
internal readonly record struct CoulombStrength(double Cohesion, double TanPhi, double TanPsi, double Divisor)
{
    /// <summary>Divides by the strength factor first, and then by Davis's divisor for the angles that are left.</summary>
    public static CoulombStrength Reduce(double c, double phi, double psi, FlowRule flow, double factor)
    {
        double tanPhi = Math.Tan(double.DegreesToRadians(phi)) / factor, tanPsi = Math.Tan(double.DegreesToRadians(psi)) / factor;
        double davis = flow == FlowRule.Davis ? Dilatancy.DavisDivisor(tanPhi, tanPsi) : 1;
        return new(c / (factor * davis), tanPhi / davis, flow is FlowRule.Davis or FlowRule.Associated ? tanPhi / davis : tanPsi, factor * davis);
    }

    public static double Sine(double tan) => tan / Math.Sqrt(1 + (tan * tan));

    public static void CheckDilation(Parameter dilation, double psi, Parameter friction, double phi)
    {
        if (psi > phi)
        {
            throw new ParameterException(
                dilation.Name, Invariant($"{dilation.Name} = {psi:G6} is above {friction.Name} = {phi:G6}, so the soil would create energy."), $"Give a {dilation.Name} from 0 to {friction.Name}.");
        }
    }

    /// <summary>The tangent of the dilation angle, while the friction stays as it is.</summary>
    public double Dilation(FlowRule flow)
    {
        if (flow != FlowRule.Rowe)
        {
            return Math.Min(TanPsi, TanPhi);
        }

        double sin = Math.Max(0, Dilatancy.Rowe<Plain<Compute.Lanes1>>(Sine(TanPhi), Sine(TanPsi)).Lanes.Value);
        return sin / Math.Sqrt(1 - (sin * sin));
    }
}
