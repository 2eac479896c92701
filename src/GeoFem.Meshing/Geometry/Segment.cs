namespace GeoFem.Meshing;

/// <summary>A straight side or a circular arc. Its parameter runs from 0 to 1 in proportion to length.</summary>
internal sealed class Segment
{
    // Flatter arcs are straight: their centres are too far away to compute with.
    private const double LeastSweep = 1e-6;

    private readonly Point toMiddle;
    private readonly double cosHalfSweep;

    public Segment(Point from, Point to, double sweep = 0)
    {
        (From, To, Sweep) = (from, to, Math.Abs(sweep) < LeastSweep ? 0 : sweep);
        Point chord = to - from;
        Length = chord.Length;
        Bounds = Extent.Of([from, to]);
        if (!IsArc)
        {
            return;
        }

        Centre = from.Towards(to, 0.5) + (0.5 / Math.Tan(sweep / 2) * chord.Left);
        Radius = Length / (2 * Math.Abs(Math.Sin(sweep / 2)));
        (toMiddle, cosHalfSweep) = (-Math.Sign(sweep) / Length * chord.Left, Math.Cos(sweep / 2));
        Length = Radius * Math.Abs(sweep);
        foreach (Point axis in (ReadOnlySpan<Point>)[new(1, 0), new(0, 1), new(-1, 0), new(0, -1)])
        {
            Bounds = axis.Dot(toMiddle) > cosHalfSweep + 1e-9 ? Bounds.With(Centre + (Radius * axis)) : Bounds;
        }
    }

    public Point From { get; }

    public Point To { get; }

    /// <summary>The angle that it turns through, anticlockwise positive; such an arc bulges to the right of its chord.</summary>
    public double Sweep { get; }

    public Point Centre { get; }

    public double Radius { get; }

    public double Length { get; }

    public Extent Bounds { get; }

    public bool IsArc => Sweep != 0;

    /// <summary>The area between the arc and its chord, with the sign of the sweep.</summary>
    public double Bulge => Radius * Radius * (Sweep - Math.Sin(Sweep)) / 2;

    /// <summary>The sweep of the arc through three points.</summary>
    public static double SweepThrough(Point from, Point via, Point to) => 2 * (via - from).AngleTo(to - via);

    /// <summary>A point of the arc with these ends and this sweep, found without its centre.</summary>
    public static Point Along(Point from, Point to, double sweep, double t) => Math.Abs(sweep) < LeastSweep
        ? from.Towards(to, t)
        : from + (Math.Sin(t * sweep / 2) / Math.Sin(sweep / 2) * (to - from).Turned((t - 1) * sweep / 2));

    public Point At(double t) => t == 1 ? To : Along(From, To, Sweep, t);

    /// <summary>The unit tangent.</summary>
    public Point DirectionAt(double t) => 1 / (To - From).Length * (To - From).Turned((t - 0.5) * Sweep);

    /// <summary>The parameter of the nearest point of the whole line or circle.</summary>
    public double ParameterOf(Point point) =>
        IsArc ? 0.5 + (toMiddle.AngleTo(point - Centre) / Sweep) : (point - From).Dot(To - From) / (To - From).Square;

    public double DistanceTo(Point point)
    {
        if (!IsArc)
        {
            return (point - From.Towards(To, Length > 0 ? Math.Clamp(ParameterOf(point), 0, 1) : 0)).Length;
        }

        double fromCentre = (point - Centre).Length;
        return (point - Centre).Dot(toMiddle) >= cosHalfSweep * fromCentre
            ? Math.Abs(fromCentre - Radius)
            : Math.Sqrt(Math.Min((point - From).Square, (point - To).Square));
    }

    /// <summary>Finds where two segments cross, or touch to within a tolerance, away from their ends.</summary>
    /// <returns>How many of the two places were filled.</returns>
    public int Meet(Segment other, double tolerance, Span<Point> places)
    {
        if (IsArc && !other.IsArc)
        {
            return other.Meet(this, tolerance, places);
        }

        int found = IsArc ? MeetCircles(other, tolerance, places) : other.IsArc ? MeetCircle(other, tolerance, places) : MeetLine(other, places);
        int count = 0;
        for (int k = 0; k < found; k++)
        {
            if (ParameterOf(places[k]) is > 0 and < 1 && other.ParameterOf(places[k]) is > 0 and < 1)
            {
                places[count++] = places[k];
            }
        }

        return count;
    }

    private int MeetLine(Segment other, Span<Point> places)
    {
        if (Predicates.Orientation(From, To, other.From) * Predicates.Orientation(From, To, other.To) >= 0
            || Predicates.Orientation(other.From, other.To, From) * Predicates.Orientation(other.From, other.To, To) >= 0)
        {
            return 0;
        }

        Point along = other.To - other.From, place = At((other.From - From).Cross(along) / (To - From).Cross(along));
        places[0] = new Point(along.X == 0 ? other.From.X : place.X, along.Y == 0 ? other.From.Y : place.Y);
        return 1;
    }

    private int MeetCircle(Segment arc, double tolerance, Span<Point> places)
    {
        Point foot = From.Towards(To, ParameterOf(arc.Centre));
        double offset = (foot - arc.Centre).Length;
        return Chord(foot, DirectionAt(0), offset - arc.Radius, (arc.Radius - offset) * (arc.Radius + offset), tolerance, places);
    }

    private int MeetCircles(Segment other, double tolerance, Span<Point> places)
    {
        double apart = (other.Centre - Centre).Length;
        if (apart <= Math.Max(tolerance, 1e-12 * Radius))
        {
            return 0;
        }

        Point axis = 1 / apart * (other.Centre - Centre);
        double gap = Math.Max(apart - Radius - other.Radius, Math.Abs(Radius - other.Radius) - apart);
        double offset = (apart + ((Radius - other.Radius) * (Radius + other.Radius) / apart)) / 2;
        offset = Math.Abs(gap) <= tolerance ? Math.CopySign(Radius, offset) : offset;
        return Chord(Centre + (offset * axis), axis.Left, gap, (Radius - offset) * (Radius + offset), tolerance, places);
    }

    private static int Chord(Point middle, Point direction, double gap, double halfSquare, double tolerance, Span<Point> places)
    {
        if (gap >= -tolerance)
        {
            places[0] = middle;
            return gap <= tolerance ? 1 : 0;
        }

        Point half = Math.Sqrt(halfSquare) * direction;
        (places[0], places[1]) = (middle - half, middle + half);
        return 2;
    }
}
