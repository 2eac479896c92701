using System.CommandLine;
using GeoFem.Engine;
using GeoFem.IO;

namespace GeoFem.Cli;

/// <summary><c>geofem check</c>.</summary>
internal static class CheckCommand
{
    public static Command Create(Terminal terminal, CancellationToken cancel)
    {
        Argument<string> path = ModelInput.Argument();
        var command = new Command("check", "Mesh a model and check every stage, without solving.") { path, UserLaws.Option() };
        command.SetAction(parsed =>
        {
            ModelFile file = ModelInput.Read(parsed.GetValue(path), parsed, terminal);
            ModelCheck check = file.Locating(() => Simulation.Check(file.Model, cancel));
            foreach (ModelProblem warning in check.Warnings)
            {
                terminal.Warn(file.Locate(warning));
            }

            terminal.Say(
                $"{parsed.GetValue(path)} is valid: {Figures.Count(file.Model.Stages.Count, "stage")}, {Figures.Count(check.Mesh.ElementCount, "element")}, "
                + $"{Figures.Count(check.Mesh.NodeCount, "node")}, {Figures.Count(check.Unknowns, "unknown")}, {Figures.Count(file.Warnings.Count + check.Warnings.Count, "warning")}.");
            return ExitCode.Success;
        });
        return command;
    }
}
