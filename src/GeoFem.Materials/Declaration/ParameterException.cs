namespace GeoFem.Materials;

/// <summary>A material's parameters are impossible, alone or together.</summary>
/// <param name="parameter">The name of the parameter at fault.</param>
/// <param name="cause">What is wrong, as one sentence.</param>
/// <param name="remedy">What to do about it, as one sentence.</param>
public sealed class ParameterException(string parameter, string cause, string remedy) : Exception($"{cause} {remedy}")
{
    /// <summary>The name of the parameter at fault.</summary>
    public string Parameter { get; } = parameter;

    /// <summary>What is wrong.</summary>
    public string Cause { get; } = cause;

    /// <summary>What to do about it.</summary>
    public string Remedy { get; } = remedy;
}
