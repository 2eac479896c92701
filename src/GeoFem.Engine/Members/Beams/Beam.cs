using GeoFem.Materials;
using GeoFem.Meshing;
using static GeoFem.Engine.BeamParameters;

namespace GeoFem.Engine;

/// <summary>A beam or a plate; in axisymmetry, a shell of revolution.</summary>
internal sealed class Beam : Part
{
    private const double ShearFactor = 5.0 / 6;

    private readonly Layers? layers;
    private readonly bool isRigid;

    // The ends of elements that have a hinge with a stiffness or a strength. A free hinge is a rotation node of its own instead.
    private readonly HashSet<(int Element, int Node)> hinges = [];
    private int[][] rotationNodes = [];
    private MemberLine? line;

    private Beam(MemberSettings settings)
        : base(settings)
    {
        BeamParameters.Check(Given, settings.Model.Analysis);
        Spacing = Given.Has(BeamParameters.Spacing) ? settings.Number(BeamParameters.Spacing) : 1;
        (isRigid, layers) = (Given.ChoiceOf(Kind) == "rigid", Given.ChoiceOf(Kind) == "layered" ? new Layers(settings, Spacing) : null);
    }

    public static MemberType Type { get; } = new("beam", "A beam, wall, slab or lining that bends; in axisymmetry, a shell of revolution.", All, settings => new Beam(settings))
    {
        Actions = [.. Stiffnesses, Contraction],
    };

    public override int Turn => 1;

    public override bool CanFail => layers is not null || Given.Has(PlasticForce) || Given.Has(PlasticMoment) || Given.Has(Yield) || Given.Has(HingeMoment);

    public override MemberLine Chain => line ?? throw new InvalidOperationException("The beam has not been placed.");

    public override bool Bends => true;

    public override IEnumerable<Point> Pins => HingePoints.Concat(Settings.Model.Stages.SelectMany(stage => stage.Loads.Values).OfType<PointLoad>().Select(load => load.At)).Distinct();

    public bool IsShell => Settings.Model.Analysis == Analysis.Axisymmetric;

    public double Spacing { get; }

    public BeamElement[] Elements { get; private set; } = [];

    /// <summary>The weight of each element for unit area.</summary>
    public double[] Weights { get; private set; } = [];

    /// <summary>The longer side of the box round it.</summary>
    public double Span { get; private set; }

    /// <summary>The sections that it starts with; none if it is rigid.</summary>
    public IEnumerable<BeamSection> FlexibleSections => isRigid ? [] : Chain.Segments.Select(segment => SectionAt(MiddleOf(segment), []));

    private LawSettings Given => Settings.Given;

    private IEnumerable<Point> HingePoints => Given.TableOf(Hinges).Select(row => new Point(row[0], row[1]));

    public override bool TurnsWith(MemberSegment segment, int node) => rotationNodes[Array.IndexOf(Chain.Segments, segment)].Contains(node);

    public override void Place(Layout layout)
    {
        if ((line = layout.Tracer.Trace(this)) is null)
        {
            return;
        }

        MemberSegment[] segments = line.Segments;
        if (IsShell && Array.Find(segments, segment => MiddleOf(segment).X <= layout.Ground.Tolerance || segment.Points.Any(at => at.X < -layout.Ground.Tolerance)) is { } onAxis)
        {
            throw new ParameterException("line", $"The shell lies along the axis or crosses it, near {onAxis.Points[0]}.", "Draw it at its radius, with x above 0.");
        }

        Elements = Array.ConvertAll(segments, segment => new BeamElement(segment.Points, IsShell));
        Weights = Array.ConvertAll(segments, segment => Settings.Number(Weight, MiddleOf(segment)) / Spacing);
        Span = Extent.Of([.. segments.SelectMany(segment => segment.Points)]).Size;
        rotationNodes = Array.ConvertAll(segments, segment => segment.Nodes.ToArray());
        foreach ((int element, int node) in HingedEnds(FreeSpans.ToleranceOf(layout.Ground)).Distinct())
        {
            if (Given.Has(HingeStiffness) || Given.Has(HingeMoment))
            {
                hinges.Add((element, node));
            }
            else
            {
                rotationNodes[element][node] = layout.AddNode(segments[element].Points[node]);
            }
        }

        for (int element = 0; element < segments.Length; element++)
        {
            _ = (isRigid ? default : SectionAt(MiddleOf(segments[element]), []), LimitsOf(element));
        }
    }

    public override void Check(int stage, Configuration configuration, MemberSettings? actions, ProblemList problems)
    {
        if (actions is null)
        {
            return;
        }

        actions.Given.Refuse("on a beam that does not give it to begin with, or that is layered", [.. Stiffnesses.Where(stiffness => layers is not null || !Given.Has(stiffness))]);
        if (actions.Given.Has(Contraction) && actions.Number(Contraction) != 0 && Settings.Model.Stages[stage] is K0Stage or FieldStressStage)
        {
            throw new ParameterException(Contraction.Name, "A stage that sets the initial stress moves nothing.", "Contract the lining in a static stage after it.");
        }

        Array.ForEach(isRigid ? [] : Chain.Segments, segment => SectionAt(MiddleOf(segment), [actions]));
    }

