using System.CommandLine;
using GeoFem.Compute;
using GeoFem.Engine;
using GeoFem.IO;
using GeoFem.Sparse;

namespace GeoFem.Cli;

/// <summary><c>geofem bench</c>.</summary>
internal sealed class BenchCommand(Terminal terminal, CancellationToken cancel)
{
    private const int MostRepeats = 10_000;

    private readonly Argument<string> input = Arguments.File("MODEL", "A model file, or a Matrix Market file (.mtx).");
    private readonly Option<string> solvers = Arguments.Value("--solvers", "A,B", "The solvers to time; the default one and its available peers unless given.");
    private readonly Option<string> threads = Arguments.Value("--threads", "N,M", "One or more thread counts; one thread for each processor unless given.");
    private readonly Option<string> ordering = Arguments.Ordering();
    private readonly Option<string> repeat = Arguments.Value("--repeat", "N", "How often to factor and solve after the first factorisation; 3 unless given.");
    private readonly Option<bool> json = Arguments.Json();
    private readonly Option<string> csv = Arguments.Value("--csv", "FILE", "Also write the figures as CSV.");
    private readonly Option<string> export = Arguments.Value("--export-matrix", "K.mtx", "Write the matrix, without held unknowns, in Matrix Market format.");

    public static Command Create(Terminal terminal, CancellationToken cancel)
    {
        var bench = new BenchCommand(terminal, cancel);
        var command = new Command("bench", "Time linear solvers side by side on a model's first stiffness matrix.")
        {
            bench.input, bench.solvers, bench.threads, bench.ordering, bench.repeat, bench.json, bench.csv, bench.export, UserLaws.Option(),
        };
        command.SetAction(bench.Execute);
        return command;
    }

    private static string[]? ListIn(string? text) => text?.Split(',', StringSplitOptions.TrimEntries);

    private int Execute(ParseResult parsed)
    {
        string path = Arguments.PathOf("MODEL", parsed.GetValue(input))!;
        string? order = parsed.GetValue(ordering);
        string? csvPath = Arguments.OutputFile(csv, parsed, path), exportPath = Arguments.OutputFile(export, parsed, path);
        int[] counts = ListIn(parsed.GetValue(threads)) is { } list ? Array.ConvertAll(list, Arguments.ThreadCount) : [Environment.ProcessorCount];
        int repeats = Arguments.WholeNumber("--repeat", parsed.GetValue(repeat) ?? "3", MostRepeats);
        string[]? named = ListIn(parsed.GetValue(solvers));
        foreach (string name in named ?? [SolverCatalog.Default])
        {
            Arguments.RequireSolver(new SolverSettings { Name = name, Ordering = order });
        }

        bool isMatrix = path.EndsWith(".mtx", StringComparison.OrdinalIgnoreCase);
        terminal.ShowStatus(isMatrix ? "Reading the matrix" : "Meshing and assembling");
        LinearSystem system = isMatrix ? SystemOfMatrix(path) : SystemOfModel(path, parsed);
        using BlockMatrix matrix = system.Matrix;
        if (exportPath is not null)
        {
            AtomicFile.Write(exportPath, stream => MatrixMarket.Write(stream, matrix, system.IsHeld));
        }

        int unknowns = matrix.Pattern.UnknownCount - system.IsHeld.Count(held => held), code = ExitCode.Success;
        double[] b = SolverTiming.RightHandSide(system.Load, system.IsHeld);
        var timings = new List<SolverTiming>();
        foreach (var (name, count) in (named ?? SolverTiming.DefaultSolvers(unknowns)).SelectMany(name => counts.Select(count => (name, count))))
        {
            terminal.ShowStatus($"Timing {name} on {Figures.Count(count, "thread")}");
            using var team = new WorkerTeam(count);
            try
            {
                timings.Add(SolverTiming.Measure(name, new SolverOptions(team) { Ordering = order }, matrix, b, repeats, kindIsPresumed: isMatrix, cancel));
            }
            catch (Exception exception) when (exception is SolverException or InsufficientMemoryException)
            {
                // The other solvers' figures are still worth having.
                terminal.Complain($"{path}: {name}: {exception.Message}");
                code = ExitCode.BadInput;
            }
        }

        if (parsed.GetValue(json))
        {
            TimingReport.ShowJson(terminal, timings, unknowns);
        }
        else if (timings.Count > 0)
        {
            terminal.Say($"{path}: {Figures.Count(unknowns, "unknown")}, {matrix.Kind.ToString().ToLowerInvariant()}. Times are seconds; factor and solve are the best of {repeats}.");
            TimingReport.ShowTable(terminal, timings);
        }

        if (csvPath is not null)
        {
            AtomicFile.WriteText(csvPath, text => TimingReport.WriteCsv(text, timings, unknowns));
        }

        return code;
    }

    private static LinearSystem SystemOfMatrix(string path)
    {
        BlockMatrix matrix = MatrixMarket.Read(path);
        return new LinearSystem(matrix, new double[matrix.Pattern.UnknownCount], new bool[matrix.Pattern.UnknownCount]);
    }

    private LinearSystem SystemOfModel(string path, ParseResult parsed)
    {
        ModelFile file = ModelInput.Read(path, parsed, terminal);
        return file.Locating(() => Simulation.FirstSystem(file.Model, cancel));
    }
}
