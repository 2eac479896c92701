namespace GeoFem.Compute.Tests;

public unsafe class NativeBufferTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(1000)]
    [InlineData((1 << 18) - 1)]
    [InlineData(1 << 18)]
    [InlineData((1 << 18) + 1)]
    public void A_buffer_is_aligned_and_zero_even_where_memory_is_reused(int length)
    {
        for (int round = 0; round < 4; round++)
        {
            using var buffer = new NativeBuffer<long>(length);
            Assert.Equal(0, (long)buffer.Pointer % 64);
            Assert.Equal(length, buffer.Span.Length);
            Assert.False(buffer.Span.ContainsAnyExcept(0));
            buffer.Span.Fill(-1);
        }
    }

    [Fact]
    public void A_buffer_may_be_longer_than_a_span()
    {
        Assert.SkipUnless(Environment.Is64BitProcess, "This needs a 64-bit address space.");
        using var buffer = new NativeBuffer<byte>((1L << 31) + 5);
        buffer.Pointer[buffer.Length - 1] = 9;
        Assert.Equal([0, 9], new Span<byte>(buffer.Pointer + buffer.Length - 2, 2).ToArray());
        Assert.Throws<OverflowException>(() => buffer.Span.Length);
    }

    [Fact]
    public void Disposing_twice_leaves_it_empty()
    {
        var buffer = new NativeBuffer<double>(10);
        buffer.Dispose();
        buffer.Dispose();
        Assert.True(buffer.Span.IsEmpty);
    }

    [Fact]
    public void Impossible_lengths_are_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new NativeBuffer<double>(-1));
        Assert.Throws<OverflowException>(() => new NativeBuffer<double>((1L << 61) + 1));
        Assert.ThrowsAny<OutOfMemoryException>(() => new NativeBuffer<double>(1L << 57));
    }
}
