using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>The elements of a <see cref="Boundary"/>.</summary>
internal abstract class BoundaryBlock(Ground ground, NodalField[] slots, int[] nodes, int stateSize) : PartBlock(ground, slots, nodes, stateSize)
{
    private const int MostSweeps = 1000;

    public override bool HasSymmetricTangent => true;

    /// <summary>
    /// Lets boundaries take up an initial stress. Each starts from the traction of that stress, which settles their
    /// shares where they meet each other or a support; then, after the other members, they take what is left in turns.
    /// </summary>
    public static void TakeUp(GroundState state, NodalValues outOfBalance, Action otherMembers)
    {
        BoundaryBlock[] boundaries = [.. state.PartBlocks.OfType<BoundaryBlock>()];
        Array.ForEach(boundaries, block => block.TakeTraction(state, outOfBalance));
        otherMembers();
        double first = 0;
        for (int sweep = 0; sweep < MostSweeps; sweep++)
        {
            double change = boundaries.Sum(block => block.TakeRest(state, outOfBalance));
            first = Math.Max(first, change);
            if (change <= 1e-13 * first)
            {
                break;
            }
        }
    }

    /// <summary>Adds the total force of each boundary to the reaction of its name.</summary>
    public static Dictionary<string, Reaction> AddReactions(GroundState state, Dictionary<string, Reaction> reactions)
    {
        for (int member = 0; member < state.PartBlocks.Length; member++)
        {
            if ((state.PartBlocks[member] as BoundaryBlock)?.Total(state) is { } total)
            {
                string name = state.Site.Model.Members[member].Name;
                reactions[name] = reactions.TryGetValue(name, out Reaction held) ? held with { Fx = held.Fx + total.X, Fy = held.Fy + total.Y } : new Reaction(total.X, total.Y);
            }
        }

        return reactions;
    }

    /// <summary>Marks the directions in which it can carry any force that level ground at rest puts on a node.</summary>
    public abstract void MarkHeld(Directions[] byNode);

    /// <summary>The earlier block if it has the same elements; otherwise this one, with the forces of those that both have.</summary>
    public abstract BoundaryBlock Succeed(BoundaryBlock earlier);

    /// <summary>The force that a boundary puts on the nodes of its seats, as a pressure and a shear. Seats that share a node make one station.</summary>
    protected static void ReportTractions(MemberReport report, IEnumerable<(Seat Seat, Point Force)> forces, string[] names, Func<Seat, double[]> more)
    {
        report.Declare(["pressure", "shear", .. names]);
        int last = -1;
        foreach (IGrouping<int, (Seat Seat, Point Force)> node in forces.Where(entry => entry.Seat.Area > 0).GroupBy(entry => entry.Seat.Node))
        {
            Seat seat = node.First().Seat;
            if (seat.Contact.Index > last + 1 || (seat.Contact.Index > last && !seat.Contact.Segment.IsJoined))
            {
                report.Break();
            }

            last = seat.Contact.Index;
            double area = node.Sum(entry => entry.Seat.Area);
            double pressure = -node.Sum(entry => entry.Force.Dot(entry.Seat.Normal)), shear = node.Sum(entry => entry.Seat.Contact.Outward * entry.Force.Dot(entry.Seat.Normal.Left));
            report.Add(seat.Distance, seat.Node, [pressure / area, shear / area, .. more(seat)]);
        }
    }

    protected static Point At(NodalValues values, int node) => new(values[NodalField.Displacement][2 * node], values[NodalField.Displacement][(2 * node) + 1]);

    /// <summary>A vector at a node without the components that a support holds there.</summary>
    protected static Point FreePart(GroundState state, int node, Point vector)
    {
        int unknown = state.System.Numbering.UnknownOf(NodalField.Displacement, node);
        return new(state.System.IsHeld[unknown] ? 0 : vector.X, state.System.IsHeld[unknown + 1] ? 0 : vector.Y);
    }

    /// <summary>The force that it puts on what it holds; null if that is no reaction.</summary>
    protected abstract Point? Total(GroundState state);

    protected abstract void TakeTraction(GroundState state, NodalValues outOfBalance);

    /// <summary>Takes what is out of balance at its free nodes, and tells how much that was.</summary>
    protected abstract double TakeRest(GroundState state, NodalValues outOfBalance);
}
