using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>
/// Memory for what passes between tasks, whose lifetimes depend on timing. The lowest gap that fits is used, so pages
/// are reused and the top of the arena is never touched. What does not fit comes from the system.
/// </summary>
/// <param name="length">The doubles to reserve.</param>
/// <param name="mostBlocks">The most blocks that can be out at once.</param>
internal sealed unsafe class UpdateArena(long length, int mostBlocks) : IDisposable
{
    /// <summary>The doubles in a cache line. An expansion may read this far past the end of an update matrix.</summary>
    public const int Line = 8;

    private readonly NativeBuffer<double> memory = new(length + Line);
    private readonly (long Start, long End)[] gaps = new (long, long)[mostBlocks + 1];
    private readonly Lock gate = new();
    private int gapCount;

    /// <summary>The doubles that have ever been handed out.</summary>
    public long Touched { get; private set; }

    /// <summary>Takes back every block.</summary>
    public void Reset() => (gaps[0], gapCount) = ((0, length), 1);

    public double* Rent(long count)
    {
        count = (count + Line - 1) & -Line;
        lock (gate)
        {
            for (int i = 0; i < gapCount; i++)
            {
                long start = gaps[i].Start;
                if (start + count <= gaps[i].End)
                {
                    gaps[i].Start += count;
                    if (gaps[i].Start == gaps[i].End)
                    {
                        Array.Copy(gaps, i + 1, gaps, i, --gapCount - i);
                    }

                    Touched = Math.Max(Touched, start + count);
                    return memory.Pointer + start;
                }
            }
        }

        return (double*)PageAllocator.Allocate(sizeof(double) * (count + Line));
    }

    public void Return(double* block, long count)
    {
        count = (count + Line - 1) & -Line;
        long start = block - memory.Pointer, end = start + count;
        if (start < 0 || start >= length)
        {
            PageAllocator.Free(block, sizeof(double) * (count + Line));
            return;
        }

        lock (gate)
        {
            int after = 0;
            while (after < gapCount && gaps[after].Start < start)
            {
                after++;
            }

            int at = after;
            if (at > 0 && gaps[at - 1].End == start)
            {
                start = gaps[--at].Start;
            }

            if (after < gapCount && gaps[after].Start == end)
            {
                end = gaps[after++].End;
            }

            Array.Copy(gaps, after, gaps, at + 1, gapCount - after);
            gaps[at] = (start, end);
            gapCount += at + 1 - after;
        }
    }

    public void Dispose() => memory.Dispose();
}
