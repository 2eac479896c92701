using System.CommandLine;
using System.Globalization;
using GeoFem.Compute;
using GeoFem.Engine;
using GeoFem.IO;
using GeoFem.Sparse;

namespace GeoFem.Cli;

/// <summary>The arguments that several commands share, and how their text is read.</summary>
internal static class Arguments
{
    private const int MostThreads = 1024;

    public static Argument<string> File(string name, string description) => new(name) { Description = description };

    public static Option<string> Value(string name, string placeholder, string description) => new(name) { HelpName = placeholder, Description = description };

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<bool> Json() => Flag("--json", "Print JSON, and nothing else, on standard output.");

    public static Option<string> Threads() => Value("--threads", "N", "The number of threads; one for each processor unless given.");

    public static Option<string> Solver() => Value("--solver", "NAME", "The linear solver, as 'geofem solvers' lists them.");

    public static Option<string> Ordering() => Value("--ordering", "NAME", "The ordering of the unknowns, as 'geofem solvers' lists them.");

    public static int ThreadCount(string? text) => text is null ? Environment.ProcessorCount : WholeNumber("--threads", text, MostThreads);

    public static int WholeNumber(string option, string text, int most) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= most
            ? number
            : throw new UsageException($"{option} cannot be '{text}'. Give a whole number from 1 to {most}.");

    public static void RequireOneFormat(bool json, bool markdown)
    {
        if (json && markdown)
        {
            throw new UsageException("--json and --markdown both print to standard output. Give one of them.");
        }
    }

    /// <summary>The position of a word in its list.</summary>
    public static int Choice(string option, string text, params string[] words) => Array.IndexOf(words, text) is >= 0 and int index
        ? index
        : throw new UsageException($"{option} cannot be '{text}'. Choose one of: {string.Join(", ", words)}.");

    /// <summary>A path as given. An unset shell variable leaves it empty, or puts the next option in its place.</summary>
    public static string? PathOf(string what, string? text) => text switch
    {
        not null when string.IsNullOrWhiteSpace(text) => throw new UsageException($"{what} is empty. Give a path."),
        ['-', '-', ..] => throw new UsageException($"{what} needs a path, but '{text}' looks like an option. Give a path, or write './{text}'."),
        _ => text,
    };

    /// <summary>A file to write, refused before the work if it has no place or would replace the input.</summary>
    public static string? OutputFile(Option<string> option, ParseResult parsed, string input)
    {
        if (PathOf(option.Name, parsed.GetValue(option)) is not { } path)
        {
            return null;
        }

        if (Path.GetFullPath(path) == Path.GetFullPath(input))
        {
            throw new UsageException($"{option.Name} would replace the input '{input}'. Give another name.");
        }

        AtomicFile.RequirePlace(path);
        return path;
    }

    /// <summary>Refuses solver settings at once, so that a fault of the arguments is not blamed on a line of the model.</summary>
    public static void RequireSolver(SolverSettings settings)
    {
        using var team = new WorkerTeam(1);
        var options = new SolverOptions(team) { Ordering = settings.Ordering, Preconditioner = settings.Preconditioner };
        SolverCatalog.Create(settings.Name ?? SolverCatalog.Default, options).Dispose();
    }
}
