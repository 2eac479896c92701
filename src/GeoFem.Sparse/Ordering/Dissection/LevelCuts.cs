using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>
/// The best cut along a contour of each of eight fields on the nodes. The fields are rounded to levels and kept in
/// the lanes of one vector. A node is in the separator of a threshold if it lies below and its highest neighbour
/// does not, so two histograms give the exact sizes for every threshold after one pass over the edges.
/// </summary>
/// <param name="capacity">The most nodes, with halo, that it will be given.</param>
/// <param name="weights">Each field is a weighted sum of the four components of a position: eight weights for each component.</param>
internal sealed unsafe class LevelCuts(int capacity, float[] weights) : IDisposable
{
    public const int FieldCount = 8;
    private const int MostLevels = 512, MostSamples = 256;

    // The levels span this many mean deviations each way: about the middle half of evenly spread nodes.
    private const float Reach = 1.1f;

    private readonly NativeBuffer<Vector128<short>> levels = new(capacity), highest = new(capacity);

    // Nodes in the low half of an entry, and their halo shares in the high half.
    private readonly NativeBuffer<long> histograms = new(2 * FieldCount * MostLevels);
    private readonly NativeBuffer<Vector256<float>> samples = new(MostSamples);
    private readonly int[] thresholds = new int[FieldCount];

    /// <summary>Finds the cheapest cut of each field.</summary>
    public void Find(in Subgraph graph, Vector4* positions, Span<Cut> cuts)
    {
        int count = graph.Count, levelCount = Math.Min(MostLevels, 4 + (int)(1.5f * MathF.Sqrt(count)));
        Quantise(graph, positions, levelCount);
        Vector128<short>* level = levels.Pointer, top = highest.Pointer;
        long* byLevel = histograms.Pointer, byHighest = byLevel + (FieldCount * levelCount);
        int* starts = graph.Starts, neighbours = graph.Neighbours;
        new Span<long>(byLevel, 2 * FieldCount * levelCount).Clear();
        for (int node = 0; node < count; node++)
        {
            Vector128<short> most = level[node];
            for (int* next = neighbours + starts[node], end = neighbours + starts[node + 1]; next < end; next++)
            {
                most = Vector128.Max(most, level[*next]);
            }

            top[node] = most;
        }

        for (int node = 0; node < count; node++)
        {
            long share = 1 + ((long)graph.HaloShares[node] << 32);
            Tally(byLevel, (ushort*)(level + node), share);
            Tally(byHighest, (ushort*)(top + node), share);
        }

        for (int field = 0; field < FieldCount; field++)
        {
            Cut best = Cut.None;
            long below = 0, left = 0;
            for (int threshold = 1; threshold < levelCount; threshold++)
            {
                below += byLevel[((threshold - 1) * FieldCount) + field];
                left += byHighest[((threshold - 1) * FieldCount) + field];
                var cut = Cut.Of(graph, (int)left, (int)(below - left), (int)((left + below) >> 33));
                if (cut.Cost < best.Cost)
                {
                    (best, thresholds[field]) = (cut, threshold);
                }
            }

            cuts[field] = best;
        }
    }

    /// <summary>Writes the side of each node under the cut found for a field.</summary>
    public void Apply(int field, int count, Side* sides)
    {
        short* level = (short*)levels.Pointer + field, top = (short*)highest.Pointer + field;
        int threshold = thresholds[field];
        for (long node = 0; node < count; node++)
        {
            sides[node] = (Side)((level[node * FieldCount] >= threshold ? 1 : 0) + (top[node * FieldCount] >= threshold ? 1 : 0));
        }
    }

    public void Dispose()
    {
        levels.Dispose();
        highest.Dispose();
        histograms.Dispose();
        samples.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Tally(long* histogram, ushort* level, long share)
    {
        histogram[(nuint)level[0] * FieldCount] += share;
        histogram[((nuint)level[1] * FieldCount) + 1] += share;
        histogram[((nuint)level[2] * FieldCount) + 2] += share;
        histogram[((nuint)level[3] * FieldCount) + 3] += share;
        histogram[((nuint)level[4] * FieldCount) + 4] += share;
        histogram[((nuint)level[5] * FieldCount) + 5] += share;
        histogram[((nuint)level[6] * FieldCount) + 6] += share;
        histogram[((nuint)level[7] * FieldCount) + 7] += share;
    }

    /// <summary>Spreads the levels over the middle of each field, where the balanced cuts are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Quantise(in Subgraph graph, Vector4* positions, int levelCount)
    {
        Vector256<float> wx = Vector256.Create(weights, 0), wy = Vector256.Create(weights, FieldCount);
        Vector256<float> wz = Vector256.Create(weights, 2 * FieldCount), ww = Vector256.Create(weights, 3 * FieldCount);
        int count = graph.Count, sampleCount = Math.Min(MostSamples, 16 + (count / 16));
        Vector256<float>* sample = samples.Pointer;
        for (uint k = 0; k < sampleCount; k++)
        {
            // Steps of the golden ratio do not fall in with the rows of a mapped mesh.
            Vector4* p = positions + (((ulong)(k * 0x9E3779B1u) * (ulong)count) >> 32);
            sample[k] = (wx * p->X) + (wy * p->Y) + (wz * p->Z) + (ww * p->W);
        }

        // The far nodes of a graded mesh would swamp a plain mean and deviation, so they are drawn in by turns.
        Vector256<float> mean = default, deviation = default;
        for (int turn = 0; turn < 4; turn++)
        {
            Vector256<float> low = mean - (2 * deviation), high = mean + (2 * deviation);
            mean = deviation = default;
            for (int k = 0; k < sampleCount; k++)
            {
                mean += sample[k] = turn == 0 ? sample[k] : Vector256.ClampNative(sample[k], low, high);
            }

            mean /= sampleCount;
            for (int k = 0; k < sampleCount; k++)
            {
                deviation += Vector256.Abs(sample[k] - mean);
            }

            deviation /= sampleCount;
        }

        Vector256<float> scale = Vector256.Create(levelCount / (2 * Reach)) / (deviation + Vector256.Create(1e-20f));
        Vector256<float> middle = Vector256.Create(levelCount / 2f), last = Vector256.Create(levelCount - 1f);
        Vector128<short>* level = levels.Pointer;
        for (int node = 0; node < count; node++)
        {
            Vector4* p = positions + node;
            Vector256<float> value = (((wx * p->X) + (wy * p->Y) + (wz * p->Z) + (ww * p->W) - mean) * scale) + middle;
            Vector256<int> rounded = Vector256.ConvertToInt32Native(Vector256.ClampNative(value, Vector256<float>.Zero, last));
            level[node] = Vector128.Narrow(rounded.GetLower(), rounded.GetUpper());
        }

        new Span<Vector128<short>>(level + count, graph.HaloCount).Clear();
    }
}
