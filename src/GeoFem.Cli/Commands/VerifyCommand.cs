using System.CommandLine;
using System.Text.Json;
using GeoFem.Engine;
using GeoFem.IO;

namespace GeoFem.Cli;

/// <summary><c>geofem verify</c>.</summary>
internal static class VerifyCommand
{
    public static Command Create(Terminal terminal, CancellationToken cancel)
    {
        var topic = new Argument<string>("TOPIC") { Description = "The cases of one topic, such as core; all of them unless given.", Arity = ArgumentArity.ZeroOrOne };
        Option<bool> json = Arguments.Json(), markdown = Arguments.Flag("--markdown", "Print a Markdown table.");
        Option<string> solver = Arguments.Solver(), threads = Arguments.Threads();
        var command = new Command("verify", "Run the shipped verification cases and print reference beside computed.") { topic, json, markdown, solver, threads };
        command.SetAction(parsed =>
        {
            Arguments.RequireOneFormat(parsed.GetValue(json), parsed.GetValue(markdown));
            IReadOnlyList<VerificationCase> cases = CasesOf(parsed.GetValue(topic));
            var runner = new CaseRunner(parsed.GetValue(solver), Arguments.ThreadCount(parsed.GetValue(threads)));
            if (runner.Solver is not null)
            {
                Arguments.RequireSolver(new SolverSettings { Name = runner.Solver });
            }

            var rows = new List<Comparison>();
            for (int index = 0; index < cases.Count; index++)
            {
                terminal.ShowStatus($"Case {index + 1}/{cases.Count} {cases[index].Topic}/{cases[index].Name}");
                rows.AddRange(runner.Verify(cases[index], cancel));
            }

            return Report(terminal, rows, parsed.GetValue(json), parsed.GetValue(markdown));
        });
        return command;
    }

    internal static int Report(Terminal terminal, IReadOnlyList<Comparison> rows, bool json, bool markdown)
    {
        if (json)
        {
            terminal.ShowJson(writer => writer.WriteObjects(rows, row => WriteRow(writer, row)));
        }
        else if (markdown)
        {
            terminal.ShowStatus("");
            TableOf(rows).WriteMarkdown(terminal.Output);
        }
        else
        {
            terminal.Show(TableOf(rows));
            terminal.Say($"{rows.Count(row => row.Passed)} of {Figures.Count(rows.Count, "check")} passed.");
        }

        foreach (string fault in rows.Where(row => row.Fault is not null).Select(row => $"{row.Case.FileName}: {row.Fault}").Distinct())
        {
            terminal.Complain(fault);
        }

        return rows.All(row => row.Passed) ? ExitCode.Success : ExitCode.Failed;
    }

    private static IReadOnlyList<VerificationCase> CasesOf(string? topic)
    {
        IReadOnlyList<VerificationCase> all = VerificationCase.Shipped();
        if (topic is null)
        {
            return all;
        }

        Arguments.Choice("TOPIC", topic, [.. all.Select(one => one.Topic).Distinct()]);
        return [.. all.Where(one => one.Topic == topic)];
    }

    private static void WriteRow(Utf8JsonWriter json, Comparison row)
    {
        json.WriteString("name", row.Name);
        json.WriteString("topic", row.Case.Topic);
        json.WriteString("source", row.Expected.Source);
        json.WriteFinite("reference", row.Expected.Reference);
        json.WriteFinite("computed", row.Computed);
        json.WriteFinite("tolerance", row.Expected.Tolerance);
        json.WriteBoolean("passed", row.Passed);
    }

    private static TextTable TableOf(IReadOnlyList<Comparison> rows)
    {
        var table = new TextTable("topic", "check", ">reference", ">computed", ">tolerance", "result", "source") { VerdictColumn = 5 };
        foreach (Comparison row in rows)
        {
            table.Add(
                row.Case.Topic, row.Name, Figures.Significant(row.Expected.Reference, 6), Figures.Significant(row.Computed ?? double.NaN, 6),
                Figures.Significant(row.Expected.Tolerance, 2), row.Passed ? "pass" : "FAIL", row.Expected.Source);
        }

        return table;
    }
}
