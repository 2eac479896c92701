using GeoFem.Compute;
using GeoFem.Sparse.Tests;
using static GeoFem.Sparse.TestMatrices;

namespace GeoFem.Sparse;

public class PivotingTests
{
    private static readonly MatrixKind[] Kinds = Enum.GetValues<MatrixKind>();

    public static MatrixTheoryData<int, bool> WidthsAndSymmetries => new([1, 2, 4, 8], [true, false]);

    [Theory, MemberData(nameof(WidthsAndSymmetries))]
    public void Solves_random_matrices_with_zero_diagonals_and_nodes_of_any_size(int lanes, bool isSymmetric)
    {
        for (int seed = 0; seed < 24; seed++)
        {
            var random = new Random(seed);
            TestMesh mesh = TestMesh.Irregular(1 + (seed / 2), 1 + random.Next(9), seed);
            int[] sizes = [.. Enumerable.Range(0, mesh.NodeCount).Select(_ => 1 + random.Next(1 + (seed % 6)))];
            using BlockMatrix matrix = Fill(mesh.Pattern(node => sizes[node]), isSymmetric, (i, j) => i == j && seed % 3 != 0 ? 0 : random.NextDouble() - 0.5);
            using var rig = new SolverRig(matrix.Pattern, 1 + (seed % 3), (SimdWidth)lanes, NodeOrdering.Names[seed % NodeOrdering.Names.Count]);
            double[] b = Vector(matrix.Pattern.UnknownCount, seed);
            Assert.InRange(SolverRig.BackwardError(matrix, rig.Solve(matrix, b), b), 0, 1e-12);
        }
    }

    [Theory, InlineData(true), InlineData(false)]
    public void Pivots_within_fronts_large_enough_to_be_shared(bool isSymmetric)
    {
        var random = new Random(1);
        using BlockMatrix matrix = Fill(TestMesh.Mapped(4, 4).Pattern(_ => 20), isSymmetric, (i, j) => i == j ? 0 : random.NextDouble() - 0.5);
        using SolverRig one = new(matrix.Pattern, 1), three = new(matrix.Pattern, 3);
        double[] b = Vector(matrix.Pattern.UnknownCount), x = one.Solve(matrix, b);
        Assert.InRange(SolverRig.BackwardError(matrix, x, b), 0, 1e-13);
        Assert.Equal(x, three.Solve(matrix, b));
    }

    [Theory, InlineData(true), InlineData(false)]
    public void Solves_with_multipliers_that_are_eliminated_before_what_they_hold(bool isSymmetric)
    {
        // A chain of springs, every third mass tied to its neighbour. The natural order takes the ties first.
        const int Ties = 60, Masses = 3 * Ties;
        IEnumerable<int[]> ties = Enumerable.Range(0, Ties).Select(t => new[] { t, Ties + (3 * t), Ties + (3 * t) + 1 });
        BlockPattern pattern = GraphSamples.FromCliques(Ties + Masses, ties.Concat(Enumerable.Range(Ties, Masses - 1).Select(m => new[] { m, m + 1 })));
        using BlockMatrix matrix = Fill(pattern, isSymmetric, (i, j) => Math.Min(i, j) >= Ties ? (i == j ? 2e9 : -1e9) : i == j ? 0 : Math.Max(i, j) % 3 == 0 ? 1 : -1);
        using var rig = new SolverRig(pattern, ordering: "natural");
        double[] expected = Vector(Ties + Masses), b = new double[expected.Length];
        Array.Fill(expected, 1e9, 0, Ties);
        matrix.Multiply(expected, b);
        Assert.All(rig.Solve(matrix, b).Zip(expected), pair => Assert.Equal(pair.Second, pair.First, 1e-9 * Math.Max(1, pair.Second)));
    }

    [Theory, InlineData(true), InlineData(false)]
    public void Reports_a_singular_matrix_although_pivots_were_perturbed(bool isSymmetric)
    {
        // Only unknowns of unlike parity are joined, and there is one more of the even: singular by structure.
        var random = new Random(1);
        using BlockMatrix matrix = Fill(TestMesh.Irregular(8, 8).Pattern(_ => 3), isSymmetric, (i, j) => (i + j) % 2 == 0 ? 0 : random.NextDouble() - 0.5);
        using var rig = new SolverRig(matrix.Pattern);
        Assert.True(rig.Solver.Factor(matrix).IsSingular);
    }

