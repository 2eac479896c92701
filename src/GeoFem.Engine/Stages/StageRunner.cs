using GeoFem.Materials;
using static System.FormattableString;

namespace GeoFem.Engine;

/// <summary>What a stage leaves: its result, and the way to its fields.</summary>
internal sealed record StageReport(StageResult Result, StageFields? Fields);

/// <summary>What is known of a stage before anything is solved.</summary>
internal sealed record StagePlan(Model Model, int Index, Configuration Configuration, IReadOnlyDictionary<string, BoundMaterial> Laws, PartList Parts)
{
    public Stage Stage => Model.Stages[Index];

    public IEnumerable<Part> ActiveParts => Parts.All.Where((_, member) => Configuration.ActiveMembers[member]);

    public string[] Path(params string[] keys) => ProblemList.StagePath(Index, keys);
}

/// <summary>One type of stage. All types share the assembler, the solver and the <see cref="Stepper"/>.</summary>
internal abstract class StageRunner
{
    public static StageRunner For(Stage stage) => stage switch
    {
        StaticStage timed => new StaticRunner(timed),
        K0Stage => new K0Runner(),
        FieldStressStage field => new FieldStressRunner(field),
        StrengthReductionStage reduction => new StrengthReductionRunner(reduction),
        LimitLoadStage => new LimitLoadRunner(),
        LoadCasesStage cases => new LoadCasesRunner(cases),
        _ => throw new ArgumentException($"No runner for {stage.GetType().Name}.", nameof(stage)),
    };

    /// <summary>Refuses, before anything is solved, what this type of stage cannot honour.</summary>
    public virtual void Check(StagePlan plan, ProblemList problems)
    {
    }

    public abstract StageReport Run(StageRun run, bool wantsFields);

    /// <summary>The report of a stage that tried to apply its changes, whether or not it could.</summary>
    protected static StageReport Applied(StageRun run, Outcome outcome, bool wantsFields)
    {
        string? message = outcome.Status switch
        {
            StageStatus.Collapsed => Invariant(
                $"The ground collapsed after {outcome.Reached:0.#%} of the stage's changes: a mechanism formed, moving most at {run.FastestPoint(outcome)}."),
            StageStatus.NotConverged => Invariant(
                $"The iteration gave up after {outcome.Reached:0.#%} of the stage's changes, and found no mechanism: the ground may or may not stand."),
            _ => null,
        };
        if (run.Index == run.Model.Stages.Count - 1)
        {
            run.State.System.ReleaseMatrix();
        }

        StageResult result = run.Result(outcome, outcome.Status, message) with { Completed = message is null ? null : outcome.Reached };
        return new StageReport(result, wantsFields ? FieldRecovery.Of(run.State).With(outcome.Mechanism) : null);
    }
}
