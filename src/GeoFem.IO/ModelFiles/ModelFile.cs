using GeoFem.Engine;
using GeoFem.Materials;

namespace GeoFem.IO;

/// <summary>
/// A model read from YAML or JSON, which remembers where each key was. Reading checks form: syntax, keys and types.
/// The engine checks meaning, and <see cref="Locate"/> gives its findings their line.
/// </summary>
public sealed class ModelFile
{
    private readonly string name;
    private readonly YamlNode root;

    private ModelFile(string name, YamlNode root, Model model, IReadOnlyList<ModelProblem> warnings)
    {
        this.name = name;
        this.root = root;
        Model = model;
        Warnings = warnings;
    }

    /// <summary>What the file describes.</summary>
    public Model Model { get; }

    /// <summary>What was accepted but may not be meant: a guessed code page, and oddities of the mesh file. Each has its file and line.</summary>
    internal IReadOnlyList<ModelProblem> Warnings { get; }

    /// <summary>Reads a model file, and the mesh and data files that it names.</summary>
    /// <param name="path">The file.</param>
    /// <param name="extraModels">Material models that the file may name besides the built-in ones; they win over those of the same name.</param>
    /// <exception cref="ModelException">The file cannot be read, or its form is wrong. It lists all that was found.</exception>
    public static ModelFile Read(string path, IReadOnlyList<MaterialModel>? extraModels = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        var problems = new ProblemList(path);
        return Parse(InputText.Read(path, problems), path, Path.GetDirectoryName(path), extraModels, problems);
    }

    /// <summary>Reads the text of a model file.</summary>
    /// <param name="text">YAML or JSON.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="folder">Where the paths of mesh and data files start; the current folder if null.</param>
    /// <param name="extraModels">Material models that the text may name besides the built-in ones; they win over those of the same name.</param>
    /// <exception cref="ModelException">Its form is wrong. It lists all that was found.</exception>
    public static ModelFile Parse(string text, string name = "model.yaml", string? folder = null, IReadOnlyList<MaterialModel>? extraModels = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Parse(text, name, folder, extraModels, new ProblemList(name));
    }

    /// <summary>
    /// Gives a problem this file's name and the line of its key, or of the nearest enclosing key where that one is
    /// absent. A problem that has a file already is returned as it is.
    /// </summary>
    public ModelProblem Locate(ModelProblem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return problem.File is null ? problem with { File = name, Line = root.LineOf(problem.Path) } : problem;
    }

    private static ModelFile Parse(string text, string name, string? folder, IReadOnlyList<MaterialModel>? extraModels, ProblemList problems)
    {
        YamlNode root = YamlReader.Read(text, problems);
        Model model = ModelReader.Read(new Field(root, problems) { Folder = folder ?? "" }, new MaterialReader(extraModels));
        problems.ThrowIfAny();
        return new ModelFile(name, root, model, problems.Warnings);
    }
}
