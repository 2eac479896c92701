using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>A point of a member, as the nodes that it moves with and the share of each.</summary>
/// <param name="Member">The position of the member in the model.</param>
/// <param name="Shares">The nodes and their shape functions there.</param>
/// <param name="Turns">Whether those nodes have the member's rotation.</param>
internal sealed record MemberPoint(int Member, (int Node, double Share)[] Shares, bool Turns);

/// <summary>A segment of a member that lies on some line.</summary>
/// <param name="Member">The position of the member in the model.</param>
/// <param name="Segment">The segment.</param>
/// <param name="IsReversed">Whether it runs against that line.</param>
internal sealed record MemberSpan(int Member, MemberSegment Segment, bool IsReversed);

/// <summary>Finds the beams and bars at a point or on a line, for supports, loads and probes. It is asked once they are placed.</summary>
internal sealed class MemberPlaces(Ground ground, IReadOnlyList<Part> parts)
{
    private readonly (int Member, MemberSegment Segment)[] segments = [.. parts.SelectMany((part, member) => (part.Chain?.Segments ?? []).Select(segment => (member, segment)))];
    private readonly double tolerance = 2 * FreeSpans.ToleranceOf(ground);

    /// <summary>The members at a point, those that turn there first.</summary>
    public MemberPoint[] At(Point point)
    {
        List<MemberPoint> found = [];
        foreach ((int member, MemberSegment segment) in segments.Where(entry => (entry.Segment.Points[0] - point).Length <= entry.Segment.Length + tolerance))
        {
            int node = Array.FindIndex(segment.Points, at => (at - point).Length <= tolerance);
            double parameter = 0;
            LinePoint near = LinePoint.Of(segment.Points, parameter);
            for (int pass = 0; pass < 8; pass++)
            {
                near = LinePoint.Of(segment.Points, parameter = Math.Clamp(parameter + ((point - near.At).Dot(near.Tangent) / near.Jacobian), -1, 1));
            }

            if (node >= 0 || (near.At - point).Length <= Math.Max(tolerance, 1e-3 * segment.Length))
            {
                (int Node, double Share)[] shares = node >= 0 ? [(segment.Nodes[node], 1)] : [.. segment.Nodes.Zip(near.Shape)];
                found.Add(new MemberPoint(member, shares, shares.All(share => parts[member].TurnsWith(segment, share.Node))));
            }
        }

        return [.. found.OrderBy(place => !place.Turns)];
    }

    /// <summary>A line with the nodes and segments of members that lie on its edges, or on the given sides.</summary>
    public MeshLine Onto(MeshLine line, IReadOnlyList<Segment> sides)
    {
        if (segments.Length == 0)
        {
            return line;
        }

        // A split leaves several nodes at one place, so edges are known by their places.
        Point[][] edges = [.. line.Edges.Select(edge => LineTracer.InWholeMesh(ground.Whole, edge).Points)];
        HashSet<Point> places = [.. edges.SelectMany(edge => edge), .. line.LoneNodes.Select(node => ground.Whole.Points[node])];
        HashSet<(Point, Point)> steps = [.. edges.Select(edge => (edge[0], edge[^1]))];
        bool IsOn(Point at) => places.Contains(at) || sides.Any(side => side.DistanceTo(at) <= tolerance);

        List<MemberSpan> spans = [];
        foreach ((int member, MemberSegment segment) in segments)
        {
            (Point from, Point to) = (segment.Points[0], segment.Points[^1]);
            if (steps.Contains((from, to)) || steps.Contains((to, from)))
            {
                spans.Add(new MemberSpan(member, segment, steps.Contains((to, from))));
            }
            else if (!segment.IsInGround && Array.TrueForAll(segment.Points, IsOn) && sides.MinBy(side => side.DistanceTo(from.Towards(to, 0.5))) is { Length: > 0 } side
                && side.DistanceTo(LinePoint.Of(segment.Points, 0).At) <= tolerance + (side.IsArc ? segment.Length * segment.Length / (4 * side.Radius) : 0))
            {
                spans.Add(new MemberSpan(member, segment, side.DirectionAt(side.ParameterOf(from.Towards(to, 0.5))).Dot(to - from) < 0));
            }
        }

        return line with
        {
            Spans = [.. spans],
            MemberNodes = [.. segments.SelectMany(entry => entry.Segment.Nodes.Where((_, local) => IsOn(entry.Segment.Points[local])).Select(node => (entry.Member, node))).Distinct()],
        };
    }
}
