using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>An infinite element: the nodes of its edge, and its matrix.</summary>
internal sealed record FarElement(Seat[] Seats, double[] Stiffness);

/// <summary>The linear elements of a <see cref="FarField"/>. They keep only their forces, which include the initial stress.</summary>
internal sealed class FarFieldBlock(Ground ground, int edgeNodes, FarElement[] elements) : BoundaryBlock(
    ground,
    [.. FarField.Modes.Prepend(NodalField.Displacement).SelectMany(field => Enumerable.Repeat(field, edgeNodes))],
    [.. elements.SelectMany(element => Enumerable.Repeat(element.Seats, 3).SelectMany(seats => seats.Select(seat => seat.Node)))],
    0)
{
    private readonly FarElement[] elements = elements;

    public IEnumerable<(int Element, Seat Seat)> Seats => elements.SelectMany((element, index) => element.Seats.Select(seat => (index, seat)));

    public override void ElasticStiffness(int element, Span<double> matrix) => elements[element].Stiffness.CopyTo(matrix);

    public override void Report(MemberReport report) => ReportTractions(report, Seats.Select(entry => (entry.Seat, ForceOn(entry.Element, entry.Seat))), [], _ => []);

    public override void MarkHeld(Directions[] byNode)
    {
        foreach ((_, Seat seat) in Seats)
        {
            byNode[seat.Node] = Directions.XY;
        }
    }

    public override BoundaryBlock Succeed(BoundaryBlock earlier)
    {
        FarElement[] old = ((FarFieldBlock)earlier).elements;
        Dictionary<int, int> indexOf = old.Index().ToDictionary(entry => entry.Item.Seats[0].Contact.Index, entry => entry.Index);
        bool isSame = old.Length == Count;
        for (int element = 0; element < Count; element++)
        {
            bool isKept = indexOf.TryGetValue(elements[element].Seats[0].Contact.Index, out int match);
            isSame &= isKept && old[match].Stiffness.AsSpan().SequenceEqual(elements[element].Stiffness);
            if (isKept)
            {
                earlier.ForceOf(match).CopyTo(ForceOf(element));
            }
        }

        return isSame ? earlier : this;
    }

    protected override Point? Total(GroundState state) => Seats.Aggregate(default(Point), (sum, entry) => sum + ForceOn(entry.Element, entry.Seat));

    protected override void TakeTraction(GroundState state, NodalValues outOfBalance)
    {
        foreach ((int element, Seat seat) in Seats)
        {
            Take(element, seat, ForceOn(element, seat) - seat.TractionIn(state), outOfBalance);
        }
    }

    protected override double TakeRest(GroundState state, NodalValues outOfBalance) =>
        Seats.Sum(entry => Take(entry.Element, entry.Seat, FreePart(state, entry.Seat.Node, At(outOfBalance, entry.Seat.Node)), outOfBalance));

    protected override StressStatus Update(int element, ReadOnlySpan<double> increment, Span<double> force, Span<double> state, Span<double> tangent)
    {
        for (int row = 0; row < Size; row++)
        {
            force[row] += Vectors.Dot(increment, elements[element].Stiffness.AsSpan(row * Size));
        }

        return StressStatus.Elastic;
    }

    protected override double Area(int element) => elements[element].Seats[^1].Area + elements[element].Seats[0].Area;

    // The ground inside has the same stress and stiffness, and gives the measure.
    protected override double SquaredMovement(int element) => 0;

    private Point ForceOn(int element, Seat seat) => new(-ForceOf(element)[2 * seat.Local], -ForceOf(element)[(2 * seat.Local) + 1]);

    private double Take(int element, Seat seat, Point force, NodalValues outOfBalance)
    {
        for (int axis = 0; axis < 2; axis++)
        {
            ForceOf(element)[(2 * seat.Local) + axis] += axis == 0 ? force.X : force.Y;
            outOfBalance[NodalField.Displacement][(2 * seat.Node) + axis] -= axis == 0 ? force.X : force.Y;
        }

        return force.Length;
    }
}
