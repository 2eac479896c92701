namespace GeoFem.Engine;

/// <summary>
/// A pin-ended strut after it has buckled (Timoshenko and Gere 1961). All is in terms of m, the square of the sine of
/// half the end slope, and the complete elliptic integrals K(m) and E(m). It is followed until the ends have turned
/// through a right angle, and its force is constant from there.
/// </summary>
/// <param name="Bending">EI.</param>
/// <param name="Length">The length between the pins.</param>
/// <param name="BreakingMoment">The moment at midspan at which it fails.</param>
internal sealed record Elastica(double Bending, double Length, double BreakingMoment)
{
    private const double LastM = 0.5;

    public double EulerLoad => Math.PI * Math.PI * Bending / (Length * Length);

    /// <summary>The thrust, and its derivative, at a shortening for unit length that includes the axial strain.</summary>
    public (double Thrust, double Slope) At(double shortening, double axialStiffness)
    {
        double m = Math.Clamp(shortening - (EulerLoad / axialStiffness), 0, LastM);
        for (int iteration = 0; ; iteration++)
        {
            (double k, double dk, double e, double de) = Integrals(m);
            (double thrust, double dThrust) = (EulerLoad * k * k, 2 * EulerLoad * k * dk);
            double excess = (2 * (1 - (e / k))) + (thrust / axialStiffness) - shortening, dShortening = (2 * ((e * dk) - (de * k)) / (k * k)) + (dThrust / axialStiffness);
            double next = Math.Clamp(m - (excess / dShortening), 0, LastM);
            if (Math.Abs(next - m) < 1e-14 || iteration == 30)
            {
                return (thrust, m == LastM ? 0 : dThrust / dShortening);
            }

            m = next;
        }
    }

    /// <summary>The shortening for unit length that is due to bowing, and the moment at midspan, under a thrust above the Euler load.</summary>
    public (double Shortening, double Moment) BowAt(double thrust)
    {
        double wanted = Math.Sqrt(thrust / EulerLoad), m = 0;
        (double k, double dk, double e, _) = Integrals(m);
        for (int iteration = 0; iteration < 8; iteration++)
        {
            m = Math.Clamp(m + ((wanted - k) / dk), 0, LastM);
            (k, dk, e, _) = Integrals(m);
        }

        return (2 * (1 - (e / k)), 2 * thrust * Length * Math.Sqrt(m) / (Math.PI * k));
    }

    public bool Snaps(double thrust) => thrust > EulerLoad && double.IsFinite(BreakingMoment) && BowAt(thrust).Moment > BreakingMoment;

    // 2K / pi and 2E / pi by their power series, whose derivatives lose no digits at the point of buckling.
    private static (double K, double DK, double E, double DE) Integrals(double m)
    {
        double k = 1, e = 1, dk = 0, de = 0, coefficient = 1, power = 1;
        for (int n = 1; power > 1e-17; n++, power *= m)
        {
            coefficient *= (n - 0.5) * (n - 0.5) / (n * n);
            double term = coefficient * power;
            (k, dk, e, de) = (k + (term * m), dk + (n * term), e - (term * m / ((2 * n) - 1)), de - (n * term / ((2 * n) - 1)));
        }

        return (k, dk, e, de);
    }
}
