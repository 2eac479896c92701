using System.Diagnostics;
using GeoFem.Compute;

namespace GeoFem.Benchmarks;

/// <summary>Something to time, which does the same work in every call.</summary>
internal abstract class Workload : IDisposable
{
    private readonly Stack<IDisposable> owned = [];

    /// <summary>The operations, elements or points of one call.</summary>
    public double Work { get; protected init; }

    /// <summary>Makes the instance of a generic workload that has the lanes of a width.</summary>
    public static Workload OfWidth(Type generic, SimdWidth width, params object[] arguments)
    {
        Type lanes = width switch
        {
            SimdWidth.Bits512 => typeof(Lanes8),
            SimdWidth.Bits256 => typeof(Lanes4),
            SimdWidth.Bits128 => typeof(Lanes2),
            _ => typeof(Lanes1),
        };
        return (Workload)Activator.CreateInstance(generic.MakeGenericType(lanes), arguments)!;
    }

    public abstract void Run();

    /// <summary>The best time of a call, and the mean bytes that all threads allocate in one, after two calls to warm up.</summary>
    public (double Seconds, double Bytes) Time(double seconds)
    {
        Run();
        Run();

        // Finalizers left over from an earlier collection allocate on their own thread.
        GC.WaitForPendingFinalizers();
        long began = Stopwatch.GetTimestamp(), best = long.MaxValue, allocated = GC.GetTotalAllocatedBytes(precise: true);
        int calls = 0;
        for (; calls < 3 || Stopwatch.GetElapsedTime(began).TotalSeconds < seconds; calls++)
        {
            long started = Stopwatch.GetTimestamp();
            Run();
            best = Math.Min(best, Stopwatch.GetTimestamp() - started);
        }

        return ((double)best / Stopwatch.Frequency, (double)(GC.GetTotalAllocatedBytes(precise: true) - allocated) / calls);
    }

    public void Dispose()
    {
        while (owned.TryPop(out IDisposable? item))
        {
            item.Dispose();
        }
    }

    protected T Own<T>(T item)
        where T : IDisposable
    {
        owned.Push(item);
        return item;
    }

    protected unsafe double* NewNumbers(long count) => Own(new NativeBuffer<double>(count)).Pointer;
}
