using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace GeoFem.Compute;

/// <summary>A hint that memory will soon be used. Any address will do; where the runtime has no such hint, it is dropped.</summary>
internal static unsafe class Prefetch
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Line(void* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(address);
        }
    }

    /// <summary>Asks for consecutive items.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Range<T>(T* first, int count)
        where T : unmanaged
    {
        for (byte* line = (byte*)first, end = (byte*)(first + count); line < end; line += 64)
        {
            Line(line);
        }
    }

    /// <summary>Asks for an item of an array. The array need not be pinned, nor the index within it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Item<T>(T[] items, nint index)
        where T : unmanaged => Line((T*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(items)) + index);
}
