using static GeoFem.Engine.Sketch;

namespace GeoFem.Engine;

public sealed class SimulationTests
{
    private static readonly Model Safety = Slope(Soil(10, 20, 20), new StaticStage("gravity"), new StrengthReductionStage("safety"));

    [Fact]
    public void Progress_only_goes_forward_and_comes_on_the_calling_thread()
    {
        List<(RunProgress Progress, int Thread)> heard = [];
        RunResult result = Safety.Run(new() { Threads = 2, Progress = new Listener(progress => heard.Add((progress, Environment.CurrentManagedThreadId))) });

        Assert.All(heard, entry => Assert.Equal(Environment.CurrentManagedThreadId, entry.Thread));
        Assert.All(heard, entry => Assert.InRange(entry.Progress.Fraction, 0, 1));
        Assert.Equal(heard.OrderBy(entry => (entry.Progress.Stage, entry.Progress.Iterations, entry.Progress.Fraction)), heard);
        Assert.Equal(1, heard[^1].Progress.Stage);
        Assert.InRange(heard[^1].Progress.Iterations, 1, result["safety"].Iterations);
    }

    [Fact]
    public void Cancelling_stops_at_once_and_keeps_the_finished_stages()
    {
        using var source = new CancellationTokenSource();
        List<string> finished = [];
        int late = 0;
        void Hear(RunProgress progress)
        {
            late += source.IsCancellationRequested ? 1 : 0;
            if (progress is { Stage: 1, Iterations: > 3 })
            {
                source.Cancel();
            }
        }

        var options = new RunOptions { Threads = 2, Progress = new Listener(Hear), StageFinished = (result, _) => finished.Add(result.Stages[^1].Stage.Name) };

        Assert.ThrowsAny<OperationCanceledException>(() => Simulation.Run(Safety, options, source.Token));
        Assert.Equal(["gravity"], finished);
        Assert.InRange(late, 0, 1);
        Assert.ThrowsAny<OperationCanceledException>(() => Simulation.Run(Safety, null, source.Token));
    }

    [Fact]
    public void A_check_counts_the_unknowns_of_the_run()
    {
        Model model = Pit(new K0Stage("rest") { Deactivate = ["upper"] }, new StaticStage("fill") { Activate = ["upper"] }, new StaticStage("dig") { Deactivate = ["upper", "lower"] });

        Assert.Equal(model.Run()["fill"].Unknowns, Simulation.Check(model).Unknowns);
    }

    [Fact]
    public void A_run_stops_after_a_collapse()
    {
        RunResult result = Specimen(new StaticStage("crush") { Loads = Pressure("top", 125) }, new StaticStage("never")).Try();
        StageResult crush = Assert.Single(result.Stages);

        Assert.Equal((false, StageStatus.Collapsed), (result.Completed, crush.Status));
        Assert.InRange(crush.Completed.Value, 0.78, 0.8001);
        Near(125 * crush.Completed.Value, crush.Reactions["bottom"].Fy, 1e-3);
        Assert.Contains("collapsed", crush.Message);
    }

    private sealed class Listener(Action<RunProgress> hear) : IProgress<RunProgress>
    {
        public void Report(RunProgress value) => hear(value);
    }
}
