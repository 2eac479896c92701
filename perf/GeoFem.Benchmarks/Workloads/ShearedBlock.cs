using GeoFem.Compute;
using GeoFem.Engine;
using GeoFem.IO;
using GeoFem.Sparse;

namespace GeoFem.Benchmarks;

/// <summary>What an iteration assembles.</summary>
[Flags]
internal enum Assembled
{
    /// <summary>Strain, stress update and internal force.</summary>
    Force = 1,

    /// <summary>The whole tangent matrix, with no element skipped.</summary>
    Stiffness = 2,
}

/// <summary>Assembly on a square of non-associated Mohr-Coulomb soil in simple shear, which yields everywhere or nowhere.</summary>
internal sealed class ShearedBlock : Workload
{
    private readonly EquationSystem system;
    private readonly double[] increment, force;

    public ShearedBlock(string element, bool yields, int divisions, SimdWidth width, int threads)
    {
        Model model = ModelFile.Parse($$"""
            mesh: {element: {{element}} }
            regions:
              block: {rectangle: [[0, 0], [10, 10]], material: soil, divisions: [{{divisions}}, {{divisions}}]}
            materials:
              soil: {model: mohr-coulomb, E: 1e5, nu: 0.3, c: 10, phi: 20, psi: 0}
            stages: [{name: shear}]
            """).Model;
        var machine = new Machine(Own(new WorkerTeam(threads)), width, new Profile(), default);
        Site site = Own(new Site(model, machine));
        GroundState state = Own(new GroundState(site, () => SolverCatalog.Create(SolverCatalog.Default, new SolverOptions(machine.Team)), machine));
        new StageRun(0, state, null).Enter(state);
        (system, Work) = (state.System, site.Mesh.ElementCount);
        (increment, force) = (new double[system.Count], new double[system.Count]);
        for (int node = 0; node < system.Numbering.NodeCount; node++)
        {
            increment[2 * node] = (yields ? 1e-3 : 1e-5) * system.Numbering.Coordinates[(2 * node) + 1];
        }

        if (!system.Respond(force, increment) || system.IsLinear == yields)
        {
            throw new InvalidOperationException($"The sheared block was meant {(yields ? "to yield" : "to stay elastic")}.");
        }
    }

    public static IEnumerable<(string Name, string Element, bool Yields)> Variants =>
        from element in new[] { "tri6", "quad8" }
        from yields in new[] { false, true }
        select ($"{element}, {(yields ? "yielding" : "elastic")}", element, yields);

    public Assembled Parts { get; set; } = Assembled.Force | Assembled.Stiffness;

    public override void Run()
    {
        if (Parts.HasFlag(Assembled.Force))
        {
            _ = system.Respond(force, increment);
        }

        if (Parts.HasFlag(Assembled.Stiffness))
        {
            system.Matrix.Assemble(increment, 1, fromScratch: true);
        }
    }

    /// <summary>The latest force, and the latest matrix times fixed random numbers.</summary>
    public double[][] Answers()
    {
        double[] product = new double[system.Count];
        system.Matrix.Values.Multiply(SolverTiming.RightHandSide(new double[system.Count], system.IsHeld), product);
        return [force, product];
    }
}
