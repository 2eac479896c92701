using GeoFem.Compute;
using GeoFem.Sparse.Tests;

namespace GeoFem.Sparse;

public class EliminationTreeTests
{
    [Fact]
    public void Parents_and_heights_are_those_of_eliminating_the_graph_node_by_node()
    {
        using var team = new WorkerTeam(1);
        for (int seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            int count = 1 + random.Next(60), unknowns = 1 + (seed % 3);
            int[][] edges = [.. Enumerable.Range(0, random.Next(2 * count)).Select(_ => new[] { random.Next(count), random.Next(count) })];
            BlockPattern pattern = GraphSamples.FromCliques(count, edges, unknowns: unknowns);
            var graph = NodeGraph.Of(pattern);
            int[] order = [.. Enumerable.Range(0, count).OrderBy(_ => random.Next())], places = NodeOrdering.Invert(order);
            HashSet<int>[] later = [.. Enumerable.Range(0, count).Select(node => graph.NeighboursOf(node).ToArray().Where(n => places[n] > places[node]).ToHashSet())];
            foreach (int node in order)
            {
                foreach (int neighbour in later[node])
                {
                    later[neighbour].UnionWith(later[node].Where(n => places[n] > places[neighbour]));
                }
            }

            using var tree = new EliminationTree(pattern, graph, order, team);
            EliminationTree.Vertex[] vertices = tree.Vertices.ToArray();
            Assert.Equal(Enumerable.Range(0, count), vertices.Select(vertex => vertex.Node).Order());
            Assert.All(vertices, (vertex, place) =>
            {
                Assert.Equal(unknowns * (later[vertex.Node].Count + 1), vertex.Height);
                Assert.Equal(later[vertex.Node].OrderBy(n => places[n]).FirstOrDefault(-1), vertex.Parent < 0 ? -1 : vertices[vertex.Parent].Node);

                // In a postorder, whatever lies between a node and its parent is below that parent too.
                Assert.All(vertices[place..Math.Max(place, vertex.Parent)], between => Assert.InRange(between.Parent, place + 1, vertex.Parent));
            });
        }
    }
}
