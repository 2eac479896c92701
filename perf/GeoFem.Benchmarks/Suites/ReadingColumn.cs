using System.Collections.Concurrent;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using GeoFem.Compute;

namespace GeoFem.Benchmarks;

/// <summary>The work of one call, in the unit of its rate, and the bytes that it allocates.</summary>
internal sealed record Reading(double Work, string Unit, double Bytes);

/// <summary>A column made from a reading and the mean seconds. The suites run in this process, so they can leave their readings here.</summary>
internal sealed class ReadingColumn(string name, string legend, ColumnCategory category, Func<Reading, double, string> show) : IColumn
{
    private static readonly ConcurrentDictionary<(string Case, SimdWidth Width), Reading> Readings = [];

    public static ReadingColumn Rate { get; } =
        new("Rate", "Work in a second, from the mean", ColumnCategory.Statistics, (reading, seconds) => $"{Figure.Round(reading.Work / seconds)} {reading.Unit}");

    /// <summary>In this process MemoryDiagnoser shows a few stray kilobytes an iteration even for a loop of pure arithmetic, which would hide a true zero.</summary>
    public static ReadingColumn Allocated { get; } =
        new("Allocated", "Managed bytes that all threads allocate in one call", ColumnCategory.Metric, (reading, _) => $"{reading.Bytes:0.#} B");

    public string Id => name;

    public string ColumnName => name;

    public string Legend => legend;

    public bool AlwaysShow => true;

    public ColumnCategory Category => category;

    public int PriorityInCategory => 1;

    public bool IsNumeric => true;

    public UnitType UnitType => UnitType.Dimensionless;

    public static void Record(string name, SimdWidth width, Reading reading) => Readings[(name, width)] = reading;

    public string GetValue(Summary summary, BenchmarkCase benchmarkCase) =>
        Readings.TryGetValue((SuiteRunner.CaseOf(benchmarkCase), SuiteRunner.WidthOf(benchmarkCase)), out var one) && summary[benchmarkCase]?.ResultStatistics is { } time
            ? show(one, 1e-9 * time.Mean)
            : "NA";

    public string GetValue(Summary summary, BenchmarkCase benchmarkCase, SummaryStyle style) => GetValue(summary, benchmarkCase);

    public bool IsAvailable(Summary summary) => true;

    public bool IsDefault(Summary summary, BenchmarkCase benchmarkCase) => false;
}
