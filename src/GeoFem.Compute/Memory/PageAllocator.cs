using System.Runtime.InteropServices;

namespace GeoFem.Compute;

/// <summary>
/// Zeroed, aligned memory. On Linux a large block is mapped directly and asks for huge pages, which makes
/// first touch several times cheaper and gives the memory back to the system when it is freed.
/// </summary>
internal static unsafe partial class PageAllocator
{
    private const long HugePage = 2 << 20;
    private const int CacheLine = 64, Page = 4096;

    private static int mapped;

    public static void* Allocate(long bytes)
    {
        if (IsMapped(bytes))
        {
            // Buffers that are walked together must not share their low address bits, or they fight for the same
            // cache sets and their loads wait on each other's stores.
            return Map(RoundUp(bytes + Page)) + ((Interlocked.Increment(ref mapped) * 23 * CacheLine) & (Page - 1));
        }

        // calloc leaves fresh pages untouched; the distance back to its pointer is kept before the block.
        byte* raw = (byte*)NativeMemory.AllocZeroed((nuint)(bytes + CacheLine));
        byte* aligned = (byte*)(((nuint)raw + CacheLine) & ~(nuint)(CacheLine - 1));
        aligned[-1] = (byte)(aligned - raw);
        return aligned;
    }

    public static void Free(void* block, long bytes)
    {
        if (IsMapped(bytes))
        {
            _ = munmap((void*)((long)block & -HugePage), (nuint)RoundUp(bytes + Page));
        }
        else
        {
            NativeMemory.Free((byte*)block - ((byte*)block)[-1]);
        }
    }

    private static bool IsMapped(long bytes) => OperatingSystem.IsLinux() && bytes >= HugePage;

    private static long RoundUp(long bytes) => (bytes + HugePage - 1) & -HugePage;

    private static byte* Map(long bytes)
    {
        const int ReadWrite = 3, PrivateAnonymous = 0x22, AdviseHugePages = 14;
        byte* raw = mmap(null, (nuint)(bytes + HugePage), ReadWrite, PrivateAnonymous, -1, 0);
        if ((nint)raw == -1)
        {
            throw new InsufficientMemoryException($"The system refused {bytes / 1e9:0.##} GB of memory.");
        }

        byte* aligned = (byte*)RoundUp((long)raw);
        if (aligned > raw)
        {
            _ = munmap(raw, (nuint)(aligned - raw));
        }

        _ = munmap(aligned + bytes, (nuint)(HugePage - (aligned - raw)));
        _ = madvise(aligned, (nuint)bytes, AdviseHugePages);
        return aligned;
    }

    [LibraryImport("libc")]
    private static partial byte* mmap(void* address, nuint length, int protection, int flags, int file, nint offset);

    [LibraryImport("libc")]
    private static partial int munmap(void* address, nuint length);

    [LibraryImport("libc")]
    private static partial int madvise(void* address, nuint length, int advice);
}
