using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>One stage at work on a state: it follows load paths, records their steps and reports progress.</summary>
internal sealed class StageRun(int index, GroundState state, IProgress<RunProgress>? progress) : IStepListener
{
    private Constraints? constraints;
    private int earlierIterations, recordedIterations;
    private Configuration? before;
    private Leg? leg;
    private double fraction;

    public int Index { get; } = index;

    public GroundState State { get; private set; } = state;

    public Model Model => State.Site.Model;

    public Stage Stage => Model.Stages[Index];

    public Constraints Constraints => constraints ?? throw new InvalidOperationException("The stage has not been entered.");

    /// <summary>The equilibria of the latest path.</summary>
    public List<StepResult> Steps { get; } = [];

    public int Iterations => earlierIterations;

    /// <summary>Makes this stage's changes to a state, which the run then works on.</summary>
    public void Enter(GroundState target)
    {
        (State, before) = (target, target.Configuration);
        State.Enter(Index);
        if (Stage.ResetDisplacements)
        {
            State.ResetDisplacements();
        }

        EquationSystem system = State.System;
        using Profile.Scope scope = State.Machine.Profile.Time(Phase.Setup);
        constraints = new Constraints(State.Site.Ground, State.Configuration, system.Numbering);
        system.Hold(constraints.Movements.Keys);
    }

    public double[] InternalForce()
    {
        double[] force = new double[State.System.Count];
        State.System.CommittedForce(force);
        return force;
    }

    /// <summary>The internal force of the state, once any stress that its material cannot carry has been shed.</summary>
    public double[] SettleStresses()
    {
        EquationSystem system = State.System;
        double[] force = new double[system.Count];
        system.SetTimeStep(0);
        if (!system.Respond(force, new double[system.Count]))
        {
            return InternalForce();
        }

        system.Commit();
        return force;
    }

    /// <summary>Brings the state to equilibrium under its present configuration, by applying what is out of balance step by step.</summary>
    /// <param name="resolution">How closely to find the part that can be applied, if the ground collapses.</param>
    /// <param name="duration">The time that it takes; zero where time is not modelled.</param>
    public Outcome Equilibrate(double resolution = 0.01, double duration = 0)
    {
        EquationSystem system = State.System;
        double[] internalForce = Stage.Materials.Count > 0 ? SettleStresses() : InternalForce(), end = State.ExternalForce(), start = StartingForce(internalForce), earlier = new double[system.Count];
        system.Numbering.AddToVector(earlier, 1, State.LastExternal);
        double[] movement = Array.ConvertAll(system.Held, unknown => Constraints.Movements[unknown]);
        bool moves = movement.AsSpan().ContainsAnyExcept(0), hasHistory = Stage.Loads.Values.Any(load => load?.History.Count > 0);
        Vectors.Subtract(earlier, end, earlier);
        if (State.IsBalanced && !moves && !hasHistory && duration == 0 && !ChangesGround && Vectors.Norm(earlier) <= 1e-13 * Vectors.Norm(end))
        {
            // What the tolerance left over stays, so that a stage with no change moves nothing.
            return Rest(internalForce, end);
        }

        Vectors.Subtract(end, end, start);
        PartBlock[] ramped = [.. State.PartBlocks.OfType<PartBlock>().Where(block => block.IsRamped)];
        var path = new LoadPath(start) { Slope = end, Movement = moves ? movement : null, Duration = duration, Apply = ramped.Length > 0 ? Ramp : null };
        Outcome outcome = hasHistory
            ? Travel(new Itinerary(State, before!, Index, path), internalForce, resolution)
            : Follow(new Balance(system, internalForce, path, 0, Model.Solver.Tolerance), CourseOf(Stage.Steps, duration > 0, resolution));
        if (outcome.Status == StageStatus.Converged)
        {
            State.Preconsolidate();
        }

        return outcome;

        void Ramp(double factor)
        {
            foreach (PartBlock block in ramped)
            {
                block.StageFraction = factor;
            }
        }
    }

    /// <summary>The external force that an internal one balances, with the loads that act directly on held unknowns.</summary>
    public double[] StartingForce(double[] internalForce)
    {
        double[] start = [.. internalForce], earlier = new double[start.Length];
        State.System.Numbering.AddToVector(earlier, 1, State.LastExternal);
        Array.ForEach(State.System.Held, unknown => start[unknown] = earlier[unknown]);
        return start;
    }

    /// <summary>Records a state that is left as it is.</summary>
    public Outcome Rest(double[] internalForce, double[] externalForce) =>
        Follow(new Balance(State.System, internalForce, new LoadPath(externalForce), 1, Model.Solver.Tolerance), new Course(1, 1));

