using System.Diagnostics;
using GeoFem.Materials;

namespace GeoFem.Engine;

/// <summary>Adds each case in turn to a copy of the state, and takes it off again. The matrix is factored once.</summary>
internal sealed class LoadCasesRunner(LoadCasesStage stage) : StageRunner
{
    public override void Check(StagePlan plan, ProblemList problems)
    {
        CheckLinearity(plan, problems);
        CheckChanges(plan, problems);
        if (stage.Cases.Count == 0)
        {
            problems.Error(plan.Path("cases"), $"Stage '{stage.Name}' has no cases.", "Give a map of names to {loads, gravity, pseudo_static}.");
        }

        foreach ((string name, LoadCase given) in stage.Cases)
        {
            foreach (string load in given.Loads.Keys.Where(load => stage.Loads.GetValueOrDefault(load) is null))
            {
                problems.Error(plan.Path("cases", name, "loads"), $"Stage '{stage.Name}' gives no load '{load}'.", ProblemList.Suggest(load, stage.Loads.Keys, "loads of this stage"));
            }

            double[] numbers = [given.Gravity, given.PseudoStatic.X, given.PseudoStatic.Y, .. given.Loads.Values];
            if (!Array.TrueForAll(numbers, double.IsFinite) || Array.TrueForAll(numbers, number => number == 0))
            {
                problems.Error(plan.Path("cases", name), $"Case '{name}' has no load.", "Give it loads, gravity or pseudo_static, with ordinary numbers that are not all zero.");
            }
        }

        foreach (string load in stage.Loads.Keys.Where(load => !stage.Cases.Values.Any(given => given.Loads.ContainsKey(load))))
        {
            problems.Error(plan.Path("loads", load), $"No case uses load '{load}'.", "Name it in a case, or give it in a static stage before this one.");
        }
    }

    public override StageReport Run(StageRun run, bool wantsFields)
    {
        using GroundState state = run.State.Clone();
        run.Enter(state);

        // Whatever is out of balance already belongs to no case, and stays so.
        double[] carried = run.InternalForce(), start = run.StartingForce(carried);
        Outcome rest = run.Rest([.. carried], start);
        StageResult result = run.Result(rest, rest.Status);
        StageFields? fields = wantsFields ? FieldRecovery.Of(state).With(null) : null;
        NodalValues displacement = state.Displacement.Clone();
        Dictionary<string, StageResult> cases = [];
        Dictionary<string, StageFields> caseFields = [];
        foreach ((string name, LoadCase given) in stage.Cases)
        {
            (long started, int earlier) = (Stopwatch.GetTimestamp(), run.Iterations);
            var balance = new Balance(state.System, [.. carried], new LoadPath(start) { Slope = ForceOf(given, state) }, 0, run.Model.Solver.Tolerance);
            using Balance.Snapshot unloaded = balance.NewSnapshot();
            unloaded.Save();
            Outcome outcome = run.Follow(balance, new Course(1, 1));
            string? message = outcome.Status == StageStatus.Converged ? null : $"No equilibrium was found in case '{name}'.";
            cases[name] = run.Result(outcome, outcome.Status, message) with { Iterations = run.Iterations - earlier, Seconds = Stopwatch.GetElapsedTime(started).TotalSeconds };
            if (wantsFields)
            {
                caseFields[name] = FieldRecovery.Of(state).With(null);
            }

            if (message is not null)
            {
                result = result with { Status = outcome.Status, Message = cases[name].Message };
                break;
            }

            unloaded.Restore();
            state.Displacement = displacement.Clone();
        }

        fields?.Cases = caseFields;
        return new StageReport(result with { Cases = cases, Iterations = run.Iterations }, fields);
    }

    private static double[] ForceOf(LoadCase given, GroundState state)
    {
        var loading = new ExternalForce(state.Site.Ground, state.Configuration, state.System);
        double[] force = new double[state.System.Count], weight = new double[force.Length];
        if (given.PseudoStatic != default)
        {
            loading.SetBodyForce(force, withGravity: false, given.PseudoStatic);
        }

        if (given.Gravity != 0)
        {
            loading.SetBodyForce(weight, withGravity: true, default);
            loading.AddWaterOnSupports(weight);
            Vectors.AddScaled(force, given.Gravity, weight);
        }

        foreach (PlacedLoad load in state.Configuration.Loads.Where(load => given.Loads.ContainsKey(load.Name)))
        {
            loading.AddLoad(force, load, given.Loads[load.Name]);
        }

        return force;
    }

    private static void CheckLinearity(StagePlan plan, ProblemList problems)
    {
        const string Otherwise = "or apply the loads in a static stage.";
        foreach (string name in plan.Configuration.Materials.Where((_, region) => plan.Configuration.Active[region]).Select(material => material.Name).Distinct())
        {
            if (plan.Laws[name].Law is not { Strength: StrengthRule.Unlimited, HasConstantElasticity: true, StateVariables.Count: 0 })
            {
                problems.Error(plan.Path("type"), $"Load cases need linear ground, and material '{name}' is not linear.", $"Make it linear elastic, {Otherwise}");
            }
        }

        foreach (Part part in plan.ActiveParts.Where(part => !part.IsLinear))
        {
            problems.Error(plan.Path("type"), $"Load cases need linear members, and '{part.Name}' can yield, slip or go slack.", $"Remove its limits, {Otherwise}");
        }
    }

    // Before anything is stressed, switching things off loads nothing.
    private void CheckChanges(StagePlan plan, ProblemList problems)
    {
        Stage[] earlier = [.. plan.Model.Stages.Take(plan.Index).Where(other => !other.LeavesState)];
        (string Key, bool IsGiven)[] changes =
        [
            ("activate", stage.Activate.Count > 0), ("deactivate", stage.Deactivate.Count > 0 && earlier.Length > 0), ("release", stage.Release.Count > 0),
            ("materials", stage.Materials.Count > 0), ("members", stage.Members.Count > 0), ("water", stage.Water is not null),
            ("supports", stage.Supports.Count > 0), ("displacements", stage.Displacements.Count > 0), ("pseudo_static", stage.PseudoStatic is not null), ("steps", stage.Steps is not null),
        ];
        foreach ((string key, _) in changes.Where(change => change.IsGiven))
        {
            problems.Error(plan.Path(key), $"A load-cases stage only adds its cases to the state before it, so it takes no '{key}'.", "Make the change in a static stage before this one.");
        }

        foreach (string name in stage.Loads.Keys.Where(name => earlier.LastOrDefault(other => other.Loads.ContainsKey(name))?.Loads[name] is not null))
        {
            problems.Error(plan.Path("loads", name), $"Load '{name}' acts already, and a case can only add to it.", "Give what is added a name of its own.");
        }
    }
}
