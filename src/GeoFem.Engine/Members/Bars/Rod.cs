using GeoFem.Materials;
using GeoFem.Meshing;
using static System.FormattableString;
using static GeoFem.Engine.AxialParameters;

namespace GeoFem.Engine;

/// <summary>A straight member that touches nothing between its ends: a connector, a prop, or an anchor, which may end in a grouted length.</summary>
internal sealed class Rod(MemberSettings settings, string carries, string? tailsOn = null) : LinkPart(settings, carries)
{
    private static readonly Parameter Head = Naming("head", "what its first point is tied to: a member, ground or fixed; by default the beam or bar there, or else the ground");

    private static readonly Parameter Tail = Naming("tail", "the same for its last point");

    private static readonly Parameter GroutLength = Optional("grout_length", "length", "the last part of its line, which is bonded to the ground");

    private static readonly Parameter GroutStiffness = Optional("grout_EA", "force", "axial stiffness of the grouted length; EA unless given");

    private static readonly Parameter Prestress = new("prestress", "force", "the force N that a jack holds through the stage; it is locked off afterwards") { Optional = true };

    private static readonly Parameter Preload = new("preload", "force", "the compression that a jack holds through the stage; it is locked off afterwards") { Optional = true, Bounds = Bounds.NotNegative };

    private Point from, to;
    private double count, weight;
    private Fixing? head, tail;
    private Shaft? grout;
    private (Tie Head, Tie Tail)[] ties = [];

    public static MemberType Connector { get; } = new(
        "connector", "A straight bar between two points, which touches nothing on its way.", [.. For(Both, buckles: true), Weight, Head, Tail], settings => new Rod(settings, Both))
    { Actions = [Prestress, NewStiffness] };

    public static MemberType Prop { get; } = new(
        "prop", "A connector that carries only compression.", [.. For(CompressionOnly, buckles: true), Weight, Head, Tail], settings => new Rod(settings, CompressionOnly))
    { Actions = [Preload, NewStiffness] };

    public static MemberType FixedEndAnchor { get; } = new(
        "fixed-end-anchor", "A connector whose last point does not move.", [.. For(Both, buckles: true), Head], settings => new Rod(settings, Both, Fixing.ToNothing))
    { Actions = [Prestress, NewStiffness] };

    public static MemberType Anchor { get; } = new(
        "anchor",
        "A tendon that carries only tension, with a free length and perhaps a grouted one.",
        [.. For(TensionOnly), Head, Tail, GroutLength, GroutStiffness, Shaft.GroutSkinStiffness, Shaft.SkinFriction],
        settings => new Rod(settings, TensionOnly))
    { Actions = [Prestress, NewStiffness] };

    public override bool NeedsEdges => false;

    public override bool CanFail => base.CanFail || IsReducible;

    public override bool IsReducible => Settings.Given.Has(Shaft.SkinFriction);

    public override IEnumerable<Point> Pins => Settings.Model.Lines.Where(line => line.Name == Settings.Member.Line).SelectMany(line => line.Vertices).Select(vertex => vertex.At);

    private double FreeLength => (to - from).Length;

    public override void Place(Layout layout)
    {
        (from, to) = Fixing.EndsOf(this);
        (count, weight, ties) = (CountAt(Settings, from), Settings.Number(Weight), new (Tie, Tie)[Settings.Model.Stages.Count]);
        head = new Fixing(this, Head, Settings.NameOf(Head), from, layout);
        if (!Settings.Given.Has(GroutLength))
        {
            Settings.Given.Refuse("without a grout_length", GroutStiffness, Shaft.SkinStiffness, Shaft.SkinFriction);
            tail = new Fixing(this, Tail, tailsOn ?? Settings.NameOf(Tail), to, layout);
            return;
        }

        Settings.Given.Refuse("with a grout_length", Tail);
        Settings.Given.Require("with a grout_length", Shaft.GroutSkinStiffness);
        (double grouted, Point tip) = (Settings.Number(GroutLength), to);
        if (grouted > 0.999 * FreeLength)
        {
            throw new ParameterException(GroutLength.Name, Invariant($"The anchor is {FreeLength:G6} long, so it has no free length."), "Shorten the grouted length, or use a bolt.");
        }

        to = tip.Towards(from, grouted / FreeLength);
        grout = new Shaft(Settings, layout, (to, tip), GroutLaw.Stiffness, count);
    }

