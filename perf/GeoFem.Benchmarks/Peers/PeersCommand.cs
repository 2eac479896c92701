using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using GeoFem.Sparse;

namespace GeoFem.Benchmarks;

/// <summary><c>build.ps1 bench peers</c>: every comparison with another program, or with our own plain methods.</summary>
internal static class PeersCommand
{
    private static readonly (string Name, Func<Contest, IEnumerable<Line>> Run)[] Rows =
    [
        ("peak", SolverRows.ShareOfPeak),
        ("cholmod", contest => SolverRows.NativeFactorisation(contest, "cholmod", target: 3)),
        ("mumps", contest => SolverRows.NativeFactorisation(contest, "mumps", target: 4)),
        ("csparse", SolverRows.CSparseFactorisation),
        ("ordering", SolverRows.Ordering),
        ("solve", SolverRows.TriangularSolves),
        ("assembly", AssemblyRows.AgainstScalar),
        ("threads", contest => SolverRows.Threads(contest).Concat(AssemblyRows.Threads(contest))),
        ("freefem", ProcessRows.LargeElastic),
        ("calculix", ProcessRows.PlasticFooting),
        ("tunnel", ProcessRows.LargeTunnel),
        ("slope", ProcessRows.Slope),
        ("members", MemberRows.AgainstSoil),
        ("growth", ScalingRows.Growth),
        ("projection", ScalingRows.Projection),
    ];

    public static int Run(string[] arguments)
    {
        string names = string.Join(", ", Rows.Select(row => row.Name));
        var only = new Option<string>("--only") { HelpName = "A,B", Description = $"The rows to run: {names}." };
        var quick = new Option<bool>("--quick") { Description = "Small models and no repeats: tries every part, and says nothing about the targets." };
        var geofem = new Option<FileInfo>("--geofem") { HelpName = "PATH", Description = "The program to time; unless given, it is published from this tree." }.AcceptExistingOnly();
        var limit = new Option<uint>("--limit") { HelpName = "SECONDS", Description = "The longest that any one process may run.", DefaultValueFactory = _ => 1800 };
        var command = new Command("peers", "Compare GeoFem.Hpc on two threads with each peer at its best setting.") { only, quick, geofem, limit, new System.CommandLine.Help.HelpOption() };
        command.SetAction(parsed =>
        {
            string[] chosen = parsed.GetValue(only)?.Split(',', StringSplitOptions.TrimEntries) ?? [.. Rows.Select(row => row.Name)];
            if (chosen.Except(Rows.Select(row => row.Name)).FirstOrDefault() is { } unknown)
            {
                Console.Error.WriteLine($"There is no row '{unknown}'. Choose from: {names}.");
                return 2;
            }

            try
            {
                return Compare(chosen, parsed.GetValue(quick), parsed.GetValue(geofem)?.FullName, TimeSpan.FromSeconds(parsed.GetValue(limit)));
            }
            catch (Exception exception) when (IsOfAChild(exception))
            {
                Console.Error.WriteLine(exception.Message);
                return 2;
            }
        });
        return command.Parse(arguments).Invoke();
    }

    private static int Compare(string[] chosen, bool quick, string? program, TimeSpan limit)
    {
        var clock = Stopwatch.StartNew();
        string folder = Directory.CreateDirectory(Path.Join(SourceTree.Artifacts, quick ? "peers-quick" : "peers")).FullName;
        var launcher = new Launcher(folder, limit);
        var contest = new Contest(quick, launcher, new GeoFemProgram(program ?? GeoFemProgram.Publish(launcher), launcher));
        var report = new Report(contest, Path.Join(folder, $"peers-{DateTime.Now:yyyyMMdd-HHmmss}.json"));
        foreach (var (name, run) in Rows.Where(row => chosen.Contains(row.Name)))
        {
            try
            {
                foreach (Line line in run(contest))
                {
                    report.Add(name, line);
                }
            }
            catch (PeerAbsentException absent)
            {
                report.Add(name, new Line(name, Verdict.Skipped) { Detail = [absent.Message] });
            }
            catch (Exception exception) when (IsOfAChild(exception))
            {
                report.Add(name, new Line(name, Verdict.Failed) { Detail = [exception.Message] });
            }
        }

        report.Finish(clock.Elapsed);
        return report.IsSound ? 0 : 1;
    }

    private static bool IsOfAChild(Exception exception) => exception is RunFailedException or IOException or Win32Exception or SolverException;
}
