namespace GeoFem.Meshing;

/// <summary>Turns the sizes of a request, and the features of its map, into the size of each face and the sources of a field.</summary>
internal sealed class SizePlan
{
    private const double TriangleArea = 0.433, AutomaticCount = 1900, ThinLayerCount = 3500;
    private const double LargestSweep = 2 * Math.PI / 24;

    private readonly PlanarMap map;
    private readonly double[] faceSizes;
    private readonly List<SizeSource> sources = [], floors = [];
    private double largestShare;
    private string[] culprit = ["mesh", "size"];

    /// <param name="map">The map, which has free faces.</param>
    /// <param name="draft">The mapped blocks, already meshed.</param>
    public SizePlan(PlanarMap map, MeshDraft draft)
    {
        this.map = map;
        faceSizes = new double[map.Faces.Count];
        SizeFaces();
        foreach (MapEdge edge in map.Edges)
        {
            if (edge.BordersFreeMesh)
            {
                AddEdge(edge, draft);
            }
        }

        for (int k = 0; k < map.RefinedVertices.Count; k++)
        {
            AddRefinement(k);
        }

        RequestValidator.CheckCount(Triangles, culprit);
        CheckThinFaces();
    }

    /// <summary>Roughly how many triangles the sizes give.</summary>
    public double Triangles { get; private set; }

    /// <summary>Refuses the sizes that only mapped blocks lie under, since they could have no effect.</summary>
    public static void CheckSizesApply(PlanarMap map)
    {
        const string Remedy = "Remove it, and set the cells of the block with divisions and grading.";
        for (int s = 0; s < map.Routes.Count; s++)
        {
            (StrokeKind kind, int owner, _, string[] path) = map.Drawing.Strokes[s];
            if (kind == StrokeKind.Outline && map.Request.Regions[owner] is { Size: not null } region && !map.Faces.Exists(face => face.IsFree && face.Covers.Contains(owner)))
            {
                throw RequestValidator.Error($"The size of region '{region.Name}' can have no effect, because the region lies on a mapped block.", Remedy, "regions", region.Name, "size");
            }

            if (kind == StrokeKind.Line && map.Request.Lines[owner] is { Size: not null } line && !map.Routes[s].Exists(step => step.Edge.BordersFreeMesh || (line.MayLieOutside && !step.Edge.IsMeshed)))
            {
                throw RequestValidator.Error($"The size of line '{line.Name}' can have no effect, because the line lies on a mapped block.", Remedy, path);
            }
        }

        for (int k = 0; k < map.RefinedVertices.Count; k++)
        {
            int vertex = map.RefinedVertices[k];
            bool onFreeEdge = map.Edges.Exists(edge => edge.BordersFreeMesh && (edge.From == vertex || edge.To == vertex));
            if (!map.Faces.Exists(face => face.IsFree) || (map.FaceAt[vertex].Block >= 0 && !onFreeEdge))
            {
                throw RequestValidator.Error($"The refinement at {map.Request.Refinements[k].At} can have no effect on a mapped block.", Remedy, RequestValidator.RefinementPath(k));
            }
        }
    }

    public SizeField Field(double scale) => new(sources, floors, faceSizes, scale);

    private void SizeFaces()
    {
        MeshRequest request = map.Request;
        double[] areas = new double[request.Regions.Count], perimeters = new double[areas.Length];
        double total = 0;
        foreach (MapFace face in map.Faces.FindAll(face => face.IsFree))
        {
            areas[face.Region] += face.Area;
            total += face.Area;
        }

        foreach (MapEdge edge in map.Edges)
        {
            foreach (MapFace face in (ReadOnlySpan<MapFace>)[edge.Left, edge.Right])
            {
                if (face.IsFree && edge.Left.Region != edge.Right.Region)
                {
                    perimeters[face.Region] += edge.Curve.Length;
                }
            }
        }

        double common = request.Size ?? Math.Sqrt(total / (TriangleArea * AutomaticCount));
        int thinLayers = 0;
        for (int r = 0; r < areas.Length; r++)
        {
            thinLayers += 2 * areas[r] < 3 * common * perimeters[r] ? 1 : 0;
        }

        foreach (MapFace face in map.Faces.FindAll(face => face.IsFree))
        {
            int r = face.Region;
            double size = common, thickness = 2 * areas[r] / perimeters[r];
            string[] path = ["mesh", "size"];
            if (request.Size is null && thinLayers > 0)
            {
                // Three elements through a thin layer, if its share of the budget pays for them and for the grading beside it.
                double budget = ThinLayerCount / thinLayers;
                size = Math.Min(common, Math.Max(thickness / 3, (areas[r] / (TriangleArea * thickness / 3) + (perimeters[r] / (TriangleArea * SizeField.Growth) / 2)) / budget));
            }

            // A region without a size keeps a finer one that it is drawn over.
            double fallback = size;
            foreach (int cover in face.Covers)
            {
                if (request.Regions[cover] is { Size: { } own } region)
                {
                    (size, path) = cover == r || own < fallback ? (own, ["regions", region.Name, "size"]) : (fallback, (string[])["mesh", "size"]);
                }
            }

            Count(face.Area / (TriangleArea * size * size), path);
            faceSizes[face.Index] = Math.Min(size, 4 * map.Drawing.Frame.Size);
        }
    }

