namespace GeoFem.Materials;

/// <summary>
/// The internal constants of Hardening Soil, found so that the tests that define its parameters return them (Benz 2007).
/// Every pressure named s, p or size includes the attraction. The moduli are those at the reference pressure.
/// </summary>
internal struct HardeningSoilFit
{
    // A flatter cap than this is taken as one that would need to shear backwards.
    private const double LargestShape = 10;

    public double E50, Eoed, Eur, Nu, Power, Reference, Attraction, Failure, FailureRatio, SinCritical, Ocr, Pop;

    /// <summary>Whether the initial modulus is raised to make up for what the cap adds to a triaxial test.</summary>
    public bool CountsCap;

    public double K0 { get; private set; }

    public double Initial { get; private set; }

    /// <summary>alpha, the height of the cap over its length.</summary>
    public double Shape { get; private set; }

    /// <summary>The cap's compaction for a unit of growth, when its size is the reference pressure plus the attraction.</summary>
    public double Compliance { get; private set; }

    /// <summary>Whether a cap exists that gives Eoed and K0.</summary>
    public bool FitsOedometer { get; private set; }

    /// <summary>Whether elasticity and the cap leave the cone some of the strain that E50 stands for.</summary>
    public bool FitsTriaxial { get; private set; }

    public void Solve(double k0)
    {
        // A stiffer cone leaves more to the cap, so the modulus rises steadily to its answer.
        (K0, Initial, FitsTriaxial) = (k0, E50 / (1 - (FailureRatio / 2)), true);
        FitCap();
        for (int round = 0; round < 200 && CountsCap && FitsTriaxial; round++)
        {
            double last = Initial, left = (1 / E50) - CapCompliance();
            FitsTriaxial = left >= 1 / Eur;
            Initial = 1 / (Math.Max(left, 1 / Eur) * (1 - (FailureRatio / 2)));
            FitCap();
            if (Math.Abs(Initial - last) < 1e-10 * last)
            {
                break;
            }
        }
    }

    /// <summary>Solves with the least K0, from the one given to 0.1 above it, that fits the oedometer; false if none does.</summary>
    public bool SolveFrom(double k0)
    {
        Solve(k0);
        if (FitsOedometer)
        {
            return true;
        }

        double low = k0, high = k0;
        for (int round = 0; round < 5 && !FitsOedometer && high < 0.97; round++)
        {
            (low, high) = (high, high + 0.02);
            Solve(high);
        }

        for (int round = 0; round < 30 && FitsOedometer; round++)
        {
            HardeningSoilFit middle = this;
            middle.Solve((low + K0) / 2);
            (low, this) = middle.FitsOedometer ? (low, middle) : (middle.K0, this);
        }

        return FitsOedometer;
    }

    private readonly double Growth(double pressure) => Math.Pow(pressure / (Reference + Attraction), Power);

    // The rates of strain for a unit of vertical stress along the K0 path, at the reference pressure. What elasticity and
    // the cone leave of the oedometer's strain falls to the cap: its direction gives alpha, and its amount the modulus.
    private void FitCap()
    {
        double s = (K0 * Reference) + Attraction, q = (1 - K0) * Reference, p = s + (q / 3), dq = 1 - K0, dp = (1 + (2 * K0)) / 3;
        double unloading = Eur * Growth(s), initial = Initial * Growth(s), x = q * FailureRatio / (Failure * s), dx = x * ((dq / q) - (K0 / s));
        double gamma = 2 * q * ((1 / (initial * (1 - x))) - (1 / unloading));
        double dGamma = gamma <= 0 ? 0 : Math.Max(0, (gamma * ((dq / q) - (Power * K0 / s))) + (2 * q * dx / (initial * (1 - x) * (1 - x))));
        double sinPsi = Math.Max(0, Dilatancy.Rowe<Dual>(q / (q + (2 * s)), SinCritical).Value);
        double volume = (1 / Eoed) - (3 * (1 - (2 * Nu)) * dp / unloading) + (sinPsi * dGamma);
        double shear = (2 / (3 * Eoed)) - (2 * (1 + Nu) * dq / (3 * unloading)) - (dGamma * (0.5 - (sinPsi / 6)));
        FitsOedometer = x < FailureRatio && volume > 0 && q * volume <= LargestShape * LargestShape * p * shear;
        Shape = FitsOedometer ? Math.Sqrt(q * volume / (p * shear)) : LargestShape;
        double size = double.Hypot(p, q / Shape);
        Compliance = Math.Max(volume, 0) * Growth(size) * size / ((p * dp) + (q * dq / (Shape * Shape)));
    }

    // The cap's axial strain over q, at half of failure in a drained triaxial test from the reference pressure, by Simpson's rule.
    private readonly double CapCompliance()
    {
        const int Intervals = 8;
        double start = Reference + Attraction, past = (Ocr * Reference) + Pop, flatness = 1 / (Shape * Shape), half = Failure * start / 2;
        double size = Math.Max(start, double.Hypot((past * (1 + (2 * K0)) / 3) + Attraction, past * (1 - K0) / Shape));
        double a = (1.0 / 9) + flatness, b = start / 3, reached = (Math.Sqrt((b * b) + (a * ((size * size) - (start * start)))) - b) / a, sum = 0;
        for (int i = 0; i <= Intervals && reached < half; i++)
        {
            double q = double.Lerp(reached, half, (double)i / Intervals), p = start + (q / 3), along = (p / 3) + (q * flatness);
            size = Math.Sqrt((p * p) + (q * q * flatness));
            sum += (i is 0 or Intervals ? 1 : 2 + (2 * (i % 2))) * along * along / (size * p * Growth(size));
        }

        return Compliance * sum * (half - reached) / (3 * Intervals * half);
    }
}
