namespace GeoFem.Sparse;

/// <summary>
/// A dense frontal matrix of an <see cref="AssemblyTree"/>. Its rows are its pivots, padded to whole tiles, then the
/// rows of its update matrix, padded likewise.
/// </summary>
internal struct Front
{
    /// <summary>The weights of <see cref="Cost"/>. A panel entry weighs most, because every solve reads it again.</summary>
    public const double FlopsPerCycle = 28, CyclesPerFront = 150, CyclesPerPanelEntry = 1.5, CyclesPerUpdateEntry = 0.1;

    public int Pivots, Updates, PaddedPivots, PaddedUpdates;

    /// <summary>Other fronts, or -1.</summary>
    public int Parent, FirstChild, NextSibling;

    /// <summary>The sum of the padded pivots of the fronts before this one.</summary>
    public int PivotStart;

    /// <summary>Where its parts of <see cref="AssemblyTree.UpdateRows"/>, <see cref="AssemblyTree.RowMaps"/> and <see cref="AssemblyTree.Blocks"/> lie.</summary>
    public int UpdateStart, MapStart, BlockStart, BlockEnd;

    /// <summary>Where its <see cref="Panel{TLanes}"/> lies in the factor, and how many doubles that has.</summary>
    public long PanelStart, PanelLength;

    /// <summary>The doubles in one triangle of its update matrix.</summary>
    public long UpdateLength;

    public readonly int Rows => PaddedPivots + PaddedUpdates;

    /// <summary>The entries of its columns of L, with the diagonal.</summary>
    public readonly long Nonzeros => ((long)Pivots * (Pivots + 1) / 2) + ((long)Pivots * Updates);

    /// <summary>The operations of a symmetric elimination: the sum of the squares of the heights of its columns.</summary>
    public readonly double Flops => Pivots * ((Updates * (Updates + Pivots + 1.0)) + ((Pivots + 1.0) * ((2.0 * Pivots) + 1) / 6));

    /// <summary>An estimate of the processor cycles of a symmetric elimination, from the arithmetic and the memory moved.</summary>
    public readonly double Cost =>
        CyclesPerFront + (CyclesPerPanelEntry * PanelLength) + (CyclesPerUpdateEntry * UpdateLength)
        + (Pivots * ((2.0 * UpdateLength) + (PaddedPivots * (PaddedUpdates + (PaddedPivots / 3.0)))) / FlopsPerCycle);

    /// <summary>A front of this size, with no place in a tree.</summary>
    public static Front OfSize(int pivots, int updates, int tile)
    {
        long k = (pivots + tile - 1) & -tile, u = (updates + tile - 1) & -tile;
        return new Front
        {
            Pivots = pivots,
            Updates = updates,
            PaddedPivots = (int)k,
            PaddedUpdates = (int)u,
            PanelLength = (k * (k + tile) / 2) + (u * pivots),
            UpdateLength = u * (u + tile) / 2,
        };
    }
}
