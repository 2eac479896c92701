using GeoFem.Materials;
using static System.FormattableString;

namespace GeoFem.Engine;

/// <summary>Finds equilibrium under the changes of the stage.</summary>
internal sealed class StaticRunner(StaticStage stage) : StageRunner
{
    public override void Check(StagePlan plan, ProblemList problems)
    {
        if (stage.Duration is { } duration && !Bounds.Positive.Contains(duration))
        {
            problems.Error(plan.Path("duration"), "A duration must be above 0.", "Give the time that the stage takes, or leave it out.");
        }
    }

    public override StageReport Run(StageRun run, bool wantsFields)
    {
        run.Enter(run.State);
        Outcome outcome = run.Equilibrate(duration: stage.Duration ?? 0);
        run.State.Time += outcome.Reached * (stage.Duration ?? 0);
        StageReport report = Applied(run, outcome, wantsFields);
        Ground ground = run.State.Site.Ground;
        if (outcome.Status == StageStatus.Converged && report.Result.MaxDisplacement > 0.1 * Math.Max(ground.High.X - ground.Low.X, ground.High.Y - ground.Low.Y))
        {
            run.State.Site.Problems.Warn(
                ProblemList.StagePath(run.Index),
                "The ground has moved more than a tenth of the model's size, which is beyond a small-strain analysis.",
                "It may be at the point of collapse; otherwise check the stiffnesses and their units.");
        }

        if (outcome.Instability is { } unstable)
        {
            run.State.Site.Problems.Warn(
                ProblemList.StagePath(run.Index),
                Invariant($"The ground stands, but its non-associated flow is unstable. The results are the smooth solution, in balance to {100 * unstable.Error * run.Model.Solver.Tolerance:G2}%; ")
                + Invariant($"left to form shear bands on this mesh, the ground moves up to {unstable.Movement:G3} {run.Model.Units.Length} more."),
                "Allow for that movement, or use a dilation angle nearer the friction angle.");
        }

        return report with { Result = report.Result with { Time = stage.Duration is null ? null : run.State.Time } };
    }
}
