using System.Text.Json;
using System.Text.Json.Nodes;

namespace GeoFem.Benchmarks;

/// <summary>One row of <c>geofem bench --json</c>.</summary>
internal sealed record BenchRow(
    string Solver, int Threads, int Unknowns, double FirstAnalyseS, double AnalyseS, double FirstFactorS, double FactorS, double SolveS, double FactorNonzeros, double Flops, double Residual)
{
    /// <summary>The ordering that it was given; null for its own.</summary>
    public string? Ordering { get; init; }

    public double BestFactor => Math.Min(FirstFactorS, FactorS);

    public string Setting => $"{Solver}, {(Ordering is null ? "its own" : "our")} ordering, {Contest.ThreadsInWords(Threads)}";

    public override string ToString() =>
        $"{Setting}: analysis {Figure.Seconds(FirstAnalyseS)}, first factor {Figure.Seconds(FirstFactorS)}, later factor {Figure.Seconds(FactorS)}, solve {Figure.Seconds(SolveS)}, "
        + $"{Figure.Round(FactorNonzeros / 1e6)} M entries, {Figure.Round(Flops / 1e9)} Gflop at {Figure.Round(Flops / BestFactor / 1e9)} Gflop/s.";
}

/// <summary>A finished <c>geofem run</c>, and its summary.json.</summary>
internal sealed record ModelRun(ProcessRun Process, JsonNode Summary)
{
    public double Unknowns => (double)Summary["unknowns"]!;

    /// <summary>A number of the last stage, by keys such as "probes.wall.ux".</summary>
    public double this[string path] =>
        (double?)path.Split('.').Aggregate(Summary["stages"]!.AsArray()[^1], (node, key) => node?[key]) ?? throw new RunFailedException($"The summary has no {path}.");

    public override string ToString()
    {
        var phases = Summary["seconds"]!.AsObject().Where(phase => phase.Key != "total").Select(phase => $"{phase.Key} {(double)phase.Value!:0.00}");
        return $"{Figure.Seconds(Process.Seconds)}, {Figure.Gigabytes(Process.PeakBytes)}, {Unknowns:N0} unknowns, "
            + $"{Summary["stages"]!.AsArray().Sum(stage => (int)stage!["iterations"]!)} iterations. Seconds by phase: {string.Join(", ", phases)}.";
    }
}

/// <summary>The published command, run as a user would run it.</summary>
internal sealed class GeoFemProgram(string path, Launcher launcher)
{
    private static readonly JsonSerializerOptions SnakeCase = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    public string Version { get; } = launcher.Run(path, ["--version"]).Output.Trim();

    public static string Publish(Launcher launcher)
    {
        Console.Error.WriteLine("Publishing geofem");
        string folder = Path.Join(SourceTree.Artifacts, "geofem"), dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

        // A build server left running would hold the output pipe open.
        _ = launcher.Run(dotnet, ["publish", Path.Join(SourceTree.Root, "src", "GeoFem.Cli"), "-c", "Release", "-o", folder, "-nodeReuse:false"]);
        return Path.Join(folder, OperatingSystem.IsWindows() ? "geofem.exe" : "geofem");
    }

    /// <summary>A whole process, with its results written.</summary>
    public ModelRun Run(string model, string[] options)
    {
        string results = Path.Join(launcher.Folder, "run.results");
        ProcessRun process = launcher.Run(path, ["run", model, "--out", results, "--threads", $"{Contest.Threads}", .. options]);
        var run = new ModelRun(process, JsonNode.Parse(File.ReadAllText(Path.Join(results, "summary.json")))!);
        Directory.Delete(results, recursive: true);
        return run;
    }

    /// <summary>One solver at one setting, in a process of its own, so that its first analysis is cold.</summary>
    public BenchRow Bench(string model, string solver, int threads, string? ordering, int repeats)
    {
        string[] arguments = ["bench", model, "--json", "--solvers", solver, "--threads", $"{threads}", "--repeat", $"{repeats}", .. ordering is null ? [] : new[] { "--ordering", ordering }];
        return JsonSerializer.Deserialize<BenchRow[]>(launcher.Run(path, arguments, nativeThreads: threads).Output, SnakeCase)![0] with { Ordering = ordering };
    }

    public bool HasSolver(string name) =>
        JsonNode.Parse(launcher.Run(path, ["solvers", "--json"]).Output)!.AsArray().Any(solver => (string?)solver!["name"] == name && (bool)solver["available"]!);
}
