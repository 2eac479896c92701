using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>
/// Divides the parts of drawn lines that are outside the ground. They get a node wherever any line has a corner or
/// crosses, and at every point load and probe, so that all of those act exactly where they are given.
/// </summary>
internal sealed class FreeSpans
{
    private const int UsualDivisions = 16, LeastInCircle = 48, MostDivisions = 20_000;

    private readonly Layout layout;
    private readonly Model model;
    private readonly (Line Line, List<Segment> Sides)[] drawn;
    private readonly Point[] marks;
    private readonly Dictionary<(long, long), int> pool = [];
    private readonly double extent, tolerance;
    private readonly int order;

    public FreeSpans(Layout layout)
    {
        (this.layout, model) = (layout, layout.Ground.Model);
        drawn = [.. model.Lines.Select(line => (line, SidesOf(line)))];
        marks =
        [
            .. model.Lines.SelectMany(line => line.Vertices.Select(vertex => vertex.At)),
            .. model.Stages.SelectMany(stage => stage.Loads.Values).OfType<PointLoad>().Select(load => load.At),
            .. model.Probes.Values,
            .. layout.Parts.SelectMany(part => part.Pins),
        ];
        extent = new Extent(layout.Ground.Low, layout.Ground.High).Size;
        tolerance = ToleranceOf(layout.Ground);
        order = layout.Ground.Whole.ElementCount > 0 ? layout.Ground.Whole.ReferenceOf(0).Order : ReferenceElement.Of(model.Mesh.Element ?? ElementShape.Tri6).Order;
    }

    /// <summary>Points closer than this meet, as they do in the mesher.</summary>
    public static double ToleranceOf(Ground ground) => 100 * ground.Tolerance;

    /// <exception cref="ModelException">An arc of the line is impossible.</exception>
    public static List<Segment> SidesOf(Line line)
    {
        try
        {
            return Drawing.SidesOf(line.Vertices, false, null, ["lines", line.Name]);
        }
        catch (MeshException fault)
        {
            throw new ModelException([new ModelProblem(fault.Path, fault.Cause, fault.Remedy)]);
        }
    }

    /// <summary>Fills the gaps before, between and after the edges that a line has in the ground.</summary>
    public List<MemberSegment> Complete(Line line, List<MemberSegment> edges)
    {
        List<Segment> sides = Array.Find(drawn, other => other.Line.Name == line.Name).Sides;
        List<MemberSegment> chain = [];

        // A place on the line is the index of its side plus its parameter there.
        (double Place, int Node) reached = (0, -1);
        double size = edges.Count > 0 ? edges.Average(edge => (edge.Points[^1] - edge.Points[0]).Length) : double.PositiveInfinity;
        int side = 0;
        foreach (MemberSegment edge in edges)
        {
            Point middle = LinePoint.Of(edge.Points, 0).At;
            side = Enumerable.Range(side, sides.Count - side).MinBy(index => sides[index].DistanceTo(middle));
            if (reached.Node < 0 ? !IsSnapped(edge, 0, sides[0].From) || side > 0 : reached.Node != edge.Nodes[0])
            {
                Fill(chain, sides, reached, (side + sides[side].ParameterOf(edge.Points[0]), edge.Nodes[0]), size);
            }

            chain.Add(edge);
            reached = (side + sides[side].ParameterOf(edge.Points[^1]), edge.Nodes[^1]);
        }

        if (edges.Count == 0 || side < sides.Count - 1 || !IsSnapped(edges[^1], ^1, sides[^1].To))
        {
            Fill(chain, sides, reached, (sides.Count, -1), size);
        }

        return chain;
    }

    // The mesher moves a rounded point onto a side near it.
    private bool IsSnapped(MemberSegment edge, Index end, Point point) =>
        (edge.Points[end] - point).Length <= Math.Max(tolerance, Math.Min(1e-3 * extent, 0.05 * (edge.Points[^1] - edge.Points[0]).Length));

