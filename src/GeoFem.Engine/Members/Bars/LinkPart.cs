using GeoFem.Materials;

namespace GeoFem.Engine;

/// <summary>A member made of links, whose first gauge in the first link follows its axial law.</summary>
internal abstract class LinkPart(MemberSettings settings, string carries) : Part(settings)
{
    public override bool CanFail => Law.CanFail;

    public override bool IsLinear => !CanFail && Law.SecondStiffness == 0;

    public override int Turn => 1;

    /// <summary>The axial law as the member gives it.</summary>
    protected AxialLaw Law { get; } = AxialParameters.LawOf(settings, carries);

    public sealed override PartBlock? Enter(PartStage stage, PartBlock? before)
    {
        if (!stage.IsActive)
        {
            return null;
        }

        var earlier = (LinkBlock?)before;
        double stiffness = stage.Actions is { } actions && actions.Given.Has(AxialParameters.NewStiffness)
            ? actions.Number(AxialParameters.NewStiffness)
            : earlier?.GaugeAt(0, 0)!.Law.Stiffness ?? Law.Stiffness;
        return LinkBlock.Of(stage.State.Site.Ground, Links(stage, Law.WithStiffness(stiffness), earlier), earlier, Describe);
    }

    /// <summary>The links of a stage: as many in every stage, in the same order.</summary>
    protected abstract Link[] Links(PartStage stage, AxialLaw law, LinkBlock? before);

    protected abstract void Describe(LinkBlock block, MemberReport report);

    protected bool IsActiveIn(Configuration configuration) => configuration.ActiveMembers[Settings.Model.Members.Index().First(member => member.Item.Name == Name).Index];

    /// <summary>The law of a strut of some length.</summary>
    protected static AxialLaw Spanning(AxialLaw law, double length) => law.Buckling is { } strut ? law with { Buckling = strut with { Length = length } } : law;

    /// <summary>A parameter that names a member.</summary>
    protected static Parameter Naming(string name, string meaning) => new(name, "-", meaning) { IsName = true, Optional = true };
}
