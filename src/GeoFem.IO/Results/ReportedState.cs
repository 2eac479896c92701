using GeoFem.Engine;

namespace GeoFem.IO;

/// <summary>A stage or a load case, as the tables and the series list them.</summary>
/// <param name="Name">That of the stage, or STAGE/CASE.</param>
/// <param name="Result">Its values.</param>
/// <param name="Number">What its files are numbered by.</param>
/// <param name="Time">Its place in the series: stage n is at n, and its cases are spread from there toward the next.</param>
internal sealed record ReportedState(string Name, StageResult Result, string Number, double Time)
{
    /// <summary>Its VTU file. It goes by position, so that a name never steers a path.</summary>
    public string File => $"stage-{Number}.vtu";

    public string MembersFile => $"members-{Number}.vtu";

    public static ReportedState Of(StageResult stage, int position) => new(stage.Stage.Name, stage, $"{position + 1:00}", position + 1);

    /// <summary>Every stage, with its cases in its place where it has any.</summary>
    public static ReportedState[] Of(IEnumerable<StageResult> stages) => [.. stages.Select(Of).SelectMany(state => state.Result.Cases.Count > 0 ? state.Cases() : [state])];

    public static bool IsGridFile(string name) => name.Split('-', '.') is ["stage" or "members", .. { Length: 1 or 2 } numbers, "vtu"]
        && name.IndexOf('.', StringComparison.Ordinal) == name.Length - ".vtu".Length
        && Array.TrueForAll(numbers, digits => int.TryParse(digits, out int number) && number > 0 && digits == $"{number:00}");

    public IEnumerable<ReportedState> Cases() => Result.Cases.Select(
        (entry, index) => new ReportedState($"{Name}/{entry.Key}", entry.Value, $"{Number}-{index + 1:00}", Time + ((double)index / Result.Cases.Count)));
}
