namespace GeoFem.Engine;

/// <summary>The outcome of a run, as far as it got.</summary>
public sealed class RunResult
{
    internal RunResult(IReadOnlyList<StageResult> stages, bool completed, IReadOnlyList<ModelProblem> warnings, Profile profile) =>
        (Stages, Completed, Warnings, Profile) = (stages, completed, warnings, profile);

    /// <summary>The stages that ran. A run stops after the first that does not converge.</summary>
    public IReadOnlyList<StageResult> Stages { get; }

    /// <summary>Whether every stage of the model did what it was asked.</summary>
    public bool Completed { get; }

    /// <summary>What an engineer should know before using the results.</summary>
    public IReadOnlyList<ModelProblem> Warnings { get; }

    /// <summary>The largest number of free unknowns in any stage.</summary>
    public int Unknowns => Stages.Count == 0 ? 0 : Stages.Max(stage => stage.Unknowns);

    internal Profile Profile { get; }

    /// <summary>The result of the stage with this name.</summary>
    /// <exception cref="KeyNotFoundException">No such stage ran.</exception>
    public StageResult this[string stage] =>
        Stages.FirstOrDefault(result => result.Stage.Name == stage) ?? throw new KeyNotFoundException($"No stage '{stage}' ran.");
}
