using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>
/// The elements of one member, worked one at a time behind the seam of a batch: they are few, and their laws branch.
/// A subclass sees plain vectors and row-major matrices in true units, slot by slot, and keeps all that changes
/// with load in the state that it is handed. It is called from many threads, and allocates nothing.
/// </summary>
/// <remarks>
/// The global unknown of a rotation is the angle times <see cref="Ground.RotationArm"/>. Every unknown is then a
/// length and every residual a force, so norms, pivots and travel need know nothing of rotations.
/// </remarks>
internal abstract unsafe class PartBlock : ElementBlock
{
    private readonly int[] places;
    private readonly double[] arms, inverseArms;
    private readonly int recordSize;

    // [element][its forces, then its state]
    private double[] committed, trial;
    private bool[] yielding;

    /// <param name="ground">The ground.</param>
    /// <param name="slots">The field of each slot of an element.</param>
    /// <param name="nodes">[element][slot]: nodes of the mesh. An element has none twice in one field.</param>
    /// <param name="stateSize">The numbers of state that an element has, zero at first.</param>
    protected PartBlock(Ground ground, NodalField[] slots, int[] nodes, int stateSize)
        : base(nodes.Length / slots.Length, slots)
    {
        (Ground, places) = (ground, nodes);
        arms = [.. slots.SelectMany(field => Enumerable.Repeat(field == NodalField.Rotation ? ground.RotationArm : 1, field.Size))];

        // An arm is a power of two, so its inverse is exact.
        inverseArms = Array.ConvertAll(arms, arm => 1 / arm);
        recordSize = Size + stateSize;
        (committed, trial, yielding) = (new double[Count * recordSize], new double[Count * recordSize], new bool[Count]);
    }

    public Ground Ground { get; }

    /// <summary>The unknowns of an element.</summary>
    public int Size => arms.Length;

    /// <summary>What a reducible strength is divided by.</summary>
    public double StrengthFactor { get; set; } = 1;

    /// <summary>How much of the stage's changes the trial has, from 0 to 1, for an action that must come gradually.</summary>
    public double StageFraction { get; set; } = 1;

    /// <summary>Whether its response in this stage depends on <see cref="StageFraction"/>.</summary>
    public virtual bool IsRamped => false;

    /// <summary>Whether it can break, so that an iteration which overshoots could settle in the wrong equilibrium.</summary>
    public virtual bool IsBrittle => false;

    /// <summary>False while the iteration seeks the equilibrium in which nothing more breaks.</summary>
    public bool MayBreak { get; set; } = true;

    public sealed override int PointsPerElement => 1;

    public sealed override int ScratchSize => (2 * Size * Size) + Size + recordSize;

    public override bool HasConstantElasticity => true;

    public sealed override bool IsYielding => yielding.AsSpan().Contains(true);

    public ReadOnlySpan<int> NodesOf(int element) => places.AsSpan(element * Slots.Length, Slots.Length);

    /// <summary>The committed forces of an element on its slots, which balance the loads there.</summary>
    public Span<double> ForceOf(int element) => committed.AsSpan(element * recordSize, Size);

    /// <summary>The committed state of an element. Whoever changes it keeps <see cref="ForceOf"/> in step.</summary>
    public Span<double> StateOf(int element) => committed.AsSpan((element * recordSize) + Size, recordSize - Size);

    /// <summary>The stiffest response of an element: symmetric, and positive but for its rigid motions. The matrix arrives as zeros.</summary>
    public abstract void ElasticStiffness(int element, Span<double> matrix);

    /// <summary>
    /// After an initial stress has been set: takes up what it can of the force that is out of balance at its nodes,
    /// as a support or a bond would have, and subtracts that. The values are by node of the mesh.
    /// </summary>
    public virtual void TakeUp(NodalValues outOfBalance)
    {
    }

    /// <summary>Describes the committed state along the member.</summary>
    public abstract void Report(MemberReport report);

