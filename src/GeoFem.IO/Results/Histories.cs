using GeoFem.Engine;

namespace GeoFem.IO;

/// <summary>Writes probes and reactions as CSV, one row a step. A cell is empty while its probe or line is not in the ground.</summary>
internal static class Histories
{
    public static void WriteProbes(TextWriter text, IEnumerable<string> probes, IReadOnlyList<ReportedState> stages) =>
        Write(text, stages, [.. probes], ResultNames.ProbeQuantities,
            (step, name) => step.Probes.TryGetValue(name, out ProbeValues probe) ? ResultNames.ValuesOf(probe) : null);

    public static void WriteReactions(TextWriter text, IReadOnlyList<ReportedState> stages) =>
        Write(text, stages, [.. stages.SelectMany(stage => stage.Result.Steps).SelectMany(step => step.Reactions.Keys).Distinct()],
            ResultNames.ReactionQuantities[..(stages.Any(stage => stage.Result.Reactions.Values.Any(reaction => reaction.M is not null)) ? 3 : 2)],
            (step, name) => step.Reactions.TryGetValue(name, out Reaction reaction) ? ResultNames.ValuesOf(reaction) : null);

    private static void Write(TextWriter text, IReadOnlyList<ReportedState> stages, string[] names, string[] quantities, Func<StepResult, string, double[]?> valuesOf)
    {
        text.Write("stage,step,factor,iterations,max_displacement");
        foreach (string name in names)
        {
            foreach (string quantity in quantities)
            {
                text.Write($",{Csv.Text($"{name}.{quantity}")}");
            }
        }

        text.WriteLine();
        foreach (ReportedState stage in stages)
        {
            for (int index = 0; index < stage.Result.Steps.Count; index++)
            {
                StepResult step = stage.Result.Steps[index];
                text.Write($"{Csv.Text(stage.Name)},{index},{Csv.Number(step.Factor)},{step.Iterations},{Csv.Number(step.MaxDisplacement)}");
                foreach (string name in names)
                {
                    double[]? values = valuesOf(step, name);
                    for (int i = 0; i < quantities.Length; i++)
                    {
                        text.Write(',');
                        text.Write(values is null || i >= values.Length ? "" : Csv.Number(values[i]));
                    }
                }

                text.WriteLine();
            }
        }
    }
}
