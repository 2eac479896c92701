using CSparse;
using CSparse.Ordering;
using CSparse.Storage;

namespace GeoFem.Sparse;

/// <summary>The ordering of Amestoy, Davis and Duff (1996), as CSparse implements it, applied to the node graph.</summary>
internal static class ApproximateMinimumDegree
{
    public static int[] Order(NodeGraph graph)
    {
        int count = graph.NodeCount;
        if (graph.Starts[count] == 0)
        {
            return [.. Enumerable.Range(0, count)];
        }

        var structure = new SymbolicColumnStorage(count, count, graph.Starts, graph.Neighbours, copy: true);

        // CSparse appends the root of its assembly tree, which is not a node.
        return AMD.Generate(structure, ColumnOrdering.MinimumDegreeAtPlusA)[..count];
    }
}
