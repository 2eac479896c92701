using GeoFem.Compute;
using GeoFem.Sparse;

namespace GeoFem.Benchmarks;

/// <summary>The factored columns of one front, with a unit diagonal and small random entries elsewhere.</summary>
internal abstract unsafe class FrontKernel<TLanes> : Workload
    where TLanes : unmanaged, ILanes<TLanes>
{
    /// <summary>The rows below the pivots; whole strips and whole register blocks at every width.</summary>
    protected const int Updates = 192;

    protected FrontKernel(int pivots)
    {
        var shape = new Panel<TLanes>(null, pivots);
        Rows = shape.Triangle + Updates;
        long length = shape.Row(Rows) - shape.Data;
        Panel = new Panel<TLanes>(NewNumbers(length), pivots);
        var random = new Random(1);
        for (long i = 0; i < length; i++)
        {
            Panel.Data[i] = (random.NextDouble() - 0.5) / pivots;
        }

        for (int i = 0; i < pivots; i++)
        {
            Panel[i, i] = 1;
        }
    }

    protected Panel<TLanes> Panel { get; }

    protected int Rows { get; }
}

/// <summary>The product that makes a front's update matrix, where a large factorisation spends most of its time.</summary>
internal sealed unsafe class FrontUpdate<TLanes> : FrontKernel<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    private readonly double* update;

    public FrontUpdate(int pivots)
        : base(pivots)
    {
        update = NewNumbers(Updates * Rows);
        Work = 2.0 * Updates * Updates * pivots;
    }

    public override void Run()
    {
        for (int column = 0; column < Updates; column += Panel<TLanes>.Tile)
        {
            TileProduct<TLanes>.SubtractRange(Panel, Panel.Row(Panel.Triangle + column), 0, Panel.Columns, update + (column * Rows), Rows, Panel.Triangle, Rows);
        }
    }
}

/// <summary>Forward and backward substitution with one front. It stays in the cache, which a whole factor does not.</summary>
internal sealed unsafe class FrontSubstitution<TLanes> : FrontKernel<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    private readonly double* vector, sums;

    public FrontSubstitution(int pivots)
        : base(pivots)
    {
        vector = NewNumbers(Rows);
        sums = NewNumbers(Panel.Triangle * TLanes.Count);
        Work = 4.0 * pivots * (Updates + (pivots / 2.0));
    }

    public override void Run()
    {
        new Span<double>(vector, Rows).Fill(1);
        PanelSolve<TLanes>.Forward(Panel, vector, 0, Rows);
        PanelSolve<TLanes>.BackwardRectangle(Panel, Rows, vector, sums, 0, Panel.Triangle);
        PanelSolve<TLanes>.BackwardTriangle(Panel, vector, sums);
    }
}
