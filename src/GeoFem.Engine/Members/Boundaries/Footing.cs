using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>
/// A rigid, weightless footing. Stiff links make the nodes of its line follow the middle one as a body, so any load
/// on the line is a load on the footing.
/// </summary>
internal sealed class Footing(MemberSettings settings) : Boundary(settings)
{
    private static readonly Parameter Base = new("base", "-", "whether the ground sticks to it or slides along it") { Choices = ["rough", "smooth"] };
    private static readonly Parameter Rotation = new("rotation", "-", "whether it can turn; in axisymmetry it cannot") { Choices = ["free", "fixed"] };

    private Ground ground = null!;

    public static MemberType Type { get; } = new("footing", "A rigid, weightless footing, which carries the loads on its line.", [Base, Rotation], settings => new Footing(settings));

    public override IEnumerable<MemberSegment> Covered => [];

    public override MemberLine? Chain => Line;

    public override bool Bends => !IsAxisymmetric && Settings.Given.ChoiceOf(Rotation) == "free";

    private bool IsSmooth => Settings.Given.ChoiceOf(Base) == "smooth";

    private Point Along => LinePoint.Of(Line.Segments[0].Points, 0).Tangent;

    public override void Place(Layout layout)
    {
        base.Place(layout);
        ground = layout.Ground;
        if (IsAxisymmetric && Settings.Given.Has(Rotation) && Settings.Given.ChoiceOf(Rotation) == "free")
        {
            throw new ParameterException(Rotation.Name, "A rigid ring cannot turn.", "Remove 'rotation'.");
        }

        Point origin = Line.Segments[0].Points[0];
        if (IsSmooth && Line.Segments.SelectMany(segment => segment.Points).Any(point => Math.Abs(Along.Cross(point - origin)) > 1e-4 * Line.Length))
        {
            throw new ParameterException(Base.Name, "A smooth footing must be straight.", "Draw a straight line, or make it rough.");
        }
    }

    public override void Check(int stage, Configuration configuration, MemberSettings? actions, ProblemList problems)
    {
        bool isActive = configuration.ActiveMembers[Settings.Model.Members.ToList().IndexOf(Settings.Member)];
        if (isActive && Array.Find(Line.Segments, segment => !new LineEdge(segment.Left, segment.Right).ActiveSides(ground, configuration.Active).Any()) is { } bare)
        {
            problems.Error(
                stage == 0 ? Path : ProblemList.StagePath(stage),
                $"In stage '{Settings.Model.Stages[stage].Name}' footing '{Name}' has no active ground at {bare.Points[0]}.",
                "Switch it on and off with its ground, or make it a rigid beam.");
        }

        foreach (PlacedLoad placed in configuration.Loads.Where(load => isActive && IsSmooth && Carries(load)))
        {
            bool slides = placed.Load switch
            {
                PointLoad load => Slides(load.X, load.Y),
                LineLoad { Shear.IsZero: false } => true,
                TractionLoad load => ((double[])[0, 0.5, 1]).Any(part => Slides(load.X.At(part), load.Y.At(part))),
                _ => false,
            };
            if (slides)
            {
                problems.Error(ProblemList.StagePath(placed.Stage, "loads", placed.Name), $"Load '{placed.Name}' would slide the smooth footing '{Name}' along the ground.", "Load it across its line only, or make it rough.");
            }
        }
    }

