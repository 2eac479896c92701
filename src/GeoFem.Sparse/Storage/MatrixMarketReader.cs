using System.Globalization;
using System.Text;

namespace GeoFem.Sparse;

/// <summary>Parses the text of a Matrix Market file. CSparse's reader gives no line numbers and makes a string of every field.</summary>
internal sealed class MatrixMarketReader(string path, Stream stream)
{
    private const string Banner = "%%MatrixMarket matrix coordinate real symmetric";

    /// <summary>The bytes of "1 1 1" and a line end.</summary>
    private const int ShortestEntry = 6;

    private readonly char[] buffer = new char[1 << 16];
    private TextReader text = TextReader.Null;
    private int start, end;
    private long lineNumber;
    private bool afterReturn;

    public CoordinateMatrix Read()
    {
        using var reader = new StreamReader(stream, GuessEncoding(), detectEncodingFromByteOrderMarks: true, 1 << 16, leaveOpen: true);
        text = reader;
        bool isSymmetric = ReadBanner();
        var (size, count) = ReadSizes();
        SystemMemory.Require(40L * count, $"Reading {path}");
        var matrix = new CoordinateMatrix(size, new int[count], new int[count], new double[count], isSymmetric);
        int side = 0;
        for (int entry = 0; entry < count; entry++)
        {
            ReadOnlySpan<char> line = NextData();
            if (line.IsEmpty)
            {
                throw Error($"The file ends after {entry} of its {count} entries. It may have been cut short: export or copy it again.");
            }

            int row = matrix.Rows[entry] = Index(Field(ref line), size, "row"), column = matrix.Columns[entry] = Index(Field(ref line), size, "column");
            matrix.Values[entry] = Value(Field(ref line));
            if (!line.IsEmpty && line[0] != '%')
            {
                throw Error($"'{Excerpt(line)}' follows the value. Give a row, a column and one real value on each line.");
            }

            // Either triangle will do, but summing both would silently double a matrix that was written in full.
            side = side == 0 ? Math.Sign(row - column) : side;
            if (isSymmetric && side * Math.Sign(row - column) < 0)
            {
                throw Error("A symmetric file has entries on both sides of the diagonal. Keep one triangle, or write 'general' in the first line.");
            }
        }

        return NextData().IsEmpty ? matrix : throw Error($"There are more entries than the {count} that the size line gives. Correct that line.");
    }

    /// <summary>Cuts the first field from a line that starts with one.</summary>
    private static ReadOnlySpan<char> Field(scoped ref ReadOnlySpan<char> line)
    {
        int length = 0;
        while (length < line.Length && !char.IsWhiteSpace(line[length]))
        {
            length++;
        }

        ReadOnlySpan<char> field = line[..length];
        line = line[length..].TrimStart();
        return field;
    }

    private static string Excerpt(ReadOnlySpan<char> field) =>
        string.Concat(field[..Math.Min(field.Length, 40)].ToArray().Select(c => char.IsControl(c) ? '?' : c));

    /// <summary>For a file without a byte-order mark: a zero byte beside the first character means UTF-16.</summary>
    private Encoding GuessEncoding()
    {
        if (!stream.CanSeek)
        {
            return Encoding.UTF8;
        }

        (int First, int Second) bytes = (stream.ReadByte(), stream.ReadByte());
        stream.Position = 0;
        return bytes switch
        {
            (0x1f, 0x8b) or ('P', 'K') => throw Error("The file is compressed. Unpack it first."),
            (0, _) => Encoding.BigEndianUnicode,
            (_, 0) => Encoding.Unicode,
            _ => Encoding.UTF8,
        };
    }

    private bool ReadBanner()
    {
        string[] words = NextLine().ToString().ToLowerInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return words switch
        {
            ["%%matrixmarket", "matrix", "coordinate", "real" or "double" or "integer", "symmetric" or "general"] => words[4] == "symmetric",
            ["%%matrixmarket", "matrix", "coordinate", "pattern", _] => throw Error("A 'pattern' file has no values to solve with. Export the matrix as 'real'."),
            ["%%matrixmarket", ..] => throw Error(
                $"'{Excerpt(string.Join(' ', words[1..]))}' is not supported. Export the matrix as 'matrix coordinate', 'real' or 'integer', and 'symmetric' or 'general'."),
            _ => throw Error($"This is not a Matrix Market file. Its first line must be like '{Banner}'."),
        };
    }

