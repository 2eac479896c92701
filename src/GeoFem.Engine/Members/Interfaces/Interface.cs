using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>
/// A surface of no thickness along which ground can slide and open (Goodman, Taylor and Brekke 1968). While it is
/// switched off, or the member that it lines is, a stiff bond carries its tractions, so switching it on moves nothing.
/// </summary>
internal sealed class Interface : Part
{
    // A bond over the stiffness of the element beside it: stiff enough not to show, and soft enough for the pivots.
    private const double BondRatio = 1e5;

    // The thickness that gives the default stiffness, as a part of the mean length of its edges.
    private const double VirtualThickness = 0.1;

    private static readonly JointStrength Unlimited = new(JointKind.Elastic, default);

    private readonly JointLawMaker maker;
    private readonly List<JointPoint> points = [];
    private Ground ground = null!;
    private double edgeLength;

    private Interface(MemberSettings settings)
        : base(settings)
    {
        InterfaceParameters.Check(settings.Given);
        maker = new JointLawMaker(settings);
    }

    public static MemberType Type { get; } = new(
        "interface", "A joint in the ground, or the contact of the ground with a member or a support. The mesh is split along it.", InterfaceParameters.All, settings => new Interface(settings));

    public string Side => Settings.Given.ChoiceOf(InterfaceParameters.Side);

    public bool HasFreeTips => Settings.Given.ChoiceOf(InterfaceParameters.Tip) == "free";

    public override bool CanFail => InterfaceParameters.KindOf(Settings.Given) != JointKind.Elastic;

    public override bool IsLinear => !CanFail && !Settings.Given.Has(InterfaceParameters.MaxClosure) && !Settings.Given.Has(InterfaceParameters.ClosureTable);

    public override bool IsReducible => CanFail;

    public override void Place(Layout layout)
    {
        ground = layout.Ground;
        Cuts cuts = ground.Cuts ??= new Splitter(layout).Split();
        MemberSegment[] segments = layout.Tracer.Trace(this)!.Segments;
        edgeLength = segments.Where(segment => segment.IsInGround).Average(segment => segment.Length);
        foreach (int hand in (int[])[1, -1])
        {
            foreach (MemberSegment segment in segments)
            {
                if ((hand > 0 ? segment.Left : segment.Right) is { } side && cuts.Faces.GetValueOrDefault(side) is { } face && face.Owner == this)
                {
                    JointPoint[] own = JointPoint.Of(ground, face);
                    IEnumerable<JointPoint> inOrder = hand > 0 ? own : Enumerable.Reverse(own);
                    points.AddRange(inOrder.Select((point, i) => point with { Distance = segment.DistanceOf(i), Side = face.Layer is null ? 0 : hand }).Where(point => point.Inner != point.Outer));
                }
            }
        }

        if (points.Count == 0)
        {
            layout.Problems.Error([.. Path, "line"], $"Interface '{Name}' is a single edge between two tips, so it cannot move.", "Give its line a smaller size.");
        }
    }

    public override void Check(int stage, Configuration configuration, MemberSettings? actions, ProblemList problems)
    {
        bool isActive = configuration.ActiveMembers[Enumerable.Range(0, ground.Model.Members.Count).First(member => ground.Model.Members[member].Name == Name)];
        foreach (JointPoint point in points.Where(point => point.Face.Exists(ground, configuration.Active)))
        {
            maker.CheckBounds(point.At);
            _ = IsOn(point, isActive, configuration) ? StrengthAt(point, configuration) : null;
        }
    }

    public override PartBlock? Enter(PartStage stage, PartBlock? before)
    {
        Configuration configuration = stage.State.Configuration;
        Joint[] joints = [.. points.Where(point => point.Face.Exists(ground, configuration.Active)).Select(point => JointAt(point, stage))];
        var old = before as InterfaceBlock;
        if (joints.Length == 0 || (old is not null && joints.SequenceEqual(old.Joints)))
        {
            return joints.Length == 0 ? null : old;
        }

        var block = new InterfaceBlock(ground, joints);
        Dictionary<JointPoint, int> earlier = (old?.Joints ?? []).Index().ToDictionary(entry => entry.Item.Point, entry => entry.Index);
        for (int element = 0; element < joints.Length; element++)
        {
            if (earlier.TryGetValue(joints[element].Point, out int index))
            {
                // What a point cannot carry is shed now, so that the stage applies it step by step.
                block.Set(element, joints[element].Settled(old!.StateAt(index)));
            }
        }

        return block;
    }

    private static bool IsOn(JointPoint point, bool isActive, Configuration configuration) => isActive && (point.Face.Layer?.IsPresent(configuration) ?? true);

    private static int[] ElementsBeside(JointPoint point) => point.Face.Layer is null ? [point.Face.Side.Element, point.Face.Across] : [point.Face.Side.Element];

    private Joint JointAt(JointPoint point, PartStage stage)
    {
        Configuration configuration = stage.State.Configuration;
        (double Normal, double Shear) moduli = ElementsBeside(point)
            .Select(element => AdjacentGround.Moduli(stage.State.Site.Laws[configuration.Materials[ground.RegionOf[element]].Name], CentreOf(element), Settings.Given.Kilopascal))
            .MinBy(each => each.Shear);
        bool isOn = IsOn(point, stage.IsActive, configuration);
        JointLaw law = maker.LawAt(point.At, moduli, VirtualThickness * edgeLength, isOn ? StrengthAt(point, configuration) : Unlimited);

        // The axis has no area to fail on. It keeps the trace of force that a bond or an initial stress left there.
        law = point.IsOnAxis ? new JointLaw(new Closure(law.Closure.Stiffness), law.ShearStiffness, Unlimited) : law;
        double depth = (CentreOf(point.Face.Side.Element) - ground.EndsOf(point.Face.Side).From).Length;
        return new Joint(point, law, isOn ? 0 : BondRatio * moduli.Normal / depth * Math.Max(1, 0.01 / point.Share));
    }

    // A value that jumps along the interface is read on the side where the ground is.
    private JointStrength StrengthAt(JointPoint point, Configuration configuration) => maker.StrengthAt(
        point.At, Array.ConvertAll(ElementsBeside(point), element => (configuration.Materials[ground.RegionOf[element]], point.At.Towards(CentreOf(element), 1e-6))));

    private Point CentreOf(int element)
    {
        var map = new ElementMap(ground.Whole, element, stackalloc Point[ReferenceElement.MostNodes]);
        return map.Origin + map.Evaluate(map.Reference.Centre).At;
    }
}
