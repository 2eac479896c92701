namespace GeoFem.Meshing;

/// <summary>
/// Halves every edge of a coarse mesh of triangles and quadrilaterals. In a face of quadrilaterals each cell gives
/// one for each of its corners, so only quadrilaterals remain; elsewhere a triangle gives four triangles.
/// </summary>
/// <param name="draft">The draft, which gains the nodes and the fine cells.</param>
/// <param name="quadrilateralFaces">Whether each face is one of quadrilaterals.</param>
internal sealed class Subdivider(MeshDraft draft, bool[] quadrilateralFaces)
{
    private readonly List<int> middles = [];
    private EdgeTable edges = new(0, 0);

    /// <param name="coarse">The cells.</param>
    /// <param name="chains">The chains that are as coarse as the cells, which gain their middle nodes.</param>
    public void Run(List<Cell> coarse, List<List<int>> chains)
    {
        coarse = SplitUnfit(coarse);
        CurvedCells.Flatten(draft, coarse.FindAll(IsCurved), (cell, _) => StaysConvex(cell));
        edges = new EdgeTable(draft.NodeCount, 2 * coarse.Count);
        draft.Reserve(3 * coarse.Count, 4 * coarse.Count);
        Span<int> m = stackalloc int[4];
        foreach (Cell cell in coarse)
        {
            for (int k = 0; k < cell.Count; k++)
            {
                m[k] = Middle(cell[k], cell[k + 1]);
            }

            if (quadrilateralFaces[cell.Face] && !m[..cell.Count].Contains(-1))
            {
                AddQuadrilaterals(cell, m);
            }
            else
            {
                AddTriangles(cell, m);
            }
        }

        foreach (List<int> chain in chains)
        {
            int[] ends = [.. chain];
            chain.RemoveRange(1, chain.Count - 1);
            for (int k = 1; k < ends.Length; k++)
            {
                chain.AddRange([Middle(ends[k - 1], ends[k]), ends[k]]);
            }
        }
    }

    // The centre of the quadratic element with these corners and middles.
    private static Point Centre(ReadOnlySpan<Point> corners, ReadOnlySpan<Point> middles)
    {
        Point sum = default;
        for (int k = 0; k < corners.Length; k++)
        {
            sum += ((corners.Length == 3 ? 4.0 / 9 : 0.5) * (middles[k] - corners[0])) - ((corners.Length == 3 ? 1.0 / 9 : 0.25) * (corners[k] - corners[0]));
        }

        return corners[0] + sum;
    }

    private bool IsCurved(Cell cell)
    {
        for (int k = 0; k < cell.Count; k++)
        {
            if (draft.SweepOf(cell[k], cell[k + 1]) != 0)
            {
                return true;
            }
        }

        return false;
    }

    // A quadrilateral is taken as two triangles if it is nearly flat at a corner, has an edge that cannot be halved,
    // or would be folded by an arc.
    private List<Cell> SplitUnfit(List<Cell> coarse)
    {
        List<Cell> fit = new(coarse.Count);
        foreach (Cell cell in coarse)
        {
            bool unfit = cell.Count == 4 && (TrianglePairing.Skew(draft, cell) > 0.9 || (IsCurved(cell) && !StaysConvex(cell)));
            for (int k = 0; k < 4 && cell.Count == 4; k++)
            {
                unfit |= draft.Middles.GetValueOrDefault(MeshDraft.Key(cell[k], cell[k + 1])) < 0;
            }

            if (unfit)
            {
                (Cell first, Cell second) = Halves(cell);
                fit.AddRange([first, second]);
            }
            else
            {
                fit.Add(cell);
            }
        }

        return fit;
    }

    private (Cell, Cell) Halves(Cell q)
    {
        (Cell abc, Cell acd) = (q with { D = -1 }, new Cell(q.A, q.C, q.D, -1, q.Face));
        (Cell abd, Cell bcd) = (new Cell(q.A, q.B, q.D, -1, q.Face), new Cell(q.B, q.C, q.D, -1, q.Face));
        return Math.Min(draft.SmallestSine(abc), draft.SmallestSine(acd)) >= Math.Min(draft.SmallestSine(abd), draft.SmallestSine(bcd)) ? (abc, acd) : (abd, bcd);
    }

    private bool StaysConvex(Cell cell)
    {
        Span<Point> c = stackalloc Point[cell.Count], m = stackalloc Point[cell.Count];
        for (int k = 0; k < c.Length; k++)
        {
            c[k] = draft.Points[cell[k]];
            m[k] = Segment.Along(c[k], draft.Points[cell[k + 1]], draft.SweepOf(cell[k], cell[k + 1]), 0.5);
        }

        Point centre = Centre(c, m);
        double least = 0.2 * draft.SmallestSine(cell);
        for (int k = 0; k < c.Length; k++)
        {
            if (MeshDraft.SmallestSine([c[k], m[k], centre, m[(k + c.Length - 1) % c.Length]]) < least)
            {
                return false;
            }
        }

        return true;
    }

    private int Middle(int from, int to)
    {
        int edge = edges.Number(from, to);
        if (edge == middles.Count)
        {
            if (!draft.Middles.TryGetValue(MeshDraft.Key(from, to), out int middle))
            {
                double sweep = draft.SweepOf(from, to);
                middle = draft.AddNode(Segment.Along(draft.Points[from], draft.Points[to], sweep, 0.5));
                draft.Bend(from, to, 0);
                draft.Bend(from, middle, sweep / 2);
                draft.Bend(middle, to, sweep / 2);
            }

            middles.Add(middle);
        }

        return middles[edge];
    }

    private void AddQuadrilaterals(Cell cell, ReadOnlySpan<int> m)
    {
        Span<Point> corners = stackalloc Point[cell.Count], halves = stackalloc Point[cell.Count];
        for (int k = 0; k < cell.Count; k++)
        {
            (corners[k], halves[k]) = (draft.Points[cell[k]], draft.Points[m[k]]);
        }

        int centre = draft.AddNode(Centre(corners, halves));
        for (int k = 0; k < cell.Count; k++)
        {
            draft.AddCell(new Cell(cell[k], m[k], centre, m[(k + cell.Count - 1) % cell.Count], cell.Face));
        }
    }

    // An edge along a mapped block with an odd number of divisions may have no middle.
    private void AddTriangles(Cell cell, ReadOnlySpan<int> m)
    {
        int whole = m[..3].Count(-1), k = whole == 1 ? m.IndexOf(-1) : Math.Max(0, m[..3].IndexOfAnyExcept(-1));
        (int a, int b, int c, int ab, int bc, int ca) = (cell[k], cell[(k + 1) % 3], cell[(k + 2) % 3], m[k], m[(k + 1) % 3], m[(k + 2) % 3]);
        ReadOnlySpan<int> corners = whole switch
        {
            0 => [a, ab, ca, b, bc, ab, c, ca, bc, ab, bc, ca],
            1 => [c, ca, bc],
            2 => [a, ab, c, ab, b, c],
            _ => [a, b, c],
        };
        for (int i = 0; i < corners.Length; i += 3)
        {
            draft.AddCell(new Cell(corners[i], corners[i + 1], corners[i + 2], -1, cell.Face));
        }

        var rest = new Cell(a, b, bc, ca, cell.Face);
        if (whole == 1 && quadrilateralFaces[cell.Face])
        {
            draft.AddCell(rest);
        }
        else if (whole == 1)
        {
            (Cell first, Cell second) = Halves(rest);
            draft.AddCell(first);
            draft.AddCell(second);
        }
    }
}
