using System.Text;
using System.Text.Unicode;

namespace GeoFem.Meshing;

/// <summary>A byte of a mesh file. Its line is counted only if there is an error to report.</summary>
internal readonly record struct FilePlace(MeshSource Source, int Offset)
{
    public MeshException Error(string cause, string remedy)
    {
        if (Offset >= Source.BinaryFrom)
        {
            return Source.Error($"At byte {Offset}: {cause}", remedy);
        }

        ReadOnlySpan<byte> before = Source.Bytes.AsSpan(0, Offset);
        int line = 1 + (before.Contains((byte)'\n') ? before.Count((byte)'\n') : before.Count((byte)'\r'));
        return new MeshException(cause, remedy) { File = Source.Path, Line = line };
    }
}

/// <summary>The bytes of a mesh file, with any UTF-16 turned into UTF-8 and no byte-order mark.</summary>
internal sealed class MeshSource(string path, byte[] bytes)
{
    public string Path { get; } = path;

    public byte[] Bytes { get; } = bytes switch
    {
        [0xEF, 0xBB, 0xBF, .. var rest] => rest,
        [0xFF, 0xFE, 0, 0, .. var rest] => Encoding.Convert(Encoding.UTF32, Encoding.UTF8, rest),
        [0xFF, 0xFE, .. var rest] => Encoding.Convert(Encoding.Unicode, Encoding.UTF8, rest),
        [0xFE, 0xFF, .. var rest] => Encoding.Convert(Encoding.BigEndianUnicode, Encoding.UTF8, rest),
        [not 0, 0, not 0, 0, ..] => Encoding.Convert(Encoding.Unicode, Encoding.UTF8, bytes),
        [0, not 0, 0, not 0, ..] => Encoding.Convert(Encoding.BigEndianUnicode, Encoding.UTF8, bytes),
        _ => bytes,
    };

    /// <summary>Where binary data starts, after which lines mean nothing.</summary>
    public int BinaryFrom { get; set; } = int.MaxValue;

    public static MeshSource Open(string path)
    {
        try
        {
            return new MeshSource(path, File.ReadAllBytes(path));
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = exception is FileNotFoundException or DirectoryNotFoundException ? "does not exist."
                : Directory.Exists(path) ? "is a folder."
                : $"cannot be read: {exception.Message}";
            throw new MeshException($"The mesh file '{path}' {cause}", "Give the path of a readable file of under 2 GB.") { File = path };
        }
    }

    /// <summary>A name as text: UTF-8 if it can be, and otherwise Windows-1252.</summary>
    public static string Decode(ReadOnlySpan<byte> name) =>
        (Utf8.IsValid(name) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!).GetString(name);

    /// <summary>Some bytes of the file, made short and safe to print.</summary>
    public static string Quote(ReadOnlySpan<byte> text) => text.IsEmpty ? "nothing"
        : $"'{string.Concat(Decode(text[..Math.Min(text.Length, 40)]).Select(c => char.IsControl(c) ? '?' : c))}'";

    public MeshException Error(string cause, string remedy) => new(cause, remedy) { File = Path };
}
