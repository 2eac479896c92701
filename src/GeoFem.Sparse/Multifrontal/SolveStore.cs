using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>The vectors that workers share during a solve.</summary>
internal sealed unsafe class SolveStore : IDisposable
{
    public SolveStore(AssemblyTree tree, TaskTree tasks)
    {
        Front[] fronts = tree.Fronts;
        (Offsets, IsReached) = (new long[fronts.Length], new bool[fronts.Length]);
        long length = 0;
        for (int task = 0; task < tasks.Count; task++)
        {
            // Whole vectors are loaded and stored at any row, so each front has a line to spare.
            long needed = tasks.Stack(task, f => fronts[f].Rows + UpdateArena.Line, Offsets);
            for (int f = tasks.Starts[task]; f <= tasks.Root(task); f++)
            {
                Offsets[f] += length;
            }

            length += (needed + UpdateArena.Line - 1) & -UpdateArena.Line;
        }

        (FrontVectors, Halfway) = (new(length), new(tree.PaddedPivots));
    }

    /// <summary>Where each front's vector lies in <see cref="FrontVectors"/>.</summary>
    public long[] Offsets { get; }

    /// <summary>An entry for each row of a front. The parent gathers those of the update rows going forward, and sets them going back.</summary>
    public NativeBuffer<double> FrontVectors { get; }

    /// <summary>The result of the forward sweep, by padded pivot.</summary>
    public NativeBuffer<double> Halfway { get; }

    /// <summary>For each front, whether this solve works on it. Its ancestors are then reached too.</summary>
    public bool[] IsReached { get; }

    public bool IsForward { get; set; }

    /// <summary>The caller's b going forward, and its x going back.</summary>
    public double* Vector { get; set; }

    public long Bytes => sizeof(double) * (Offsets.Length + FrontVectors.Length + Halfway.Length);

    /// <summary>Marks the fronts on the paths from some nodes to the roots; with no nodes, every front.</summary>
    public void Reach(AssemblyTree tree, ReadOnlySpan<int> nodes)
    {
        Array.Fill(IsReached, nodes.IsEmpty);
        foreach (int node in nodes)
        {
            for (int f = tree.FrontOfNode[node]; f >= 0 && !IsReached[f]; f = tree.Fronts[f].Parent)
            {
                IsReached[f] = true;
            }
        }
    }

    public void Dispose()
    {
        FrontVectors.Dispose();
        Halfway.Dispose();
    }
}
