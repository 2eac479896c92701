namespace GeoFem.Sparse;

/// <summary>
/// A part that remains to be ordered, renumbered from zero so that it stays in cache. Its halo is the nodes of
/// earlier separators that touch it. They are numbered after its own nodes and have no lists of their own.
/// </summary>
internal unsafe struct Subgraph
{
    /// <summary>The numbers of its own nodes and of its halo nodes.</summary>
    public int Count, HaloCount;

    /// <summary>Its first place in the order, its first entry among all neighbour lists, and the number of cuts above it.</summary>
    public int FirstPlace, FirstEdge, Depth;

    /// <summary>The number that each node has in the graph being dissected.</summary>
    public int* Nodes;

    /// <summary>Node i has Neighbours[Starts[i]] to Neighbours[Starts[i + 1] - 1].</summary>
    public int* Starts, Neighbours;

    /// <summary>Each halo node is counted at one node that it touches, so a sum over a side estimates that side's halo.</summary>
    public int* HaloShares;
}
