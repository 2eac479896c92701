using static System.FormattableString;

namespace GeoFem.Materials;

/// <summary>A material model with the values of one material: checked, and ready to give the constants of any point.</summary>
internal sealed class BoundMaterial
{
    /// <summary>The state variable in which a brittle law records that it has broken.</summary>
    public const string BrokenVariable = "broken";

    private readonly Parameter[] numbers;
    private readonly Quantity?[] quantities;

    /// <exception cref="ParameterException">A parameter is unknown, missing, of the wrong kind or impossible.</exception>
    public BoundMaterial(MaterialModel model, IReadOnlyDictionary<string, ParameterValue> given, UnitScale units)
    {
        ParameterCheck.Run($"The {model.Name} model", model.Parameters, given);
        Model = model;
        numbers = [.. model.Parameters.Where(parameter => parameter.Kind == ParameterKind.Number)];
        quantities = Array.ConvertAll(numbers, parameter => (Quantity?)given.GetValueOrDefault(parameter.Name));
        Law = model.CreateLaw(new LawSettings(given, units));
        IsUniform = Array.TrueForAll(quantities, quantity => quantity is null or Uniform);
        NeedsInitialStress = model.Parameters.Any(parameter => parameter.RefersToInitialStress && given.ContainsKey(parameter.Name));
        if (IsUniform)
        {
            Prepare(0, 0, 1, new double[Law.ConstantCount]);
        }
    }

    public MaterialModel Model { get; }

    public StressLaw Law { get; }

    /// <summary>Whether every point has the same constants.</summary>
    public bool IsUniform { get; }

    /// <summary>Whether it gives a parameter that means nothing until the ground has a stress.</summary>
    public bool NeedsInitialStress { get; }

    /// <summary>Whether its strength can drop at once. A trial stress decides that, so a long step breaks too much.</summary>
    public bool IsBrittle => Law.StateVariables.Contains(BrokenVariable);

    /// <summary>Fills the law's constants for a point, with its strength divided by a factor.</summary>
    /// <exception cref="ParameterException">A parameter that varies is impossible at this point.</exception>
    public void Prepare(double x, double y, double strengthFactor, Span<double> constants)
    {
        Span<double> values = stackalloc double[numbers.Length];
        for (int i = 0; i < numbers.Length; i++)
        {
            values[i] = quantities[i] is { } quantity ? ValueAt(numbers[i], quantity, x, y) : numbers[i].Default ?? double.NaN;
        }

        Law.Prepare(new PointParameters(numbers, values), strengthFactor, constants);
    }

    /// <summary>The value of a quantity at a point, refused if it is outside the parameter's bounds.</summary>
    public static double ValueAt(Parameter parameter, Quantity quantity, double x, double y)
    {
        double value = quantity.At(x, y);
        return parameter.Bounds.Contains(value) ? value : throw OutOfBounds(parameter, value, quantity is Uniform ? "" : Invariant($" at [{x:G6}, {y:G6}]"));
    }

    private static ParameterException OutOfBounds(Parameter parameter, double value, string place) =>
        new(parameter.Name, Invariant($"{parameter.Name} = {value:G6}{place} is impossible."), $"It must be {parameter.Bounds} ({parameter.Meaning}).");
}
