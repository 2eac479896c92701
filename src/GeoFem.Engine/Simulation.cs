using System.Diagnostics;
using GeoFem.Compute;
using GeoFem.Meshing;
using GeoFem.Sparse;

namespace GeoFem.Engine;

/// <summary>What checking a sound model found.</summary>
/// <param name="Mesh">Its mesh.</param>
/// <param name="Unknowns">The largest number of free unknowns in any stage.</param>
/// <param name="Warnings">What an engineer should know before running it.</param>
public sealed record ModelCheck(Mesh Mesh, int Unknowns, IReadOnlyList<ModelProblem> Warnings);

/// <summary>The first stiffness matrix of a model and its load. Held unknowns are cut off from the others.</summary>
internal sealed record LinearSystem(BlockMatrix Matrix, double[] Load, bool[] IsHeld);

/// <summary>Runs models.</summary>
public static class Simulation
{
    /// <summary>Meshes a model and checks every stage, without solving.</summary>
    /// <exception cref="ModelException">The model cannot be run.</exception>
    public static ModelCheck Check(Model model, CancellationToken cancel = default)
    {
        using var team = new WorkerTeam(Environment.ProcessorCount);
        var machine = new Machine(team, Simd.Widest, new Profile(), cancel);
        Func<ILinearSolver> solver = SolverOf(model, machine);
        using var site = new Site(model, machine);
        int unknowns = 0;
        for (int index = 0; index < model.Stages.Count; index++)
        {
            using var state = new GroundState(site, solver, machine);
            new StageRun(index, state, null).Enter(state);
            unknowns = Math.Max(unknowns, state.System.FreeCount);
        }

        return new ModelCheck(site.Mesh, unknowns, site.Problems.Warnings);
    }

    /// <summary>Checks a model, then runs its stages until one does not converge.</summary>
    /// <exception cref="ModelException">The model cannot be run.</exception>
    /// <exception cref="InsufficientMemoryException">It does not fit in memory; the message gives the size needed.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static RunResult Run(Model model, RunOptions? options = null, CancellationToken cancel = default) =>
        Run(model, options ?? new RunOptions(), new Profile(), cancel);

    internal static RunResult Run(Model model, RunOptions options, Profile profile, CancellationToken cancel)
    {
        using var team = new WorkerTeam(options.Threads);
        var machine = new Machine(team, options.Width, profile, cancel);
        Func<ILinearSolver> solver = SolverOf(model, machine);
        using var site = new Site(model, machine);
        using var state = new GroundState(site, solver, machine);
        List<StageResult> stages = [];
        while (true)
        {
            long started = Stopwatch.GetTimestamp();
            Stage stage = model.Stages[stages.Count];
            options.Progress?.Report(new RunProgress(stages.Count, 0, 0, 0));
            StageReport report = StageRunner.For(stage).Run(new StageRun(stages.Count, state, options.Progress), wantsFields: options.StageFinished is not null);
            stages.Add(report.Result with { Seconds = Stopwatch.GetElapsedTime(started).TotalSeconds });
            profile.Trace(stage.Name, started);

            bool goesOn = report.Result.Status == StageStatus.Converged, isLast = stages.Count == model.Stages.Count;
            var result = new RunResult([.. stages], goesOn && isLast, [.. site.Problems.Warnings], profile);
            options.StageFinished?.Invoke(result, report.Fields!);
            if (!goesOn || isLast)
            {
                return result;
            }
        }
    }

    /// <summary>The mesh of a model, with no check of its stages.</summary>
    internal static Mesh MeshOf(Model model, CancellationToken cancel)
    {
        var problems = new ProblemList();
        _ = new ModelValidator(model, problems).Validate();
        return model.Regions.Count > 0
            ? ModelMesher.MeshOf(model, new PartList(model, problems), cancel)
            : throw new ModelException(["members"], "A model of members alone has no mesh of ground.", "The command 'geofem check' counts its nodes.");
    }

    /// <summary>The system that the first stage to solve one would start with. The caller disposes the matrix.</summary>
    internal static LinearSystem FirstSystem(Model model, CancellationToken cancel)
    {
        using var team = new WorkerTeam(Environment.ProcessorCount);
        var machine = new Machine(team, Simd.Widest, new Profile(), cancel);
        Func<ILinearSolver> unused = SolverOf(model with { Solver = new() }, machine);
        using var site = new Site(model, machine);
        using var state = new GroundState(site, unused, machine);
        int index = 0;
        for (; index < model.Stages.Count - 1 && StageRunner.For(model.Stages[index]) is InitialStressRunner initial; index++)
        {
            _ = initial.Run(new StageRun(index, state, null), wantsFields: false);
        }

        var run = new StageRun(index, state, null);
        run.Enter(state);
        EquationSystem system = state.System;
        double[] load = state.ExternalForce();
        Vectors.Subtract(load, load, run.InternalForce());
        Array.ForEach(system.Held, unknown => load[unknown] = 0);
        system.Matrix.Assemble(null, 0);
        var matrix = new BlockMatrix(system.Matrix.Values.Pattern, MatrixKind.Definite);
        system.Matrix.Values.Lower.Span.CopyTo(matrix.Lower.Span);
        return new LinearSystem(matrix, load, system.IsHeld);
    }

    // One solver is made at once, so that an absent library is reported before any work is done.
    private static Func<ILinearSolver> SolverOf(Model model, Machine machine)
    {
        try
        {
            var options = new SolverOptions(machine.Team) { Width = machine.Width, Ordering = model.Solver.Ordering, Preconditioner = model.Solver.Preconditioner };
            ILinearSolver Create() => SolverCatalog.Create(model.Solver.Name ?? SolverCatalog.Default, options);

            Create().Dispose();
            return Create;
        }
        catch (SolverException fault)
        {
            throw new ModelException(["solver"], fault.Message, "The command 'geofem solvers' lists what is available.");
        }
    }
}
