using GeoFem.IO;
using GeoFem.Sparse;

namespace GeoFem.Cli;

/// <summary>The figures of <c>geofem bench</c>, as a table, JSON or CSV.</summary>
internal static class TimingReport
{
    private static readonly string[] Keys =
        ["threads", "unknowns", "first_analyse_s", "analyse_s", "first_factor_s", "factor_s", "solve_s", "factor_nonzeros", "flops", "gflops", "memory_bytes", "residual"];

    public static void ShowJson(Terminal terminal, IReadOnlyList<SolverTiming> timings, int unknowns) => terminal.ShowJson(json => json.WriteObjects(timings, timing =>
    {
        json.WriteString("solver", timing.Solver);
        foreach (var (key, value) in Keys.Zip(ValuesOf(timing, unknowns)))
        {
            json.WriteFinite(key, value);
        }
    }));

    public static void WriteCsv(TextWriter text, IReadOnlyList<SolverTiming> timings, int unknowns)
    {
        text.WriteLine($"solver,{string.Join(',', Keys)}");
        foreach (SolverTiming timing in timings)
        {
            text.WriteLine($"{Csv.Text(timing.Solver)},{string.Join(',', ValuesOf(timing, unknowns).Select(Csv.Number))}");
        }
    }

    /// <summary>Beside each time is its ratio to the first row's.</summary>
    public static void ShowTable(Terminal terminal, IReadOnlyList<SolverTiming> timings)
    {
        string Time(SolverTiming timing, Func<SolverTiming, double> of) =>
            Figures.Seconds(of(timing)) + (timings.Count > 1 ? $" ({of(timing) / of(timings[0]):0.00}x)" : "");

        var table = new TextTable("solver", ">threads", ">analyse", ">first factor", ">factor", ">solve", ">fill", ">Gflop/s", ">memory", ">residual");
        foreach (SolverTiming timing in timings)
        {
            table.Add(
                timing.Solver, $"{timing.Threads}", Time(timing, one => one.Analyse), Figures.Seconds(timing.FirstFactor), Time(timing, one => one.Factor),
                Time(timing, one => one.Solve), $"{timing.Statistics.Nonzeros:N0}", $"{timing.Gigaflops:0.0}", Figures.Bytes(timing.Statistics.Bytes), $"{timing.Residual:0.0e+0}");
        }

        terminal.Show(table);
    }

    private static double[] ValuesOf(SolverTiming timing, int unknowns) =>
    [
        timing.Threads, unknowns, timing.FirstAnalyse, timing.Analyse, timing.FirstFactor, timing.Factor, timing.Solve,
        timing.Statistics.Nonzeros, timing.Statistics.Flops, timing.Gigaflops, timing.Statistics.Bytes, timing.Residual,
    ];
}
