using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;

namespace GeoFem.Meshing;

/// <summary>The sections and numbers of a Gmsh file. Text and binary files have the same numbers in the same order.</summary>
internal sealed class GmshStream
{
    public const string ExportAgain = "Export the mesh again, and copy it whole and unchanged.";

    private readonly ByteScanner scanner;
    private readonly bool bigEndian;
    private readonly int sizeBytes;

    /// <summary>Reads the $MeshFormat section.</summary>
    public GmshStream(ByteScanner scanner)
    {
        this.scanner = scanner;
        Version = scanner.Token().StartsWith("$NOD"u8) ? 1 : Real();
        if (Version is not (2 or 2.1 or 2.2 or 4.1))
        {
            throw Error(FormattableString.Invariant($"Version {Version:0.0#} of the Gmsh format cannot be read."), "Save it as version 4.1 or 2.2: gmsh FILE -save -format msh41 -o NEW.msh.");
        }

        long kind = TextInteger(), size = TextInteger();
        if (kind is not (0 or 1) || (kind == 1 && size != 8 && (size != 4 || Version < 4)))
        {
            throw Error($"File type {kind} with data size {size} is not a Gmsh format.", ExportAgain);
        }

        (IsBinary, sizeBytes) = (kind == 1, Version < 4 ? 4 : (int)size);
        if (IsBinary)
        {
            BeginData();
            scanner.Source.BinaryFrom = scanner.Position;
            long one = Integer();
            bigEndian = one == 1 << 24 || (one == 1 ? false : throw Error("The mark of byte order is damaged.", ExportAgain));
        }

        EndSection();
    }

    public double Version { get; }

    public bool IsBinary { get; }

    public string Section { get; private set; } = "MeshFormat";

    /// <summary>Where the latest number began.</summary>
    public FilePlace Place => scanner.TokenPlace;

    public MeshException Error(string cause, string remedy) => Place.Error(cause, remedy);

    /// <summary>Moves into the next section, passing any text between two; false at the end of the file.</summary>
    public bool NextSection()
    {
        for (; scanner.SkipSpace(); scanner.RestOfLine())
        {
            if (scanner.Token() is [(byte)'$', .. var name])
            {
                Section = MeshSource.Quote(name).Trim('\'');
                return true;
            }
        }

        return false;
    }

    public void SkipSection()
    {
        int length = scanner.Rest.IndexOf(Encoding.UTF8.GetBytes($"$End{Section}"));
        scanner.Position += length >= 0 ? length : throw Error($"The section ${Section} has no $End{Section}, so the file is cut short.", ExportAgain);
    }

    public void EndSection()
    {
        ReadOnlySpan<byte> token = scanner.Token();
        if (!Ascii.Equals(token, $"$End{Section}"))
        {
            throw Unexpected(token, $"$End{Section}");
        }
    }

    /// <summary>Passes exactly one line end, since binary data may start with bytes that look like blanks.</summary>
    public void BeginData()
    {
        if (IsBinary)
        {
            scanner.RestOfLine();
            scanner.Position += scanner.Rest.StartsWith("\r\n"u8) ? 2 : Math.Min(1, scanner.Rest.Length);
        }
    }

    /// <summary>Checks that a line of text holds no more, so that a wrong count of numbers is caught where it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndRecord(FilePlace start)
    {
        if (!IsBinary && scanner.MoreOnLine())
        {
            throw start.Error($"This line of ${Section} has too many or too few numbers, or a count before it is wrong.", ExportAgain);
        }
    }

    public string QuotedName() => MeshSource.Decode(scanner.RestOfLine().Trim((byte)'"')).Trim();

    /// <summary>An integer that is text even in a binary file.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long TextInteger()
    {
        ReadOnlySpan<byte> token = scanner.Token();
        return AsciiNumber.TryParse(token, out long value) ? value : throw Unexpected(token, "a whole number");
    }

    public long Integer() => IsBinary ? Binary(4) : TextInteger();

    /// <summary>A tag or a count: size_t in version 4, int before it.</summary>
    public long Size() => IsBinary ? Binary(sizeBytes) : TextInteger();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Real()
    {
        if (IsBinary)
        {
            return BitConverter.Int64BitsToDouble(Binary(8));
        }

        ReadOnlySpan<byte> token = scanner.Token();
        return AsciiNumber.TryParse(token, out double value) ? value : throw Unexpected(token, "a number with a decimal point");
    }

    /// <summary>Passes numbers that are not needed, which need not even be finite.</summary>
    public void SkipReals(long count)
    {
        for (; count > 0; count--)
        {
            _ = IsBinary ? Binary(8) : scanner.Token().Length;
        }
    }

    /// <summary>Refuses a count of items, of some numbers each, that the rest of the file is too short to hold.</summary>
    public int Fit(long count, int numbersEach, string items) => count >= 0 && count <= scanner.Rest.Length / (2 * numbersEach) ? (int)count
        : throw Error($"${Section} announces {count} {items}, but only {scanner.Rest.Length} bytes follow: the count is wrong or the file is cut short.", ExportAgain);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Binary(int bytes)
    {
        ReadOnlySpan<byte> rest = scanner.Rest;
        scanner.TokenStart = scanner.Position;
        scanner.Position += rest.Length >= bytes ? bytes : throw Unexpected([], "a number");
        return bytes == 4
            ? bigEndian ? BinaryPrimitives.ReadInt32BigEndian(rest) : BinaryPrimitives.ReadInt32LittleEndian(rest)
            : bigEndian ? BinaryPrimitives.ReadInt64BigEndian(rest) : BinaryPrimitives.ReadInt64LittleEndian(rest);
    }

    private MeshException Unexpected(ReadOnlySpan<byte> token, string expected) => Error(
        token.IsEmpty ? $"The file is cut short inside ${Section}." : $"${Section} has {MeshSource.Quote(token)} where {expected} belongs.",
        ExportAgain);
}
