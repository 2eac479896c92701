using GeoFem.Compute;
using static GeoFem.Materials.TensorChecks;

namespace GeoFem.Materials;

/// <summary>What holds for every law as the elements call it.</summary>
public unsafe class BatchProperties
{
    private const int Lanes = PointBatch.Lanes, Points = 5;

    public static TheoryData<string> Samples => Sample.Keys(_ => true);

    [Theory, MemberData(nameof(Samples))]
    public void Every_width_of_a_batch_gives_the_scalar_answer(string sample)
    {
        var rig = new LawRig(sample);
        foreach (bool planeStress in rig.Sample.Excused.ContainsKey(LawProperty.PlaneStress) ? [false] : new[] { false, true })
        {
            Trial[] trials = [.. rig.Trials(Points * Lanes, planeStress: planeStress).Select(trial => trial with { Time = rig.Sample.TimeStep })];
            PointState[] ends = Array.ConvertAll(trials, trial => rig.Update(trial, planeStress));
            using var storage = new Storage(rig, trials);
            foreach (SimdWidth width in Enum.GetValues<SimdWidth>())
            {
                PointBatch batch = storage.Batch with { Width = width, IsPlaneStress = planeStress };
                foreach (PointBatch asked in new[] { batch with { Tangent = null }, batch })
                {
                    storage.Spoil();
                    Assert.True(rig.Law.UpdateBatch(asked));
                    for (int index = 0; index < trials.Length; index++)
                    {
                        (PointState wide, PointState end) = (storage.EndOf(index), ends[index]);
                        var context = (width, planeStress, trials[index], wide, end);
                        Within((wide.Stress - end.Stress).Size(), 1e-8 * rig.ScaleOf(end), "Difference of stress", context);
                        Within(wide.State.Zip(end.State, (a, b) => Math.Abs(a - b) / (1e-3 + Math.Abs(b))).Append(0).Max(), 1e-7, "Difference of state", context);
                        Within(asked.Tangent == null ? 0 : wide.Tangent.DistanceTo(end.Tangent), 1e-6 * rig.Elastic(end).Size(), "Difference of tangent", context);
                        Within(Math.Abs(wide.Status - end.Status), 0, "Difference of status", context);
                    }
                }

                rig.Law.StoreElasticTangents(batch);
                for (int index = 0; index < trials.Length; index++)
                {
                    Stiffness elastic = rig.Elastic(trials[index].From);
                    double error = storage.EndOf(index).Tangent.DistanceTo(planeStress ? PlaneStress.Condense(elastic, elastic[2, 2]) : elastic);
                    Within(error, 1e-10 * elastic.Size(), "Difference of elastic stiffness", (width, planeStress));
                }
            }
        }
    }

    [Theory, MemberData(nameof(Samples))]
    public void Nothing_is_allocated_for_a_point(string sample)
    {
        var rig = new LawRig(sample);
        using var storage = new Storage(rig, [.. rig.Trials(Points * Lanes)]);
        double[] state = new double[rig.Law.StateVariables.Count];
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            rig.Material.Prepare(0, 0, 1, rig.Constants);
            Array.Clear(state);
            rig.Law.Initialise(rig.Constants, -rig.Sample.Pressure * Voigt.Identity, state);
            _ = rig.Law.DefaultK0(rig.Constants, rig.Sample.Pressure);
            _ = rig.Law.UpdateBatch(storage.Batch) & storage.Batch.UpdateOneByOne(rig.Law);
            rig.Law.StoreElasticTangents(storage.Batch);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.Equal(0, Math.Min(Math.Min(Allocated(), Allocated()), Allocated()));
    }

    private sealed class Storage : IDisposable
    {
        private readonly NativeBuffer<double> memory;
        private readonly int history;

        public Storage(LawRig rig, Trial[] trials)
        {
            const int Each = Points * Lanes;
            history = 4 + rig.Law.StateVariables.Count;
            memory = new NativeBuffer<double>((rig.Constants.Length * Lanes) + (Each * (21 + (2 * history))));
            PointBatch batch = new() { Width = Simd.Widest, PointCount = Points, HistoryCount = history, TimeStep = rig.Sample.TimeStep, Constants = memory.Pointer };
            batch.Strain = batch.Constants + (rig.Constants.Length * Lanes);
            batch.OldHistory = batch.Strain + (4 * Each);
            batch.NewHistory = batch.OldHistory + (history * Each);
            batch.Tangent = batch.NewHistory + (history * Each);
            batch.Yielded = (byte*)(batch.Tangent + (16 * Each));
            Batch = batch;
            for (int index = 0; index < trials.Length; index++)
            {
                PointBatch.WriteLane(rig.Constants, batch.Constants + (index % Lanes));
                PointBatch.WriteLane(trials[index].Strain, At(batch.Strain, 4, index));
                PointBatch.WriteLane(trials[index].From.Stress, At(batch.OldHistory, history, index));
                PointBatch.WriteLane(trials[index].From.State, At(batch.OldHistory, history, index) + (4 * Lanes));
            }
        }

        public PointBatch Batch { get; }

        /// <summary>Fills the outputs with NaN, so that one left unwritten shows.</summary>
        public void Spoil() => new Span<double>(Batch.NewHistory, Points * Lanes * (history + 17)).Fill(double.NaN);

        public PointState EndOf(int index)
        {
            double[] state = new double[history - 4];
            PointBatch.ReadLane(At(Batch.NewHistory, history, index) + (4 * Lanes), state);
            Stiffness tangent = default;
            PointBatch.ReadLane(At(Batch.Tangent, 16, index), new Span<double>(&tangent, 16));
            var status = (StressStatus)((Batch.Yielded[index / Lanes] >> (index % Lanes)) & 1);
            return new PointState(PointBatch.ReadLane(At(Batch.NewHistory, history, index)), state, status, tangent);
        }

        public void Dispose() => memory.Dispose();

        private static double* At(double* array, int items, int index) => array + (index / Lanes * items * Lanes) + (index % Lanes);
    }
}
