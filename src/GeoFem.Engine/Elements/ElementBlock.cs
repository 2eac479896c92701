using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>
/// Asks for <c>Elastic</c> times the elastic stiffness plus <c>Tangent</c> times the consistent tangent. If it is
/// symmetric, only the blocks on and below the diagonal are needed.
/// </summary>
internal readonly record struct StiffnessBlend(double Elastic, double Tangent, bool IsSymmetric);

/// <summary>Positive nodal sums that give convergence and collapse a local yardstick.</summary>
internal enum Yardstick
{
    /// <summary>The forces that meet at an unknown in the trial state, summed without sign.</summary>
    Force,

    /// <summary>The same under a unit stress.</summary>
    UnitForce,

    /// <summary>Area times the square of the elastic strain. Summed over a body, it is the square of its elastic movement.</summary>
    SquaredMovement,
}

/// <summary>
/// Elements of one kind and one law, stored together and worked eight at a time, one element a lane. A block sees
/// only local vectors; numbering, scatter, supports and iteration live elsewhere. It keeps a committed state and a
/// trial state, so a rejected trial needs no undo.
/// </summary>
internal abstract class ElementBlock(int count, NodalField[] slots) : IDisposable
{
    public const int Lanes = PointBatch.Lanes;

    public int Count { get; } = count;

    /// <summary>The last batch is filled up with copies of the last element, which are never scattered.</summary>
    public int BatchCount => (Count + Lanes - 1) / Lanes;

    /// <summary>The field of each group of unknowns of an element, in the order of its local vectors.</summary>
    public NodalField[] Slots { get; } = slots;

    /// <summary>The time that the trial increment takes; zero where time is not modelled.</summary>
    public double TimeStep { get; set; }

    public abstract int PointsPerElement { get; }

    /// <summary>The doubles of <see cref="Workspace.Scratch"/> that it needs.</summary>
    public abstract int ScratchSize { get; }

    /// <summary>Whether its elastic stiffness never changes, and is the tangent of every element that has not yielded.</summary>
    public abstract bool HasConstantElasticity { get; }

    public abstract bool HasSymmetricTangent { get; }

    /// <summary>Whether any point yielded in the trial state.</summary>
    public abstract bool IsYielding { get; }

    public int LanesIn(int batch) => Math.Min(Lanes, Count - (batch * Lanes));

    /// <summary>For each slot of an element, the place within its field that it refers to; a node of the mesh, as a rule.</summary>
    public abstract void GetPlaces(int element, Span<int> places);

    public abstract Point PositionOf(int element, int slot);

    /// <summary>Hints that a batch will be worked next. A patch is too short a stream for the processor to find by itself.</summary>
    public virtual void Expect(int batch, bool readsState, bool writesTrial)
    {
    }

    /// <summary>A bit for each element of a batch that yielded in the trial state.</summary>
    public abstract uint YieldingLanes(int batch);

    /// <summary>Makes the trial state from the committed one and the increments in the workspace, and gives its forces. False if a law failed.</summary>
    public abstract bool Respond(int batch, Workspace workspace);

    /// <summary>The forces that the increments in the workspace would add if the elements were elastic.</summary>
    public abstract void RespondElastically(int batch, Workspace workspace);

    /// <summary>The forces of the committed state.</summary>
    public abstract void CommittedForce(int batch, Workspace workspace);

    /// <summary>The element matrices. A tangent is taken at the increments in the workspace.</summary>
    public abstract void Stiffness(int batch, Workspace workspace, in StiffnessBlend blend);

    /// <summary>A yardstick, in place of the forces.</summary>
    public abstract void Measure(int batch, Workspace workspace, Yardstick yardstick);

    /// <summary>Makes the trial state the committed one. The trial state is then undefined.</summary>
    public abstract void Commit();

    /// <summary>Room for a copy of the committed state.</summary>
    public abstract IBlockSnapshot NewSnapshot();

    public abstract void Dispose();
}

/// <summary>A copy of the committed state of a block, to go back to after increments that were committed on trial.</summary>
internal interface IBlockSnapshot : IDisposable
{
    void Save();

    void Restore();
}
