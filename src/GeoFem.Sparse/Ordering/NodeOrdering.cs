using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>The elimination orders of the nodes of a pattern, by name. None depends on the number of threads.</summary>
internal static class NodeOrdering
{
    public static IReadOnlyList<string> Names { get; } = ["nested-dissection", "amd", "rcm", "sloan", "natural"];

    /// <returns>The node eliminated k-th, for each k.</returns>
    /// <exception cref="SolverException">The name is not one of <see cref="Names"/>.</exception>
    public static int[] Compute(string name, BlockPattern pattern, NodeGraph graph, WorkerTeam team) => name switch
    {
        "nested-dissection" => NestedDissection.Order(pattern, graph, team),
        "amd" => ApproximateMinimumDegree.Order(graph),
        "rcm" => ReverseCuthillMcKee.Order(graph),
        "sloan" => Sloan.Order(graph, team),
        "natural" => [.. Enumerable.Range(0, graph.NodeCount)],
        _ => throw new SolverException($"There is no ordering '{name}'. Choose one of: {string.Join(", ", Names)}."),
    };

    /// <summary>The place of each node in an order.</summary>
    public static int[] Invert(int[] order)
    {
        int[] places = new int[order.Length];
        for (int k = 0; k < order.Length; k++)
        {
            places[order[k]] = k;
        }

        return places;
    }
}
