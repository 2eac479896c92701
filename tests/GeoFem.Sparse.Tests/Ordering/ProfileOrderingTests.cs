using GeoFem.Compute;

namespace GeoFem.Sparse.Tests;

public class ProfileOrderingTests
{
    [Theory]
    [InlineData("rcm")]
    [InlineData("sloan")]
    public void A_shuffled_path_is_put_back_in_line(string name)
    {
        int[] nodes = [.. Enumerable.Range(0, 200)];
        new Random(1).Shuffle(nodes);
        Assert.Equal(199, Profile(name, GraphSamples.FromCliques(200, nodes.Zip(nodes[1..], (a, b) => new[] { a, b }))));
    }

    [Theory]
    [InlineData("rcm")]
    [InlineData("sloan")]
    public void A_shuffled_strip_is_swept_along_its_length(string name)
    {
        // A grid numbered row by row across its short side is the order that one would choose by hand.
        long byHand = Profile("natural", TestMesh.Mapped(6, 60).Pattern(_ => 1));
        Assert.InRange(Profile(name, TestMesh.Irregular(60, 6).Pattern(_ => 1)), byHand / 2, byHand);
    }

    private static long Profile(string name, BlockPattern pattern)
    {
        using var team = new WorkerTeam(1);
        var graph = NodeGraph.Of(pattern);
        return Sloan.ProfileOf(graph, NodeOrdering.Compute(name, pattern, graph, team));
    }
}
