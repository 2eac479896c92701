using GeoFem.Compute;
using GeoFem.Engine;
using GeoFem.Sparse;

namespace GeoFem.Benchmarks;

/// <summary>
/// One iteration on the ground and members of a model's last stage. Ground that needs its members would collapse
/// without them, so the trial is a given stretch from the initial stress: the same points then yield either way.
/// </summary>
internal sealed class StrainedGround : Workload
{
    private const double Stretch = 3e-4;

    private readonly EquationSystem system;
    private readonly Balance balance;
    private readonly double[] correction;

    public StrainedGround(Model model, int threads)
    {
        var machine = new Machine(Own(new WorkerTeam(threads)), Simd.Widest, Profile, default);
        Site site = Own(new Site(model, machine));
        GroundState state = Own(new GroundState(site, () => SolverCatalog.Create(SolverCatalog.Default, new SolverOptions(machine.Team)), machine));
        var run = new StageRun(0, state, null);
        _ = StageRunner.For(model.Stages[0]).Run(run, wantsFields: false);
        for (int stage = 1; stage < model.Stages.Count; stage++)
        {
            (run = new StageRun(stage, state, null)).Enter(state);
        }

        system = state.System;
        balance = new Balance(system, run.InternalForce(), new LoadPath(state.ExternalForce()), 1, model.Solver.Tolerance);
        correction = balance.NewVector();
        foreach ((int node, int unknown) in system.Numbering.UnknownsOf(NodalField.Displacement).Index().Where(entry => entry.Item >= 0))
        {
            balance.Increment[unknown] = Stretch * site.Mesh.Points[node].X;
        }

        _ = balance.Evaluate();
        Yielding = state.ActiveBlocks.Sum(block => Enumerable.Range(0, block.Count).Count(element => (block.YieldingLanes(element / ElementBlock.Lanes) & (1u << (element % ElementBlock.Lanes))) != 0));
    }

    public Profile Profile { get; } = new();

    public int Unknowns => system.FreeCount;

    /// <summary>The elements of ground that yield.</summary>
    public int Yielding { get; }

    /// <summary>Whether it assembles and factors the tangent, as Newton's method does, or solves with the elastic factor.</summary>
    public bool Refactors { get; set; }

    public override void Run()
    {
        _ = balance.Evaluate();
        if (!Refactors)
        {
            system.FactorElastic();
        }
        else if (!system.FactorTangent(balance.Increment, 0.99))
        {
            throw new RunFailedException("The tangent is singular.");
        }

        balance.Solve(correction, balance.Residual);
    }
}
