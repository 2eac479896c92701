using GeoFem.Meshing;
using GeoFem.Sparse;

namespace GeoFem.Engine;

/// <summary>
/// The discrete equations of a set of blocks: their forces, their matrix and its factor. It lasts as long as the
/// active ground and its materials stay the same, so later stages reuse the analysis and the elastic factor.
/// </summary>
internal sealed class EquationSystem : IDisposable
{
    private const int LargeCount = 500_000;

    private static readonly Integrand ElasticForces = Always((block, batch, workspace) => block.RespondElastically(batch, workspace));
    private static readonly Integrand CommittedForces = Always((block, batch, workspace) => block.CommittedForce(batch, workspace));

    private readonly Machine machine;
    private readonly Func<ILinearSolver> newSolver;
    private readonly Integrand respond, measure;
    private readonly long pointCount;
    private StiffnessMatrix? matrix;
    private ILinearSolver? solver;
    private Yardstick yardstick;
    private bool lawFailed, holdIsStale;

    public EquationSystem(Mesh mesh, IReadOnlyList<ElementBlock> blocks, Func<ILinearSolver> newSolver, Machine machine)
    {
        using Profile.Scope scope = machine.Profile.Time(Phase.Setup);
        (Blocks, this.newSolver, this.machine) = ([.. blocks], newSolver, machine);
        Numbering = new Numbering(mesh, blocks);
        Assembler = new Assembler(Numbering, machine);
        IsHeld = new bool[Count];
        pointCount = blocks.Sum(block => (long)block.Count * block.PointsPerElement);
        measure = Always((block, batch, workspace) => block.Measure(batch, workspace, yardstick));
        respond = (block, batch, workspace) => block.Respond(batch, workspace) || !(lawFailed = true);
    }

    public ElementBlock[] Blocks { get; }

    public Numbering Numbering { get; }

    public Assembler Assembler { get; }

    public int Count => Numbering.UnknownCount;

    /// <summary>The unknowns that are not held.</summary>
    public int FreeCount => Count - Held.Length;

    /// <summary>For each unknown, whether a support or a prescribed displacement holds it.</summary>
    public bool[] IsHeld { get; private set; }

    /// <summary>The held unknowns, ascending.</summary>
    public int[] Held { get; private set; } = [];

    /// <summary>Whether there is a factor to solve with, of whatever matrix.</summary>
    public bool IsFactored { get; private set; }

    /// <summary>Whether the trial state responds linearly: nothing yields, and no elasticity depends on stress.</summary>
    public bool IsLinear => Array.TrueForAll(Blocks, static block => block.HasConstantElasticity && !block.IsYielding);

    public bool HasConstantElasticity => Array.TrueForAll(Blocks, static block => block.HasConstantElasticity);

    /// <summary>Whether the trial state has a symmetric tangent.</summary>
    public bool IsSymmetric => Array.TrueForAll(Blocks, static block => block.HasSymmetricTangent || (block.HasConstantElasticity && !block.IsYielding));

    /// <summary>The matrix, built when first needed.</summary>
    public StiffnessMatrix Matrix
    {
        get
        {
            if (matrix is null || holdIsStale)
            {
                using Profile.Scope scope = machine.Profile.Time(Phase.Setup);
                matrix ??= new StiffnessMatrix(Assembler, machine);
                matrix.Hold(IsHeld);
                holdIsStale = false;
            }

            return matrix;
        }
    }

    public void Hold(IEnumerable<int> unknowns)
    {
        int[] held = [.. unknowns.Distinct().Order()];
        if (!held.AsSpan().SequenceEqual(Held))
        {
            (Held, IsHeld, holdIsStale, IsFactored) = (held, new bool[Count], true, false);
            foreach (int unknown in held)
            {
                IsHeld[unknown] = true;
            }
        }
    }

    public void SetTimeStep(double time)
    {
        foreach (ElementBlock block in Blocks)
        {
            block.TimeStep = time;
        }
    }

    /// <summary>Makes the trial state for an increment, and sums its internal force. False if a law failed.</summary>
    public bool Respond(double[] force, double[] increment, Window? window = null)
    {
        machine.Cancel.ThrowIfCancellationRequested();
        using Profile.Scope scope = machine.Profile.Time(Phase.Stress, pointCount * ShareOf(window));
        lawFailed = false;
        Assembler.Sum(force, respond, increment, window);
        return !lawFailed;
    }