    /// <summary>A block of the same elements with a copy of the committed state.</summary>
    public PartBlock Clone()
    {
        var copy = (PartBlock)MemberwiseClone();
        (copy.committed, copy.trial, copy.yielding) = ([.. committed], [.. trial], [.. yielding]);
        return copy;
    }

    public sealed override void GetPlaces(int element, Span<int> places) => NodesOf(element).CopyTo(places);

    public sealed override Point PositionOf(int element, int slot) => Ground.Mesh.Points[NodesOf(element)[slot]];

    public sealed override uint YieldingLanes(int batch)
    {
        uint lanes = 0;
        for (int lane = 0; lane < LanesIn(batch); lane++)
        {
            lanes |= yielding[(batch * Lanes) + lane] ? 1u << lane : 0;
        }

        return lanes;
    }

    public sealed override bool Respond(int batch, Workspace workspace)
    {
        bool succeeded = true;
        for (int lane = 0, element = batch * Lanes; lane < LanesIn(batch); lane++, element++)
        {
            Span<double> record = trial.AsSpan(element * recordSize, recordSize);
            StressStatus status = Update(element, lane, workspace, record, default);
            (succeeded, yielding[element]) = (succeeded && status != StressStatus.Failed, status == StressStatus.Yielded);
            Write(record, workspace, lane);
        }

        return succeeded;
    }

    public sealed override void RespondElastically(int batch, Workspace workspace) => ForEachLane(batch, workspace, 0, static (block, element, workspace, _, force) =>
    {
        Span<double> matrix = block.Elastic(element, workspace), increment = block.Read(workspace, element % Lanes);
        for (int row = 0; row < force.Length; row++)
        {
            force[row] = Vectors.Dot(increment, matrix[(row * force.Length)..]);
        }
    });

    public sealed override void CommittedForce(int batch, Workspace workspace) =>
        ForEachLane(batch, workspace, 0, static (block, element, _, _, force) => block.ForceOf(element).CopyTo(force));

    /// <summary>The nodal forces of its weight times a multiple of g, which is (0, -1) for gravity alone.</summary>
    public void Weigh(int batch, Workspace workspace, Acceleration gravity) =>
        ForEachLane(batch, workspace, gravity, static (block, element, _, gravity, force) => block.Weigh(element, gravity, force));

    public sealed override void Measure(int batch, Workspace workspace, Yardstick yardstick) => ForEachLane(batch, workspace, yardstick, static (block, element, _, yardstick, force) =>
    {
        double size = yardstick switch
        {
            Yardstick.Force => block.ForceSize(element, block.trial.AsSpan(element * block.recordSize, block.Size)),
            Yardstick.UnitForce => block.Area(element),
            _ => block.SquaredMovement(element) / block.Slots.Length,
        };
        Vectors.Scale(force, size, block.arms);
    });

    public sealed override void Stiffness(int batch, Workspace workspace, in StiffnessBlend blend)
    {
        for (int lane = 0, element = batch * Lanes; lane < LanesIn(batch); lane++, element++)
        {
            Span<double> matrix = Elastic(element, workspace), tangent = new(workspace.Scratch + (Size * Size), Size * Size);
            matrix.CopyTo(tangent);
            if (blend.Tangent != 0 && yielding[element])
            {
                _ = Update(element, lane, workspace, SpareRecord(workspace), tangent);
            }

            Vectors.Combine(matrix, blend.Elastic, matrix, blend.Tangent, tangent);
            double* target = workspace.Matrix + lane;
            for (int a = 0, top = 0; a < Slots.Length; top += Slots[a++].Size)
            {
                for (int column = 0; column < Size; column++)
                {
                    for (int row = top; row < top + Slots[a].Size; row++, target += Lanes)
                    {
                        *target = matrix[(row * Size) + column] * inverseArms[row] * inverseArms[column];
                    }
                }
            }
        }
    }

