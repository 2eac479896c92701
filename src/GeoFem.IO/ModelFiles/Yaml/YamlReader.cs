using System.Globalization;
using GeoFem.Engine;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using static GeoFem.IO.ProblemList;

namespace GeoFem.IO;

/// <summary>Builds the positioned nodes of one YAML or JSON document from the parser's events, with aliases and merge keys resolved.</summary>
internal sealed class YamlReader
{
    public const int DepthLimit = 64;

    /// <summary>Counted with every alias expanded, since that is the work a reader of the nodes does.</summary>
    public const int ValueLimit = 2_000_000;

    private readonly string text;
    private readonly Parser parser;
    private readonly ProblemList problems;
    private readonly Dictionary<string, Anchored> anchors = [];
    private readonly List<string> path = [];
    private readonly List<ParsingEvent> open = [];
    private ParsingEvent current = new StreamStart();
    private int values;

    private YamlReader(string text, ProblemList problems)
    {
        this.text = text;
        this.problems = problems;
        parser = new Parser(new StringReader(text));
    }

    /// <exception cref="ModelException">The text is not one well-formed document.</exception>
    public static YamlNode Read(string text, ProblemList problems)
    {
        text = InputText.Normalise(text, problems);

        // In JSON a tab is only ever space: inside a string it has to be escaped.
        return new YamlReader(text.AsSpan().TrimStart().StartsWith('{') ? text.Replace('\t', ' ') : text, problems).ReadDocument();
    }

    private int Line => (int)current.Start.Line;

    private YamlNode ReadDocument()
    {
        YamlNode? root = null;
        Advance();
        while (Advance() is DocumentStart)
        {
            int line = Line;
            Advance();
            YamlNode node = ReadNode();
            if (node is not YamlScalar { IsBlank: true })
            {
                root = root is null ? node : throw problems.Fatal(line, "The file holds several documents.", "Keep one to a file: remove the '---' or split the file there.");
            }

            Advance();
        }

        return root ?? throw problems.Fatal(1, "The file is empty, or holds only comments.", "Check that it was saved, or start from an example.");
    }

    private ParsingEvent Advance()
    {
        try
        {
            return current = parser.MoveNext() ? parser.Current! : throw new InvalidOperationException("The text ends too soon.");
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException or FormatException or OverflowException)
        {
            // The scanner throws the general exceptions too, for an unclosed bracket or a bad escape.
            ParsingEvent? bracket = open.FindLast(start => start is MappingStart { Style: MappingStyle.Flow } or SequenceStart { Style: SequenceStyle.Flow });
            (int line, string cause, string remedy) = SyntaxDiagnosis.Explain(text, error, Line, (int?)bracket?.Start.Line);
            throw problems.Fatal(line, cause, remedy);
        }
    }

    /// <summary>Reads the node that starts at the current event, and stops on its last event.</summary>
    private YamlNode ReadNode()
    {
        if (current is AnchorAlias alias)
        {
            Anchored anchored = anchors.GetValueOrDefault(alias.Value.Value) ?? throw problems.Fatal(
                Line, $"The alias {Quote("*" + alias.Value.Value)} has no complete anchor before it.", "Mark an earlier value with & and that name, or quote text that starts with *.");
            Count(anchored.Values);
            return anchored.Node;
        }

        if (current is not NodeEvent start)
        {
            throw problems.Fatal(Line, "A value is missing.", "Check the brackets and the indentation.");
        }

        if (!start.Tag.IsEmpty && !start.Tag.Value.StartsWith("tag:yaml.org,2002:", StringComparison.Ordinal))
        {
            problems.Add(Line, [.. path], $"The tag {Quote(start.Tag.Value)} has no meaning here.", "Remove it, or quote text that starts with !.");
        }

        if (open.Count == DepthLimit)
        {
            throw problems.Fatal(Line, $"Values are nested more than {DepthLimit} deep.", "Check the brackets and the indentation.");
        }

        int before = values;
        Count(1);
        open.Add(start);
        YamlNode node = start switch
        {
            Scalar scalar => new YamlScalar(Line, scalar.Value, scalar.Style == ScalarStyle.Plain),
            SequenceStart => ReadList(),
            _ => ReadMap(),
        };
        open.RemoveAt(open.Count - 1);
        if (!start.Anchor.IsEmpty)
        {
            anchors[start.Anchor.Value] = new Anchored(node, values - before);
        }

        return node;
    }

