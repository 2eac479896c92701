using GeoFem.Compute;

namespace GeoFem.Sparse.Tests;

public class NestedDissectionTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_order_does_not_depend_on_the_threads(bool withCoordinates)
    {
        BlockPattern pattern = TestMesh.Irregular(110, 90).Pattern(_ => 2);
        pattern = withCoordinates ? pattern : WithCoordinates(pattern, null);
        int[] alone = Order(pattern);
        Assert.Equal(alone, Order(pattern, threads: 2));
        Assert.Equal(alone, Order(pattern, threads: 7));
    }

    [Fact]
    public void The_last_nodes_of_a_quadratic_grid_are_one_line_along_element_edges()
    {
        (int[][] elements, double[] xy) = GraphSamples.QuadraticGrid(40, 20);
        int[] order = Order(GraphSamples.FromCliques(xy.Length / 2, elements, xy));

        // The cells at the two ends of the line hang on its first and last inner corners, and may come among it.
        int[] inner = [.. order[^41..].Where(node => xy[(2 * node) + 1] is >= 2 and <= 38)];
        double x = Assert.Single(inner.Select(node => xy[2 * node]).Distinct());
        Assert.InRange(x, 36, 44);
        Assert.Equal(0, x % 2);
    }

    [Fact]
    public void The_skeleton_of_quadratic_triangles_is_their_corners()
    {
        using var team = new WorkerTeam(2);
        TestMesh mesh = TestMesh.Irregular(12, 12);
        using var skeleton = new Skeleton(NodeGraph.Of(mesh.Pattern(_ => 1)), team);
        HashSet<int> corners = [.. mesh.Nodes.Where((_, k) => k % 6 < 3)];
        Assert.Subset(corners, skeleton.Nodes.ToHashSet());
        Assert.Superset(corners.Where(node => mesh.Coordinates.AsSpan(2 * node, 2).IndexOfAny(0.0, 12.0) < 0).ToHashSet(), skeleton.Nodes.ToHashSet());
    }

    [Theory]
    [InlineData("true")]
    [InlineData("absent")]
    [InlineData("coincident")]
    [InlineData("random")]
    [InlineData("graded")]
    [InlineData("far away")]
    public void It_needs_less_work_than_minimum_degree_whatever_the_coordinates(string coordinates)
    {
        BlockPattern pattern = TestMesh.Irregular(70, 70).Pattern(_ => 1);
        pattern = WithCoordinates(pattern, coordinates switch
        {
            "true" => pattern.Coordinates,
            "absent" => null,
            "coincident" => new double[2 * pattern.NodeCount],
            "random" => TestMatrices.Vector(2 * pattern.NodeCount),
            "graded" => [.. pattern.Coordinates.Select(value => Math.Exp(value / 7))],
            _ => [.. pattern.Coordinates.Select(value => value + 6e8)],
        });
        NodeGraph graph = NodeGraph.Of(pattern);
        Assert.InRange(Work(graph, Order(pattern)) / Work(graph, ApproximateMinimumDegree.Order(graph)), 0.3, 0.85);
    }

    [Fact]
    public void A_dense_row_goes_last_and_leaves_the_rest_alone()
    {
        (int[][] elements, double[] xy) = GraphSamples.QuadraticGrid(20, 20);
        int count = xy.Length / 2;
        BlockPattern tied = GraphSamples.FromCliques(count + 1, elements.Concat(Enumerable.Range(0, count).Select(node => new[] { node, count })), [.. xy, 0, 0]);
        Assert.Equal([.. Order(GraphSamples.FromCliques(count, elements, xy)), count], Order(tied));
    }

    [Fact]
    public void Many_separate_bodies_cost_no_more_than_each_alone()
    {
        (int[][] elements, double[] xy) = GraphSamples.QuadraticGrid(12, 12);
        int count = xy.Length / 2;
        BlockPattern one = GraphSamples.FromCliques(count, elements);
        BlockPattern many = GraphSamples.FromCliques(
            (9 * count) + 500, Enumerable.Range(0, 9).SelectMany(body => elements.Select(element => element.Select(node => node + (body * count)).ToArray())));
        Assert.InRange(Work(NodeGraph.Of(many), Order(many)) / Work(NodeGraph.Of(one), Order(one)), 8, 10);
    }

    [Fact]
    public void A_graph_without_small_separators_is_ordered_as_well_as_by_minimum_degree()
    {
        var random = new Random(1);
        BlockPattern pattern = GraphSamples.FromCliques(3000, Enumerable.Range(0, 6000).Select(_ => new[] { random.Next(3000), random.Next(3000) }));
        NodeGraph graph = NodeGraph.Of(pattern);
        Assert.InRange(Work(graph, Order(pattern)) / Work(graph, ApproximateMinimumDegree.Order(graph)), 0.5, 1.2);
    }

    private static BlockPattern WithCoordinates(BlockPattern pattern, double[] coordinates) =>
        new(pattern.FirstUnknown, pattern.ColumnStarts, pattern.Rows, coordinates);

    private static int[] Order(BlockPattern pattern, int threads = 1)
    {
        using var team = new WorkerTeam(threads);
        return NodeOrdering.Compute("nested-dissection", pattern, NodeGraph.Of(pattern), team);
    }

    /// <summary>The sum of the squares of the column counts of the factor, by walking its row subtrees.</summary>
    private static double Work(NodeGraph graph, int[] order)
    {
        int[] places = NodeOrdering.Invert(order), parents = new int[order.Length], marks = new int[order.Length], counts = new int[order.Length];
        for (int row = 0; row < order.Length; row++)
        {
            (parents[row], marks[row]) = (-1, row);
            foreach (int neighbour in graph.NeighboursOf(order[row]))
            {
                for (int column = places[neighbour]; column < row && marks[column] != row; column = parents[column])
                {
                    parents[column] = parents[column] < 0 ? row : parents[column];
                    marks[column] = row;
                    counts[column]++;
                }
            }
        }

        return counts.Sum(count => (double)count * count);
    }
}
