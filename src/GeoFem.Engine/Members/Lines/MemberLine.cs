using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>A stretch of a member: an edge of the mesh, or a segment of its own outside the ground.</summary>
/// <param name="Nodes">The nodes that the member takes, in order along it: as many as an edge of the mesh has.</param>
/// <param name="Points">Where they are.</param>
/// <param name="Left">The element to the left of the direction of travel. Its edge runs the same way as the nodes.</param>
/// <param name="Right">The element to the right, whose edge runs the other way.</param>
internal sealed record MemberSegment(int[] Nodes, Point[] Points, ElementSide? Left, ElementSide? Right)
{
    /// <summary>The distance of its first node along the member.</summary>
    public double Start { get; init; }

    /// <summary>Its length along the curve.</summary>
    public double Length { get; init; }

    /// <summary>Whether it begins where the segment before it ends. The first does not.</summary>
    public bool IsJoined { get; init; }

    public bool IsInGround => Left is not null || Right is not null;

    /// <summary>The distance of one of its nodes along the member.</summary>
    public double DistanceOf(int local) => Start + (Length * local / (Nodes.Length - 1));

    /// <summary>A Gauss rule along it. An area is a length, taken round the ring in axisymmetry.</summary>
    public IEnumerable<(LinePoint Point, double Area)> Quadrature(int count, Analysis analysis) =>
        from rule in IntegrationRule.Line(count)
        let point = LinePoint.Of(Points, rule.At)
        select (point, rule.Weight * point.Jacobian * (analysis == Analysis.Axisymmetric ? 2 * Math.PI * point.At.X : 1));
}

/// <summary>
/// The chain of segments of a member, in the direction in which its line was drawn. A region's outline and the sides
/// of the model run anticlockwise. Only a line that is not drawn can have several pieces.
/// </summary>
internal sealed class MemberLine(MemberSegment[] segments)
{
    public MemberSegment[] Segments { get; } = segments;

    public double Length => Segments[^1].Start + Segments[^1].Length;

    public bool IsClosed => Segments[0].Nodes[0] == Segments[^1].Nodes[^1];

    /// <summary>The nodes in order with their distances. A closed line has its first node again at the end.</summary>
    public IEnumerable<(int Node, double Distance)> Stations =>
        Segments.SelectMany(segment => segment.Nodes.Select((node, local) => (node, segment.DistanceOf(local))).Skip(segment.IsJoined ? 1 : 0));
}
