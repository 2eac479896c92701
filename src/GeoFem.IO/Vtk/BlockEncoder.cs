using System.Buffers.Text;
using System.IO.Compression;
using System.Runtime.InteropServices;
using GeoFem.Compute;

namespace GeoFem.IO;

/// <summary>
/// Writes arrays in VTK's compressed form: a header (blocks, block size, size of the last block, compressed size
/// of each block), then zlib blocks, each of the two in base64. A few blocks at a time are gathered and compressed
/// in parallel, so no array is ever held whole; the header is filled in afterwards, so the stream must seek.
/// The bytes do not depend on the number of threads.
/// </summary>
internal sealed class BlockEncoder : IDisposable
{
    private const int BlockBytes = 1 << 17;
    private const int BlocksPerWorker = 8;

    /// <summary>Fewer tuples than this are not worth starting a thread for.</summary>
    private const int TuplesPerWorker = 1 << 15;

    /// <summary>Computed numbers hold few repeats but runs of zeros, so looking for runs alone is both faster and smaller than the fastest level.</summary>
    private static readonly ZLibCompressionOptions Compression = new() { CompressionLevel = 1, CompressionStrategy = ZLibCompressionStrategy.RunLengthEncoding };

    private readonly Stream stream;
    private readonly WorkerTeam team;
    private readonly byte[]?[] plain;
    private readonly MemoryStream?[] packed;

    // Base64 takes bytes in threes, so up to two wait here for the next block.
    private readonly byte[] pending = new byte[3 << 12], encoded = new byte[4 << 12];
    private int pendingCount;

    public BlockEncoder(Stream stream, int threads, int mostTuples)
    {
        this.stream = stream;
        team = new WorkerTeam(Math.Clamp(mostTuples / TuplesPerWorker, 1, Math.Max(1, threads)));
        plain = new byte[team.Count][];
        packed = new MemoryStream[team.Count * BlocksPerWorker];
    }

    /// <summary>Fills all the bytes with whole tuples, starting with tuple <paramref name="first"/>.</summary>
    public delegate void Fill(int first, Span<byte> bytes);

    public void Write(int tuples, int tupleBytes, Fill fill)
    {
        int tuplesPerBlock = BlockBytes / tupleBytes, blocks = (tuples + tuplesPerBlock - 1) / tuplesPerBlock;
        long[] header = new long[3 + blocks];
        (header[0], header[1], header[2]) = (blocks, tuplesPerBlock * tupleBytes, tuples % tuplesPerBlock * tupleBytes);
        long start = stream.Position;
        Encode(MemoryMarshal.AsBytes(header.AsSpan()), isLast: true);
        for (int done = 0; done < blocks; done += packed.Length)
        {
            int count = Math.Min(packed.Length, blocks - done);
            team.For(count, (slot, worker) =>
            {
                int first = (done + slot) * tuplesPerBlock;
                Span<byte> bytes = (plain[worker] ??= new byte[BlockBytes]).AsSpan(0, Math.Min(tuplesPerBlock, tuples - first) * tupleBytes);
                fill(first, bytes);
                MemoryStream target = packed[slot] ??= new MemoryStream();
                target.SetLength(0);
                using var zlib = new ZLibStream(target, Compression, leaveOpen: true);
                zlib.Write(bytes);
            });
            for (int slot = 0; slot < count; slot++)
            {
                header[3 + done + slot] = packed[slot]!.Length;
                Encode(packed[slot]!.GetBuffer().AsSpan(0, (int)packed[slot]!.Length), isLast: done + slot == blocks - 1);
            }
        }

        long end = stream.Position;
        stream.Position = start;
        Encode(MemoryMarshal.AsBytes(header.AsSpan()), isLast: true);
        stream.Position = end;
    }

    public void Dispose() => team.Dispose();

    private void Encode(ReadOnlySpan<byte> bytes, bool isLast)
    {
        while (!bytes.IsEmpty)
        {
            int taken = Math.Min(bytes.Length, pending.Length - pendingCount);
            bytes[..taken].CopyTo(pending.AsSpan(pendingCount));
            bytes = bytes[taken..];
            pendingCount += taken;
            Base64.EncodeToUtf8(pending.AsSpan(0, pendingCount), encoded, out int consumed, out int written, isFinalBlock: isLast && bytes.IsEmpty);
            stream.Write(encoded, 0, written);
            pendingCount -= consumed;
            pending.AsSpan(consumed, pendingCount).CopyTo(pending);
        }
    }
}
