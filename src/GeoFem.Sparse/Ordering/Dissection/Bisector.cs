using System.Numerics;
using System.Runtime.CompilerServices;
using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>
/// Finds the separator of a subgraph, with the workspace of one thread. It prices straight cuts in eight directions
/// and contours of graph distance, and shortens the most promising by a maximum flow.
/// </summary>
internal sealed unsafe class Bisector(int capacity, int edgeCapacity) : IDisposable
{
    private const int Fields = LevelCuts.FieldCount;

    // Most of the work of a factorisation is near the root, so a subgraph that holds more than one part in so many
    // of the graph gets contours as well as straight cuts, and several tries instead of one.
    private const int ContourShare = 10, ThoroughShare = 20, ThoroughTries = 3;

    // The best of the straight cuts of a smaller subgraph can rarely be shortened.
    private const int SmallestForFlow = 150;

    // The cosines and then the sines of the multiples of a sixteenth of a turn.
    private static readonly float[] Directions =
    [
        1, 0.9238795f, 0.7071068f, 0.3826834f, 0, -0.3826834f, -0.7071068f, -0.9238795f,
        0, 0.3826834f, 0.7071068f, 0.9238795f, 1, 0.9238795f, 0.7071068f, 0.3826834f,
        0, 0, 0, 0, 0, 0, 0, 0,
        0, 0, 0, 0, 0, 0, 0, 0,
    ];

    private readonly LevelCuts straight = new(capacity, Directions), contours = new(capacity, GraphDistances.Weights);
    private readonly BandFlow flow = new(capacity, edgeCapacity);
    private readonly NativeBuffer<Vector4> positions = new(capacity);
    private readonly NativeBuffer<Side> sides = new(2L * capacity);
    private readonly NativeBuffer<int> scratch = new((2L * capacity) + 1);
    private readonly Cut[] cuts = new Cut[2 * Fields];

    /// <summary>The side of each node after a bisection.</summary>
    public Side* Sides => sides.Pointer;

    /// <summary>Room for two numbers for each node and halo node, free between bisections.</summary>
    public int* Scratch => scratch.Pointer;

    public bool Fits(in Subgraph graph) => graph.Count + graph.HaloCount <= capacity && graph.Starts[graph.Count] <= edgeCapacity;

    /// <param name="graph">The subgraph.</param>
    /// <param name="points">The position of each node of the graph being dissected, or null.</param>
    /// <param name="total">The number of nodes in the graph being dissected.</param>
    /// <returns>Whether the subgraph has a separator worth using.</returns>
    public bool Bisect(in Subgraph graph, Vector2[]? points, int total)
    {
        int count = graph.Count;
        bool thorough = count > total / ThoroughShare;
        Array.Fill(cuts, Cut.None);
        if (points is not null)
        {
            for (int node = 0; node < count; node++)
            {
                positions.Pointer[node] = new Vector4(points[graph.Nodes[node]], 0, 0);
            }

            straight.Find(graph, positions.Pointer, cuts);
        }

        // A plane mesh has a separator of about the root of its size. A much larger one shows misleading coordinates.
        Cut best = cuts[Cheapest()];
        if (count > total / ContourShare || !best.Exists || best.Separator > 1.5f * MathF.Sqrt(count))
        {
            if (!GraphDistances.Measure(graph, positions.Pointer, Sides, Scratch))
            {
                return true;
            }

            contours.Find(graph, positions.Pointer, cuts.AsSpan(Fields));
        }

        best = Cut.None;
        Side* trial = Sides + capacity;
        for (int tries = thorough ? ThoroughTries : 1, field; tries > 0 && cuts[field = Cheapest()].Exists; tries--)
        {
            Cut cut = cuts[field];
            cuts[field] = Cut.None;
            (field < Fields ? straight : contours).Apply(field % Fields, count, trial);
            cut = count < SmallestForFlow ? cut : flow.Improve(graph, trial, cut, LayersFor(cut));
            if (cut.Cost < best.Cost)
            {
                best = cut;
                Buffer.MemoryCopy(trial, Sides, count, count);
            }
        }

        // The band is laid again round the winner, which may have stopped at its rim.
        for (int round = 1; thorough && best.Exists && round < ThoroughTries; round++)
        {
            Cut before = best;
            best = flow.Improve(graph, Sides, best, LayersFor(best));
            if (best == before)
            {
                break;
            }
        }

        // Even a solid mesh has a separator of about n^(2/3) nodes. A graph far above that is no mesh, and resists dissection.
        double separator = best.Separator;
        return best.Exists && separator <= count / 3 && separator * separator * separator <= 3.0 * count * count;
    }

    public void Dispose()
    {
        straight.Dispose();
        contours.Dispose();
        flow.Dispose();
        positions.Dispose();
        sides.Dispose();
        scratch.Dispose();
    }

    private static int LayersFor(Cut cut) => Math.Min(24, 3 + (cut.Separator / 25));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Cheapest()
    {
        int cheapest = 0;
        for (int field = 1; field < cuts.Length; field++)
        {
            cheapest = cuts[field].Cost < cuts[cheapest].Cost ? field : cheapest;
        }

        return cheapest;
    }
}
