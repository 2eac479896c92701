using GeoFem.Compute;
using static GeoFem.Sparse.TestMatrices;

namespace GeoFem.Sparse.Tests;

public class IterativeSolverTests
{
    private static readonly TestMesh Mesh = TestMesh.Irregular(24, 24);

    [Fact]
    public void The_solution_does_not_depend_on_the_threads()
    {
        using BlockMatrix definite = Elasticity(Mesh), unsymmetric = Unsymmetric(Mesh);
        Assert.All([definite, unsymmetric], matrix => Assert.Equal(Solve(matrix).X, Solve(matrix, threads: 3).X));
    }

    [Fact]
    public void Incomplete_cholesky_needs_a_tenth_of_the_iterations_of_the_diagonal()
    {
        using BlockMatrix matrix = Elasticity(Mesh);
        Assert.InRange(Solve(matrix).Iterations, 1, Solve(matrix, "diagonal").Iterations / 10);
    }

    [Fact]
    public void A_breakdown_is_cured_by_a_shift()
    {
        // Stiff layers that rest on soft ground leave pivots smaller than what was dropped.
        using BlockMatrix matrix = Elasticity(Mesh, element => element / 96 % 2 == 1 ? 1e5 : 1);
        using var team = new WorkerTeam(1);
        var ordered = new OrderedMatrix(matrix.Pattern, UnknownOrdering.Compute("rcm", matrix.Pattern, team), team);
        ordered.Load(matrix, delayWeak: true);
        var factor = new IncompleteFactor(ordered);
        factor.Build();
        Assert.InRange(factor.Shift, 1e-6, 1);
        Assert.InRange(Residual.Relative(matrix, Solve(matrix).X, Vector(matrix.Pattern.UnknownCount)), 0, 1e-7);
    }

    [Fact]
    public void An_iteration_that_stalls_gives_no_answer()
    {
        // Much of this ground has negative stiffness, which a diagonal cannot untangle.
        using BlockMatrix matrix = Elasticity(TestMesh.Irregular(10, 10), element => element * 7 % 5 < 2 ? -1.3 : 1);
        matrix.Kind = MatrixKind.Indefinite;
        Assert.Contains("did not converge", Assert.Throws<SolverException>(() => Solve(matrix, "diagonal")).Message);
    }

    private static (double[] X, int Iterations) Solve(BlockMatrix matrix, string preconditioner = null, int threads = 1)
    {
        using var team = new WorkerTeam(threads);
        using var solver = new IterativeSolver(new SolverOptions(team) { Preconditioner = preconditioner });
        double[] x = new double[matrix.Pattern.UnknownCount];
        solver.Analyse(matrix.Pattern);
        Assert.Equal(FactorResult.Success, solver.Factor(matrix));
        solver.Solve(Vector(x.Length), x);
        return (x, solver.Iterations);
    }
}
