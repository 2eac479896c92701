namespace GeoFem.Sparse;

/// <summary>
/// How a large front is cut into pieces that fit the caches and can be shared among workers. Heights are multiples of
/// 24, which every kernel's tile divides. Only <see cref="Depth"/> affects the order of a sum, so the rest may follow
/// the number of workers.
/// </summary>
internal readonly struct FrontBlocking(int workers)
{
    /// <summary>The columns summed in one pass, so that a strip stays in the first-level cache.</summary>
    private const int MostDepth = 256;

    /// <summary>The multiply-adds below which a piece is not worth handing to another worker.</summary>
    private const long LeastPiece = 60_000;

    /// <summary>The pivots that one worker eliminates before the rows below them are shared out.</summary>
    public int PivotBlock { get; } = workers > 4 ? 48 : 96;

    /// <summary>The rows in a piece of a panel.</summary>
    public int SweepRows { get; } = workers > 4 ? 24 : 48;

    public static bool SharesPanel(in Front front) => front.PanelLength > 6_000;

    /// <summary>The columns of the panels that one pass over the update matrix uses.</summary>
    public static int Depth(in Front front)
    {
        int passes = (front.Pivots + MostDepth - 1) / MostDepth;
        return passes == 1 ? front.Pivots : (front.Pivots + passes - 1) / passes;
    }

    /// <summary>The side of a piece of the update matrix: what the second-level cache holds, or less to keep all workers busy.</summary>
    public int UpdateBlock(in Front front)
    {
        int side = 192;
        while (workers > 1 && side > 48 && front.UpdateLength < 2L * workers * side * side
            && Math.Min(side * side, front.UpdateLength) * front.Pivots >= 4 * LeastPiece)
        {
            side /= 2;
        }

        return side;
    }
}
