using GeoFem.Compute;

namespace GeoFem.Sparse;

public sealed class AdapterTests : IDisposable
{
    private readonly WorkerTeam team = new(1);

    public void Dispose() => team.Dispose();

    /// <summary>On a regular mesh the rounding errors add up, and the last pivots are far above the unit round-off.</summary>
    [Theory, InlineData("cholmod"), InlineData("mumps")]
    public void Sees_that_a_large_body_floats(string name)
    {
        using BlockMatrix matrix = TestMatrices.Floating(TestMesh.Mapped(100, 100));
        using ILinearSolver solver = Create(name, null);
        solver.Analyse(matrix.Pattern);
        Assert.True(solver.Factor(matrix).IsSingular);
    }

    /// <summary>MUMPS counts the zeros that it adds in merging fronts.</summary>
    [Theory, InlineData("cholmod", 1.0), InlineData("mumps", 1.3)]
    public void Follows_a_given_ordering_and_reports_its_fill(string name, double allowance)
    {
        using BlockMatrix matrix = TestMatrices.Elasticity(TestMesh.Irregular(20, 20));
        FactorStatistics exact = Measure("csparse", "nested-dissection"), reported = Measure(name, "nested-dissection");
        Assert.InRange(reported.Nonzeros, exact.Nonzeros, allowance * exact.Nonzeros);
        Assert.InRange(reported.Flops, 0.95 * exact.Flops, allowance * allowance * exact.Flops);
        Assert.True(Measure(name, "rcm").Nonzeros >= Measure("csparse", "rcm").Nonzeros);

        FactorStatistics Measure(string solverName, string ordering)
        {
            using ILinearSolver solver = Create(solverName, ordering);
            solver.Analyse(matrix.Pattern);
            solver.Factor(matrix);
            return solver.Statistics;
        }
    }

    private ILinearSolver Create(string name, string ordering)
    {
        SolverAvailability availability = SolverCatalog.Find(name).Availability;
        OptionalParts.Require(availability.IsAvailable, availability.Detail);
        return SolverCatalog.Create(name, new SolverOptions(team) { Ordering = ordering });
    }
}
