using System.Numerics;
using System.Runtime.CompilerServices;

namespace GeoFem.Sparse;

/// <summary>
/// Positions made of the distances, in edges, from four outlying nodes. They stand in for coordinates where there
/// are none, and their contours bend with the grading of a mesh, which straight lines cannot.
/// </summary>
internal static unsafe class GraphDistances
{
    /// <summary>With a opposite b and c opposite d, the fields a, b, c, d, a - b, c - d, and the sum and difference of those two.</summary>
    public static float[] Weights { get; } =
    [
        1, 0, 0, 0, 1, 0, 1, 1,
        0, 1, 0, 0, -1, 0, -1, -1,
        0, 0, 1, 0, 0, 1, 1, -1,
        0, 0, 0, 1, 0, -1, -1, 1,
    ];

    /// <summary>Writes the positions of a connected subgraph; or else shares its components between two sides.</summary>
    /// <param name="graph">The subgraph.</param>
    /// <param name="positions">Written if it is connected.</param>
    /// <param name="sides">Written if it is not.</param>
    /// <param name="scratch">Room for two numbers for each node and halo node, and one more.</param>
    /// <returns>Whether it is connected.</returns>
    public static bool Measure(in Subgraph graph, Vector4* positions, Side* sides, int* scratch)
    {
        int count = graph.Count;
        int* distances = scratch, queue = scratch + count + graph.HaloCount;
        Forget(graph, distances);
        int reached = Search(graph, 0, distances, queue);
        if (reached < count)
        {
            ShareComponents(graph, reached, distances, queue, sides);
            return false;
        }

        for (int axis = 0; axis < 4; axis++)
        {
            int root = axis == 2 ? FarFromBoth(positions, count) : queue[count - 1];
            Forget(graph, distances);
            Search(graph, root, distances, queue);
            for (int node = 0; node < count; node++)
            {
                ((float*)(positions + node))[axis] = distances[node];
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FarFromBoth(Vector4* positions, int count)
    {
        int farthest = 0;
        float most = 0;
        for (int node = 0; node < count; node++)
        {
            float product = positions[node].X * positions[node].Y;
            if (product > most)
            {
                (farthest, most) = (node, product);
            }
        }

        return farthest;
    }

    private static void Forget(in Subgraph graph, int* distances)
    {
        new Span<int>(distances, graph.Count).Fill(int.MaxValue);
        new Span<int>(distances + graph.Count, graph.HaloCount).Clear();
    }

    // Whether a neighbour is new cannot be predicted, so the loop has no branch on it.
    private static int Search(in Subgraph graph, int root, int* distances, int* queue)
    {
        int* starts = graph.Starts, neighbours = graph.Neighbours;
        long tail = 1;
        queue[0] = root;
        distances[root] = 0;
        for (long head = 0; head < tail; head++)
        {
            int node = queue[head], step = distances[node] + 1 - int.MaxValue;
            for (int* next = neighbours + starts[node], end = neighbours + starts[node + 1]; next < end; next++)
            {
                int other = *next, known = distances[other], isNew = known == int.MaxValue ? 1 : 0;
                distances[other] = known + (step & -isNew);
                queue[tail] = other;
                tail += isNew;
            }
        }

        return (int)tail;
    }

    /// <summary>The component that holds the middle node goes left, with those before it if that is the better balance.</summary>
    private static void ShareComponents(in Subgraph graph, int reached, int* distances, int* queue, Side* sides)
    {
        int count = graph.Count, before = 0;
        for (int seed = 0; reached <= count / 2; seed++)
        {
            if (distances[seed] == int.MaxValue)
            {
                before = reached;
                reached += Search(graph, seed, distances, queue + reached);
            }
        }

        bool alone = reached - before >= count / 3;
        new Span<Side>(sides, count).Fill(Side.Right);
        for (int k = alone ? before : 0; k < reached; k++)
        {
            sides[queue[k]] = Side.Left;
        }
    }
}
