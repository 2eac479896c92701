using System.Globalization;

namespace GeoFem.Engine;

/// <summary>Collects what is wrong with a model, so that one run reports all that it can.</summary>
internal sealed class ProblemList
{
    private readonly List<ModelProblem> errors = [], warnings = [];

    public IReadOnlyList<ModelProblem> Warnings => warnings;

    public static string[] StagePath(int stage, params string[] keys) => ["stages", stage.ToString(CultureInfo.InvariantCulture), .. keys];

    /// <summary>A remedy for an unknown name: the nearest known one, or else the list.</summary>
    public static string Suggest(string name, IEnumerable<string> known, string kind)
    {
        string[] names = [.. known];
        return KnownWords.Nearest(name, names) is { } nearest ? $"Did you mean '{nearest}'?"
            : names.Length == 0 ? $"The model has no {kind}."
            : $"The {kind} are {string.Join(", ", names.Take(20))}{(names.Length > 20 ? " and more" : "")}.";
    }

    public void Error(string[] path, string cause, string remedy) => Add(errors, new ModelProblem(path, cause, remedy));

    public void Warn(string[] path, string cause, string remedy) => Add(warnings, new ModelProblem(path, cause, remedy));

    public void ThrowIfAny()
    {
        if (errors.Count > 0)
        {
            throw new ModelException([.. errors]);
        }
    }

    private static void Add(List<ModelProblem> list, ModelProblem problem)
    {
        if (!list.Exists(earlier => earlier.Cause == problem.Cause && earlier.Path.SequenceEqual(problem.Path)))
        {
            list.Add(problem);
        }
    }
}
