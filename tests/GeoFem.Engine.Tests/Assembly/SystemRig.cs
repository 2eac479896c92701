using GeoFem.Compute;
using GeoFem.Sparse;

namespace GeoFem.Engine;

/// <summary>The equations of the first stage of a model, on one thread.</summary>
internal sealed class SystemRig : IDisposable
{
    private readonly WorkerTeam team = new(1);
    private readonly Random random = new(11);
    private readonly Site site;
    private readonly GroundState state;

    /// <param name="model">The model.</param>
    /// <param name="blocks">Blocks to use on its mesh, with some unknowns held, in place of its own.</param>
    public SystemRig(Model model, Func<Meshing.Mesh, ElementBlock[]> blocks = null)
    {
        var machine = new Machine(team, Simd.Widest, new Profile(), default);
        ILinearSolver NewSolver() => SolverCatalog.Create(SolverCatalog.Default, new SolverOptions(team));
        site = new Site(model, machine);
        if (blocks is null)
        {
            state = new GroundState(site, NewSolver, machine);
            new StageRun(0, state, null).Enter(state);
            System = state.System;
        }
        else
        {
            System = new EquationSystem(site.Mesh, blocks(site.Mesh), NewSolver, machine);
            System.Hold([0, 3, 8, System.Count - 1]);
        }
    }

    public EquationSystem System { get; }

    /// <summary>Random values up to a size, and zero at held unknowns.</summary>
    public double[] Noise(double size) => Free([.. Enumerable.Range(0, System.Count).Select(_ => size * ((2 * random.NextDouble()) - 1))]);

    /// <summary>Makes the trial state of an increment, and gives its force on the free unknowns.</summary>
    public double[] Force(double[] increment)
    {
        double[] force = new double[System.Count];
        Assert.True(System.Respond(force, increment));
        return Free(force);
    }

    public double[] MatrixTimes(double[] vector)
    {
        double[] product = new double[System.Count];
        System.Matrix.Values.Multiply(vector, product);
        return product;
    }

    /// <summary>The tangent at an increment must be the derivative of the force, and its factor must invert it.</summary>
    public void CheckTangent(double[] increment, MatrixKind kind)
    {
        const double Step = 1e-7;
        double[] direction = Noise(increment.Max()), solution = new double[System.Count];
        double[] ahead = Force([.. increment.Zip(direction, (u, v) => u + (Step * v))]), behind = Force([.. increment.Zip(direction, (u, v) => u - (Step * v))]);
        Force(increment);
        Assert.False(System.IsLinear);

        System.Matrix.Assemble(increment, 1);
        Assert.Equal(kind, System.Matrix.Values.Kind);
        Sketch.Near([.. ahead.Zip(behind, (a, b) => (a - b) / (2 * Step))], MatrixTimes(direction), 1e-5);

        Assert.True(System.FactorTangent(increment, 0.9));
        System.Solve(solution, MatrixTimes(direction));
        Sketch.Near(direction, solution, 1e-7);
    }

    public void Dispose()
    {
        ((IDisposable)state ?? System).Dispose();
        site.Dispose();
        team.Dispose();
    }

    private double[] Free(double[] vector)
    {
        Array.ForEach(System.Held, unknown => vector[unknown] = 0);
        return vector;
    }
}
