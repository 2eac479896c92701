using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>What one end of a member is tied to. It is looked for in each stage, since walls and ground come and go.</summary>
internal sealed class Fixing
{
    public const string ToGround = "ground", ToNothing = "fixed";

    // A rounded point, or one on a curve that the elements cut short, is this part of a segment away at most.
    private const double Slack = 0.05;

    private readonly Part owner;
    private readonly Parameter parameter;
    private readonly Ground ground;
    private readonly IReadOnlyList<Part> parts;
    private readonly string? name;
    private readonly Point at;

    /// <param name="owner">The member whose end it is.</param>
    /// <param name="parameter">The parameter that names what it is tied to.</param>
    /// <param name="name">A member, one of the two words above, or null for whatever is there.</param>
    /// <param name="at">The end.</param>
    /// <param name="layout">The mesh and the members.</param>
    public Fixing(Part owner, Parameter parameter, string? name, Point at, Layout layout)
    {
        (this.owner, this.parameter, this.name, this.at, ground, parts) = (owner, parameter, name, at, layout.Ground, layout.Parts);
        string[] known = [.. parts.Where(part => part != owner).Select(part => part.Name), ToGround, ToNothing];
        if (name is not null && !known.Contains(name))
        {
            throw new ParameterException(parameter.Name, $"There is no other member '{name}'.", ProblemList.Suggest(name, known, "choices"));
        }
    }

    /// <summary>The ends of the line of a member that must be straight.</summary>
    public static (Point Head, Point Tail) EndsOf(Part part)
    {
        (Member member, IReadOnlyList<Line> lines) = (part.Settings.Member, part.Settings.Model.Lines);
        Line line = lines.FirstOrDefault(line => line.Name == member.Line)
            ?? throw new ParameterException("line", $"There is no line '{member.Line}' under 'lines'.", ProblemList.Suggest(member.Line, lines.Select(other => other.Name), "lines"));
        if (line.Vertices is not [{ Via: null } head, { Via: null } tail] || !((tail.At - head.At).Length is > 0 and < double.PositiveInfinity))
        {
            throw new ParameterException("line", $"Line '{line.Name}' is not one straight side, as that of a {member.Type} must be.", "Give it two different points, the head first.");
        }

        return part.Settings.Model.Analysis == Analysis.Axisymmetric && (head.At.X <= 0 || tail.At.X < 0)
            ? throw new ParameterException("line", $"In axisymmetry a {member.Type} is one of a ring, so it cannot start on the axis or cross it.", "Start its line away from the axis. Model a single pile as a region.")
            : (head.At, tail.At);
    }

    /// <summary>The point that the end moves with in a stage, and whether it has a rotation; null, with an error, if there is nothing to tie it to.</summary>
    public (Tie Tie, bool Turns)? In(Configuration configuration, int stage, ProblemList problems)
    {
        if (name == ToNothing)
        {
            return (Tie.Fixed, true);
        }

        foreach (Part part in parts.Where((part, index) => part != owner && configuration.ActiveMembers[index] && (name ?? part.Name) == part.Name).OrderBy(part => !part.Bends))
        {
            if (On(part) is { } found)
            {
                return found;
            }
        }

        foreach (MeshLocation place in name is null or ToGround ? ground.Locate(at) : [])
        {
            if (ground.IsActive(place.Element, configuration.Active))
            {
                return (Tie.In(ground.Mesh, place), false);
            }
        }

        string missing = name is null ? "there is neither active ground nor an active beam or bar" : name == ToGround ? "there is no active ground" : $"'{name}' is not an active beam or bar that passes";
        problems.Error(
            [.. owner.Path, parameter.Name],
            $"In stage '{ground.Model.Stages[stage].Name}' the {parameter.Name} of '{owner.Name}' has nothing to hold: {missing} at {at}.",
            $"Move that end, deactivate '{owner.Name}' in that stage, or give '{parameter.Name}: {ToNothing}'.");
        return null;
    }

    private (Tie Tie, bool Turns)? On(Part part)
    {
        if (part.Chain is not { Segments.Length: > 0 } chain)
        {
            return null;
        }

        (MemberSegment segment, LinePoint nearest) = chain.Segments.Select(segment => (segment, Point: Nearest(segment))).MinBy(found => (found.Point.At - at).Square);
        Tie tie = Tie.Of(segment.Nodes, nearest.Shape);
        return (nearest.At - at).Length <= Slack * segment.Length ? (tie, tie.Nodes.All(node => part.TurnsWith(segment, node))) : null;
    }

    private LinePoint Nearest(MemberSegment segment)
    {
        double parameter = 0;
        LinePoint point = LinePoint.Of(segment.Points, parameter);
        for (int iteration = 0; iteration < 8 && Math.Abs(parameter) < 1; iteration++)
        {
            parameter = Math.Clamp(parameter + ((at - point.At).Dot(point.Tangent) / point.Jacobian), -1, 1);
            point = LinePoint.Of(segment.Points, parameter);
        }

        return point;
    }
}
