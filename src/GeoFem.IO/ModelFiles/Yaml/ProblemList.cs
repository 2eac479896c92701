using GeoFem.Engine;

namespace GeoFem.IO;

/// <summary>What is wrong with one file. Readers report here and carry on, so that one pass finds all it can.</summary>
internal sealed class ProblemList(string file)
{
    /// <summary>Reading stops at this many: it is then probably not the right kind of file.</summary>
    public const int Limit = 100;

    private readonly List<ModelProblem> problems = [];

    /// <summary>Things that were accepted but may not be what was meant.</summary>
    public List<ModelProblem> Warnings { get; } = [];

    public void Warn(int? line, IReadOnlyList<string> path, string cause, string remedy) =>
        Warnings.Add(new ModelProblem(path, cause, remedy) { File = file, Line = line });

    public void Add(int? line, IReadOnlyList<string> path, string cause, string remedy) =>
        Add(new ModelProblem(path, cause, remedy) { File = file, Line = line });

    public void Add(ModelProblem problem)
    {
        problems.Add(problem);
        if (problems.Count == Limit)
        {
            throw Fatal(null, $"Reading stopped after {Limit} problems.", "Correct these, then try again.");
        }
    }

    /// <summary>The exception for a problem that ends the reading, with those found before it.</summary>
    public ModelException Fatal(int? line, string cause, string remedy)
    {
        problems.Add(new ModelProblem([], cause, remedy) { File = file, Line = line });
        return InFileOrder();
    }

    public void ThrowIfAny()
    {
        if (problems.Count > 0)
        {
            throw InFileOrder();
        }
    }

    /// <summary>The user's text in quotes, cut to a length that suits a one-line message.</summary>
    public static string Quote(string text) => $"'{(text.Length > 60 ? text[..57] + "..." : text).ReplaceLineEndings(" ")}'";

    private ModelException InFileOrder() => new([.. problems.OrderBy(problem => problem.File == file ? problem.Line ?? int.MaxValue : int.MaxValue)]);
}
