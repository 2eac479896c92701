namespace GeoFem.Meshing;

/// <summary>A corner of a polygon or polyline.</summary>
/// <param name="At">Where it is.</param>
/// <param name="Via">If given, the side that arrives at this corner is the circular arc through that point.</param>
public readonly record struct Vertex(Point At, Point? Via = null)
{
    /// <summary>A corner reached by a straight side.</summary>
    public Vertex(double x, double y)
        : this(new Point(x, y))
    {
    }
}

/// <summary>A closed outline in the plane.</summary>
public abstract record Shape
{
    private protected Shape()
    {
    }
}

/// <summary>A polygon with straight or circular sides, in either winding. It closes by itself.</summary>
/// <param name="Vertices">Its corners; the last may repeat the first.</param>
public sealed record Polygon(IReadOnlyList<Vertex> Vertices) : Shape;

/// <summary>A rectangle with sides along the axes.</summary>
/// <param name="Corner">Any corner.</param>
/// <param name="Opposite">The corner across from it.</param>
public sealed record Rectangle(Point Corner, Point Opposite) : Shape;

/// <summary>A circle.</summary>
/// <param name="Centre">Its centre.</param>
/// <param name="Radius">Its radius.</param>
public sealed record Circle(Point Centre, double Radius) : Shape;
