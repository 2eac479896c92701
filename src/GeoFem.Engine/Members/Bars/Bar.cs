using GeoFem.Materials;
using GeoFem.Meshing;
using static GeoFem.Engine.AxialParameters;

namespace GeoFem.Engine;

/// <summary>
/// A bar or membrane bonded along edges of the mesh, of their order. Outside the ground it is a truss, with one
/// element from joint to joint. In axisymmetry it has the same law round the ring, uncoupled, as a grid has.
/// </summary>
internal sealed class Bar(MemberSettings settings, string carries) : LinkPart(settings, carries)
{
    private MemberLine line = new([]);
    private double count, weight;

    public static MemberType Type { get; } = new(
        "bar", "A bar or membrane bonded to the ground along its line, or a truss outside it.", [.. For(Both, buckles: true), Weight], settings => new Bar(settings, Both))
    { Actions = [NewStiffness] };

    public static MemberType Geogrid { get; } = new("geogrid", "A weightless bar that carries only tension.", For(TensionOnly), settings => new Bar(settings, TensionOnly)) { Actions = [NewStiffness] };

    public override MemberLine Chain => line;

    private bool IsRing => Settings.Model.Analysis == Analysis.Axisymmetric;

    public override void Place(Layout layout)
    {
        (count, weight) = (1 / Settings.Number(Spacing), Settings.Number(Weight));
        if (layout.Tracer.Trace(this) is not { } traced)
        {
            return;
        }

        if (Law.Buckling is not null && (IsRing || traced.Segments.Any(segment => segment.IsInGround)))
        {
            throw new ParameterException("buckling_EI", "Only a plane truss outside the ground can buckle.", "Remove it, or use a connector or a prop.");
        }

        if (IsRing && traced.Segments.Any(segment => LinePoint.Of(segment.Points, 0).At.X <= layout.Ground.Tolerance))
        {
            throw new ParameterException("line", "In axisymmetry a bar is a membrane round the axis, so it cannot lie along it.", "Move it, or model a single rod as a region.");
        }

        line = IsRing ? traced : Straightened(traced, FreeSpans.ToleranceOf(layout.Ground));
    }

    protected override Link[] Links(PartStage stage, AxialLaw law, LinkBlock? before) => Array.ConvertAll(line.Segments, segment =>
    {
        (LinePoint Point, double Area)[] points = [.. segment.Quadrature(segment.Nodes.Length - 1, Settings.Model.Analysis)];
        bool isBare = (IsRing || segment.IsInGround) && !new LineEdge(segment.Left, segment.Right).ActiveSides(stage.State.Site.Ground, stage.State.Configuration.Active).Any();
        AxialLaw own = Spanning(law, segment.Length);
        Gauge?[] gauges =
        [
            .. points.Select(at => new Gauge(own, count * at.Area, [.. new Tie(segment.Nodes, at.Point.Slope).Along(at.Point.Tangent)]) { Reach = line.Length }),
            .. points.Select(at => IsRing ? new Gauge(own, count * at.Area, [.. new Tie(segment.Nodes, at.Point.Shape).Along(new Point(1 / at.Point.At.X, 0))]) { Reach = at.Point.At.X } : null),
            .. points.Select(at => isBare ? Gauge.Steadying(Law.Stiffness, count * at.Area, [.. new Tie(segment.Nodes, at.Point.Slope).Along(at.Point.Tangent.Left)]) : null),
        ];
        return new Link(count * points.Sum(at => at.Area), gauges) { Weights = [.. points.Select(at => (new Tie(segment.Nodes, at.Point.Shape), count * weight * at.Area))] };
    });

    // Values are those of the Gauss points, where the law holds; an end takes the nearest.
    protected override void Describe(LinkBlock block, MemberReport report)
    {
        report.Declare(IsRing ? ["N", "broken", "N_hoop"] : ["N", "broken"]);
        foreach ((int element, MemberSegment segment) in line.Segments.Index())
        {
            int points = segment.Nodes.Length - 1;
            if (!segment.IsJoined)
            {
                report.Break();
            }

            if (!segment.IsJoined || points == 1)
            {
                report.Add(segment.Start, segment.Nodes[0], Values(0));
            }

            foreach ((int g, (double at, _)) in points > 1 ? IntegrationRule.Line(points).Index() : [])
            {
                LinePoint point = LinePoint.Of(segment.Points, at);
                report.Add(segment.Start + (segment.Length * (1 + at) / 2), point.At, new Tie(segment.Nodes, point.Shape).Displacement(report), Values(g));
            }

            if (points == 1 || element == block.Count - 1 || !line.Segments[element + 1].IsJoined)
            {
                report.Add(segment.Start + segment.Length, segment.Nodes[^1], Values(points - 1));
            }

            double[] Values(int g)
            {
                (AxialState along, AxialState round) = (block.StateAt(element, g), block.StateAt(element, points + g));
                return IsRing ? [along.Force, Math.Max(along.Broken, round.Broken), round.Force] : [along.Force, along.Broken];
            }
        }
    }

    // A node within a straight free span would be a mechanism, so only joints are kept: corners of lines, and loaded points.
    private MemberLine Straightened(MemberLine traced, double tolerance)
    {
        Point[] joints =
        [
            .. Settings.Model.Lines.SelectMany(other => other.Vertices).Select(vertex => vertex.At),
            .. Settings.Model.Stages.SelectMany(stage => stage.Loads.Values).OfType<PointLoad>().Select(load => load.At),
        ];
        List<MemberSegment> kept = [];
        foreach (MemberSegment segment in traced.Segments)
        {
            (Point start, Point end) = (segment.Points[0], segment.Points[^1]);
            if (segment is { IsInGround: false, IsJoined: true } && kept[^1] is { IsInGround: false } last
                && new Segment(last.Points[0], end).DistanceTo(start) <= tolerance && !joints.Any(joint => (joint - start).Length <= tolerance))
            {
                kept[^1] = last with { Nodes = [last.Nodes[0], segment.Nodes[^1]], Points = [last.Points[0], end], Length = last.Length + segment.Length };
            }
            else
            {
                kept.Add(segment.IsInGround ? segment : segment with { Nodes = [segment.Nodes[0], segment.Nodes[^1]], Points = [start, end] });
            }
        }

        return new MemberLine([.. kept]);
    }
}
