using System.Text;
using System.Text.Unicode;

namespace GeoFem.IO;

/// <summary>Turns a file, however an editor saved it, into text with plain line ends.</summary>
internal static class InputText
{
    public const int SizeLimit = 16 << 20;

    private const string SaveAsText = "Give a YAML or JSON file, or a CSV file for a table, saved as plain text in UTF-8.";

    public static string Read(string path, ProblemList problems)
    {
        if (Directory.Exists(path))
        {
            throw problems.Fatal(null, "This is a folder, not a file.", "Give the path of a file in it.");
        }

        try
        {
            // A pipe has no length to ask for, so the limit is kept while reading.
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            using var bytes = new MemoryStream();
            byte[] buffer = new byte[1 << 14];
            for (int count; (count = stream.Read(buffer)) > 0;)
            {
                bytes.Write(buffer, 0, count);
                CheckSize(bytes.Length, problems);
            }

            return Decode(bytes.GetBuffer().AsSpan(0, (int)bytes.Length), problems);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw problems.Fatal(null, "The file does not exist.", "Check its name and folder.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            throw problems.Fatal(null, $"The file cannot be read: {error.Message.TrimEnd('.')}.", "Check that you may read it and that no other program locks it.");
        }
    }

    /// <summary>Drops the marks at either end, makes line ends and no-break spaces plain, and refuses what is not text.</summary>
    public static string Normalise(string text, ProblemList problems)
    {
        CheckSize(text.Length, problems);
        text = text.TrimStart('\uFEFF').TrimEnd('\u001A').Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n').Replace('\u00A0', ' ');
        int line = 1;
        foreach (char letter in text)
        {
            if (letter == '\n')
            {
                line++;
            }
            else if (letter != '\t' && char.IsControl(letter))
            {
                throw problems.Fatal(line, $"The file is binary or damaged: it holds the control character U+{(int)letter:X4}.", SaveAsText);
            }
        }

        return text;
    }

    private static string Decode(ReadOnlySpan<byte> bytes, ProblemList problems)
    {
        // Without a byte-order mark, the zero bytes of a first ASCII character tell the encoding (YAML 1.2, section 5.2).
        Encoding? marked = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => new UTF32Encoding(false, false, true),
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(true, false, true),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => new UnicodeEncoding(false, false, true),
            [0xFE, 0xFF, ..] or [0, not 0, ..] => new UnicodeEncoding(true, false, true),
            [0xEF, 0xBB, 0xBF, ..] => new UTF8Encoding(false, true),
            _ => null,
        };
        try
        {
            return marked?.GetString(bytes) ?? (Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : DecodeLegacy(bytes, problems));
        }
        catch (DecoderFallbackException)
        {
            throw problems.Fatal(null, $"The file is binary or damaged: it starts as {marked?.WebName.ToUpperInvariant()} text but does not go on so.", SaveAsText);
        }
    }

    /// <summary>Nothing in a file tells one code page from another, so the guess is never silent.</summary>
    private static string DecodeLegacy(ReadOnlySpan<byte> bytes, ProblemList problems)
    {
        int line = bytes[..Encoding.UTF8.GetByteCount(Encoding.UTF8.GetString(bytes).Split('\uFFFD', 2)[0])].Count((byte)'\n') + 1;
        string text = CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytes);
        if (text.AsSpan().ContainsAnyInRange('\u0080', '\u009F'))
        {
            throw problems.Fatal(line, "The file is binary, or text in a code page other than UTF-8 or Windows-1252.", SaveAsText);
        }

        problems.Warn(line, [], "The file is not UTF-8, so it was read as Windows-1252.", "If names or the title look wrong, save it as UTF-8.");
        return text;
    }

    private static void CheckSize(long size, ProblemList problems)
    {
        if (size > SizeLimit)
        {
            throw problems.Fatal(null, $"The file is larger than the limit of {SizeLimit >> 20} MiB.", "Check that it is the right file; a mesh belongs in a file of its own.");
        }
    }
}
