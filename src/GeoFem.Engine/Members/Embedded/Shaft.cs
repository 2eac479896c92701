using GeoFem.Materials;
using GeoFem.Meshing;
using static GeoFem.Engine.AxialParameters;

namespace GeoFem.Engine;

/// <summary>
/// A straight length with nodes of its own, held by springs to the elements that it passes through (Sadek and Shahrour
/// 2004). Its elements have two nodes, and the springs are lumped there, so that stiff ones do not oscillate.
/// </summary>
internal sealed class Shaft
{
    public static readonly Parameter SkinStiffness = new("skin_stiffness", "stress", "skin friction for unit length and unit slip") { Bounds = Bounds.Positive };

    public static readonly Parameter GroutSkinStiffness = Optional(SkinStiffness.Name, SkinStiffness.Unit, SkinStiffness.Meaning);

    public static readonly Parameter SkinFriction = Limit("skin_friction", "force/length", "the most skin friction for unit length; unlimited unless given");

    public static readonly Parameter Bending = new("EI", "force x area", "bending stiffness") { Bounds = Bounds.Positive };

    public static readonly Parameter PlasticMoment = Optional("Mp", "force x length", "plastic moment");

    public static readonly Parameter LateralStiffness = Optional("lateral_stiffness", "stress", "lateral force for unit length and unit movement through the ground; skin_stiffness unless given");

    public static readonly Parameter LateralLimit = Limit("lateral_resistance", "force/length", "the most lateral force for unit length; unlimited unless given");

    public static readonly Parameter BaseStiffness = Optional("base_stiffness", "force/length", "force at the last point for unit penetration; no base unless given");

    public static readonly Parameter BaseLimit = Limit("base_resistance", "force", "the most force on the base; unlimited unless given");

    public static readonly string[] AxialQuantities = ["N", "broken", "slip", "skin_friction"], BendingQuantities = [.. AxialQuantities, "V", "M", "lateral_force"];

    // The gauges of a link. Skin and Lateral are at its first node, and the next ones at its last.
    private const int Axial = 0, Skin = 1, Lateral = 3, Moment = 5, Shear = 6, Base = 7, Steady = Moment;

    // An element is no longer than this part of the length over which load is transferred (half of it in bending), within the most divisions.
    private const double OfTransferLength = 0.2;
    private const int MostDivisions = 8;

    private readonly Ground ground;
    private readonly double[] distances;
    private readonly Point[] points;
    private readonly int[] nodes;
    private readonly IReadOnlyList<MeshLocation>[] hostsAtNode, hostsAtMiddle;
    private readonly (AxialLaw Skin, AxialLaw Lateral)[] springs;
    private readonly AxialLaw? bearing;
    private readonly Point along;
    private readonly double count, weight, bending, plasticMoment;

    public Shaft(MemberSettings settings, Layout layout, (Point From, Point To) ends, double axialStiffness, double count)
    {
        (ground, this.count, weight) = (layout.Ground, count, settings.Number(Weight));
        (bending, plasticMoment) = (settings.Number(Bending), settings.Number(PlasticMoment));
        along = 1 / (ends.To - ends.From).Length * (ends.To - ends.From);
        Parameter lateral = settings.Given.Has(LateralStiffness) ? LateralStiffness : SkinStiffness;
        distances = Divide(Crossings.Along(ground, ends.From, ends.To), distance =>
        {
            Point at = ends.From + (distance * along);
            return Math.Max(Math.Sqrt(settings.Number(SkinStiffness, at) / axialStiffness), Bends ? 2 * Math.Pow(settings.Number(lateral, at) / (4 * bending), 0.25) : 0);
        });
        points = Array.ConvertAll(distances, distance => ends.From + (distance * along));
        nodes = Array.ConvertAll(points, layout.AddNode);
        hostsAtMiddle = [.. points.Skip(1).Select((end, i) => ground.Locate(points[i].Towards(end, 0.5)))];
        if (Array.TrueForAll(hostsAtMiddle, hosts => hosts.Count == 0))
        {
            throw new ParameterException("line", $"No bonded part of '{settings.Member.Name}' lies in the ground.", "Move its line, or use a beam or a connector.");
        }

        hostsAtNode = Array.ConvertAll(points, ground.Locate);
        springs = Array.ConvertAll(points, at =>
            (AxialLaw.Plastic(settings.Number(SkinStiffness, at), settings.Number(SkinFriction, at)), AxialLaw.Plastic(settings.Number(lateral, at), settings.Number(LateralLimit, at))));
        settings.Given.Refuse("without a base_stiffness", settings.Given.Has(BaseStiffness) ? [] : [BaseLimit]);
        bearing = settings.Given.Has(BaseStiffness)
            ? AxialLaw.Plastic(settings.Number(BaseStiffness, ends.To), settings.Number(BaseLimit, ends.To)) with { Tension = new AxialBranch { IsSlack = true } }
            : null;
    }

