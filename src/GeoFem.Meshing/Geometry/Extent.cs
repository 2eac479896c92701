using System.Runtime.CompilerServices;

namespace GeoFem.Meshing;

/// <summary>A box with sides along the axes.</summary>
internal readonly record struct Extent(Point Low, Point High)
{
    public static Extent Empty => new(new Point(double.MaxValue, double.MaxValue), new Point(double.MinValue, double.MinValue));

    /// <summary>Its longer side.</summary>
    public double Size => Math.Max(High.X - Low.X, High.Y - Low.Y);

    public static Extent Of(ReadOnlySpan<Point> points)
    {
        Extent extent = Empty;
        foreach (Point point in points)
        {
            extent = extent.With(point);
        }

        return extent;
    }

    public Extent With(Point point) => With(new Extent(point, point));

    public Extent With(Extent other) => new(
        new Point(Math.Min(Low.X, other.Low.X), Math.Min(Low.Y, other.Low.Y)),
        new Point(Math.Max(High.X, other.High.X), Math.Max(High.Y, other.High.Y)));

    public Extent Grown(double margin) => new(Low - new Point(margin, margin), High + new Point(margin, margin));

    public bool Meets(Extent other) => Low.X <= other.High.X && other.Low.X <= High.X && Low.Y <= other.High.Y && other.Low.Y <= High.Y;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SquareDistanceTo(Point p) =>
        new Point(p.X < Low.X ? Low.X - p.X : p.X > High.X ? p.X - High.X : 0, p.Y < Low.Y ? Low.Y - p.Y : p.Y > High.Y ? p.Y - High.Y : 0).Square;
}
