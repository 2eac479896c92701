using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Exporters;
using BenchmarkDotNet.Filters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using GeoFem.Compute;
using Perfolizer.Horology;

namespace GeoFem.Benchmarks;

/// <summary>Runs the suites in this process. Every argument but <c>--quick</c> is BenchmarkDotNet's.</summary>
internal static class SuiteRunner
{
    public static int Run(string[] arguments)
    {
        Job job = arguments.Contains("--quick") ? Job.Dry : Job.ShortRun.WithIterationTime(TimeInterval.FromMilliseconds(30)).WithIterationCount(5).WithUnrollFactor(1).WithEvaluateOverhead(false);
        ManualConfig config = ManualConfig.CreateEmpty()
            .AddJob(job.WithToolchain(InProcessEmitToolchain.Instance))
            .AddColumnProvider(DefaultColumnProviders.Instance)
            .AddColumn(ReadingColumn.Rate, ReadingColumn.Allocated)
            .HideColumns(Column.Error, Column.RatioSD)
            .AddFilter(new SimpleFilter(one => WidthOf(one) <= Simd.Widest))
            .AddLogger(ConsoleLogger.Default)
            .AddExporter(MarkdownExporter.GitHub)
            .WithSummaryStyle(SummaryStyle.Default.WithMaxParameterColumnWidth(80).WithRatioStyle(RatioStyle.Trend))
            .WithArtifactsPath(Path.Join(SourceTree.Artifacts, "benchmarks"));

        // Without a filter BenchmarkDotNet would wait for a choice on the terminal.
        string[] rest = [.. arguments.Where(argument => argument != "--quick")];
        bool isFiltered = rest.Any(argument => argument == "-f" || argument.StartsWith("--filter", StringComparison.Ordinal));
        bool onlyAsks = rest.Any(argument => argument is "--help" or "--version" or "--list" or "--info");
        Summary[] summaries = [.. BenchmarkSwitcher.FromAssembly(typeof(SuiteRunner).Assembly).Run(isFiltered ? rest : [.. rest, "--filter", "*"], config)];
        return summaries.Length == 0 && !onlyAsks ? 2 : summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)) ? 1 : 0;
    }

    public static SimdWidth WidthOf(BenchmarkCase one) => Enum.Parse<SimdWidth>(one.Descriptor.WorkloadMethod.Name);

    public static string CaseOf(BenchmarkCase one) => (string)one.Parameters[nameof(WidthSuite.Case)];
}
