namespace GeoFem.Compute;

/// <summary>
/// An array outside the managed heap: zero at first, aligned to a cache line, never moved, and not limited
/// to 2^31 items. Pages of a large buffer cost nothing until they are first touched.
/// </summary>
internal sealed unsafe class NativeBuffer<T> : IDisposable
    where T : unmanaged
{
    private readonly long bytes;

    public NativeBuffer(long length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        bytes = checked(Math.Max(1, length) * sizeof(T));
        Pointer = (T*)PageAllocator.Allocate(bytes);
        Length = length;
    }

    ~NativeBuffer() => Release();

    public T* Pointer { get; private set; }

    public long Length { get; private set; }

    public Span<T> Span => new(Pointer, checked((int)Length));

    public void Dispose()
    {
        Release();
        GC.SuppressFinalize(this);
    }

    private void Release()
    {
        if (Pointer != null)
        {
            PageAllocator.Free(Pointer, bytes);
            Pointer = null;
            Length = 0;
        }
    }
}
