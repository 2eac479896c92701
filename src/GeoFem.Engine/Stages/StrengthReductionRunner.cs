using GeoFem.Materials;
using static System.FormattableString;

namespace GeoFem.Engine;

/// <summary>
/// Divides the strength by a rising factor until the ground collapses (Zienkiewicz, Humpheson and Lewis 1975).
/// It works on a copy of the state. Ground that cannot stand at full strength is first made strong enough to.
/// </summary>
internal sealed class StrengthReductionRunner(StrengthReductionStage stage) : StageRunner
{
    private const double LargestFactor = 100;

    private static readonly double[] StartingFactors = [1, 0.7, 0.45, 0.25, 0.1, 0.01];

    public override void Check(StagePlan plan, ProblemList problems)
    {
        Material[] reduced = [.. plan.Configuration.Materials.Where((_, region) => plan.Configuration.Active[region] && !stage.Exclude.Contains(plan.Model.Regions[region].Name))];
        foreach (Material material in reduced.Where(material => plan.Laws[material.Name].Law.Strength == StrengthRule.Irreducible))
        {
            problems.Error(plan.Path("type"), $"Material '{material.Name}' ({material.Model.Name}) has no rule for strength reduction.", "Exclude its regions, or give them another material in this stage.");
        }

        if (Array.TrueForAll(reduced, material => plan.Laws[material.Name].Law.Strength == StrengthRule.Unlimited)
            && !plan.ActiveParts.Any(part => part.IsReducible && !stage.Exclude.Contains(part.Name)))
        {
            problems.Error(plan.Path("type"), $"Stage '{stage.Name}' has no strength to reduce: its ground is elastic or excluded.", "Give some of it a model with a strength, such as mohr-coulomb.");
        }
    }

    public override StageReport Run(StageRun run, bool wantsFields)
    {
        GroundState original = run.State;
        Outcome? fallen = null;
        for (int attempt = 0; ; attempt++)
        {
            using GroundState copy = original.Clone();
            run.Enter(copy);
            SolidBlock[] reduced = [.. copy.ActiveBlocks.Where(block => !stage.Exclude.Contains(run.Model.Regions[block.Elements.Region].Name))];
            PartBlock[] weakened = [.. copy.PartBlocks.Where((_, member) => !stage.Exclude.Contains(run.Model.Members[member].Name)).OfType<PartBlock>()];
            void Reduce(double factor)
            {
                Array.ForEach(reduced, block => block.Constants.SetStrengthFactor(factor));
                Array.ForEach(weakened, block => block.StrengthFactor = factor);
            }

            double start = StartingFactors[attempt];
            Reduce(start);
            Outcome standing = run.Equilibrate(resolution: 0.2);
            if (standing.Status == StageStatus.Converged)
            {
                return Weaken(run, Reduce, start, fallen, wantsFields);
            }

            if (attempt == StartingFactors.Length - 1 || standing.Obstacle is not null)
            {
                StageReport report = Applied(run, standing, wantsFields);
                return report with { Result = report.Result with { Message = Invariant($"{report.Result.Message} That was with {1 / start:G3} times its strength.") } };
            }

            fallen = standing.Status == StageStatus.Collapsed ? standing with { CollapsedAt = start } : fallen;
        }
    }

    private static StageReport Weaken(StageRun run, Action<double> reduce, double start, Outcome? fallen, bool wantsFields)
    {
        GroundState state = run.State;
        StepResult before = run.Steps[^1];
        Dictionary<string, MemberResult> members = state.ReportMembers();
        FieldRecovery? fields = wantsFields ? FieldRecovery.Of(state) : null;
        var balance = new Balance(state.System, run.InternalForce(), new LoadPath(state.ExternalForce()) { Apply = reduce }, start, run.Model.Solver.Tolerance);
        var course = new Course(LargestFactor, 0.1 * start) { SeeksCollapse = true, KnownCollapse = fallen?.CollapsedAt ?? double.PositiveInfinity };
        Outcome outcome = run.Follow(balance, course);
        outcome = outcome with { Mechanism = outcome.Mechanism ?? fallen?.Mechanism };

        bool isFound = outcome.Status == StageStatus.Collapsed;
        string? message = isFound ? null
            : outcome.Status == StageStatus.Converged ? Invariant($"The ground still stands with its strength divided by {LargestFactor}, so no factor of safety was found.")
            : Invariant($"The iteration gave up with no mechanism in sight. The factor of safety is at least {outcome.Reached:F3}.");
        StageResult result = run.Result(outcome, isFound ? StageStatus.Converged : StageStatus.NotConverged, message, before);
        return new StageReport(result with { Members = members, FactorOfSafety = isFound ? outcome.Reached : null }, fields?.With(outcome.Mechanism));
    }
}
