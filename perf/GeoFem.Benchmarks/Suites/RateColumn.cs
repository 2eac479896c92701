using System.Collections.Concurrent;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using GeoFem.Compute;

namespace GeoFem.Benchmarks;

/// <summary>Work over mean time. The suites run in this process, so each can leave its work here as it is set up.</summary>
internal sealed class RateColumn : IColumn
{
    private static readonly ConcurrentDictionary<(string Case, SimdWidth Width), (double Work, string Unit)> Recorded = [];

    public string Id => nameof(RateColumn);

    public string ColumnName => "Rate";

    public string Legend => "Work in a second, from the mean";

    public bool AlwaysShow => true;

    public ColumnCategory Category => ColumnCategory.Statistics;

    public int PriorityInCategory => 1;

    public bool IsNumeric => true;

    public UnitType UnitType => UnitType.Dimensionless;

    public static void Record(string name, SimdWidth width, double work, string unit) => Recorded[(name, width)] = (work, unit);

    public string GetValue(Summary summary, BenchmarkCase benchmarkCase) =>
        Recorded.TryGetValue((SuiteRunner.CaseOf(benchmarkCase), SuiteRunner.WidthOf(benchmarkCase)), out var one) && summary[benchmarkCase]?.ResultStatistics is { } time
            ? $"{one.Work / (1e-9 * time.Mean):0.00} {one.Unit}"
            : "NA";

    public string GetValue(Summary summary, BenchmarkCase benchmarkCase, SummaryStyle style) => GetValue(summary, benchmarkCase);

    public bool IsAvailable(Summary summary) => true;

    public bool IsDefault(Summary summary, BenchmarkCase benchmarkCase) => false;
}
