namespace GeoFem.Materials;

/// <summary>What kind of value a parameter takes.</summary>
public enum ParameterKind
{
    /// <summary>A number, which may vary with position.</summary>
    Number,

    /// <summary>One word of a list.</summary>
    Choice,

    /// <summary>Rows of numbers.</summary>
    Table,

    /// <summary>The name of something else in the model, given as a <see cref="Materials.Choice"/>.</summary>
    Name,
}

/// <summary>
/// One parameter of a material model, declared once. The file reader, validation, <c>geofem models</c> and
/// the manual all come from this declaration.
/// </summary>
/// <param name="name">Its key in a model file.</param>
/// <param name="unit">Its dimension in words, such as "stress" or "degrees"; "-" if it has none.</param>
/// <param name="meaning">What it is, in a phrase.</param>
public sealed class Parameter(string name, string unit, string meaning)
{
    /// <summary>Its key in a model file.</summary>
    public string Name { get; } = name;

    /// <summary>Its dimension in words.</summary>
    public string Unit { get; } = unit;

    /// <summary>What it is.</summary>
    public string Meaning { get; } = meaning;

    /// <summary>The allowed values of a number.</summary>
    public Bounds Bounds { get; init; } = Bounds.Any;

    /// <summary>The value of a number that is not given.</summary>
    public double? Default { get; init; }

    /// <summary>Whether it may be absent though it has no default. An absent number reads as NaN.</summary>
    public bool Optional { get; init; }

    /// <summary>
    /// Whether it is relative to the initial stress, as an overconsolidation ratio is. Ground that starts free of
    /// stress is then initialised again at the end of the stage that placed it.
    /// </summary>
    public bool RefersToInitialStress { get; init; }

    /// <summary>The words of a choice. The first is the default.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];

    /// <summary>The column names of a table.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>The kind of value, which follows from <see cref="Choices"/> and <see cref="Columns"/>.</summary>
    public ParameterKind Kind => IsName ? ParameterKind.Name : Choices.Count > 0 ? ParameterKind.Choice : Columns.Count > 0 ? ParameterKind.Table : ParameterKind.Number;

    internal bool IsName { get; init; }

    internal bool IsRequired => Kind != ParameterKind.Choice && Default is null && !Optional;
}
