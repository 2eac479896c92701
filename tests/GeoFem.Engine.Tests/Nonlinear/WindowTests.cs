using static GeoFem.Engine.Sketch;

namespace GeoFem.Engine;

/// <summary>A mesh large enough, and a plastic zone small enough, for the default iteration to work in a window.</summary>
public sealed class WindowTests
{
    [Theory]
    [InlineData(30)]
    [InlineData(0)]
    public void A_window_gives_the_answer_of_Newton_on_any_threads(double psi)
    {
        Model model = Tunnel(new StaticStage("dig") { Deactivate = ["tunnel"], Steps = 4 });
        model = model with { Mesh = new() { Size = 0.6 }, Materials = [Soil(3.45, 30, psi, 0, modulus: 7840)] };

        RunResult window = model.Run(), newton = (model with { Solver = new() { Iteration = Iteration.Newton } }).Run();

        Assert.True(window.Profile[Phase.Factor].Calls < newton.Profile[Phase.Factor].Calls / 2, "The window was not used.");
        Near(newton["dig"].Probed(), window["dig"].Probed(), 2e-3);
        Assert.Equal(window["dig"].Probed(), model.Run(new() { Threads = 3 })["dig"].Probed());
    }
}
