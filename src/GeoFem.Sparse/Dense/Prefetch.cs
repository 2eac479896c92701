using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace GeoFem.Sparse;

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

    /// <summary>Asks for an item of an array. The array need not be pinned, nor the index within it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Item<T>(T[] items, nint index)
        where T : unmanaged => Line((T*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(items)) + index);
}
