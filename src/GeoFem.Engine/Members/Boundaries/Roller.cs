using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>Holds a line along its normal, by stiff links.</summary>
internal sealed class Roller(MemberSettings settings) : Boundary(settings)
{
    // A line that turns by more degrees than this at a node has a corner there, which is held from both sides.
    private const double Corner = 30;

    public static MemberType Type { get; } = new("roller", "Rollers on a line of any slope or shape: it slides along itself, and cannot move across.", [], settings => new Roller(settings))
    {
        Actions = Shifts,
    };

    protected override BoundaryBlock Build(Surroundings surroundings, Contact[] contacts)
    {
        double stiffness = surroundings.Rigidity(contacts);
        return new Block(surroundings.Ground, [.. MergedSeatsOf(contacts, Corner).Select(seat => new SpringSet(seat, [seat.Node], [new(stiffness, [seat.Normal.X, seat.Normal.Y])]))]);
    }

    private sealed class Block(Ground ground, SpringSet[] links) : SpringBlock(ground, [NodalField.Displacement], links)
    {
        // Like a support, it carries the pore pressure too.
        protected override Point? Total(GroundState state) => Links.Select(link => link.Seat)
            .Where(seat => new LineEdge(seat.Contact.Segment.Left, seat.Contact.Segment.Right).ActiveSides(Ground, state.Configuration.Active).Count() == 1)
            .Aggregate(base.Total(state)!.Value, (sum, seat) => sum - (state.Configuration.Water.PressureAt(seat.At) * seat.Area * seat.Normal));
    }
}
