namespace GeoFem.Meshing;

/// <summary>Meshes the faces of a map that lie on one mapped block. Every edge that divides them must follow its grid.</summary>
internal sealed class BlockMesher
{
    private readonly PlanarMap map;
    private readonly MeshDraft draft;
    private readonly BlockGrid grid;
    private readonly List<MapEdge> required = [], hidden = [];

    private BlockMesher(PlanarMap map, MeshDraft draft, BlockGrid grid)
    {
        (this.map, this.draft, this.grid) = (map, draft, grid);
        foreach (MapEdge edge in map.Edges.FindAll(edge => edge.Uses.Count > 0 && (Owns(edge.Left) || Owns(edge.Right))))
        {
            // The outline of an earlier region that the block covers is followed only where it happens to be on the grid.
            bool covered = edge.Left.Region == edge.Right.Region && edge.Left.Block == edge.Right.Block
                && edge.Uses.TrueForAll(use => map.Drawing.Strokes[use.Stroke] is { IsRing: true } ring && ring.Owner < grid.Region);
            (covered ? hidden : required).Add(edge);
        }
    }

    private int Width => grid.U.Cells + 1;

    /// <summary>Adds the cells of every block to the draft, and the nodes along the edges that they follow.</summary>
    public static void Run(PlanarMap map, MeshDraft draft, CancellationToken cancel)
    {
        List<BlockMesher> blocks = [];
        foreach (Stroke stroke in map.Drawing.Strokes)
        {
            if (stroke.Kind == StrokeKind.Outline && map.Request.Regions[stroke.Owner] is { Divisions: not null } region)
            {
                blocks.Add(new BlockMesher(map, draft, new BlockGrid(stroke.Owner, region, stroke.Sides, map.Drawing.Frame, map.Drawing.Tolerance)));
            }
        }

        List<Pin> pins = [];
        foreach (BlockMesher block in blocks)
        {
            foreach (MapEdge edge in block.required)
            {
                pins.Add(block.PinAt(edge.From, edge));
                pins.Add(block.PinAt(edge.To, edge));
            }
        }

        // Lines that are already in place are held first, so that none of them is moved away for another point.
        foreach (Pin pin in pins)
        {
            pin.Block.grid.U.Hold(pin.At.X, pin.Slack.X);
            pin.Block.grid.V.Hold(pin.At.Y, pin.Slack.Y);
        }

        for (int k = 0; k < pins.Count; k++)
        {
            pins[k].Block.MoveLinesTo(pins[k], blocks, pins);
        }

        foreach (BlockMesher block in blocks)
        {
            cancel.ThrowIfCancellationRequested();
            block.Mesh();
        }
    }

    private bool Owns(MapFace face) => face.Block == grid.Region;

    private Pin PinAt(int vertex, MapEdge edge) =>
        PinAt(map.Points[vertex], grid.IsUpright ? 0 : Math.Min(map.Reaches[vertex], 1e-3 * map.Drawing.Frame.Size), edge);

    private Pin PinAt(Point point, double reach, MapEdge edge)
    {
        Point at = grid.Invert(point);
        (Point alongU, Point alongV) = grid.Tangents(at);
        reach = Math.Max(reach, map.Drawing.Tolerance);
        return new Pin(this, point, at, new Point(reach / alongU.Length, reach / alongV.Length), edge);
    }

    private void MoveLinesTo(Pin pin, List<BlockMesher> blocks, List<Pin> pins)
    {
        foreach (bool first in (ReadOnlySpan<bool>)[true, false])
        {
            (GridLines lines, double t, double slack) = first ? (grid.U, pin.At.X, pin.Slack.X) : (grid.V, pin.At.Y, pin.Slack.Y);
            if (lines.Hold(t, slack))
            {
                continue;
            }

            if (!lines.Move(t))
            {
                throw RequestValidator.Error(
                    $"The mapped block '{grid.Name}' has no grid line to spare for the point {map.Drawing.Frame.Describe(pin.Point)} of {Culprit(pin.Edge).Name}.",
                    "Give the block more divisions.",
                    "regions", grid.Name, "divisions");
            }

            // A line that has moved takes with it the line that continues it in a neighbouring block.
            foreach (MapEdge edge in required)
            {
                int beyond = Owns(edge.Left) ? edge.Right.Block : edge.Left.Block;
                if (beyond >= 0 && beyond != grid.Region)
                {
                    (Point from, Point to) = (grid.Invert(edge.Curve.From), grid.Invert(edge.Curve.To));
                    if (first ? (from.X - t) * (to.X - t) < 0 : (from.Y - t) * (to.Y - t) < 0)
                    {
                        pins.Add(blocks.Find(block => block.grid.Region == beyond)!.PinAt(first ? grid.At(t, from.Y) : grid.At(from.X, t), 0, pin.Edge));
                    }
                }
            }
        }
    }

