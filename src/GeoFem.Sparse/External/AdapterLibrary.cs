using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace GeoFem.Sparse;

/// <summary>One of the C adapters in native/, loaded on first use and never unloaded. native/adapter.h is its other half.</summary>
internal sealed unsafe class AdapterLibrary
{
    private const int Interface = 1;

    private static readonly Lazy<AdapterLibrary> LazyCholmod = new(() => new("cholmod", "libsuitesparse-dev", NativeSearch.OwnFolders()));
    private static readonly Lazy<AdapterLibrary> LazyMumps = new(() => new("mumps", "libmumps-seq-dev", NativeSearch.OwnFolders()));

    private readonly nint handle;

    public AdapterLibrary(string name, string package, string[] folders)
    {
        Name = name;
        PreferWideBlasKernels();
        string file = NativeSearch.FileName($"geofem_{name}");
        handle = NativeSearch.Load(folders, [file], out string detail);
        bool fits = handle != 0 && NativeLibrary.TryGetExport(handle, "geofem_interface", out nint version) && ((delegate* unmanaged<int>)version)() == Interface;
        Availability = fits
            ? new(true, $"{Marshal.PtrToStringUTF8(((delegate* unmanaged<nint>)Export("geofem_version"))())}, through {detail}")
            : new(false, (handle != 0 ? $"{detail} belongs to another version of this program. " : detail == "" ? $"{file} was not found. " : detail) +
                $"Install the library (Debian: apt install cmake gcc {package} libopenblas-dev), run 'build.ps1 native' in the source tree, " +
                $"and put native/build/lib/{file} beside the program or name its folder in GEOFEM_NATIVE.");
    }

    public static AdapterLibrary Cholmod => LazyCholmod.Value;

    public static AdapterLibrary Mumps => LazyMumps.Value;

    public string Name { get; }

    public SolverAvailability Availability { get; }

    /// <summary>Held during every call: MUMPS and METIS keep global state, and the BLAS has one thread count.</summary>
    public static Lock Gate { get; } = new();

    public ILinearSolver CreateSolver(SolverOptions options) => new AdapterSolver(this, options);

    public nint Export(string name) => NativeLibrary.GetExport(handle, name);

    /// <summary>The part of a matrix that the adapter takes.</summary>
    public MatrixPart PartFor(MatrixKind kind) => (Name, kind) switch
    {
        ("cholmod", MatrixKind.Definite) => MatrixPart.Upper,
        ("mumps", not MatrixKind.Unsymmetric) => MatrixPart.Lower,
        _ => MatrixPart.Full,
    };

    /// <summary>
    /// OpenBLAS picks its kernels from the processor's model as it loads, and gives narrow ones to models newer than
    /// itself. It reads the C library's environment, which .NET does not write. A user's own choice is kept.
    /// </summary>
    private static void PreferWideBlasKernels()
    {
        if (OperatingSystem.IsLinux() && Avx512F.VL.IsSupported && Avx512BW.IsSupported && Avx512DQ.IsSupported
            && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "setenv", out nint setenv))
        {
            fixed (byte* variable = "OPENBLAS_CORETYPE\0"u8, value = "SkylakeX\0"u8)
            {
                ((delegate* unmanaged<byte*, byte*, int, int>)setenv)(variable, value, 0);
            }
        }
    }
}
