namespace GeoFem.Meshing;

/// <summary>
/// The distinct points of a drawing. Points within the tolerance are one, and so are two roundings of the same
/// point. A point almost level with a horizontal or vertical side is put level with it, so such sides stay true.
/// </summary>
internal sealed class VertexPool
{
    private readonly Drawing drawing;
    private readonly double widest, coarsestRounding, usualRounding;
    private readonly Dictionary<long, List<int>> cells = [];
    private readonly List<double> roundings = [];
    private readonly List<Level> verticals = [], horizontals = [];

    public VertexPool(Drawing drawing)
    {
        this.drawing = drawing;
        widest = Math.Max(drawing.Tolerance, Math.Min(2e-4 * drawing.Frame.Size, drawing.SnapLimit));
        coarsestRounding = 5e-3 * drawing.Frame.Size;
        foreach (Stroke stroke in drawing.Strokes)
        {
            foreach (Segment side in stroke.Kind == StrokeKind.Guide ? [] : stroke.Sides)
            {
                double rounding = RoundingOf(side.From);
                usualRounding = Math.Max(usualRounding, Math.Max(rounding, RoundingOf(side.To)));
                Point along = side.To - side.From;
                if (!side.IsArc && side.Length > 100 * drawing.Tolerance)
                {
                    AddLevel(verticals, side.From.X, along.X, rounding);
                    AddLevel(horizontals, side.From.Y, along.Y, rounding);
                }
            }
        }
    }

    public List<Point> Points { get; } = [];

    /// <summary>How far each point may be from a sloping or curved side that it was meant to lie on.</summary>
    public List<double> Reaches { get; } = [];

    /// <summary>Adds a point that the user wrote, perhaps rounded.</summary>
    public int AddWritten(Point point)
    {
        double rounding = RoundingOf(point);
        point = new Point(LevelNear(verticals, point.X, rounding)?.At ?? point.X, LevelNear(horizontals, point.Y, rounding)?.At ?? point.Y);

        // Both the point and the ends of the side may be half a unit out in x and in y.
        return Add(point, rounding, Math.Min(1.42 * (rounding > 0 ? rounding : usualRounding), drawing.SnapLimit));
    }

    /// <summary>Adds a point that was computed, such as a crossing.</summary>
    public int AddExact(Point point) => Add(point, 0, 0);

    private int Add(Point point, double rounding, double reach)
    {
        for (int k = 0; k < 9; k++)
        {
            if (cells.TryGetValue(CellOf(point, (k % 3) - 1, (k / 3) - 1), out List<int>? near))
            {
                foreach (int other in near)
                {
                    if ((Points[other] - point).Length <= Slack(rounding, roundings[other]))
                    {
                        return other;
                    }
                }
            }
        }

        long cell = CellOf(point, 0, 0);
        cells.TryAdd(cell, []);
        cells[cell].Add(Points.Count);
        Points.Add(point);
        roundings.Add(rounding);
        Reaches.Add(reach);
        return Points.Count - 1;
    }

    private long CellOf(Point point, int dx, int dy) =>
        (((long)Math.Floor(point.X / widest) + dx) * 1_000_000_007) + (long)Math.Floor(point.Y / widest) + dy;

    private double Slack(double first, double second) => Math.Clamp(0.71 * Math.Max(first, second), drawing.Tolerance, widest);

    // A number with few digits for the size of the model is a round number, not a rounded one.
    private double RoundingOf(Point point)
    {
        (double x, double y) = drawing.Frame.LastDecimals(point);
        return Math.Max(x <= coarsestRounding ? x : 0, y <= coarsestRounding ? y : 0);
    }

    private void AddLevel(List<Level> levels, double at, double rise, double rounding)
    {
        if (Math.Abs(rise) <= drawing.Tolerance && LevelNear(levels, at, rounding) is null)
        {
            levels.Add(new Level(at, rounding));
        }
    }

    private Level? LevelNear(List<Level> levels, double at, double rounding)
    {
        foreach (Level level in levels)
        {
            if (Math.Abs(level.At - at) <= widest && Math.Abs(level.At - at) <= Slack(rounding, level.Rounding))
            {
                return level;
            }
        }

        return null;
    }

    private sealed record Level(double At, double Rounding);
}
