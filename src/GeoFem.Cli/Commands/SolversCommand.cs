using System.CommandLine;
using GeoFem.IO;
using GeoFem.Sparse;

namespace GeoFem.Cli;

/// <summary><c>geofem solvers</c>.</summary>
internal static class SolversCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<bool> json = Arguments.Json();
        var command = new Command("solvers", "List the linear solvers, and say how to install those that are absent.") { json };
        command.SetAction(parsed => (parsed.GetValue(json) ? (Action<Terminal>)ShowJson : ShowTable)(terminal));
        return command;
    }

    private static void ShowJson(Terminal terminal) => terminal.ShowJson(json => json.WriteObjects(SolverCatalog.All, solver =>
    {
        json.WriteString("name", solver.Name);
        json.WriteString("description", solver.Description);
        json.WriteBoolean("default", solver.Name == SolverCatalog.Default);
        json.WriteBoolean("available", solver.Availability.IsAvailable);
        json.WriteString("detail", solver.Availability.Detail);
        json.WriteStrings("orderings", solver.Orderings);
        json.WriteStrings("preconditioners", solver.Preconditioners);
    }));

    private static void ShowTable(Terminal terminal)
    {
        var table = new TextTable("solver", "available", "description", "orderings", "preconditioners") { VerdictColumn = 1 };
        foreach (SolverInfo solver in SolverCatalog.All)
        {
            table.Add(
                solver.Name + (solver.Name == SolverCatalog.Default ? " (default)" : ""), solver.Availability.IsAvailable ? "yes" : "no",
                solver.Description, string.Join(", ", solver.Orderings), string.Join(", ", solver.Preconditioners));
        }

        terminal.Show(table);
        foreach (SolverInfo solver in SolverCatalog.All.Where(solver => solver.Probe is not null))
        {
            terminal.Say($"{solver.Name}: {solver.Availability.Detail}");
        }
    }
}
