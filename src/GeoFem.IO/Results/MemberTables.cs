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

    // A member may gain and lose stations from stage to stage, so they are matched by side and place, and by turn where a value jumps.
    private static IEnumerable<(MemberStation Station, double[] Bounds)> Envelope(MemberHistory history, string[] quantities)
    {
        Dictionary<((double Side, double Distance, Point At) Place, int Turn), (MemberStation, double[])> rows = [];
        foreach ((_, MemberResult result) in history.States)
        {
            Dictionary<(double, double, Point), int> turns = [];
            foreach (MemberStation station in result.Stations)
            {
                (double, double, Point) place = (MemberHistory.ValueAt(result, station, MemberHistory.Side), station.Distance, station.At);
                int turn = turns[place] = turns.GetValueOrDefault(place) + 1;
                if (!rows.TryGetValue((place, turn), out (MemberStation, double[] Bounds) row))
                {
                    rows[(place, turn)] = row = (station, [.. Enumerable.Repeat(double.NaN, 2 * quantities.Length)]);
                }

                for (int i = 0; i < quantities.Length; i++)
                {
                    double value = MemberHistory.ValueAt(result, station, quantities[i]);
                    (row.Bounds[2 * i], row.Bounds[(2 * i) + 1]) = (double.MinNumber(row.Bounds[2 * i], value), double.MaxNumber(row.Bounds[(2 * i) + 1], value));
                }
            }
        }

        return rows.OrderByDescending(row => row.Key.Place.Side).ThenBy(row => row.Key.Place.Distance).Select(row => row.Value);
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
