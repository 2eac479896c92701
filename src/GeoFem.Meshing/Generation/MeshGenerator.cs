namespace GeoFem.Meshing;

/// <summary>
/// Meshes a request: its shapes are cut into a planar map, mapped blocks take their grids, the other faces are
/// triangulated to a size field, and the result is raised to the order asked for.
/// </summary>
internal static class MeshGenerator
{
    /// <summary>Generates a mesh with a group for each region, and a curve for each line and each region's outline.</summary>
    /// <exception cref="MeshException">The request cannot be meshed.</exception>
    public static Mesh Generate(MeshRequest request, CancellationToken cancel = default)
    {
        RequestValidator.Check(request);
        cancel.ThrowIfCancellationRequested();
        var map = new PlanarMap(new Drawing(request));
        SizePlan.CheckSizesApply(map);
        MeshDraft draft = MeshBlocks(map, cancel);
        bool quadrilaterals = Array.IndexOf(QuadrilateralMesher.FacesOf(map), true) >= 0;
        if (request.Mesher == Mesher.Gmsh && !quadrilaterals)
        {
            throw RequestValidator.Error(
                "Gmsh is used only for quadrilaterals on free shapes, and this mesh has none.", "Leave the mesher out, or ask for quadrilaterals.", "mesh", "mesher");
        }

        if (map.Faces.Exists(face => face.IsFree))
        {
            var plan = new SizePlan(map, draft);
            if (request.Guides.Count > 0 && WithGuides(map, plan.Field(quadrilaterals ? 2 : 1)) is { } guided)
            {
                (map, draft) = (guided, MeshBlocks(guided, cancel));
                plan = new SizePlan(map, draft);
            }

            if (quadrilaterals)
            {
                QuadrilateralMesher.Run(map, draft, plan, cancel);
            }
            else
            {
                new FreeMesher(map, draft, plan.Field(1)).Run(plan.Triangles, cancel);
            }
        }

        cancel.ThrowIfCancellationRequested();
        return Finish(map, draft);
    }

    // Which parts of a guide are worth following depends on the element sizes, so guides join a second map.
    private static PlanarMap? WithGuides(PlanarMap map, SizeField sizes)
    {
        List<Stroke> guides = GuideTrimmer.Trim(map, sizes);
        var drawing = new Drawing(map.Request);
        drawing.Strokes.AddRange(guides);
        try
        {
            return guides.Count > 0 ? new PlanarMap(drawing) : null;
        }
        catch (MeshException)
        {
            return null;
        }
    }

    private static MeshDraft MeshBlocks(PlanarMap map, CancellationToken cancel)
    {
        var draft = new MeshDraft(map.Points, map.Edges.Count);
        BlockMesher.Run(map, draft, cancel);
        return draft;
    }

    private static Mesh Finish(PlanarMap map, MeshDraft draft)
    {
        (int[] faceRegions, int[] counts) = (new int[map.Faces.Count], new int[map.Request.Regions.Count]);
        var faceElements = new ElementShape[map.Faces.Count];
        foreach (MapFace face in map.Faces.FindAll(face => face.IsGround))
        {
            (faceRegions[face.Index], faceElements[face.Index]) = (face.Region, map.ElementOf(face.Region));
        }

        draft.DropUnusedNodes();
        ReadOnlySpan<Cell> cells = draft.Cells;
        var shapes = new ElementShape[cells.Length];
        for (int e = 0; e < cells.Length; e++)
        {
            shapes[e] = MeshOrder.OfSameOrder(faceElements[cells[e].Face], cells[e].Count);
            counts[faceRegions[cells[e].Face]]++;
        }

        Dictionary<string, int[]> groups = [];
        int[][] members = new int[counts.Length][];
        for (int r = 0; r < counts.Length; r++)
        {
            groups[map.Request.Regions[r].Name] = members[r] = new int[counts[r]];
        }

        for (int e = cells.Length - 1; e >= 0; e--)
        {
            int region = faceRegions[cells[e].Face];
            members[region][--counts[region]] = e;
        }

        return MeshOrder.Raise(draft, shapes, map.Drawing.Frame, groups, Curves(map, draft));
    }

    private static Dictionary<string, MeshCurve> Curves(PlanarMap map, MeshDraft draft)
    {
        Dictionary<string, MeshCurve> curves = [];
        int[] lastStroke = new int[map.Edges.Count];
        for (int s = 0; s < map.Routes.Count; s++)
        {
            Stroke stroke = map.Drawing.Strokes[s];
            if (stroke.Kind is not (StrokeKind.Outline or StrokeKind.Line))
            {
                continue;
            }

            List<int> ends = [];
            foreach ((MapEdge edge, bool forward) in map.Routes[s])
            {
                if (draft.Chains[edge.Index] is { } chain && lastStroke[edge.Index] <= s && edge.Uses.Exists(use => use.Stroke == s))
                {
                    lastStroke[edge.Index] = s + 1;
                    for (int k = 1; k < chain.Count; k++)
                    {
                        ends.Add(forward ? chain[k - 1] : chain[^k]);
                        ends.Add(forward ? chain[k] : chain[^(k + 1)]);
                    }
                }
            }

            var edges = new (int From, int To)[ends.Count / 2];
            for (int k = 0; k < edges.Length; k++)
            {
                edges[k] = (ends[2 * k], ends[(2 * k) + 1]);
            }

            curves[stroke.Path[1]] = new MeshCurve(edges, []);
        }

        return curves;
    }
}
