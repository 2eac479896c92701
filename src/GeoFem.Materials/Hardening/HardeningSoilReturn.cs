using System.Runtime.CompilerServices;
using static GeoFem.Materials.DualVoigt;
using static GeoFem.Materials.HardeningSoilSurfaces;

namespace GeoFem.Materials;

/// <summary>
/// A short way to the shared return's answer for Hardening Soil, away from the apex and the cut-off. Given the cone's
/// multiplier and dilation and the cap's compaction, the stress follows in closed form, edges included. Semi-smooth
/// Newton on those three finds the active surfaces as it goes.
/// </summary>
internal unsafe ref struct HardeningSoilReturn
{
    private const int ByShear = FirstUnknown, ByCompaction = FirstUnknown + 1, ByDilation = FirstUnknown + 2, MostIterations = 16;
    private const double Tolerance = 1e-9, Third = 1.0 / 3;

    private readonly HardeningSoil law;
    private readonly double* constants, oldState;

    // The slots of a Site, then the state; the plastic strain, the multipliers and the volumes of a PlasticStep.
    private readonly Dual* stress, state, flow;

    private Dual shear, offset, inPlaneShear, radius;
    private int planeMajor, planeMinor;

    private HardeningSoilReturn(HardeningSoil law, double* constants, double* oldState, Dual* space)
    {
        this.law = law;
        this.constants = constants;
        this.oldState = oldState;
        stress = space;
        state = stress + Site<Dual>.Slots;
        flow = state + 4;
    }

    private readonly Site<Dual> At => new((double*)stress, (double*)state, Dual.Length, constants, 1, 1);

    /// <summary>Integrates an increment; <see cref="StressStatus.Failed"/> leaves it to the shared return.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public static StressStatus Update(HardeningSoil law, ref StressPoint point)
    {
        byte* space = stackalloc byte[(Site<Dual>.Slots + 13) * sizeof(Dual)];
        fixed (double* constants = point.Constants, oldState = point.OldState)
        {
            return new HardeningSoilReturn(law, constants, oldState, (Dual*)(((nuint)space + 63) & ~(nuint)63)).Run(ref point);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private StressStatus Run(scoped ref StressPoint point)
    {
        HardeningSoilSurfaces surfaces = law.Shapes;
        DualVoigt strain = Strain(point.StrainIncrement), distortion = strain.Distortion();
        Voigt oldDeviator = point.OldStress - (Third * point.OldStress.Trace * Voigt.Identity);
        for (int i = 0; i < law.OwnStateCount; i++)
        {
            state[i] = oldState[i];
        }

        double multiplier = 0, compaction = 0, dilation = 0;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            Dual gamma = Dual.Unknown(multiplier, ByShear), v = Dual.Unknown(compaction, ByCompaction), d = Dual.Unknown(dilation, ByDilation), elastic = strain.Trace + v - d;
            Secant moduli = ((SecantElasticity)law.Basis!).Over(law.BasisConstants(point.Constants), point.OldStress, [], elastic.Value);
            Dual mean = elastic.Chain((Third * point.OldStress.Trace) + moduli.MeanChange, moduli.Bulk);
            shear = elastic.Chain(moduli.Shear, moduli.ShearSlope);
            bool isRegular = Place(distortion.Times(shear, oldDeviator), mean, gamma, v, d);
            (state[ShearStrain], state[Tip]) = (oldState[ShearStrain] + gamma, HardeningSoil.TipAfter(At, oldState[Tip], v));

            Dual s = constants[Attraction] - stress[0], mobilised = Mobilised(At, s), cone = stress[0] - stress[2] - (s * (s.Value > 0 ? mobilised : constants[Failure]));
            Dual cap = surfaces.Yield(Cap, At);
            double scale = Math.Abs(stress[0].Value) + Math.Abs(stress[2].Value), modulus = moduli.Shear;
            isRegular &= s.Value > 0 && radius.Value > 1e-7 * scale && !(law.HasCutOff && stress[0].Value > constants[Tension]);
            if (iteration == 0 && isRegular && Math.Max(cone.Value, cap.Value) <= SurfaceReturn.YieldTolerance * scale)
            {
                DualVoigt trial = Compose();
                (point.Stress, point.Tangent) = (trial.Value, trial.Tangent());
                return StressStatus.Elastic;
            }

            // Each surface is either met or has no flow, whichever is nearer.
            Dual first = cone.Value + (modulus * multiplier) > 0 ? cone : modulus * gamma, second = cap.Value + (modulus * compaction) > 0 && mean.Value < constants[Attraction] ? cap : modulus * v;
            Dual third = modulus * (d - (gamma * surfaces.SinDilation(At, mobilised)));
            double error = Math.Abs(first.Value) + Math.Abs(second.Value) + Math.Abs(third.Value);
            Reduce(ref first, ref second, ref third);
            if (error <= Tolerance * scale)
            {
                return isRegular ? Finish(ref point, first, second, third) : StressStatus.Failed;
            }

            (multiplier, compaction, dilation) = (Math.Max(0, multiplier - first.Value), Math.Max(0, compaction - second.Value), Math.Max(0, dilation - third.Value));
            if (!double.IsFinite(multiplier + compaction + dilation))
            {
                break;
            }
        }

        return StressStatus.Failed;
    }

    // Gauss-Jordan elimination, after which each row has a slope of one by its own unknown and none by the others.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Reduce(ref Dual first, ref Dual second, ref Dual third)
    {
        third = 1 / Slope(third, ByDilation) * third;
        (first, second) = (first - (Slope(first, ByDilation) * third), second - (Slope(second, ByDilation) * third));
        second = 1 / Slope(second, ByCompaction) * second;
        (first, third) = (first - (Slope(first, ByCompaction) * second), third - (Slope(third, ByCompaction) * second));
        first = 1 / Slope(first, ByShear) * first;
        (second, third) = (second - (Slope(second, ByShear) * first), third - (Slope(third, ByShear) * first));
    }

    // Fills in the principal stresses and the deviatoric plastic strain. False if the stress has passed through the axis.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Place(in DualVoigt trial, Dual mean, Dual gamma, Dual v, Dual d)
    {
        (offset, inPlaneShear) = (0.5 * (trial.XX - trial.YY), trial.XY);
        radius = Dual.Sqrt((offset * offset) + (inPlaneShear * inPlaneShear));
        Dual centre = -0.5 * trial.ZZ;
        (planeMajor, planeMinor) = (trial.ZZ.Value > (centre + radius).Value ? 1 : 0, trial.ZZ.Value < (centre - radius).Value ? 1 : 2);
        flow[planeMajor] = centre + radius;
        flow[planeMinor] = centre - radius;
        flow[3 - planeMajor - planeMinor] = trial.ZZ;

        // After the cone's flow. That of the cap is along (delta, 1 - delta, -1), in proportion to its own measure of shear.
        Dual slip = shear * gamma, swell = Third * (shear * d), a = flow[0] - slip - swell, b = flow[1] + swell + swell, c = flow[2] + slip - swell;
        double delta = constants[CapCorner];
        Dual p = constants[Attraction] - mean, give = p.Value > 0 ? 2 * constants[CapShape] * constants[CapShape] * (shear * v / p) : 0;
        Shrink(a, b, c, delta, 1 - delta, -1, give);
        double upper = (stress[1] - stress[0]).Value, lower = (stress[2] - stress[1]).Value;
        if (upper > 0 && (lower <= 0 || upper * (flow[1] - flow[2]).Value > lower * (flow[0] - flow[1]).Value))
        {
            Shrink(0.5 * (a + b), 0.5 * (a + b), c, 0.5, 0.5, -1, give);
        }
        else if (lower > 0)
        {
            Shrink(a, 0.5 * (b + c), 0.5 * (b + c), delta, -delta / 2, -delta / 2, give);
        }

        stress[4] = -mean;
        for (int i = 0; i < 3; i++)
        {
            flow[i] -= stress[i];
            stress[i] += mean;
        }

        flow[4 + Cone] = gamma;
        (flow[6 + Cone], flow[6 + Cap]) = (d, -v);
        return stress[0].Value >= stress[1].Value && stress[1].Value >= stress[2].Value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Shrink(Dual a, Dual b, Dual c, double na, double nb, double nc, Dual give)
    {
        Dual amount = give * ((na * a) + (nb * b) + (nc * c)) / (1 + (((na * na) + (nb * nb) + (nc * nc)) * give));
        (stress[0], stress[1], stress[2]) = (a - (na * amount), b - (nb * amount), c - (nc * amount));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly DualVoigt Compose()
    {
        Dual centre = 0.5 * (stress[planeMajor] + stress[planeMinor]), scale = 0.5 * (stress[planeMajor] - stress[planeMinor]) / radius;
        return new(centre + (scale * offset), centre - (scale * offset), stress[3 - planeMajor - planeMinor], scale * inPlaneShear);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly StressStatus Finish(scoped ref StressPoint point, Dual first, Dual second, Dual third)
    {
        DualVoigt end = Compose().Eliminate(first, ByShear).Eliminate(second, ByCompaction).Eliminate(third, ByDilation);
        if (!double.IsFinite(end.Value.Dot(end.Value)))
        {
            return StressStatus.Failed;
        }

        (point.Stress, point.Tangent) = (end.Value, end.Tangent());
        for (int i = 0; i < 3; i++)
        {
            flow[i] = (0.5 * flow[i] / shear) + (Third * (flow[6 + Cone] + flow[6 + Cap]));
        }

        flow[3] = 0;
        for (int i = 0; i < law.OwnStateCount; i++)
        {
            Dual value = i is ShearStrain or Tip ? state[i] : law.Harden(i, At, new PlasticStep(oldState, flow, flow + 4, flow + 6));
            point.NewState[i] = i == 0 ? value.Value : Eliminate(Eliminate(Eliminate(value, first, ByShear), second, ByCompaction), third, ByDilation).Value;
        }

        return StressStatus.Yielded;
    }
}
