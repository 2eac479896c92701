namespace GeoFem.Sparse;

/// <summary>
/// Groups the nodes of an elimination tree into fronts. Columns with the same structure are joined first. Then a child
/// joins its parent wherever the zeros that this stores cost less than the front and the update matrix that it saves
/// (relaxed supernodes; Ashcraft and Grimes 1989).
/// </summary>
internal static class Supernodes
{
    /// <returns>The fronts in postorder, with their sizes and relatives, and the front of each place of the tree.</returns>
    public static (Front[] Fronts, int[] FrontOfPlace) Find(EliminationTree tree, int tile)
    {
        int[] parents = tree.Parents, heights = tree.Heights, sizes = tree.Sizes, groupOf = new int[parents.Length];
        int count = 0;
        for (int j = 0; j < parents.Length; j++)
        {
            bool continues = j > 0 && parents[j - 1] == j && heights[j - 1] - sizes[j - 1] == heights[j];
            groupOf[j] = continues ? count - 1 : count++;
        }

        var groups = new Group[count];
        for (int j = 0; j < parents.Length; j++)
        {
            ref Group group = ref groups[groupOf[j]];
            group.Pivots += sizes[j];
            group.Updates = heights[j] - sizes[j];
            group.Parent = parents[j] < 0 ? -1 : groupOf[parents[j]];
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

    private static int Merge(Group[] groups, int tile)
    {
        // The child with the largest update matrix brings the fewest zeros, so it heads its parent's list.
        int[] firstChild = new int[groups.Length], nextSibling = new int[groups.Length];
        Array.Fill(firstChild, -1);
        int merged = 0;
        for (int g = 0; g < groups.Length; g++)
        {
            ref Group group = ref groups[g];
            group.Cost = Front.OfSize(group.Pivots, group.Updates, tile).Cost;
            for (int child = firstChild[g]; child >= 0; child = nextSibling[child])
            {
                double together = Front.OfSize(group.Pivots + groups[child].Pivots, group.Updates, tile).Cost;
                if (together < group.Cost + groups[child].Cost)
                {
                    (group.Pivots, group.Cost, groups[child].IsMerged) = (group.Pivots + groups[child].Pivots, together, true);
                    merged++;
                }
            }

            if (group.Parent >= 0)
            {
                int head = firstChild[group.Parent];
                ref int link = ref head < 0 || group.Updates > groups[head].Updates ? ref firstChild[group.Parent] : ref nextSibling[head];
                (nextSibling[g], link) = (link, g);
            }
        }

        return merged;
    }

    private struct Group
    {
        public int Pivots, Updates, Parent, Front;
        public double Cost;
        public bool IsMerged;
    }
}
