using GeoFem.Compute;

namespace GeoFem.Benchmarks;

/// <summary>One iteration's stress update, internal force and whole tangent matrix, on the grid of the large elastic model.</summary>
internal static class AssemblyRows
{
    public static IEnumerable<Line> AgainstScalar(Contest contest)
    {
        double bytes = 0;
        foreach (var variant in ShearedBlock.Variants)
        {
            Timing wide = Measure(contest, variant, Simd.Widest, Contest.Threads), scalar = Measure(contest, variant, SimdWidth.Scalar, Contest.Threads);
            bytes = Math.Max(bytes, wide.Bytes);
            yield return Race($"Assembly with stress update, {variant.Name}", wide, scalar, target: 3, tolerance: 1e-9);
        }

        yield return Line.Cap("Assembly, most allocated in an iteration", new Figure(bytes, "bytes"), 0);
    }

    public static IEnumerable<Line> Threads(Contest contest) => ShearedBlock.Variants.Select(variant =>
        Race($"Two threads, assembly, {variant.Name}", Measure(contest, variant, Simd.Widest, Contest.Threads), Measure(contest, variant, Simd.Widest, 1), target: 1.5, tolerance: 0));

    private static Line Race(string work, Timing ours, Timing other, double target, double tolerance)
    {
        static double Difference(double[] a, double[] b) => a.Zip(b, (x, y) => Math.Abs(x - y)).Max() / b.Max(Math.Abs);
        var answers = Agreement.Within("force and matrix differ relatively by", ours.Answers.Zip(other.Answers, Difference).Max(), tolerance);
        return Line.Race(work, ours.Seconds, other.Seconds, $"ours, {other.Setting}", target, answers) with { Detail = [ours.Detail, other.Detail] };
    }

    private static Timing Measure(Contest contest, (string Name, string Element, bool Yields) variant, SimdWidth width, int threads) => contest.Once((variant, width, threads), () =>
    {
        using var block = new ShearedBlock(variant.Element, variant.Yields, contest.BlockSide, width, threads);
        var (seconds, bytes) = block.Time(contest.LoopSeconds);
        block.Parts = Assembled.Force;
        double force = block.Time(contest.LoopSeconds / 3).Seconds;
        string setting = $"{(width == SimdWidth.Scalar ? "scalar" : $"{64 * (int)width}-bit")}, {Contest.ThreadsInWords(threads)}";
        string detail = $"{setting}: {block.Work:N0} elements at {Figure.Round(1e9 * seconds / block.Work)} ns each; {Figure.Round(1e9 * force / block.Work)} ns for stress and force alone; {bytes:0.#} bytes allocated.";
        return new Timing(setting, seconds, bytes, block.Answers(), detail);
    });

    private sealed record Timing(string Setting, double Seconds, double Bytes, double[][] Answers, string Detail);
}
