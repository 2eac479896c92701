using System.Text.Json;

namespace GeoFem.IO;

/// <summary>A reference value beside the computed one.</summary>
/// <param name="Case">The case that was run.</param>
/// <param name="Expected">What it had to give.</param>
/// <param name="Computed">What it gave; null if it gave nothing.</param>
/// <param name="Fault">Why it fails whatever the number is; null if the number decides.</param>
internal sealed record Comparison(VerificationCase Case, Expectation Expected, double? Computed, string? Fault)
{
    public string Name => $"{Case.Name}: {Expected.Path}{(Expected.Word is null ? "" : $" is {Expected.Word}")}";

    public bool Passed => Fault is null && Computed is double computed && Math.Abs(computed - Expected.Reference) <= Expected.Tolerance;

    /// <summary>Compares a case with its summary. A number from a stage that failed counts only if the case expects that verdict.</summary>
    public static IReadOnlyList<Comparison> Of(VerificationCase verified, JsonElement summary)
    {
        IReadOnlyList<Expectation> all = verified.Expectations();
        string? FaultOf(Expectation expected, double? computed)
        {
            if (expected.StageIn(summary) is { } stage && stage.GetProperty("status").GetString() is var status and not "converged"
                && !all.Any(other => other.Word == status && other.Path == $"{stage.GetProperty("name").GetString()}.status"))
            {
                return $"The stage ended as {status}.";
            }

            return computed is null ? "The summary has no such value." : null;
        }

        return [.. from expected in all let computed = expected.ComputedIn(summary) select new Comparison(verified, expected, computed, FaultOf(expected, computed))];
    }
}
