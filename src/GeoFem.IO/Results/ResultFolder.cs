using GeoFem.Engine;

namespace GeoFem.IO;

/// <summary>
/// Writes the results of one run to a folder as its stages finish: summary.json, probes.csv, reactions.csv,
/// the tables of members, VTU files for each stage and results.pvd. Pass <see cref="Write"/> as <see cref="RunOptions.StageFinished"/>.
/// </summary>
/// <param name="path">The folder. Nothing is created or changed before <see cref="Begin"/> or <see cref="Write"/>.</param>
/// <param name="model">The model that is run.</param>
public sealed class ResultFolder(string path, Model model)
{
    private const string Stations = "members.csv", Envelopes = "envelopes.csv";

    private bool begun;

    /// <summary>The threads of the run, which also compress the files; one for each processor unless given.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Adds file and line to a warning, where the model came from a file.</summary>
    public Func<ModelProblem, ModelProblem>? Locate { get; init; }

    /// <summary>The warnings of reading the model, which the summary lists before those of the run.</summary>
    internal IReadOnlyList<ModelProblem> InputWarnings { get; init; } = [];

    /// <summary>
    /// Creates the folder and replaces the results of an earlier run by empty ones. Call it once the model has
    /// proved valid, to learn before the solve that the folder cannot be written. Later calls do nothing.
    /// </summary>
    /// <exception cref="IOException">The folder cannot be written.</exception>
    public void Begin()
    {
        if (begun)
        {
            return;
        }

        AtomicFile.CreateFolder(path);

        // The summary goes first, so that it never vouches for files that are gone.
        var nothing = new RunResult([], completed: false, [], new Profile());
        WriteSummary(nothing);
        RemoveEarlierFiles();
        WriteLists(nothing);
        begun = true;
    }

    /// <summary>Writes the fields of the stage that has just finished, and brings the other files up to date.</summary>
    /// <param name="result">The results so far.</param>
    /// <param name="fields">The fields of the last stage in <paramref name="result"/>.</param>
    /// <exception cref="IOException">A file cannot be written. Those of the earlier stages stay.</exception>
    public void Write(RunResult result, StageFields fields)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(fields);
        using (result.Profile.Time(Phase.Write, fields.Mesh.NodeCount))
        {
            Begin();
            WriteGrids(ReportedState.Of(result.Stages[^1], result.Stages.Count - 1), fields);
            WriteLists(result);
        }

        WriteSummary(result);
    }

    private void WriteGrids(ReportedState state, StageFields fields)
    {
        Action<Stream> ground = stream => VtuFile.Write(stream, fields, Threads);
        if (!MemberGrid.IsEmpty(state.Result))
        {
            Grid members = MemberGrid.Of(state.Result, model);
            void WriteMembers(Stream stream) => VtuFile.Write(stream, members, Threads);

            AtomicFile.Write(Path.Join(path, state.MembersFile), WriteMembers);

            // Some readers refuse a file without cells.
            ground = fields.ActiveElements.IsEmpty ? WriteMembers : ground;
        }

        AtomicFile.Write(Path.Join(path, state.File), ground);
        foreach ((ReportedState loadCase, StageFields own) in state.Cases().Zip(fields.Cases.Values))
        {
            WriteGrids(loadCase, own);
        }
    }

    private void WriteSummary(RunResult result) =>
        AtomicFile.Write(Path.Join(path, "summary.json"), stream => Summary.Write(stream, model, Threads, result, Locate, InputWarnings));

    private void WriteLists(RunResult result)
    {
        ReportedState[] states = ReportedState.Of(result.Stages);
        AtomicFile.WriteText(Path.Join(path, "results.pvd"), text => PvdFile.Write(text, states));
        AtomicFile.WriteText(Path.Join(path, "probes.csv"), text => Histories.WriteProbes(text, model.Probes.Keys, states));
        AtomicFile.WriteText(Path.Join(path, "reactions.csv"), text => Histories.WriteReactions(text, states));
        if (model.Members.Count > 0)
        {
            AtomicFile.WriteText(Path.Join(path, Stations), text => MemberTables.WriteStations(text, states));
            AtomicFile.WriteText(Path.Join(path, Envelopes), text => MemberTables.WriteEnvelopes(text, states));
        }
    }

    /// <summary>Removes a file only if both its name and its first lines are those of a result.</summary>
    private void RemoveEarlierFiles()
    {
        try
        {
            foreach (string file in Directory.GetFiles(path))
            {
                bool isOurs = Path.GetFileName(file) switch
                {
                    Stations => AtomicFile.StartsWith(file, MemberTables.StationsHeading),
                    Envelopes => AtomicFile.StartsWith(file, MemberTables.EnvelopesHeading),
                    var name => ReportedState.IsGridFile(name) && VtuFile.IsOurs(file),
                };
                if (isOurs)
                {
                    File.Delete(file);
                }
            }
        }
        catch (Exception exception) when (AtomicFile.IsRefusal(exception))
        {
            throw AtomicFile.Explain(path, "The files of an earlier run cannot be removed", exception);
        }
    }
}
