using System.Globalization;
using GeoFem.Engine;
using static GeoFem.IO.ProblemList;

namespace GeoFem.IO;

/// <summary>
/// A value at its place in a file, with typed getters. A getter that meets the wrong form reports it and returns
/// a placeholder, so that reading goes on; nothing built from a file with problems is handed out.
/// </summary>
internal sealed class Field
{
    private static readonly string[] Truths = ["true", "false", "yes", "no", "on", "off"];

    private readonly Field? parent;

    /// <summary>The whole document.</summary>
    public Field(YamlNode root, ProblemList problems)
        : this(null, "", root.Line, root, problems)
    {
    }

    private Field(Field? parent, string key, int line, YamlNode? node, ProblemList problems)
    {
        this.parent = parent;
        Key = key;
        Line = line;
        Node = node;
        Problems = problems;
    }

    /// <summary>Its key, or its position in a list.</summary>
    public string Key { get; }

    public int Line { get; }

    /// <summary>Null for a value whose absence has been reported. Such a field reports nothing more.</summary>
    public YamlNode? Node { get; }

    public ProblemList Problems { get; }

    /// <summary>Where the paths in the document start.</summary>
    public string Folder { get => parent?.Folder ?? field; init; } = "";

    public IReadOnlyList<string> Path => parent is null ? [] : [.. parent.Path, Key];

    /// <summary>Whether it is null or has no value.</summary>
    public bool IsNothing => Node is YamlScalar { IsBlank: true } or YamlScalar { IsNull: true };

    public bool Is(string keyword) => Node is YamlScalar scalar && scalar.Text.Equals(keyword, StringComparison.OrdinalIgnoreCase);

    public Field Child(string key, int line, YamlNode? node) => new(this, key, line, node, Problems);

    /// <summary>The same place with another value.</summary>
    public Field With(YamlNode node) => new(parent, Key, Line, node, Problems);

    public void Report(string cause, string remedy)
    {
        if (Node is not null)
        {
            Problems.Add(Line, Path, cause, remedy);
        }
    }

    /// <summary>Reports that the value is not what belongs here.</summary>
    /// <param name="what">What does, such as "a point [x, y]".</param>
    public void Expected(string what)
    {
        (string cause, string remedy) = Node switch
        {
            YamlScalar { Text: "" } => ("The value is missing.", $"Give {what}."),
            YamlScalar { IsPlain: true } scalar when SyntaxDiagnosis.MissingSpace(scalar.Text) is { } slip => slip,
            YamlScalar scalar => ($"{Quote(scalar.Text)} does not belong here.", $"Give {what}."),
            YamlList list => ($"A list of {list.Items.Count} does not belong here.", $"Give {what}."),
            _ => ("A map of keys does not belong here.", $"Give {what}."),
        };
        Report(cause, remedy);
    }

    /// <summary>A name or other text, exactly as written; empty after a problem.</summary>
    public string Text(string what = "a name")
    {
        if (Node is YamlScalar scalar && !string.IsNullOrWhiteSpace(scalar.Text))
        {
            return scalar.Text;
        }

        Expected(what);
        return "";
    }

    /// <summary>The path of a file that the document names; null after a problem. A path written on Windows works everywhere.</summary>
    public string? ExistingFile(string kind, string what)
    {
        if (Text(what) is not [_, ..] name)
        {
            return null;
        }

        string path = System.IO.Path.Combine(Folder, name.Replace('\\', System.IO.Path.DirectorySeparatorChar));
        if (File.Exists(path))
        {
            return path;
        }

        Report($"The {kind} '{path}' {(Directory.Exists(path) ? "is a folder" : "does not exist")}.", "Give the path of the file, starting from the folder of the model file.");
        return null;
    }

    /// <summary>A finite number; NaN after a problem.</summary>
    public double Number(string what = "a number")
    {
        if (Node is not YamlScalar { Text.Length: > 0 } scalar)
        {
            Expected(what);
        }
        else if (NumberText.TryParse(scalar.Text, out double value))
        {
            return value;
        }
        else
        {
            (string cause, string remedy) = NumberText.Explain(scalar.Text);
            Report(cause, what == "a number" || scalar.Text.Any(char.IsAsciiDigit) ? remedy : $"Give {what}.");
        }

        return double.NaN;
    }

