namespace GeoFem.Engine;

/// <summary>Union-find in an array that the caller lends. A set is named by its lowest member.</summary>
internal readonly struct DisjointSets
{
    private readonly int[] parents;

    public DisjointSets(int[] storage)
    {
        parents = storage;
        for (int i = 0; i < parents.Length; i++)
        {
            parents[i] = i;
        }
    }

    public int Find(int item)
    {
        while (parents[item] != item)
        {
            item = parents[item] = parents[parents[item]];
        }

        return item;
    }

    public void Join(int a, int b)
    {
        (a, b) = (Find(a), Find(b));
        parents[Math.Max(a, b)] = Math.Min(a, b);
    }
}
