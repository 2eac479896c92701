using GeoFem.Compute;
using GeoFem.Materials;

namespace GeoFem.Benchmarks;

/// <summary>The kernels of the multifrontal solver, beside the peak of the machine.</summary>
public class DenseKernels : WidthSuite
{
    internal override (string, double) Unit => ("Gflop/s", 1e9);

    internal override IEnumerable<(string, Func<SimdWidth, Workload>)> Cases =>
    [
        ("FMA peak, 1 thread", width => Workload.OfWidth(typeof(FmaPeak<>), width, 1)),
        ("FMA peak, 2 threads", width => Workload.OfWidth(typeof(FmaPeak<>), width, 2)),
        ("tile product, 16 pivots", width => Workload.OfWidth(typeof(FrontUpdate<>), width, 16)),
        ("tile product, 128 pivots", width => Workload.OfWidth(typeof(FrontUpdate<>), width, 128)),
        ("panel solve, 16 pivots", width => Workload.OfWidth(typeof(FrontSubstitution<>), width, 16)),
        ("panel solve, 128 pivots", width => Workload.OfWidth(typeof(FrontSubstitution<>), width, 128)),
    ];
}

/// <summary>The element loops, on one thread.</summary>
public class ElementAssembly : WidthSuite
{
    private const int Divisions = 80;

    internal override (string, double) Unit => ("M elements/s", 1e6);

    internal override IEnumerable<(string, Func<SimdWidth, Workload>)> Cases =>
        from variant in ShearedBlock.Variants
        from parts in new[] { Assembled.Force, Assembled.Stiffness }
        select ($"{variant.Name}, {parts.ToString().ToLowerInvariant()}",
            new Func<SimdWidth, Workload>(width => new ShearedBlock(variant.Element, variant.Yields, Divisions, width, threads: 1) { Parts = parts }));
}

/// <summary>The law of every material model, with the parameters of its typical sample.</summary>
public class StressUpdate : WidthSuite
{
    private static readonly Lazy<(string, Func<SimdWidth, Workload>)[]> All = new(() =>
    [
        .. from sample in Sample.All.Where(sample => sample.IsTypical).DistinctBy(sample => sample.Model.Name)
           from kind in new[] { StressStatus.Elastic, StressStatus.Yielded }
           where PointUpdates.Reaches(sample, kind)
           from tangent in new[] { false, true }
           select ($"{sample.Model.Name}, {(kind == StressStatus.Yielded ? "yielding" : "elastic")}{(tangent ? ", tangent" : "")}",
               new Func<SimdWidth, Workload>(width => new PointUpdates(sample, kind, tangent, width))),
    ]);

    internal override (string, double) Unit => ("M points/s", 1e6);

    internal override IEnumerable<(string, Func<SimdWidth, Workload>)> Cases => All.Value;
}
