namespace GeoFem.Meshing;

/// <summary>
/// Keeps the parts of guides that a free mesh can follow at no cost: those that stay clear of everything else
/// that is drawn, or meet it at a fair angle and not beside a corner.
/// </summary>
internal sealed class GuideTrimmer
{
    // The least distance to anything, in element sizes, and the cosine of the least angle to it, 25 degrees.
    private const double Clearance = 0.25, SharpestMeeting = 0.906;

    private readonly PlanarMap map;
    private readonly SizeField sizes;
    private readonly List<Obstacle> obstacles;
    private readonly List<Stroke> kept = [];
    private readonly double tolerance;

    private GuideTrimmer(PlanarMap map, SizeField sizes)
    {
        (this.map, this.sizes, tolerance) = (map, sizes, map.Drawing.Tolerance);
        obstacles = map.Edges.ConvertAll(edge => new Obstacle(edge.Curve, edge.Left.Block >= 0 || edge.Right.Block >= 0));
        obstacles.AddRange(map.RefinedVertices.ConvertAll(vertex => new Obstacle(new Segment(map.Points[vertex], map.Points[vertex]), false)));
    }

    /// <summary>The strokes to add to the drawing of a map for its guides.</summary>
    public static List<Stroke> Trim(PlanarMap map, SizeField sizes)
    {
        var trimmer = new GuideTrimmer(map, sizes);
        foreach (IReadOnlyList<Point> guide in map.Request.Guides)
        {
            for (int k = 1; k < guide.Count; k++)
            {
                if (RequestValidator.IsUsable(guide[k - 1]) && RequestValidator.IsUsable(guide[k]))
                {
                    trimmer.AddSide(new Segment(map.Drawing.Frame.ToLocal(guide[k - 1]), map.Drawing.Frame.ToLocal(guide[k])));
                }
            }
        }

        return trimmer.kept;
    }

    private static Point Nearest(Segment curve, Point point) => curve.Length > 0 ? curve.At(Math.Clamp(curve.ParameterOf(point), 0, 1)) : curve.From;

    private void AddSide(Segment side)
    {
        if (side.Length <= tolerance)
        {
            return;
        }

        List<Point> stops = [Snapped(side.From), Snapped(side.To)];
        Span<Point> places = stackalloc Point[2];
        foreach ((Segment curve, _) in obstacles)
        {
            stops.AddRange(places[..side.Meet(curve, 0, places)]);
            foreach (Point end in (ReadOnlySpan<Point>)[curve.From, curve.To])
            {
                if (side.DistanceTo(end) <= tolerance)
                {
                    stops.Add(end);
                }
            }
        }

        stops.Sort((a, b) => side.ParameterOf(a).CompareTo(side.ParameterOf(b)));
        for (int k = 1; k < stops.Count; k++)
        {
            var stretch = new Segment(stops[k - 1], stops[k]);
            if (stretch.Length > 2 * tolerance && FaceAt(stretch.At(0.5)) is { IsFree: true } face)
            {
                AddStretch(stretch, face);
            }
        }
    }

    private Point Snapped(Point point) => obstacles.Find(obstacle => obstacle.Curve.DistanceTo(point) <= tolerance) is { } near ? Nearest(near.Curve, point) : point;

    // The face beside the first edge that a ray meets. Its direction is one that no drawing is likely to share.
    private MapFace FaceAt(Point point)
    {
        var ray = new Segment(point, point + (2 * map.Drawing.Frame.Size * new Point(0.5403023, 0.8414710)));
        (MapFace face, double nearest) = (map.Faces[0], 1);
        Span<Point> places = stackalloc Point[2];
        foreach (MapEdge edge in map.Edges)
        {
            foreach (Point place in places[..ray.Meet(edge.Curve, 0, places)])
            {
                if (ray.ParameterOf(place) < nearest)
                {
                    nearest = ray.ParameterOf(place);
                    face = edge.Curve.DirectionAt(edge.Curve.ParameterOf(place)).Cross(ray.To - point) < 0 ? edge.Left : edge.Right;
                }
            }
        }

        return face;
    }

    // Tries a stretch one element at a time, and keeps each run of good steps as one side.
    private void AddStretch(Segment stretch, MapFace face)
    {
        List<Segment> runs = [];
        for (double t = 0, next; t < 1; t = next)
        {
            double size = sizes.At(stretch.At(t), face.Index), step = size / stretch.Length;
            next = t + (1.75 * step) >= 1 ? 1 : t + step;
            var part = new Segment(stretch.At(t), stretch.At(next));
            if (part.Length >= 2 * Clearance * size && obstacles.TrueForAll(obstacle => IsClear(part, obstacle, Clearance * size)))
            {
                bool continues = runs.Count > 0 && runs[^1].To == part.From;
                runs.Add(continues ? new Segment(runs[^1].From, part.To) : part);
                runs.RemoveRange(Math.Max(0, runs.Count - 2), continues ? 1 : 0);
            }
        }

        foreach (Segment run in runs)
        {
            kept.Add(new Stroke(StrokeKind.Guide, 0, [run], []));
            obstacles.Add(new Obstacle(run, false));
        }
    }

    private bool IsClear(Segment part, Obstacle obstacle, double clearance)
    {
        Segment curve = obstacle.Curve;
        if (!part.Bounds.Grown(clearance).Meets(curve.Bounds))
        {
            return true;
        }

        foreach ((Point end, Point away) in (ReadOnlySpan<(Point, Point)>)[(part.From, part.DirectionAt(0)), (part.To, -1 * part.DirectionAt(0))])
        {
            if (curve.DistanceTo(end) > tolerance)
            {
                if (curve.DistanceTo(end) < clearance)
                {
                    return false;
                }
            }
            else if (curve.Length > 0)
            {
                bool atStart = (end - curve.From).Length <= tolerance, atEnd = (end - curve.To).Length <= tolerance;
                double cosine = away.Dot(curve.DirectionAt(curve.ParameterOf(end)));
                if ((!atEnd && cosine > SharpestMeeting) || (!atStart && -cosine > SharpestMeeting) || (obstacle.IsFixed && !atStart && !atEnd))
                {
                    return false;
                }
            }
        }

        Point closest = curve.IsArc ? Nearest(curve, Nearest(part, curve.Centre)) : curve.From;
        foreach (Point point in (ReadOnlySpan<Point>)[curve.From, curve.To, closest])
        {
            if (part.DistanceTo(point) < clearance && Math.Min((point - part.From).Length, (point - part.To).Length) > tolerance)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>An edge or a point that is already drawn; a fixed edge borders a mapped block, and cannot be cut.</summary>
    private sealed record Obstacle(Segment Curve, bool IsFixed);
}
