using GeoFem.Compute;
using static GeoFem.Sparse.TestMatrices;

namespace GeoFem.Sparse.Tests;

/// <summary>What the skyline, frontal and iterative solvers promise beyond the conformance suite.</summary>
public sealed class ClassicSolverTests : IDisposable
{
    private static readonly TestMesh Mesh = TestMesh.Irregular(11, 8);

    private readonly WorkerTeam team = new(1);

    public static TheoryData<string> Solvers => ["skyline", "frontal", "pcg"];

    public void Dispose() => team.Dispose();

    [Theory, MemberData(nameof(Solvers))]
    public void Every_simd_width_solves_every_kind(string name)
    {
        foreach (SimdWidth width in Enum.GetValues<SimdWidth>())
        {
            foreach (BlockMatrix matrix in OneOfEachKind())
            {
                using ILinearSolver solver = SolverCatalog.Create(name, new SolverOptions(team) { Width = width });
                Assert.InRange(ResidualOf(solver, matrix), 0, 1e-9);
            }
        }
    }

    [Theory, MemberData(nameof(Solvers))]
    public void A_repeated_factorisation_and_solution_allocate_nothing(string name)
    {
        foreach (BlockMatrix matrix in OneOfEachKind())
        {
            using ILinearSolver solver = Create(name);
            ResidualOf(solver, matrix);
            double[] b = Vector(matrix.Pattern.UnknownCount), x = new double[b.Length];

            // A collection that another test sets off can move this thread's count, so the least of a few rounds is judged.
            Assert.Equal(0, Enumerable.Range(0, 4).Min(_ =>
            {
                long before = GC.GetAllocatedBytesForCurrentThread();
                solver.Factor(matrix);
                solver.Solve(b, x);
                return GC.GetAllocatedBytesForCurrentThread() - before;
            }));
        }
    }

    [Theory, MemberData(nameof(Solvers))]
    public void A_long_body_that_can_turn_about_one_pin_is_singular(string name)
    {
        TestMesh strip = TestMesh.Mapped(150, 4);
        foreach (int pin in new[] { 0, strip.NodeCount / 2, strip.NodeCount - 1 })
        {
            using BlockMatrix matrix = Floating(strip);
            using ILinearSolver solver = Create(name);
            int at = matrix.Pattern.ValueStarts[matrix.Pattern.ColumnStarts[pin]];
            matrix.Lower.Span[at] += 1e5;
            matrix.Lower.Span[at + 3] += 1e5;
            solver.Analyse(matrix.Pattern);
            Assert.True(solver.Factor(matrix).IsSingular);
            matrix.Kind = MatrixKind.Indefinite;
            Assert.True(solver.Factor(matrix).IsSingular);
        }
    }

    [Theory, MemberData(nameof(Solvers))]
    public void A_slender_cantilever_is_not_singular(string name)
    {
        using BlockMatrix matrix = Elasticity(TestMesh.Mapped(1, 100));
        using ILinearSolver solver = Create(name);
        Assert.InRange(ResidualOf(solver, matrix), 0, 1e-6);
    }

    [Theory, MemberData(nameof(Solvers))]
    public void A_matrix_without_unknowns_is_solved(string name)
    {
        using var matrix = new BlockMatrix(new BlockPattern([0], [0], []), MatrixKind.Definite);
        using ILinearSolver solver = Create(name);
        Assert.Equal(0, ResidualOf(solver, matrix));
    }

    [Theory, InlineData("skyline"), InlineData("frontal")]
    public void A_factor_that_cannot_fit_is_refused_with_its_size(string name)
    {
        // With the hub of a star first, the profile is the whole triangle: a terabyte.
        const int Count = 500_000;
        int[] starts = [0, .. Enumerable.Range(Count, Count)], rows = [.. Enumerable.Range(0, Count), .. Enumerable.Range(1, Count - 1)];
        using var matrix = new BlockMatrix(new BlockPattern([.. Enumerable.Range(0, Count + 1)], starts, rows), MatrixKind.Definite);
        matrix.Lower.Span.Fill(1);
        using ILinearSolver solver = SolverCatalog.Create(name, new SolverOptions(team) { Ordering = "natural" });
        solver.Analyse(matrix.Pattern);
        Assert.Contains("GB", Assert.Throws<InsufficientMemoryException>(() => solver.Factor(matrix)).Message);
    }

    [Fact]
    public void The_frontal_solver_takes_columns_as_elements_where_there_are_none()
    {
        BlockPattern known = Mesh.Pattern(_ => 2);
        using BlockMatrix matrix = Assemble(Mesh, new BlockPattern(known.FirstUnknown, known.ColumnStarts, known.Rows), MatrixKind.Definite, new Terms());
        using ILinearSolver solver = Create("frontal");
        Assert.InRange(ResidualOf(solver, matrix), 0, 1e-12);
    }

    [Theory, InlineData(true), InlineData(false)]
    public void The_frontal_solver_pivots_through_matrices_with_no_diagonal(bool symmetric)
    {
        for (int seed = 0; seed < 30; seed++)
        {
            using BlockMatrix matrix = WithoutDiagonal(2 + (6 * seed), seed, symmetric ? MatrixKind.Indefinite : MatrixKind.Unsymmetric);
            using ILinearSolver solver = Create("frontal");
            Assert.InRange(ResidualOf(solver, matrix), 0, 1e-9);
        }
    }

    [Fact]
    public void The_skyline_solver_refuses_a_regular_matrix_that_needs_pivoting()
    {
        using BlockMatrix matrix = WithoutDiagonal(2, 0, MatrixKind.Indefinite);
        using ILinearSolver solver = Create("skyline");
        solver.Analyse(matrix.Pattern);
        Assert.Contains("pivoting", Assert.Throws<SolverException>(() => solver.Factor(matrix)).Message);
    }

    private static IEnumerable<BlockMatrix> OneOfEachKind()
    {
        using BlockMatrix definite = Elasticity(Mesh), indefinite = SaddlePoint(Mesh), unsymmetric = Unsymmetric(Mesh);
        yield return definite;
        yield return indefinite;
        yield return unsymmetric;
    }

    /// <summary>A path with random chords. Every other link is stiff, which keeps the matrix regular.</summary>
    private static BlockMatrix WithoutDiagonal(int count, int seed, MatrixKind kind)
    {
        var random = new Random(seed);
        BlockPattern pattern = GraphSamples.FromCliques(
            count, Enumerable.Range(1, count - 1).SelectMany(node => new int[][] { [node - 1, node], [node, Math.Max(0, node - random.Next(20))] }));
        var matrix = new BlockMatrix(pattern, kind);
        for (int column = 0; column < count; column++)
        {
            for (int block = pattern.ColumnStarts[column] + 1; block < pattern.ColumnStarts[column + 1]; block++)
            {
                double size = pattern.Rows[block] == (column ^ 1) ? 200 : 1;
                matrix.Upper.Span[block] = size * (0.5 + random.NextDouble());
                matrix.Lower.Span[block] = size * (0.5 + random.NextDouble());
            }
        }

        return matrix;
    }

    private static double ResidualOf(ILinearSolver solver, BlockMatrix matrix)
    {
        double[] b = Vector(matrix.Pattern.UnknownCount), x = new double[b.Length];
        solver.Analyse(matrix.Pattern);
        Assert.Equal(FactorResult.Success, solver.Factor(matrix));
        solver.Solve(b, x);
        return Residual.Relative(matrix, x, b);
    }

    private ILinearSolver Create(string name) => SolverCatalog.Create(name, new SolverOptions(team));
}