    public bool Bends => !double.IsNaN(bending);

    /// <summary>Its own first node.</summary>
    public Tie Head => Tie.To(nodes[0]);

    /// <summary>Its elements from one of them on, for others to be tied to.</summary>
    public MemberLine ChainFrom(int first) => new([.. Enumerable.Range(first, nodes.Length - 1 - first).Select(i =>
        new MemberSegment(nodes[i..(i + 2)], points[i..(i + 2)], null, null) { Start = distances[i], Length = distances[i + 1] - distances[i], IsJoined = i > first })]);

    /// <summary>Its links in a stage.</summary>
    /// <param name="configuration">The ground that is there.</param>
    /// <param name="law">Its axial law.</param>
    /// <param name="head">What its first point moves with, if not its own node.</param>
    /// <param name="isClamped">Whether its first point turns with that too.</param>
    public IEnumerable<Link> Links(Configuration configuration, AxialLaw law, Tie? head = null, bool isClamped = false)
    {
        for (int i = 0; i + 1 < nodes.Length; i++)
        {
            double length = distances[i + 1] - distances[i], area = count * length;
            Tie[] ends = [i == 0 ? head ?? Head : Tie.To(nodes[i]), Tie.To(nodes[i + 1])];
            var gauges = new Gauge?[Bends ? Base + 1 : Steady + 1];
            gauges[Axial] = new Gauge(law, area, ends[1].From(ends[0], 1 / length * along)) { Reach = distances[^1] };
            for (int end = 0; end < 2; end++)
            {
                if (HostOf(i, end, configuration.Active) is not { } host)
                {
                    continue;
                }

                gauges[Skin + end] = new Gauge(springs[i + end].Skin, area / 2, ends[end].From(host, along)) { IsReducible = true };

                // Without bending a lateral spring only carries its node along. A second one would dowel a joint, or pin a wall to the ground.
                if (Bends || end == 1 || (i == 0 ? head is null : HostOf(i - 1, 1, configuration.Active) is null))
                {
                    gauges[Lateral + end] = new Gauge(springs[i + end].Lateral, area / 2, ends[end].From(host, along.Left)) { IsReducible = true };
                }

                if (bearing is not null && i + end == nodes.Length - 1)
                {
                    gauges[Base] = new Gauge(bearing, count, host.From(ends[end], along)) { IsReducible = true };
                }
            }

            if (Bends)
            {
                (gauges[Moment], gauges[Shear]) = Flexure(i, ends, [i == 0 && isClamped ? ends[0] : Tie.To(nodes[i]), ends[1]], gauges[Lateral]?.Law);
            }
            else if (gauges[Skin] is null || gauges[Skin + 1] is null)
            {
                gauges[Steady] = Gauge.Steadying(law.Stiffness, area, ends[1].From(ends[0], 1 / length * along.Left));
            }

            yield return new Link(area, gauges) { Weights = [(ends[0], weight * area / 2), (ends[1], weight * area / 2)] };
        }
    }

    /// <summary>Adds a station at each node. N and V there are those that hold half of each element beside it in equilibrium.</summary>
    public void Describe(LinkBlock block, int firstElement, double start, MemberReport report)
    {
        for (int node = 0; node < nodes.Length; node++)
        {
            (int Link, int End)[] sides = node == 0 ? [(0, 0)] : node == nodes.Length - 1 ? [(node - 1, 1)] : [(node - 1, 1), (node, 0)];
            double[][] values = Array.ConvertAll(sides, side => ValuesAt(block, firstElement + side.Link, side.End, distances[side.Link + 1] - distances[side.Link]));

            // Where the ground ends, the friction is that of the side that has some.
            double[] merged = values[block.GaugeAt(firstElement + sides[0].Link, Skin + sides[0].End) is null ? ^1 : 0];
            merged[1] = values.Max(side => side[1]);
            merged[0] = merged[1] != 0 ? 0 : values.Average(side => side[0]);
            Point movement = block.LinkAt(firstElement + sides[0].Link).Weights[sides[0].End].At.Displacement(report);
            report.Add(start + distances[node], points[node], movement, merged);
        }
    }

