using GeoFem.Compute;

namespace GeoFem.Benchmarks;

/// <summary>Multiply-adds that never leave the registers: the rate that no kernel can beat.</summary>
internal sealed class FmaPeak<TLanes> : Workload
    where TLanes : unmanaged, ILanes<TLanes>
{
    // Twelve chains hide the latency of two pipes, and still fit in sixteen registers.
    private const int Chains = 12, Pieces = 64;

    /// <summary>The multiply-adds of a chain over all its lanes, so that every width does the same work.</summary>
    private const int Length = 400_000;

    private readonly WorkerTeam team;
    private readonly double[] sums = new double[Pieces];
    private readonly Action<int, int> piece;

    public FmaPeak(int threads)
    {
        team = Own(new WorkerTeam(threads));
        piece = (item, _) => sums[item] = Spin(TLanes.Broadcast(1.0 / (1 + item)), TLanes.Broadcast(1e-9 * (1 + item)));
        Work = 2.0 * Chains * Length * Pieces;
    }

    public override void Run() => team.For(Pieces, piece);

    private static double Spin(TLanes a, TLanes b)
    {
        TLanes s0 = a + b, s1 = s0 + a, s2 = s1 + a, s3 = s2 + a, s4 = s3 + a, s5 = s4 + a;
        TLanes t0 = a - b, t1 = t0 + a, t2 = t1 + a, t3 = t2 + a, t4 = t3 + a, t5 = t4 + a;
        for (int round = 0; round < Length / TLanes.Count; round++)
        {
            (s0, s1, s2) = (TLanes.MultiplyAdd(a, b, s0), TLanes.MultiplyAdd(a, b, s1), TLanes.MultiplyAdd(a, b, s2));
            (s3, s4, s5) = (TLanes.MultiplyAdd(a, b, s3), TLanes.MultiplyAdd(a, b, s4), TLanes.MultiplyAdd(a, b, s5));
            (t0, t1, t2) = (TLanes.MultiplyAdd(a, b, t0), TLanes.MultiplyAdd(a, b, t1), TLanes.MultiplyAdd(a, b, t2));
            (t3, t4, t5) = (TLanes.MultiplyAdd(a, b, t3), TLanes.MultiplyAdd(a, b, t4), TLanes.MultiplyAdd(a, b, t5));
        }

        return TLanes.Sum(s0 + s1 + s2 + s3 + s4 + s5 + t0 + t1 + t2 + t3 + t4 + t5);
    }
}
