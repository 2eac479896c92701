using System.Diagnostics;
using GeoFem.Engine;
using GeoFem.IO;

namespace GeoFem.Cli;

/// <summary>Prints where the time and the memory of a run went.</summary>
internal static class ProfileReport
{
    public static void Show(Terminal terminal, Profile profile, double seconds, long allocated)
    {
        var phases = new TextTable("phase", ">seconds", ">share", ">calls", ">work", ">rate");
        double rest = seconds;
        for (int phase = 0; phase < ResultNames.Phases.Length; phase++)
        {
            Tally tally = profile[(Phase)phase];
            string unit = UnitOf((Phase)phase);
            rest -= tally.Seconds;
            phases.Add(
                ResultNames.Phases[phase], Figures.Seconds(tally.Seconds), Share(tally.Seconds, seconds), $"{tally.Calls:N0}",
                Figures.Scaled(tally.Work, unit), Figures.Scaled(tally.Work / tally.Seconds, $"{unit}/s"));
        }

        phases.Add("other", Figures.Seconds(Math.Max(0, rest)), Share(Math.Max(0, rest), seconds), "", "", "");
        phases.Add("total", Figures.Seconds(seconds), Share(seconds, seconds), "", "", "");
        terminal.Say();
        terminal.Show(phases);

        if (profile.Materials.Count > 0)
        {
            var materials = new TextTable("material", ">thread seconds", ">share", ">points updated", ">yielding", ">rate per thread");
            double all = profile.Materials.Values.Sum(tally => tally.Seconds);
            foreach (var (name, tally) in profile.Materials)
            {
                materials.Add(
                    name, Figures.Seconds(tally.Seconds), Share(tally.Seconds, all), $"{tally.Work:N0}", Share(tally.Calls, tally.Work),
                    Figures.Scaled(tally.Work / tally.Seconds, " points/s"));
            }

            terminal.Say();
            terminal.Show(materials);
        }

        using var process = Process.GetCurrentProcess();
        string peak = process.PeakWorkingSet64 > 0 ? Figures.Bytes(process.PeakWorkingSet64) : "not reported by this system";
        terminal.Say();
        terminal.Say($"Allocated on the managed heap: {Figures.Bytes(allocated)}. Peak memory: {peak}.");
    }

    private static string Share(double part, double whole) => whole > 0 ? $"{100 * part / whole:0.0}%" : "";

    private static string UnitOf(Phase phase) => phase switch
    {
        Phase.Assemble => " elements",
        Phase.Stress => " points",
        Phase.Factor => "flop",
        Phase.Solve => " entries",
        Phase.Write => " nodes",
        _ => "",
    };
}
