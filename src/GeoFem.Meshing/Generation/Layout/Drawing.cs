namespace GeoFem.Meshing;

internal enum StrokeKind
{
    Outline,
    Hole,
    Line,
    Guide,
}

/// <summary>One ring or polyline as it was drawn, in local coordinates.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Owner">The index of its region or line.</param>
/// <param name="Sides">Its sides in order, none of zero length.</param>
/// <param name="Path">The keys that an error about it points to.</param>
internal sealed record Stroke(StrokeKind Kind, int Owner, List<Segment> Sides, string[] Path)
{
    public bool IsRing => Kind is StrokeKind.Outline or StrokeKind.Hole;
}

/// <summary>The shapes of a request as strokes in a local frame, and the distances below which they count as touching.</summary>
internal sealed class Drawing
{
    public Drawing(MeshRequest request)
    {
        Request = request;
        Extent ground = Extent.Empty;
        foreach (RegionRequest region in request.Regions)
        {
            foreach (Segment side in SidesOf(region.Outline, null, RequestValidator.ShapePath(region)))
            {
                ground = ground.With(side.Bounds);
            }
        }

        if (!(ground.Size > 1e-12))
        {
            throw RequestValidator.Error($"Region '{request.Regions[0].Name}' has no area.", "Check its coordinates.", RequestValidator.ShapePath(request.Regions[0]));
        }

        Frame = new LocalFrame(ground);
        double finest = request.Size ?? double.MaxValue;
        for (int r = 0; r < request.Regions.Count; r++)
        {
            RegionRequest region = request.Regions[r];
            finest = Math.Min(finest, AddRing(StrokeKind.Outline, r, region.Outline, RequestValidator.ShapePath(region)));
            finest = Math.Min(finest, region.Size ?? finest);
            foreach (Shape hole in region.Holes)
            {
                finest = Math.Min(finest, AddRing(StrokeKind.Hole, r, hole, ["regions", region.Name, "holes"]));
            }
        }

        for (int k = 0; k < request.Lines.Count; k++)
        {
            LineRequest line = request.Lines[k];
            if (line.Vertices.Count == 1)
            {
                continue;
            }

            string[] path = ["lines", line.Name];
            List<Segment> sides = SidesOf(line.Vertices, false, Frame, path);
            if (sides.Count == 0)
            {
                throw RequestValidator.Error($"Line '{line.Name}' has no length.", "Give at least two different points.", path);
            }

            Strokes.Add(new Stroke(StrokeKind.Line, k, sides, path));
            finest = Math.Min(finest, Math.Min(line.Size ?? finest, LengthOf(sides)));
        }

        foreach (Refinement refinement in request.Refinements)
        {
            finest = Math.Min(finest, refinement.Size);
        }

        SnapLimit = Math.Max(0.2 * finest, 1e-9 * Frame.Size);
        Tolerance = Math.Max(Math.Min(1e-5 * Frame.Size, SnapLimit / 4), 1e-9 * Frame.Size);
    }

    public MeshRequest Request { get; }

    public LocalFrame Frame { get; }

    /// <summary>Each region's outline followed by its holes, then the lines, then any guides.</summary>
    public List<Stroke> Strokes { get; } = [];

    /// <summary>Things closer than this always touch.</summary>
    public double Tolerance { get; }

    /// <summary>Things farther apart than this never do: it is well below the thinnest region and the smallest size.</summary>
    public double SnapLimit { get; }

    /// <summary>The sides of a polyline or polygon; in a local frame, if one is given.</summary>
    public static List<Segment> SidesOf(IReadOnlyList<Vertex> vertices, bool closed, LocalFrame? frame, string[] path)
    {
        List<Segment> sides = [];
        for (int k = 1; k < vertices.Count + (closed ? 1 : 0); k++)
        {
            Vertex end = vertices[k % vertices.Count];
            Point from = Place(frame, vertices[k - 1].At), to = Place(frame, end.At);
            double sweep = end.Via is { } via ? Segment.SweepThrough(from, Place(frame, via), to) : 0;
            bool repeatsArc = k == vertices.Count && end.Via == vertices[k - 1].Via;
            if (end.Via is not null && (from == to ? !repeatsArc : Math.Abs(sweep) > (2 * Math.PI) - 1e-4))
            {
                throw RequestValidator.Error(
                    $"No arc runs from {vertices[k - 1].At} through {end.Via} to {end.At}.",
                    "Give two different ends and a point of the arc between them; draw a whole circle as two arcs.",
                    path);
            }

            if (from != to)
            {
                sides.Add(new Segment(from, to, sweep));
            }
        }

        return sides;
    }

    /// <summary>The area inside a ring, positive if it runs anticlockwise.</summary>
    public static double AreaOf(List<Segment> ring)
    {
        double area = 0;
        foreach (Segment side in ring)
        {
            area += ((side.From - ring[0].From).Cross(side.To - ring[0].From) / 2) + side.Bulge;
        }

        return area;
    }

    private static double LengthOf(List<Segment> sides)
    {
        double length = 0;
        foreach (Segment side in sides)
        {
            length += side.Length;
        }

        return length;
    }

    private static Point Place(LocalFrame? frame, Point point) => frame?.ToLocal(point) ?? point;

    private static List<Segment> SidesOf(Shape shape, LocalFrame? frame, string[] path)
    {
        switch (shape)
        {
            case Rectangle rectangle:
                (Point low, Point high) = Extent.Of([rectangle.Corner, rectangle.Opposite]);
                return SidesOf([new(low), new(high.X, low.Y), new(high), new(low.X, high.Y)], true, frame, path);
            case Circle circle:
                List<Segment> quarters = [];
                Point centre = Place(frame, circle.Centre), spoke = new(circle.Radius, 0);
                for (int k = 0; k < 4 && centre + spoke != centre + spoke.Left; k++, spoke = spoke.Left)
                {
                    quarters.Add(new Segment(centre + spoke, centre + spoke.Left, Math.PI / 2));
                }

                return quarters;
            default:
                return SidesOf(((Polygon)shape).Vertices, true, frame, path);
        }
    }

    // Returns the ring's mean thickness. One with next to none is refused later, when crossings are known.
    private double AddRing(StrokeKind kind, int region, Shape shape, string[] path)
    {
        List<Segment> sides = SidesOf(shape, Frame, path);
        Strokes.Add(new Stroke(kind, region, sides, path));
        double thickness = 2 * Math.Abs(AreaOf(sides)) / LengthOf(sides);
        return thickness > 1e-7 * Frame.Size ? thickness : double.MaxValue;
    }
}
