namespace GeoFem;

/// <summary>Where the tests find the repository and the outside test files beside it.</summary>
internal static class TestPaths
{
    public static string Repository { get; } = FindRepository();

    /// <summary>A path in the folder of outside test files. Skips the test where that folder is absent.</summary>
    public static string Outside(params string[] parts)
    {
        string path = Path.GetFullPath(Path.Combine([Repository, "..", "shared", .. parts]));
        Assert.SkipUnless(Path.Exists(path), $"The outside test file {Path.Combine(parts)} is not beside the repository.");
        return path;
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "GeoFem.Hpc.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests run from inside the repository.");
        }

        return folder.FullName;
    }
}
