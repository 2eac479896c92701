using GeoFem.Compute;
using GeoFem.Sparse;
using static GeoFem.Engine.Sketch;

namespace GeoFem.Engine;

/// <summary>The answer and the verdict belong to the model, not to the way it is solved.</summary>
public sealed class AgreementTests
{
    private static readonly Model Dug = Pit(new K0Stage("rest"), new StaticStage("dig") { Deactivate = ["upper", "lower"] });

    // Each problem with the number that it gives, and how closely. The load of "limit" creeps up over metres of
    // movement, so it is known only within the widest bracket that the search accepts.
    private static readonly Dictionary<string, (Model Model, Func<StageResult, double> Answer, double Part)> Problems = new()
    {
        ["elastic"] = (Dug, end => end.Probed().Ux, 1e-6),
        ["tunnel"] = (Tunnel(new StaticStage("dig") { Deactivate = ["tunnel"] }), end => end.Probed().Ux, 0.01),
        ["slope"] = (Slope(Soil(10, 20), new StrengthReductionStage("safety")), end => end.FactorOfSafety.Value, 0.015),
        ["collapse"] = (Slope(Soil(15, 0), new StaticStage("gravity")), end => end.Completed.Value, 0.03),
        ["limit"] = (Slope(Soil(60, 0), new LimitLoadStage("limit") { Loads = Pressure("top", 100) }), end => end.LoadFactor.Value, 0.025),
    };

    private static readonly Dictionary<string, Lazy<StageResult>> Usual = Problems.ToDictionary(entry => entry.Key, entry => new Lazy<StageResult>(() => entry.Value.Model.Try().Stages[^1]));

    public static TheoryData<string, string> Solvers => new(SolverCatalog.All.Skip(1).SelectMany(solver => Problems.Keys.Select(problem => (solver.Name, problem))));

    public static TheoryData<Iteration, string> Iterations => new(Enum.GetValues<Iteration>().Skip(1).SelectMany(iteration => Problems.Keys.Select(problem => (iteration, problem))));

    public static TheoryData<string> Kinds => [.. Patchwork.Kinds.Where(kind => kind[0] != 'm')];

    [Theory, MemberData(nameof(Solvers))]
    public void Every_solver_agrees(string solver, string problem)
    {
        SolverAvailability availability = SolverCatalog.Find(solver).Availability;
        Assert.SkipUnless(availability.IsAvailable, availability.Detail);
        Compare(problem, new SolverSettings { Name = solver });
    }

    [Theory, MemberData(nameof(Iterations))]
    public void Every_iteration_agrees(Iteration iteration, string problem) => Compare(problem, new SolverSettings { Iteration = iteration });

    [Fact]
    public void The_thread_count_changes_no_bit()
    {
        Model model = Dug with { Mesh = new() { Size = 0.7 }, Materials = [Soil(25, 20)], Water = Water.At(-5) };
        double[] Everything(int threads) => model.Fields(new() { Threads = threads }) is var fields
            ? [.. fields.NodeFields.Concat(fields.ElementFields).SelectMany(field => field.Values.ToArray()), fields.Values("yielded").Sum()]
            : [];

        double[] alone = Everything(1);

        Assert.True(alone[^1] > 1);
        Assert.All([2, 3, 7], threads => Assert.True(alone.AsSpan().SequenceEqual(Everything(threads))));
    }

    [Theory, MemberData(nameof(Kinds))]
    public void Every_width_agrees_with_scalar(string kind)
    {
        var push = new StaticStage("push") { Displacements = Move("lid", y: -0.005), Steps = 2 };
        Model model = Patchwork.Of(kind, Analysis.Axisymmetric, Soil(40, 10, 10), 0, push) with { Solver = new() { Tolerance = 1e-9 } };
        StageFields scalar = model.Fields(new() { Threads = 1, Width = SimdWidth.Scalar });

        Assert.Contains(scalar.Values("yielded"), part => part > 0);
        Assert.All(
            Enum.GetValues<SimdWidth>().Where(width => width > SimdWidth.Scalar && width <= Simd.Widest),
            width => Near(scalar.Values("stress"), model.Fields(new() { Threads = 1, Width = width }).Values("stress"), 1e-6));
    }

    private static void Compare(string problem, SolverSettings settings)
    {
        (Model model, Func<StageResult, double> answer, double part) = Problems[problem];
        StageResult end = (model with { Solver = settings }).Try().Stages[^1];

        Assert.Equal(problem == "collapse" ? StageStatus.Collapsed : StageStatus.Converged, end.Status);
        Assert.Equal(end.Status, Usual[problem].Value.Status);
        Near(answer(Usual[problem].Value), answer(end), part);
        if (problem is "limit" or "collapse")
        {
            // With associated flow the limit is unique: no way of solving may stand where another found a mechanism.
            Assert.True(Math.Max(answer(end), answer(Usual[problem].Value)) < Math.Min(end.CollapseFactor.Value, Usual[problem].Value.CollapseFactor.Value));
        }
    }
}
