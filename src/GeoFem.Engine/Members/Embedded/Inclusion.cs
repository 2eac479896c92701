using GeoFem.Materials;
using GeoFem.Meshing;
using static GeoFem.Engine.AxialParameters;

namespace GeoFem.Engine;

/// <summary>A row of bolts, nails or piles: a <see cref="Shaft"/> anywhere in the mesh, whose head may be joined to another member.</summary>
internal sealed class Inclusion(MemberSettings settings) : LinkPart(settings, Both)
{
    private static readonly Parameter Head = Naming("head", "what its first point is joined to: a member, ground (as by a face plate) or fixed; free unless given");

    private static readonly Parameter HeadJoint = new("head_joint", "-", "whether a joined head also turns with what holds it") { Choices = ["pinned", "rigid"] };

    private static readonly Parameter[] OfBolt = [.. For(Both), Shaft.SkinStiffness, Shaft.SkinFriction, Head];

    private static readonly Parameter[] OfNail = [.. OfBolt, HeadJoint, Shaft.Bending, Shaft.PlasticMoment, Shaft.LateralStiffness, Shaft.LateralLimit];

    private Shaft? shaft;
    private Fixing? head;
    private MemberLine? chain;
    private Tie?[] ties = [];

    public static MemberType Bolt { get; } = Declare("bolt", "A row of bonded bars that can slip, anywhere in the mesh.", OfBolt);

    public static MemberType Nail { get; } = Declare("nail", "A row of bolts that also bend.", OfNail);

    public static MemberType Pile { get; } = Declare("pile", "A row of piles: nails with a weight and a base.", [.. OfNail, Shaft.BaseStiffness, Shaft.BaseLimit, Weight]);

    public override bool NeedsEdges => false;

    public override bool CanFail => base.CanFail || IsReducible || Settings.Given.Has(Shaft.PlasticMoment) || Settings.Given.Has(Shaft.BaseStiffness);

    public override bool IsReducible => Settings.Given.Has(Shaft.SkinFriction) || Settings.Given.Has(Shaft.LateralLimit) || Settings.Given.Has(Shaft.BaseLimit);

    public override MemberLine? Chain => chain;

    public override bool Bends => Settings.Given.Has(Shaft.Bending);

    private bool IsClamped => Settings.Given.ChoiceOf(HeadJoint) == "rigid";

    public override void Place(Layout layout)
    {
        (Point from, Point to) = Fixing.EndsOf(this);
        Settings.Given.Refuse("without a head", Settings.Given.Has(Head) ? [] : [HeadJoint]);
        head = Settings.NameOf(Head) is { } name ? new Fixing(this, Head, name, from, layout) : null;
        shaft = new Shaft(Settings, layout, (from, to), Law.Stiffness, CountAt(Settings, from));
        (chain, ties) = (shaft.ChainFrom(head is null ? 0 : 1), new Tie?[Settings.Model.Stages.Count]);
    }

    public override void Check(int stage, Configuration configuration, MemberSettings? actions, ProblemList problems)
    {
        if (head is not null && IsActiveIn(configuration) && head.In(configuration, stage, problems) is var (tie, turns))
        {
            ties[stage] = tie;
            if (IsClamped && !turns)
            {
                problems.Error([.. Path, HeadJoint.Name], $"'{Settings.NameOf(Head)}' has no rotation there for a rigid joint to follow.", "Join the head to a beam away from its hinges, or leave it pinned.");
            }
        }
    }

    protected override Link[] Links(PartStage stage, AxialLaw law, LinkBlock? before) => [.. shaft!.Links(stage.State.Configuration, law, ties[stage.Index], IsClamped)];

    protected override void Describe(LinkBlock block, MemberReport report)
    {
        report.Declare(Bends ? Shaft.BendingQuantities : Shaft.AxialQuantities);
        shaft!.Describe(block, 0, 0, report);
    }

    private static MemberType Declare(string name, string summary, Parameter[] parameters) => new(name, summary, parameters, settings => new Inclusion(settings)) { Actions = [NewStiffness] };
}
