using System.Runtime.InteropServices;

namespace GeoFem.Sparse;

/// <summary>Intel MKL's single dynamic library, mkl_rt, loaded on first use and never unloaded.</summary>
/// <remarks>
/// pardiso_64 takes 64-bit integers under either interface layer, so the layer that the user or a host program
/// chose is left alone. The service functions are bound by their mixed-case names, which take C's int by value;
/// the lower-case ones are Fortran's and take pointers.
/// </remarks>
internal sealed unsafe class MklLibrary
{
    private const int SequentialLayer = 1, GnuLayer = 3;

    private static readonly Lazy<MklLibrary> LazyInstalled = new(() => new(SearchFolders(Environment.GetEnvironmentVariable("MKLROOT")), FileNames));

    public MklLibrary(string[] folders, string[] names)
    {
        nint handle = NativeSearch.Load(folders, names, out string detail);
        if (handle == 0)
        {
            Availability = Absent(detail == "" ? $"Intel MKL ({names[0]}) was not found. " : detail);
        }
        else if (NativeLibrary.TryGetExport(handle, "pardiso_64", out nint pardiso)
            && NativeLibrary.TryGetExport(handle, "MKL_Set_Num_Threads_Local", out nint threads)
            && NativeLibrary.TryGetExport(handle, "MKL_Set_Threading_Layer", out nint layer)
            && NativeLibrary.TryGetExport(handle, "MKL_Get_Version_String", out nint version))
        {
            Pardiso = pardiso;
            SetLocalThreads = (delegate* unmanaged<int, int>)threads;
            string threading = ChooseThreading((delegate* unmanaged<int, int>)layer, Path.GetDirectoryName(detail) ?? "");
            const int Length = 256;
            byte* text = stackalloc byte[Length + 1];
            ((delegate* unmanaged<byte*, int, void>)version)(text, Length);
            Availability = new(true, $"{Marshal.PtrToStringUTF8((nint)text)!.Trim()}, {threading}, from {detail}");
        }
        else
        {
            Availability = Absent($"{detail} lacks the entry points of PARDISO. ");
        }
    }

    public static MklLibrary Installed => LazyInstalled.Value;

    /// <summary>Newest first. Packages for Python and NuGet carry only the versioned name.</summary>
    public static string[] FileNames => OperatingSystem.IsWindows()
        ? ["mkl_rt.3.dll", "mkl_rt.2.dll", "mkl_rt.1.dll", "mkl_rt.dll"]
        : ["libmkl_rt.so.3", "libmkl_rt.so.2", "libmkl_rt.so.1", "libmkl_rt.so"];

    public SolverAvailability Availability { get; }

    /// <summary>The address of pardiso_64.</summary>
    public nint Pardiso { get; }

    /// <summary>Sets the thread count for calls from this thread, and returns the former setting.</summary>
    public delegate* unmanaged<int, int> SetLocalThreads { get; }

    /// <summary>The program's own folders, then those under MKLROOT in the layouts since 2024 and before.</summary>
    public static string[] SearchFolders(string? root) => string.IsNullOrEmpty(root)
        ? NativeSearch.OwnFolders()
        : [.. NativeSearch.OwnFolders(), .. Below(root, "lib", "lib/intel64", "bin", "redist/intel64", "../redist/intel64/mkl")];

    private static IEnumerable<string> Below(string root, params string[] folders) => folders.Select(folder => Path.Join(root, folder));

    private static SolverAvailability Absent(string cause) => new(false, cause +
        "Install Intel oneMKL for x64 Linux or Windows (Debian: apt install libmkl-rt, from non-free), " +
        "then set MKLROOT, or put its libraries beside the program or on the loader's path.");

    /// <summary>MKL ends the process if its OpenMP library is missing, and Intel installs that one in another folder.</summary>
    private static string ChooseThreading(delegate* unmanaged<int, int> setLayer, string folder)
    {
        string[] nearby = folder == "" ? [] : [.. Below(
            folder, ".", "../../../compiler/latest/lib", "../../../compiler/latest/bin",
            "../../../../compiler/latest/linux/compiler/lib/intel64_lin", "../../../../compiler/latest/windows/redist/intel64_win/compiler")];
        bool hasIntel = NativeSearch.Load(nearby, [OperatingSystem.IsWindows() ? "libiomp5md.dll" : "libiomp5.so"], out _) != 0;
        if (Environment.GetEnvironmentVariable("MKL_THREADING_LAYER") is { Length: > 0 } chosen)
        {
            return $"threading layer {chosen}";
        }

        if (hasIntel)
        {
            return "Intel OpenMP";
        }

        // MKL's GNU layer expects the OpenMP symbols to be global (RTLD_NOW | RTLD_GLOBAL), which NativeLibrary does not offer.
        bool hasGnu = false;
        if (OperatingSystem.IsLinux() && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "dlopen", out nint dlopen))
        {
            fixed (byte* name = "libgomp.so.1\0"u8)
            {
                hasGnu = ((delegate* unmanaged<byte*, int, nint>)dlopen)(name, 0x102) != 0;
            }
        }

        setLayer(hasGnu ? GnuLayer : SequentialLayer);
        return hasGnu ? "GNU OpenMP" : "on one thread because no OpenMP library was found";
    }
}
