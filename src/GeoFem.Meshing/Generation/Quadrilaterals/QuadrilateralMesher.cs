namespace GeoFem.Meshing;

/// <summary>
/// Meshes free faces of which some want quadrilaterals. They are meshed at twice the size, mostly with
/// quadrilaterals, and subdivided: that leaves no triangle, whether the coarse cells came from Gmsh or from pairing.
/// </summary>
internal static class QuadrilateralMesher
{
    /// <summary>Whether each face of a map is free and wants quadrilaterals.</summary>
    public static bool[] FacesOf(PlanarMap map)
    {
        bool[] faces = new bool[map.Faces.Count];
        foreach (MapFace face in map.Faces)
        {
            faces[face.Index] = face.IsFree && !ReferenceElement.Of(map.ElementOf(face.Region)).IsTriangle;
        }

        return faces;
    }

    public static void Run(PlanarMap map, MeshDraft draft, SizePlan plan, CancellationToken cancel)
    {
        bool[] faces = FacesOf(map);
        string? gmsh = map.Request.Mesher == Mesher.BuiltIn ? null : GmshProcess.Find();
        if (gmsh is null && map.Request.Mesher == Mesher.Gmsh)
        {
            throw GmshProcess.Failure("it is not on the PATH");
        }

        List<MapEdge> free = map.Edges.FindAll(edge => edge.BordersFreeMesh && draft.Chains[edge.Index] is null);
        int first = draft.CellCount;
        SizeField sizes = plan.Field(2);
        new FreeMesher(map, draft, sizes).Run(plan.Triangles / 4, cancel);
        List<Cell> triangles = draft.TakeCells(first);
        List<Cell>? coarse = null;
        try
        {
            coarse = gmsh is null ? null : new GmshFaces(map, draft, triangles, faces).Remesh(gmsh, sizes, cancel);
        }
        catch (MeshException) when (map.Request.Mesher == Mesher.Automatic)
        {
            // Pairing serves instead.
        }

        new Subdivider(draft, faces).Run(coarse ?? TrianglePairing.Pair(draft, triangles, faces), free.ConvertAll(edge => draft.Chains[edge.Index]!));
        cancel.ThrowIfCancellationRequested();
        CellSmoother.Run(draft, first, map.Points.Count);
        foreach (Cell cell in draft.Cells[first..])
        {
            if (!(draft.SmallestSine(cell) > 0))
            {
                throw RequestValidator.Error(
                    $"No valid quadrilateral fits near {map.Drawing.Frame.Describe(draft.Points[cell.A])}.",
                    "Use triangles there, or give a mapped block beside it more divisions.",
                    "regions", map.Request.Regions[map.Faces[cell.Face].Region].Name, "element");
            }
        }
    }
}
