using System.Runtime.CompilerServices;
using static GeoFem.Materials.CamClay;
using static GeoFem.Materials.DualVoigt;
using static GeoFem.Materials.RealMath;

namespace GeoFem.Materials;

/// <summary>
/// The backward-Euler return of Cam-Clay by one governing parameter, the plastic compaction x. It fixes p, the secant
/// shear modulus, the trial deviator and the size of the surface; flow is radial in the deviatoric plane.
/// </summary>
/// <remarks>
/// In the plane of u = p - pc / 2 and q / M the ellipse is a circle, and the flow rule puts the stress on the ray through
/// (u + 3 G x / M², trial q / M). That equation, unlike the yield function as a function of x, is regular at the crown.
/// The root lies between no compaction and the x that brings u to zero.
/// </remarks>
internal ref struct CamClayReturn
{
    private const int Compaction = FirstUnknown, Shrinkage = FirstUnknown + 1;

    // The last Newton step is taken in the elimination, so the error is about the square of this.
    private const double Tolerance = 1e-8;

    private readonly CamClay law;
    private readonly ReadOnlySpan<double> constants;
    private readonly Voigt oldDeviator;
    private readonly double oldPressure, oldSize;
    private readonly DualVoigt distortion;
    private readonly Dual volume;

    // All at the current x. The ratio is that of the returned deviator to the trial one, and squared is the trial q².
    private DualVoigt trial;
    private Dual x, p, shear, squared, slope, size, radius, ratio, residual;

    // The size of the surface that the stress ends on over that of the yield surface; below 1 only in creep.
    private Dual fraction = 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CamClayReturn(CamClay law, scoped in StressPoint point)
    {
        this.law = law;
        constants = point.Constants;
        double mean = point.OldStress.Trace / 3;
        (oldDeviator, oldPressure, oldSize) = (point.OldStress - (mean * Voigt.Identity), constants[Attraction] - mean, point.OldState[Tip] + constants[Attraction]);
        DualVoigt strain = Strain(point.StrainIncrement);
        distortion = strain.Distortion();
        volume = strain.Trace;
    }

    private readonly bool IsOutside => law.Excess(constants[Peak], p.Value, Math.Sqrt(squared.Value) / slope.Value, 2 * radius.Value) > 1e-12 * radius.Value;

    private readonly Dual PlasticShear => (1 - ratio) * Dual.Sqrt(squared) / (3 * shear);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public StressStatus Run(scoped ref StressPoint point)
    {
        StressStatus status = Solve();
        bool isCreeping = false;
        if (law.Creeps && point.TimeStep > 0 && status != StressStatus.Failed && ratio.Value > 0)
        {
            status = Creep(status, point.TimeStep / constants[Age], out isCreeping);
        }

        DualVoigt stress = trial.Times(ratio, default).PlusMean(constants[Attraction] - p).Eliminate(residual, Compaction);
        if (isCreeping)
        {
            stress = stress.Eliminate(CreepResidual(point.TimeStep / constants[Age]), Shrinkage);
        }

        if (status == StressStatus.Yielded)
        {
            point.NewState[PlasticStrain] = point.OldState[PlasticStrain] + Math.Max(0, PlasticShear.Value);
            point.NewState[Tip] = Eliminate(size, residual, Compaction).Value - constants[Attraction];
        }

        (point.Stress, point.Tangent) = (stress.Value, stress.Tangent());
        return double.IsFinite(point.Stress.Dot(point.Stress)) ? status : StressStatus.Failed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private StressStatus Solve()
    {
        Compact(0);
        (ratio, residual) = (1, x);
        if (!IsOutside)
        {
            return StressStatus.Elastic;
        }

        double side = p.Value >= radius.Value ? 1 : -1;
        if (side < 0 && law.Dry is DrySide.Line or DrySide.Drop)
        {
            // No plastic change of volume, unless the apex opens.
            p = Max(p, 0);
            ratio = p.Value > 0 ? slope * p / Dual.Sqrt(squared) : 0;
            size = law.Dry == DrySide.Drop ? Max(2 * p, Math.Min(oldSize, constants[Floor])) : size;
            return StressStatus.Yielded;
        }

        bool isOnEllipse = side > 0 || law.Dry == DrySide.Ellipse;
        var search = new RootSearch(0, 2 * constants[SwellingSlope]);
        for (int iteration = 0; iteration < RootSearch.MostIterations; iteration++)
        {
            residual = isOnEllipse ? ToEllipse() : ToDryCurve();
            double error = side * residual.Value, step = -error / Slope(residual, Compaction);

            // Past the crown there are roots with a negative multiplier, which would lengthen the deviator.
            if (search.IsClosed || (ratio.Value < 1 + Tolerance && Math.Abs(error) <= Tolerance * radius.Value && Math.Abs(step) <= Tolerance * constants[SwellingSlope]))
            {
                return StressStatus.Yielded;
            }

            bool isPastCrown = side * (p.Value - radius.Value) < 0;
            search.Advance(error > 0 && !isPastCrown, error > 0 && isPastCrown ? double.NaN : step);
            Compact(side * search.At);
        }

        return StressStatus.Failed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compact(double amount)
    {
        x = Dual.Unknown(amount, Compaction);
        Dual elastic = volume + x;
        Secant moduli = law.Elasticity.Over(constants[ElasticityAt..], -oldPressure * Voigt.Identity, [], elastic.Value);
        (p, shear) = (elastic.Chain(oldPressure - moduli.MeanChange, -moduli.Bulk), elastic.Chain(moduli.Shear, moduli.ShearSlope));
        trial = distortion.Times(shear, oldDeviator);
        squared = 1.5 * trial.Square;
        slope = law.SlopeAt(constants, trial, squared);
        double grown = amount == 0 ? oldSize : oldSize * Math.Exp(Math.Min(amount / constants[PlasticSlope], 100)), least = Math.Min(oldSize, constants[Floor]);
        size = grown < least ? least : x.Chain(grown, grown / constants[PlasticSlope]);
        radius = 0.5 * (fraction * size);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Dual ToEllipse()
    {
        Dual inverse = 1 / (slope * slope), u = p - radius, y = u + (3 * (shear * inverse * x));
        ratio = radius / Dual.Sqrt((y * y) + (squared * inverse));
        return u - (ratio * y);
    }

    // q = M p sqrt(beta - (beta - 1) (2 p / pc)^n), continued past the apex as a cone. The apex holds where p reaches zero last.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Dual ToDryCurve()
    {
        double beta = constants[Peak], n = 2 / (beta - 1);
        Dual power = Pow(Min(p / radius, 1), n), root = Dual.Sqrt(beta - ((beta - 1) * power)), q = slope * p * root, trialQ = Dual.Sqrt(squared);
        Dual flow = -(3 * (shear * x)) - (slope * (root - (power / root)) * (trialQ - q));
        bool isAtApex = p.Value < flow.Value || trialQ.Value == 0;
        ratio = isAtApex ? 0 : q / trialQ;
        return isAtApex ? p : flow;
    }

    // The stress ends on a smaller surface of the same shape, whose size makes the flow that creep gives in the time.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private StressStatus Creep(StressStatus status, double time, out bool isCreeping)
    {
        double top = status == StressStatus.Yielded ? 1 : law.SizeThrough(constants, trial.Value + ((constants[Attraction] - p.Value) * Voigt.Identity)) / oldSize;
        isCreeping = status == StressStatus.Yielded ? CreepResidual(time).Value < 0 : time * Math.Pow(top, constants[PlasticSlope] / constants[CreepSlope]) > 1e-10;
        var search = new RootSearch(Math.Log(top) - (status == StressStatus.Yielded ? 0 : 1e-9), 0.25);
        for (int iteration = 0; iteration < RootSearch.MostIterations && isCreeping; iteration++)
        {
            fraction = Exp(Dual.Unknown(search.At, Shrinkage));
            status = Solve();
            Dual error = CreepResidual(time);
            double step = -error.Value / Slope(error, Shrinkage);
            if (status == StressStatus.Failed || search.IsClosed || Math.Abs(step) < 1e-10)
            {
                return status;
            }

            search.Advance(error.Value > 0, step);
        }

        return isCreeping ? StressStatus.Failed : status;
    }

    // The length of the plastic strain less what creep gives. The rate is mu / age at the yield surface and falls as a
    // power of the fraction; the factor in x integrates that fall exactly under a constant stress.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly Dual CreepResidual(double time)
    {
        double mu = constants[CreepSlope];
        Dual compaction = Eliminate(x, residual, Compaction), y = Max((1 / mu) * compaction, -50);
        Dual length = Dual.Sqrt(Square(compaction) + Square(Eliminate(slope * PlasticShear, residual, Compaction)));
        Dual mean = Math.Abs(y.Value) < 1e-4 ? 1 - (y * (0.5 - ((1.0 / 6) * y))) : (1 - Exp(-y)) / y;

        // A logarithm of each side keeps the equation nearly straight over many decades of time.
        return Logarithm((1 / mu) * (length * mean)) - Logarithm(time * Pow(fraction, constants[PlasticSlope] / mu));

        static Dual Logarithm(Dual a) => a.Chain(a.Value < 1e-5 ? a.Value * (1 - (0.5 * a.Value)) : Math.Log(1 + a.Value), 1 / (1 + a.Value));
    }
}
