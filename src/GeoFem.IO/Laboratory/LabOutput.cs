using System.Text.Json;
using GeoFem.Materials;

namespace GeoFem.IO;

/// <summary>Writes the results of a laboratory file: summary.json, and a table and a sheet of plots for each test.</summary>
internal static class LabOutput
{
    public const int Format = 1;

    /// <exception cref="IOException">A file cannot be written.</exception>
    public static void Write(string folder, LabFile file, IReadOnlyList<LabResult> results)
    {
        AtomicFile.CreateFolder(folder);
        for (int index = 0; index < results.Count; index++)
        {
            AtomicFile.WriteText(Path.Join(folder, StemOf(results, index) + ".csv"), text => WriteTable(text, results[index]));
            AtomicFile.WriteText(Path.Join(folder, StemOf(results, index) + ".svg"), text => LabPlots.Write(text, results[index], file.Units));
        }

        AtomicFile.Write(Path.Join(folder, "summary.json"), stream => Json.Write(stream, json => WriteSummary(json, file, results)));
    }

    public static void WriteSummary(Utf8JsonWriter json, LabFile file, IReadOnlyList<LabResult> results)
    {
        json.WriteStartObject();
        Summary.WriteHeading(json, Format, file.Title, file.Units);
        json.WriteString("status", results.All(result => result.Completed) ? "completed" : "failed");
        json.WritePropertyName("warnings");
        json.WriteObjects(file.Warnings, warning => Summary.WriteWarning(json, warning));
        json.WritePropertyName("stages");
        json.WriteObjects(results.SelectMany((result, index) => result.Stages.Select(stage => (stage, index))), entry =>
        {
            (LabStageResult stage, LabResult result) = (entry.stage, results[entry.index]);
            json.WriteString("name", stage.Stage.Name);
            json.WriteString("test", result.Test.Name);
            json.WriteString("material", result.Test.MaterialName);
            json.WriteString("type", stage.Stage.Type);
            json.WriteString("status", ResultNames.Of(stage.Status));
            json.WriteString("message", stage.Message);
            json.WriteString("table", StemOf(results, entry.index) + ".csv");
            json.WriteString("plots", StemOf(results, entry.index) + ".svg");
            json.WriteFinites("initial", result.Columns, LabResult.ValuesOf(stage.Readings[0]));
            json.WriteFinites("final", result.Columns, LabResult.ValuesOf(stage.Readings[^1]));
            json.WriteFinites("peak", result.Columns, LabResult.ValuesOf(stage.Peak));
            json.WriteFinites("max", result.Columns, Extremes(stage, Math.Max));
            json.WriteFinites("min", result.Columns, Extremes(stage, Math.Min));
        });
        json.WriteEndObject();
    }

    private static double[] Extremes(LabStageResult stage, Func<double, double, double> pick) =>
        stage.Readings.Select(LabResult.ValuesOf).Aggregate((soFar, next) => [.. soFar.Zip(next, pick)]);

    // A name never steers a path: all but plain letters and digits become hyphens, and the number keeps files apart.
    private static string StemOf(IReadOnlyList<LabResult> results, int index) =>
        $"{index + 1:00}-{string.Concat(results[index].Test.Name.Take(60).Select(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_' ? letter : '-'))}";

    private static void WriteTable(TextWriter text, LabResult result)
    {
        text.WriteLine($"stage,step,{string.Join(',', result.Columns.Select(Csv.Text))}");
        foreach (LabStageResult stage in result.Stages)
        {
            foreach ((int step, Reading reading) in stage.Readings.Index())
            {
                text.WriteLine($"{Csv.Text(stage.Stage.Name)},{Csv.Number(step)},{string.Join(',', LabResult.ValuesOf(reading).Select(Csv.Number))}");
            }
        }
    }
}