    private void Mesh()
    {
        int columns = grid.U.Cells, rows = grid.V.Cells;
        draft.Reserve(Width * (rows + 1), columns * rows * (ReferenceElement.Of(map.ElementOf(grid.Region)).IsTriangle ? 2 : 1));

        // One more than the node at each grid point, and the face that starts at each cell as its row is read from i = 0.
        int[] nodes = new int[Width * (rows + 1)], entered = new int[nodes.Length];
        foreach (MapEdge edge in required)
        {
            (int start, int step, int count) = GridRun(edge) ?? throw OffGrid(edge);
            Follow(edge, nodes, start, step, count);
            for (int k = 0; k < count && Math.Abs(step) == Width; k++)
            {
                entered[start + (k * step) + Math.Min(step, 0)] = 1 + ((step > 0) == grid.IsClockwise ? edge.Left : edge.Right).Index;
            }
        }

        for (int j = 0; j < rows; j++)
        {
            MapFace face = map.Faces[0];
            bool triangles = false;
            for (int i = 0, at = j * Width; i < columns; i++, at++)
            {
                if (entered[at] > 0)
                {
                    face = map.Faces[entered[at] - 1];
                    triangles = Owns(face) && ReferenceElement.Of(map.ElementOf(face.Region)).IsTriangle;
                }

                if (Owns(face))
                {
                    AddCell(nodes, i, j, face.Index, triangles);
                }
            }
        }

        foreach (MapEdge edge in hidden)
        {
            if (draft.Chains[edge.Index] is null && GridRun(edge) is (int start, int step, int count))
            {
                List<int> chain = draft.Chains[edge.Index] = [];
                for (int k = 0; k <= count; k++)
                {
                    chain.Add(nodes[start + (k * step)] - 1);
                }
            }
        }
    }

    private Point GridPoint(int at) => grid.At(grid.U.At[at % Width], grid.V.At[at / Width]);

    // The grid points along an edge, or null if it does not run along a grid line from one to another.
    private (int Start, int Step, int Count)? GridRun(MapEdge edge)
    {
        Pin from = PinAt(edge.From, edge), to = PinAt(edge.To, edge);
        (int i, int j) = (grid.U.Nearest(from.At.X), grid.V.Nearest(from.At.Y));
        (int di, int dj) = (grid.U.Nearest(to.At.X) - i, grid.V.Nearest(to.At.Y) - j);
        int start = i + (j * Width), step = Math.Sign(di) + (Math.Sign(dj) * Width), count = Math.Abs(di + dj);
        double slack = 2 * Math.Max(map.Drawing.Tolerance, grid.IsUpright ? 0 : Math.Max(map.Reaches[edge.From], map.Reaches[edge.To]));
        Point middle = from.At.Towards(to.At, 0.5);
        return (di == 0) != (dj == 0) && edge.Curve.DistanceTo(grid.At(middle.X, middle.Y)) <= slack
            && (GridPoint(start) - from.Point).Length <= slack && (GridPoint(start + (count * step)) - to.Point).Length <= slack
            ? (start, step, count)
            : null;
    }

    private void Follow(MapEdge edge, int[] nodes, int start, int step, int count)
    {
        List<int>? shared = draft.Chains[edge.Index];
        if (shared is not null && shared.Count != count + 1)
        {
            throw Mismatch(edge, $"{shared.Count - 1} and {count} divisions");
        }

        List<int> chain = draft.Chains[edge.Index] = shared ?? [];
        for (int k = 0; k <= count; k++)
        {
            int at = start + (k * step);
            if (shared is null)
            {
                Point point = GridPoint(at);
                chain.Add(k == 0 ? edge.From : k == count ? edge.To : draft.AddNode(grid.IsUpright ? Level(point, edge.Curve) : edge.Curve.At(edge.Curve.ParameterOf(point))));
            }
            else if (k > 0 && k < count && (draft.Points[chain[k]] - GridPoint(at)).Length > 0.02 * (GridPoint(at) - GridPoint(at - step)).Length)
            {
                throw Mismatch(edge, "differently spaced divisions");
            }

            nodes[at] = nodes[at] == 0 || nodes[at] == chain[k] + 1 ? chain[k] + 1 : throw OffGrid(edge);
        }
    }

