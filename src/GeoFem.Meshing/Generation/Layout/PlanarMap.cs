namespace GeoFem.Meshing;

/// <summary>A connected part of the plane that no stroke divides.</summary>
internal sealed class MapFace(int index, int[] windings)
{
    public int Index { get; } = index;

    /// <summary>How many times each stroke winds round it.</summary>
    public int[] Windings { get; } = windings;

    /// <summary>The regions that are drawn over it, in order.</summary>
    public List<int> Covers { get; } = [];

    /// <summary>The region that it belongs to, or -1.</summary>
    public int Region => Covers.Count > 0 ? Covers[^1] : -1;

    /// <summary>The last region with divisions that is drawn over it, whose grid it takes; or -1.</summary>
    public int Block { get; set; } = -1;

    public double Area { get; set; }

    public bool IsGround => Covers.Count > 0;

    public bool IsFree => IsGround && Block < 0;
}

/// <summary>The vertices, edges and faces that the strokes of a drawing cut the plane into.</summary>
internal sealed class PlanarMap
{
    public PlanarMap(Drawing drawing)
    {
        Drawing = drawing;
        var noder = new Noder(drawing);
        (Points, Reaches, Edges, Routes, RefinedVertices) = (noder.Points, noder.Reaches, noder.Edges, noder.Routes, noder.RefinedVertices);
        RecordUses();
        FindFaces();
        for (int s = 0; s < Routes.Count; s++)
        {
            if (drawing.Strokes[s].IsRing)
            {
                CheckRing(s);
            }
        }

        AssignRegions();
        CheckStrokesAreInTheGround();
    }

    public Drawing Drawing { get; }

    public MeshRequest Request => Drawing.Request;

    public List<Point> Points { get; }

    /// <inheritdoc cref="VertexPool.Reaches"/>
    public List<double> Reaches { get; }

    public List<MapEdge> Edges { get; }

    public List<MapFace> Faces { get; } = [];

    /// <inheritdoc cref="Noder.Routes"/>
    public List<List<RouteStep>> Routes { get; }

    /// <inheritdoc cref="Noder.RefinedVertices"/>
    public List<int> RefinedVertices { get; }

    /// <summary>A face that each vertex lies in or on.</summary>
    public List<MapFace> FaceAt { get; } = [];

    public ElementShape ElementOf(int region) => Request.Regions[region].Element ?? Request.Element;

    // A ring that goes out and back along an edge, as round a layer that has pinched out, is not there at all.
    private void RecordUses()
    {
        for (int s = 0; s < Routes.Count; s++)
        {
            foreach ((MapEdge edge, bool forward) in Routes[s])
            {
                int count = forward ? 1 : -1;
                if (edge.Uses.Count > 0 && edge.Uses[^1].Stroke == s)
                {
                    count += edge.Uses[^1].Count;
                    edge.Uses.RemoveAt(edge.Uses.Count - 1);
                }

                if (count != 0 || !Drawing.Strokes[s].IsRing)
                {
                    edge.Uses.Add(new StrokeUse(s, count));
                }
            }
        }
    }

    // Floods a coarse triangulation from outside, so that no face depends on a point-in-polygon test.
    private void FindFaces()
    {
        var outline = new OutlineTriangulator(this, Points);
        foreach (MapEdge edge in Edges)
        {
            int parts = edge.Curve.IsArc ? 2 + (int)(Math.Abs(edge.Curve.Sweep) / 0.5) : 1;
            List<double> stations = [];
            for (int k = 1; k < parts; k++)
            {
                stations.Add((double)k / parts);
            }

            outline.Add(edge, stations);
        }

        Triangulation mesh = outline.Triangulate();
        Faces.Add(new MapFace(0, new int[Routes.Count]));
        List<int> borders = [];
        mesh.Flood(mesh.EdgeAt[0] / 3, 0, borders);
        for (int k = 0; k < borders.Count; k++)
        {
            int side = borders[k], beyond = mesh.Twins[side] / 3;
            MapEdge edge = Edges[mesh.Marks[side] >> 1];
            bool onLeft = (mesh.Marks[side] & 1) == 0;
            MapFace face = Faces[mesh.Faces[side / 3]];
            (edge.Left, edge.Right) = onLeft ? (face, edge.Right) : (edge.Left, face);
            if (mesh.Faces[beyond] < 0)
            {
                int[] windings = (int[])face.Windings.Clone();
                foreach ((int stroke, int count) in edge.Uses)
                {
                    windings[stroke] += onLeft ? -count : count;
                }

                Faces.Add(new MapFace(Faces.Count, windings));
                mesh.Flood(beyond, Faces.Count - 1, borders);
            }
        }

        for (int vertex = 0; vertex < Points.Count; vertex++)
        {
            FaceAt.Add(Faces[mesh.Faces[mesh.EdgeAt[vertex + Triangulation.FrameCorners] / 3]]);
        }

        foreach (MapEdge edge in Edges)
        {
            double area = (edge.Curve.From.Cross(edge.Curve.To) / 2) + edge.Curve.Bulge;
            edge.Left.Area += area;
            edge.Right.Area -= area;
        }
    }

