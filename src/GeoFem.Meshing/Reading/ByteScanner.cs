using System.Runtime.CompilerServices;

namespace GeoFem.Meshing;

/// <summary>A cursor over the text of a mesh file. Lines end in LF, CR LF or CR.</summary>
internal sealed class ByteScanner(MeshSource source)
{
    private readonly byte[] bytes = source.Bytes;

    public MeshSource Source { get; } = source;

    public int Position { get; set; }

    public FilePlace Place => new(Source, Position);

    /// <summary>Where the latest token or field began.</summary>
    public FilePlace TokenPlace => new(Source, TokenStart);

    public int TokenStart { get; set; }

    public ReadOnlySpan<byte> Rest => bytes.AsSpan(Position);

    /// <summary>Passes blanks and line ends; false at the end of the file.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool SkipSpace()
    {
        int i = Position;
        while (i < bytes.Length && IsSpace(bytes[i]))
        {
            i++;
        }

        return (Position = i) < bytes.Length;
    }

    /// <summary>Passes blanks; false at the end of the line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoreOnLine()
    {
        int i = Position;
        while (i < bytes.Length && IsSpace(bytes[i]) && !IsLineEnd(bytes[i]))
        {
            i++;
        }

        return (Position = i) < bytes.Length && !IsLineEnd(bytes[i]);
    }

    /// <summary>The next run of bytes between blanks, on any line; empty at the end of the file.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Token()
    {
        SkipSpace();
        int start = Position, i = start;
        while (i < bytes.Length && !IsSpace(bytes[i]))
        {
            i++;
        }

        (TokenStart, Position) = (start, i);
        return bytes.AsSpan(start, i - start);
    }

    /// <summary>The trimmed text up to the next comma outside quotes, which is passed, or to the end of the line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<byte> Field()
    {
        MoreOnLine();
        int start = Position, end = start, i = start;
        for (bool quoted = false; i < bytes.Length && !IsLineEnd(bytes[i]) && (quoted || bytes[i] != ','); i++)
        {
            quoted ^= bytes[i] == '"';
            end = IsSpace(bytes[i]) ? end : i + 1;
        }

        (TokenStart, Position) = (start, i < bytes.Length && bytes[i] == ',' ? i + 1 : i);
        return bytes.AsSpan(start, end - start);
    }

    /// <summary>The trimmed rest of the line. The cursor stops before the line end.</summary>
    public ReadOnlySpan<byte> RestOfLine()
    {
        ReadOnlySpan<byte> line = Rest.IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and int length ? Rest[..length] : Rest;
        Position += line.Length;
        return line.Trim(" \t"u8);
    }

    // NUL is not a blank: a run of them is a hole in a damaged file.
    private static bool IsSpace(byte b) => b is > 0 and <= (byte)' ';

    private static bool IsLineEnd(byte b) => b is (byte)'\n' or (byte)'\r';
}
