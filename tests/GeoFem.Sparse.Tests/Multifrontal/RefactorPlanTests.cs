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
        var random = new Random(1);
        using var model = new ChangingMatrix(TestMesh.Mapped(12, 12));
        using var whole = new SolverRig(model.Matrix.Pattern);
        using var partial = new SolverRig(model.Matrix.Pattern);
        double[] b = Vector(model.Matrix.Pattern.UnknownCount);
        for (int step = 0; step < 100; step++)
        {
            bool[] changed = model.Change(MatrixKind.Unsymmetric, 12 * random.NextDouble(), 12 * random.NextDouble(), 1, random);
            double[] expected = whole.Solve(model.Matrix, b);
            Assert.InRange(SolverRig.Distance(partial.Solve(model.Matrix, b, changed), expected), 0, 1e-10 * expected.Max(Math.Abs));
        }

        double kept = partial.Solver.Statistics.Bytes - whole.Solver.Statistics.Bytes;
        Assert.InRange(kept / (sizeof(double) * whole.Solver.Fronts.Sum(front => front.PanelLength)), 1.7, 2.2);
    }

    [Theory, InlineData(true), InlineData(false)]
    public void A_patch_in_a_large_mesh_gets_its_own_order_until_the_changes_leave_it(bool startsDefinite)
    {
        var random = new Random(1);
        using var model = new ChangingMatrix(TestMesh.Mapped(64, 64));
        using SolverRig one = new(model.Matrix.Pattern, 1), three = new(model.Matrix.Pattern, 3);
        double[] b = Vector(model.Matrix.Pattern.UnknownCount);
        Front[] first = one.Solver.Fronts;
        Step(startsDefinite ? MatrixKind.Definite : MatrixKind.Indefinite, 0, null);
        FactorStatistics whole = one.Solver.Statistics;

        // The patch lies where the largest separators cross, so the first order would redo a half.
        for (int radius = 3; radius <= 6; radius++)
        {
            Step(MatrixKind.Unsymmetric, radius, 32);
        }

        Step(MatrixKind.Unsymmetric, 6, 32);
        Assert.InRange(one.Solver.Statistics.Flops / (2 * whole.Flops), 0.01, 0.15);
        Assert.InRange((double)one.Solver.Statistics.Nonzeros / whole.Nonzeros, 1, 1.3);

        Step(MatrixKind.Unsymmetric, 4, 10);
        Step(MatrixKind.Definite, 4, 50);
        for (int step = 0; step < 4; step++)
        {
            Step(MatrixKind.Definite, 0, null);
        }

        Assert.Equal(whole.Flops, one.Solver.Statistics.Flops);
        Assert.Equal(first.Length, one.Solver.Fronts.Length);

        void Step(MatrixKind kind, double radius, double? centre)
        {
            bool[] changed = model.Change(kind, centre ?? 0, centre ?? 0, radius, random);
            double[] x = one.Solve(model.Matrix, b, centre is null ? null : changed);
            Assert.InRange(SolverRig.BackwardError(model.Matrix, x, b), 0, 1e-14);
            Assert.True(x.AsSpan().SequenceEqual(three.Solve(model.Matrix, b, centre is null ? null : changed)));
        }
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