    private void AddEdge(MapEdge edge, MeshDraft draft)
    {
        double left = faceSizes[edge.Left.Index], right = faceSizes[edge.Right.Index];
        double around = left == 0 ? right : right == 0 ? left : Math.Min(left, right), size = around;
        foreach (StrokeUse use in edge.Uses)
        {
            Stroke stroke = map.Drawing.Strokes[use.Stroke];
            double? asked = stroke.IsRing ? map.Request.Regions[stroke.Owner].Size : stroke.Kind == StrokeKind.Line ? map.Request.Lines[stroke.Owner].Size : null;
            if (asked is { } own && own < size)
            {
                string[] path = stroke.IsRing ? ["regions", stroke.Path[1], "size"] : stroke.Path;
                Count(2 * edge.Curve.Length / (TriangleArea * SizeField.Growth * own), path);
                size = own;
            }
        }

        if (draft.Chains[edge.Index] is { } chain)
        {
            for (int k = 1; k < chain.Count; k++)
            {
                var side = new Segment(draft.Points[chain[k - 1]], draft.Points[chain[k]]);
                sources.Add(new SizeSource(side, Math.Min(size, side.Length)));
                floors.Add(new SizeSource(side, 0.7 * side.Length));
            }

            return;
        }

        // A very short side is not given the full, slow grading: refinement for quality steps down to it far more cheaply.
        size = Math.Min(size, Math.Max(1.5 * edge.Curve.Length, around / 8));
        sources.Add(new SizeSource(edge.Curve, edge.Curve.IsArc ? Math.Min(size, edge.Curve.Radius * LargestSweep) : size));
    }

    private void AddRefinement(int index)
    {
        (Point point, string[] path) = (map.Points[map.RefinedVertices[index]], RequestValidator.RefinementPath(index));
        double size = Resolvable(map.Request.Refinements[index].Size, path);
        bool Reaches(MapEdge edge) =>
            size + (SizeField.Growth * edge.Curve.DistanceTo(point)) < Math.Max(faceSizes[edge.Left.Index], faceSizes[edge.Right.Index]) || edge.Curve.DistanceTo(point) == 0;
        if (!map.FaceAt[map.RefinedVertices[index]].IsGround && !map.Edges.Exists(Reaches))
        {
            throw RequestValidator.Error(
                $"The refinement at {map.Request.Refinements[index].At} is too far outside the ground to have any effect.", "Move it or remove it.", path);
        }

        sources.Add(new SizeSource(new Segment(point, point), size));
    }

    // Well-shaped elements in a thin face are no longer than it is thick, whatever size was asked.
    private void CheckThinFaces()
    {
        const double TrianglesPerThickness = 14;
        double[] lengths = new double[map.Faces.Count];
        foreach (MapEdge edge in map.Edges)
        {
            lengths[edge.Left.Index] += edge.Curve.Length / 2;
            lengths[edge.Right.Index] += edge.Curve.Length / 2;
        }

        foreach (MapFace face in map.Faces)
        {
            double length = lengths[face.Index];
            if (face.IsFree && length > 1e-3 * map.Drawing.Frame.Size && TrianglesPerThickness * length * length > 0.1 * RequestValidator.MostElements * face.Area)
            {
                RegionRequest region = map.Request.Regions[face.Region];
                throw RequestValidator.Error(
                    FormattableString.Invariant($"Part of region '{region.Name}' is only {face.Area / length:G2} thick and {length:G4} long, which would take tens of millions of elements."),
                    "Make it thicker, or give it divisions so that its elements can be long and thin.",
                    RequestValidator.ShapePath(region));
            }
        }
    }

    private double Resolvable(double size, string[] path) => size >= 1e-8 * map.Drawing.Frame.Size ? size : throw RequestValidator.Error(
        FormattableString.Invariant($"The element size {size} is under a hundred-millionth of the size of the model."), "Ask for larger elements, and check the units.", path);

    private void Count(double triangles, string[] path)
    {
        Triangles += triangles;
        (largestShare, culprit) = triangles > largestShare ? (triangles, path) : (largestShare, culprit);
    }
}
