namespace GeoFem.Benchmarks;

/// <summary>The working copy that this program was built in.</summary>
internal static class SourceTree
{
    public static string Root { get; } = Find();

    public static string Artifacts => Path.Join(Root, "artifacts");

    private static string Find()
    {
        string? folder = AppContext.BaseDirectory;
        while (folder is not null && !File.Exists(Path.Join(folder, "GeoFem.Hpc.sln")))
        {
            folder = Path.GetDirectoryName(folder);
        }

        return folder ?? Environment.CurrentDirectory;
    }
}
