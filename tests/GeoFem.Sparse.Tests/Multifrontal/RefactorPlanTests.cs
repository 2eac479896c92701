using static GeoFem.Sparse.TestMatrices;

namespace GeoFem.Sparse;

public class RefactorPlanTests
{
    [Theory, InlineData(1, 1), InlineData(2, 2), InlineData(3, 4)]
    public void Random_changes_and_kinds_agree_with_a_whole_factorisation(int seed, int threads)
    {
        var random = new Random(seed);
        using var model = new ChangingMatrix(TestMesh.Irregular(22, 18, seed));
        using SolverRig partial = new(model.Matrix.Pattern, threads), whole = new(model.Matrix.Pattern, 1);
        double[] b = Vector(model.Matrix.Pattern.UnknownCount);
        for (int step = 0; step < 60; step++)
        {
            var kind = (MatrixKind)Math.Min(random.Next(4), 2);
            bool[] changed = model.Change(kind, 22 * random.NextDouble(), 18 * random.NextDouble(), random.Next(5), random);
            if (random.Next(8) == 0 && Array.IndexOf(changed, true) is >= 0 and int node)
            {
                ref double entry = ref model.Matrix.Lower.Span[model.Matrix.Pattern.ValueStarts[model.Matrix.Pattern.ColumnStarts[node]]];
                (double kept, entry) = (entry, double.NaN);
                Assert.Equal(2 * node, partial.Solver.Factor(model.Matrix, changed).SingularUnknown);
                entry = kept;
            }

            double[] expected = whole.Solve(model.Matrix, b), x = partial.Solve(model.Matrix, b, random.Next(15) == 0 ? null : changed);
            Assert.InRange(SolverRig.Distance(x, expected), 0, 1e-10 * expected.Max(Math.Abs));
            Assert.InRange(partial.Solver.Statistics.Flops, 0, whole.Solver.Statistics.Flops);
        }
    }

    [Fact]
    public void A_small_patch_costs_a_part_of_the_work_and_the_rest_stays_symmetric()
    {
        var random = new Random(1);
        using var model = new ChangingMatrix(TestMesh.Mapped(40, 40));
        using var rig = new SolverRig(model.Matrix.Pattern);
        rig.Solver.Factor(model.Matrix);
        FactorStatistics elastic = rig.Solver.Statistics;
        for (int step = 0; step < 2; step++)
        {
            rig.Solver.Factor(model.Matrix, model.Change(MatrixKind.Unsymmetric, 4, 36, 3, random));
        }

        Assert.InRange(rig.Solver.Statistics.Flops / (2 * elastic.Flops), 0.01, 0.3);
        Assert.InRange((double)rig.Solver.Statistics.Nonzeros / elastic.Nonzeros, 1.01, 1.25);

        rig.Solver.Factor(model.Matrix, new bool[model.Matrix.Pattern.NodeCount]);
        Assert.Equal(0, rig.Solver.Statistics.Flops);
    }

    [Fact]
    public void A_wandering_patch_stays_right_when_the_kept_matrices_outgrow_their_budget()
    {
        // In a wide band each rim is a large update matrix; together they would take over 100 MB.
        var random = new Random(1);
        using var model = new ChangingMatrix(TestMesh.Mapped(70, 4));
        using var whole = new SolverRig(model.Matrix.Pattern);
        using var partial = new SolverRig(model.Matrix.Pattern, ordering: "natural");
        double[] b = Vector(model.Matrix.Pattern.UnknownCount);
        for (int step = 0; step < 100; step++)
        {
            bool[] changed = model.Change(MatrixKind.Unsymmetric, 70 * random.NextDouble(), 4 * random.NextDouble(), 1, random);
            double[] expected = whole.Solve(model.Matrix, b);
            Assert.InRange(SolverRig.Distance(partial.Solve(model.Matrix, b, changed), expected), 0, 1e-10 * expected.Max(Math.Abs));
        }

        Assert.InRange(partial.Solver.Statistics.Bytes, 30e6, 65e6);
    }

    /// <summary>An elastic matrix in which discs are stiffened, and skewed when the kind allows.</summary>
    private sealed class ChangingMatrix(TestMesh mesh) : IDisposable
    {
        private readonly bool[] skewed = new bool[mesh.NodeCount];

        public BlockMatrix Matrix { get; } = Elasticity(mesh);

        public bool[] Change(MatrixKind kind, double x, double y, double radius, Random random)
        {
            bool[] changed = [.. Enumerable.Range(0, mesh.NodeCount).Select(n => double.Hypot(mesh.Coordinates[2 * n] - x, mesh.Coordinates[(2 * n) + 1] - y) < radius)];
            bool wasSymmetric = Matrix.Kind != MatrixKind.Unsymmetric;
            Matrix.Kind = kind;
            if (wasSymmetric)
            {
                Matrix.Lower.Span.CopyTo(Matrix.Upper.Span);
            }

            BlockPattern pattern = Matrix.Pattern;
            for (int node = 0; node < changed.Length; node++)
            {
                for (int block = pattern.ColumnStarts[node]; changed[node] && block < pattern.ColumnStarts[node + 1]; block++)
                {
                    int at = pattern.ValueStarts[block];
                    if (pattern.Rows[block] == node)
                    {
                        Matrix.Lower.Span[at] *= 1 + (0.1 * random.NextDouble());
                    }
                    else if (kind == MatrixKind.Unsymmetric && changed[pattern.Rows[block]])
                    {
                        Matrix.Upper.Span[at + 1] = Matrix.Lower.Span[at + 1] * (1 + (0.1 * random.NextDouble()));
                    }
                }

                // Going back to a symmetric kind changes every block that was skewed.
                changed[node] |= kind != MatrixKind.Unsymmetric && skewed[node];
                skewed[node] = kind == MatrixKind.Unsymmetric && (skewed[node] || changed[node]);
            }

            return changed;
        }

        public void Dispose() => Matrix.Dispose();
    }
}
