using System.Globalization;

namespace GeoFem.IO;

/// <summary>A value of a YAML document, with its line from 1. An alias shares the node of its anchor.</summary>
internal abstract class YamlNode(int line)
{
    public int Line { get; } = line;

    /// <summary>The line that a path of keys and list positions leads to, or that of its nearest ancestor that exists.</summary>
    public int LineOf(IReadOnlyList<string> path)
    {
        (YamlNode node, int line) = (this, Line);
        foreach (string step in path)
        {
            if (node is YamlMap map && map.Find(step) is { } entry)
            {
                (node, line) = (entry.Value, entry.Line);
            }
            else if (node is YamlList list && int.TryParse(step, NumberStyles.None, CultureInfo.InvariantCulture, out int index) && index < list.Items.Count)
            {
                node = list.Items[index];
                line = node.Line;
            }
            else
            {
                break;
            }
        }

        return line;
    }
}

/// <summary>Text. Only the place where it stands makes it a number, a keyword or a name.</summary>
internal sealed class YamlScalar(int line, string text, bool isPlain) : YamlNode(line)
{
    public string Text { get; } = text;

    /// <summary>Whether it was written without quotes.</summary>
    public bool IsPlain { get; } = isPlain;

    /// <summary>Whether nothing at all was written.</summary>
    public bool IsBlank => IsPlain && Text.Length == 0;

    public bool IsNull => IsPlain && (Text == "~" || Text.Equals("null", StringComparison.OrdinalIgnoreCase));
}

internal sealed class YamlList(int line, List<YamlNode> items) : YamlNode(line)
{
    public IReadOnlyList<YamlNode> Items { get; } = items;
}

/// <summary>A key with its line and value, and whether a merge key brought it in.</summary>
internal sealed record YamlEntry(string Key, int Line, YamlNode Value, bool IsMerged = false);

/// <summary>Entries in the order of the file. No two keys are exactly alike.</summary>
internal sealed class YamlMap(int line, List<YamlEntry> entries) : YamlNode(line)
{
    public IReadOnlyList<YamlEntry> Entries => entries;

    /// <summary>The entry with exactly this key, or else one in another letter case; the map's own before a merged one.</summary>
    public YamlEntry? Find(string key) =>
        entries.Find(entry => !entry.IsMerged && entry.Key == key)
        ?? entries.Find(entry => !entry.IsMerged && entry.Key.Equals(key, StringComparison.OrdinalIgnoreCase))
        ?? entries.Find(entry => entry.Key == key)
        ?? entries.Find(entry => entry.Key.Equals(key, StringComparison.OrdinalIgnoreCase));
}