    public sealed override void Commit() => (committed, trial) = (trial, committed);

    public sealed override IBlockSnapshot NewSnapshot() => new Snapshot(this);

    public sealed override void Dispose()
    {
    }

    /// <summary>Integrates one increment of an element from its committed state. It has yielded if its tangent is not the elastic one.</summary>
    /// <param name="element">The element.</param>
    /// <param name="increment">The movement of its slots.</param>
    /// <param name="force">Its total forces; they arrive as the committed ones.</param>
    /// <param name="state">Its new state; it arrives as the committed one.</param>
    /// <param name="tangent">Empty, or the derivative of the forces; it arrives as the elastic stiffness.</param>
    protected abstract StressStatus Update(int element, ReadOnlySpan<double> increment, Span<double> force, Span<double> state, Span<double> tangent);

    /// <summary>Adds the forces of an element's weight.</summary>
    protected virtual void Weigh(int element, Acceleration gravity, Span<double> force)
    {
    }

    /// <summary>The area that a stress in the ground would act on at an element: its length, round the ring in axisymmetry.</summary>
    protected abstract double Area(int element);

    /// <summary>
    /// The element's share of the square of the distance that the member moves by its own elastic strain, in the
    /// committed state. Collapse is judged against it, so a slender member must count its whole length, not the element's.
    /// </summary>
    protected abstract double SquaredMovement(int element);

    /// <summary>The size of the forces that an element carries; a residual at its slots is judged against it.</summary>
    protected virtual double ForceSize(int element, ReadOnlySpan<double> force)
    {
        double size = 0;
        for (int i = 0; i < force.Length; i++)
        {
            size = Math.Max(size, Math.Abs(force[i]) / arms[i]);
        }

        return size;
    }

    private Span<double> SpareRecord(Workspace workspace) => new(workspace.Scratch + (2 * Size * Size) + Size, recordSize);

    private StressStatus Update(int element, int lane, Workspace workspace, Span<double> record, Span<double> tangent)
    {
        committed.AsSpan(element * recordSize, recordSize).CopyTo(record);
        return Update(element, Read(workspace, lane), record[..Size], record[Size..], tangent);
    }

    private Span<double> Elastic(int element, Workspace workspace)
    {
        var matrix = new Span<double>(workspace.Scratch, Size * Size);
        matrix.Clear();
        ElasticStiffness(element, matrix);
        return matrix;
    }

    private Span<double> Read(Workspace workspace, int lane)
    {
        var increment = new Span<double>(workspace.Scratch + (2 * Size * Size), Size);
        ReadOnlySpan<double> scales = inverseArms;
        double* values = workspace.Values + lane;
        for (int i = 0; i < increment.Length; i++)
        {
            increment[i] = values[i * Lanes] * scales[i];
        }

        return increment;
    }

    private void Write(ReadOnlySpan<double> force, Workspace workspace, int lane)
    {
        ReadOnlySpan<double> scales = inverseArms;
        double* target = workspace.Force + lane;
        for (int i = 0; i < scales.Length; i++)
        {
            target[i * Lanes] = force[i] * scales[i];
        }
    }

    private void ForEachLane<T>(int batch, Workspace workspace, T argument, Action<PartBlock, int, Workspace, T, Span<double>> fill)
    {
        Span<double> force = SpareRecord(workspace)[..Size];
        for (int lane = 0; lane < LanesIn(batch); lane++)
        {
            force.Clear();
            fill(this, (batch * Lanes) + lane, workspace, argument, force);
            Write(force, workspace, lane);
        }
    }

    private sealed class Snapshot(PartBlock block) : IBlockSnapshot
    {
        private readonly double[] values = new double[block.committed.Length];

        public void Save() => block.committed.CopyTo(values, 0);

        public void Restore() => values.CopyTo(block.committed, 0);

        public void Dispose()
        {
        }
    }
}
