using GeoFem.Engine;
using GeoFem.Materials;
using static System.FormattableString;

namespace GeoFem.IO;

/// <summary>A laboratory file, checked and ready to run: materials, and tests on one stress point each.</summary>
internal sealed record LabFile(string? Title, Units Units, IReadOnlyList<LabTest> Tests, IReadOnlyList<ModelProblem> Warnings)
{
    /// <exception cref="ModelException">The file cannot be read, or is wrong. It lists all that was found.</exception>
    public static LabFile Read(string path, IReadOnlyList<MaterialModel>? extraModels = null)
    {
        var problems = new ProblemList(path);
        return Parse(InputText.Read(path, problems), Path.GetDirectoryName(path) ?? "", extraModels, problems);
    }

    /// <exception cref="ModelException">The text is wrong. It lists all that was found.</exception>
    public static LabFile Parse(string text, string name = "test.yaml") => Parse(text, "", null, new ProblemList(name));

    /// <summary>Whether some text is a laboratory file rather than a model file.</summary>
    public static bool Matches(string text, string name) => (YamlReader.Read(text, new ProblemList(name)) as YamlMap)?.Find("tests") is not null;

    private static LabFile Parse(string text, string folder, IReadOnlyList<MaterialModel>? extraModels, ProblemList problems)
    {
        var root = new Field(YamlReader.Read(text, problems), problems) { Folder = folder };
        ModelReader.CheckFormat(root);
        if (root.Peek("regions") is { } regions && root.Peek("tests") is null)
        {
            throw problems.Fatal(regions.Line, "This is a model file, not a laboratory file.", "Use 'geofem run' for it.");
        }

        Section file = root.Section("format", "title", "units", "materials", "tests");
        string? title = ModelReader.ReadTitle(file);
        Units units = file["units"] is { IsNothing: false } given ? ModelReader.ReadUnits(given) : new();
        foreach (ModelProblem problem in units.Problems())
        {
            problems.Add(root.Node!.LineOf(problem.Path), problem.Path, problem.Cause, problem.Remedy);
        }

        var reader = new MaterialReader(extraModels);
        List<Field> materialFields = AtLeastOne(file.Required("materials", "names with a model and its parameters"), "a map of names to materials");
        List<Material?> materials = materialFields.ConvertAll(reader.Read);
        var stages = new LabStageReader();
        List<Draft> drafts = AtLeastOne(file.Required("tests", "names with an initial stress and a type or stages"), "a map of names to tests")
            .ConvertAll(test => ReadTest(test, [.. materialFields.Select(material => material.Key)], stages));
        problems.ThrowIfAny();

        BoundMaterial?[] bound = [.. materials.Select((material, index) => Bind(materialFields[index], material!, units))];
        problems.ThrowIfAny();
        LabTest?[] tests = [.. drafts.Select(draft => Checked(materialFields[draft.Material], () => Finish(draft, materials[draft.Material]!, bound[draft.Material]!, units)))];
        problems.ThrowIfAny();
        return new LabFile(title, units, tests!, problems.Warnings);
    }

    private static List<Field> AtLeastOne(Field field, string what)
    {
        if (field.IsNothing || field.Node is YamlMap { Entries.Count: 0 } or YamlList { Items.Count: 0 })
        {
            field.Report($"The file has no {field.Key}.", $"Give {what}.");
        }

        return field.Named(what);
    }