    public override PartBlock? Enter(PartStage stage, PartBlock? before)
    {
        if (!stage.IsActive)
        {
            return null;
        }

        var block = (BeamBlock?)before;
        MemberSettings[] changes = stage.Actions is { } actions && Array.Exists(Stiffnesses, actions.Given.Has) ? [actions] : [];
        if (block is null || changes.Length > 0)
        {
            changes = [.. block?.Changes ?? [], .. changes];
            BeamSection? rigid = isRigid ? RigidSection.For(Span, stage.State.Site) : null;
            BeamSection[] sections = Array.ConvertAll(Chain.Segments, segment => rigid ?? SectionAt(MiddleOf(segment), changes));
            int[] nodes = [.. Chain.Segments.SelectMany((segment, element) => segment.Nodes.Concat(rotationNodes[element]))];
            block = new BeamBlock(stage.State.Site.Ground, this, nodes, sections, [.. sections.Select(LawOf)], block) { Changes = changes };
        }

        block.Shorten(stage.Actions?.Given.Has(Contraction) == true ? stage.Actions.Number(Contraction) / 2 : 0);
        return block;
    }

    private static Point MiddleOf(MemberSegment segment) => LinePoint.Of(segment.Points, 0).At;

    private List<(int Element, int Node)> HingedEnds(double tolerance)
    {
        MemberSegment[] segments = Chain.Segments;
        (int, int) last = (segments.Length - 1, segments[0].Nodes.Length - 1);
        List<(int, int)> ends = Given.ChoiceOf(Release) switch { "start" => [(0, 0)], "end" => [last], "both" => [(0, 0), last], _ => [] };
        foreach (Point at in HingePoints)
        {
            bool IsAt(MemberSegment segment, Index end) => (segment.Points[end] - at).Length <= Math.Max(tolerance, 0.02 * segment.Length);

            ends.Add(Array.FindIndex(segments, segment => IsAt(segment, 0)) is >= 0 and int element ? (element, 0)
                : IsAt(segments[^1], ^1) ? last
                : throw new ParameterException(Hinges.Name, $"No element of the beam ends at {at}.", "Make that point a corner of its line."));
        }

        return ends;
    }

    // The latest change of a number wins.
    private BeamSection SectionAt(Point at, MemberSettings[] changes)
    {
        double Number(Parameter parameter) => (Array.FindLast(changes, change => change.Given.Has(parameter)) ?? Settings).Number(parameter, at);

        double nu = Number(Poisson), shear = Given.Has(Shear) ? Number(Shear) / Spacing : double.PositiveInfinity;
        if (layers is not null || !Given.Has(Thickness))
        {
            return new BeamSection(layers?.Elastic.Axial ?? (Number(Axial) / Spacing), layers?.Elastic.Bending ?? (Number(Bending) / Spacing), shear, nu);
        }

        double t = Number(Thickness), axial = Number(Modulus) * t / (Settings.Model.Analysis == Analysis.PlaneStress ? 1 : 1 - (nu * nu));
        return new BeamSection(axial, axial * t * t / 12, Given.ChoiceOf(Theory) == "euler-bernoulli" ? shear : ShearFactor * Number(Modulus) * t / (2 * (1 + nu)), nu);
    }

    private SectionLaw LawOf(BeamSection section, int index)
    {
        BeamElement element = Elements[index];
        double[] rigidity = element.Rigidity(section, Span);
        foreach (int node in ((int[])[0, element.PointCount]).Where(node => hinges.Contains((index, node)) && Given.Has(HingeStiffness)))
        {
            Point at = Chain.Segments[index].Points[node];
            BeamElement.Soften(rigidity, element.RowAt(Resultant.Moment, node), Settings.Number(HingeStiffness, at) / (Spacing * element.Girth(at)));
        }

        return layers is not null ? new LayeredSection(rigidity, element, layers) : LimitsOf(index) is [_, ..] limits ? new PlasticSection(rigidity, limits) : new SectionLaw(rigidity);
    }

    // The envelope holds at every node, and for the hoop values at every point.
    private double[][] LimitsOf(int index)
    {
        (BeamElement element, MemberSegment segment) = (Elements[index], Chain.Segments[index]);
        Point middle = MiddleOf(segment);
        double thickness = Settings.Number(Thickness, middle), squash = Settings.Number(Yield, middle) * thickness;
        double force = Given.Has(Yield) ? squash : Settings.Number(PlasticForce, middle), moment = Given.Has(Yield) ? squash * thickness / 4 : Settings.Number(PlasticMoment, middle);
        List<double[]> limits = [];
        for (int node = 0; node < element.NodeCount; node++)
        {
            double[] bending = element.RowAt(Resultant.Moment, node);
            AddEnvelope(element.RowAt(Resultant.Axial, node), bending);
            if (hinges.Contains((index, node)))
            {
                Add(bending, Settings.Number(HingeMoment, segment.Points[node]));
            }

            if (IsShell && node < element.PointCount)
            {
                AddEnvelope(Pick(element.IndexOf(Resultant.HoopForce, node)), Pick(element.IndexOf(Resultant.HoopMoment, node)));
            }
        }

        return [.. limits];

        double[] Pick(int stress) => [.. Enumerable.Range(0, element.StressCount).Select(other => other == stress ? 1.0 : 0)];

        // A strength that is not given is NaN, and sets no limit.
        void Add(IEnumerable<double> row, double strength) => limits.AddRange(double.IsNaN(strength) ? [] : [[.. row.Select(entry => entry * Spacing / strength)]]);

        void AddEnvelope(double[] axial, double[] bending)
        {
            bool isDiamond = Given.ChoiceOf(Interaction) == "diamond";
            Add(isDiamond ? axial.Zip(bending, (n, m) => n + (m * force / moment)) : axial, force);
            Add(isDiamond ? axial.Zip(bending, (n, m) => m - (n * moment / force)) : bending, moment);
        }
    }
}
