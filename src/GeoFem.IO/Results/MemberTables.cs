using GeoFem.Engine;
using GeoFem.Meshing;

namespace GeoFem.IO;

/// <summary>Writes the values along members as CSV, one row a station. A cell is empty where its member has no such quantity.</summary>
internal static class MemberTables
{
    public const string StationsHeading = "stage,member,piece,distance,x,y,", EnvelopesHeading = "member,distance,x,y,";

    public static void WriteStations(TextWriter text, IReadOnlyList<ReportedState> stages)
    {
        string[] quantities = QuantitiesOf(stages);
        text.WriteLine(StationsHeading + string.Join(',', quantities));
        foreach (ReportedState stage in stages)
        {
            foreach (MemberResult result in stage.Result.Members.Values)
            {
                foreach (MemberStation station in result.Stations)
                {
                    text.Write($"{Csv.Text(stage.Name)},{Csv.Text(result.Member.Name)},{station.Piece}");
                    WriteRow(text, station, Array.ConvertAll(quantities, quantity => MemberHistory.ValueAt(result, station, quantity)));
                }
            }
        }
    }

    public static void WriteEnvelopes(TextWriter text, IReadOnlyList<ReportedState> stages)
    {
        string[] quantities = QuantitiesOf(stages);
        text.WriteLine(EnvelopesHeading + string.Join(',', quantities.Select(quantity => $"{quantity}.min,{quantity}.max")));
        foreach (MemberHistory history in MemberHistory.Of(stages))
        {
            foreach ((MemberStation station, double[] bounds) in Envelope(history, quantities))
            {
                text.Write(Csv.Text(history.Member.Name));
                WriteRow(text, station, bounds);
            }
        }
    }

    // A member may gain and lose stations from stage to stage, so they are matched by place, and by turn where a value jumps.
    private static IEnumerable<(MemberStation Station, double[] Bounds)> Envelope(MemberHistory history, string[] quantities)
    {
        Dictionary<(double Distance, Point At, int Turn), (MemberStation, double[])> rows = [];
        foreach ((_, MemberResult result) in history.States)
        {
            Dictionary<(double, Point), int> turns = [];
            foreach (MemberStation station in result.Stations)
            {
                int turn = turns[(station.Distance, station.At)] = turns.GetValueOrDefault((station.Distance, station.At)) + 1;
                if (!rows.TryGetValue((station.Distance, station.At, turn), out (MemberStation, double[] Bounds) row))
                {
                    rows[(station.Distance, station.At, turn)] = row = (station, [.. Enumerable.Repeat(double.NaN, 2 * quantities.Length)]);
                }

                for (int i = 0; i < quantities.Length; i++)
                {
                    double value = MemberHistory.ValueAt(result, station, quantities[i]);
                    (row.Bounds[2 * i], row.Bounds[(2 * i) + 1]) = (double.MinNumber(row.Bounds[2 * i], value), double.MaxNumber(row.Bounds[(2 * i) + 1], value));
                }
            }
        }

        return rows.OrderBy(row => row.Key.Distance).Select(row => row.Value);
    }

    private static string[] QuantitiesOf(IReadOnlyList<ReportedState> stages) => ["ux", "uy", .. MemberHistory.Of(stages).SelectMany(history => history.Quantities).Except(["ux", "uy"])];

    private static void WriteRow(TextWriter text, MemberStation station, double[] values)
    {
        foreach (double value in (ReadOnlySpan<double>)[station.Distance, station.At.X, station.At.Y, .. values])
        {
            text.Write(',');
            text.Write(Csv.Number(value));
        }

        text.WriteLine();
    }
}
