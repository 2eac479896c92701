namespace GeoFem.IO;

/// <summary>A folder that lasts as long as a test.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("geofem-").FullName;

    public string this[string name] => Path.Join(Root, name);

    /// <summary>Writes a file and returns its path.</summary>
    public string Add(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name]));
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public string[] List(string folder = "") => [.. Directory.GetFileSystemEntries(this[folder]).Select(Path.GetFileName).Order(StringComparer.Ordinal)];

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
