namespace GeoFem.Meshing;

/// <summary>Places the nodes of elements that have arcs for edges, and keeps those elements from folding.</summary>
internal static class CurvedCells
{
    // The smallest Jacobian allowed, over the largest in the same element, and the ratio that needs no close look.
    private const double LeastJacobianRatio = 0.02, ClearJacobianRatio = 0.3;

    /// <summary>The cells that have an arc for an edge.</summary>
    public static List<int> Find(MeshDraft draft)
    {
        List<int> curved = [];
        bool[] onArc = new bool[draft.Arcs.Count > 0 ? draft.NodeCount : 0];
        foreach (long key in draft.Arcs)
        {
            (int low, int high) = MeshDraft.Ends(key);
            onArc[low] = onArc[high] = true;
        }

        ReadOnlySpan<Cell> cells = onArc.Length > 0 ? draft.Cells : [];
        for (int e = 0; e < cells.Length; e++)
        {
            Cell cell = cells[e];
            for (int k = 0; k < cell.Count; k++)
            {
                if (onArc[cell[k]] && draft.SweepOf(cell[k], cell[k + 1]) != 0)
                {
                    curved.Add(e);
                    break;
                }
            }
        }

        return curved;
    }

    /// <summary>Flattens arcs where they would fold an element, as in the cusp between tangent circles.</summary>
    public static void Unfold(MeshDraft draft, List<int> curved, ElementShape[] shapes)
    {
        var lattices = new double[]?[2, (int)ElementShape.Quad9 + 1];
        var nodes = new Point[ReferenceElement.MostNodes];
        Flatten(draft, curved.ConvertAll(e => draft.Cells[e]), (cell, k) =>
        {
            ReferenceElement reference = ReferenceElement.Of(shapes[curved[k]]);
            Place(draft, cell, reference, nodes);
            ReadOnlySpan<Point> placed = nodes.AsSpan(0, reference.NodeCount);
            return JacobianRatio(placed, lattices[0, (int)reference.Shape] ??= Lattice(reference, 2 * reference.Order)) > ClearJacobianRatio
                || JacobianRatio(placed, lattices[1, (int)reference.Shape] ??= Lattice(reference, 24)) > LeastJacobianRatio;
        });
    }

    /// <summary>Flattens the arcs of cells little by little, until each cell, given with its index, passes a test or is straight.</summary>
    public static void Flatten(MeshDraft draft, List<Cell> cells, Func<Cell, int, bool> isSound)
    {
        for (bool changed = true; changed;)
        {
            changed = false;
            for (int index = 0; index < cells.Count; index++)
            {
                Cell cell = cells[index];
                for (int k = isSound(cell, index) ? cell.Count : 0; k < cell.Count; k++)
                {
                    double sweep = draft.SweepOf(cell[k], cell[k + 1]);
                    draft.Bend(cell[k], cell[k + 1], Math.Abs(sweep) < 1e-4 ? 0 : 0.7 * sweep);
                    changed |= sweep != 0;
                }
            }
        }
    }

    /// <summary>
    /// The nodes of a cell: the straight element, plus each arc's offset from its chord, blended inward
    /// (Gordon and Hall 1973 in a quadrilateral; Szabó and Babuška 1991 in a triangle).
    /// </summary>
    public static void Place(MeshDraft draft, Cell cell, ReferenceElement reference, Span<Point> nodes)
    {
        Span<double> weights = stackalloc double[5];
        ReadOnlySpan<Point> points = draft.Points;
        Point origin = points[cell.A];
        for (int a = 0; a < reference.NodeCount; a++)
        {
            (double xi, double eta) = reference.Nodes[a];
            (weights[0], weights[1], weights[2], weights[3]) = reference.IsTriangle
                ? (1 - xi - eta, xi, eta, 0)
                : ((1 - xi) * (1 - eta) / 4, (1 + xi) * (1 - eta) / 4, (1 + xi) * (1 + eta) / 4, (1 - xi) * (1 + eta) / 4);
            weights[cell.Count] = weights[0];
            Point sum = default;
            for (int k = 0; k < cell.Count; k++)
            {
                (Point from, Point to, double p, double q) = (points[cell[k]] - origin, points[cell[k + 1]] - origin, weights[k], weights[k + 1]);
                sum += p * from;
                if (p * q > 0 && draft.SweepOf(cell[k], cell[k + 1]) is not 0 and var sweep)
                {
                    double t = reference.IsTriangle ? (1 + q - p) / 2 : q / (p + q);
                    sum += (reference.IsTriangle ? p * q / (t * (1 - t)) : p + q) * (Segment.Along(from, to, sweep, t) - from.Towards(to, t));
                }
            }

            nodes[a] = origin + sum;
        }
    }

    // The shape function derivatives, by xi and then by eta, at each point of a lattice that includes the edges.
    private static double[] Lattice(ReferenceElement reference, int steps)
    {
        int count = reference.NodeCount;
        List<double> table = [];
        double[] n = new double[count], dXi = new double[count], dEta = new double[count];
        for (int i = 0; i <= steps; i++)
        {
            for (int j = 0; j <= (reference.IsTriangle ? steps - i : steps); j++)
            {
                var unit = new Point((double)i / steps, (double)j / steps);
                reference.Evaluate(reference.IsTriangle ? unit : (2 * unit) - new Point(1, 1), n, dXi, dEta);
                table.AddRange(dXi);
                table.AddRange(dEta);
            }
        }

        return [.. table];
    }

    private static double JacobianRatio(ReadOnlySpan<Point> nodes, double[] lattice)
    {
        double least = double.MaxValue, most = 0;
        for (int at = 0; at < lattice.Length; at += 2 * nodes.Length)
        {
            Point alongXi = default, alongEta = default;
            for (int a = 1; a < nodes.Length; a++)
            {
                alongXi += lattice[at + a] * (nodes[a] - nodes[0]);
                alongEta += lattice[at + nodes.Length + a] * (nodes[a] - nodes[0]);
            }

            (least, most) = (Math.Min(least, alongXi.Cross(alongEta)), Math.Max(most, alongXi.Cross(alongEta)));
        }

        return most > 0 ? least / most : -1;
    }
}
