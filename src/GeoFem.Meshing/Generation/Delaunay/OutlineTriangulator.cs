namespace GeoFem.Meshing;

/// <summary>
/// Triangulates points along the edges of a map, with the chords between them as constraints. Arcs are first cut
/// until no vertex lies between a chord and its arc; then chords cannot cross, and enclose what the arcs enclose.
/// </summary>
/// <param name="map">The map.</param>
/// <param name="corners">Its vertices, which keep their order, after the corners of the frame.</param>
internal sealed class OutlineTriangulator(PlanarMap map, List<Point> corners)
{
    private const int Offset = Triangulation.FrameCorners;

    private readonly List<Point> points = [.. corners];
    private readonly List<Run> runs = [];

    /// <summary>The map edge of each vertex that lies inside one, by vertex of the triangulation.</summary>
    public Dictionary<int, EdgeStation> Stations { get; } = [];

    /// <summary>Adds an edge with vertices at ascending parameters between its ends.</summary>
    /// <param name="edge">The edge.</param>
    /// <param name="stations">The parameters.</param>
    /// <param name="places">Where those vertices are, if a mapped block has fixed them.</param>
    public void Add(MapEdge edge, List<double> stations, List<Point>? places = null)
    {
        var run = new Run(edge, [edge.From], [0, .. stations, 1], places is not null);
        for (int k = 0; k < stations.Count; k++)
        {
            run.Vertices.Add(AddStation(edge, stations[k], places?[k] ?? edge.Curve.At(stations[k])));
        }

        run.Vertices.Add(edge.To);
        runs.Add(run);
    }

    public Triangulation Triangulate(int extraCapacity = 0)
    {
        for (int round = 0; round < 24 && CutCrowdedArcs(); round++)
        {
        }

        Extent extent = Extent.Empty;
        foreach (Point point in points)
        {
            extent = extent.With(point);
        }

        var mesh = new Triangulation(extent, points.Count + extraCapacity);
        foreach (Point point in points)
        {
            mesh.AddVertex(point);
        }

        // Halving strides keep both the walk from the last point and the flips short.
        var cavity = new Cavity(mesh);
        Insert(mesh, cavity, Offset, 0);
        for (int stride = 1 << int.Log2(points.Count); stride > 0; stride /= 2)
        {
            for (int k = stride; k < points.Count; k += 2 * stride)
            {
                Insert(mesh, cavity, k + Offset, mesh.EdgeAt[k - stride + Offset]);
            }
        }

        foreach (Run run in runs)
        {
            for (int k = 1; k < run.Vertices.Count; k++)
            {
                mesh.Constrain(Recover(mesh, run.Vertices[k - 1] + Offset, run.Vertices[k] + Offset), 2 * run.Edge.Index);
            }
        }

        for (int h = 0; h < 3 * mesh.TriangleCount; h++)
        {
            mesh.Legalise(h);
        }

        return mesh;
    }

    private int AddStation(MapEdge edge, double t, Point place)
    {
        Stations[points.Count + Offset] = new EdgeStation(edge, t);
        points.Add(place);
        return points.Count - 1;
    }

    private bool CutCrowdedArcs()
    {
        int before = points.Count;
        PointStrip? strip = null;
        foreach ((MapEdge edge, List<int> vertices, List<double> t, bool isFixed) in runs)
        {
            for (int k = vertices.Count - 1; k > 0 && edge.Curve.IsArc && !isFixed; k--)
            {
                var arc = new Segment(points[vertices[k - 1]], points[vertices[k]], edge.Curve.Sweep * (t[k] - t[k - 1]));
                if (arc.Length > map.Drawing.Tolerance && IsCrowded(arc, strip ??= new PointStrip(points)))
                {
                    t.Insert(k, (t[k - 1] + t[k]) / 2);
                    vertices.Insert(k, AddStation(edge, t[k], edge.Curve.At(t[k])));
                }
            }
        }

        return points.Count > before;
    }

