using static GeoFem.Engine.Sketch;

namespace GeoFem.Engine;

public sealed class LoadHistoryTests
{
    [Fact]
    public void Steps_end_on_the_corners_and_start_from_the_earlier_load()
    {
        var earlier = new StaticStage("earlier") { Loads = Pressure("top", 40) };

        StageResult result = Specimen(earlier, Cycle(80, (0, 0.5), (0.3, 1), (0.5, 0), (0.6, 0), (0.6, 0.25)) with { Steps = 5 }).End();

        Near([0, 0.15, 0.3, 0.5, 0.6, 0.6, 0.8, 1], [.. result.Steps.Select(step => step.Factor)]);
        Near([40, 60, 80, 0, 0, 20, 20, 20], [.. result.Steps.Select(step => step.Reactions["bottom"].Fy)]);
        Assert.Equal(result.Iterations, result.Steps.Sum(step => step.Iterations));
    }

    [Fact]
    public void Other_changes_are_spread_evenly()
    {
        StaticStage stage = Cycle(10, (0, 0), (0.25, 1), (1, 0)) with { Displacements = Move("bottom", y: -0.4) };

        StageResult result = Column(stage).End();

        Near([0, 100 + 20, 400], [.. result.Steps.Select(step => step.Reactions["bottom"].Fy)]);
        Near(Column(stage with { Loads = Map<Load>() }).End().Probed(), result.Probed());
    }

    [Fact]
    public void Collapse_at_a_peak_is_found_though_the_end_would_stand()
    {
        StageResult result = Specimen(Cycle(200, (0, 0), (0.2, 0), (0.6, 1), (1, 0))).Try().Stages[0];

        Assert.Equal(StageStatus.Collapsed, result.Status);
        Assert.Equal(0.4, result.Completed.Value, 0.005);
    }

    [Theory]
    [InlineData("runs from 0.1", 0.1, 0.5, 1), InlineData("to 2", 0, 1, 2), InlineData("goes back", 0, 0.6, 0.5), InlineData("stands still", 0, 0, 0)]
    public void Impossible_times_are_refused(string cause, double first, double second, double third) =>
        Assert.Contains(cause, Assert.Throws<ModelException>(() => Specimen(Cycle(1, (first, 0), (second, 1), (third, 0))).Try()).Message, StringComparison.Ordinal);

    [Fact]
    public void Only_a_static_stage_follows_one() => Assert.Contains(
        "cannot follow", Assert.Throws<ModelException>(() => Specimen(new LimitLoadStage("limit") { Loads = Cycle(1, (0, 1)).Loads }).Try()).Message, StringComparison.Ordinal);

    private static StaticStage Cycle(double pressure, params (double Time, double Factor)[] history) =>
        new("cycle") { Loads = Map<Load>(("load", new PressureLoad("top", pressure) { History = [.. history.Select(point => new HistoryPoint(point.Time, point.Factor))] })) };
}
