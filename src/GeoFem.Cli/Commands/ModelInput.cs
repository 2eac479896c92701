using System.CommandLine;
using GeoFem.Engine;
using GeoFem.IO;

namespace GeoFem.Cli;

/// <summary>The model file that a command is given.</summary>
internal static class ModelInput
{
    public static Argument<string> Argument() => Arguments.File("MODEL", "A model file, in YAML or JSON.");

    public static bool IsModel(string path) => Path.GetExtension(path).ToUpperInvariant() is ".YAML" or ".YML" or ".JSON";

    /// <summary>Reads it with the laws that the command names, and prints the reader's warnings.</summary>
    public static ModelFile Read(string? path, ParseResult parsed, Terminal terminal)
    {
        ModelFile file = ModelFile.Read(Arguments.PathOf("MODEL", path)!, UserLaws.Of(parsed));
        foreach (ModelProblem warning in file.Warnings)
        {
            terminal.Warn(warning);
        }

        return file;
    }

    /// <summary>Does some work on the model, adding file and line to the problems that the engine finds.</summary>
    public static T Locating<T>(this ModelFile file, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (ModelException exception)
        {
            throw new ModelException([.. exception.Problems.Select(file.Locate)]);
        }
    }
}