    private static Point Level(Point point, Segment side) =>
        new(side.From.X == side.To.X ? side.From.X : point.X, side.From.Y == side.To.Y ? side.From.Y : point.Y);

    private int NodeAt(int[] nodes, int i, int j)
    {
        ref int node = ref nodes[i + (j * Width)];
        return (node > 0 ? node : node = 1 + draft.AddNode(grid.At(grid.U.At[i], grid.V.At[j]))) - 1;
    }

    private void AddCell(int[] nodes, int i, int j, int face, bool triangles)
    {
        int a = NodeAt(nodes, i, j), b = NodeAt(nodes, i + 1, j), c = NodeAt(nodes, i + 1, j + 1), d = NodeAt(nodes, i, j + 1);
        if (grid.IsCurved)
        {
            // Inner edges bend too, or thin cells beside an arc would fold.
            double[] u = grid.U.At, v = grid.V.At;
            double uMiddle = (u[i] + u[i + 1]) / 2, vMiddle = (v[j] + v[j + 1]) / 2;
            Bend(a, b, uMiddle, v[j]);
            Bend(d, c, uMiddle, v[j + 1]);
            Bend(a, d, u[i], vMiddle);
            Bend(b, c, u[i + 1], vMiddle);
            if (triangles)
            {
                Bend(grid.RisesFromFirstCorner ? a : b, grid.RisesFromFirstCorner ? c : d, uMiddle, vMiddle);
            }
        }

        (b, d) = grid.IsClockwise ? (d, b) : (b, d);
        if (!triangles)
        {
            Add(new Cell(a, b, c, d, face));
        }
        else
        {
            Add(new Cell(a, b, grid.RisesFromFirstCorner ? c : d, -1, face));
            Add(new Cell(grid.RisesFromFirstCorner ? a : b, c, d, -1, face));
        }
    }

    private void Bend(int from, int to, double u, double v) =>
        draft.Bend(from, to, Segment.SweepThrough(draft.Points[from], grid.At(u, v), draft.Points[to]) is var sweep && Math.Abs(sweep) > 1e-6 ? sweep : 0);

    private void Add(Cell cell)
    {
        for (int k = 0; k < cell.Count && !grid.IsUpright; k++)
        {
            Point before = draft.Points[cell[k]], corner = draft.Points[cell[k + 1]], after = draft.Points[cell[(k + 2) % cell.Count]];
            if ((corner - before).AngleTo(after - corner) < 1e-9)
            {
                throw grid.Folded(map.Drawing.Frame, corner);
            }
        }

        draft.AddCell(cell);
    }

    private (string Name, string[] Path) Culprit(MapEdge edge)
    {
        Stroke stroke = map.Drawing.Strokes[edge.Uses[^1].Stroke];
        return ($"{(stroke.IsRing ? "region" : "line")} '{stroke.Path[1]}'", stroke.Path);
    }

    private MeshException OffGrid(MapEdge edge) => RequestValidator.Error(
        $"The side of {Culprit(edge).Name} from {map.Drawing.Frame.Describe(edge.Curve.From)} to {map.Drawing.Frame.Describe(edge.Curve.To)} does not run along the grid of the mapped block '{grid.Name}'.",
        $"Draw it along the grid, or give '{grid.Name}' a size instead of divisions.",
        Culprit(edge).Path);

    private MeshException Mismatch(MapEdge edge, string what) => RequestValidator.Error(
        $"The mapped blocks '{map.Request.Regions[Owns(edge.Left) ? edge.Right.Block : edge.Left.Block].Name}' and '{grid.Name}' have {what} along the side that they share, "
            + $"from {map.Drawing.Frame.Describe(edge.Curve.From)} to {map.Drawing.Frame.Describe(edge.Curve.To)}.",
        "Give both the same divisions and grading there.",
        "regions", grid.Name, "divisions");

    /// <summary>A point that must be a node of a block, its (u, v) there, and how far from it in each a line may pass.</summary>
    private sealed record Pin(BlockMesher Block, Point Point, Point At, Point Slack, MapEdge Edge);
}