    [Theory, InlineData(1, false), InlineData(1, true), InlineData(1e8, false), InlineData(1e8, true)]
    public void Catches_a_floating_or_pinned_body_as_one_unknown_on_any_number_of_threads(double contrast, bool isPinned)
    {
        foreach (TestMesh mesh in new[] { TestMesh.Mapped(30, 24), TestMesh.Irregular(24, 30), TestMesh.Irregular(5, 4), TestMesh.Irregular(60, 3) })
        {
            using BlockMatrix matrix = Assemble(mesh, mesh.Pattern(_ => 2), MatrixKind.Definite, new Terms(Held: false, Stiffness: e => e < mesh.ElementCount / 5 ? contrast : 1));
            matrix.Lower.Span[0] *= isPinned ? 2 : 1;
            matrix.Lower.Span[3] *= isPinned ? 2 : 1;
            using SolverRig one = new(matrix.Pattern, 1), four = new(matrix.Pattern, 4);
            foreach (MatrixKind kind in Kinds)
            {
                FactorResult result = one.Solver.Factor(As(matrix, kind));
                Assert.True(result.IsSingular, $"{kind}, {mesh.NodeCount} nodes");
                Assert.Equal(result, four.Solver.Factor(matrix));
            }
        }
    }

    [Theory, InlineData(double.NaN), InlineData(double.NegativeInfinity)]
    public void Reports_a_value_that_is_not_finite_anywhere_off_the_diagonal(double value)
    {
        var random = new Random(1);
        using BlockMatrix matrix = Elasticity(TestMesh.Irregular(6, 5));
        using var rig = new SolverRig(matrix.Pattern);
        for (int trial = 0; trial < 90; trial++)
        {
            int node = random.Next(matrix.Pattern.NodeCount), block = matrix.Pattern.ColumnStarts[node + 1] - 1;
            As(matrix, Kinds[trial % 3]);
            ref double entry = ref (trial % 2 == 0 || matrix.Pattern.Rows[block] == node ? matrix.Lower : matrix.Upper).Span[matrix.Pattern.ValueStarts[block] + 1];
            (double kept, entry) = (entry, value);
            Assert.True(rig.Solver.Factor(matrix).IsSingular, $"trial {trial}");
            entry = kept;
            Assert.False(rig.Solver.Factor(As(matrix, matrix.Kind)).IsSingular);
        }
    }

    [Theory, InlineData(1e8), InlineData(1e-8)]
    public void Accepts_a_stiff_body_that_only_soft_ground_holds(double contrast)
    {
        TestMesh mesh = TestMesh.Irregular(40, 40);
        using BlockMatrix matrix = Elasticity(mesh, element => element > mesh.ElementCount / 3 ? contrast : 1);
        AssertRegular(matrix);
    }

    [Fact]
    public void Accepts_nearly_incompressible_elasticity()
    {
        TestMesh mesh = TestMesh.Irregular(30, 30);
        using BlockMatrix matrix = Assemble(mesh, mesh.Pattern(_ => 2), MatrixKind.Definite, new Terms(LambdaOverMu: 49_999));
        AssertRegular(matrix);
    }

    private static void AssertRegular(BlockMatrix matrix)
    {
        using var rig = new SolverRig(matrix.Pattern);
        double[] b = Vector(matrix.Pattern.UnknownCount);
        Assert.All(Kinds, kind => Assert.InRange(SolverRig.BackwardError(matrix, rig.Solve(As(matrix, kind), b), b), 0, 1e-14));
    }

    private static BlockMatrix As(BlockMatrix symmetric, MatrixKind kind)
    {
        symmetric.Kind = kind;
        symmetric.Lower.Span.CopyTo(symmetric.Upper.Span);
        return symmetric;
    }

    private static BlockMatrix Fill(BlockPattern pattern, bool isSymmetric, Func<int, int, double> entry)
    {
        var matrix = new BlockMatrix(pattern, isSymmetric ? MatrixKind.Indefinite : MatrixKind.Unsymmetric);
        for (int node = 0; node < pattern.NodeCount; node++)
        {
            for (int block = pattern.ColumnStarts[node]; block < pattern.ColumnStarts[node + 1]; block++)
            {
                int height = pattern.SizeOf(pattern.Rows[block]), start = pattern.ValueStarts[block];
                for (int at = 0; at < height * pattern.SizeOf(node); at++)
                {
                    int i = pattern.FirstUnknown[pattern.Rows[block]] + (at % height), j = pattern.FirstUnknown[node] + (at / height);
                    matrix.Upper.Span[start + at] = entry(j, i);
                    matrix.Lower.Span[start + at] = isSymmetric && i < j ? matrix.Lower.Span[start + (at / height) + (at % height * height)] : entry(i, j);
                }
            }
        }

        return matrix;
    }
}
