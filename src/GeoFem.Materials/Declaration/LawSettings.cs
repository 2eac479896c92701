namespace GeoFem.Materials;

/// <summary>What is the same at every point of a material: which parameters it gives, its choices, tables and units.</summary>
public sealed class LawSettings
{
    private readonly IReadOnlyDictionary<string, ParameterValue> given;

    internal LawSettings(IReadOnlyDictionary<string, ParameterValue> given, UnitScale units)
    {
        this.given = given;
        (Kilopascal, Second, Metre) = units;
    }

    /// <summary>One kilopascal in the model's units, for defaults and empirical formulas.</summary>
    public double Kilopascal { get; }

    /// <summary>One second in the model's units.</summary>
    public double Second { get; }

    /// <summary>One metre in the model's units.</summary>
    public double Metre { get; }

    /// <summary>Whether the material gives a parameter.</summary>
    public bool Has(Parameter parameter) => given.ContainsKey(parameter.Name);

    /// <summary>The word given for a choice, spelt as declared, or its default.</summary>
    public string ChoiceOf(Parameter parameter) => given.GetValueOrDefault(parameter.Name) is Choice choice
        ? parameter.Choices.First(word => word.Equals(choice.Word, StringComparison.OrdinalIgnoreCase))
        : parameter.Choices[0];

    /// <summary>The rows given for a table; none if it is absent.</summary>
    public IReadOnlyList<IReadOnlyList<double>> TableOf(Parameter parameter) =>
        given.GetValueOrDefault(parameter.Name) is Table table ? table.Rows : [];

    /// <summary>Throws unless the parameters are given.</summary>
    /// <param name="when">What needs them, to finish the sentence "It is needed ...", such as "with a cap".</param>
    /// <param name="parameters">The parameters.</param>
    public void Require(string when, params ReadOnlySpan<Parameter> parameters)
    {
        foreach (Parameter parameter in parameters)
        {
            if (!Has(parameter))
            {
                throw new ParameterException(parameter.Name, $"'{parameter.Name}' is needed {when}.", $"Add it: {parameter.Meaning}.");
            }
        }
    }

    /// <summary>Throws if any of the parameters is given, so that none is ever ignored.</summary>
    /// <param name="when">What leaves them unused, to finish the sentence "It has no effect ...", such as "without a cap".</param>
    /// <param name="parameters">The parameters.</param>
    public void Refuse(string when, params ReadOnlySpan<Parameter> parameters)
    {
        foreach (Parameter parameter in parameters)
        {
            if (Has(parameter))
            {
                throw new ParameterException(parameter.Name, $"'{parameter.Name}' has no effect {when}.", "Remove it, or change the options it belongs to.");
            }
        }
    }
}

/// <summary>A kilopascal, a second and a metre in a model's units.</summary>
internal readonly record struct UnitScale(double Kilopascal, double Second, double Metre)
{
    public static UnitScale Default => new(1, 1, 1);
}
