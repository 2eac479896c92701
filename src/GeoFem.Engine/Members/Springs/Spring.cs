using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>A bed of springs along a line (Winkler 1867), lumped at its nodes, or springs at one end of the line.</summary>
internal sealed class Spring : Boundary
{
    private static readonly Parameter Normal = Stiffness("kn", "across the line"), Shear = Stiffness("ks", "along the line");
    private static readonly Parameter Horizontal = Stiffness("kx", "in x"), Vertical = Stiffness("ky", "in y");
    private static readonly Parameter Rotational = new("kr", "force/length", "moment for unit area and one radian, on a beam; at an end, the whole moment") { Bounds = Bounds.Positive, Optional = true };
    private static readonly Parameter Tension = new("tension", "-", "whether kn pulls as well as pushes") { Choices = ["yes", "no"] };
    private static readonly Parameter Where = new("at", "-", "a bed along the line, or single springs at one end of it") { Choices = ["along", "start", "end"] };
    private static readonly Parameter[] Stiffnesses = [Normal, Shear, Horizontal, Vertical, Rotational];

    private readonly Parameter[] given;

    private Spring(MemberSettings settings)
        : base(settings)
    {
        given = Array.FindAll(Stiffnesses, settings.Given.Has);
        if (given.Length == 0)
        {
            throw new ParameterException(Normal.Name, "A spring needs a stiffness.", "Give kn, ks, kx, ky or kr.");
        }

        if (!settings.Given.Has(Normal))
        {
            settings.Given.Refuse("without kn", Tension);
        }
    }

    public static MemberType Type { get; } = new("spring", "A bed of springs, or a single one, from the ground or a beam to fixed points.", [.. Stiffnesses, Tension, Where], settings => new Spring(settings))
    {
        Actions = Shifts,
    };

    public override bool CanFail => Settings.Given.ChoiceOf(Tension) == "no";

    public override IEnumerable<MemberSegment> Covered => IsBed ? Line.Segments : [];

    private bool IsBed => Settings.Given.ChoiceOf(Where) == "along";

    public override void Place(Layout layout)
    {
        base.Place(layout);
        foreach (Point at in Line.Segments.SelectMany(segment => segment.Points))
        {
            Array.ForEach(given, parameter => Settings.Number(parameter, at));
        }
    }

    protected override BoundaryBlock Build(Surroundings surroundings, Contact[] contacts)
    {
        (int segment, int local) = Settings.Given.ChoiceOf(Where) == "start" ? (0, 0) : (Line.Segments.Length - 1, Line.Segments[^1].Nodes.Length - 1);
        Seat[] seats = [.. SeatsOf(contacts).Where(seat => IsBed || (seat.Contact.Index, seat.Local) == (segment, local))];
        bool turns = given[^1] == Rotational;
        if (turns && seats.FirstOrDefault(seat => !surroundings.HasRotation(seat.Node)) is { } bare)
        {
            throw new ModelException([.. Path, Rotational.Name], $"There is no beam at {bare.At} for 'kr' to act on.", "Remove it, or switch the spring on and off with the beam.");
        }

        LinkSpring SpringOf(Seat seat, Parameter parameter)
        {
            Point axis = parameter == Normal ? seat.Normal : parameter == Shear ? seat.Normal.Left : parameter == Horizontal ? new(1, 0) : parameter == Vertical ? new(0, 1) : default;

            // A node on the axis may have no area. It then only keeps the quadrature error of an initial stress, of either sign.
            double stiffness = Settings.Number(parameter, seat.At) * (IsBed ? seat.Area : 1);
            return new(stiffness, turns ? [axis.X, axis.Y, parameter == Rotational ? 1 : 0] : [axis.X, axis.Y], parameter == Normal && CanFail && stiffness > 0);
        }

        SpringSet[] links = [.. seats.Select(seat => new SpringSet(seat, turns ? [seat.Node, seat.Node] : [seat.Node], [.. given.Select(parameter => SpringOf(seat, parameter))]))];
        return new Block(this, surroundings.Ground, turns ? [NodalField.Displacement, NodalField.Rotation] : [NodalField.Displacement], links);
    }

    private static Parameter Stiffness(string name, string direction) =>
        new(name, "stress/length", $"stiffness {direction} for unit area; at an end, the whole stiffness") { Bounds = Bounds.Positive, Optional = true };

    private sealed class Block(Spring spring, Ground ground, NodalField[] slots, SpringSet[] links) : SpringBlock(ground, slots, links)
    {
        public override void Report(MemberReport report)
        {
            ILookup<int, int> atNode = Enumerable.Range(0, Count).ToLookup(element => Links[element].Nodes[0]);
            string[] names = [.. spring.CanFail ? ["gap"] : (string[])[], .. Size > 2 ? ["moment"] : (string[])[]];
            double ValueOf(string name, int node) => name == "gap"
                ? atNode[node].Max(element => Math.Max(0, -StateOf(element)[0]) / Links[element].Springs[0].Stiffness)
                : -atNode[node].Sum(element => ForceOf(element)[2]) / (spring.IsBed ? atNode[node].Sum(Area) : 1);
            if (spring.IsBed)
            {
                ReportTractions(report, Forces(), names, seat => Array.ConvertAll(names, name => ValueOf(name, seat.Node)));
                return;
            }

            (Seat only, Point force) = Forces().Single();
            report.Declare(["fx", "fy", .. names]);
            report.Add(only.Distance, only.Node, [force.X, force.Y, .. names.Select(name => ValueOf(name, only.Node))]);
        }
    }
}