    public int WholeNumber()
    {
        double value = Number("a whole number");
        if (double.IsInteger(value) && Math.Abs(value) <= int.MaxValue)
        {
            return (int)value;
        }

        if (!double.IsNaN(value))
        {
            Report($"{Quote(Text())} is {(double.IsInteger(value) ? "too large" : "not a whole number")}.", $"Give a whole number, at most {int.MaxValue}.");
        }

        return 0;
    }

    public bool Flag() => Keyword("truth value", Truths) is "true" or "yes" or "on";

    /// <summary>One of some words in any letter case, spelt as declared; null after a problem.</summary>
    public string? Keyword(string kind, string[] words)
    {
        if (Node is not YamlScalar { Text.Length: > 0 } scalar)
        {
            Expected($"one of {string.Join(", ", words)}");
            return null;
        }

        string? word = KnownWords.Matches(scalar.Text.Trim(), words).FirstOrDefault();
        if (word is null)
        {
            Report($"{Quote(scalar.Text)} is not a known {kind}.", KnownWords.Suggest(scalar.Text, words));
        }

        return word;
    }

    /// <summary>The value that one of some words stands for.</summary>
    public T Keyword<T>(string kind, (string Word, T Value)[] choices)
    {
        string[] words = new string[choices.Length];
        for (int i = 0; i < words.Length; i++)
        {
            words[i] = choices[i].Word;
        }

        return choices[Math.Max(0, Array.IndexOf(words, Keyword(kind, words)))].Value;
    }

    /// <summary>The items of a list; none after a problem.</summary>
    public Field[] Items(string what, int atLeast = 0)
    {
        if (Node is YamlList list && list.Items.Count >= atLeast)
        {
            return [.. list.Items.Select((item, index) => Child(index.ToString(CultureInfo.InvariantCulture), item.Line, item))];
        }

        if (atLeast > 0 || !IsNothing)
        {
            Expected(what);
        }

        return [];
    }

    /// <summary>The items of a list of fixed length; that many placeholders after a problem.</summary>
    public Field[] Tuple(int count, string what)
    {
        if (Node is YamlList list && list.Items.Count == count)
        {
            return Items(what);
        }

        bool maybeCommas = Node is YamlList longer && longer.Items.Count > count && longer.Items.All(item => item is YamlScalar);
        Expected(maybeCommas ? $"{what}; a comma separates items, so write decimals with a point" : what);
        return [.. Enumerable.Repeat(Child("", Line, null), count)];
    }

    public (double First, double Second) Pair(string what)
    {
        Field[] items = Tuple(2, what);
        return (items[0].Number(), items[1].Number());
    }

    /// <summary>The items of a list, or a single word as a list of one.</summary>
    public Field[] OneOrMore(string what) => Node is YamlScalar { IsBlank: false } ? [this] : Items(what);

    public string[] Names() => Array.ConvertAll(OneOrMore("a name or a list of names"), item => item.Text());

    /// <summary>The entries of a map whose keys are the user's own names, in the order of the file.</summary>
    public List<Field> Named(string what)
    {
        List<Field> fields = [];
        if (Node is not YamlMap map)
        {
            if (!IsNothing && Node is not YamlList { Items.Count: 0 })
            {
                Expected(what);
            }

            return fields;
        }

        var seen = new Dictionary<string, Field>(StringComparer.OrdinalIgnoreCase);
        foreach (YamlEntry entry in map.Entries)
        {
            Field field = Child(entry.Key, entry.Line, entry.Value);
            if (string.IsNullOrWhiteSpace(entry.Key))
            {
                field.Report("A name is empty.", "Write a name before the colon.");
            }
            else if (entry.Value is YamlScalar { IsBlank: true } && SyntaxDiagnosis.MissingSpace(entry.Key) is var (cause, remedy))
            {
                field.Report(cause, remedy);
            }
            else if (seen.TryAdd(entry.Key, field))
            {
                fields.Add(field);
            }
            else
            {
                Field first = seen[entry.Key];
                field.Report($"{Quote(entry.Key)} is repeated: {Quote(first.Key)} on line {first.Line} differs only in letter case.", "Remove or rename one of the two.");
            }
        }

        return fields;
    }

    /// <summary>A map with these keys and no others.</summary>
    public Section Section(params string[] keys) => new(this, keys);

    /// <summary>One key of a map, read ahead because it decides which other keys there are.</summary>
    public Field? Peek(string key) => (Node as YamlMap)?.Find(key) is { } entry ? Child(key, entry.Line, entry.Value) : null;
}
