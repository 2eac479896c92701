using System.CommandLine;
using GeoFem.Compute;
using GeoFem.Engine;
using GeoFem.IO;

namespace GeoFem.Cli;

/// <summary><c>geofem run</c>.</summary>
internal sealed class RunCommand(Terminal terminal, CancellationToken cancel)
{
    private static readonly string[] Iterations = Array.ConvertAll(ModelReader.Iterations, entry => entry.Name);

    private readonly Argument<string> path = ModelInput.Argument();
    private readonly Option<string> output = Arguments.Value("--out", "DIR", "The folder for the results; NAME.results in the current folder unless given.");
    private readonly Option<string> threads = Arguments.Threads(), solver = Arguments.Solver(), ordering = Arguments.Ordering();
    private readonly Option<string> preconditioner = Arguments.Value("--preconditioner", "NAME", "The preconditioner of an iterative solver.");
    private readonly Option<string> iteration = Arguments.Value("--iteration", "NAME", $"How equilibrium is sought: {string.Join(", ", Iterations)}.");
    private readonly Option<string> simd = Arguments.Value("--simd", "512|256|128|scalar", "The width of the vector kernels; the processor's widest unless given.");
    private readonly Option<bool> profiled = Arguments.Flag("--profile", "Print time, counts and rates by phase and by material, and write trace.json.");

    public static Command Create(Terminal terminal, CancellationToken cancel)
    {
        var run = new RunCommand(terminal, cancel);
        var command = new Command("run", "Run a model and write its results.")
        {
            run.path, run.output, run.threads, run.solver, run.ordering, run.preconditioner, run.iteration, run.simd, run.profiled, UserLaws.Option(),
        };
        command.SetAction(run.Execute);
        return command;
    }

    private static SimdWidth WidthOf(string? text)
    {
        SimdWidth width = text is null ? Simd.Widest : (SimdWidth)(1 << Arguments.Choice("--simd", text, "scalar", "128", "256", "512"));
        return width <= Simd.Widest ? width : throw new UsageException($"This processor has no {text}-bit vectors. Choose a narrower --simd, or leave it out.");
    }

    private int Execute(ParseResult parsed)
    {
        long allocatedBefore = GC.GetTotalAllocatedBytes();
        var profile = new Profile(parsed.GetValue(profiled));
        var options = new RunOptions { Threads = Arguments.ThreadCount(parsed.GetValue(threads)), Width = WidthOf(parsed.GetValue(simd)) };
        string folder = Arguments.PathOf("--out", parsed.GetValue(output)) ?? $"{Path.GetFileNameWithoutExtension(parsed.GetValue(path))}.results";
        ModelFile file;
        using (profile.Time(Phase.Read))
        {
            file = ModelInput.Read(parsed.GetValue(path), parsed, terminal);
        }

        Model model = file.Model with { Solver = Override(file.Model.Solver, parsed) };
        var results = new ResultFolder(folder, model) { Threads = options.Threads, Locate = file.Locate, InputWarnings = file.Warnings };
        RunResult? soFar = null;
        RunResult Run(Action<RunProgress> show) => file.Locating(() => Simulation.Run(
            model,
            options with
            {
                // The first report comes after the model has proved valid and before anything is solved.
                Progress = new Reporter(progress =>
                {
                    results.Begin();
                    show(progress);
                }),
                StageFinished = (result, fields) =>
                {
                    results.Write(result, fields);
                    soFar = result;
                },
            },
            profile,
            cancel));

        RunResult result;
        try
        {
            result = terminal.IsInteractive ? RichDisplay.Follow(terminal.Output, model, Run) : Run(new ProgressLines(terminal, model, TimeProvider.System).Report);
        }
        catch when (soFar is not null)
        {
            ShowStages(file, soFar);
            terminal.Say($"The results of {Figures.Count(soFar.Stages.Count, "finished stage")} are in {folder}");
            throw;
        }

        double seconds = profile.Seconds;
        long allocated = GC.GetTotalAllocatedBytes() - allocatedBefore;
        ShowStages(file, result);
        if (profile.IsDetailed)
        {
            ProfileReport.Show(terminal, profile, seconds, allocated);
            AtomicFile.Write(Path.Join(folder, "trace.json"), stream => TraceFile.Write(stream, profile));
        }

        int left = model.Stages.Count - result.Stages.Count;
        terminal.Say(
            $"{(result.Completed ? "Completed" : "Stopped")} after {seconds:0.00} s{(left > 0 ? $", with {Figures.Count(left, "stage")} not run" : "")}: "
            + $"{Figures.Count(result.Unknowns, "unknown")}, {Figures.Count(options.Threads, "thread")}. Results are in {folder}");
        return result.Completed ? ExitCode.Success : ExitCode.Failed;
    }

    private SolverSettings Override(SolverSettings fromFile, ParseResult parsed)
    {
        SolverSettings settings = fromFile with
        {
            Name = parsed.GetValue(solver) ?? fromFile.Name,
            Ordering = parsed.GetValue(ordering) ?? fromFile.Ordering,
            Preconditioner = parsed.GetValue(preconditioner) ?? fromFile.Preconditioner,
        };
        if (settings != fromFile)
        {
            Arguments.RequireSolver(settings);
        }

        return parsed.GetValue(iteration) is { } name
            ? settings with { Iteration = ModelReader.Iterations[Arguments.Choice("--iteration", name, Iterations)].Value }
            : settings;
    }

    private void ShowStages(ModelFile file, RunResult result)
    {
        foreach (ModelProblem warning in result.Warnings)
        {
            terminal.Warn(file.Locate(warning));
        }

        var table = new TextTable("stage", "type", "verdict", ">iterations", $">max |u| ({file.Model.Units.Length})", ">factor", ">seconds") { VerdictColumn = 2 };
        foreach ((string name, StageResult stage, _, _) in ReportedState.Of(result.Stages))
        {
            table.Add(
                name, stage.Stage.TypeName, ResultNames.Of(stage.Status), $"{stage.Iterations}", Figures.Significant(stage.MaxDisplacement, 4),
                (stage.FactorOfSafety ?? stage.LoadFactor) is double factor ? factor >= 0.1 ? $"{factor:0.000}" : Figures.Significant(factor, 3) : "", $"{stage.Seconds:0.00}");
        }

        terminal.Show(table);
        MemberTable.Show(terminal, result);
        foreach (StageResult stage in result.Stages.Where(stage => stage.Message is not null))
        {
            terminal.Say($"{stage.Stage.Name}: {stage.Message}");
        }
    }

    /// <summary>Reports on the calling thread, where <see cref="Progress{T}"/> would post to another.</summary>
    private sealed class Reporter(Action<RunProgress> report) : IProgress<RunProgress>
    {
        public void Report(RunProgress value) => report(value);
    }
}
