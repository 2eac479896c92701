using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GeoFem.Compute;

/// <summary>Which instance of <see cref="ILanes{T}"/> a kernel runs on. The value is the number of lanes.</summary>
internal enum SimdWidth
{
    Scalar = 1,
    Bits128 = 2,
    Bits256 = 4,
    Bits512 = 8,
}

/// <summary>What this processor offers.</summary>
internal static class Simd
{
    /// <summary>
    /// The widest lanes in hardware. AVX-512 is asked for by name, because the runtime reports 512-bit
    /// vectors as unaccelerated on processors that lower their clock for them, where they still win on FMA.
    /// </summary>
    public static SimdWidth Widest =>
        Avx512F.IsSupported ? SimdWidth.Bits512
        : Vector256.IsHardwareAccelerated ? SimdWidth.Bits256
        : Vector128.IsHardwareAccelerated ? SimdWidth.Bits128
        : SimdWidth.Scalar;
}
