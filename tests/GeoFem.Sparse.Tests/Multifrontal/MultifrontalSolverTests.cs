using GeoFem.Compute;
using static GeoFem.Sparse.TestMatrices;

namespace GeoFem.Sparse;

public class MultifrontalSolverTests
{
    /// <summary>Large enough for the top fronts to be cut into shared pieces.</summary>
    private static readonly TestMesh Large = TestMesh.Irregular(66, 60);

    public static MatrixTheoryData<int, string> WidthsAndProblems => new([1, 2, 4, 8], ["definite", "saddle point", "unsymmetric"]);

    [Theory, MemberData(nameof(WidthsAndProblems))]
    public void Gives_the_same_bits_on_any_number_of_threads(int lanes, string problem)
    {
        using BlockMatrix matrix = Problem(problem, lanes == (int)Simd.Widest ? Large : TestMesh.Irregular(28, 24));
        double[] b = Vector(matrix.Pattern.UnknownCount), first = null;
        foreach (int threads in new[] { 1, 2, 5 })
        {
            using var rig = new SolverRig(matrix.Pattern, threads, (SimdWidth)lanes);
            double[] x = rig.Solve(matrix, b);
            Assert.InRange(SolverRig.BackwardError(matrix, x, b), 0, 1e-14);
            Assert.True(x.AsSpan().SequenceEqual(first ??= x));
        }
    }

    [Theory, InlineData("definite"), InlineData("saddle point"), InlineData("unsymmetric")]
    public void Allocates_nothing_after_the_first_factorisation(string problem)
    {
        using BlockMatrix matrix = Problem(problem, TestMesh.Mapped(20, 20));
        using var rig = new SolverRig(matrix.Pattern, threads: 1);
        double[] b = Vector(matrix.Pattern.UnknownCount), x = new double[b.Length];
        bool[] changed = new bool[matrix.Pattern.NodeCount];
        changed[100] = true;

        // The runtime's own occasional allocations count against the thread too, hence the least of several rounds.
        long least = long.MaxValue;
        for (int round = 0; round < 4; round++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            rig.Solver.Factor(matrix);
            rig.Solver.Factor(matrix, changed);
            rig.Solver.Solve(b, x);
            least = Math.Min(least, GC.GetAllocatedBytesForCurrentThread() - before);
        }

        Assert.Equal(0, least);
    }

    [Fact]
    public void Does_not_refine_a_plastic_tangent()
    {
        using BlockMatrix matrix = Unsymmetric(TestMesh.Irregular(20, 20));
        using var rig = new SolverRig(matrix.Pattern);
        Assert.Equal(FactorResult.Success, rig.Solver.Factor(matrix));
        Assert.False(rig.Solver.Refines);
    }

    [Fact]
    public void Refuses_to_solve_with_a_singular_factor()
    {
        using BlockMatrix matrix = Single(0);
        using var rig = new SolverRig(matrix.Pattern);
        Assert.True(rig.Solver.Factor(matrix).IsSingular);
        Assert.Throws<InvalidOperationException>(() => rig.Solver.Solve(new double[1], new double[1]));
    }

    [Fact]
    public void Solves_a_system_with_no_unknowns()
    {
        using var matrix = new BlockMatrix(new BlockPattern([0], [0], []), MatrixKind.Definite);
        using var rig = new SolverRig(matrix.Pattern);
        Assert.Empty(rig.Solve(matrix, []));
    }

    [Fact]
    public void Refuses_a_factor_that_cannot_fit_and_gives_its_size()
    {
        // With the hub of a star first, the factor is full: four terabytes.
        const int Count = 1_000_000;
        int[] numbers = [.. Enumerable.Range(0, Count + 1)];
        var star = new BlockPattern(numbers, [0, .. Enumerable.Range(Count, Count)], [.. numbers[..Count], .. numbers[1..Count]]);
        var refusal = Assert.Throws<InsufficientMemoryException>(() => new SolverRig(star, ordering: "natural"));
        Assert.Contains("needs 4000.", refusal.Message);
    }

    private static BlockMatrix Problem(string name, TestMesh mesh) =>
        name == "definite" ? Elasticity(mesh) : name == "unsymmetric" ? Unsymmetric(mesh) : SaddlePoint(mesh);
}
