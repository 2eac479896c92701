namespace GeoFem.Materials;

/// <summary>A user's law threw, or broke its contract. The message names the law and what it was asked.</summary>
internal sealed class LawException(string message, Exception? inner = null) : Exception(message, inner);

/// <summary>Stands before a user's law, so that its faults are told as its own, and never spread as NaN.</summary>
internal sealed class GuardedLaw : StressLaw
{
    // The callers keep constants and state on the stack.
    private const int MostNumbers = 1000;

    private readonly StressLaw law;
    private readonly string owner;

    private GuardedLaw(MaterialModel model, LawSettings settings, string owner)
    {
        this.owner = owner;
        try
        {
            law = model.CreateLaw(settings) ?? throw new InvalidOperationException("No law was returned.");
            (ConstantCount, StateVariables, Strength, HasConstantElasticity) = (law.ConstantCount, [.. law.StateVariables], law.Strength, law.HasConstantElasticity);
        }
        catch (Exception fault) when (fault is not ParameterException)
        {
            throw Explain("its creation", fault);
        }

        if (ConstantCount is < 0 or > MostNumbers || StateVariables.Count > MostNumbers
            || StateVariables.Any(string.IsNullOrWhiteSpace) || StateVariables.Distinct().Count() < StateVariables.Count)
        {
            throw new LawException($"{owner} has wrong constants or state variables. Give 0 to {MostNumbers} of each, and each variable a name of its own.");
        }
    }

    public override int ConstantCount { get; }

    public override IReadOnlyList<string> StateVariables { get; }

    public override StrengthRule Strength { get; }

    public override bool HasConstantElasticity { get; }

    /// <summary>The same model with every law guarded. The origin is the file that messages name.</summary>
    public static MaterialModel Around(MaterialModel model, string origin) =>
        new(model.Name, model.Summary, model.Source, model.Parameters, settings => new GuardedLaw(model, settings, $"{origin}: The {model.Name} model"));

    public override void Prepare(PointParameters parameters, double strengthFactor, Span<double> constants)
    {
        try
        {
            law.Prepare(parameters, strengthFactor, constants);
        }
        catch (Exception fault) when (fault is not ParameterException)
        {
            throw Explain(nameof(Prepare), fault);
        }
    }

    public override bool HasSymmetricTangent(ReadOnlySpan<double> constants)
    {
        try
        {
            return law.HasSymmetricTangent(constants);
        }
        catch (Exception fault)
        {
            throw Explain(nameof(HasSymmetricTangent), fault);
        }
    }

    public override double DefaultK0(ReadOnlySpan<double> constants, double overburden)
    {
        try
        {
            return law.DefaultK0(constants, overburden) is var ratio && double.IsFinite(ratio) ? ratio : throw new ArithmeticException("The ratio is not finite.");
        }
        catch (Exception fault)
        {
            throw Explain(nameof(DefaultK0), fault);
        }
    }

    public override void Initialise(ReadOnlySpan<double> constants, Voigt stress, Span<double> state)
    {
        try
        {
            law.Initialise(constants, stress, state);
        }
        catch (Exception fault)
        {
            throw Explain(nameof(Initialise), fault);
        }
    }

    public override Stiffness ElasticStiffness(ReadOnlySpan<double> constants, Voigt stress, ReadOnlySpan<double> state)
    {
        try
        {
            Stiffness elastic = law.ElasticStiffness(constants, stress, state);
            bool isPositive = elastic[0, 0] > 0 && elastic[1, 1] > 0 && elastic[2, 2] > 0 && elastic[3, 3] > 0;
            return isPositive && IsFinite(elastic * new Voigt(1, 1, 1, 1)) ? elastic : throw new ArithmeticException("The stiffness is not finite and positive.");
        }
        catch (Exception fault)
        {
            throw Explain(nameof(ElasticStiffness), fault);
        }
    }

    public override StressStatus Update(ref StressPoint point)
    {
        try
        {
            StressStatus status = law.Update(ref point);
            return IsFinite(point.Stress) && (!point.WantsTangent || IsFinite(point.Tangent * new Voigt(1, 1, 1, 1))) ? status : StressStatus.Failed;
        }
        catch (Exception fault)
        {
            throw Explain(nameof(Update), fault);
        }
    }

    private static bool IsFinite(Voigt value) => double.IsFinite(value.Trace + value.XY);

    private LawException Explain(string call, Exception fault) =>
        new($"{owner} failed in {call}: {fault.GetType().Name}: {fault.Message.TrimEnd('.')}. Correct the law; set GEOFEM_DEBUG=1 for a trace.", fault);
}
