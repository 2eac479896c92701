using GeoFem.Engine;

namespace GeoFem.IO;

/// <summary>The members of a stage as VTK cells: a point for each station, a line between neighbours, and a vertex for a station that stands alone.</summary>
internal static class MemberGrid
{
    private const byte Vertex = 1, Line = 3;

    public static bool IsEmpty(StageResult stage) => stage.Members.Values.All(result => result.Stations.Count == 0);

    public static Grid Of(StageResult stage, Model model)
    {
        (MemberResult Result, MemberStation Station)[] all = [.. stage.Members.Values.SelectMany(result => result.Stations.Select(station => (result, station)))];
        List<int> connectivity = [], offsets = [];
        List<byte> types = [];
        List<double> owners = [];
        List<string> names = [.. model.Members.Select(member => member.Name)];
        for (int point = 0; point < all.Length; point++)
        {
            if (IsJoinedToNext(point) || !IsJoinedToNext(point - 1))
            {
                connectivity.AddRange(IsJoinedToNext(point) ? [point, point + 1] : [point]);
                types.Add(IsJoinedToNext(point) ? Line : Vertex);
                offsets.Add(connectivity.Count);
                owners.Add(names.IndexOf(all[point].Result.Member.Name));
            }
        }

        Engine.Field[] fields =
        [
            new("displacement", ["x", "y"], all.SelectMany(point => new[] { point.Station.Ux, point.Station.Uy }).ToArray()),
            new("distance", [], Array.ConvertAll(all, point => point.Station.Distance)),
            .. stage.Members.Values.SelectMany(result => result.Quantities).Distinct()
                .Select(quantity => new Engine.Field(quantity, [], Array.ConvertAll(all, point => MemberHistory.ValueAt(point.Result, point.Station, quantity)))),
        ];
        return new Grid(
            Array.ConvertAll(all, point => point.Station.At), [.. Enumerable.Range(0, all.Length)], Enumerable.Range(0, types.Count).ToArray(),
            [.. connectivity], [.. offsets], [.. types], fields, [new Engine.Field("member", [], owners.ToArray())]);

        bool IsJoinedToNext(int point) => point >= 0 && point + 1 < all.Length && ReferenceEquals(all[point].Result, all[point + 1].Result)
            && all[point].Station.Piece == all[point + 1].Station.Piece && all[point].Station.At != all[point + 1].Station.At;
    }
}
