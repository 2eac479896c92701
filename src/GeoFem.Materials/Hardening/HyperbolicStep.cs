using System.Runtime.CompilerServices;
using static GeoFem.Materials.DualVoigt;
using static GeoFem.Materials.DuncanChang;
using static GeoFem.Materials.RealMath;

namespace GeoFem.Materials;

/// <summary>
/// One implicit increment of Duncan-Chang. The unknown is the logarithm of the secant Young's modulus, which must be the
/// one that the stresses at the two ends give. Between stress levels S0 and S1 that is Ei (1 - Rf S0) (1 - Rf S1), so a
/// triaxial test is exact for any step. The E-B form solves for its bulk modulus in the same way, inside each trial.
/// </summary>
internal readonly ref struct HyperbolicStep
{
    private const int ByYoung = FirstUnknown, ByBulk = FirstUnknown + 1;
    private const double Tolerance = 1e-9;

    // An increment counts wholly as unloading once the stress level falls by this share of its length. Nearer to neutral
    // loading the two moduli are blended, since a jump between them would leave equilibrium without a solution.
    private const double Blend = 0.5;

    // The length, in stress level, over which that fall is measured.
    private const double Probe = 1e-4;

    private readonly DuncanChang law;
    private readonly ReadOnlySpan<double> constants;
    private readonly Voigt oldStress;
    private readonly double oldConfinement, oldLevel, poisson;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public HyperbolicStep(DuncanChang law, ReadOnlySpan<double> constants, Voigt oldStress)
    {
        this.law = law;
        this.constants = constants;
        this.oldStress = oldStress;
        (Dual confinement, Dual level) = Measure(new(oldStress.XX, oldStress.YY, oldStress.ZZ, oldStress.XY));
        (oldConfinement, oldLevel, poisson) = (confinement.Value, Math.Min(level.Value, 1), constants[Poisson]);
        OldStressState = level.Value * Math.Sqrt(Math.Sqrt(oldConfinement));
        if (constants[PoissonFall] + constants[PoissonRise] > 0)
        {
            // Kulhawy and Duncan (1972), at the start of the increment.
            double strain = oldLevel * StrengthAt(confinement).Value / (constants[Initial] * Math.Pow(oldConfinement, constants[Power]) * (1 - (constants[FailureRatio] * oldLevel)));
            double rest = Math.Max(1 - (constants[PoissonRise] * strain), 1e-3);
            poisson = Math.Clamp((poisson - (constants[PoissonFall] * Math.Log10(oldConfinement))) / (rest * rest), 0, Math.Max(poisson, 0.49));
        }
    }

    /// <summary>The stress level times the fourth root of the confinement (Duncan, Seed, Wong and Ozawa 1984).</summary>
    public double OldStressState { get; }

    public Stiffness Stiffest()
    {
        (Dual bulk, Dual shear) = UnloadingModuli();
        return Stiffness.Isotropic(bulk.Value - (2 * shear.Value / 3), shear.Value);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public StressStatus Run(scoped ref StressPoint point)
    {
        (Dual share, Dual from) = law.HasUnloading ? Unload(point.StrainIncrement, point.OldState[StressState]) : (0, oldLevel);
        Dual unloading = constants[Unloading] * share, loading = constants[Initial] * ((1 - share) * (1 - (constants[FailureRatio] * from)));
        double rest = 1 - (constants[FailureRatio] * oldLevel), logBulk = law.HasBulkModulus ? Math.Log(constants[Bulk]) + (constants[BulkPower] * Math.Log(oldConfinement)) : 0;
        var search = new RootSearch(Math.Log(unloading.Value + (loading.Value * rest)) + (constants[Power] * Math.Log(oldConfinement)), 1);
        for (int iteration = 0; iteration < RootSearch.MostIterations; iteration++)
        {
            Dual logYoung = Dual.Unknown(search.At, ByYoung);
            StressStatus status = Respond(ref point, Exp(logYoung), ref logBulk, out DualVoigt stress);
            (Dual confinement, Dual level) = Measure(stress);
            Dual residual = Log(unloading + (loading * (1 - (constants[FailureRatio] * Min(level, 1))))) + (constants[Power] * Log(MeanConfinement(confinement))) - logYoung;
            if (status == StressStatus.Failed || !double.IsFinite(residual.Value))
            {
                break;
            }

            if (Math.Abs(residual.Value) < Tolerance || search.IsClosed)
            {
                // The last Newton step is left out of the value, where it could carry the stress off a corner of the pyramid.
                (point.Stress, point.Tangent) = (stress.Value, stress.Eliminate(residual, ByYoung).Tangent());
                point.NewState[StressState] = Math.Max(point.OldState[StressState], level.Value * Math.Sqrt(Math.Sqrt(confinement.Value)));
                return status;
            }

            search.Advance(residual.Value > 0, -residual.Value / Slope(residual, ByYoung));
        }

        return StressStatus.Failed;
    }

    // The stress for a Young's modulus, with the bulk modulus that goes with it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private StressStatus Respond(scoped ref StressPoint point, Dual young, ref double logBulk, out DualVoigt stress)
    {
        if (!law.HasBulkModulus)
        {
            return Return(ref point, Moduli(young, 0), out stress);
        }

        var search = new RootSearch(logBulk, 1);
        for (int iteration = 0; iteration < RootSearch.MostIterations; iteration++)
        {
            Dual unknown = Dual.Unknown(logBulk = search.At, ByBulk);
            StressStatus status = Return(ref point, Moduli(young, Exp(unknown)), out stress);
            Dual residual = Math.Log(constants[Bulk]) + (constants[BulkPower] * Log(MeanConfinement(Measure(stress).Confinement))) - unknown;
            if (Math.Abs(residual.Value) < 0.01 * Tolerance || search.IsClosed)
            {
                stress = stress.Eliminate(residual.Change, ByBulk);
                return status;
            }

            search.Advance(residual.Value > 0, -residual.Value / Slope(residual, ByBulk));
        }

        stress = default;
        return StressStatus.Failed;
    }

    // The Mohr-Coulomb return. A change of a modulus moves it as the same fraction of its part of the elastic strain would.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private StressStatus Return(scoped ref StressPoint point, (Dual Bulk, Dual Shear) moduli, out DualVoigt stress)
    {
        double bulk = moduli.Bulk.Value, shear = moduli.Shear.Value;
        Span<double> strength = stackalloc double[MohrCoulombReturn.ConstantCount];
        constants[..strength.Length].CopyTo(strength);
        (strength[IsotropicElasticity.Lame], strength[IsotropicElasticity.Shear]) = (bulk - (2 * shear / 3), shear);
        point.NewState[0] = point.OldState[0];
        StressPoint inner = point with { Constants = strength, WantsTangent = true };
        StressStatus status = law.Limit.Update(ref inner);

        Stiffness tangent = inner.Tangent;
        Voigt end = inner.Stress, change = end - oldStress, mean = change.Trace / 3 * Voigt.Identity;
        Voigt byBulk = tangent * (1 / (3 * bulk * bulk) * mean), byShear = tangent * (1 / (2 * shear * shear) * ((change - mean) with { XY = 2 * change.XY }));
        stress = new(Row(0, end.XX), Row(1, end.YY), Row(2, end.ZZ), Row(3, end.XY));
        return status;

        Dual Row(int i, double value) => Linear(value, tangent.Row(i)) + (byBulk[i] * moduli.Bulk.Change) + (byShear[i] * moduli.Shear.Change);
    }

    // The bulk modulus is kept to Poisson's ratios from 0 to 0.49.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Dual Bulk, Dual Shear) Moduli(Dual young, Dual bulk)
    {
        bulk = law.HasBulkModulus ? Min(Max(bulk, (1.0 / 3) * young), 17 * young) : 1 / (3 * (1 - (2 * poisson))) * young;
        return (bulk, 3 * (bulk * young) / ((9 * bulk) - young));
    }

    // The share of the strain that stays below the greatest stress state, on the path of unloading, and the stress level where it ends.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Dual Share, Dual Level) Unload(Voigt increment, double greatest)
    {
        (Dual bulk, Dual shear) = UnloadingModuli();
        DualVoigt strain = Strain(increment), deviator = strain.Distortion().Times(shear, default), change = deviator.PlusMean(bulk * strain.Trace);
        double weight = Math.Sqrt(Math.Sqrt(oldConfinement)), old = OldStressState - Math.Min(greatest, weight);

        // Pressure counts in the length of an increment only as far as it moves the stress state.
        double strength = StrengthAt(oldConfinement).Value, sway = Math.Clamp(oldLevel * (constants[Confined] + (strength / (4 * oldConfinement * constants[Reference]))), 0.05, 1.5);
        Dual length = (weight / strength * Dual.Sqrt(deviator.Square + Square(sway * (bulk * strain.Trace)))) + 1e-30;
        Dual fall = Max(0, 1 / Probe * (old - Excess(change.Times(Probe / length, oldStress), greatest)));
        Dual share = Min(1 / Blend * (fall + (old < -1e-12 ? -old / length : 0)), 1);
        var search = new RootSearch(share.Value, 1);
        for (int iteration = 0; iteration < RootSearch.MostIterations && share.Value > 0; iteration++)
        {
            Dual part = Dual.Unknown(search.At, ByYoung), excess = Excess(change.Times(part, oldStress), greatest) - Math.Max(old, 0);
            if (iteration == 0 && excess.Value <= 1e-12)
            {
                break;
            }

            double step = -excess.Value / Slope(excess, ByYoung);
            if (search.At > 0 && (search.IsClosed || (step is > -Tolerance and < Tolerance && Slope(excess, ByYoung) > 0)))
            {
                share = Eliminate(part, excess, ByYoung);
                break;
            }

            search.Advance(excess.Value < 0 || search.At <= 0, search.At > 0 ? step : double.NaN);
        }

        return (share, Min(Measure(change.Times(share, oldStress)).Level, 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Dual Bulk, Dual Shear) UnloadingModuli() =>
        Moduli(constants[Unloading] * Math.Pow(oldConfinement, constants[Power]), law.HasBulkModulus ? constants[Bulk] * Math.Pow(oldConfinement, constants[BulkPower]) : 0);

    // Positive where a stress is loading: above the greatest stress state, or past failure.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Dual Excess(in DualVoigt stress, double greatest)
    {
        (Dual confinement, Dual level) = Measure(stress);
        Dual weight = Dual.Sqrt(Dual.Sqrt(confinement));
        return (level * weight) - Min(greatest, weight);
    }

    // The mean that makes the secant exact for a power of one half.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Dual MeanConfinement(Dual confinement) => Square(0.5 * (Math.Sqrt(oldConfinement) + Dual.Sqrt(confinement)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Dual StrengthAt(Dual confinement) => constants[Unconfined] + (constants[Confined] * constants[Reference] * confinement);

    // The least pressure over the reference one, and q over the strength there.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Dual Confinement, Dual Level) Measure(in DualVoigt stress)
    {
        Dual centre = 0.5 * (stress.XX + stress.YY), radius = Dual.Sqrt(Square(0.5 * (stress.XX - stress.YY)) + Square(stress.XY));
        Dual major = Max(centre + radius, stress.ZZ), minor = Min(centre - radius, stress.ZZ), confinement = 1 / constants[Reference] * Min(Max(-major, constants[Floor]), PressureElasticity.Ceiling * constants[Floor]);
        return (confinement, (major - minor) / StrengthAt(confinement));
    }
}
