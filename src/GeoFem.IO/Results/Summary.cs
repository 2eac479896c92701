using System.Text.Json;
using GeoFem.Engine;
using GeoFem.Sparse;

namespace GeoFem.IO;

/// <summary>Writes summary.json.</summary>
internal static class Summary
{
    public const int Format = 1;

    /// <param name="stream">Where it goes.</param>
    /// <param name="model">The model that is run.</param>
    /// <param name="threads">The threads that it runs on.</param>
    /// <param name="result">The results so far.</param>
    /// <param name="locate">Adds file and line to a warning.</param>
    /// <param name="inputWarnings">The warnings of reading the model.</param>
    public static void Write(
        Stream stream, Model model, int threads, RunResult result, Func<ModelProblem, ModelProblem>? locate, IReadOnlyList<ModelProblem>? inputWarnings = null) => Json.Write(stream, json =>
    {
        bool completed = result.Stages.Count == model.Stages.Count && result.Stages.All(stage => stage.Status == StageStatus.Converged);
        json.WriteStartObject();
        WriteHeading(json, Format, model.Title, model.Units);
        json.WriteString("solver", model.Solver.Name ?? SolverCatalog.Default);
        json.WriteNumber("threads", threads);
        json.WriteString("status", completed ? "completed" : "failed");
        json.WriteNumber("unknowns", result.Unknowns);
        WriteSeconds(json, result.Profile);
        json.WritePropertyName("warnings");
        json.WriteObjects([.. inputWarnings ?? [], .. result.Warnings], warning => WriteWarning(json, locate?.Invoke(warning) ?? warning));
        json.WritePropertyName("stages");
        json.WriteObjects(result.Stages.Select(ReportedState.Of), state => WriteStage(json, state));
        if (model.Members.Count > 0)
        {
            MemberSummary.WriteEnvelopes(json, ReportedState.Of(result.Stages));
        }

        json.WriteEndObject();
    });

    /// <summary>The keys that every kind of summary starts with.</summary>
    public static void WriteHeading(Utf8JsonWriter json, int format, string? title, Units units)
    {
        json.WriteNumber("format", format);
        json.WriteString("program", ResultNames.Product);
        json.WriteString("version", ResultNames.Version);
        json.WriteString("title", title);
        json.WriteStartObject("units");
        json.WriteString("length", units.Length);
        json.WriteString("force", units.Force);
        json.WriteString("time", units.Time);
        json.WriteEndObject();
    }

    private static void WriteSeconds(Utf8JsonWriter json, Profile profile)
    {
        json.WriteStartObject("seconds");
        json.WriteFinite("total", Math.Round(profile.Seconds, 6));
        for (int phase = 0; phase < ResultNames.Phases.Length; phase++)
        {
            json.WriteFinite(ResultNames.Phases[phase], Math.Round(profile[(Phase)phase].Seconds, 6));
        }

        json.WriteEndObject();
    }

    public static void WriteWarning(Utf8JsonWriter json, ModelProblem warning)
    {
        if (warning.File is not null)
        {
            json.WriteString("file", warning.File);
        }

        WriteIfGiven(json, "line", warning.Line);
        json.WriteStrings("path", warning.Path);
        json.WriteString("cause", warning.Cause);
        json.WriteString("remedy", warning.Remedy);
    }

    private static void WriteStage(Utf8JsonWriter json, ReportedState state)
    {
        StageResult stage = state.Result;
        json.WriteString("name", state.Name);
        json.WriteString("type", stage.Stage.TypeName);
        json.WriteString("status", ResultNames.Of(stage.Status));
        if (stage.Message is not null)
        {
            json.WriteString("message", stage.Message);
        }

        json.WriteNumber("unknowns", stage.Unknowns);
        json.WriteNumber("steps", Math.Max(0, stage.Steps.Count - 1));
        json.WriteNumber("iterations", stage.Iterations);
        json.WriteFinite("max_displacement", stage.MaxDisplacement);
        WriteIfGiven(json, "factor_of_safety", stage.FactorOfSafety);
        WriteIfGiven(json, "load_factor", stage.LoadFactor);
        WriteIfGiven(json, "time", stage.Time);
        WriteIfGiven(json, "completed", stage.Completed);
        WriteIfGiven(json, "collapse_factor", stage.CollapseFactor);
        if (stage.MechanismAt is { } point)
        {
            json.WriteFinites("mechanism_at", ["x", "y"], [point.X, point.Y]);
        }

        json.WriteStartObject("probes");
        foreach (string name in stage.Probes.Keys)
        {
            json.WriteFinites(name, ResultNames.ProbeQuantities, ResultNames.ValuesOf(stage.Probes[name]));
        }

        json.WriteEndObject();
        json.WriteStartObject("reactions");
        foreach (string name in stage.Reactions.Keys)
        {
            json.WriteFinites(name, ResultNames.ReactionQuantities, ResultNames.ValuesOf(stage.Reactions[name]));
        }

        json.WriteEndObject();
        json.WriteFinite("seconds", Math.Round(stage.Seconds, 6));
        json.WriteString("file", state.File);
        if (!MemberGrid.IsEmpty(stage))
        {
            json.WriteString("members_file", state.MembersFile);
            MemberSummary.WriteStage(json, state);
        }

        if (stage.Cases.Count > 0)
        {
            json.WriteStartObject("cases");
            foreach ((string name, ReportedState loadCase) in stage.Cases.Keys.Zip(state.Cases()))
            {
                json.WriteStartObject(name);
                WriteStage(json, loadCase);
                json.WriteEndObject();
            }

            json.WriteEndObject();
        }
    }

    private static void WriteIfGiven(Utf8JsonWriter json, string name, double? value)
    {
        if (value is not null)
        {
            json.WriteFinite(name, value);
        }
    }
}
