using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace GeoFem.Compute;

/// <summary>
/// The threads of one run, shared by assembly and solver. Workers spin briefly between jobs, because the
/// jobs of an iteration follow each other within microseconds, and then sleep. Nothing here allocates, so a
/// caller that keeps its delegate allocates nothing either.
/// </summary>
/// <remarks>
/// The caller is worker 0 and never waits for a worker to arrive, only for those that joined to leave. So a
/// job must claim its work from a shared counter or queue, and must be complete when worker 0 runs it alone.
/// That keeps an oversubscribed machine from stalling. Jobs do not nest, and a worker that
/// has left a job may enter it once more.
/// </remarks>
internal sealed class WorkerTeam : IDisposable
{
    private static readonly long SpinTicks = Stopwatch.Frequency / 2000;

    private readonly Thread[] threads;
    private readonly object sleep = new();
    private readonly Action<int> claimItems;
    private readonly Action<int, int> runRange;
    private volatile Action<int>? job;
    private volatile bool stopped;
    private Action<int, int>? itemBody;
    private (Action<int, int, int>? Body, int Count, int Size) ranges;
    private ExceptionDispatchInfo? failure;
    private int generation, joined, sleepers, nextItem, itemCount;

    public WorkerTeam(int count)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 1);
        (claimItems, runRange) = (ClaimItems, RunRange);
        threads = new Thread[count - 1];
        for (int i = 0; i < threads.Length; i++)
        {
            int worker = i + 1;
            threads[i] = new Thread(() => Serve(worker), 16 << 20) { IsBackground = true, Name = $"GeoFem worker {worker}" };
            threads[i].Start();
        }
    }

    /// <summary>The number of workers, the caller included.</summary>
    public int Count => threads.Length + 1;

    /// <summary>Runs <c>body(worker)</c> on the caller and on every worker that arrives before it returns.</summary>
    public void Run(Action<int> body)
    {
        if (threads.Length == 0)
        {
            body(0);
            return;
        }

        Debug.Assert(job is null, "Jobs do not nest.");
        job = body;
        Announce();
        Attempt(body, 0);
        job = null;
        Interlocked.MemoryBarrier();
        var wait = default(SpinWait);
        while (Volatile.Read(ref joined) != 0)
        {
            wait.SpinOnce(sleep1Threshold: -1);
        }

        Interlocked.Exchange(ref failure, null)?.Throw();
    }

    /// <summary>Runs <c>body(item, worker)</c> once for each item, in no fixed order.</summary>
    public void For(int count, Action<int, int> body)
    {
        if (count <= 1 || threads.Length == 0)
        {
            for (int item = 0; item < count; item++)
            {
                body(item, 0);
            }

            return;
        }

        (itemBody, itemCount, nextItem) = (body, count, 0);
        Run(claimItems);
    }

    /// <summary>Runs <c>body(first, end, worker)</c> on consecutive ranges of a size that together cover a count.</summary>
    public void ForRanges(int count, int size, Action<int, int, int> body)
    {
        ranges = (body, count, size);
        For((int)(((long)count + size - 1) / size), runRange);
    }

    public void Dispose()
    {
        stopped = true;
        Announce();
        foreach (Thread thread in threads)
        {
            thread.Join();
        }
    }

    private void RunRange(int range, int worker) =>
        ranges.Body!(range * ranges.Size, (int)Math.Min((range + 1L) * ranges.Size, ranges.Count), worker);

    private void ClaimItems(int worker)
    {
        for (int item; (item = Interlocked.Increment(ref nextItem) - 1) < itemCount;)
        {
            itemBody!(item, worker);
        }
    }

    private void Announce()
    {
        Interlocked.Increment(ref generation);
        if (Volatile.Read(ref sleepers) != 0)
        {
            lock (sleep)
            {
                Monitor.PulseAll(sleep);
            }
        }
    }

    private void Attempt(Action<int> body, int worker)
    {
        try
        {
            body(worker);
        }
        catch (Exception exception)
        {
            Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
        }
    }

    private void Serve(int worker)
    {
        for (int seen = 0; !stopped;)
        {
            seen = AwaitGenerationAfter(seen);
            Interlocked.Increment(ref joined);
            if (job is { } body)
            {
                Attempt(body, worker);
            }

            Interlocked.Decrement(ref joined);
        }
    }

    private int AwaitGenerationAfter(int seen)
    {
        long until = Stopwatch.GetTimestamp() + SpinTicks;
        for (int spins = 1; Volatile.Read(ref generation) == seen; spins++)
        {
            if (spins % 64 != 0)
            {
                Thread.SpinWait(4);
            }
            else if (Stopwatch.GetTimestamp() < until)
            {
                Thread.Yield();
            }
            else
            {
                lock (sleep)
                {
                    Interlocked.Increment(ref sleepers);
                    while (Volatile.Read(ref generation) == seen)
                    {
                        Monitor.Wait(sleep);
                    }

                    Interlocked.Decrement(ref sleepers);
                }
            }
        }

        return Volatile.Read(ref generation);
    }
}
