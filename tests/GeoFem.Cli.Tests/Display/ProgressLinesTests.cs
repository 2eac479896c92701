using GeoFem.Engine;

namespace GeoFem.Cli;

public sealed class ProgressLinesTests
{
    [Fact]
    public void A_log_gets_a_line_for_each_stage_and_few_in_between()
    {
        var model = new Model { Regions = [], Materials = [], Stages = [new StaticStage("dig\e[2J"), new StaticStage("fill")] };
        var clock = new SetClock();
        using var output = new StringWriter { NewLine = "\n" };
        var lines = new ProgressLines(new Terminal(output, TextWriter.Null), model, clock);

        for (int second = 0; second < 4; second++)
        {
            clock.Seconds = second;
            lines.Report(new RunProgress(0, second / 4.0, second / 4.0, second));
        }

        lines.Report(new RunProgress(1, 0, 0, 0));

        Assert.Equal("Stage 1/2 dig [2J\nStage 1/2 dig [2J: factor 0.500, 2 iterations, 50%\nStage 2/2 fill\n", output.ToString());
    }

    private sealed class SetClock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