    private (int Size, int Count) ReadSizes()
    {
        ReadOnlySpan<char> line = NextData();
        Span<long> sizes = stackalloc long[3];
        for (int i = 0; i < sizes.Length; i++)
        {
            if (!long.TryParse(Field(ref line), CultureInfo.InvariantCulture, out sizes[i]) || sizes[i] < 1 || (i == 2 && !line.IsEmpty && line[0] != '%'))
            {
                throw Error("The size line is missing or wrong. Give the numbers of rows, columns and entries, as in '100 100 460'.");
            }
        }

        var (rows, columns, count) = (sizes[0], sizes[1], sizes[2]);
        string? fault =
            rows != columns ? $"The matrix has {rows} rows and {columns} columns. Give a square one."
            : stream.CanSeek && count > stream.Length / ShortestEntry ? $"The size line claims {count} entries, more than a file of {stream.Length} bytes holds. Correct it, or copy the file again."
            : count > int.MaxValue / 4 ? $"The matrix has {count} entries. Give one of at most {int.MaxValue / 4}."
            : rows > 2 * count ? $"The size line claims {rows} rows, but {count} entries leave some of them empty. Correct it."
            : null;
        return fault is null ? ((int)rows, (int)count) : throw Error(fault);
    }

    private int Index(ReadOnlySpan<char> field, int size, string what) =>
        int.TryParse(field, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int index) && index >= 1 && index <= size
            ? index - 1
            : throw Error($"The {what} is {(field.IsEmpty ? "missing" : $"'{Excerpt(field)}'")}. Give a whole number from 1 to {size}, and separate the fields with spaces.");

    private double Value(ReadOnlySpan<char> field)
    {
        // Fortran writes the exponent of a double with a D.
        bool parsed = double.TryParse(field, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            || double.TryParse(field.ToString().Replace('D', 'e').Replace('d', 'e'), NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        return parsed && double.IsFinite(value)
            ? value
            : throw Error($"The value is {(field.IsEmpty ? "missing" : $"'{Excerpt(field)}'")}. Give a finite number with a decimal point, as in -1.5e3.");
    }

    /// <summary>The next line that is not a comment; empty at the end of the file.</summary>
    private ReadOnlySpan<char> NextData()
    {
        ReadOnlySpan<char> line;
        do
        {
            line = NextLine();
        }
        while (line.StartsWith('%'));
        return line;
    }

    /// <summary>The next line that is not blank, trimmed; empty at the end of the file.</summary>
    private ReadOnlySpan<char> NextLine()
    {
        while (true)
        {
            int length = buffer.AsSpan(start..end).IndexOfAny('\n', '\r');
            if (length < 0 && Refill())
            {
                continue;
            }

            if (start == end)
            {
                return [];
            }

            ReadOnlySpan<char> line = buffer.AsSpan(start, length < 0 ? end - start : length);
            start += line.Length;
            char ending = length < 0 ? '\n' : buffer[start++];
            lineNumber += afterReturn && ending == '\n' && line.IsEmpty ? 0 : 1;
            afterReturn = ending == '\r';

            // Old DOS tools end a file with Ctrl-Z.
            line = line.TrimEnd('\x1a').Trim();
            if (!line.IsEmpty)
            {
                return line;
            }
        }
    }

    private bool Refill()
    {
        if (end - start == buffer.Length)
        {
            lineNumber++;
            throw Error($"The line is longer than {buffer.Length} characters. Give a Matrix Market text file, with one entry on each line.");
        }

        buffer.AsSpan(start..end).CopyTo(buffer);
        (start, end) = (0, end - start);
        int added = text.Read(buffer.AsSpan(end));
        end += added;
        return added > 0;
    }

    private InvalidDataException Error(string message) => new($"{path}:{Math.Max(1, lineNumber)}: {message}");
}
