using static GeoFem.Engine.Sketch;

namespace GeoFem.Engine;

public sealed class LoadCaseTests
{
    private static readonly LoadCasesStage Cases = new("cases")
    {
        Loads = Pressure("top", 30),
        Cases = Map(("live", new LoadCase { Loads = Map(("load", 2.0)) }), ("all", new LoadCase { Loads = Map(("load", 1.0)), Gravity = 1, PseudoStatic = new(0.1, 0) })),
    };

    private static readonly Dictionary<string, Model> Faults = new()
    {
        ["is not linear"] = Specimen(Cases),
        ["has no cases"] = Pit(new LoadCasesStage("cases")),
        ["gives no load 'load'"] = Pit(Cases with { Loads = Map<Load>() }),
        ["No case uses"] = Pit(Cases with { Cases = Map(("dead", new LoadCase { Gravity = 1 })) }),
        ["has no load"] = Pit(new LoadCasesStage("cases") { Cases = Map(("empty", new LoadCase())) }),
        ["takes no 'deactivate'"] = Pit(new K0Stage("rest"), Cases with { Deactivate = ["upper"] }),
        ["acts already"] = Pit(new StaticStage("first") { Loads = Pressure("top", 1) }, Cases),
    };

    public static TheoryData<string> Causes => [.. Faults.Keys];

    [Fact]
    public void A_case_equals_a_static_stage_and_all_share_one_factor()
    {
        Model wet = Pit(Cases) with { Water = new Water([new(0, -3)]) };

        RunResult result = wet.Run();

        StageResult all = result.Stages[0].Cases["all"], alone = (wet with { Stages = [new StaticStage("all") { Loads = Cases.Loads, PseudoStatic = new(0.1, 0) }] }).End();
        Near(alone.Probed(), all.Probed());
        Near([.. alone.Reactions.Values.SelectMany(force => new[] { force.Fx, force.Fy })], [.. all.Reactions.Values.SelectMany(force => new[] { force.Fx, force.Fy })]);
        Assert.Equal(1, result.Profile[Phase.Factor].Calls);
    }

    [Fact]
    public void The_state_is_left_as_it_was()
    {
        Stage first = new K0Stage("rest"), last = new StaticStage("dig") { Deactivate = ["upper"] };

        Assert.Equal(Pit(first, last).End().Probed(), Pit(first, Cases, last).End().Probed());
    }

    [Fact]
    public void Each_case_has_its_own_fields() =>
        Near(Pit(new StaticStage("all") { Loads = Cases.Loads, PseudoStatic = new(0.1, 0) }).Fields().Values("stress"), Pit(Cases).Fields().Cases["all"].Values("stress"));

    [Theory, MemberData(nameof(Causes))]
    public void What_cannot_be_honoured_is_refused(string cause) => Assert.Contains(cause, Assert.Throws<ModelException>(() => Faults[cause].Try()).Message, StringComparison.Ordinal);
}
