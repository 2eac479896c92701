using GeoFem.Engine;
using GeoFem.Materials;

namespace GeoFem.IO;

/// <summary>Reads materials. Their keys come from the declaration of each model, so a new model needs nothing here.</summary>
internal sealed class MaterialReader(IReadOnlyList<MaterialModel>? extraModels)
{
    private static readonly Parameter[] Properties =
        [Material.UnitWeightParameter, Material.SaturatedWeightParameter, Material.K0Parameter, Material.PermeabilityParameter];

    private readonly MaterialModel[] models = [.. (extraModels ?? []).Concat(MaterialCatalog.BuiltIn).DistinctBy(model => model.Name, StringComparer.OrdinalIgnoreCase)];

    /// <summary>The keys that every material takes, whatever its model.</summary>
    public static IEnumerable<string> CommonKeys => Properties.Select(property => property.Name).Prepend("model").Append("drainage");

    /// <summary>The material named by the field's key; null if its model is not known, which is reported.</summary>
    public Material? Read(Field field)
    {
        if (ReadModel(field) is not { } model)
        {
            return null;
        }

        string[] keys = [.. model.Parameters.Select(parameter => parameter.Name).Prepend("model").Union(CommonKeys)];
        var section = new Section(field, keys, key => Unknown(key, model, keys));
        Dictionary<string, ParameterValue> values = ReadParameters(section, model.Parameters);
        if (section["drainage"] is { } drainage && !NotProvided.RefusesDrainage(drainage))
        {
            drainage.Keyword("drainage", ["drained"]);
        }

        return new Material(field.Key, model, values)
        {
            UnitWeight = Property(Material.UnitWeightParameter) ?? 0,
            SaturatedWeight = Property(Material.SaturatedWeightParameter),
            K0 = Property(Material.K0Parameter),
            Permeability = Property(Material.PermeabilityParameter),
        };

        Quantity? Property(Parameter property) => section[property.Name] is { } value ? QuantityReader.Read(value) : null;
    }

    public static Dictionary<string, ParameterValue> ReadParameters(Section section, IReadOnlyList<Parameter> parameters)
    {
        Dictionary<string, ParameterValue> values = [];
        foreach (Parameter parameter in parameters)
        {
            if ((parameter.IsRequired ? section.Required(parameter.Name, parameter.Meaning) : section[parameter.Name]) is { } value)
            {
                values[parameter.Name] = ReadParameter(value, parameter);
            }
        }

        return values;
    }

    private static ParameterValue ReadParameter(Field field, Parameter parameter)
    {
        switch (parameter.Kind)
        {
            case ParameterKind.Choice:
                return new Choice(field.Keyword($"choice of {parameter.Name}", [.. parameter.Choices]) ?? "");
            case ParameterKind.Name:
                return new Choice(field.Text());
            case ParameterKind.Table:
                string row = $"[{string.Join(", ", parameter.Columns)}]";
                return new Table(GeometryReader.ReadEach(
                    field, $"a list of rows {row}", 1, cells => Array.ConvertAll(cells.Tuple(parameter.Columns.Count, $"a row {row}"), cell => cell.Number())));
            default:
                return QuantityReader.Read(field);
        }
    }

    private MaterialModel? ReadModel(Field field)
    {
        string[] names = Array.ConvertAll(models, model => model.Name);
        if (field.Node is not YamlMap map)
        {
            field.Expected("a map with a model and its parameters, such as {model: elastic, E: 1e5, nu: 0.3}");
            return null;
        }

        if (field.Peek("model") is { } given)
        {
            string? name = given.Keyword("material model", names);
            return Array.Find(models, model => model.Name == name);
        }

        // Without a model the other keys cannot be judged, but one of them may be the model misspelt.
        var slips = new YamlMap(map.Line, [.. map.Entries.Where(entry => KnownWords.Nearest(entry.Key.Split(':')[0], ["model"]) is not null)]);
        field.With(slips).Section("model").Required("model", $"one of {string.Join(", ", names)}");
        return null;
    }

    private (string, string)? Unknown(string key, MaterialModel model, string[] keys) =>
        Array.Exists(models, other => other.Parameters.Any(parameter => parameter.Name == key))
            ? ($"The {model.Name} model has no parameter '{key}'.",
                $"{(KnownWords.Nearest(key, keys) is { } nearest ? $"Did you mean '{nearest}'? " : "")}Remove it or choose another model; this one takes {string.Join(", ", keys[1..])}.")
            : null;
}
