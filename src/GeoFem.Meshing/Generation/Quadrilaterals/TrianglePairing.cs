namespace GeoFem.Meshing;

/// <summary>Joins neighbouring triangles into quadrilaterals, the squarest first.</summary>
internal static class TrianglePairing
{
    /// <summary>The largest cosine of a corner, either way, in a quadrilateral that is better than its two triangles.</summary>
    public const double LargestSkew = 0.8;

    private const int Grades = 16;

    /// <summary>Pairs the triangles of the chosen faces, never across an edge that the mesh must follow.</summary>
    public static List<Cell> Pair(MeshDraft draft, List<Cell> triangles, bool[] faces)
    {
        var edges = new EdgeTable(draft.NodeCount, 2 * triangles.Count);
        int followed = draft.NumberChains(edges);
        int[] firstSides = new int[followed + (3 * triangles.Count)];
        var candidates = new List<int>?[Grades];
        for (int side = 0; side < 3 * triangles.Count; side++)
        {
            Cell cell = triangles[side / 3];
            int edge = edges.Number(cell[side % 3], cell[(side % 3) + 1]), other = firstSides[edge] - 1;
            firstSides[edge] = side + 1;
            if (edge >= followed && other >= 0 && faces[cell.Face] && Skew(draft, Join(triangles, side, other)) is < LargestSkew and var skew)
            {
                (candidates[(int)(skew / LargestSkew * Grades)] ??= []).AddRange([side, other]);
            }
        }

        bool[] paired = new bool[triangles.Count];
        List<Cell> cells = [];
        foreach (List<int>? sides in candidates)
        {
            for (int k = 0; k < sides?.Count; k += 2)
            {
                if (!paired[sides[k] / 3] && !paired[sides[k + 1] / 3])
                {
                    paired[sides[k] / 3] = paired[sides[k + 1] / 3] = true;
                    cells.Add(Join(triangles, sides[k], sides[k + 1]));
                }
            }
        }

        for (int t = 0; t < triangles.Count; t++)
        {
            if (!paired[t])
            {
                cells.Add(triangles[t]);
            }
        }

        return cells;
    }

    /// <summary>The largest cosine of a quadrilateral's corners, either way; 1 if it is not convex.</summary>
    public static double Skew(MeshDraft draft, Cell cell)
    {
        double sine = draft.SmallestSine(cell);
        return sine > 0 ? Math.Sqrt(Math.Max(0, 1 - (sine * sine))) : 1;
    }

    private static Cell Join(List<Cell> triangles, int side, int other)
    {
        (Cell first, Cell second) = (triangles[side / 3], triangles[other / 3]);
        return new Cell(first[(side + 1) % 3], first[(side + 2) % 3], first[side % 3], second[(other + 2) % 3], first.Face);
    }
}
