namespace GeoFem.Materials;

/// <summary>What a material gives for one parameter. A number or a string converts to it.</summary>
public abstract record ParameterValue
{
    private protected ParameterValue()
    {
    }

    /// <summary>A number that is the same everywhere.</summary>
    public static implicit operator ParameterValue(double value) => new Uniform(value);

    /// <summary>One word of a parameter's choices.</summary>
    public static implicit operator ParameterValue(string word) => new Choice(word);
}

/// <summary>One word of a parameter's choices.</summary>
/// <param name="Word">The word.</param>
public sealed record Choice(string Word) : ParameterValue;

/// <summary>Rows of numbers, such as the points of a hardening curve.</summary>
/// <param name="Rows">Each row has one number for each of the parameter's columns.</param>
public sealed record Table(IReadOnlyList<IReadOnlyList<double>> Rows) : ParameterValue;
