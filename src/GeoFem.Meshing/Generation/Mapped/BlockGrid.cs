namespace GeoFem.Meshing;

/// <summary>The grid lines of a block in one direction, as parameters from 0 to 1. A line can be moved once.</summary>
internal sealed class GridLines
{
    private readonly bool[] pinned;

    public GridLines(int cells, double grading)
    {
        (At, pinned) = (new double[cells + 1], new bool[cells + 1]);
        for (int k = 0; k < cells; k++)
        {
            At[k + 1] = At[k] + (grading == 1 || cells == 1 ? 1 : Math.Pow(grading, k / (cells - 1.0)));
        }

        for (int k = 1; k <= cells; k++)
        {
            At[k] /= At[cells];
        }

        pinned[0] = pinned[cells] = true;
    }

    public double[] At { get; }

    public int Cells => At.Length - 1;

    public int Nearest(double t)
    {
        int above = Math.Clamp(IndexSort.CountBelow(At, t), 1, Cells);
        return t - At[above - 1] <= At[above] - t + 1e-12 ? above - 1 : above;
    }

    /// <summary>Pins the line at a parameter, if one is there.</summary>
    public bool Hold(double t, double slack)
    {
        int line = Nearest(t);
        if (Math.Abs(At[line] - t) > slack)
        {
            return false;
        }

        (At[line], pinned[line]) = (pinned[line] || Math.Abs(At[line] - t) < 1e-12 ? At[line] : t, true);
        return true;
    }

    /// <summary>Moves the nearer free line of the two beside a parameter onto it; false if both are pinned.</summary>
    public bool Move(double t)
    {
        int line = Nearest(t);
        line = !pinned[line] ? line : t > At[line] ? line + 1 : line - 1;
        if (line < 0 || line > Cells || pinned[line])
        {
            return false;
        }

        (At[line], pinned[line]) = (t, true);
        return true;
    }
}

/// <summary>A four-sided region and its grid, mapped from the unit square by transfinite interpolation (Gordon and Hall 1973).</summary>
internal sealed class BlockGrid
{
    private readonly List<Segment> sides;

    public BlockGrid(int index, RegionRequest region, List<Segment> outline, LocalFrame frame, double tolerance)
    {
        (Region, Name) = (index, region.Name);
        sides = Corners(outline, tolerance);
        if (region.Outline is Circle || sides.Count != 4)
        {
            throw RequestValidator.Error(
                $"Region '{Name}' has divisions, but is not a rectangle or a polygon with four corners.",
                "Give it a size instead, or draw it as several four-cornered regions.",
                "regions", Name, "divisions");
        }

        Divisions divisions = region.Divisions!.Value;
        (U, V) = (new GridLines(divisions.First, divisions.FirstGrading), new GridLines(divisions.Second, divisions.SecondGrading));
        IsCurved = sides.Exists(side => side.IsArc);
        IsClockwise = Drawing.AreaOf(sides) < 0;
        IsUpright = !IsCurved && sides.TrueForAll(side => side.From.X == side.To.X || side.From.Y == side.To.Y);
        Point first = sides[2].From - sides[0].From, second = sides[3].From - sides[1].From;
        RisesFromFirstCorner = first.X * first.Y / first.Square >= second.X * second.Y / second.Square;
        for (int k = 0; k < 81; k++)
        {
            (Point alongU, Point alongV) = Tangents(new Point(k % 9 / 8.0, k / 9 / 8.0));
            if (alongU.Cross(alongV) * (IsClockwise ? -1 : 1) < -1e-6 * alongU.Length * alongV.Length)
            {
                throw Folded(frame, At(k % 9 / 8.0, k / 9 / 8.0));
            }
        }
    }

    public int Region { get; }

    public string Name { get; }

    /// <summary>The lines that cross the first side.</summary>
    public GridLines U { get; }

    /// <summary>The lines that cross the second side.</summary>
    public GridLines V { get; }

    public bool IsCurved { get; }

    public bool IsClockwise { get; }

    /// <summary>Whether it is a rectangle along the axes.</summary>
    public bool IsUpright { get; }

    /// <summary>Whether the diagonal from the first corner is the one that runs from lower left to upper right.</summary>
    public bool RisesFromFirstCorner { get; }

    public Point At(double u, double v)
    {
        Point straight = sides[0].From.Towards(sides[1].From, u).Towards(sides[3].From.Towards(sides[2].From, u), v);
        return IsCurved ? straight + ((1 - v) * Bow(0, u)) + (u * Bow(1, v)) + (v * Bow(2, 1 - u)) + ((1 - u) * Bow(3, 1 - v)) : straight;
    }

    /// <summary>The derivatives of the map.</summary>
    public (Point AlongU, Point AlongV) Tangents(Point at)
    {
        const double Step = 1e-5;
        return (0.5 / Step * (At(at.X + Step, at.Y) - At(at.X - Step, at.Y)), 0.5 / Step * (At(at.X, at.Y + Step) - At(at.X, at.Y - Step)));
    }

    /// <summary>The (u, v) of a point in the block, by Newton's method from the nearest of a few samples.</summary>
    public Point Invert(Point point)
    {
        var at = new Point(0.5, 0.5);
        for (int k = 0; k < 81 && IsCurved; k++)
        {
            var sample = new Point(k % 9 / 8.0, k / 9 / 8.0);
            at = (At(sample.X, sample.Y) - point).Square < (At(at.X, at.Y) - point).Square ? sample : at;
        }

        for (int iteration = 0; iteration < 30; iteration++)
        {
            (Point alongU, Point alongV) = Tangents(at);
            Point miss = point - At(at.X, at.Y), step = 1 / alongU.Cross(alongV) * new Point(miss.Cross(alongV), alongU.Cross(miss));
            if (!(step.Length > 1e-16 && double.IsFinite(step.Length)))
            {
                break;
            }

            at = new Point(Math.Clamp(at.X + step.X, 0, 1), Math.Clamp(at.Y + step.Y, 0, 1));
        }

        return at;
    }

    public MeshException Folded(LocalFrame frame, Point place) => RequestValidator.Error(
        $"The grid of the mapped block '{Name}' folds over near {frame.Describe(place)}.",
        "Make every corner of the block less than 180 degrees, or give it a size instead of divisions.",
        "regions", Name, "divisions");

    // Joins straight sides that are in line, while there are more than four.
    private static List<Segment> Corners(List<Segment> outline, double tolerance)
    {
        List<Segment> sides = outline.FindAll(side => side.Length > tolerance);
        for (int k = sides.Count - 1; k >= 0 && sides.Count > 4; k--)
        {
            int next = (k + 1) % sides.Count;
            var joined = new Segment(sides[k].From, sides[next].To);
            if (!sides[k].IsArc && !sides[next].IsArc && joined.DistanceTo(sides[k].To) <= tolerance)
            {
                // The side that held the first corner stays first.
                sides[Math.Min(k, next)] = joined;
                sides.RemoveAt(Math.Max(k, next));
            }
        }

        return sides;
    }

    private Point Bow(int side, double t) => sides[side].At(t) - sides[side].From.Towards(sides[side].To, t);
}
