namespace GeoFem.Meshing;

/// <summary>An edge of the planar map: it meets others only at its ends.</summary>
internal sealed class MapEdge(int index, int from, int to, Segment curve)
{
    public int Index { get; } = index;

    public int From { get; } = from;

    public int To { get; } = to;

    public Segment Curve { get; } = curve;

    /// <summary>The strokes that run along it, each with the number of times that it does so forwards, less backwards.</summary>
    public List<StrokeUse> Uses { get; } = [];

    public MapFace Left { get; set; } = null!;

    public MapFace Right { get; set; } = null!;

    /// <summary>Whether the mesh follows it: something is drawn along it, and there is ground beside it.</summary>
    public bool IsMeshed => Uses.Count > 0 && (Left.IsGround || Right.IsGround);

    public bool BordersFreeMesh => Uses.Count > 0 && (Left.IsFree || Right.IsFree);

    /// <summary>The direction in which it leaves one of its ends.</summary>
    public Point Leaving(int vertex) => vertex == From ? Curve.DirectionAt(0) : -1 * Curve.DirectionAt(1);
}

internal sealed record StrokeUse(int Stroke, int Count);

/// <summary>One edge of a stroke's route through the map.</summary>
internal sealed record RouteStep(MapEdge Edge, bool Forward)
{
    public int Start => Forward ? Edge.From : Edge.To;
}

/// <summary>
/// Cuts the strokes of a drawing where they touch or cross, by iterated snapping: a side is bent through each vertex
/// that is near enough, then crossings become vertices, until neither happens. Arcs stay arcs, which is why a
/// polygon overlay library cannot do this.
/// </summary>
internal sealed class Noder
{
    private const int MostRounds = 60;

    private readonly Drawing drawing;
    private readonly VertexPool pool;
    private Dictionary<long, List<MapEdge>> between = [];

    public Noder(Drawing drawing)
    {
        this.drawing = drawing;
        pool = new VertexPool(drawing);
        foreach (Stroke stroke in drawing.Strokes)
        {
            List<RouteStep> route = [];
            Func<Point, int> add = stroke.Kind == StrokeKind.Guide ? pool.AddExact : pool.AddWritten;
            foreach (Segment side in stroke.Sides)
            {
                Extend(route, add(side.From), add(side.To), side.Sweep);
            }

            Routes.Add(route);
        }

        foreach (Refinement refinement in drawing.Request.Refinements)
        {
            RefinedVertices.Add(pool.AddWritten(drawing.Frame.ToLocal(refinement.At)));
        }

        foreach (LineRequest point in drawing.Request.Lines.Where(line => line.Vertices.Count == 1))
        {
            _ = pool.AddWritten(drawing.Frame.ToLocal(point.Vertices[0].At));
        }

        for (int round = 0; ; round++)
        {
            var cuts = new List<int>?[Edges.Count];
            if ((FindTouches(cuts) ?? FindCrossings(cuts)) is not { } place)
            {
                break;
            }

            if (round == MostRounds)
            {
                throw Tangle(drawing.Frame, place);
            }

            Cut(cuts);
        }
    }

    public List<Point> Points => pool.Points;

    public List<double> Reaches => pool.Reaches;

    public List<MapEdge> Edges { get; private set; } = [];

    /// <summary>The edges of each stroke, in order.</summary>
    public List<List<RouteStep>> Routes { get; } = [];

    /// <summary>The vertex at each refinement point.</summary>
    public List<int> RefinedVertices { get; } = [];

    public static MeshException Tangle(LocalFrame frame, Point place) => RequestValidator.Error(
        $"The outlines near {frame.Describe(place)} are too close together to be told apart.",
        "Make them coincide there, or move them apart.",
        "regions");

    private void Extend(List<RouteStep> route, int from, int to, double sweep)
    {
        if (from == to)
        {
            return;
        }

        var curve = new Segment(Points[from], Points[to], sweep);
        long key = MeshDraft.Key(from, to);
        between.TryAdd(key, []);
        foreach (MapEdge twin in between[key])
        {
            if ((twin.Curve.At(0.5) - curve.At(0.5)).Length <= 2 * Math.Max(Reach(from, curve), Reach(to, curve)))
            {
                route.Add(new RouteStep(twin, twin.From == from));
                return;
            }
        }

        var edge = new MapEdge(Edges.Count, from, to, curve);
        between[key].Add(edge);
        Edges.Add(edge);
        route.Add(new RouteStep(edge, true));
    }