    private static Parameter Limit(string name, string unit, string meaning) => new(name, unit, meaning) { Bounds = Bounds.NotNegative, Optional = true };

    private double[] ValuesAt(LinkBlock block, int element, int end, double length)
    {
        double reach = (end - 0.5) * length;
        (AxialState axial, AxialState skin) = (block.StateAt(element, Axial), block.StateAt(element, Skin + end));
        double[] values = [axial.Force + (reach * (skin.Force + (weight * along.Y))), axial.Broken, skin.Strain, skin.Force];
        if (!Bends)
        {
            return values;
        }

        (double lateral, double shear) = (block.StateAt(element, Lateral + end).Force, block.StateAt(element, Shear).Force);
        return [.. values, shear - (reach * (lateral + (weight * along.X))), block.StateAt(element, Moment).Force + (reach * shear), lateral];
    }

    // The first element is short: the friction lumped at the head passes by the strength of the steel.
    private double[] Divide(List<double> cuts, Func<double, double> decayAt)
    {
        List<double> all = [0];
        int least = ground.Whole.ElementCount > 0 ? Math.Max(2, ground.Whole.ReferenceOf(0).Order) : 1;
        for (int i = 1; i < cuts.Count; i++)
        {
            double length = cuts[i] - cuts[i - 1];
            int divisions = (int)Math.Clamp(Math.Ceiling((length * decayAt(cuts[i] - (length / 2)) / OfTransferLength) - 1e-6), least, MostDivisions);
            all.AddRange(Enumerable.Range(1, divisions).Select(k => cuts[i - 1] + (length * k / divisions)));
        }

        all.Insert(1, all[1] / 8);
        return [.. all];
    }

    // The ground at one end of an element: the host of its middle if that reaches so far, and otherwise an active neighbour.
    private Tie? HostOf(int link, int end, bool[] active)
    {
        foreach (MeshLocation middle in hostsAtMiddle[link].Where(place => ground.IsActive(place.Element, active)))
        {
            foreach (MeshLocation place in hostsAtNode[link + end].Where(place => ground.IsActive(place.Element, active)).OrderBy(place => place.Element != middle.Element))
            {
                return Tie.In(ground.Mesh, place);
            }
        }

        return null;
    }

    // In the ground it bends over the elastic length of its bed, or over the length on which the bed's limit builds up Mp.
    private double SquaredBendingLength(AxialLaw? bed) => bed is null ? double.PositiveInfinity : Math.Max(
        Math.Sqrt(4 * bending / bed.Stiffness), double.IsInfinity(bed.Tension.Limit) ? 0 : double.IsNaN(plasticMoment) ? double.PositiveInfinity : 2 * plasticMoment / bed.Tension.Limit);

    // A beam of two nodes has one moment and one shear force, and they do not interact.
    private (Gauge Moment, Gauge Shear) Flexure(int link, Tie[] moves, Tie[] turns, AxialLaw? bed)
    {
        var beam = new BeamElement(points[link..(link + 2)]);
        double[] rigidity = beam.Rigidity(new BeamSection(1, bending), distances[^1]);
        return (Of(Resultant.Moment, plasticMoment, Math.Min(distances[^1] * distances[^1] / 10, SquaredBendingLength(bed))), Of(Resultant.Shear, double.NaN, 0));

        Gauge Of(Resultant resultant, double limit, double reach)
        {
            int index = beam.IndexOf(resultant, 0);
            double[] stress = new double[beam.StressCount], row = new double[beam.Size];
            stress[index] = 1 / beam.Length;
            beam.Force(stress, row);
            StrainTerm[] terms = [.. moves[0].Along(new Point(row[0], row[1])), .. moves[1].Along(new Point(row[2], row[3])), .. turns[0].Turning(row[4]), .. turns[1].Turning(row[5])];
            return new Gauge(AxialLaw.Plastic(rigidity[index * (beam.StressCount + 1)] * beam.Length, limit), count * beam.Length, terms) { Reach = reach };
        }
    }
}
