namespace GeoFem.Sparse;

public unsafe class UpdateArenaTests
{
    [Fact]
    public void Blocks_never_overlap_and_gaps_join_again_even_when_the_arena_overflows()
    {
        const int Length = 2000, MostBlocks = 40;
        var random = new Random(1);
        using var arena = new UpdateArena(Length, MostBlocks);
        arena.Reset();
        double* first = arena.Rent(Length);
        arena.Return(first, Length);
        var rented = new List<(nint Block, int Count, double Mark)>();
        for (int step = 0; step < 5000 || rented.Count > 0; step++)
        {
            if (step < 5000 && random.Next(MostBlocks) >= rented.Count)
            {
                int count = 1 + random.Next(200);
                rented.Add(((nint)arena.Rent(count), count, step));
                new Span<double>((double*)rented[^1].Block, count).Fill(step);
                continue;
            }

            int index = random.Next(rented.Count);
            Assert.False(new Span<double>((double*)rented[index].Block, rented[index].Count).ContainsAnyExcept(rented[index].Mark));
            arena.Return((double*)rented[index].Block, rented[index].Count);
            rented.RemoveAt(index);
        }

        Assert.True(arena.Rent(Length) == first);
    }
}
