using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using GeoFem.Compute;
using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>A force on each unit of volume.</summary>
internal delegate (double X, double Y) BodyForce(Point at);

/// <summary>Small-strain continuum elements of one shape, in one region, with one material. They start free of stress.</summary>
internal sealed unsafe class SolidBlock : ElementBlock
{
    private readonly SolidFormulation formulation;
    private readonly SolidKernel kernel;
    private readonly SimdWidth width;
    private readonly Machine machine;
    private readonly bool isTimed;
    private long lawTicks, yieldedPoints, updatedPoints;

    public SolidBlock(SolidElements elements, BoundMaterial material, Machine machine)
        : base(elements.InMesh.Length, SlotsOf(elements.Formulation))
    {
        (Elements, Material, formulation) = (elements, material, elements.Formulation);
        (this.machine, width, isTimed) = (machine, machine.Width, machine.Profile.IsDetailed);
        kernel = SolidKernel.For(formulation, width);
        Constants = new PointConstants(elements, material, machine.Team);
        History = new PointHistory(BatchCount, formulation.PointCount, material.Law.StateVariables.Count);
        if (History.ItemCount > 4)
        {
            SetStress((_, _) => default);
        }
    }

    public SolidElements Elements { get; }

    public BoundMaterial Material { get; }

    public PointConstants Constants { get; }

    public PointHistory History { get; }

    public override int PointsPerElement => formulation.PointCount;

    public override int ScratchSize => SolidScratch.SizeOf(formulation, History.ItemCount);

    public override bool HasConstantElasticity => Material.Law.HasConstantElasticity;

    public override bool HasSymmetricTangent => Constants.HasSymmetricTangent;

    public override bool IsYielding => History.IsYielding;

    public override void GetPlaces(int element, Span<int> places)
    {
        int inMesh = Elements.InMesh[element];
        Elements.Mesh.NodesOf(inMesh).CopyTo(places);
        for (int mode = 0; mode < formulation.ModeCount; mode++)
        {
            places[formulation.NodeCount + mode] = (2 * inMesh) + mode;
        }
    }

    public override Point PositionOf(int element, int slot) => slot < formulation.NodeCount
        ? Elements.Mesh.Points[Elements.Mesh.NodesOf(Elements.InMesh[element])[slot]]
        : Elements.PositionOf(element, slot - formulation.NodeCount);

    /// <summary>A block of the same elements with a copy of the committed state.</summary>
    public SolidBlock Clone()
    {
        var copy = new SolidBlock(Elements, Material, machine);
        History.CopyTo(copy.History);
        return copy;
    }

    public Voigt StressAt(int element, int point) => PointBatch.ReadLane(History.At(element, point));

    public void ReadStresses(int element, Span<Voigt> atPoints)
    {
        for (int point = 0; point < formulation.PointCount; point++)
        {
            atPoints[point] = StressAt(element, point);
        }
    }

    /// <summary>Gives every point a stress, from its element and its index there, and the state that its law starts with under it.</summary>
    public void SetStress(Func<int, int, Voigt> stressAt) => machine.Team.ForRanges(BatchCount, 64, (firstBatch, endBatch, _) =>
    {
        Span<double> constants = stackalloc double[Material.Law.ConstantCount], state = stackalloc double[History.ItemCount - 4];
        for (int element = firstBatch * Lanes; element < endBatch * Lanes; element++)
        {
            for (int point = 0; point < formulation.PointCount; point++)
            {
                Voigt stress = stressAt(Math.Min(element, Count - 1), point);
                state.Clear();
                Constants.Read(element, point, constants);
                Material.Law.Initialise(constants, stress, state);
                PointBatch.WriteLane(stress, History.At(element, point));
                PointBatch.WriteLane(state, History.At(element, point) + (4 * Lanes));
            }
        }
    });

    /// <summary>The time in the law, the points that yielded and the points updated since the last call, in a detailed profile.</summary>
    public Tally TakeLawTally() => new(Interlocked.Exchange(ref lawTicks, 0), Interlocked.Exchange(ref yieldedPoints, 0), Interlocked.Exchange(ref updatedPoints, 0));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Expect(int batch, bool readsState, bool writesTrial)
    {
        int history = formulation.PointCount * History.PointStride;
        Prefetch.Range(Elements.Coordinates(batch), (formulation.NodeCount + 1) * 2 * Lanes);
        Prefetch.Range(History.Committed(batch), readsState ? history : 0);
        Prefetch.Range(History.Trial(batch), writesTrial ? history : 0);
    }

