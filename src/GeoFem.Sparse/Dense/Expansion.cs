using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>
/// Spreads consecutive doubles over chosen lanes and zeroes the others. The rows of a child front are a subsequence
/// of its parent's, so this turns the scattered extend-add of the multifrontal method into whole-vector loads.
/// </summary>
internal static unsafe class Expansion<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    /// <summary>For each set of lanes, taken as bits, the source of every lane or -1; then the same for the inverse.</summary>
    public static NativeBuffer<long> Patterns()
    {
        int w = TLanes.Count;
        var patterns = new NativeBuffer<long>(2 * (w << w));
        patterns.Span.Fill(-1);
        for (int bits = 0; bits < 1 << w; bits++)
        {
            long* spread = patterns.Pointer + (bits * w), packed = spread + (w << w);
            for (int lane = 0, source = 0; lane < w; lane++)
            {
                if (((bits >> lane) & 1) != 0)
                {
                    spread[lane] = source;
                    packed[source++] = lane;
                }
            }
        }

        return patterns;
    }

    /// <summary>The pattern of an entry of <see cref="AssemblyTree.RowMaps"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Pattern(long* patterns, int entry) => TLanes.Load((double*)patterns + ((byte)entry * (nint)TLanes.Count));

    /// <summary>The pattern that packs the chosen lanes at the start again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Inverse(long* patterns, int entry) => Pattern(patterns + (TLanes.Count << TLanes.Count), entry);

    /// <summary>Reads a whole vector at <paramref name="source"/>, whatever the pattern uses of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Load(double* source, TLanes pattern)
    {
        if (typeof(TLanes) == typeof(Lanes8))
        {
            Vector512<long> lanes = Unsafe.BitCast<TLanes, Lanes8>(pattern).Value.AsInt64();
            return Unsafe.BitCast<Lanes8, TLanes>(new(Avx512F.IsSupported
                ? Avx512F.PermuteVar8x64x2(Vector512.Load(source), lanes, Vector512<double>.Zero)
                : Vector512.Shuffle(Vector512.Load(source), lanes)));
        }

        if (typeof(TLanes) == typeof(Lanes4))
        {
            return Unsafe.BitCast<Lanes4, TLanes>(new(Vector256.Shuffle(Vector256.Load(source), Unsafe.BitCast<TLanes, Lanes4>(pattern).Value.AsInt64())));
        }

        return typeof(TLanes) == typeof(Lanes2)
            ? Unsafe.BitCast<Lanes2, TLanes>(new(Vector128.Shuffle(Vector128.Load(source), Unsafe.BitCast<TLanes, Lanes2>(pattern).Value.AsInt64())))
            : TLanes.Select(pattern, TLanes.Zero, TLanes.Load(source));
    }
}
