using System.CommandLine;
using GeoFem.Engine;
using GeoFem.Materials;
using GeoFem.Meshing;
using GeoFem.Sparse;

namespace GeoFem.Cli;

/// <summary>The whole program, from arguments to exit code.</summary>
internal static class App
{
    public static int Run(string[] args, Terminal terminal, CancellationToken cancel) => Guard(terminal, () =>
    {
        var root = new Command("geofem", "Finite element analysis of soil and rock in two dimensions.")
        {
            new System.CommandLine.Help.HelpOption(),
            new VersionOption { Action = new VersionAction(terminal) },
            RunCommand.Create(terminal, cancel),
            CheckCommand.Create(terminal, cancel),
            MeshCommand.Create(terminal, cancel),
            LabCommand.Create(terminal, cancel),
            ModelsCommand.Create(terminal),
            MembersCommand.Create(terminal),
            SolversCommand.Create(terminal),
            BenchCommand.Create(terminal, cancel),
            VerifyCommand.Create(terminal, cancel),
        };

        // A file may have a name that starts with @.
        ParseResult parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            Command command = parsed.CommandResult.Command;
            string help = command == root ? "geofem --help" : $"geofem {command.Name} --help";
            throw new UsageException($"{string.Join(' ', parsed.Errors.Select(error => error.Message).Distinct())} See '{help}'.");
        }

        int code = parsed.Invoke(new InvocationConfiguration { Output = terminal.Output, Error = terminal.Error, EnableDefaultExceptionHandler = false });
        return args.Length == 0 ? ExitCode.BadInput : code;
    });

    /// <summary>Turns whatever a command throws into a message and an exit code.</summary>
    internal static int Guard(Terminal terminal, Func<int> command)
    {
        try
        {
            return command();
        }
        catch (Exception exception)
        {
            var (code, messages) = Explain(exception);
            foreach (string message in messages)
            {
                terminal.Complain(message);
            }

            if ((code == ExitCode.InternalError || exception is LawException) && !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("GEOFEM_DEBUG")))
            {
                terminal.Error.WriteLine(exception);
            }

            return code;
        }
    }

    private static (int Code, IEnumerable<string> Messages) Explain(Exception exception) => exception switch
    {
        AggregateException { InnerException: { } inner } => Explain(inner),
        LawException => (ExitCode.BadInput, [exception.Message]),
        OperationCanceledException => (ExitCode.Interrupted, ["geofem: Interrupted."]),
        ModelException model => (ExitCode.BadInput, model.Problems.Select(problem => problem.ToString())),
        MeshException mesh => (ExitCode.BadInput, [new ModelProblem(mesh.Path, mesh.Cause, mesh.Remedy) { File = mesh.File, Line = mesh.Line }.ToString()]),

        // These name their file already.
        IOException { InnerException: not null } or InvalidDataException => (ExitCode.BadInput, [exception.Message]),
        UsageException or SolverException or InsufficientMemoryException or IOException or UnauthorizedAccessException =>
            (ExitCode.BadInput, [$"geofem: {exception.Message}"]),
        OutOfMemoryException => (ExitCode.BadInput, [$"geofem: {SystemMemory.Exhausted(0, "The run").Message}"]),
        _ => (ExitCode.InternalError, [$"geofem: Internal error: {exception.GetType().Name}: {exception.Message} Set GEOFEM_DEBUG=1 for a trace."]),
    };

    private sealed class VersionAction(Terminal terminal) : System.CommandLine.Invocation.SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            terminal.Say($"geofem {IO.ResultNames.Version}");
            return ExitCode.Success;
        }
    }
}
