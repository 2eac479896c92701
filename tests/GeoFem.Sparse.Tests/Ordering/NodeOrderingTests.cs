using GeoFem.Compute;

namespace GeoFem.Sparse.Tests;

public class NodeOrderingTests
{
    public static TheoryData<string> Names => [.. NodeOrdering.Names];

    [Theory]
    [MemberData(nameof(Names))]
    public void Any_graph_gets_a_permutation(string name)
    {
        using var team = new WorkerTeam(1);
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            int count = seed < 40 ? seed / 5 : random.Next(1, seed % 10 == 0 ? 3000 : 300);
            List<int[]> cliques = [.. Enumerable.Range(0, random.Next(2 * count)).Select(_ =>
                Enumerable.Range(0, random.Next(2, 4)).Select(_ => random.Next(count)).ToArray())];
            if (seed % 3 == 0)
            {
                cliques.AddRange(Enumerable.Range(0, count).Select(node => new[] { count / 2, node }));
            }

            double[]? coordinates = (seed % 4) switch
            {
                0 => null,
                1 => new double[2 * count],
                2 => [.. Enumerable.Range(0, 2 * count).Select(_ => random.NextDouble())],
                _ => [.. Enumerable.Range(0, 2 * count).Select(_ => random.Next(9) == 0 ? double.NaN : random.Next(3) * 1e300)],
            };
            BlockPattern pattern = GraphSamples.FromCliques(count, cliques, coordinates);
            Assert.Equal(Enumerable.Range(0, count), NodeOrdering.Compute(name, pattern, NodeGraph.Of(pattern), team).Order());
        }
    }

    [Fact]
    public void An_unknown_name_is_refused_with_the_known_ones()
    {
        using var team = new WorkerTeam(1);
        BlockPattern pattern = GraphSamples.FromCliques(1, []);
        var refusal = Assert.Throws<SolverException>(() => NodeOrdering.Compute("metis", pattern, NodeGraph.Of(pattern), team));
        Assert.All(NodeOrdering.Names, name => Assert.Contains(name, refusal.Message));
    }
}
