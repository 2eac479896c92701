using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>
/// Groups the nodes of an elimination tree into fronts. Columns with the same structure are joined first. Then a child
/// joins its parent wherever the zeros that this stores cost less than the front and the update matrix that it saves
/// (relaxed supernodes; Ashcraft and Grimes 1989).
/// </summary>
internal sealed class Supernodes
{
    /// <exception cref="SolverException">A node has too many unknowns.</exception>
    public Supernodes(EliminationTree tree, int tile)
    {
        ReadOnlySpan<EliminationTree.Vertex> vertices = tree.Vertices;
        (Fronts, int[] frontOfPlace) = Find(vertices, tile);
        (Starts, Nodes, BlockCounts) = (new int[Fronts.Length + 1], new int[frontOfPlace.Length], new int[frontOfPlace.Length]);
        foreach (int f in frontOfPlace)
        {
            Starts[f]++;
        }

        for (int f = 0; f < Fronts.Length; f++)
        {
            Starts[f + 1] += Starts[f];
        }

        for (int j = frontOfPlace.Length - 1; j >= 0; j--)
        {
            int at = --Starts[frontOfPlace[j]];
            (Nodes[at], BlockCounts[at]) = (vertices[j].Node, vertices[j].LaterNeighbours + 1);
        }

        for (int f = 0, at = 0, blocks = 0; f < Fronts.Length; f++)
        {
            for (Fronts[f].BlockStart = blocks; at < Starts[f + 1]; at++)
            {
                blocks += BlockCounts[at];
            }

            Fronts[f].BlockEnd = blocks;
        }
    }

    /// <summary>The fronts in postorder, with their sizes, relatives and ranges of blocks.</summary>
    public Front[] Fronts { get; }

    /// <summary>Front f eliminates Nodes[Starts[f]] to Nodes[Starts[f + 1] - 1], in that order.</summary>
    public int[] Starts { get; }

    public int[] Nodes { get; }

    /// <summary>For each of <see cref="Nodes"/>, the blocks of the matrix in its column of the front.</summary>
    public int[] BlockCounts { get; }

    private static (Front[] Fronts, int[] FrontOfPlace) Find(ReadOnlySpan<EliminationTree.Vertex> tree, int tile)
    {
        int[] groupOf = new int[tree.Length];
        using var memory = new NativeBuffer<Group>(tree.Length);
        Span<Group> groups = memory.Span;
        int count = 0;
        for (int j = 0; j < tree.Length; j++)
        {
            if (tree[j].Size >= BlockPlace.Diagonal)
            {
                throw new SolverException($"The multifrontal solver takes up to {BlockPlace.Diagonal - 1} unknowns a node, not {tree[j].Size}. Split the node.");
            }

            bool continues = j > 0 && tree[j - 1].Parent == j && tree[j - 1].Height - tree[j - 1].Size == tree[j].Height;
            ref Group group = ref groups[groupOf[j] = continues ? count - 1 : count++];
            (group.Pivots, group.Updates, group.Parent) = (group.Pivots + tree[j].Size, tree[j].Height - tree[j].Size, tree[j].Parent);
        }

        groups = groups[..count];
        foreach (ref Group group in groups)
        {
            (group.Parent, group.FirstChild) = (group.Parent < 0 ? -1 : groupOf[group.Parent], -1);
        }

        var fronts = new Front[count - Merge(groups, tile)];
        for (int g = count - 1, next = fronts.Length; g >= 0; g--)
        {
            ref Group group = ref groups[g];
            int parent = group.Parent < 0 ? -1 : groups[group.Parent].Front;
            group.Front = group.IsMerged ? parent : --next;
            if (!group.IsMerged)
            {
                ref Front front = ref fronts[next];
                front = Front.OfSize(group.Pivots, group.Updates, tile);
                (front.Parent, front.FirstChild, front.NextSibling) = (parent, -1, -1);
                if (parent >= 0)
                {
                    (front.NextSibling, fronts[parent].FirstChild) = (fronts[parent].FirstChild, next);
                }
            }
        }

        for (int j = 0; j < groupOf.Length; j++)
        {
            groupOf[j] = groups[groupOf[j]].Front;
        }

        return (fronts, groupOf);
    }

    private static int Merge(Span<Group> groups, int tile)
    {
        int merged = 0;
        for (int g = 0; g < groups.Length; g++)
        {
            ref Group group = ref groups[g];
            group.Cost = Front.OfSize(group.Pivots, group.Updates, tile).Cost;
            for (int child = group.FirstChild; child >= 0; child = groups[child].NextSibling)
            {
                double together = Front.OfSize(group.Pivots + groups[child].Pivots, group.Updates, tile).Cost;
                if (together < group.Cost + groups[child].Cost)
                {
                    (group.Pivots, group.Cost, groups[child].IsMerged) = (group.Pivots + groups[child].Pivots, together, true);
                    merged++;
                }
            }

            // The child with the largest update matrix brings the fewest zeros, so it heads its parent's list.
            if (group.Parent >= 0)
            {
                int head = groups[group.Parent].FirstChild;
                ref int link = ref head < 0 || group.Updates > groups[head].Updates ? ref groups[group.Parent].FirstChild : ref groups[head].NextSibling;
                (group.NextSibling, link) = (link, g);
            }
        }

        return merged;
    }

    private struct Group
    {
        public int Pivots, Updates, Parent, FirstChild, NextSibling, Front;
        public double Cost;
        public bool IsMerged;
    }
}
