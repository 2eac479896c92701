using GeoFem.Engine;
using GeoFem.IO;

namespace GeoFem.Benchmarks;

/// <summary>What members add to an iteration: the anchored wall at its last stage, against its ground alone.</summary>
internal static class MemberRows
{
    private const double Limit = 1.3;
    private const int Turns = 30;

    public static IEnumerable<Line> AgainstSoil(Contest contest)
    {
        Model wall = ModelFile.Read(Path.Join(SourceTree.Root, "examples", "anchored-wall.yaml")).Model;
        using StrainedGround whole = new(wall, Contest.Threads), soil = new(WithoutMembers(wall), Contest.Threads);
        var answers = Agreement.Of("elements that yield:", whole.Yielding, soil.Yielding, 0.01);
        foreach (bool refactors in (bool[])[true, false])
        {
            (whole.Refactors, soil.Refactors) = (refactors, refactors);

            // The machine's speed drifts by more than the difference sought, so the two take many short turns.
            var turns = Enumerable.Range(0, Turns).Select(_ => (With: Measure(whole, contest), Without: Measure(soil, contest))).ToArray();
            ((double ours, string with), (double alone, string without)) = (turns.Min(turn => turn.With), turns.Min(turn => turn.Without));
            yield return new Line($"Anchored wall, an iteration on the {(refactors ? "tangent" : "elastic factor")}", Line.Judge(ours <= Limit * alone, answers))
            {
                Ours = Figure.Seconds(ours),
                Peer = Figure.Seconds(alone),
                Setting = "ours, without members",
                Ratio = alone / ours,
                Target = $"at least {1 / Limit:0.00}x ({Limit} times the cost)",
                Answers = answers,
                Detail = [$"{ours / alone:0.00} times the cost.", $"With members: {with}", $"Without: {without}"],
            };
        }
    }

    private static (double Seconds, string Detail) Measure(StrainedGround ground, Contest contest)
    {
        Phase[] phases = [Phase.Stress, Phase.Assemble, Phase.Factor, Phase.Solve];
        Tally[] before = Array.ConvertAll(phases, phase => ground.Profile[phase]);
        (double seconds, double bytes) = ground.Time(3 * contest.LoopSeconds / Turns);
        long calls = ground.Profile[Phase.Solve].Calls - before[^1].Calls;
        IEnumerable<string> means = phases.Select((phase, i) => $"{ResultNames.Phases[(int)phase]} {1e6 * (ground.Profile[phase].Seconds - before[i].Seconds) / calls:0}");
        return (seconds, $"{ground.Unknowns:N0} unknowns, {bytes:0.#} bytes allocated; mean microseconds in {string.Join(", ", means)}.");
    }

    private static Model WithoutMembers(Model model)
    {
        string[] members = [.. model.Members.Select(member => member.Name)];
        return model with
        {
            Mesh = new() { Source = Simulation.MeshOf(model, default) },
            Regions = [.. model.Regions.Select(region => new Region(region.Name, region.Material))],
            Lines = [.. model.Lines.Where(line => !model.Members.Any(member => member.Line == line.Name))],
            Members = [],
            Stages = [.. model.Stages.Select(Strip)],
        };

        Stage Strip(Stage stage) => stage with
        {
            Activate = [.. stage.Activate.Except(members)],
            Deactivate = [.. stage.Deactivate.Except(members)],
            Members = new Dictionary<string, IReadOnlyDictionary<string, Materials.ParameterValue>>(),
        };
    }
}