    private bool IsCrowded(Segment arc, PointStrip strip)
    {
        Extent box = arc.Bounds.Grown(1e-6 * arc.Length);
        foreach (int vertex in strip.Across(box))
        {
            Point point = points[vertex];
            if (box.SquareDistanceTo(point) == 0 && point != arc.From && point != arc.To
                && Segment.SweepThrough(arc.From, point, arc.To) / arc.Sweep is > -1e-3 and < 1.001)
            {
                return true;
            }
        }

        return false;
    }

    private void Insert(Triangulation mesh, Cavity cavity, int vertex, int h)
    {
        Point point = mesh.Points[vertex];
        int onEdge = -1;
        for (int passed = 0, steps = 0; passed < 3; steps++)
        {
            int side = Predicates.Orientation(mesh.Start(h), mesh.Start(Triangulation.Next(h)), point);
            (passed, onEdge) = side < 0 ? (0, -1) : (passed + 1, side == 0 ? h : onEdge);

            // Varying the first edge tried breaks the cycles that a walk can make among cocircular points.
            h = side >= 0 ? Triangulation.Next(h) : int.PopCount(steps) % 2 == 0 ? Triangulation.Next(mesh.Twins[h]) : Triangulation.Previous(mesh.Twins[h]);
        }

        if (!cavity.Find(point, onEdge < 0 ? h : onEdge, split: onEdge >= 0, grow: false))
        {
            throw Noder.Tangle(map.Drawing.Frame, point);
        }

        cavity.Fill(vertex);
        foreach (int rim in cavity.Rim)
        {
            mesh.Legalise(rim);
        }
    }

    // Flips away the edges that cross a chord (Sloan 1993).
    private int Recover(Triangulation mesh, int from, int to)
    {
        int h = mesh.Find(from, to);
        if (h >= 0)
        {
            return mesh.Marks[h] < 0 ? h : throw Noder.Tangle(map.Drawing.Frame, mesh.Points[from]);
        }

        Point a = mesh.Points[from], b = mesh.Points[to];
        List<int> ends = CrossedEdges(mesh, from, to);
        for (int k = 0; k < ends.Count; k += 2)
        {
            h = ends[k] < Offset ? mesh.Find(ends[k + 1], ends[k]) : mesh.Find(ends[k], ends[k + 1]);
            int c = mesh.Corners[Triangulation.Previous(h)], d = mesh.Corners[Triangulation.Previous(mesh.Twins[h])];
            Point p = mesh.Points[c], q = mesh.Points[d];
            if (Predicates.Orientation(p, q, mesh.Points[ends[k]]) * Predicates.Orientation(p, q, mesh.Points[ends[k + 1]]) >= 0)
            {
                ends.AddRange([ends[k], ends[k + 1]]);
                continue;
            }

            mesh.Flip(h);
            if (Predicates.Orientation(a, b, p) * Predicates.Orientation(a, b, q) < 0)
            {
                ends.AddRange([c, d]);
            }
        }

        return mesh.Find(from, to);
    }

    // The two vertices of each edge that the chord crosses.
    private List<int> CrossedEdges(Triangulation mesh, int from, int to)
    {
        Point a = mesh.Points[from], b = mesh.Points[to];
        List<int> ends = [];
        for (int h = mesh.Ahead(from, b); ; h = mesh.Onward(h, a, b))
        {
            if (mesh.Marks[h] >= 0 || Predicates.Orientation(a, b, mesh.Start(h)) == 0)
            {
                throw Noder.Tangle(map.Drawing.Frame, mesh.Start(h));
            }

            int twin = mesh.Twins[h], back = Triangulation.Previous(twin);
            ends.AddRange([mesh.Corners[h], mesh.Corners[twin]]);
            if (mesh.Corners[back] == to)
            {
                return ends;
            }
        }
    }

    private sealed record Run(MapEdge Edge, List<int> Vertices, List<double> Parameters, bool IsFixed);
}

/// <summary>A place along a map edge.</summary>
internal sealed record EdgeStation(MapEdge Edge, double Parameter);
