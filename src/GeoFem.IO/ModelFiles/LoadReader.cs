using GeoFem.Engine;

namespace GeoFem.IO;

/// <summary>Reads how loads vary along their lines, through their stages, and from case to case.</summary>
internal static class LoadReader
{
    public const string CaseForms = "a map of names to {loads, gravity, pseudo_static}";

    /// <summary>The load of a pressure, a traction or a shear, with any shear beside it.</summary>
    public static LineLoad ReadLineLoad(string line, Field size, Field? shear)
    {
        Field[] parts = size.Key == "traction" ? size.Tuple(2, "two components [x, y]") : [];
        LineLoad load = size.Key switch
        {
            "pressure" => new PressureLoad(line, ReadIntensity(size)),
            "traction" => new TractionLoad(line, ReadIntensity(parts[0]), ReadIntensity(parts[1])),
            _ => new TractionLoad(line, 0, 0),
        };
        return shear is null ? load : load with { Shear = ReadIntensity(shear) };
    }

    public static HistoryPoint[] ReadHistory(Field? field) => field is null
        ? []
        : [.. field.Items("a list of [time, factor]", atLeast: 1).Select(row => row.Pair("[time, factor]")).Select(row => new HistoryPoint(row.First, row.Second))];

    public static Dictionary<string, LoadCase> ReadCases(Field field) => field.Named(CaseForms).ToDictionary(given => given.Key, ReadCase);

    private static LoadCase ReadCase(Field field)
    {
        Section given = field.Section("loads", "gravity", "pseudo_static");
        Field? loads = given["loads"];
        return new LoadCase
        {
            Loads = loads?.Node is YamlMap
                ? loads.Named("a map of loads to multipliers").ToDictionary(load => load.Key, load => load.Number())
                : (loads?.Names() ?? []).CountBy(name => name).ToDictionary(load => load.Key, load => (double)load.Value),
            Gravity = given["gravity"]?.Number() ?? 0,
            PseudoStatic = given["pseudo_static"]?.Pair("an acceleration [ax, ay] in g") is var (x, y) ? new Acceleration(x, y) : default,
        };
    }

    private static Intensity ReadIntensity(Field field)
    {
        const string Forms = "a number, [start, end] or [start, middle, end]";
        if (field.Node is not YamlList list)
        {
            return field.Node is YamlMap ? field.Number(Forms) : field.Number();
        }

        double[] values = Array.ConvertAll(field.Tuple(list.Items.Count == 3 ? 3 : 2, Forms), value => value.Number());
        return values.Length == 2 ? new Intensity(values[0], values[1]) : new Intensity(values[0], values[1], values[2]);
    }
}
