using System.Runtime.InteropServices;

namespace GeoFem.Sparse;

/// <summary>Loads a native library from the first of several places that has it.</summary>
internal static class NativeSearch
{
    /// <param name="folders">Tried in turn, before the loader's own path.</param>
    /// <param name="names">File names, the preferred first.</param>
    /// <param name="detail">What was loaded; or, on failure, why a file that exists would not load, if one did.</param>
    /// <returns>The handle, or zero.</returns>
    public static nint Load(IEnumerable<string> folders, IReadOnlyList<string> names, out string detail)
    {
        detail = "";
        foreach (string path in folders.SelectMany(folder => names.Select(name => Path.Join(folder, name))).Where(File.Exists))
        {
            try
            {
                nint handle = NativeLibrary.Load(Path.GetFullPath(path));
                detail = path;
                return handle;
            }
            catch (Exception exception) when (exception is DllNotFoundException or BadImageFormatException)
            {
                // The loader's own words, which name a missing dependency, come last.
                detail = $"{path} would not load ({exception.Message.Trim().Split('\n')[^1].Trim()}). ";
            }
        }

        foreach (string name in names)
        {
            if (NativeLibrary.TryLoad(name, out nint handle))
            {
                detail = name;
                return handle;
            }
        }

        return 0;
    }

    /// <summary>The program's folder, then those in GEOFEM_NATIVE.</summary>
    public static string[] OwnFolders() => [AppContext.BaseDirectory, .. FoldersIn("GEOFEM_NATIVE")];

    public static string[] FoldersIn(string variable) =>
        Environment.GetEnvironmentVariable(variable)?.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries) ?? [];

    public static string FileName(string stem) =>
        OperatingSystem.IsWindows() ? $"{stem}.dll" : OperatingSystem.IsMacOS() ? $"lib{stem}.dylib" : $"lib{stem}.so";
}
