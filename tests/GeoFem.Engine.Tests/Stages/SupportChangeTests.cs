using static GeoFem.Engine.Sketch;

namespace GeoFem.Engine;

public sealed class SupportChangeTests
{
    [Fact]
    public void A_removed_support_releases_its_reaction_step_by_step()
    {
        Model staged = Column(new StaticStage("weight"), new StaticStage("free") { Supports = Map(("right", Directions.None)), Steps = 2 });
        Model free = Column(new StaticStage("weight")) with { Supports = Map(("left", Directions.X), ("bottom", Directions.XY)) };
        RunResult result = staged.Run();

        Near(free.End().Probed(), result["free"].Probed());
        Near(result["free"].Probed().Ux / 2, result["free"].Steps[1].Probes["probe"].Ux);
        Assert.DoesNotContain("right", result["free"].Reactions.Keys);
    }

    [Fact]
    public void An_added_support_starts_with_no_reaction()
    {
        RunResult result = Column(new StaticStage("weight"), new StaticStage("hold") { Supports = Map(("top", Directions.Y)) }, new StaticStage("load") { Loads = Pressure("top", 5) }).Run();

        Assert.Equal(0, result["hold"].Reactions["top"].Fy, 1e-9);
        Near(10, result["load"].Reactions["top"].Fy);
        Near(result["weight"].Probed(), result["load"].Probed());
    }

    [Fact]
    public void A_prescribed_displacement_can_be_let_go()
    {
        RunResult result = Column(
            new StaticStage("weight"), new StaticStage("push") { Displacements = Move("top", y: -0.1) }, new StaticStage("free") { Supports = Map(("top", Directions.None)) }).Run();

        Near(result["weight"].Probed(), result["free"].Probed());
    }

    [Theory]
    [InlineData("top", "is not held")]
    [InlineData("bottom", "free to move up and down")]
    [InlineData("base", "no line 'base'")]
    public void A_change_that_makes_no_sense_is_refused(string line, string words)
    {
        Model model = Column(new StaticStage("weight"), new StaticStage("free") { Supports = Map((line, Directions.None)) });

        Assert.Contains(words, Assert.Throws<ModelException>(() => model.Try()).Message);
    }
}
