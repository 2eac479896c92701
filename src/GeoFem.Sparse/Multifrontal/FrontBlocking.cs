namespace GeoFem.Sparse;

/// <summary>
/// How a large front is cut into pieces that fit the caches and can be shared among workers. Heights are multiples of
/// 24, which every kernel's tile divides. Nothing here depends on the number of workers.
/// </summary>
internal static class FrontBlocking
{
    /// <summary>The pivots that one worker eliminates before the rows below them are shared out.</summary>
    public const int PivotBlock = 96;

    /// <summary>The rows in a piece of a panel.</summary>
    public const int SweepRows = 48;

    /// <summary>The columns summed in one pass, so that a strip stays in the first-level cache.</summary>
    private const int MostDepth = 256;

    public static bool SharesPanel(in Front front) => front.PanelLength > 12_000;

    /// <summary>The columns of the panels that one pass over the update matrix uses.</summary>
    public static int Depth(in Front front)
    {
        int passes = (front.Pivots + MostDepth - 1) / MostDepth;
        return passes == 1 ? front.Pivots : (front.Pivots + passes - 1) / passes;
    }

    /// <summary>The side of a piece of the update matrix.</summary>
    public static int UpdateBlock(in Front front) => front.PaddedUpdates switch
    {
        < 160 => 160,
        < 480 => 96,
        _ => 192,
    };
}
