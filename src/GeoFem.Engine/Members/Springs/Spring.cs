using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>A bed of springs along a line (Winkler 1867), lumped at its nodes.</summary>
internal sealed class Spring(MemberSettings settings) : Part(settings)
{
    private static readonly Parameter Vertical = new("ky", "stress/length", "vertical stiffness for unit area") { Bounds = Bounds.Positive };

    private readonly List<(int Node, double Area, double Stiffness)> springs = [];

    public static MemberType Type { get; } = new("spring", "A bed of springs to fixed points.", [Vertical], settings => new Spring(settings));

    public override int Turn => 2;

    public override void Place(Layout layout)
    {
        foreach (LineEdge edge in layout.LineOf(this)?.Edges ?? [])
        {
            int[] nodes = layout.NodesOf(edge.Left ?? edge.Right!.Value);
            double length = ElementMap.Distance(layout.PositionOf(nodes[0]), layout.PositionOf(nodes[^1]));
            double[] shares = nodes.Length == 2 ? [0.5, 0.5] : [1.0 / 6, 4.0 / 6, 1.0 / 6];
            springs.AddRange(nodes.Select((node, i) => (node, shares[i] * length, shares[i] * length * Settings.Number(Vertical, layout.PositionOf(node)))));
        }
    }

    public override PartBlock? Enter(PartStage stage, PartBlock? before) => stage.IsActive ? before ?? new Block(stage.State.Site.Ground, springs) : null;

    private sealed class Block(Ground ground, List<(int Node, double Area, double Stiffness)> springs)
        : PartBlock(ground, [NodalField.Displacement], [.. springs.Select(spring => spring.Node)], 0)
    {
        public override bool HasSymmetricTangent => true;

        public override void ElasticStiffness(int element, Span<double> matrix) => matrix[3] = springs[element].Stiffness;

        public override void Report(MemberReport report)
        {
            report.Declare("pressure");
            for (int element = 0; element < Count; element++)
            {
                report.Add(element, springs[element].Node, -ForceOf(element)[1] / springs[element].Area);
            }
        }

        protected override StressStatus Update(int element, ReadOnlySpan<double> increment, Span<double> force, Span<double> state, Span<double> tangent)
        {
            force[1] += springs[element].Stiffness * increment[1];
            return StressStatus.Elastic;
        }

        protected override double Area(int element) => springs[element].Area;

        protected override double SquaredMovement(int element) => Math.Pow(ForceOf(element)[1] / springs[element].Stiffness, 2) / Count;
    }
}
