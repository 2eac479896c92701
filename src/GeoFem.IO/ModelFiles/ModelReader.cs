using GeoFem.Engine;

namespace GeoFem.IO;

/// <summary>Reads the top level of a model file and its small sections.</summary>
internal static class ModelReader
{
    private static readonly (string, Analysis)[] Analyses =
        [("plane-strain", Analysis.PlaneStrain), ("plane-stress", Analysis.PlaneStress), ("axisymmetric", Analysis.Axisymmetric)];

    private static readonly (string, Directions)[] Held = [("x", Directions.X), ("y", Directions.Y), ("xy", Directions.XY), ("rotation", Directions.Rotation)];

    internal static readonly (string Name, Iteration Value)[] Iterations =
    [
        ("automatic", Iteration.Automatic), ("newton", Iteration.Newton), ("modified-newton", Iteration.ModifiedNewton),
        ("initial-stiffness", Iteration.InitialStiffness), ("bfgs", Iteration.Bfgs), ("arc-length", Iteration.ArcLength),
    ];

    public static Model Read(Field root, MaterialReader materials)
    {
        CheckFormat(root);
        Section file = root.Section("format", "title", "analysis", "units", "mesh", "regions", "lines", "members", "materials", "supports", "water", "probes", "stages", "solver");
        MeshSettings mesh = file["mesh"] is { IsNothing: false } settings ? GeometryReader.ReadMesh(settings) : new();
        bool isFrame = file["members"] is not null && file["regions"] is null;
        List<Region> regions = isFrame ? [] : file.Required("regions", "the ground, as names with a shape and a material")
            .Named("a map of names to regions").ConvertAll(GeometryReader.ReadRegion);
        List<Line> lines = file["lines"]?.Named("a map of names to polylines").ConvertAll(GeometryReader.ReadLine) ?? [];
        var lineNames = new LineNames(regions, lines, mesh.Source);
        Member[] members = [.. (file["members"]?.Named("a map of names to members") ?? []).Select(member => MemberReader.Read(member, lineNames)).OfType<Member>()];
        return new Model
        {
            Title = ReadTitle(file),
            Analysis = file["analysis"]?.Keyword("analysis", Analyses) ?? default,
            Units = file["units"] is { IsNothing: false } units ? ReadUnits(units) : new(),
            Mesh = mesh,
            Regions = regions,
            Lines = lines,
            Members = members,
            Materials = isFrame && file["materials"] is null ? [] : file.Required("materials", "names with a model and its parameters").Named("a map of names to materials").Select(materials.Read).OfType<Material>().ToList(),
            Supports = file["supports"] is { } supports ? ReadSupports(supports, lineNames) : null,
            Water = file["water"] is { IsNothing: false } water ? ReadWater(water, needsLevel: false) : null,
            Probes = (file["probes"]?.Named("a map of names to points") ?? []).ToDictionary(probe => probe.Key, GeometryReader.ReadPoint),
            Stages = new StageReader(lineNames, members).Read(file.Required("stages", "a list such as [{name: gravity}]")),
            Solver = file["solver"] is { IsNothing: false } solver ? ReadSolver(solver) : new(),
        };
    }

    public static string? ReadTitle(Section file) =>
        file["title"] is { Node: not YamlScalar { Text: "" } } title ? title.Text("text, in quotes if it holds a colon or brackets").Trim() : null;

    public static Units ReadUnits(Field field)
    {
        Section units = field.Section("length", "force", "time");
        var usual = new Units();
        return new Units(Unit("length") ?? usual.Length, Unit("force") ?? usual.Force, Unit("time") ?? usual.Time);

        string? Unit(string key) => units[key]?.Text("a unit").Trim();
    }

    public static Water ReadWater(Field field, bool needsLevel)
    {
        const string Level = "a height, a polyline [[x, y], ...] or none";
        Section water = field.Section("level", "unit_weight");
        Field? level = needsLevel ? water.Required("level", Level) : water["level"];
        double? weight = water["unit_weight"]?.Number();
        return level is null || level.Is("none") ? new Water([], weight)
            : level.Node is YamlList ? new Water(GeometryReader.ReadEach(level, Level, 1, GeometryReader.ReadPoint), weight)
            : Water.At(level.Number(Level), weight);
    }

    /// <summary>Ends the reading at once, since the keys of another format would only give misleading messages.</summary>
    public static void CheckFormat(Field root)
    {
        if (root.Peek("format") is { IsNothing: false } format && format.Number("the number 1") is not (1 or double.NaN))
        {
            throw root.Problems.Fatal(
                format.Line, $"The file is in format {format.Text()}, from a newer version; this version reads format 1.", "Update the program, or write the model in format 1.");
        }
    }

    public static Dictionary<string, Directions> ReadSupports(Field field, LineNames lineNames)
    {
        const string Supports = "a map of lines to directions, or {} for no supports; leave the key out for the usual ones";
        if (field.IsNothing)
        {
            field.Expected(Supports);
        }

        Dictionary<string, Directions> supports = [];
        foreach (Field line in field.Named(Supports))
        {
            const string What = "x, y or [x, y], or [] for a free line";
            if (line.IsNothing)
            {
                line.Expected(What);
                continue;
            }

            Directions held = Directions.None;
            foreach (Field direction in line.OneOrMore(What))
            {
                held |= direction.Keyword("direction", Held);
            }

            supports[lineNames.Resolve(line.Key)] = held;
        }

        return supports;
    }

    private static SolverSettings ReadSolver(Field field)
    {
        if (field.Node is YamlScalar scalar && SyntaxDiagnosis.MissingSpace(scalar.Text) is null)
        {
            return new SolverSettings { Name = Word(field) };
        }

        Section solver = field.Section("name", "ordering", "preconditioner", "iteration", "tolerance");
        var settings = new SolverSettings
        {
            Name = Word(solver["name"]),
            Ordering = Word(solver["ordering"]),
            Preconditioner = Word(solver["preconditioner"]),
            Iteration = solver["iteration"]?.Keyword("iteration", Iterations) ?? default,
        };
        return solver["tolerance"] is { } tolerance ? settings with { Tolerance = tolerance.Number() } : settings;

        static string? Word(Field? word) => word?.Text().Trim().ToLowerInvariant();
    }
}
