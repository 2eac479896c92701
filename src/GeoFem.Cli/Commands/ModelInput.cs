using System.CommandLine;
using GeoFem.Engine;
using GeoFem.IO;

namespace GeoFem.Cli;

/// <summary>The model file that a command is given.</summary>
internal static class ModelInput
{
    public static Argument<string> Argument() => Arguments.File("MODEL", "A model file, in YAML or JSON.");

    public static bool IsModel(string path) => Path.GetExtension(path).ToUpperInvariant() is ".YAML" or ".YML" or ".JSON";

    public static ModelFile Read(string? path) => ModelFile.Read(Arguments.PathOf("MODEL", path)!);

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
