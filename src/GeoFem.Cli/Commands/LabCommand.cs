using System.CommandLine;
using GeoFem.Engine;
using GeoFem.IO;
using GeoFem.Materials;

namespace GeoFem.Cli;

/// <summary><c>geofem lab</c>.</summary>
internal static class LabCommand
{
    public static Command Create(Terminal terminal, CancellationToken cancel)
    {
        Argument<string> path = Arguments.File("TEST", "A laboratory file, in YAML or JSON.");
        Option<string> output = Arguments.Value("--out", "DIR", "The folder for the results; NAME.results in the current folder unless given, or none with --json.");
        Option<bool> json = Arguments.Json();
        var command = new Command("lab", "Run laboratory tests on one stress point, and write tables and plots.") { path, output, json, UserLaws.Option() };
        command.SetAction(parsed =>
        {
            string input = Arguments.PathOf("TEST", parsed.GetValue(path))!;
            string? folder = Arguments.PathOf("--out", parsed.GetValue(output)) ?? (parsed.GetValue(json) ? null : $"{Path.GetFileNameWithoutExtension(input)}.results");
            LabFile file = LabFile.Read(input, UserLaws.Of(parsed));
            foreach (ModelProblem warning in file.Warnings)
            {
                terminal.Warn(warning);
            }

            LabResult[] results = [.. file.Tests.Select(test => LabResult.Run(test, cancel))];
            if (folder is not null)
            {
                LabOutput.Write(folder, file, results);
            }

            if (parsed.GetValue(json))
            {
                terminal.ShowJson(writer => LabOutput.WriteSummary(writer, file, results));
            }
            else
            {
                terminal.Show(TableOf(results));
                terminal.Say($"{results.Count(result => result.Completed)} of {Figures.Count(results.Length, "test")} completed. Results are in {folder}");
            }

            foreach (LabResult failed in results.Where(result => !result.Completed))
            {
                terminal.Complain($"{input}: {failed.Stages[^1].Stage.Name}: {failed.Stages[^1].Message}");
            }

            return results.All(result => result.Completed) ? ExitCode.Success : ExitCode.Failed;
        });
        return command;
    }

    private static TextTable TableOf(LabResult[] results)
    {
        var table = new TextTable("stage", "type", "verdict", ">peak q", ">q", ">p", ">pore pressure", ">axial strain", ">volume strain") { VerdictColumn = 2 };
        foreach (LabStageResult stage in results.SelectMany(result => result.Stages))
        {
            // Round-off is shown as the zero that it stands for.
            Reading end = stage.Readings[^1];
            string Stress(double value) => Figures.Significant(Math.Abs(value) < 1e-7 * (Math.Abs(end.P) + stage.Peak.Q) ? 0 : value, 6);
            static string Strain(double value) => Figures.Significant(Math.Round(value, 10), 5);
            table.Add(
                stage.Stage.Name, stage.Stage.Type, ResultNames.Of(stage.Status), Stress(stage.Peak.Q), Stress(end.Q), Stress(end.P), Stress(end.PorePressure),
                Strain(-end.Strain.YY), Strain(-end.Strain.Trace));
        }

        return table;
    }
}
