using BenchmarkDotNet.Attributes;
using GeoFem.Compute;

namespace GeoFem.Benchmarks;

/// <summary>Times each case of a suite at every SIMD width, with the scalar path as the baseline.</summary>
public abstract class WidthSuite
{
    private Workload? workload;

    [ParamsSource(nameof(Names))]
    public string Case { get; set; } = "";

    public IEnumerable<string> Names => Cases.Select(one => one.Name);

    /// <summary>What the rate counts, and how many of <see cref="Workload.Work"/> make one.</summary>
    internal abstract (string Name, double Size) Unit { get; }

    internal abstract IEnumerable<(string Name, Func<SimdWidth, Workload> Make)> Cases { get; }

    [Benchmark(Baseline = true)]
    public void Scalar() => workload!.Run();

    [Benchmark]
    public void Bits128() => workload!.Run();

    [Benchmark]
    public void Bits256() => workload!.Run();

    [Benchmark]
    public void Bits512() => workload!.Run();

    [GlobalSetup(Target = nameof(Scalar))]
    public void PrepareScalar() => Prepare(SimdWidth.Scalar);

    [GlobalSetup(Target = nameof(Bits128))]
    public void Prepare128() => Prepare(SimdWidth.Bits128);

    [GlobalSetup(Target = nameof(Bits256))]
    public void Prepare256() => Prepare(SimdWidth.Bits256);

    [GlobalSetup(Target = nameof(Bits512))]
    public void Prepare512() => Prepare(SimdWidth.Bits512);

    [GlobalCleanup]
    public void Release() => workload?.Dispose();

    private void Prepare(SimdWidth width)
    {
        workload = Cases.First(one => one.Name == Case).Make(width);
        ReadingColumn.Record(Case, width, new Reading(workload.Work / Unit.Size, Unit.Name, workload.Time(seconds: 0).Bytes));
    }
}
