using System.Runtime.InteropServices;

namespace GeoFem.Sparse;

/// <summary>The library in tests/PardisoStandIn. What it records, and its failures, belong to the calling thread.</summary>
internal static unsafe class PardisoStandIn
{
    public const string Name = "pardiso stand-in";

    private static readonly Lazy<MklLibrary> Library = new(() => new([Path.GetDirectoryName(FilePath)], [Path.GetFileName(FilePath)]));

    public static string FilePath
    {
        get
        {
            string path = Path.Join(TestPaths.Repository, "native", "build", "tests", NativeSearch.FileName("pardiso_stand_in"));
            OptionalParts.Require(File.Exists(path), "The PARDISO stand-in is not built: run 'build.ps1 native'.");
            return path;
        }
    }

    public static int OpenHandles => ((delegate* unmanaged<int>)Export("stand_in_open_handles"))();

    public static int ThreadsSeen => ((delegate* unmanaged<int>)Export("stand_in_threads_seen"))();

    public static ILinearSolver Create(SolverOptions options) => new PardisoSolver(Library.Value, options);

    public static int Calls(int phase) => ((delegate* unmanaged<int, int>)Export("stand_in_calls"))(phase);

    public static void FailNext(int phase, int error) => ((delegate* unmanaged<int, int, void>)Export("stand_in_fail"))(phase, error);

    /// <summary>The rule that a call last broke, or null.</summary>
    public static string TakeViolation() => Marshal.PtrToStringUTF8(((delegate* unmanaged<nint>)Export("stand_in_violation"))());

    public static nint Export(string name) => NativeLibrary.GetExport(NativeLibrary.Load(FilePath), name);
}
