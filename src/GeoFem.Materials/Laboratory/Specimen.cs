namespace GeoFem.Materials;

/// <summary>One stress point under mixed control of stress and strain, as in a laboratory test.</summary>
internal sealed class Specimen
{
    private const double SmallestPart = 1.0 / (1 << 16), Tolerance = 1e-11, LooseTolerance = 1e-8;

    private readonly StressLaw law;
    private readonly double[] constants;
    private readonly double kilopascal;

    /// <summary>Starts at full strength under a stress. The strength is divided by the factor from then on, as in strength reduction.</summary>
    /// <exception cref="ParameterException">The material is impossible at this point.</exception>
    public Specimen(BoundMaterial material, Voigt stress, UnitScale units, double strengthFactor = 1, double x = 0, double y = 0)
    {
        (law, kilopascal) = (material.Law, units.Kilopascal);
        constants = new double[law.ConstantCount];
        material.Prepare(x, y, 1, constants);
        Now = new Reading(0, default, stress, 0, new double[law.StateVariables.Count]);
        law.Initialise(constants, stress, Now.State);
        Response rest = Respond(Now, default, 0);
        StartsOutsideSurface = rest.Status == StressStatus.Yielded && Norm(rest.End.Stress - stress) > 1e-6 * (Norm(stress) + kilopascal);
        material.Prepare(x, y, strengthFactor, constants);
    }

    /// <summary>The last state of equilibrium.</summary>
    public Reading Now { get; private set; }

    /// <summary>Whether the material cannot carry the initial stress.</summary>
    public bool StartsOutsideSurface { get; }

    /// <summary>Follows a leg as far as there is equilibrium, cutting steps where needed, and records the end of each whole step.</summary>
    public LegStatus Follow(Leg leg, Action<Reading>? record = null)
    {
        var free = new FreeStrains(leg);
        Reading start = Now;
        Voigt change = FreeStrains.VoigtOf(component => (leg.Controls[component].Stress - start.TotalStress[component]) ?? 0);
        double strainLimit = 1 + (50 * Norm(free.Driven));

        LegStatus Advance(double from, double to, bool isLastResort)
        {
            double porePressure = leg.IsUndrained ? 0 : (1 - to) * start.PorePressure;
            Voigt target = start.TotalStress + (to * change) + (porePressure * Voigt.Identity);
            var increment = new Increment(free, (to - from) * free.Driven, target, (to - from) * leg.Duration);
            Response response = Iterate(increment);
            response = response.IsBalanced || !isLastResort ? response : Relax(increment);
            if (!response.IsBalanced || Norm(response.End.Strain - start.Strain) > strainLimit)
            {
                return response.Status == StressStatus.Yielded ? LegStatus.Collapsed : LegStatus.NotConverged;
            }

            Now = response.End with { Time = start.Time + (to * leg.Duration), PorePressure = porePressure + free.PorePressure(response.End.Stress - target) };
            return LegStatus.Converged;
        }

        for (int step = 0; step < leg.Steps; step++)
        {
            double from = leg.FractionAt(step), to = leg.FractionAt(step + 1);
            for (double done = 0, part = 1; done < 1;)
            {
                LegStatus status = Advance(double.Lerp(from, to, done), double.Lerp(from, to, done + part), part <= SmallestPart);
                if (status == LegStatus.Converged)
                {
                    done += part;
                    part = Math.Min(2 * part, 1 - done);
                }
                else if (part > SmallestPart)
                {
                    part /= 2;
                }
                else
                {
                    record?.Invoke(Now);
                    return status;
                }
            }

            record?.Invoke(Now);
        }

        return LegStatus.Converged;
    }

    private static double Norm(Voigt value) => Math.Sqrt(value.Dot(value));

    // Newton's method in a trust region. A trace of elasticity picks the even split of the flow on an edge, and
    // points the way across an apex, where the stress does not change and the region grows until it does.
    private Response Iterate(Increment increment)
    {
        (FreeStrains free, Voigt strain, Voigt target, double time) = increment;
        Stiffness elastic = law.ElasticStiffness(constants, Now.Stress, Now.State);
        strain += free.Correction(elastic, Now.Stress + (elastic * strain) - target);
        Response best = Respond(Now, strain, time);
        double error = free.Imbalance(best.End.Stress - target), scale = ScaleOf(increment) + Norm(elastic * strain);
        double radius = 4 * (Norm(strain) + Norm(free.Correction(elastic, best.End.Stress - target)));
        for (int iteration = 0; iteration < 100 && best.Status != StressStatus.Failed && error > Tolerance * scale; iteration++)
        {
            Stiffness stiffness = best.Tangent;
            for (int entry = 0; entry < 16; entry++)
            {
                stiffness[entry / 4, entry % 4] += 1e-7 * elastic[entry / 4, entry % 4];
            }

            Voigt step = free.Correction(stiffness, best.End.Stress - target);
            double length = Math.Min(Norm(step), radius);
            if (!(length > 0 && Norm(strain) + length < 100))
            {
                break;
            }

            Voigt next = strain + (length / Norm(step) * step);
            Response tried = Respond(Now, next, time);
            double nextError = free.Imbalance(tried.End.Stress - target);
            if (tried.Status != StressStatus.Failed && nextError <= error * (1 + 1e-9))
            {
                (strain, best, error, radius) = (next, tried, nextError, Math.Max(radius, 2 * length));
            }
            else if (error <= LooseTolerance * scale)
            {
                // What is left is the noise of the law's own iteration.
                break;
            }
            else
            {
                radius = length / 3;
            }
        }

        return best with { IsBalanced = best.Status != StressStatus.Failed && error <= LooseTolerance * scale };
    }

    // A brittle drop leaves no equilibrium within one increment. Here the specimen keeps what each elastic
    // correction does to it, as a real one would, and comes to rest if it can.
    private Response Relax(Increment increment)
    {
        (FreeStrains free, Voigt strain, Voigt target, double time) = increment;
        var response = new Response(Now, default, StressStatus.Elastic);
        for (int iteration = 0; iteration < 5000 && response.Status != StressStatus.Failed; iteration++)
        {
            Reading before = response.End;
            Stiffness elastic = law.ElasticStiffness(constants, before.Stress, before.State);
            response = Respond(before, strain + free.Correction(elastic, before.Stress + (elastic * strain) - target), time);
            if (response.Status != StressStatus.Failed && free.Imbalance(response.End.Stress - target) <= LooseTolerance * ScaleOf(increment))
            {
                return response with { IsBalanced = true };
            }

            (strain, time) = (default, 1e-6 * increment.Time);
        }

        return response;
    }

    private double ScaleOf(Increment increment) => Norm(Now.Stress) + Norm(increment.Target) + (1e-3 * kilopascal);

    private Response Respond(Reading before, Voigt strain, double time)
    {
        double[] state = [.. before.State];
        var point = new StressPoint
        {
            Constants = constants,
            OldStress = before.Stress,
            OldState = before.State,
            NewState = state,
            StrainIncrement = strain,
            TimeStep = time,
            WantsTangent = true,
        };
        StressStatus status = law.Update(ref point);
        Reading end = before with { Strain = before.Strain + strain, Stress = point.Stress, State = state };
        return new Response(end, point.Tangent, double.IsFinite(Norm(point.Stress)) ? status : StressStatus.Failed);
    }

    private readonly record struct Increment(FreeStrains Free, Voigt Driven, Voigt Target, double Time);

    private readonly record struct Response(Reading End, Stiffness Tangent, StressStatus Status, bool IsBalanced = false);
}
