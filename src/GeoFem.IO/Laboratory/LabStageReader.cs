using GeoFem.Materials;

namespace GeoFem.IO;

/// <summary>Reads the stages of laboratory tests. The named tests count compression as positive; a mixed path is positive in tension.</summary>
internal sealed class LabStageReader
{
    private const int MostSteps = 2_000_000;

    private static readonly string[] Components = ["xx", "yy", "zz", "xy"];
    private static readonly string[] Timing = ["type", "drainage", "steps", "duration", "spacing"], Cycling = ["cycles", "one_way"];

    private static readonly (string Type, string[] Drivers)[] Types =
    [
        ("mixed", ["strain", "stress"]),
        ("triaxial", ["axial_strain", "deviator"]),
        ("plane-strain", ["axial_strain", "deviator"]),
        ("oedometer", ["axial_strain", "axial_stress"]),
        ("isotropic", ["pressure"]),
        ("simple-shear", ["shear_strain", "shear_stress"]),
        ("creep", []),
        ("relaxation", []),
    ];

    private readonly Dictionary<string, int> lines = new(StringComparer.OrdinalIgnoreCase);
    private long steps;

    /// <summary>Opens a map that holds a stage beside some other keys.</summary>
    public static Section Open(Field field, params string[] others)
    {
        // With a type that is not known, no driver is reported as well.
        string[] drivers = [.. Types.SelectMany(type => type.Drivers).Distinct()];
        (string type, string[]? own) = field.Peek("type") is { IsNothing: false } given ? Array.Find(Types, type => given.Is(type.Type)) : Types[0];
        return new Section(field, [.. others, .. Timing, .. own is [] ? [] : Cycling, .. own ?? drivers], key => drivers.Contains(key) || Cycling.Contains(key)
            ? ($"A {type} stage does not take '{key}'.", own is [_, ..] ? $"Give {string.Join(" or ", own)}, or another type." : "Remove it, or give another type.")
            : null);
    }

    public static Voigt ReadTensor(Field field)
    {
        Section tensor = field.Section(Components);
        return FreeStrains.VoigtOf(component => tensor[Components[component]]?.Number() ?? 0);
    }

    /// <summary>A number within bounds; NaN after a problem.</summary>
    public static double Number(Field field, Bounds bounds)
    {
        double value = field.Number();
        if (double.IsNaN(value) || bounds.Contains(value))
        {
            return value;
        }

        field.Report($"{field.Key} = {field.Text()} is impossible.", $"It must be {bounds}{(bounds.Upper == 1 ? "; a strain is a fraction, so 5% is 0.05" : "")}.");
        return double.NaN;
    }

    /// <summary>The stage in an opened map; null after a problem with its type.</summary>
    public LabStage? Read(Field field, Section stage, string name)
    {
        if (!lines.TryAdd(name, field.Line) && name.Length > 0)
        {
            field.Report($"The stage name {ProblemList.Quote(name)} is also used on line {lines[name]}.", "Give each stage of the file a name of its own.");
        }

        if ((stage["type"] is { } given ? given.Keyword("test type", Array.ConvertAll(Types, type => type.Type)) : Types[0].Type) is not { } type)
        {
            return null;
        }

        string[] drivers = Array.Find(Types, known => known.Type == type).Drivers;
        Field? driver = type != "mixed" && drivers.Length > 0 ? stage.OneOf(drivers, required: true) : null;
        bool isStrain = driver?.Key.EndsWith("_strain", StringComparison.Ordinal) ?? false;
        double value = driver is null ? 0 : isStrain ? Strain(driver) : Stress(driver);
        Control held = default, confined = Control.Confined, axial = isStrain ? new(Strain: -value) : new(Stress: -value);
        Control[] controls = type switch
        {
            "triaxial" => [held, axial, held, held],
            "plane-strain" => [held, axial, confined, held],
            "oedometer" => [confined, axial, confined, confined],
            "isotropic" => [axial, axial, axial, new(Stress: 0)],
            "simple-shear" => [confined, held, confined, isStrain ? new(Strain: value) : new(Stress: value)],
            "creep" => [held, held, held, held],
            "relaxation" => [confined, confined, confined, confined],
            _ => ReadMixed(field, stage),
        };

        int cycles = drivers.Length > 0 && stage["cycles"] is { } count ? Count(count) : 0;
        Field? oneWay = drivers.Length > 0 ? stage["one_way"] : null;
        (cycles == 0 ? oneWay : null)?.Report("'one_way' has no effect without cycles.", "Remove it, or add cycles.");
        Field? duration = drivers.Length == 0 ? stage.Required("duration", "the time that passes") : stage["duration"];
        var leg = new Leg(controls)
        {
            IsUndrained = IsUndrained(stage, controls, type == "oedometer" && isStrain),
            Steps = stage["steps"] is { } stepCount ? Count(stepCount) : cycles > 0 ? 100 : 500,
            Duration = duration is null ? 0 : Number(duration, Bounds.Positive),
            IsLogarithmic = stage["spacing"]?.Keyword("spacing", ["equal", "log"]) == "log",
        };
        var result = new LabStage(name, type, leg) { Cycles = cycles, IsOneWay = oneWay?.Flag() ?? false, Deviator = driver?.Key == "deviator" ? value : null };
        if (steps <= MostSteps && (steps += result.StepCount) > MostSteps)
        {
            field.Report($"The file asks for more than {MostSteps} steps in all.", "Give fewer steps or cycles, or split the file.");
        }

        return result;
    }

    private static double Strain(Field field) => Number(field, new(-1, 1));

    private static double Stress(Field field) => Number(field, new(-1e15, 1e15));

    private static int Count(Field field) => double.IsNaN(Number(field, new(1, MostSteps))) ? 1 : field.WholeNumber();

    private static bool IsUndrained(Section stage, Control[] controls, bool drivesVolume)
    {
        if (stage["drainage"] is not { } drainage || drainage.Keyword("drainage", ["drained", "undrained"]) != "undrained")
        {
            return false;
        }

        if (drivesVolume || Array.TrueForAll(controls[..3], control => control.Strain is not null))
        {
            drainage.Report("With all three normal strains given, the pore pressure is undetermined.", "Remove 'drainage', or control a normal stress.");
        }

        return true;
    }

    private static Control[] ReadMixed(Field field, Section stage)
    {
        Section? strain = stage["strain"]?.Section(Components), stress = stage["stress"]?.Section(Components);
        if (strain is null && stress is null)
        {
            field.Report("The stage does nothing.", "Give a type, such as triaxial, or a path as 'strain' and 'stress'.");
        }

        return Array.ConvertAll(Components, component =>
        {
            (Field? driven, Field? target) = (strain?[component], stress?[component]);
            (driven is null ? null : target)?.Report($"Both the strain and the stress {component} are given.", "Remove one of the two.");
            return new Control(driven is null ? null : Strain(driven), target is null ? null : Stress(target));
        });
    }
}
