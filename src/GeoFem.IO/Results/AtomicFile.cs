namespace GeoFem.IO;

/// <summary>Writes a file so that a reader sees either the old one or the whole of the new one.</summary>
internal static class AtomicFile
{
    /// <exception cref="IOException">It cannot be written; the message gives the file, the cause and a remedy.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        string temporary = Path.Join(Path.GetDirectoryName(path), $".geofem-{Path.GetRandomFileName()}.tmp");
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16))
            {
                write(stream);
            }

            File.Move(temporary, path, overwrite: true);
        }
        catch (Exception exception) when (IsRefusal(exception))
        {
            throw Explain(path, "The file cannot be written", exception);
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }

    /// <summary>Writes UTF-8 text with the same line ends on every system.</summary>
    public static void WriteText(string path, Action<TextWriter> write) => Write(path, stream =>
    {
        using var text = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        write(text);
    });

    /// <summary>Refuses, ahead of long work, a path that <see cref="Write"/> would refuse after it.</summary>
    public static void RequirePlace(string path)
    {
        if (Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw Explain(path, "The file cannot be written", new DirectoryNotFoundException());
        }
    }

    public static void CreateFolder(string path)
    {
        try
        {
            Directory.CreateDirectory(path);
        }
        catch (Exception exception) when (IsRefusal(exception))
        {
            throw Explain(path, "The folder cannot be created", File.Exists(path) ? new IOException("a file has that name") : exception);
        }
    }

    /// <summary>Whether there is a file that opens with some ASCII text.</summary>
    public static bool StartsWith(string path, string opening)
    {
        // What has no length, such as a named pipe, is never opened.
        if (!File.Exists(path) || new FileInfo(path).Length < opening.Length)
        {
            return false;
        }

        using FileStream stream = File.OpenRead(path);
        Span<byte> start = stackalloc byte[opening.Length];
        return System.Text.Ascii.Equals(start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)], opening);
    }

    public static bool IsRefusal(Exception exception) => exception is IOException or UnauthorizedAccessException;

    public static IOException Explain(string path, string what, Exception exception)
    {
        // The runtime's message ends with a path, which may be the temporary one.
        string cause = exception switch
        {
            _ when exception is not UnauthorizedAccessException && Directory.Exists(path) => "a folder has that name",
            UnauthorizedAccessException => "permission is denied",
            DirectoryNotFoundException => "its folder does not exist",
            PathTooLongException => "the name is too long",
            _ => exception.Message.Split(" : '")[0].TrimEnd('.'),
        };
        return new IOException($"{path}: {what}: {cause}. Choose a place that you may write to and that has room.", exception);
    }
}
