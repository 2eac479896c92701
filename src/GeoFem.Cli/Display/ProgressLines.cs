using GeoFem.Engine;

namespace GeoFem.Cli;

/// <summary>Progress for a log: a line as each stage begins, and one now and then while it lasts.</summary>
internal sealed class ProgressLines(Terminal terminal, Model model, TimeProvider clock)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);

    private int stage = -1;
    private long lastLine;

    public static double FractionOf(RunProgress progress) => progress.Fraction > 0 ? Math.Min(progress.Fraction, 1) : 0;

    public static string Describe(Model model, RunProgress progress)
    {
        Stage stage = model.Stages[progress.Stage];
        string heading = $"Stage {progress.Stage + 1}/{model.Stages.Count} {stage.Name}";
        return progress.Iterations == 0 ? heading : $"{heading}: factor {progress.Factor:0.000}, {Figures.Count(progress.Iterations, "iteration")}";
    }

    public void Report(RunProgress progress)
    {
        if (progress.Stage != stage || clock.GetElapsedTime(lastLine) >= Interval)
        {
            terminal.Say(Describe(model, progress) + (progress.Stage == stage ? $", {100 * FractionOf(progress):0}%" : ""));
            (stage, lastLine) = (progress.Stage, clock.GetTimestamp());
        }
    }
}
