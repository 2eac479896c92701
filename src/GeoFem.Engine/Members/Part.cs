using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>What a part is told as a stage begins.</summary>
/// <param name="State">The state. Its configuration and its solid blocks are already those of this stage.</param>
/// <param name="IsActive">Whether the member is switched on.</param>
/// <param name="Actions">What the stage does to it; null if nothing.</param>
internal sealed record PartStage(GroundState State, bool IsActive, MemberSettings? Actions)
{
    /// <summary>The position of the stage.</summary>
    public int Index { get; init; }
}

/// <summary>
/// A member as it lies in the mesh. It is placed once, before the run, and holds no state of the run: that lives in
/// the <see cref="PartBlock"/> which it makes for each stage. A <see cref="Materials.ParameterException"/> from
/// any method up to <see cref="Check"/> is reported at the member.
/// </summary>
internal abstract class Part(MemberSettings settings)
{
    public MemberSettings Settings { get; } = settings;

    public string Name => Settings.Member.Name;

    /// <summary>The keys of the member in a model file.</summary>
    public string[] Path => ["members", Name];

    /// <summary>Whether element edges must lie along its line. If no user of a line needs that, the mesher never sees it.</summary>
    public virtual bool NeedsEdges => true;

    /// <summary>Points that are to be nodes where they lie on another member, though it needs no edges itself.</summary>
    public virtual IEnumerable<Point> Pins => [];

    /// <summary>Once it is placed, the chain of a beam or a bar, which others can be tied to; otherwise null.</summary>
    public virtual MemberLine? Chain => null;

    /// <summary>Whether the nodes of its chain have rotations.</summary>
    public virtual bool Bends => false;

    /// <summary>Whether it can fail, so that a limit load may exist in elastic ground.</summary>
    public virtual bool CanFail => false;

    /// <summary>Whether its forces are always in proportion to its movement, as load cases need.</summary>
    public virtual bool IsLinear => !CanFail;

    /// <summary>Whether strength reduction weakens it.</summary>
    public virtual bool IsReducible => false;

    /// <summary>Parts are placed in rising order of this: those that cut the mesh, then those with nodes, then those that attach to any of them.</summary>
    public virtual int Turn => 0;

    /// <summary>Whether a segment of its chain has the rotation of one of its nodes, with no free hinge between.</summary>
    public virtual bool TurnsWith(MemberSegment segment, int node) => Bends;

    /// <summary>Finds its nodes, and adds those that it needs.</summary>
    public abstract void Place(Layout layout);

    /// <summary>Refuses, before anything is solved, a stage that it cannot honour.</summary>
    public virtual void Check(int stage, Configuration configuration, MemberSettings? actions, ProblemList problems)
    {
    }

    /// <summary>
    /// Its elements for a stage; null if it has none. It gives back the block of the stage before if neither its
    /// elements nor their elastic stiffness change, since any other block means a new matrix and analysis. An
    /// element that is new starts free of force.
    /// </summary>
    public abstract PartBlock? Enter(PartStage stage, PartBlock? before);
}
