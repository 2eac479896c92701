using GeoFem.Engine;
using GeoFem.Materials;

namespace GeoFem.IO;

/// <summary>Reads the stages of one model, in order. A new stage type is one row of <see cref="Types"/>.</summary>
internal sealed class StageReader(LineNames lineNames, IReadOnlyList<Member> members)
{
    private const string LoadForms = "{line, pressure}, {line, traction}, {line, shear} or {at, force, moment}";

    private static readonly string[] CommonKeys =
        ["name", "type", "activate", "deactivate", "release", "materials", "members", "water", "loads", "supports", "displacements", "pseudo_static", "reset_displacements", "steps"];

    /// <summary>The first is the default.</summary>
    private static readonly StageType[] Types =
    [
        new("static", ["duration"], (name, stage) => new StaticStage(name) { Duration = stage.Written("duration")?.Number() }),
        new("k0", [], (name, _) => new K0Stage(name)),
        new("field-stress", ["stress"], ReadFieldStress),
        new("strength-reduction", ["exclude"], (name, stage) => new StrengthReductionStage(name) { Exclude = stage.Written("exclude")?.Names() ?? [] }),
        new("limit-load", [], (name, _) => new LimitLoadStage(name)),
        new("load-cases", ["cases"], (name, stage) => new LoadCasesStage(name) { Cases = LoadReader.ReadCases(stage.Required("cases", LoadReader.CaseForms)) }),
    ];

    /// <summary>The excavated regions that the stages so far have released only in part.</summary>
    private readonly List<string> partlyHeld = [];

    public List<Stage> Read(Field field)
    {
        List<Stage> stages = [];
        foreach (Field item in field.Items("a list of stages, each starting with '- '"))
        {
            if (item.Peek("type") is not { } type || !NotProvided.RefusesStage(type))
            {
                stages.Add(ReadStage(item, $"stage {stages.Count + 1}"));
                FollowRelease(stages[^1]);
            }
        }

        return stages;
    }

    private Stage ReadStage(Field field, string defaultName)
    {
        StageType? type = Types[0];
        if (field.Peek("type") is { Node: not YamlScalar { IsNull: true } } given)
        {
            string? name = given.Keyword("stage type", Array.ConvertAll(Types, known => known.Name));
            type = Array.Find(Types, known => known.Name == name);
        }

        // After a misspelt type, the keys of every type pass.
        var stage = new Section(field, [.. CommonKeys, .. type?.Keys ?? Types.SelectMany(known => known.Keys)], key => OfAnotherType(key, type));
        string[] deactivate = stage.Written("deactivate")?.Names() ?? [];
        return (type ?? Types[0]).Create(stage.Written("name")?.Text() ?? defaultName, stage) with
        {
            Activate = stage.Written("activate")?.Names() ?? [],
            Deactivate = deactivate,
            Release = stage["release"] is { } release ? ReadRelease(release, deactivate) : [],
            Materials = (stage["materials"]?.Named("a map of regions to materials") ?? []).ToDictionary(region => region.Key, region => region.Text()),
            Members = (stage["members"]?.Named("a map of members to what is done to them") ?? []).ToDictionary(member => member.Key, member => MemberReader.ReadActions(member, members)),
            Water = stage["water"] is { } water ? ModelReader.ReadWater(water, needsLevel: true) : null,
            Loads = (stage["loads"]?.Named("a map of names to loads") ?? []).ToDictionary(load => load.Key, ReadLoad),
            Supports = stage.Written("supports") is { } supports ? ModelReader.ReadSupports(supports, lineNames) : [],
            Displacements = (stage["displacements"]?.Named("a map of lines to {x, y}") ?? []).ToDictionary(line => lineNames.Resolve(line.Key), ReadMovement),
            PseudoStatic = stage["pseudo_static"]?.Pair("an acceleration [ax, ay] in g") is var (x, y) ? new Acceleration(x, y) : null,
            ResetDisplacements = stage["reset_displacements"]?.Flag() ?? false,
            Steps = stage["steps"]?.WholeNumber(),
        };
    }

