using System.Diagnostics;
using GeoFem.Engine;
using static GeoFem.IO.ProblemList;

namespace GeoFem.IO;

/// <summary>A map with known keys, in any letter case. Opening it reports every key that is unknown, ambiguous or repeated.</summary>
internal sealed class Section
{
    private readonly Field field;
    private readonly string[] keys;
    private readonly Dictionary<string, Field> given = [];

    /// <summary>Keys that a reported slip was probably meant to be. They are not reported again as missing.</summary>
    private readonly HashSet<string> meant = [];

    /// <param name="field">The map.</param>
    /// <param name="keys">The keys it may have.</param>
    /// <param name="explain">A better cause and remedy than "unknown" for a key that belongs elsewhere, or null.</param>
    public Section(Field field, string[] keys, Func<string, (string Cause, string Remedy)?>? explain = null)
    {
        this.field = field;
        this.keys = keys;
        if (field.Node is not YamlMap map)
        {
            field.Expected($"a map with keys from {string.Join(", ", keys)}");
            meant.UnionWith(keys);
            return;
        }

        foreach (YamlEntry entry in map.Entries.Where(entry => !entry.IsMerged).Concat(map.Entries.Where(entry => entry.IsMerged)))
        {
            string[] matches = KnownWords.Matches(entry.Key, keys);
            Field child = field.Child(matches is [var match] ? match : entry.Key, entry.Line, entry.Value);
            if (matches.Length == 0)
            {
                ReportUnknown(child, explain);
            }
            else if (matches.Length > 1)
            {
                meant.UnionWith(matches);
                child.Report($"{Quote(entry.Key)} could be {string.Join(" or ", matches)}.", "Write it in the exact letter case.");
            }
            else if (!given.TryAdd(child.Key, child) && !entry.IsMerged)
            {
                child.Report($"{Quote(entry.Key)} is repeated: it is also on line {given[child.Key].Line}, in another letter case.", "Remove one of the two.");
            }
        }
    }

    /// <summary>The value of an optional key. Null is how programs write "not given", so it counts as absent.</summary>
    public Field? this[string key] => Written(key) is { Node: not YamlScalar { IsNull: true } } value ? value : null;

    /// <summary>The value of an optional key for which "null" is a name like any other.</summary>
    public Field? Written(string key)
    {
        Debug.Assert(keys.Contains(key), $"'{key}' is not declared.");
        return given.GetValueOrDefault(key);
    }

    /// <summary>The value of a key that must be there; a silent placeholder if it is not.</summary>
    public Field Required(string key, string what)
    {
        if (Written(key) is { } value)
        {
            return value;
        }

        if (!meant.Contains(key))
        {
            field.Report($"'{key}' is missing.", $"Add it: {what}.");
        }

        return field.Child(key, field.Line, null);
    }

    /// <summary>The one that is given of some keys that exclude each other, or null.</summary>
    public Field? OneOf(string[] choices, bool required)
    {
        Field[] found = [.. choices.Select(key => this[key]).OfType<Field>()];
        if (found.Length > 1)
        {
            found[1].Report($"'{found[0].Key}' and '{found[1].Key}' are both given.", $"Keep one of {string.Join(", ", choices)}.");
        }
        else if (found.Length == 0 && required && !meant.Overlaps(choices))
        {
            field.Report($"None of {string.Join(", ", choices)} is given.", "Add one of them.");
        }

        return found.FirstOrDefault();
    }

    private void ReportUnknown(Field child, Func<string, (string Cause, string Remedy)?>? explain)
    {
        (string cause, string remedy) = SyntaxDiagnosis.MissingSpace(child.Key)
            ?? explain?.Invoke(child.Key)
            ?? ($"{Quote(child.Key)} is not a known key here.", KnownWords.Suggest(child.Key, keys));
        child.Report(cause, remedy);
        if (KnownWords.Nearest(child.Key.Split(':')[0], keys) is { } nearest)
        {
            meant.Add(nearest);
        }
    }
}
