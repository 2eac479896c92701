namespace GeoFem.Meshing;

/// <summary>Laplacian smoothing of a mesh of mixed cells that never makes a poor corner poorer.</summary>
internal static class CellSmoother
{
    private const int Sweeps = 8;

    // The sine of 65 degrees: a move may skew a corner as far as this.
    private const double Good = 0.9;

    /// <summary>Smooths the nodes of the cells from one on, except the map's vertices and the nodes of its edges.</summary>
    public static void Run(MeshDraft draft, int firstCell, int mapVertices)
    {
        ReadOnlySpan<Cell> cells = draft.Cells[firstCell..];
        int[] starts = new int[draft.NodeCount + 2], corners = new int[4 * cells.Length];
        foreach (Cell cell in cells)
        {
            for (int k = 0; k < cell.Count; k++)
            {
                starts[cell[k] + 2]++;
            }
        }

        for (int node = 2; node < starts.Length; node++)
        {
            starts[node] += starts[node - 1];
        }

        for (int corner = 0; corner < corners.Length; corner++)
        {
            if (corner % 4 < cells[corner / 4].Count)
            {
                corners[starts[cells[corner / 4][corner % 4] + 1]++] = corner;
            }
        }

        bool[] held = new bool[draft.NodeCount], settled = new bool[draft.NodeCount];
        foreach (List<int>? chain in draft.Chains)
        {
            chain?.ForEach(node => held[node] = true);
        }

        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            for (int node = mapVertices; node < held.Length; node++)
            {
                if (!held[node] && !settled[node] && starts[node + 1] > starts[node])
                {
                    settled[node] = true;
                    Move(draft, cells, node, corners.AsSpan(starts[node]..starts[node + 1]), settled);
                }
            }
        }
    }

    // Each corner is four times its cell, plus its place in that cell.
    private static void Move(MeshDraft draft, ReadOnlySpan<Cell> cells, int node, ReadOnlySpan<int> corners, bool[] settled)
    {
        Span<Point> points = draft.Points;
        Point here = points[node], shift = default, spoke = default;
        foreach (int corner in corners)
        {
            shift += spoke = points[cells[corner / 4][(corner % 4) + 1]] - here;
        }

        shift = 1.0 / corners.Length * shift;
        if (shift.Square < 1e-4 * spoke.Square)
        {
            return;
        }

        double least = Math.Min(Good, Worst(draft, cells, corners));
        foreach (double share in (ReadOnlySpan<double>)[1, 0.4])
        {
            points[node] = here + (share * shift);
            if (Worst(draft, cells, corners) >= least)
            {
                foreach (int corner in corners)
                {
                    settled[cells[corner / 4][(corner % 4) + 1]] = false;
                }

                return;
            }
        }

        points[node] = here;
    }

    private static double Worst(MeshDraft draft, ReadOnlySpan<Cell> cells, ReadOnlySpan<int> corners)
    {
        double worst = 1;
        foreach (int corner in corners)
        {
            worst = Math.Min(worst, draft.SmallestSine(cells[corner / 4]));
        }

        return worst;
    }
}
