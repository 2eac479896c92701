using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>A spring on one combination of the unknowns of an element.</summary>
/// <param name="Stiffness">The force for a unit of the combination.</param>
/// <param name="Factors">The factor of each unknown. The first two are a unit vector, or zero for a spring on a rotation.</param>
/// <param name="Lifts">Whether it lets go when its force would be negative.</param>
internal sealed record LinkSpring(double Stiffness, double[] Factors, bool Lifts = false)
{
    public Point Direction => new(Factors[0], Factors[1]);

    public bool IsLike(LinkSpring other) => Stiffness == other.Stiffness && Factors.AsSpan().SequenceEqual(other.Factors);
}

/// <summary>Springs from a seat, whose node is the first slot, to fixed points or to the other slots.</summary>
internal sealed record SpringSet(Seat Seat, int[] Nodes, LinkSpring[] Springs);

/// <summary>
/// Elements that are sets of springs, soft for a bed and stiff for a constraint. The state is the force that each
/// spring would have if it could not let go, then how much of the stage's shift of the far ends is applied.
/// </summary>
internal class SpringBlock(Ground ground, NodalField[] slots, SpringSet[] links)
    : BoundaryBlock(ground, slots, [.. links.SelectMany(link => link.Nodes)], links.Select(link => link.Springs.Length).DefaultIfEmpty().Max() + 1)
{
    private Point shift;

    public sealed override bool IsRamped => shift != default;

    protected SpringSet[] Links { get; } = links;

    /// <summary>Sets how far the far ends move in the stage.</summary>
    public void BeginStage(Point movement)
    {
        (shift, StageFraction) = (movement, 0);
        for (int element = 0; element < Count; element++)
        {
            StateOf(element)[^1] = 0;
        }
    }

    public sealed override void ElasticStiffness(int element, Span<double> matrix)
    {
        foreach (LinkSpring spring in Links[element].Springs)
        {
            AddStiffness(spring, matrix);
        }
    }

    public override void Report(MemberReport report) => ReportTractions(report, Forces(), [], _ => []);

    public override void MarkHeld(Directions[] byNode)
    {
        foreach (IGrouping<int, SpringSet> node in Links.GroupBy(link => link.Nodes[0]))
        {
            Point[] lines = [.. node.SelectMany(link => link.Springs).Select(spring => spring.Direction).Where(direction => direction != default)];
            byNode[node.Key] |= lines.Any(line => Math.Abs(line.Cross(lines[0])) > 0.1) ? Directions.XY
                : lines.Any(line => Math.Abs(line.Y) < 1e-9) ? Directions.X
                : lines.Any(line => Math.Abs(line.X) < 1e-9) ? Directions.Y
                : Directions.None;
        }
    }

    public sealed override BoundaryBlock Succeed(BoundaryBlock earlier)
    {
        SpringSet[] old = ((SpringBlock)earlier).Links;
        if (old.Length == Count && old.Zip(Links).All(pair =>
            pair.First.Seat.Area == pair.Second.Seat.Area && pair.First.Seat.Contact.Side == pair.Second.Seat.Contact.Side && pair.First.Nodes.SequenceEqual(pair.Second.Nodes)
            && pair.First.Springs.Zip(pair.Second.Springs).All(springs => springs.First.IsLike(springs.Second))))
        {
            return earlier;
        }

        // A link goes on from one at its node that faced the same way, of its own segment if there is a choice.
        ILookup<int, int> atNode = Enumerable.Range(0, old.Length).ToLookup(index => old[index].Nodes[0]);
        for (int element = 0; element < Count; element++)
        {
            Seat seat = Links[element].Seat;
            int match = atNode[seat.Node].Where(index => old[index].Seat.Normal.Dot(seat.Normal) > 0.5).OrderBy(index => old[index].Seat.Contact.Index != seat.Contact.Index).FirstOrDefault(-1);
            bool isNew = match < 0 || (old[match].Seat.Contact.Index != seat.Contact.Index && Array.Exists(Links, link => link.Nodes[0] == seat.Node && link != Links[element]));
            for (int i = 0; !isNew && i < Links[element].Springs.Length; i++)
            {
                Load(Links[element].Springs[i], earlier.StateOf(match)[i], ref StateOf(element)[i], ForceOf(element));
            }
        }

        return this;
    }

    /// <summary>The force that each link puts on its seat.</summary>
    protected IEnumerable<(Seat Seat, Point Force)> Forces() => Links.Select((link, element) => (link.Seat, new Point(-ForceOf(element)[0], -ForceOf(element)[1])));

    protected override Point? Total(GroundState state) => Forces().Aggregate(default(Point), (sum, entry) => sum + entry.Force);

    protected sealed override void TakeTraction(GroundState state, NodalValues outOfBalance)
    {
        for (int element = 0; element < Count; element++)
        {
            // The first pass forgets what an earlier stress left.
            for (int i = 0; i < Links[element].Springs.Length; i++)
            {
                Take(element, i, -StateOf(element)[i], outOfBalance);
            }

            Point traction = Links[element].Seat.TractionIn(state);
            for (int i = 0; i < Links[element].Springs.Length; i++)
            {
                Take(element, i, -(traction + new Point(ForceOf(element)[0], ForceOf(element)[1])).Dot(Links[element].Springs[i].Direction), outOfBalance);
            }
        }
    }

    protected sealed override double TakeRest(GroundState state, NodalValues outOfBalance)
    {
        double sum = 0;
        for (int element = 0; element < Count; element++)
        {
            int node = Links[element].Nodes[0];
            for (int i = 0; i < Links[element].Springs.Length && Links[element].Seat.Contact.Side is not null; i++)
            {
                Point free = FreePart(state, node, Links[element].Springs[i].Direction);
                sum += free.Length > 1e-3 ? Take(element, i, free.Dot(At(outOfBalance, node)) / free.Dot(free), outOfBalance) : 0;
            }
        }

        return sum;
    }

    protected sealed override StressStatus Update(int element, ReadOnlySpan<double> increment, Span<double> force, Span<double> state, Span<double> tangent)
    {
        LinkSpring[] springs = Links[element].Springs;
        Point moved = (StageFraction - state[^1]) * shift;
        bool isLifted = false;
        state[^1] = StageFraction;
        tangent.Clear();
        for (int i = 0; i < springs.Length; i++)
        {
            LinkSpring spring = springs[i];
            Load(spring, spring.Stiffness * (Vectors.Dot(increment, spring.Factors) - moved.Dot(spring.Direction)), ref state[i], force);
            if (spring.Lifts && state[i] < 0)
            {
                isLifted = true;
            }
            else if (!tangent.IsEmpty)
            {
                AddStiffness(spring, tangent);
            }
        }

        return isLifted ? StressStatus.Yielded : StressStatus.Elastic;
    }

    protected sealed override double Area(int element) => Links[element].Seat.Area;

    protected sealed override double SquaredMovement(int element)
    {
        double sum = 0;
        LinkSpring[] springs = Links[element].Springs;
        for (int i = 0; i < springs.Length; i++)
        {
            double force = Carried(springs[i], StateOf(element)[i]) * springs[i].Direction.Length;
            sum += springs[i].Stiffness == 0 ? 0 : Math.Pow(force / springs[i].Stiffness, 2);
        }

        return sum / Count;
    }

    private static double Carried(LinkSpring spring, double trial) => spring.Lifts ? Math.Max(trial, 0) : trial;

    private static void AddStiffness(LinkSpring spring, Span<double> matrix)
    {
        for (int row = 0, size = spring.Factors.Length; row < size; row++)
        {
            Vectors.AddScaled(matrix.Slice(row * size, size), spring.Stiffness * spring.Factors[row], spring.Factors);
        }
    }

    // Gives the change in the force that the spring carries.
    private static double Load(LinkSpring spring, double more, ref double trial, Span<double> force)
    {
        double change = spring.Lifts ? Carried(spring, trial + more) - Carried(spring, trial) : more;
        trial += more;
        Vectors.AddScaled(force, change, spring.Factors);
        return change;
    }

    // Adds force to a spring without opening a gap, and takes it from what is out of balance.
    private double Take(int element, int index, double force, NodalValues outOfBalance)
    {
        LinkSpring spring = Links[element].Springs[index];
        ref double trial = ref StateOf(element)[index];
        double change = Load(spring, spring.Lifts ? Math.Max(force, -trial) : force, ref trial, ForceOf(element));
        for (int slot = 0, i = 0; slot < Slots.Length; slot++)
        {
            NodalField field = Slots[slot];
            for (int axis = 0; axis < field.Size; axis++)
            {
                outOfBalance[field][(field.Size * Links[element].Nodes[slot]) + axis] -= change * spring.Factors[i++] / (field == NodalField.Rotation ? Ground.RotationArm : 1);
            }
        }

        return Math.Abs(change);
    }
}
