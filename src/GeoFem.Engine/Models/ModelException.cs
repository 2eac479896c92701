namespace GeoFem.Engine;

/// <summary>Something wrong, or worth a warning, in a model.</summary>
/// <param name="Path">The keys that lead to it in a model file, with list positions from 0: stages, 1, loads, fill.</param>
/// <param name="Cause">What is wrong, as one sentence.</param>
/// <param name="Remedy">What to do about it, as one sentence.</param>
public sealed record ModelProblem(IReadOnlyList<string> Path, string Cause, string Remedy)
{
    /// <summary>The file it is in, where the model came from files.</summary>
    public string? File { get; init; }

    /// <summary>The line in that file, from 1.</summary>
    public int? Line { get; init; }

    /// <summary>The place, the cause and the remedy on one line.</summary>
    public override string ToString()
    {
        string file = File is null ? "" : Line is null ? $"{File}: " : $"{File}:{Line}: ";
        return $"{file}{(Path.Count > 0 ? $"{string.Join('.', Path)}: " : "")}{Cause} {Remedy}";
    }
}

/// <summary>A model cannot be run as it stands.</summary>
/// <param name="problems">What is wrong; one at least.</param>
public sealed class ModelException(IReadOnlyList<ModelProblem> problems) : Exception(string.Join(Environment.NewLine, problems))
{
    internal ModelException(IReadOnlyList<string> path, string cause, string remedy)
        : this([new ModelProblem(path, cause, remedy)])
    {
    }

    /// <summary>What is wrong.</summary>
    public IReadOnlyList<ModelProblem> Problems { get; } = problems;
}
