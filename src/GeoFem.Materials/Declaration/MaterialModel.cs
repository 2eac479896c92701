namespace GeoFem.Materials;

/// <summary>A kind of material that a model file can name: its parameters, and the law they make.</summary>
/// <param name="name">The value of <c>model</c> in a model file.</param>
/// <param name="summary">What it is, in a sentence.</param>
/// <param name="source">Where it is published, by author and year.</param>
/// <param name="parameters">Its parameters.</param>
/// <param name="createLaw">
/// Makes the law for one material, from its choices and tables. It throws <see cref="ParameterException"/> for
/// a parameter that is missing, or that would be ignored, under those choices.
/// </param>
public sealed class MaterialModel(
    string name, string summary, string source, IReadOnlyList<Parameter> parameters, Func<LawSettings, StressLaw> createLaw)
{
    /// <summary>The value of <c>model</c> in a model file.</summary>
    public string Name { get; } = name;

    /// <summary>What it is.</summary>
    public string Summary { get; } = summary;

    /// <summary>Where it is published.</summary>
    public string Source { get; } = source;

    /// <summary>Its parameters.</summary>
    public IReadOnlyList<Parameter> Parameters { get; } = parameters;

    internal StressLaw CreateLaw(LawSettings settings) => createLaw(settings);
}
