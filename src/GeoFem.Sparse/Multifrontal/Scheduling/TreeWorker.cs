using System.Diagnostics;
using System.Runtime.InteropServices;

namespace GeoFem.Sparse;

/// <summary>What one worker does with the tasks of a <see cref="TaskTree"/>.</summary>
/// <remarks>
/// A worker with a large front offers the pieces of a loop to idle workers, and takes them itself too. So parallelism
/// moves from the tree into the fronts by itself as the tree narrows, and nobody waits for a helper to arrive.
/// </remarks>
internal abstract class TreeWorker : IDisposable
{
    private Counts counts;

    public abstract void Dispose();

    /// <summary>Runs the fronts <paramref name="first"/> to <paramref name="root"/>.</summary>
    public abstract void RunTask(int first, int root);

    /// <summary>Does a piece of this worker's current loop, on any thread, if one is left.</summary>
    public bool TryHelp()
    {
        for (int left; (left = Volatile.Read(ref counts.Unclaimed)) > 0;)
        {
            if (Interlocked.CompareExchange(ref counts.Unclaimed, left - 1, left) == left)
            {
                RunPiece(counts.Pieces - left);
                Interlocked.Decrement(ref counts.Unfinished);
                return true;
            }
        }

        return false;
    }

    /// <summary>Does one piece of the loop that <see cref="Share"/> offered. It must not throw.</summary>
    protected virtual void RunPiece(int piece) => throw new UnreachableException("This worker shares no loops.");

    /// <summary>Runs pieces 0 to count - 1, with any help that comes.</summary>
    protected void Share(int count)
    {
        (counts.Pieces, counts.Unfinished) = (count, count);
        Volatile.Write(ref counts.Unclaimed, count);
        while (TryHelp())
        {
        }

        for (int spins = 0; Volatile.Read(ref counts.Unfinished) != 0;)
        {
            TreeScheduler.Pause(ref spins);
        }
    }

    /// <summary>Idle workers poll these counts, so they have a cache line to themselves.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 144)]
    private struct Counts
    {
        [FieldOffset(64)]
        public int Unclaimed;

        [FieldOffset(68)]
        public int Unfinished;

        [FieldOffset(72)]
        public int Pieces;
    }
}
