using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>A segment of a boundary that has something to act on in a stage.</summary>
/// <param name="Index">Its position along the line.</param>
/// <param name="Segment">The segment, with the nodes that it acts on.</param>
/// <param name="Side">The ground that it acts on; null if it acts on a member alone.</param>
/// <param name="Outward">1 if the boundary lies to the right of the line, and -1 if to the left.</param>
internal sealed record Contact(int Index, MemberSegment Segment, ElementSide? Side, int Outward)
{
    public Point NormalAt(LinePoint point) => -Outward * point.Tangent.Left;
}

/// <summary>The ground and the members that a boundary finds in a stage. Boundaries enter a stage last, so the others are there.</summary>
internal sealed class Surroundings
{
    // A stiff link then gives by less than 1e-5 of the ground's movement, and costs five of sixteen digits. An element
    // of a member is itself far stiffer than the member as a whole.
    private const double OverGround = 1e5, OverMember = 1e4;

    private readonly GroundState state;
    private readonly Dictionary<int, (PartBlock Block, int Element)> onMembers = [];
    private readonly HashSet<int> turning = [];

    public Surroundings(GroundState state)
    {
        this.state = state;
        foreach (PartBlock block in state.PartBlocks.OfType<PartBlock>().Where(block => block is not BoundaryBlock))
        {
            for (int element = 0; element < block.Count; element++)
            {
                for (int slot = 0; slot < block.Slots.Length; slot++)
                {
                    int node = block.NodesOf(element)[slot];
                    _ = block.Slots[slot] == NodalField.Rotation ? turning.Add(node) : block.Slots[slot] == NodalField.Displacement && onMembers.TryAdd(node, (block, element));
                }
            }
        }
    }

    public Ground Ground => state.Site.Ground;

    /// <summary>The stress that a side's element has at one of the nodes along the side.</summary>
    public static Voigt StressAt(GroundState state, ElementSide side, int along)
    {
        (int group, int index) = state.Site.GroupOf(side.Element);
        SolidFormulation formulation = state.Site.Elements[group].Formulation;
        int local = formulation.Reference.Edge(side.Edge)[along];
        Voigt stress = default;
        for (int point = 0; point < formulation.PointCount; point++)
        {
            stress += formulation.ToNodes[(local * formulation.PointCount) + point] * state.Blocks[group]!.StressAt(index, point);
        }

        return stress;
    }

    public bool HasRotation(int node) => turning.Contains(node);

    /// <summary>A boundary acts on a member that has nodes of its own along the line, and otherwise on the ground.</summary>
    public Contact[] Along(MemberLine line)
    {
        bool[] active = state.Configuration.Active;
        List<Contact> contacts = [];
        foreach ((int index, MemberSegment segment) in line.Segments.Index())
        {
            ElementSide[] sides = [.. new LineEdge(segment.Left, segment.Right).ActiveSides(Ground, active)];
            int outward = sides is [var only] && only == segment.Right ? -1 : 1;
            int[] nodes = sides.Length == 0 ? [] : Ground.OuterNodesOf(sides[0]);
            if (segment.Nodes.All(onMembers.ContainsKey) && segment.Nodes.Count(node => !Ground.NodeIsActive(node, active)) >= (sides.Length == 0 ? 0 : segment.Nodes.Length - 1))
            {
                contacts.Add(new Contact(index, segment, sides.Length > 0 ? sides[0] : null, outward));
            }
            else if (sides.Length > 0)
            {
                contacts.Add(new Contact(index, segment with { Nodes = sides[0] == segment.Left ? nodes : [.. Enumerable.Reverse(nodes)] }, sides[0], outward));
            }
        }

        return [.. contacts];
    }

    /// <summary>The elasticity of the ground at a side, at the nearest integration point and under its present stress.</summary>
    public unsafe Stiffness ElasticityAt(ElementSide side, Point at)
    {
        (int group, int index) = state.Site.GroupOf(side.Element);
        SolidBlock block = state.Blocks[group]!;
        int point = Enumerable.Range(0, block.PointsPerElement).MinBy(point => (block.Elements.PositionOf(index, point) - at).Length);
        double[] constants = new double[block.Material.Law.ConstantCount], history = new double[block.History.ItemCount];
        block.Constants.Read(index, point, constants);
        PointBatch.ReadLane(block.History.At(index, point), history);
        Stiffness stiffness = block.Material.Law.ElasticStiffness(constants, block.StressAt(index, point), history.AsSpan(4));
        if (Ground.Model.Analysis == Analysis.PlaneStress)
        {
            stiffness.AddOuter(-1 / stiffness[2, 2], stiffness.Column(2), stiffness.Row(2));
        }

        return stiffness;
    }

    /// <summary>The stiffness of a link that stands for a constraint. It is a power of two, so that it seldom changes between stages.</summary>
    public double Rigidity(Contact[] contacts) => Math.ScaleB(2, Math.ILogB(Array.Exists(contacts, contact => contact.Side is not null)
        ? OverGround * contacts.Where(contact => contact.Side is not null).Max(OfGround)
        : OverMember * contacts.Max(OfMember)));

    private double OfGround(Contact contact)
    {
        Stiffness stiffness = ElasticityAt(contact.Side!.Value, contact.Segment.Points[0]);
        return Math.Max(stiffness[0, 0], stiffness[1, 1]) * contact.Segment.Quadrature(2, Ground.Model.Analysis).Sum(point => point.Area) / contact.Segment.Length;
    }

    private double OfMember(Contact contact)
    {
        (PartBlock block, int element) = onMembers[contact.Segment.Nodes[1]];
        double[] matrix = new double[block.Size * block.Size];
        block.ElasticStiffness(element, matrix);
        return block.Slots.SelectMany(field => Enumerable.Repeat(field, field.Size)).Select((field, i) => field == NodalField.Displacement ? matrix[i * (block.Size + 1)] : 0).Max();
    }
}
