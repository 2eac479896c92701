using System.Runtime.CompilerServices;

namespace GeoFem.Meshing;

/// <summary>A keyword line. Its name and the names of its parameters are in capitals, without blanks.</summary>
internal sealed record AbaqusKeyword(string Name, Dictionary<string, string> Parameters, FilePlace Place)
{
    public string? this[string parameter] => Parameters.GetValueOrDefault(parameter);

    public string Required(string parameter) => this[parameter] is { Length: > 0 } value ? value
        : throw Place.Error($"*{Name} has no {parameter}.", $"Add {parameter}=... to this line.");
}

/// <summary>The keyword and data lines of an input file, without its comments and with its included files in place.</summary>
internal sealed class AbaqusLines(ByteScanner first)
{
    private const int DeepestInclude = 20;

    private readonly Stack<ByteScanner> outer = [];
    private readonly string mainPath = first.Source.Path;

    // Whether the cursor is in a data line that has been handed out, whose rest is to be passed.
    private bool inData;

    public ByteScanner Scanner { get; private set; } = first;

    private AbaqusKeyword? Pending { get; set; }

    public static string NameOf(ReadOnlySpan<byte> field) => MeshSource.Decode(field).Replace("\"", "", StringComparison.Ordinal).Trim();

    /// <summary>The next keyword, passing any data before it; null at the end of the file.</summary>
    public AbaqusKeyword? NextKeyword()
    {
        while (NextData())
        {
            Scanner.RestOfLine();
        }

        (AbaqusKeyword? keyword, Pending) = (Pending, null);
        return keyword;
    }

    /// <summary>Moves to the start of the next data line; false if a keyword or the end comes first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool NextData()
    {
        if (inData && Scanner.MoreOnLine())
        {
            Scanner.RestOfLine();
        }

        inData = false;
        while (Pending is null)
        {
            if (!Scanner.SkipSpace())
            {
                if (outer.Count == 0)
                {
                    return false;
                }

                Scanner = outer.Pop();
            }
            else if (Scanner.Rest[0] != '*')
            {
                return inData = true;
            }
            else if (Scanner.Rest.StartsWith("**"u8))
            {
                Scanner.RestOfLine();
            }
            else if ((Pending = ReadKeyword()) is { Name: "INCLUDE" } include)
            {
                Pending = null;
                Include(include);
            }
        }

        return false;
    }

    /// <summary>Goes on in the file that a keyword's INPUT names, and comes back at its end.</summary>
    public void Include(AbaqusKeyword keyword)
    {
        if (outer.Count == DeepestInclude)
        {
            throw keyword.Place.Error($"Included files nest {DeepestInclude} deep, so one of them includes itself.", "Remove the *INCLUDE that closes the loop.");
        }

        // Solvers look where the job runs, which is beside the main file; people also write paths from the including one.
        string name = keyword.Required("INPUT").Replace('\\', '/');
        string path = new[] { mainPath, Scanner.Source.Path }.Select(file => Path.Combine(Path.GetDirectoryName(file) ?? "", name)).FirstOrDefault(File.Exists)
            ?? throw keyword.Place.Error($"The included file '{name}' does not exist.", "Put it beside the input file, or correct its name and letter case.");
        outer.Push(Scanner);
        Scanner = new ByteScanner(MeshSource.Open(path));
    }

    /// <summary>A node or element number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Label(ReadOnlySpan<byte> field) =>
        AsciiNumber.TryParse(field, out long value) && value is >= 0 and <= int.MaxValue ? (int)value : throw Unexpected(field, "a node or element number");

    /// <summary>Reads the rest of the line as numbers, an empty field being zero, and returns how many it gave.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Reals(Span<double> values)
    {
        values.Clear();
        int count = 0;
        for (int k = 0; Scanner.MoreOnLine(); k++)
        {
            if (Scanner.Field() is { IsEmpty: false } field)
            {
                count = k < values.Length && AsciiNumber.TryParse(field, out values[k]) ? k + 1
                    : throw Unexpected(field, k < values.Length ? "a number" : "the end of the line");
            }
        }

        return count;
    }

    private static string Normalize(string word) => string.Concat(word.Split([' ', '\t'])).ToUpperInvariant();

    private MeshException Unexpected(ReadOnlySpan<byte> field, string expected) => Scanner.TokenPlace.Error(
        $"The line has {MeshSource.Quote(field)} where {expected} belongs.", "Write plain numbers with decimal points, and commas between them.");

    private AbaqusKeyword ReadKeyword()
    {
        FilePlace place = Scanner.Place;
        var keyword = new AbaqusKeyword(Normalize(NameOf(Scanner.Field()[1..])), [], place);
        while (Scanner.MoreOnLine() || Continues())
        {
            string[] parts = NameOf(Scanner.Field()).Split('=', 2, StringSplitOptions.TrimEntries);
            keyword.Parameters[Normalize(parts[0])] = parts.Length > 1 ? parts[1] : "";
        }

        return keyword;
    }

    // A comma at its end continues a keyword line. Stray ones are common too, so the next line must look like parameters.
    private bool Continues()
    {
        int end = Scanner.Position;
        if (Scanner.Source.Bytes.AsSpan(0, end).TrimEnd(" \t"u8) is [.., (byte)','] && Scanner.SkipSpace() && Scanner.Rest[0] != '*')
        {
            int start = Scanner.Position;
            ReadOnlySpan<byte> field = Scanner.Field();
            Scanner.Position = start;
            if (field.Contains((byte)'=') || Normalize(NameOf(field)) is "GENERATE" or "INTERNAL" or "UNSORTED")
            {
                return true;
            }
        }

        Scanner.Position = end;
        return false;
    }
}
