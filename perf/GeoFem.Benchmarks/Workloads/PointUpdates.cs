using GeoFem.Compute;
using GeoFem.Materials;

namespace GeoFem.Benchmarks;

/// <summary>Stress updates through the batch interface that the elements call, from states on seeded random paths.</summary>
internal sealed unsafe class PointUpdates : Workload
{
    private const int Lanes = PointBatch.Lanes, Points = 4, Each = Lanes * Points, Batches = 16;

    private readonly PointBatch[] batches = new PointBatch[Batches];
    private readonly StressLaw law;

    public PointUpdates(Sample sample, StressStatus kind, bool wantsTangent, SimdWidth width)
    {
        var rig = new LawRig(sample);
        Trial[] trials = [.. Increments(rig, kind).Take(Each * Batches)];
        (law, Work) = (rig.Law, Each * Batches);
        int history = 4 + law.StateVariables.Count;
        double* constants = NewNumbers(law.ConstantCount * Lanes), tangent = wantsTangent ? NewNumbers(16 * Each) : null;
        for (int lane = 0; lane < Lanes; lane++)
        {
            PointBatch.WriteLane(rig.Constants, constants + lane);
        }

        for (int index = 0; index < Batches; index++)
        {
            PointBatch batch = batches[index] = new PointBatch
            {
                Width = width,
                PointCount = Points,
                HistoryCount = history,
                TimeStep = sample.TimeStep,
                Constants = constants,
                Strain = NewNumbers(4 * Each),
                OldHistory = NewNumbers(history * Each),
                NewHistory = NewNumbers(history * Each),
                Tangent = tangent,
                Yielded = Own(new NativeBuffer<byte>(Points)).Pointer,
            };
            for (int slot = 0; slot < Each; slot++)
            {
                Trial trial = trials[((index * Each) + slot) % trials.Length];
                (int point, int lane) = Math.DivRem(slot, Lanes);
                double* old = batch.OldHistory + (point * history * Lanes) + lane;
                PointBatch.WriteLane(trial.Strain, batch.Strain + (point * 4 * Lanes) + lane);
                PointBatch.WriteLane(trial.From.Stress, old);
                PointBatch.WriteLane(trial.From.State, old + (4 * Lanes));
            }
        }
    }

    /// <summary>Whether a sample has such increments: some laws never yield, and some always do.</summary>
    public static bool Reaches(Sample sample, StressStatus kind) => Increments(new LawRig(sample), kind).Any();

    public override void Run()
    {
        foreach (ref readonly PointBatch batch in batches.AsSpan())
        {
            if (!law.UpdateBatch(batch))
            {
                throw new InvalidOperationException("A stress update failed.");
            }
        }
    }

    private static IEnumerable<Trial> Increments(LawRig rig, StressStatus kind) =>
        rig.Trials(4 * Each * Batches).Select(trial => trial with { Time = rig.Sample.TimeStep }).Where(trial => rig.Update(trial).Status == kind);
}
