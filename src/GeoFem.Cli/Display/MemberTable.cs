using GeoFem.Engine;
using GeoFem.IO;

namespace GeoFem.Cli;

/// <summary>The extremes of members over the stages. Displacements and what is zero throughout are left to the files.</summary>
internal static class MemberTable
{
    private const int MostRows = 30;

    public static void Show(Terminal terminal, RunResult result)
    {
        (string Name, Extremes Extremes)[] rows =
        [
            .. from history in MemberHistory.Of(ReportedState.Of(result.Stages))
               from extremes in history.Extremes()
               where extremes.Quantity is not ("ux" or "uy" or MemberHistory.Side) && (extremes.Min.Value != 0 || extremes.Max.Value != 0)
               select (history.Member.Name, extremes),
        ];
        if (rows.Length == 0)
        {
            return;
        }

        var table = new TextTable("member", "quantity", ">min", "in stage", ">max", "in stage");
        foreach ((string name, (string quantity, MemberValue min, MemberValue max)) in rows.Take(MostRows))
        {
            // Round-off beside the other extreme is shown as the zero that it is.
            string Figure(double value) => Figures.Significant(Math.Abs(value) < 1e-9 * (max.Value - min.Value) ? 0 : value, 5);

            table.Add(name, quantity, Figure(min.Value), min.Stage, Figure(max.Value), max.Stage);
        }

        terminal.Say();
        terminal.Show(table);
        if (rows.Length > MostRows)
        {
            terminal.Say($"summary.json has {Figures.Count(rows.Length - MostRows, "more row")} under 'envelopes'.");
        }
    }
}
