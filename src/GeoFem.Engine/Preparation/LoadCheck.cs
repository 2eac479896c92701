using static System.FormattableString;

namespace GeoFem.Engine;

/// <summary>Refuses a load whose course along its line, or through its stage, has no meaning.</summary>
internal static class LoadCheck
{
    public static void Run(Load load, Stage stage, Model model, string[] path, ProblemList problems)
    {
        if (load is LineLoad { FollowsLine: true } spread && !model.Lines.Any(line => line.Name == spread.Line && line.Vertices.Count > 1))
        {
            problems.Error(
                [.. path, "line"], $"A load that varies along '{spread.Line}', or shears it, needs a line with a start and an end.", "Draw the line under 'lines', from its start to its end.");
        }

        if (load.History.Count > 0 && HistoryFault(load.History, stage) is var (cause, remedy))
        {
            problems.Error([.. path, "history"], cause, remedy);
        }
    }

    private static (string Cause, string Remedy)? HistoryFault(IReadOnlyList<HistoryPoint> history, Stage stage)
    {
        if (stage is not StaticStage { Duration: var duration })
        {
            return ($"A {stage.TypeName} stage cannot follow a history.", "Give the load in a static stage, or remove its history.");
        }

        if (history[0].Time != 0 || history[^1].Time > (duration ?? 1))
        {
            return (
                Invariant($"The history runs from {history[0].Time:G6} to {history[^1].Time:G6}, and the stage from 0 to {duration ?? 1:G6}."),
                duration is null ? "Start at 0 and end by 1, or give the stage a duration." : "Start at 0 and end within the duration: time counts from the start of the stage.");
        }

        for (int i = 1; i < history.Count; i++)
        {
            if (history[i].Time < history[i - 1].Time || (i > 1 && history[i].Time == history[i - 2].Time))
            {
                return (Invariant($"The history goes back or stands still at {history[i].Time:G6}."), "Give rising times; one given twice makes a jump.");
            }
        }

        return null;
    }
}
