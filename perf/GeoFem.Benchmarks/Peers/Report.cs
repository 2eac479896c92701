using System.Runtime.InteropServices;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using BenchmarkDotNet.Environments;
using GeoFem.Compute;

namespace GeoFem.Benchmarks;

/// <summary>Shows each line as it ends and keeps the JSON current, so that an interrupted run loses nothing.</summary>
internal sealed class Report(Contest contest, string path)
{
    private static readonly JsonSerializerOptions Format = new()
    {
        WriteIndented = true,
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    private readonly List<(string Row, Line Line)> lines = [];
    private readonly DateTimeOffset started = DateTimeOffset.Now;
    private readonly Dictionary<string, string> versions = Versions(contest);
    private readonly Hardware hardware = new(
        HostEnvironmentInfo.GetCurrent().Cpu.Value?.ProcessorName, Environment.ProcessorCount, 64 * (int)Simd.Widest, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);

    /// <summary>Whether every run ended well and every answer agreed. A missed target is a finding, not a fault.</summary>
    public bool IsSound => lines.TrueForAll(one => one.Line.Verdict is not (Verdict.Failed or Verdict.AnswersDiffer));

    public void Add(string row, Line line)
    {
        lines.Add((row, line));
        Console.Error.WriteLine(TableRow(line) + (line.Ours is null ? $" {string.Join(' ', line.Detail)}" : ""));
        var rows = lines.GroupBy(one => one.Row, one => one.Line).ToDictionary(group => group.Key, group => group.ToArray());
        File.WriteAllText(path, JsonSerializer.Serialize(new { started, quick = contest.IsQuick, hardware, versions, rows }, Format));
    }

    public void Finish(TimeSpan elapsed)
    {
        List<string> text =
        [
            "",
            $"{hardware.Processor}, {hardware.Processors} logical processors, {hardware.VectorBits}-bit vectors, {Figure.Gigabytes(hardware.MemoryBytes)} of memory.",
            $"{string.Join("; ", versions.Select(one => $"{one.Key}: {one.Value}"))}.",
            .. contest.IsQuick ? ["", "A quick run: the models are small, so the verdicts say nothing about the targets."] : Array.Empty<string>(),
            "",
            "| Work | Ours | Peer, at its best setting | Ratio | Target | Verdict |",
            "|---|---|---|---|---|---|",
            .. lines.Select(one => TableRow(one.Line)),
        ];
        foreach (var (_, line) in lines.Where(one => one.Line.Detail.Count > 0 || one.Line.Answers is not null))
        {
            text.AddRange(["", $"**{line.Work}**", .. line.Detail.Select(detail => $"- {detail}")]);
            if (line.Answers is { } answers)
            {
                text.Add($"- The answers {(answers.Holds ? "agree" : "DIFFER")}: {answers.Evidence}.");
            }
        }

        text.ForEach(Console.WriteLine);
        File.WriteAllLines(Path.ChangeExtension(path, ".md"), text.Skip(1));
        Console.Error.WriteLine($"{Environment.NewLine}It took {elapsed.TotalSeconds:0} s. The figures are in {path}, and the table is beside it.");
    }

    private static string TableRow(Line line)
    {
        string verdict = JsonNamingPolicy.KebabCaseLower.ConvertName(line.Verdict.ToString()).Replace('-', ' ');
        string peer = line.Peer is null ? line.Setting ?? "" : $"{line.Peer} ({line.Setting})";
        return $"| {line.Work} | {line.Ours} | {peer} | {(line.Ratio is double ratio ? $"{Figure.Round(ratio)}x" : "")} | {line.Target} | {verdict} |";
    }

    private static Dictionary<string, string> Versions(Contest contest)
    {
        Dictionary<string, string> versions = new()
        {
            ["geofem"] = contest.Ours.Version,
            ["runtime"] = RuntimeInformation.FrameworkDescription,
            ["system"] = $"{RuntimeInformation.OSDescription}, {RuntimeInformation.ProcessArchitecture}",
            ["CSparse"] = $"{typeof(CSparse.Permutation).Assembly.GetName().Version}",
        };
        if (Launcher.Find("dpkg-query") is { } query)
        {
            // It fails if a package is unknown, but still lists the others.
            string[] packages = ["libsuitesparse-dev", "libmumps-seq-dev", "libopenblas-dev", FreeFem.Package, CalculiX.Package];
            foreach (string line in contest.Launcher.Try(query, ["-W", .. packages]).Output.Split('\n'))
            {
                if (line.Split('\t') is [var name, { Length: > 0 } version])
                {
                    versions[name.Split(':')[0]] = version;
                }
            }
        }

        return versions;
    }

    private sealed record Hardware(string? Processor, int Processors, int VectorBits, long MemoryBytes);
}
