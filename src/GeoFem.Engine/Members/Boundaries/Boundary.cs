using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>A member that holds what lies along its line. It has no nodes of its own, and follows the ground and members from stage to stage.</summary>
internal abstract class Boundary(MemberSettings settings) : Part(settings)
{
    private static readonly Parameter ShiftX = new("ux", "length", "movement of the far ends to the right during the stage") { Default = 0 };
    private static readonly Parameter ShiftY = new("uy", "length", "movement of the far ends upward during the stage") { Default = 0 };

    public sealed override int Turn => int.MaxValue;

    /// <summary>The edges that it holds in the place of the usual supports.</summary>
    public virtual IEnumerable<MemberSegment> Covered => Line.Segments;

    /// <summary>The actions of a boundary whose far ends a stage can move.</summary>
    protected static Parameter[] Shifts => [ShiftX, ShiftY];

    protected MemberLine Line { get; private set; } = null!;

    protected bool IsAxisymmetric => Settings.Model.Analysis == Analysis.Axisymmetric;

    /// <summary>A line without the edges that boundaries hold.</summary>
    public static MeshLine Uncovered(MeshLine line, Part[] parts)
    {
        ILookup<ElementSide?, MemberSegment> covered = parts.OfType<Boundary>().SelectMany(part => part.Covered).ToLookup(segment => segment.Left ?? segment.Right);
        HashSet<int> nodes = [.. line.Edges.SelectMany(edge => covered[edge.Left]).SelectMany(segment => segment.Nodes)];
        return nodes.Count == 0 ? line : line with
        {
            Edges = Array.FindAll(line.Edges, edge => !covered.Contains(edge.Left)),
            MemberNodes = Array.FindAll(line.MemberNodes, entry => !nodes.Contains(entry.Node)),
        };
    }

    public override void Place(Layout layout)
    {
        Line = layout.Tracer.Trace(this)!;
        layout.Problems.ThrowIfAny();
        if (IsAxisymmetric && Covered.FirstOrDefault(segment => segment.Points.All(point => point.X <= layout.Ground.Tolerance)) is { } onAxis)
        {
            throw new ParameterException("line", $"Member '{Name}' runs along the axis at {onAxis.Points[0]}, where it has no area.", "Keep it off the axis, which is always held in x.");
        }
    }

    public override void Check(int stage, Configuration configuration, MemberSettings? actions, ProblemList problems)
    {
        if (ShiftOf(actions) != default && Settings.Model.Stages[stage] is K0Stage or FieldStressStage)
        {
            problems.Error(ProblemList.StagePath(stage, "members", Name), $"A {Settings.Model.Stages[stage].TypeName} stage moves nothing.", "Move it in a static stage after this one.");
        }
    }

    public sealed override PartBlock? Enter(PartStage stage, PartBlock? before)
    {
        var surroundings = new Surroundings(stage.State);
        if (!stage.IsActive || surroundings.Along(Line) is not { Length: > 0 } contacts || Build(surroundings, contacts) is not { Count: > 0 } block)
        {
            if (stage.IsActive && before is null && ReferenceEquals(stage.State.Configuration, stage.State.Site.Schedule.Stages[^1]))
            {
                stage.State.Site.Problems.Warn(Path, $"Member '{Name}' has nothing to act on in the last stage.", "Draw its line on ground or along a member, or deactivate it.");
            }

            return null;
        }

        block = before is BoundaryBlock earlier ? block.Succeed(earlier) : block;
        (block as SpringBlock)?.BeginStage(ShiftOf(stage.Actions));
        return block;
    }

    /// <summary>Its elements, free of force; null if it has none.</summary>
    protected abstract BoundaryBlock? Build(Surroundings surroundings, Contact[] contacts);

    /// <summary>Each node of each contact, with its share of the area.</summary>
    protected IEnumerable<Seat> SeatsOf(Contact[] contacts) =>
        from contact in contacts
        let points = contact.Segment.Quadrature(contact.Segment.Nodes.Length + 1, Settings.Model.Analysis).ToArray()
        from local in Enumerable.Range(0, contact.Segment.Nodes.Length)
        let area = points.Sum(point => point.Area * point.Point.Shape[local])
        let normal = points.Aggregate(default(Point), (sum, point) => sum + (point.Area * point.Point.Shape[local] * contact.NormalAt(point.Point)))
        let hasArea = area > 1e-3 * points.Sum(point => point.Area)
        select new Seat(
            contact,
            local,
            hasArea ? area : 0,
            hasArea ? 1 / normal.Length * normal : contact.NormalAt(LinePoint.Of(contact.Segment.Points, LinePoint.ParameterOf(local, contact.Segment.Nodes.Length))));

    /// <summary>One seat for each node, or one for each side of a node where the line turns by more than an angle.</summary>
    protected IEnumerable<Seat> MergedSeatsOf(Contact[] contacts, double degrees = 181)
    {
        foreach (IGrouping<int, Seat> node in SeatsOf(contacts).GroupBy(seat => seat.Node))
        {
            Seat first = node.First();
            if (node.Any(seat => Math.Abs(first.Normal.AngleTo(seat.Normal)) > double.DegreesToRadians(degrees)))
            {
                foreach (Seat seat in node)
                {
                    yield return seat;
                }
            }
            else
            {
                // With this normal a uniform pressure has no component along the line (Engelman, Sani and Gresho 1982).
                Point normal = node.Aggregate(default(Point), (sum, seat) => sum + (seat.Area * seat.Normal));
                yield return first with { Area = node.Sum(seat => seat.Area), Normal = normal.Length > 0 ? 1 / normal.Length * normal : first.Normal };
            }
        }
    }

    private static Point ShiftOf(MemberSettings? actions) => actions is null ? default : new(actions.Number(ShiftX), actions.Number(ShiftY));
}

/// <summary>A node that a boundary acts on.</summary>
/// <param name="Contact">Its segment.</param>
/// <param name="Local">Which node of the segment it is.</param>
/// <param name="Area">The area that it stands for. A node of a higher-order edge has none on the axis.</param>
/// <param name="Normal">The unit vector from what is held towards the boundary.</param>
internal sealed record Seat(Contact Contact, int Local, double Area, Point Normal)
{
    public int Node => Contact.Segment.Nodes[Local];

    public Point At => Contact.Segment.Points[Local];

    public double Distance => Contact.Segment.DistanceOf(Local);

    /// <summary>The force that the stress in the ground needs from the boundary here.</summary>
    public Point TractionIn(GroundState state)
    {
        MemberSegment segment = Contact.Segment;
        if (Contact.Side is not { } side || new LineEdge(segment.Left, segment.Right).ActiveSides(state.Site.Ground, state.Configuration.Active).Count() > 1)
        {
            return default;
        }

        Voigt stress = Surroundings.StressAt(state, side, side == segment.Left ? Local : segment.Nodes.Length - 1 - Local);
        return Area * new Point((stress.XX * Normal.X) + (stress.XY * Normal.Y), (stress.XY * Normal.X) + (stress.YY * Normal.Y));
    }
}
