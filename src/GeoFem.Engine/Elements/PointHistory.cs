using GeoFem.Compute;
using GeoFem.Materials;

namespace GeoFem.Engine;

/// <summary>The committed and the trial state of the integration points of a block: [batch][point][stress, then state variables][lane].</summary>
internal sealed unsafe class PointHistory : IDisposable
{
    private const int Lanes = PointBatch.Lanes;

    private readonly int pointCount;
    private readonly NativeBuffer<byte> yielding, hasYielded;
    private NativeBuffer<double> committed, trial;

    public PointHistory(int batchCount, int pointCount, int stateCount)
    {
        this.pointCount = pointCount;
        ItemCount = 4 + stateCount;
        long points = (long)batchCount * pointCount;
        (committed, trial) = (new(points * PointStride), new(points * PointStride));
        (yielding, hasYielded) = (new(points), new(points));
    }

    public int ItemCount { get; }

    public int PointStride => ItemCount * Lanes;

    public bool IsYielding => yielding.Span.ContainsAnyExcept((byte)0);

    public double* Committed(int batch) => committed.Pointer + ((long)batch * pointCount * PointStride);

    public double* Trial(int batch) => trial.Pointer + ((long)batch * pointCount * PointStride);

    /// <summary>A byte for each point of a batch, with a bit for each lane that yielded in the trial state.</summary>
    public byte* Yielding(int batch) => yielding.Pointer + ((long)batch * pointCount);

    /// <summary>The committed items of one point, which lie eight doubles apart.</summary>
    public double* At(int element, int point) => Committed(element / Lanes) + (point * PointStride) + (element % Lanes);

    /// <summary>Whether a point yielded in any increment committed since <see cref="ForgetYielding"/>.</summary>
    public bool HasYielded(int element, int point) => ((hasYielded.Pointer[((long)(element / Lanes) * pointCount) + point] >> (element % Lanes)) & 1) != 0;

    public void ForgetYielding() => hasYielded.Span.Clear();

    public void CopyTo(PointHistory other) => committed.Span.CopyTo(other.committed.Span);

    public void Commit()
    {
        (committed, trial) = (trial, committed);

        for (long word = 0; word < yielding.Length / 8; word++)
        {
            ((ulong*)hasYielded.Pointer)[word] |= ((ulong*)yielding.Pointer)[word];
        }

        for (long i = yielding.Length & ~7; i < yielding.Length; i++)
        {
            hasYielded.Pointer[i] |= yielding.Pointer[i];
        }
    }

    public IBlockSnapshot NewSnapshot() => new Snapshot(this);

    public void Dispose()
    {
        committed.Dispose();
        trial.Dispose();
        yielding.Dispose();
        hasYielded.Dispose();
    }

    private sealed class Snapshot(PointHistory history) : IBlockSnapshot
    {
        private readonly NativeBuffer<double> values = new(history.committed.Length);
        private readonly byte[] hasYielded = new byte[history.hasYielded.Length];

        public void Save()
        {
            history.committed.Span.CopyTo(values.Span);
            history.hasYielded.Span.CopyTo(hasYielded);
        }

        public void Restore()
        {
            values.Span.CopyTo(history.committed.Span);
            hasYielded.CopyTo(history.hasYielded.Span);
        }

        public void Dispose() => values.Dispose();
    }
}