    private YamlNode ReadChild(string step)
    {
        path.Add(step);
        YamlNode node = ReadNode();
        path.RemoveAt(path.Count - 1);
        return node;
    }

    private YamlList ReadList()
    {
        int line = Line;
        List<YamlNode> items = [];
        while (Advance() is not SequenceEnd)
        {
            items.Add(ReadChild(items.Count.ToString(CultureInfo.InvariantCulture)));
        }

        return new YamlList(line, items);
    }

    private YamlMap ReadMap()
    {
        int line = Line;
        List<YamlEntry> entries = [];
        Dictionary<string, YamlEntry> own = [];
        YamlEntry? previous = null, split = null;
        while (Advance() is not MappingEnd)
        {
            int keyLine = Line;
            YamlScalar key = ReadNode() as YamlScalar
                ?? throw problems.Fatal(keyLine, "A list or a map stands where a key belongs.", "Write key: value, and check for doubled braces or a missing key.");
            Advance();
            var entry = new YamlEntry(key.Text, keyLine, ReadChild(key.Text));
            if (key.IsPlain && entry.Value is YamlScalar { IsBlank: true } && IsRestOfNumber(previous, entry))
            {
                if (!ReferenceEquals(previous, split))
                {
                    string number = $"{((YamlScalar)previous!.Value).Text},{key.Text}";
                    problems.Add(keyLine, [.. path, previous.Key], NumberText.CommaCause(number), NumberText.CommaRemedy);
                }

                split = previous;
                continue;
            }

            previous = entry;
            if (!own.TryAdd(entry.Key, entry))
            {
                problems.Add(keyLine, [.. path, entry.Key], $"{Quote(entry.Key)} is repeated: it is also on line {own[entry.Key].Line}.", "Remove or rename one of the two.");
            }
            else if (key is { IsPlain: true, Text: "<<" })
            {
                Merge(entry, entries);
            }
            else
            {
                entries.Add(entry);
            }
        }

        // The map's own keys win over merged ones, and an earlier merged map over a later one.
        entries.RemoveAll(entry => entry.IsMerged && !own.TryAdd(entry.Key, entry));
        return new YamlMap(line, entries);
    }

    /// <summary>Inside braces, YAML reads "nu: 0,3" as "nu: 0" and a key "3" without a value.</summary>
    private static bool IsRestOfNumber(YamlEntry? previous, YamlEntry entry) =>
        previous?.Value is YamlScalar { IsPlain: true } start && start.Line == entry.Line
        && entry.Key is [>= '0' and <= '9', ..] && NumberText.TryParse(start.Text, out _);

    private void Merge(YamlEntry merge, List<YamlEntry> entries)
    {
        foreach (YamlNode source in merge.Value is YamlList list ? list.Items : [merge.Value])
        {
            if (source is YamlMap map)
            {
                entries.AddRange(map.Entries.OrderBy(entry => entry.IsMerged).Select(entry => entry with { IsMerged = true }));
            }
            else
            {
                problems.Add(merge.Line, [.. path], "The merge key '<<' is given something that is not a map.", "Give it the alias of a map, as in <<: *clay, or a list of them.");
            }
        }
    }

    private void Count(int more)
    {
        values += more;
        if (values > ValueLimit)
        {
            throw problems.Fatal(Line, $"With its aliases expanded, the file holds more than {ValueLimit} values.", "Use fewer aliases of aliases, or fewer points.");
        }
    }

    private sealed record Anchored(YamlNode Node, int Values);
}
