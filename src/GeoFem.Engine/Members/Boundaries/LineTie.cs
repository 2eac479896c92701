using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>Makes a line move as another does, or all of its nodes move alike, by stiff links.</summary>
internal sealed class LineTie(MemberSettings settings) : Boundary(settings)
{
    private static readonly Parameter Partner = new("to", "-", "the line of the same length that it follows; without one, its own nodes move alike") { IsName = true, Optional = true };
    private static readonly Parameter Tied = new("directions", "-", "the directions that are tied") { Choices = ["xy", "x", "y"] };

    private MemberLine? partner;
    private bool isReversed;

    public static MemberType Type { get; } = new("tie", "Ties a line to another, as a periodic boundary, or all of its nodes to each other.", [Partner, Tied], settings => new LineTie(settings));

    public override IEnumerable<MemberSegment> Covered => partner is null ? Line.Segments : [.. Line.Segments, .. partner.Segments];

    private Point[] Axes => Settings.Given.ChoiceOf(Tied) switch
    {
        "x" => [new(1, 0)],
        "y" => [new(0, 1)],
        _ => [new(1, 0), new(0, 1)],
    };

    public override void Place(Layout layout)
    {
        base.Place(layout);
        if (Settings.NameOf(Partner) is not { } name || (partner = layout.Tracer.Trace(name, [.. Path, Partner.Name])) is null)
        {
            return;
        }

        if (name == Settings.Member.Line || ((MemberLine[])[Line, partner]).Any(line => line.IsClosed || !line.Segments.Skip(1).All(segment => segment.IsJoined)))
        {
            throw new ParameterException(Partner.Name, "A tie needs two different lines, each open and in one piece.", "Draw them under 'lines'.");
        }

        if (Math.Abs(partner.Length - Line.Length) > 1e-3 * Line.Length)
        {
            throw new ParameterException(Partner.Name, FormattableString.Invariant($"The lines are {Line.Length:G6} and {partner.Length:G6} long."), "Tie lines of the same length.");
        }

        isReversed = Chord(Line).Dot(Chord(partner)) < 0;
    }

    protected override BoundaryBlock? Build(Surroundings surroundings, Contact[] contacts)
    {
        Contact[] others = partner is null ? [] : surroundings.Along(partner);
        contacts = partner is null ? contacts : [.. contacts.Where(contact => Mortar.Covers(others.Select(RangeOf), OwnRange(contact)))];
        if (contacts.Length == 0)
        {
            return null;
        }

        Seat[] seats = [.. MergedSeatsOf(contacts)];
        Seat middle = seats[seats.Length / 2];
        Dictionary<int, Dictionary<int, double>> weights = partner is null
            ? seats.ToDictionary(seat => seat.Node, _ => new Dictionary<int, double> { [middle.Node] = 1 })
            : Mortar.Weights([.. contacts.Select(OwnRange)], [.. others.Select(RangeOf)]);

        // Every element has as many slots, so some are filled up with nearby nodes that take no part.
        int[] followed = [.. weights.Values.SelectMany(row => row.Keys).Distinct()];
        int count = weights.Values.Max(row => row.Count);
        double stiffness = surroundings.Rigidity([.. contacts, .. others]);
        SpringSet LinkOf(Seat seat)
        {
            Dictionary<int, double> row = weights[seat.Node];
            int place = Array.IndexOf(followed, row.Keys.First());
            int[] nodes = [.. row.Keys.Concat(followed.Skip(Math.Max(0, place - count)).Take(2 * count)).Distinct().Take(count)];
            double[] FactorsOf(Point axis) => [axis.X, axis.Y, .. nodes.SelectMany(node => (double[])[-row.GetValueOrDefault(node) * axis.X, -row.GetValueOrDefault(node) * axis.Y])];
            return new SpringSet(seat, [seat.Node, .. nodes], [.. Axes.Select(axis => new LinkSpring(stiffness, FactorsOf(axis)))]);
        }

        SpringSet[] links = [.. seats.Where(seat => !followed.Contains(seat.Node)).Select(LinkOf)];
        bool isLevel = partner is not null && Axes[0].X == 1 && !IsAxisymmetric
            && Math.Abs(Line.Segments[0].Points[0].Y - (isReversed ? partner.Segments[^1].Points[^1] : partner.Segments[0].Points[0]).Y) <= surroundings.Ground.Tolerance;
        return new Block(surroundings.Ground, count + 1, links, isLevel, partner is null ? middle : null);
    }

    private static Point Chord(MemberLine line) => line.Segments[^1].Points[^1] - line.Segments[0].Points[0];

    private MortarEdge OwnRange(Contact contact) => new(contact.Segment.Nodes, contact.Segment.Start / Line.Length, (contact.Segment.Start + contact.Segment.Length) / Line.Length);

    private MortarEdge RangeOf(Contact contact)
    {
        double from = contact.Segment.Start / partner!.Length, to = from + (contact.Segment.Length / partner.Length);
        return isReversed ? new([.. Enumerable.Reverse(contact.Segment.Nodes)], 1 - to, 1 - from) : new(contact.Segment.Nodes, from, to);
    }

    private sealed class Block(Ground ground, int slots, SpringSet[] links, bool isLevel, Seat? leader) : SpringBlock(ground, [.. Enumerable.Repeat(NodalField.Displacement, slots)], links)
    {
        public override void MarkHeld(Directions[] byNode)
        {
            foreach (int node in Links.SelectMany(link => link.Nodes).Where(_ => isLevel))
            {
                byNode[node] |= Directions.X;
            }
        }

        public override void Report(MemberReport report) => ReportTractions(
            report, leader is null ? Forces() : Forces().Append((leader, -1 * base.Total(report.State)!.Value)).OrderBy(entry => entry.Item1.Distance), [], _ => []);

        protected override Point? Total(GroundState state) => leader is null ? base.Total(state) : null;
    }
}
