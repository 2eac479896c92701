using GeoFem.Materials;
using static System.FormattableString;

namespace GeoFem.Engine;

/// <summary>Applies the other changes of the stage, then raises its loads until the ground collapses.</summary>
internal sealed class LimitLoadRunner : StageRunner
{
    private const double LargestFactor = 1e9;

    public override void Check(StagePlan plan, ProblemList problems)
    {
        Stage stage = plan.Stage;
        Load[] loads = [.. stage.Loads.Values.OfType<Load>()];
        if (loads.Length == 0
            ? stage.PseudoStatic is null or { X: 0, Y: 0 }
            : Array.TrueForAll(loads, load => load is LineLoad spread ? Array.TrueForAll(spread.Sizes, size => size.IsZero) : load is PointLoad { X: 0, Y: 0, Moment: 0 }))
        {
            problems.Error(plan.Path("loads"), $"Stage '{stage.Name}' has no load to scale.", "Give it loads, or a pseudo_static acceleration, that are not zero.");
        }

        if (plan.Configuration.Materials.Where((_, region) => plan.Configuration.Active[region]).All(material => plan.Laws[material.Name].Law.Strength == StrengthRule.Unlimited)
            && !plan.ActiveParts.Any(part => part.CanFail))
        {
            problems.Error(plan.Path("type"), $"The ground of stage '{stage.Name}' is elastic, so it has no limit load.", "Give some of it a model with a strength, such as mohr-coulomb.");
        }
    }

    public override StageReport Run(StageRun run, bool wantsFields)
    {
        GroundState state = run.State;
        Configuration before = state.Configuration;
        run.Enter(state);
        double[] pattern = Pattern(run, before, out double start);
        state.LoadFactors[run.Index] = start;
        Outcome standing = run.Equilibrate();
        if (standing.Status != StageStatus.Converged)
        {
            return Applied(run, standing, wantsFields);
        }

        double[] others = state.ExternalForce();
        Vectors.AddScaled(others, -start, pattern);
        var balance = new Balance(state.System, run.InternalForce(), new LoadPath(others) { Slope = pattern }, start, run.Model.Solver.Tolerance);
        Outcome outcome = run.Follow(balance, new Course(LargestFactor, 1.0 / (run.Stage.Steps ?? 4)) { SeeksCollapse = true });
        state.LoadFactors[run.Index] = outcome.Reached;

        bool isFound = outcome.Status == StageStatus.Collapsed;
        string? message = isFound ? null
            : outcome.Status == StageStatus.Converged ? Invariant($"The ground still stands under {LargestFactor:G3} times the loads, so no limit was found.")
            : Invariant($"The iteration gave up with no mechanism in sight. The load factor is at least {outcome.Reached:G4}.");
        StageResult result = run.Result(outcome, isFound ? StageStatus.Converged : StageStatus.NotConverged, message);
        return new StageReport(result with { LoadFactor = isFound ? outcome.Reached : null }, wantsFields ? FieldRecovery.Of(state).With(outcome.Mechanism) : null);
    }

    // The force for a factor of one. The start is the factor nearest to what the same loads were before, so that
    // ground which they hold up is not first unloaded.
    private static double[] Pattern(StageRun run, Configuration before, out double start)
    {
        GroundState state = run.State;
        Configuration now = state.Configuration;
        var loading = new ExternalForce(state.Site.Ground, now, state.System);
        double[] pattern = new double[state.System.Count], earlier = new double[pattern.Length];
        if (now.PseudoStaticStage == run.Index && now.PseudoStaticIsScaled)
        {
            loading.SetBodyForce(pattern, withGravity: false, now.PseudoStatic);
        }

        foreach (PlacedLoad load in now.Loads.Where(load => load.Stage == run.Index))
        {
            loading.AddLoad(pattern, load, 1);
            state.AddReplacedLoad(earlier, load, before);
        }

        start = Math.Max(0, Vectors.Dot(pattern, earlier) / (Vectors.Dot(pattern, pattern) + double.Epsilon));
        return pattern;
    }
}
