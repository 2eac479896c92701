using GeoFem.Engine;

namespace GeoFem.IO;

/// <summary>A value on a member, with the stage and the station that have it.</summary>
internal sealed record MemberValue(double Value, string Stage, MemberStation Station);

/// <summary>The least and the greatest value of one quantity of a member. Of equal values the first counts.</summary>
internal sealed record Extremes(string Quantity, MemberValue Min, MemberValue Max);

/// <summary>One member through the stages that have it.</summary>
internal sealed record MemberHistory(Member Member, IReadOnlyList<(string Stage, MemberResult Result)> States)
{
    /// <summary>The quantity that tells the two sides of an interface apart.</summary>
    public const string Side = "side";

    /// <summary>Each member that has a station in some stage, in the order of their first appearance.</summary>
    public static IEnumerable<MemberHistory> Of(IEnumerable<ReportedState> stages) =>
        from stage in stages
        from result in stage.Result.Members.Values
        where result.Stations.Count > 0
        group (stage.Name, Result: result) by result.Member.Name into states
        select new MemberHistory(states.First().Result.Member, [.. states]);

    /// <summary>Its own quantities, then the displacements.</summary>
    public IEnumerable<string> Quantities => States.SelectMany(state => state.Result.Quantities).Concat(["ux", "uy"]).Distinct();

    /// <summary>A quantity at a station; NaN if the member has no such quantity.</summary>
    public static double ValueAt(MemberResult result, MemberStation station, string quantity)
    {
        for (int i = 0; i < result.Quantities.Count; i++)
        {
            if (result.Quantities[i] == quantity)
            {
                return station.Values[i];
            }
        }

        return quantity switch { "ux" => station.Ux, "uy" => station.Uy, _ => double.NaN };
    }

    /// <summary>The extremes of each quantity that has a value somewhere.</summary>
    public IEnumerable<Extremes> Extremes()
    {
        foreach (string quantity in Quantities)
        {
            MemberValue? min = null, max = null;
            foreach ((string stage, MemberResult result) in States)
            {
                foreach (MemberStation station in result.Stations)
                {
                    if (ValueAt(result, station, quantity) is var value and not double.NaN)
                    {
                        min = min?.Value <= value ? min : new MemberValue(value, stage, station);
                        max = max?.Value >= value ? max : new MemberValue(value, stage, station);
                    }
                }
            }

            if (min is not null && max is not null)
            {
                yield return new Extremes(quantity, min, max);
            }
        }
    }
}
