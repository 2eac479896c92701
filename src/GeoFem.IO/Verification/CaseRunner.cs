using System.Text.Json;
using GeoFem.Engine;
using GeoFem.Sparse;

namespace GeoFem.IO;

/// <summary>Runs verification cases afresh, writing no file.</summary>
/// <param name="Solver">The linear solver for every case; each case's own if null.</param>
/// <param name="Threads">The number of threads.</param>
internal sealed record CaseRunner(string? Solver, int Threads)
{
    /// <summary>Runs a case and compares. One that cannot be run fails all its checks, so that the others still run.</summary>
    public IReadOnlyList<Comparison> Verify(VerificationCase verified, CancellationToken cancel)
    {
        try
        {
            using JsonDocument summary = Summarise(verified, cancel);
            return Comparison.Of(verified, summary.RootElement);
        }
        catch (Exception exception) when (exception is ModelException or SolverException)
        {
            return [.. verified.Expectations().Select(expected => new Comparison(verified, expected, null, exception.Message))];
        }
    }

    /// <summary>The summary.json that running the case would write.</summary>
    public JsonDocument Summarise(VerificationCase verified, CancellationToken cancel)
    {
        using var bytes = new MemoryStream();
        if (LabFile.Matches(verified.Text, verified.FileName))
        {
            LabFile file = LabFile.Parse(verified.Text, verified.FileName);
            Json.Write(bytes, json => LabOutput.WriteSummary(json, file, [.. file.Tests.Select(test => LabResult.Run(test, cancel))]));
            return JsonDocument.Parse(bytes.ToArray());
        }

        Model model = ModelFile.Parse(verified.Text, verified.FileName).Model;
        if (Solver is not null && Solver != (model.Solver.Name ?? SolverCatalog.Default))
        {
            model = model with { Solver = model.Solver with { Name = Solver, Ordering = null, Preconditioner = null } };
        }

        RunResult result = Simulation.Run(model, new RunOptions { Threads = Threads }, cancel);
        Summary.Write(bytes, model, Threads, result, locate: null);
        return JsonDocument.Parse(bytes.ToArray());
    }
}