    private static Draft ReadTest(Field field, string[] materials, LabStageReader reader)
    {
        string[] keys = ["material", "initial", "at", "strength_factor"];
        bool isStaged = field.Peek("stages") is not null;
        Section test = isStaged ? field.Section([.. keys, "stages"]) : LabStageReader.Open(field, keys);
        Field[] list = isStaged ? test.Required("stages", "").Items("a list of stages", 1) : [];
        LabStage?[] stages = !isStaged ? [reader.Read(field, test, field.Key)] : [.. list.Select((item, index) =>
        {
            Section stage = LabStageReader.Open(item, "name");
            return reader.Read(item, stage, stage["name"]?.Text() ?? Invariant($"{field.Key}-{index + 1}"));
        })];

        Field? named = materials.Length > 1 ? test.Required("material", $"one of {string.Join(", ", materials)}") : test["material"];
        Field? initial = test["initial"]?.Section("pressure", "vertical_stress", "stress").OneOf(["pressure", "vertical_stress", "stress"], required: true);
        return new Draft(
            field,
            named is null ? 0 : Array.IndexOf(materials, named.Keyword("material", materials)),
            initial,
            initial is null ? default : initial.Key == "stress" ? LabStageReader.ReadTensor(initial) : -LabStageReader.Number(initial, new(0, 1e15)) * Voigt.Identity,
            test["at"]?.Pair("a point [x, y]"),
            test["strength_factor"] is { } factor ? LabStageReader.Number(factor, new(0.01, 100)) : null,
            [.. stages.OfType<LabStage>()]);
    }

    private static BoundMaterial? Bind(Field field, Material material, Units units)
    {
        foreach (string key in material.Properties.Select(property => property.Parameter.Name).Where(key => key != Material.K0Parameter.Name))
        {
            if (field.Peek(key) is { } unused)
            {
                field.Problems.Warn(unused.Line, unused.Path, $"'{key}' has no effect on one stress point.", "It may stay, for use in a model file.");
            }
        }

        return Checked(field, () => new BoundMaterial(material.Model, material.Parameters, units.Scale));
    }

    private static LabTest? Finish(Draft draft, Material material, BoundMaterial bound, Units units)
    {
        if (draft.At is null && (!bound.IsUniform || material.K0 is not (null or Uniform)))
        {
            draft.Field.Report($"The material '{material.Name}' varies with position.", "Add 'at: [x, y]' to say where the specimen is from.");
            return null;
        }

        if (draft.StrengthFactor is not null && bound.Law.Strength != StrengthRule.Reducible)
        {
            draft.Field.Peek("strength_factor")!.Report($"The {material.Model.Name} model has no strength that can be reduced.", "Remove 'strength_factor'.");
        }

        (double x, double y) = draft.At ?? default;
        Voigt stress = draft.Stress;
        if (draft.Initial?.Key == "vertical_stress")
        {
            double[] constants = new double[bound.Law.ConstantCount];
            bound.Prepare(x, y, 1, constants);
            double k0 = material.K0 is { } ratio ? BoundMaterial.ValueAt(Material.K0Parameter, ratio, x, y) : bound.Law.DefaultK0(constants, -stress.YY);
            stress = stress.YY * new Voigt(k0, 1, k0, 0);
        }
        else if (material.K0 is not null)
        {
            draft.Field.Problems.Warn(draft.Field.Line, draft.Field.Path, "The material's K0 has no effect on this test.", "To use it, give 'initial: {vertical_stress: ...}'.");
        }

        Specimen Prepare() => new(bound, stress, units.Scale, draft.StrengthFactor ?? 1, x, y);
        if (Prepare().StartsOutsideSurface)
        {
            (draft.Initial ?? draft.Field).Report(
                "The initial stress lies outside the yield surface.", "Give one that the material can carry; 'stress' is positive in tension, and 'pressure' in compression.");
        }

        return new LabTest(draft.Field.Key, material.Name, bound.Law, Prepare, draft.Stages);
    }

    private static T? Checked<T>(Field material, Func<T?> work)
        where T : class
    {
        try
        {
            return work();
        }
        catch (ParameterException fault)
        {
            (material.Peek(fault.Parameter) ?? material).Report(fault.Cause, fault.Remedy);
            return null;
        }
    }

    /// <summary>A test whose form has been read, before its material is known to be sound.</summary>
    private sealed record Draft(Field Field, int Material, Field? Initial, Voigt Stress, (double X, double Y)? At, double? StrengthFactor, LabStage[] Stages);
}
