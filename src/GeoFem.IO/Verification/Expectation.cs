using System.Globalization;
using System.Text.Json;

namespace GeoFem.IO;

/// <summary>One value that a summary must hold.</summary>
/// <param name="Path">Keys and list positions joined by dots, starting with the name of a stage where the summary has stages.</param>
/// <param name="Source">Where the reference comes from.</param>
/// <param name="Reference">The right value; 1 for a word.</param>
/// <param name="Tolerance">The largest absolute difference that passes.</param>
/// <param name="Word">The right word, where the value is a verdict and not a number.</param>
internal sealed record Expectation(string Path, string Source, double Reference, double Tolerance, string? Word = null)
{
    /// <summary>Reads <c>PATH = VALUE +- TOLERANCE</c>, with % for a relative one, or <c>PATH = WORD</c>; null if it is neither.</summary>
    public static Expectation? Parse(string text, string source)
    {
        if (text.Split('=', StringSplitOptions.TrimEntries) is not [[_, ..] path, var wanted])
        {
            return null;
        }

        return wanted.Split("+-", StringSplitOptions.TrimEntries) switch
        {
            [[_, ..] word] when word.All(letter => char.IsAsciiLetterLower(letter) || letter == '-') => new(path, source, 1, 0, word),
            [var value, var margin] when Number(value) is double reference && Number(margin.TrimEnd('%')) is >= 0 and double tolerance =>
                new(path, source, reference, margin.EndsWith('%') ? Math.Abs(reference) * tolerance / 100 : tolerance),
            _ => null,
        };
    }

    /// <summary>The number at the path; for a word 1 if it is there and 0 if another is; null if the summary has no such value.</summary>
    public double? ComputedIn(JsonElement summary)
    {
        JsonElement? found = StageIn(summary) is { } stage ? Find(stage, Path[(NameOf(stage).Length + 1)..]) : Find(summary, Path);
        return (found?.ValueKind, Word) switch
        {
            (JsonValueKind.Number, null) => found.Value.GetDouble(),
            (JsonValueKind.String, not null) => found.Value.ValueEquals(Word) ? 1 : 0,
            _ => null,
        };
    }

    /// <summary>The stage that the path starts with; the one with the longest name, since names may hold dots.</summary>
    public JsonElement? StageIn(JsonElement summary) => summary.TryGetProperty("stages", out JsonElement stages)
        ? stages.EnumerateArray().Where(stage => Path.StartsWith(NameOf(stage) + ".", StringComparison.Ordinal))
            .OrderByDescending(stage => NameOf(stage).Length).Cast<JsonElement?>().FirstOrDefault()
        : null;

    private static string NameOf(JsonElement stage) => stage.GetProperty("name").GetString()!;

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;

    private static JsonElement? Find(JsonElement parent, string path)
    {
        string[] parts = path.Split('.');
        for (int taken = 1; taken <= parts.Length; taken++)
        {
            if (Child(parent, string.Join('.', parts[..taken])) is { } child
                && (taken == parts.Length ? child : Find(child, string.Join('.', parts[taken..]))) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    private static JsonElement? Child(JsonElement parent, string key) => parent.ValueKind switch
    {
        JsonValueKind.Object when parent.TryGetProperty(key, out JsonElement child) => child,
        JsonValueKind.Array when int.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out int index) && index < parent.GetArrayLength() => parent[index],
        _ => null,
    };
}