    public override uint YieldingLanes(int batch)
    {
        uint lanes = 0;
        foreach (byte point in new ReadOnlySpan<byte>(History.Yielding(batch), formulation.PointCount))
        {
            lanes |= point;
        }

        return lanes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Respond(int batch, Workspace workspace)
    {
        SolidScratch scratch = Begin(batch, workspace);
        kernel.Strain(workspace.Values, scratch);
        PointBatch points = PointsOf(batch, scratch);
        points.NewHistory = History.Trial(batch);
        points.Yielded = History.Yielding(batch);
        bool succeeded = isTimed ? UpdateTimed(batch, points) : Material.Law.UpdateBatch(points);
        kernel.Force(points.NewHistory, History.PointStride, scratch, workspace.Force);
        return succeeded;
    }

    public override void RespondElastically(int batch, Workspace workspace)
    {
        SolidScratch scratch = Begin(batch, workspace);
        kernel.Strain(workspace.Values, scratch);
        StoreElasticTangents(batch, scratch);
        for (int i = 0; i < formulation.PointCount * Lanes; i++)
        {
            (int point, int lane) = Math.DivRem(i, Lanes);
            double* strain = scratch.Strain + (point * 4 * Lanes) + lane, rows = scratch.Elastic + (point * 16 * Lanes) + lane;
            Voigt increment = PointBatch.ReadLane(strain);
            for (int row = 0; row < 4; row++)
            {
                strain[row * Lanes] = PointBatch.ReadLane(rows + (4 * row * Lanes)).Dot(increment);
            }
        }

        kernel.Force(scratch.Strain, 4 * Lanes, scratch, workspace.Force);
    }

    public override void CommittedForce(int batch, Workspace workspace) =>
        kernel.Force(History.Committed(batch), History.PointStride, Begin(batch, workspace), workspace.Force);

    /// <summary>The nodal forces of a body force. Incompatible modes carry none.</summary>
    public void Weigh(int batch, Workspace workspace, BodyForce force)
    {
        SolidScratch scratch = Begin(batch, workspace);
        int n = formulation.NodeCount;
        new Span<double>(workspace.Force, 2 * Slots.Length * Lanes).Clear();
        for (int i = 0; i < formulation.PointCount * Lanes; i++)
        {
            (int point, int lane) = Math.DivRem(i, Lanes);
            (double x, double y) = force(Elements.PositionOf((batch * Lanes) + lane, point));
            for (int a = 0; a < n; a++)
            {
                double volume = scratch.Volumes[i] * formulation.Shapes[(point * 3 * n) + a];
                workspace.Force[(2 * Lanes * a) + lane] += volume * x;
                workspace.Force[(2 * Lanes * a) + Lanes + lane] += volume * y;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Stiffness(int batch, Workspace workspace, in StiffnessBlend blend)
    {
        SolidScratch scratch = Begin(batch, workspace);
        StoreElasticTangents(batch, scratch);
        if (blend.Tangent != 0)
        {
            // The update is done again, because keeping 16 numbers a point would cost more than it does.
            kernel.Strain(workspace.Values, scratch);
            PointBatch points = PointsOf(batch, scratch);
            points.NewHistory = scratch.History;
            points.Tangent = scratch.Tangent;
            points.Yielded = (byte*)scratch.Spare;
            _ = isTimed ? UpdateTimed(batch, points) : Material.Law.UpdateBatch(points);
        }

        kernel.Stiffness(blend, scratch, workspace.Matrix);
    }

    public override void Measure(int batch, Workspace workspace, Yardstick yardstick)
    {
        SolidScratch scratch = Begin(batch, workspace);
        if (yardstick != Yardstick.SquaredMovement)
        {
            kernel.ForceScale(yardstick == Yardstick.Force ? History.Trial(batch) : null, History.PointStride, scratch, workspace.Force);
            return;
        }

        StoreElasticTangents(batch, scratch);
        for (int lane = 0; lane < Lanes; lane++)
        {
            double sum = 0;
            for (int point = 0; point < formulation.PointCount; point++)
            {
                Voigt stress = StressAt((batch * Lanes) + lane, point);
                double twoG = 2 * scratch.Elastic[(((point * 16) + 15) * Lanes) + lane];
                double ring = formulation.IsAxisymmetric ? 2 * Math.PI * Elements.PositionOf((batch * Lanes) + lane, point).X : 1;
                sum += scratch.Volumes[(point * Lanes) + lane] / ring * stress.Dot(stress) / (3 * twoG * twoG);
            }

            for (int unknown = 0; unknown < 2 * Slots.Length; unknown++)
            {
                workspace.Force[(unknown * Lanes) + lane] = sum / Slots.Length;
            }
        }
    }

    public override void Commit() => History.Commit();

    public override IBlockSnapshot NewSnapshot() => History.NewSnapshot();

    public override void Dispose()
    {
        Constants.Dispose();
        History.Dispose();
    }

    private static NodalField[] SlotsOf(SolidFormulation formulation) =>
        [.. Enumerable.Repeat(NodalField.Displacement, formulation.NodeCount), .. Enumerable.Repeat(NodalField.IncompatibleMode, formulation.ModeCount)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private SolidScratch Begin(int batch, Workspace workspace)
    {
        var scratch = new SolidScratch(workspace.Scratch, formulation);
        kernel.Gradients(Elements.Coordinates(batch), scratch);
        return scratch;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private PointBatch PointsOf(int batch, in SolidScratch scratch) => new()
    {
        Width = width,
        PointCount = formulation.PointCount,
        HistoryCount = History.ItemCount,
        IsPlaneStress = formulation.Analysis == Analysis.PlaneStress,
        TimeStep = TimeStep,
        Constants = Constants.Of(batch),
        ConstantStride = Constants.PointStride,
        Strain = scratch.Strain,
        OldHistory = History.Committed(batch),
    };

    private void StoreElasticTangents(int batch, in SolidScratch scratch) =>
        Material.Law.StoreElasticTangents(PointsOf(batch, scratch) with { Tangent = scratch.Elastic });

    private bool UpdateTimed(int batch, in PointBatch points)
    {
        long started = Stopwatch.GetTimestamp();
        bool succeeded = Material.Law.UpdateBatch(points);
        Interlocked.Add(ref lawTicks, Stopwatch.GetTimestamp() - started);
        int yielded = 0, lanes = LanesIn(batch);
        for (int point = 0; point < points.PointCount; point++)
        {
            yielded += BitOperations.PopCount(points.Yielded[point] & ((1u << lanes) - 1));
        }

        Interlocked.Add(ref yieldedPoints, yielded);
        Interlocked.Add(ref updatedPoints, lanes * points.PointCount);
        return succeeded;
    }
}
