namespace GeoFem.IO;

/// <summary>Words of the model format that this version knows and refuses, so that they are not taken for misspellings.</summary>
internal static class NotProvided
{
    private static readonly (string Type, string[] Keys)[] Stages =
    [
        ("seepage", ["heads", "seepage_faces", "duration"]),
        ("consolidation", ["duration", "drained"]),
        ("modal", ["modes"]),
    ];

    public static bool RefusesDrainage(Field drainage) =>
        Refuses(drainage, "undrained", "Undrained behaviour", "Use drained; for a total-stress analysis give undrained strength and stiffness.");

    public static bool RefusesStage(Field type) =>
        Array.Exists(Stages, stage => Refuses(type, stage.Type, $"The stage type '{stage.Type}'", "Remove the stage."));

    public static (string Cause, string Remedy)? StageKey(string key) =>
        Stages.Where(stage => stage.Keys.Contains(key, StringComparer.OrdinalIgnoreCase)).Select(stage => stage.Type).ToArray() is [_, ..] types
            ? ($"'{key}' belongs to {string.Join(" and ", types)} stages, which are not provided in this version.", "Remove it.")
            : null;

    private static bool Refuses(Field field, string word, string subject, string remedy)
    {
        if (field.Is(word))
        {
            field.Report($"{subject} is not provided in this version.", remedy);
        }

        return field.Is(word);
    }
}