    /// <summary>The elastic matrix, with nothing held, times an increment.</summary>
    public void RespondElastically(double[] force, double[] increment, Window? window = null) => Sum(force, ElasticForces, increment, window);

    public void CommittedForce(double[] force) => Sum(force, CommittedForces, null);

    public void Measure(double[] result, Yardstick kind)
    {
        yardstick = kind;
        Sum(result, measure, null);
    }

    public void Commit()
    {
        foreach (ElementBlock block in Blocks)
        {
            block.Commit();
        }
    }

    /// <summary>Factors the elastic matrix of the committed state, unless that is the factor already.</summary>
    /// <exception cref="SingularSystemException">Some part of the ground can move without straining.</exception>
    public void FactorElastic()
    {
        if (!IsFactored || !Matrix.IsConstantElastic)
        {
            Matrix.Assemble(null, 0);
            if (Factor() is { IsSingular: true } result)
            {
                throw new SingularSystemException(result.SingularUnknown, Numbering.PositionOf(result.SingularUnknown));
            }
        }
    }

    /// <summary>Factors the tangent of the trial state, blended with the elastic matrix; false if that is singular.</summary>
    /// <inheritdoc cref="StiffnessMatrix.Assemble"/>
    public bool FactorTangent(double[] trialIncrement, double share, MatrixKind symmetricKind = MatrixKind.Definite, bool fromScratch = false)
    {
        if (IsFactored && Matrix.IsConstantElastic && IsLinear && !fromScratch)
        {
            return true;
        }

        Matrix.Assemble(trialIncrement, share, symmetricKind, fromScratch);
        return !Factor().IsSingular;
    }

    /// <summary>Solves with the latest factor. The right-hand side is zero at held unknowns, and so is the solution.</summary>
    /// <remarks>With a window, the right-hand side is zero outside it, and only its unknowns are sure to be solved for.</remarks>
    /// <exception cref="SolverException">The solver found no solution.</exception>
    public void Solve(double[] result, double[] residual, Window? window = null)
    {
        using Profile.Scope scope = machine.Profile.Time(Phase.Solve, solver!.Statistics.Nonzeros * ShareOf(window));
        if (window is null)
        {
            solver.Solve(residual, result);
        }
        else
        {
            solver.SolveWithin(window.Nodes, residual, result);
        }
    }

    /// <summary>Frees the matrix and its factor, which are most of the memory of a run. They come back if they are needed.</summary>
    public void ReleaseMatrix()
    {
        solver?.Dispose();
        matrix?.Dispose();
        (solver, matrix, IsFactored) = (null, null, false);
    }

    public void Dispose()
    {
        ReleaseMatrix();
        Assembler.Dispose();
    }

    private static Integrand Always(Action<ElementBlock, int, Workspace> compute) => (block, batch, workspace) =>
    {
        compute(block, batch, workspace);
        return true;
    };

    private double ShareOf(Window? window) => window is null ? 1 : (double)window.Unknowns.Length / Count;

    private void Sum(double[] result, Integrand integrand, double[]? values, Window? window = null)
    {
        using Profile.Scope scope = machine.Profile.Time(Phase.Stress);
        Assembler.Sum(result, integrand, values, window);
    }

    private FactorResult Factor()
    {
        machine.Cancel.ThrowIfCancellationRequested();
        if (solver is null)
        {
            using Profile.Scope analysis = machine.Profile.Time(Phase.Analyse);
            solver = newSolver();
            solver.Analyse(Matrix.Values.Pattern);
            if (Count >= LargeCount)
            {
                // Meshing and ordering leave garbage of a fifth of the factor's size, which nothing else would make the collector free.
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            }
        }

        using Profile.Scope scope = machine.Profile.Time(Phase.Factor);
        FactorResult result = solver.Factor(Matrix.Values, Matrix.ChangedNodes);
        machine.Profile.AddWork(Phase.Factor, solver.Statistics.Flops);
        IsFactored = !result.IsSingular;
        return result;
    }
}

/// <summary>The elastic matrix is singular, at a place.</summary>
internal sealed class SingularSystemException(int unknown, Point at) : Exception($"The elastic stiffness is singular near {at}.")
{
    public int Unknown { get; } = unknown;
}
