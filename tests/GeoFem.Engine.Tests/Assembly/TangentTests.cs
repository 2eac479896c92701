using GeoFem.Sparse;
using static GeoFem.Engine.Sketch;

namespace GeoFem.Engine;

public sealed class TangentTests
{
    public static TheoryData<string, Analysis> Elements => new(Patchwork.InEveryAnalysis);

    [Theory, MemberData(nameof(Elements))]
    public void The_tangent_is_the_derivative_of_the_force(string kind, Analysis analysis)
    {
        foreach ((double psi, MatrixKind matrix) in new[] { (20.0, MatrixKind.Definite), (5.0, MatrixKind.Unsymmetric) })
        {
            using var rig = new SystemRig(Patchwork.Of(kind, analysis, Soil(50, 20, psi), 1, new StaticStage("first")));
            rig.CheckTangent(rig.Noise(kind == "tri15" ? 1e-4 : 4e-4), matrix);
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Fields_of_any_size_are_assembled(bool isSymmetric)
    {
        using var rig = new SystemRig(Patchwork.Of("tri3", Analysis.PlaneStrain, Elastic(), 0, new StaticStage("first")), mesh => [new MixedBlock(mesh, isSymmetric)]);
        double[] values = rig.Noise(1), expected = ((MixedBlock)rig.System.Blocks[0]).PlainForce(rig.System.Numbering, values);
        Array.ForEach(rig.System.Held, unknown => expected[unknown] = 0);

        Assert.Equal(6 * 25, rig.System.Count);
        Near(expected, rig.Force(values), 1e-13);
        rig.CheckTangent(values, isSymmetric ? MatrixKind.Definite : MatrixKind.Unsymmetric);
    }

    [Fact]
    public void The_updated_matrix_is_the_one_from_scratch_and_flags_what_changed()
    {
        // Associated ground and a pit that is not, so that the matrix goes to and fro between its kinds.
        Model model = Pit(new StaticStage("first")) with { Materials = [Soil(50, 20, 20), Soil(50, 20, name: "loose")] };
        model = model with { Regions = [model.Regions[0], .. model.Regions.Skip(1).Select(region => region with { Material = "loose" })] };
        using SystemRig updated = new(model), fresh = new(model);
        double[] before = null;
        HashSet<MatrixKind> kinds = [];
        int partial = 0;

        foreach ((double x, double share) in new[] { (15, 1), (3, 1), (12, 0.9), (-9, 1), (2, 0.5), (5, 1), (5, 0), (18, 1), (3, 1.0) })
        {
            double[] increment = [.. updated.Noise(2e-3).Select((value, i) => Math.Abs(updated.System.Numbering.PositionOf(i).X - x) < 1.5 ? value : 0)];
            updated.Force(increment);
            fresh.Force(increment);
            updated.System.Matrix.Assemble(increment, share);
            fresh.System.Matrix.Assemble(increment, share, fromScratch: true);

            BlockMatrix matrix = updated.System.Matrix.Values;
            double[] now = Entries(matrix);
            bool[] changed = [.. updated.System.Matrix.ChangedNodes];
            Near(Entries(fresh.System.Matrix.Values), now, 1e-13);
            kinds.Add(matrix.Kind);
            if (changed.Contains(false))
            {
                partial++;
                (int Row, int Column)[] places = [.. Places(matrix.Pattern)];
                Assert.DoesNotContain(Enumerable.Range(0, now.Length), i => now[i] != before[i] && !(changed[places[i / 2].Row] && changed[places[i / 2].Column]));
            }

            before = now;
        }

        Assert.Equal((8, 2), (partial, kinds.Count));
    }

    [Theory]
    [InlineData(20)]
    [InlineData(0)]
    public void An_iteration_allocates_nothing(double psi)
    {
        using var rig = new SystemRig(Slope(Soil(50, 20, psi), new StaticStage("first")));
        double[] increment = rig.Noise(1e-3), load = rig.Noise(1), result = rig.Noise(0);

        long Iterate()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            rig.System.Respond(result, increment);
            rig.System.Measure(result, Yardstick.Force);
            rig.System.FactorTangent(increment, 0.9);
            rig.System.Solve(result, load);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.Equal([0, 0, 0], Enumerable.Range(0, 6).Select(_ => Iterate()).ToArray()[3..]);
        Assert.False(rig.System.IsLinear);
    }

    [Theory]
    [InlineData(Iteration.Automatic)]
    [InlineData(Iteration.Newton)]
    [InlineData(Iteration.Bfgs)]
    [InlineData(Iteration.InitialStiffness)]
    [InlineData(null)]
    public void Neither_a_corrector_nor_relaxation_allocates(Iteration? iteration)
    {
        using var rig = new SystemRig(Slope(Soil(50, 20, 0), new StaticStage("first")));
        var balance = new Balance(rig.System, rig.Noise(0), new LoadPath(rig.Noise(0)) { Slope = rig.Noise(3000) }, 0, 1e-4);
        using var relaxation = new Relaxation(balance, () => { });
        Corrector corrector = iteration is { } variant ? Corrector.For(variant, balance) : null;

        long Step()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            balance.PredictElastically(1);
            _ = corrector?.Correct() ?? relaxation.Run(isBrief: true) == StageStatus.Converged;
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The load is far too large, so every step fails and the next one repeats it.
        Assert.Equal(0, Enumerable.Range(0, 4).Select(_ => Step()).Min());
        Assert.Equal(0, balance.CommittedFactor);
        Assert.True(balance.Iterations > 20);
    }

    private static IEnumerable<(int Row, int Column)> Places(BlockPattern pattern) => Enumerable.Range(0, pattern.NodeCount)
        .SelectMany(column => pattern.Rows[pattern.ColumnStarts[column]..pattern.ColumnStarts[column + 1]].SelectMany(row => Enumerable.Repeat((row, column), 4)));

    // Each entry below the diagonal, then its mirror image; a diagonal block has none.
    private static double[] Entries(BlockMatrix matrix) =>
        [.. Places(matrix.Pattern).SelectMany((place, i) => (double[])[matrix.Lower.Span[i], place.Row == place.Column ? 0 : matrix.Upper.Span[i]])];
}
