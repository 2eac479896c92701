using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>A <see cref="NodeOrdering"/> for libraries that know nothing of nodes.</summary>
internal static class UnknownOrdering
{
    /// <returns>The unknown eliminated k-th, for each k.</returns>
    public static int[] Compute(string name, BlockPattern pattern, WorkerTeam team)
    {
        int[] order = new int[pattern.UnknownCount];
        int next = 0;
        foreach (int node in NodeOrdering.Compute(name, pattern, NodeGraph.Of(pattern), team))
        {
            for (int unknown = pattern.FirstUnknown[node]; unknown < pattern.FirstUnknown[node + 1]; unknown++)
            {
                order[next++] = unknown;
            }
        }

        return order;
    }
}