    private void Fill(List<MemberSegment> chain, List<Segment> sides, (double Place, int Node) from, (double Place, int Node) to, double sizeInGround)
    {
        List<(Segment Side, double From, double To)> stretches = [];
        for (int index = Math.Max(0, (int)from.Place); index < Math.Min(to.Place, sides.Count); index++)
        {
            Segment side = sides[index];
            double start = Math.Max(0, from.Place - index), end = Math.Min(1, to.Place - index), margin = 2 * tolerance / side.Length;
            foreach (double stop in Stops(side).Where(stop => stop < end - margin).Order().Append(end).Where(stop => stop > start + margin))
            {
                stretches.Add((side, start, stop));
                start = stop;
            }
        }

        for (int i = 0, node = from.Node; i < stretches.Count; i++)
        {
            (Segment side, double start, double end) = stretches[i];
            int count = Divisions(side, start, end, sizeInGround), last = count * order;
            int[] nodes = new int[last + 1];
            nodes[0] = node >= 0 ? node : JointAt(side.At(start));
            for (int k = 1; k < last; k++)
            {
                nodes[k] = NodeAt(side.At(start + ((end - start) * k / last)));
            }

            nodes[last] = node = i == stretches.Count - 1 && to.Node >= 0 ? to.Node : JointAt(side.At(end));
            for (int k = 0; k < last; k += order)
            {
                int[] own = nodes[k..(k + order + 1)];
                chain.Add(new MemberSegment(own, Array.ConvertAll(own, layout.PositionOf), null, null));
            }
        }
    }

    private List<double> Stops(Segment side)
    {
        List<Point> stops = [.. marks.Where(mark => side.DistanceTo(mark) <= tolerance)];
        Span<Point> places = stackalloc Point[2];
        foreach (Segment other in drawn.SelectMany(line => line.Sides).Where(other => other != side))
        {
            stops.AddRange(places[..side.Meet(other, tolerance, places)]);
        }

        return stops.ConvertAll(side.ParameterOf);
    }

    // Lines that overlap must be divided alike, so the size depends on the place and not on the line.
    private int Divisions(Segment side, double start, double end, double sizeInGround)
    {
        Point middle = side.At((start + end) / 2);
        (Line Line, List<Segment> Sides)[] here = Array.FindAll(drawn, line => line.Sides.Exists(other => other.DistanceTo(middle) <= tolerance));
        double longest = here.SelectMany(line => line.Sides).Where(other => other.DistanceTo(middle) <= tolerance).Max(other => other.Length);
        double size = here.Min(line => line.Line.Size) ?? Math.Min(sizeInGround, model.Mesh.Size ?? (longest / UsualDivisions)), length = (end - start) * side.Length;
        double count = Math.Max(length / size, (end - start) * Math.Abs(side.Sweep) * LeastInCircle / (2 * Math.PI));
        return size > 0 && (count <= 1 || (count <= MostDivisions && length / count > 4 * order * tolerance))
            ? Math.Max(1, (int)Math.Ceiling(count - 1e-6))
            : throw new ModelException(["lines", here[0].Line.Name], $"The size along line '{here[0].Line.Name}' is not above 0, or is too small for the model.", "Give the line or the mesh a larger size.");
    }

    // Where a span touches the ground, it takes the node of the ground.
    private int JointAt(Point at) => layout.Ground.NodeAt(at) ?? NodeAt(at);

    private int NodeAt(Point at)
    {
        Point cell = 1 / tolerance * (at - layout.Ground.Low);
        (long x, long y) = ((long)Math.Floor(cell.X), (long)Math.Floor(cell.Y));
        for (int near = 0; near < 9; near++)
        {
            if (pool.TryGetValue((x + (near % 3) - 1, y + (near / 3) - 1), out int node) && (layout.PositionOf(node) - at).Length <= 1.5 * tolerance)
            {
                return node;
            }
        }

        return pool[(x, y)] = layout.AddNode(at);
    }
}