    private static (string, string)? OfAnotherType(string key, StageType? type) =>
        Array.Find(Types, other => other.Keys.Contains(key, StringComparer.OrdinalIgnoreCase)) is { } owner
            ? ($"'{key}' belongs to a {owner.Name} stage, and this is a {type?.Name} stage.", $"Remove it, or set type: {owner.Name}.")
            : NotProvided.StageKey(key);

    private static FieldStressStage ReadFieldStress(string name, Section stage)
    {
        Section? stress = stage["stress"]?.Section("xx", "yy", "zz", "xy");
        return new FieldStressStage(name) { XX = Component("xx"), YY = Component("yy"), ZZ = Component("zz"), XY = Component("xy") };

        Quantity Component(string key) => stress?[key] is { } value ? QuantityReader.Read(value) : 0;
    }

    private Dictionary<string, double> ReadRelease(Field field, string[] deactivate)
    {
        const string Release = "a fraction, or a map of regions to fractions";
        if (field.Node is YamlMap)
        {
            return field.Named(Release).ToDictionary(region => region.Key, region => region.Number());
        }

        double fraction = field.Number(Release);
        IReadOnlyList<string> regions = deactivate.Length > 0 ? deactivate : partlyHeld;
        if (regions.Count == 0)
        {
            field.Report("There is nothing to release: this stage deactivates no region, and none is still partly held.", "Deactivate a region here, or remove 'release'.");
        }

        return regions.Distinct().ToDictionary(region => region, _ => fraction);
    }

    private void FollowRelease(Stage stage)
    {
        // The changes of a strength reduction hold for it alone.
        if (!stage.LeavesState)
        {
            partlyHeld.RemoveAll(region => stage.Activate.Contains(region) || stage.Release.ContainsKey(region));
            partlyHeld.AddRange(stage.Release.Keys.Where(region => stage.Release[region] is not >= 1));
        }
    }

    private Load? ReadLoad(Field field)
    {
        // A name left without a value is more often unfinished than a wish to remove the load.
        if (field.Node is YamlScalar scalar)
        {
            if (!scalar.IsNull)
            {
                field.Expected($"{LoadForms}, or null to remove the load");
            }

            return null;
        }

        Section load = field.Section("line", "pressure", "traction", "shear", "at", "force", "moment", "history");
        return ReadLoad(load) is { } read ? read with { History = LoadReader.ReadHistory(load["history"]) } : null;
    }

    private Load? ReadLoad(Section load)
    {
        Field? shear = load["shear"], moment = load["moment"];
        if ((load.OneOf(["pressure", "traction", "force"], required: (shear ?? moment) is null) ?? shear ?? moment) is not { } size)
        {
            return null;
        }

        (string place, string other) = size.Key is "force" or "moment" ? ("at", "line") : ("line", "at");
        load[other]?.Report($"'{other}' does not go with '{size.Key}'.", $"Give {LoadForms}.");
        Field where = load.Required(place, place == "at" ? "the point [x, y] where the force acts" : "the name of the loaded line");
        if (place == "line")
        {
            moment?.Report($"'moment' does not go with '{size.Key}'.", $"Give {LoadForms}.");
            return LoadReader.ReadLineLoad(lineNames.Resolve(where.Text()), size, shear);
        }

        shear?.Report($"'shear' does not go with '{size.Key}'.", $"Give {LoadForms}.");
        (double x, double y) = size.Key == "force" ? size.Pair("two components [x, y]") : default;
        return new PointLoad(GeometryReader.ReadPoint(where), x, y) { Moment = moment?.Number() ?? 0 };
    }

    private static Movement ReadMovement(Field field)
    {
        Section movement = field.Section("x", "y", "rotation");
        return new Movement(movement["x"]?.Number(), movement["y"]?.Number(), movement["rotation"]?.Number());
    }

    /// <summary>A value of <c>type</c>, the keys that only it has, and how to make it from its name and those keys.</summary>
    private sealed record StageType(string Name, string[] Keys, Func<string, Section, Stage> Create);
}