    // Rounding cannot take a point off a horizontal or vertical side.
    private double Reach(int vertex, Segment side) => !side.IsArc && (side.From.X == side.To.X || side.From.Y == side.To.Y)
        ? drawing.Tolerance
        : Math.Max(drawing.Tolerance, Math.Min(Reaches[vertex], Math.Min(5e-3 * side.Length, 1e-3 * drawing.Frame.Size)));

    private Point? FindTouches(List<int>?[] cuts)
    {
        Point? found = null;
        var strip = new PointStrip(Points);
        foreach (MapEdge edge in Edges)
        {
            Segment curve = edge.Curve;
            Extent box = curve.Bounds.Grown(Math.Max(drawing.Tolerance, 5e-3 * curve.Length));
            foreach (int vertex in strip.Across(box))
            {
                Point point = Points[vertex];
                if (vertex != edge.From && vertex != edge.To && box.SquareDistanceTo(point) == 0
                    && curve.DistanceTo(point) <= Reach(vertex, curve) && IsBetweenEnds(curve, point))
                {
                    (cuts[edge.Index] ??= []).Add(vertex);
                    found = point;
                }
            }
        }

        return found;
    }

    // Both parts must be shorter than the whole, or two sides could be bent through each other's ends for ever.
    private static bool IsBetweenEnds(Segment curve, Point point) =>
        curve.ParameterOf(point) is > 0 and < 1 && Math.Max((point - curve.From).Length, (point - curve.To).Length) < curve.Length;

    private Point? FindCrossings(List<int>?[] cuts)
    {
        Point? found = null;
        (double[] lefts, int[] order) = (new double[Edges.Count], new int[Edges.Count]);
        foreach (MapEdge edge in Edges)
        {
            (lefts[edge.Index], order[edge.Index]) = (edge.Curve.Bounds.Low.X, edge.Index);
        }

        IndexSort.Sort(lefts, order);
        Span<Point> places = stackalloc Point[2];
        for (int i = 0; i < order.Length; i++)
        {
            MapEdge first = Edges[order[i]];
            Extent box = first.Curve.Bounds.Grown(drawing.Tolerance);
            for (int j = i + 1; j < order.Length && lefts[j] <= box.High.X; j++)
            {
                MapEdge second = Edges[order[j]];
                if (!box.Meets(second.Curve.Bounds))
                {
                    continue;
                }

                // Two edges that nearly touch are joined. Once joined, any crossing that is left is found exactly.
                bool joined = first.From == second.From || first.From == second.To || first.To == second.From || first.To == second.To;
                foreach (Point place in places[..first.Curve.Meet(second.Curve, joined ? 0 : drawing.Tolerance, places)])
                {
                    if (joined && IsGraze(first.Curve, second.Curve, place))
                    {
                        continue;
                    }

                    int vertex = pool.AddExact(place);
                    foreach (MapEdge edge in (ReadOnlySpan<MapEdge>)[first, second])
                    {
                        if (vertex != edge.From && vertex != edge.To)
                        {
                            (cuts[edge.Index] ??= []).Add(vertex);
                            found = place;
                        }
                    }
                }
            }
        }

        return found;
    }

    // Whether two curves cross again so soon after a shared end, and so flatly, that no chords of theirs will.
    private bool IsGraze(Segment first, Segment second, Point place)
    {
        Point end = first.ParameterOf(place) < 0.5 ? first.From : first.To;
        double distance = (place - end).Length, sine = first.DirectionAt(first.ParameterOf(place)).Cross(second.DirectionAt(second.ParameterOf(place)));
        return (end == second.From || end == second.To) && distance * Math.Abs(sine) < drawing.Tolerance
            && distance < Math.Min(50 * drawing.Tolerance, 0.02 * Math.Min(first.Length, second.Length));
    }

    private void Cut(List<int>?[] cuts)
    {
        (Edges, between) = ([], []);
        for (int s = 0; s < Routes.Count; s++)
        {
            List<RouteStep> route = [];
            foreach ((MapEdge edge, bool forward) in Routes[s])
            {
                int[] stops = [edge.From, .. cuts[edge.Index] ?? [], edge.To];
                double[] t = new double[stops.Length];
                for (int k = 1; k < stops.Length; k++)
                {
                    t[k] = k == stops.Length - 1 ? 1 : edge.Curve.ParameterOf(Points[stops[k]]);
                }

                IndexSort.Sort(t.AsSpan(1..^1), stops.AsSpan(1..^1));
                for (int k = 1; k < stops.Length; k++)
                {
                    (int a, int b) = forward ? (k - 1, k) : (stops.Length - k, stops.Length - k - 1);
                    Extend(route, stops[a], stops[b], edge.Curve.Sweep * (t[b] - t[a]));
                }
            }

            Routes[s] = route;
        }
    }
}