    /// <summary>Follows a course from the committed state, and leaves the state at the last equilibrium.</summary>
    public Outcome Follow(Balance balance, Course course)
    {
        recordedIterations = 0;
        if (leg is null || Steps.Count == 0)
        {
            Steps.Clear();
            Accepted(balance);
        }

        using var stepper = new Stepper(balance, course, Model.Solver.Iteration, this);
        Outcome outcome;
        try
        {
            outcome = stepper.Run();
        }
        catch (Exception fault) when (fault is SingularSystemException or Sparse.SolverException)
        {
            string owners = fault is SingularSystemException singular ? $" That is in {MechanismCheck.OwnersOf(singular.Unknown, State)}." : "";
            outcome = new Outcome(StageStatus.NotConverged, balance.CommittedFactor) { Obstacle = fault.Message + owners };
        }

        earlierIterations += balance.Iterations;
        State.Keep(balance);
        State.TallyLaws();
        State.IsBalanced = balance.Path.Duration == 0;
        return outcome;
    }

    public void Trying(Balance balance, double done)
    {
        fraction = Math.Max(fraction, leg?.ProgressAt(done) ?? done);
        progress?.Report(new RunProgress(Index, fraction, leg?.ProgressAt(balance.Factor) ?? balance.Factor, earlierIterations + balance.Iterations));
    }

    public void Accepted(Balance balance)
    {
        using Profile.Scope scope = State.Machine.Profile.Time(Phase.Recover);
        var reader = new StateReader(State, balance.Travel);
        Dictionary<string, Reaction> reactions = BoundaryBlock.AddReactions(State, Constraints.Reactions(balance.CommittedForce, balance.External));
        Steps.Add(new StepResult(
            leg?.ProgressAt(balance.CommittedFactor) ?? balance.CommittedFactor, balance.Iterations - recordedIterations,
            reader.MaxDisplacement(), reader.Probes(), reactions));
        recordedIterations = balance.Iterations;
    }

    /// <summary>The result for an outcome on the present state, with the words for a failure. Its values are those of a given step, or of the last.</summary>
    public StageResult Result(Outcome outcome, StageStatus status, string? message = null, StepResult? end = null) => new(Stage, status, end ?? Steps[^1])
    {
        Message = outcome.Obstacle is null ? message : $"{message} {outcome.Obstacle}",
        Members = State.ReportMembers(),
        Unknowns = State.System.FreeCount,
        Iterations = Iterations,
        CollapseFactor = outcome.CollapsedAt,
        MechanismAt = FastestPoint(outcome),
        Steps = [.. Steps],
    };

    /// <summary>Where the mechanism of an outcome moves most.</summary>
    public Point? FastestPoint(Outcome outcome) =>
        outcome.Mechanism is { } mechanism ? State.Site.Mesh.Points[new StateReader(State, mechanism).Farthest(withDisplacement: false).Node] : null;

    private bool ChangesGround => Stage.Activate.Count + Stage.Deactivate.Count + Stage.Materials.Count + Stage.Members.Count + Stage.Supports.Count > 0;

    private Course CourseOf(int? steps, bool takesTime, double resolution) => steps is { } count
        ? new Course(1, 1.0 / count) { Stations = count, Resolution = Math.Min(resolution, 0.25 / count) }
        : takesTime ? new Course(1, 1e-4) { LongestStep = 0.05, Resolution = resolution }
        : new Course(1, 1) { LongestStep = State.ActiveBlocks.Any(block => block.Material.IsBrittle) ? 0.01 : 0.2, Resolution = resolution };

    // Each leg is a course of its own, so no step straddles a corner or is predicted from before one.
    private Outcome Travel(Itinerary itinerary, double[] internalForce, double resolution)
    {
        Instability? instability = null;
        foreach (Leg next in itinerary.Legs())
        {
            leg = next;
            double length = next.To - next.From;
            int? steps = Stage.Steps is { } all && length > 0 ? Math.Max(1, (int)Math.Ceiling((all * length) - 1e-6)) : null;

            // The balance keeps the internal force up to date for the next leg.
            Outcome outcome = Follow(new Balance(State.System, internalForce, next.Path, 0, Model.Solver.Tolerance), CourseOf(steps, next.Path.Duration > 0 && length > 0, resolution));
            if (outcome.Status != StageStatus.Converged)
            {
                return outcome with { Reached = next.ProgressAt(outcome.Reached), CollapsedAt = outcome.CollapsedAt is { } factor ? next.ProgressAt(factor) : null };
            }

            instability = outcome.Instability ?? instability;
        }

        return new Outcome(StageStatus.Converged, 1) { Instability = instability };
    }
}