    private void CheckRing(int s)
    {
        Stroke stroke = Drawing.Strokes[s];
        int least = 0, most = 0;
        foreach (MapFace face in Faces)
        {
            (least, most) = (Math.Min(least, face.Windings[s]), Math.Max(most, face.Windings[s]));
        }

        string subject = $"{(stroke.Kind == StrokeKind.Hole ? "A hole in" : "The outline of")} region '{Request.Regions[stroke.Owner].Name}'";
        if (most == least)
        {
            throw RequestValidator.Error($"{subject} encloses no area.", "Check its coordinates.", stroke.Path);
        }

        if (most - least > 1)
        {
            // Crossings are numbered after the drawn vertices, so the last vertex passed twice is one if any is.
            bool[] passed = new bool[Points.Count];
            int crossing = 0;
            foreach (RouteStep step in Routes[s])
            {
                crossing = passed[step.Start] ? Math.Max(crossing, step.Start) : crossing;
                passed[step.Start] = true;
            }

            throw RequestValidator.Error(
                $"{subject} crosses itself at {Drawing.Frame.Describe(Points[crossing])}.", "List the corners in order round the outline.", stroke.Path);
        }
    }

    private void AssignRegions()
    {
        bool[] shows = new bool[Request.Regions.Count], cuts = new bool[Routes.Count];
        foreach (MapFace face in Faces)
        {
            for (int s = 0, outline = 0; s < Routes.Count; s++)
            {
                Stroke stroke = Drawing.Strokes[s];
                outline = stroke.Kind == StrokeKind.Outline ? s : outline;
                if (stroke.IsRing && face.Windings[s] != 0 && face.Windings[outline] != 0)
                {
                    cuts[s] = true;
                    if (s == outline)
                    {
                        face.Covers.Add(stroke.Owner);
                    }
                    else
                    {
                        face.Covers.Remove(stroke.Owner);
                    }
                }
            }

            foreach (int region in face.Covers)
            {
                face.Block = Request.Regions[region].Divisions is null ? face.Block : region;
                shows[region] |= region == face.Region;
            }
        }

        for (int s = 0; s < Routes.Count && Drawing.Strokes[s] is { IsRing: true } stroke; s++)
        {
            string name = Request.Regions[stroke.Owner].Name;
            if (!shows[stroke.Owner])
            {
                throw RequestValidator.Error(
                    $"Nothing is left of region '{name}': later regions or its own holes cover all of it.",
                    "A later region wins where two overlap, so list the larger one first.",
                    stroke.Path);
            }

            if (!cuts[s])
            {
                throw RequestValidator.Error($"A hole of region '{name}' lies outside the region.", "Move the hole or remove it.", stroke.Path);
            }
        }
    }

    private void CheckStrokesAreInTheGround()
    {
        for (int s = 0; s < Routes.Count; s++)
        {
            Stroke stroke = Drawing.Strokes[s];
            if (stroke.Kind == StrokeKind.Line && !Request.Lines[stroke.Owner].MayLieOutside && !Routes[s].Exists(step => step.Edge.IsMeshed))
            {
                throw RequestValidator.Error(
                    $"Line '{Request.Lines[stroke.Owner].Name}' lies wholly outside the ground.", "Draw it inside a region or along its outline.", stroke.Path);
            }
        }
    }
}