    public override void Check(int stage, Configuration configuration, MemberSettings? actions, ProblemList problems)
    {
        if (!IsActiveIn(configuration) || head!.In(configuration, stage, problems)?.Tie is not { } first || (grout?.Head ?? tail!.In(configuration, stage, problems)?.Tie) is not { } last)
        {
            return;
        }

        ties[stage] = (first, last);
        if (ties[stage] is ({ Nodes: [] }, { Nodes: [] }))
        {
            problems.Error([.. Path, Head.Name], $"Both ends of '{Name}' are fixed, so it does nothing.", "Tie one of them to a member or to the ground.");
        }

        if (JackOf(actions) is { } force)
        {
            CheckJack(force, actions!.Given.Has(Preload) ? Preload : Prestress, Settings.Model.Stages[stage]);
        }
    }

    protected override Link[] Links(PartStage stage, AxialLaw law, LinkBlock? before)
    {
        (Tie first, Tie last) = ties[stage.Index];
        (double length, double? jack) = (FreeLength, JackOf(stage.Actions));
        if (jack is not null && before is not null && before.StateAt(0, 0).Broken != 0)
        {
            stage.State.Site.Problems.Warn(ProblemList.StagePath(stage.Index, "members", Name), $"'{Name}' has broken, so it takes no force.", "Deactivate it in an earlier stage to replace it.");
        }

        var stretch = new Gauge(Spanning(law, length), count * length, last.From(first, 1 / (length * length) * (to - from))) { Reach = length, Jack = jack };
        var free = new Link(count * length, [stretch]) { Weights = [(first, count * weight * length / 2), (last, count * weight * length / 2)] };
        return [free, .. grout?.Links(stage.State.Configuration, GroutLaw) ?? []];
    }

    protected override void Describe(LinkBlock block, MemberReport report)
    {
        (Tie first, Tie last) = (block.LinkAt(0).Weights[0].At, block.LinkAt(0).Weights[1].At);
        AxialState state = block.StateAt(0, 0);
        double[] values = grout is null ? [state.Force, state.Broken] : [state.Force, state.Broken, 0, 0];
        report.Declare(grout is null ? ["N", "broken"] : Shaft.AxialQuantities);
        report.Add(0, from, first.Displacement(report), values);
        report.Add(FreeLength, to, last.Displacement(report), values);
        grout?.Describe(block, 1, FreeLength, report);
    }

    private AxialLaw GroutLaw => new(Settings.Number(Settings.Given.Has(GroutStiffness) ? GroutStiffness : AxialParameters.Stiffness));

    private static double? JackOf(MemberSettings? actions) =>
        actions is null ? null : actions.Given.Has(Prestress) ? actions.Number(Prestress) : actions.Given.Has(Preload) ? -actions.Number(Preload) : null;

    private void CheckJack(double force, Parameter action, Stage stage)
    {
        AxialLaw law = Spanning(Law, FreeLength);
        AxialBranch branch = force < 0 ? law.Compression : law.Tension;
        double most = branch.IsSlack ? 0 : Math.Min(Math.Min(branch.Limit, branch.BreakingForce), force < 0 && law.Buckling is { } strut ? strut.EulerLoad : double.PositiveInfinity);
        if (Math.Abs(force) > most || Math.Abs(law.StrainAt(force)) > branch.BreakingStrain)
        {
            throw new ParameterException(action.Name, Invariant($"'{Name}' cannot carry a {(force < 0 ? "compression" : "tension")} of {Math.Abs(force):G6}."), "Give a force within its strength; N is positive in tension.");
        }

        if (stage is not StaticStage)
        {
            throw new ParameterException(action.Name, $"A {stage.TypeName} stage cannot work a jack.", "Do it in a static stage.");
        }
    }
}
