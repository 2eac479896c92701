using GeoFem.Engine;
using Spectre.Console;

namespace GeoFem.Cli;

/// <summary>Tables and live progress on a terminal. The only file that knows Spectre.Console.</summary>
internal static class RichDisplay
{
    public static void Show(TextWriter output, TextTable source)
    {
        // Spectre makes a table fit by breaking its cells, which prose bears and a number does not.
        IAnsiConsole console = ConsoleOn(output);
        int columns = source.Headings.Length, room = console.Profile.Width - source.Widths().Sum();
        bool isBoxed = room > 3 * columns || !Enumerable.Range(0, columns).Any(source.IsNumeric);
        if (!isBoxed && room < 2 * columns)
        {
            source.WritePlain(output);
            return;
        }

        Table table = new Table().Border(isBoxed ? TableBorder.Rounded : TableBorder.None).BorderColor(Color.Grey);
        for (int column = 0; column < columns; column++)
        {
            table.AddColumn(new TableColumn(new Text(source.Headings[column], new Style(decoration: Decoration.Bold)))
            {
                Alignment = source.IsNumeric(column) ? Justify.Right : Justify.Left,
                Padding = isBoxed ? new Padding(1, 0) : new Padding(0, 0, 2, 0),
            });
        }

        foreach (string[] row in source.Rows)
        {
            table.AddRow(row.Select((cell, column) => new Text(cell, column == source.VerdictColumn ? new Style(ColourOf(cell)) : Style.Plain)));
        }

        console.Write(table);
    }

    /// <summary>Shows a bar for the stage in hand while the work runs, and clears it afterwards.</summary>
    public static RunResult Follow(TextWriter output, Model model, Func<Action<RunProgress>, RunResult> work) =>
        ConsoleOn(output).Progress()
            .AutoClear(true)
            .Columns(new SpinnerColumn(), new ProgressBarColumn { Width = 20 }, new ElapsedTimeColumn(), new TaskDescriptionColumn { Alignment = Justify.Left })
            .Start(context =>
            {
                ProgressTask bar = context.AddTask("Meshing and checking").IsIndeterminate();
                return work(progress =>
                {
                    bar.IsIndeterminate = false;

                    // A bar that reaches its end stops for good, and this one serves every stage.
                    bar.Value = Math.Min(99.9, 100 * ProgressLines.FractionOf(progress));
                    bar.Description = Markup.Escape(Terminal.Printable(ProgressLines.Describe(model, progress)));
                });
            });

    private static Color ColourOf(string verdict) => verdict switch
    {
        "converged" or "pass" or "yes" => Color.Green,
        "collapsed" or "FAIL" => Color.Red,
        _ => Color.Yellow,
    };

    private static IAnsiConsole ConsoleOn(TextWriter output) =>
        AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(output), Interactive = InteractionSupport.Yes });
}
