using System.Text.RegularExpressions;

namespace GeoFem.Materials;

/// <summary>The samples of one family of models. Every class in this folder that implements it is found and used.</summary>
internal interface ISampleFamily
{
    IEnumerable<Sample> Samples { get; }
}

/// <summary>A check of the common suite that a sample can be excused from, with a reason.</summary>
internal enum LawProperty
{
    /// <summary>No stress lies outside the surface.</summary>
    InsideSurface,

    /// <summary>A point that yields ends on the surface.</summary>
    OnSurface,
    FrameIndifference,
    StepConvergence,
    Units,
    PlaneStress,
    ElasticBound,
}

/// <summary>
/// The parameters of one material, in kPa, m and s, for the common suite. Set GEOFEM_SAMPLES to a part of
/// "model/name" to test only the samples that match.
/// </summary>
internal sealed partial class Sample(string model, string name, Sample basis = null)
{
    private static readonly Lazy<Sample[]> Found = new(() =>
    [
        .. typeof(Sample).Assembly.GetTypes().Where(type => type.IsClass && !type.IsAbstract && type.IsAssignableTo(typeof(ISampleFamily)))
            .SelectMany(type => ((ISampleFamily)Activator.CreateInstance(type, nonPublic: true)).Samples).OrderBy(sample => sample.Key, StringComparer.Ordinal),
    ]);

    /// <summary>A variant that starts with everything of another sample, but is not typical.</summary>
    public Sample(Sample basis, string name)
        : this(basis.Model.Name, name, basis)
    {
    }

    public static IReadOnlyList<Sample> All => Found.Value;

    public MaterialModel Model { get; } = MaterialCatalog.Named(model);

    public string Key { get; } = $"{model}/{name}";

    public Dictionary<string, ParameterValue> Values { get; } = new(basis?.Values ?? []);

    /// <summary>Whether it also runs a footing through the engine. Every model has one such sample at least.</summary>
    public bool IsTypical { get; init; }

    /// <summary>A confining pressure at which it is used. Increments reach several times this much elastic stress.</summary>
    public double Pressure { get; init; } = basis?.Pressure ?? 100;

    /// <summary>A time over which it creeps or relaxes noticeably. Half the increments then take about this long.</summary>
    public double TimeStep { get; init; } = basis?.TimeStep ?? 0;

    /// <summary>Whether its return may take sub-steps or switch branches, so that up to 2% of the tangents may be inexact.</summary>
    public bool TakesSubsteps { get; init; } = basis?.TakesSubsteps ?? false;

    /// <summary>The parameters that are directions, anticlockwise; a leading minus marks a clockwise one.</summary>
    public string[] Angles { get; init; } = basis?.Angles ?? [];

    /// <summary>Dimensions such as "1/(stress time)", or "-, stress" for the columns of a table, where the declared unit does not tell them.</summary>
    public Dictionary<string, string> Dimensions { get; } = new(basis?.Dimensions ?? []);

    /// <summary>The checks that do not apply to it, each with the reason.</summary>
    public Dictionary<LawProperty, string> Excused { get; } = new(basis?.Excused ?? []);

    /// <summary>A parameter. Setting null removes one that came from the basis.</summary>
    public ParameterValue this[string parameter]
    {
        get => Values.GetValueOrDefault(parameter);
        set
        {
            Values.Remove(parameter);
            if (value is not null)
            {
                Values[parameter] = value;
            }
        }
    }

    public static Table Rows(params double[][] rows) => new(rows);

    public static Sample Named(string key) => All.Single(sample => sample.Key == key);

    public static TheoryData<string> Keys(Func<Sample, bool> filter) =>
        [.. All.Where(sample => filter(sample) && sample.Key.Contains(Environment.GetEnvironmentVariable("GEOFEM_SAMPLES") ?? "", StringComparison.Ordinal)).Select(sample => sample.Key)];

    public BoundMaterial Bind() => new(Model, Values, UnitScale.Default);

    /// <summary>The same material, turned anticlockwise.</summary>
    public Sample Turned(double degrees)
    {
        var turned = new Sample(this, "turned");
        foreach (string angle in Angles)
        {
            Parameter parameter = Model.Parameters.Single(parameter => parameter.Name == angle.TrimStart('-'));
            double value = (((Uniform)this[parameter.Name])?.Value ?? parameter.Default ?? 0) + (angle[0] == '-' ? -degrees : degrees);
            turned[parameter.Name] = new[] { value, value - 180, value + 180 }.First(parameter.Bounds.Contains);
        }

        return turned;
    }

    /// <summary>The same material in other units.</summary>
    public BoundMaterial BindIn(UnitScale units)
    {
        Dictionary<string, ParameterValue> values = [];
        foreach (Parameter parameter in Model.Parameters.Where(parameter => Values.ContainsKey(parameter.Name)))
        {
            string[] dimensions = Dimensions.GetValueOrDefault(parameter.Name, parameter.Unit).Split(',');
            Assert.True(
                parameter.Kind != ParameterKind.Table || dimensions.Length == parameter.Columns.Count,
                $"Give the unit of '{parameter.Name}' column by column, as in \"-, stress\", in its declaration or in Dimensions.");
            values[parameter.Name] = Values[parameter.Name] switch
            {
                Uniform number => number.Value * SizeOf(dimensions[0], units),
                Table table => new Table([.. table.Rows.Select(row => row.Select((cell, column) => cell * SizeOf(dimensions[column], units)).ToArray())]),
                var other => other,
            };
        }

        return new BoundMaterial(Model, values, units);
    }

    // Everything after the first slash divides.
    private static double SizeOf(string dimension, UnitScale units) => Factor().Matches(dimension).Aggregate(1.0, (product, match) =>
    {
        double size = match.Groups[1].Value switch
        {
            "stress" => units.Kilopascal,
            "time" => units.Second,
            "length" => units.Metre,
            _ => units.Kilopascal * units.Metre * units.Metre,
        };
        double power = match.Groups[2].Success ? double.Parse(match.Groups[2].Value, System.Globalization.CultureInfo.InvariantCulture) : 1;
        return product * Math.Pow(size, dimension[..match.Index].Contains('/') ? -power : power);
    });

    [GeneratedRegex(@"(stress|time|length|force)\^?(-?[0-9.]+)?")]
    private static partial Regex Factor();
}
