using System.Diagnostics;
using System.Globalization;
using System.Runtime.Intrinsics.X86;

namespace GeoFem.Benchmarks;

/// <summary>A finished process: its wall time from launch to exit, and its peak resident memory.</summary>
internal sealed record ProcessRun(int ExitCode, double Seconds, double PeakBytes, string Output, string Errors);

/// <summary>A program failed, ran out of time, or did not give the answer that was asked of it.</summary>
internal sealed class RunFailedException(string message) : Exception(message);

/// <summary>A peer is not installed.</summary>
internal sealed class PeerAbsentException(string peer, string package) : Exception($"{peer} was not found. On Debian, install {package}.");

/// <summary>Starts and times other programs, in one working folder.</summary>
internal sealed class Launcher(string folder, TimeSpan limit)
{
    private const int SampleMilliseconds = 20;

    /// <summary>GNU time reports the kernel's exact peak. Without it the peak is sampled, and the last moments are missed.</summary>
    private readonly string? gnuTime = OperatingSystem.IsLinux() ? Find("time") : null;

    public string Folder { get; } = folder;

    public static string? Find(params string[] names) =>
        (from name in names
         from place in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
         select Path.GetFullPath(Path.Join(place, OperatingSystem.IsWindows() ? $"{name}.exe" : name))).FirstOrDefault(File.Exists);

    /// <inheritdoc cref="Try"/>
    /// <exception cref="RunFailedException">Its exit code is not zero.</exception>
    public ProcessRun Run(string program, string[] arguments, int? nativeThreads = null)
    {
        ProcessRun run = Try(program, arguments, nativeThreads);
        string lastWords = string.Join(' ', (run.Output + run.Errors).Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).TakeLast(4));
        return run.ExitCode == 0 ? run : throw new RunFailedException($"'{Words(program, arguments)}' ended with code {run.ExitCode}: {lastWords}");
    }

    /// <summary>Runs a program to its end.</summary>
    /// <param name="program">Its path.</param>
    /// <param name="arguments">Its arguments.</param>
    /// <param name="nativeThreads">For a native peer, the threads of its BLAS and of OpenMP.</param>
    public ProcessRun Try(string program, string[] arguments, int? nativeThreads = null)
    {
        string peakFile = Path.Join(Folder, "peak-memory.txt");
        ProcessStartInfo start = gnuTime is null ? new(program, arguments) : new(gnuTime, ["-f", "%M", "-o", peakFile, program, .. arguments]);
        (start.WorkingDirectory, start.RedirectStandardOutput, start.RedirectStandardError) = (Folder, true, true);
        if (nativeThreads is int threads)
        {
            TuneBlas(start.Environment, threads);
        }

        long started = Stopwatch.GetTimestamp();
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync(), errors = process.StandardError.ReadToEndAsync();
        double peak = 0;
        while (!process.WaitForExit(gnuTime is null ? SampleMilliseconds : 1000))
        {
            peak = gnuTime is null ? Math.Max(peak, SamplePeak(process)) : 0;
            if (Stopwatch.GetElapsedTime(started) > limit)
            {
                process.Kill(entireProcessTree: true);
                throw new RunFailedException($"'{Words(program, arguments)}' was stopped after {limit.TotalSeconds:0} s. Raise --limit to let it end.");
            }
        }

        double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        peak = gnuTime is null ? peak : 1024 * double.Parse(File.ReadLines(peakFile).Last(), CultureInfo.InvariantCulture);
        if (seconds > 5)
        {
            Console.Error.WriteLine($"  {seconds:0} s: {Words(program, arguments)}");
        }

        return new ProcessRun(process.ExitCode, seconds, peak > 0 ? peak : double.NaN, output.Result, errors.Result);
    }

    // An older OpenBLAS takes a newer processor for a very old one, and inherited settings may hold it back too.
    private static void TuneBlas(IDictionary<string, string?> environment, int threads)
    {
        environment.Remove("OPENBLAS_L2_SIZE");
        environment.Remove("OPENBLAS_CORETYPE");
        if (Avx2.IsSupported)
        {
            environment["OPENBLAS_CORETYPE"] = Avx512F.IsSupported ? "SkylakeX" : "Haswell";
        }

        environment["OPENBLAS_NUM_THREADS"] = environment["OMP_NUM_THREADS"] = $"{threads}";

        // CHOLMOD asks for four OpenMP threads whatever the default is.
        environment["OMP_THREAD_LIMIT"] = $"{threads}";
    }

    private static double SamplePeak(Process process)
    {
        try
        {
            process.Refresh();
            return Math.Max(process.PeakWorkingSet64, process.WorkingSet64);
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }

    private static string Words(string program, string[] arguments) => string.Join(' ', arguments.Prepend(program).Select(Path.GetFileName));
}
