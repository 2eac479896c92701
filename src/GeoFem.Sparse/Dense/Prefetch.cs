using System.Runtime.CompilerServices;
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
}
