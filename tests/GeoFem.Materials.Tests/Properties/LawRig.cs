namespace GeoFem.Materials;

/// <summary>A stress with its state variables, and how the update that led there ended.</summary>
internal sealed record PointState(Voigt Stress, double[] State, StressStatus Status = default, Stiffness Tangent = default)
{
    public bool IsSound => Status != StressStatus.Failed && double.IsFinite(Stress.Size() + Tangent.Size()) && State.All(double.IsFinite);

    public override string ToString() => $"{Status} at {Stress}, state [{string.Join(", ", State)}]";
}

/// <summary>An increment from a state that the law itself reached.</summary>
internal sealed record Trial(PointState From, Voigt Strain, double Time)
{
    public override string ToString() => $"From {From} by {Strain} in time {Time}";
}

/// <summary>One point of a sample, with seeded random histories.</summary>
internal sealed class LawRig
{
    public LawRig(string key)
        : this(Sample.Named(key))
    {
    }

    public LawRig(Sample sample, BoundMaterial material = null)
    {
        (Sample, Material) = (sample, material ?? sample.Bind());
        Constants = new double[Law.ConstantCount];
        Material.Prepare(0, 0, 1, Constants);
    }

    public Sample Sample { get; }

    public BoundMaterial Material { get; }

    public StressLaw Law => Material.Law;

    public double[] Constants { get; }

    public Random Random { get; } = new(2007);

    /// <summary>The elastic shear strain that goes with the sample's pressure.</summary>
    public double StrainScale => field > 0 ? field : field = Sample.Pressure / Elastic(Start(-Sample.Pressure * Voigt.Identity))[3, 3];

    public void SkipIfExcused(LawProperty property) => Assert.SkipWhen(Sample.Excused.TryGetValue(property, out string reason), reason ?? "");

    public double Between(double low, double high) => double.Lerp(low, high, Random.NextDouble());

    public double ScaleOf(PointState state) => Sample.Pressure + state.Stress.Size();

    public Stiffness Elastic(PointState state) => Law.ElasticStiffness(Constants, state.Stress, state.State);

    public double Excess(PointState state) => Law.YieldExcess(Constants, state.Stress, state.State);

    public PointState Start(Voigt stress)
    {
        var start = new PointState(stress, new double[Law.StateVariables.Count]);
        Law.Initialise(Constants, stress, start.State);
        return start;
    }

    public PointState Update(Trial trial, bool planeStress = false, bool wantsTangent = true) => Update(trial, planeStress, wantsTangent, out _);

    public PointState Update(Trial trial, bool planeStress, bool wantsTangent, out Voigt strain)
    {
        double[] state = [.. trial.From.State];
        var point = new StressPoint { Constants = Constants, OldStress = trial.From.Stress, OldState = trial.From.State, NewState = state };
        (point.StrainIncrement, point.TimeStep, point.WantsTangent) = (trial.Strain, trial.Time, wantsTangent);
        StressStatus status = planeStress ? PlaneStress.Update(Law, ref point) : Law.Update(ref point);
        strain = point.StrainIncrement;
        var end = new PointState(point.Stress, state, status, wantsTangent ? point.Tangent : default);
        if (!end.IsSound)
        {
            Assert.Fail($"{trial}{(planeStress ? " in plane stress" : "")}: {end}.");
        }

        return end;
    }

    /// <summary>A strain of about this size, with a smaller change of volume so that not every large one ends at an apex.</summary>
    public Voigt Strain(double size)
    {
        var strain = new Voigt(Between(-1, 1), Between(-1, 1), Random.Next(3) == 0 ? 0 : Between(-1, 1), Between(-1, 1));
        return size * (strain - ((Random.Next(3) == 0 ? 0 : 0.3) * strain.Trace * Voigt.Identity));
    }

    public Trial Next(PointState from, bool timed = true) =>
        new(from, Strain(StrainScale * Math.Pow(10, Between(-1.7, 0.6))), timed && Random.Next(2) == 0 ? Sample.TimeStep * Between(0.1, 2) : 0);

    /// <summary>Increments along short random paths, each from a confined start or, in plane stress, from no stress.</summary>
    public IEnumerable<Trial> Trials(int count, bool timed = true, bool planeStress = false)
    {
        PointState state = null;
        for (int index = 0; index < count; index++)
        {
            if (index % 5 == 0)
            {
                double ratio = Between(0.75, 1);
                state = Update(new(Start(planeStress ? default : -Sample.Pressure * Between(0.4, 1) * new Voigt(ratio, 1, ratio, 0)), default, 0), planeStress);
            }

            Trial trial = Next(state, timed);
            yield return trial;
            state = Update(trial, planeStress);
        }
    }
}

internal static class TensorChecks
{
    public static readonly Voigt[] Axes = [new(1, 0, 0, 0), new(0, 1, 0, 0), new(0, 0, 1, 0), new(0, 0, 0, 1)];

    public static double Size(this Voigt value) => Math.Sqrt(value.Dot(value));

    public static double Size(this Stiffness value) => value.DistanceTo(default);

    public static double DistanceTo(this Stiffness one, Stiffness other) => Enumerable.Range(0, 4).Max(row => (one.Row(row) - other.Row(row)).Size());

    public static double Asymmetry(this Stiffness value) => Enumerable.Range(0, 4).Max(row => (value.Row(row) - value.Column(row)).Size());

    public static double Major(this Voigt stress) => Math.Max(stress.ZZ, ((stress.XX + stress.YY) / 2) + double.Hypot((stress.XX - stress.YY) / 2, stress.XY));

    /// <summary>Turned anticlockwise. The shear factor is 1 for a stress and 2 for a strain.</summary>
    public static Voigt Turned(this Voigt value, double degrees, double shearFactor)
    {
        (double sin, double cos) = Math.SinCos(double.DegreesToRadians(2 * degrees));
        double centre = (value.XX + value.YY) / 2, offset = (value.XX - value.YY) / 2, shear = value.XY / shearFactor;
        double along = (offset * cos) - (shear * sin);
        return new(centre + along, centre - along, value.ZZ, shearFactor * ((offset * sin) + (shear * cos)));
    }

    /// <summary>Fails with the context, which is put into words only then, unless the error is within the limit.</summary>
    public static void Within(double error, double limit, string what, object context)
    {
        if (!(error <= limit))
        {
            Assert.Fail($"{what}: {error:G4} is above {limit:G4}. {context}.");
        }
    }
}