    protected override BoundaryBlock Build(Surroundings surroundings, Contact[] contacts)
    {
        Seat[] seats = [.. MergedSeatsOf(contacts)];
        Seat middle = seats.MinBy(seat => Math.Abs(seat.Distance - ((seats[0].Distance + seats[^1].Distance) / 2)))!;
        double stiffness = surroundings.Rigidity(contacts);
        Point[] axes = IsSmooth ? [Along.Left] : [new(1, 0), new(0, 1)];

        // The middle node follows nothing, so its link is idle; but a ring keeps its radius at every node.
        SpringSet LinkOf(Seat seat)
        {
            Seat leader = seat == middle ? seats[seat == seats[0] ? 1 : 0] : middle;
            Point arm = seat.At - middle.At;
            double share = seat == middle ? 0 : 1;
            LinkSpring SpringOf(Point axis) => IsAxisymmetric && Math.Abs(axis.Y) < 1e-9 ? new(stiffness, [axis.X, 0, 0, 0])
                : Bends ? new(share * stiffness, [share * axis.X, share * axis.Y, -share * axis.X, -share * axis.Y, 0, -share * arm.Cross(axis)])
                : new(share * stiffness, [share * axis.X, share * axis.Y, -share * axis.X, -share * axis.Y]);
            return Bends
                ? new SpringSet(seat, [seat.Node, leader.Node, seat.Node, leader.Node], [.. axes.Select(SpringOf), new(share * stiffness * Line.Length * Line.Length, [0, 0, 0, 0, 1, -1])])
                : new SpringSet(seat, [seat.Node, leader.Node], [.. axes.Select(SpringOf)]);
        }

        if (!Bends && seats.FirstOrDefault(seat => surroundings.HasRotation(seat.Node)) is { } joint)
        {
            throw new ModelException(Path, $"A beam meets footing '{Name}' at {joint.At}, and would be pinned to it.", "Let the footing turn, or make it a rigid beam.");
        }

        NodalField[] slots = [NodalField.Displacement, NodalField.Displacement, NodalField.Rotation, NodalField.Rotation];
        return new Block(this, Bends ? slots : slots[..2], [.. seats.Select(LinkOf)]);
    }

    private bool Slides(double x, double y) => Math.Abs(Along.Dot(new Point(x, y))) > 1e-3 * new Point(x, y).Length;

    private bool Carries(PlacedLoad placed) => placed.OnMember is { } point
        ? point.Shares.All(share => Line.Stations.Any(station => station.Node == share.Node))
        : placed.Sides.Length > 0 && placed.Sides.All(side => Line.Segments.Any(segment => segment.Left == side || segment.Right == side));

    private sealed class Block(Footing footing, NodalField[] slots, SpringSet[] links) : SpringBlock(footing.ground, slots, links)
    {
        public override void MarkHeld(Directions[] byNode)
        {
        }

        // What reaches the ground at a node is the load there, less what members carry away.
        public override void Report(MemberReport report)
        {
            GroundState state = report.State;
            double[] force = new double[state.System.Count], carried = new double[force.Length];
            var loading = new ExternalForce(Ground, state.Configuration, state.System);
            foreach (PlacedLoad load in state.Configuration.Loads.Where(footing.Carries))
            {
                loading.AddLoad(force, load, state.LoadFactors.GetValueOrDefault(load.Stage, 1));
            }

            bool isOnGround = Ground.NodeIsActive(Links[Count / 2].Nodes[0], state.Configuration.Active);
            state.System.Assembler.Sum(carried, (block, batch, workspace) =>
            {
                bool counts = block == this || (block is PartBlock && (isOnGround || block.Slots.Contains(NodalField.Rotation)));
                if (counts)
                {
                    block.CommittedForce(batch, workspace);
                }

                return counts;
            });
            Vectors.Subtract(force, force, carried);
            int[] unknownOf = state.System.Numbering.UnknownsOf(NodalField.Displacement);
            (Seat Seat, Point Force)[] forces = [.. Links.Select(link => (link.Seat, new Point(force[unknownOf[link.Seat.Node]], force[unknownOf[link.Seat.Node] + 1])))];
            double fx = forces.Sum(entry => entry.Force.X), fy = forces.Sum(entry => entry.Force.Y);
            ReportTractions(report, forces, ["settlement", "rotation", "fx", "fy"], seat => [-report.DisplacementOf(seat.Node).Y, footing.Bends ? report.RotationOf(seat.Node) : 0, fx, fy]);
        }

        protected override Point? Total(GroundState state) => null;
    }
}
