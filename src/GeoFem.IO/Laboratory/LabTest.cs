using GeoFem.Materials;

namespace GeoFem.IO;

/// <summary>One specimen and what is done to it.</summary>
/// <param name="Name">Its name in the file.</param>
/// <param name="MaterialName">The name of its material.</param>
/// <param name="Law">The material's law.</param>
/// <param name="Prepare">Makes the specimen under its initial stress.</param>
/// <param name="Stages">What is done, in order.</param>
internal sealed record LabTest(string Name, string MaterialName, StressLaw Law, Func<Specimen> Prepare, IReadOnlyList<LabStage> Stages);

/// <summary>A named part of a test: one leg, or cycles of it about its start.</summary>
internal sealed record LabStage(string Name, string Type, Leg Leg)
{
    /// <summary>How many times the leg goes out and comes back; zero for a leg that only goes out.</summary>
    public int Cycles { get; init; }

    /// <summary>Whether a cycle goes no further back than its start, instead of as far the other way.</summary>
    public bool IsOneWay { get; init; }

    /// <summary>The axial stress less the horizontal one to reach, positive in compression.</summary>
    public double? Deviator { get; init; }

    public long StepCount => (long)Leg.Steps * Cycles * (IsOneWay ? 2 : 4) is > 0 and long count ? count : Leg.Steps;

    /// <summary>The straight legs that it is made of, from a state.</summary>
    public IEnumerable<Leg> LegsFrom(Reading start)
    {
        Voigt stress = start.TotalStress;
        Control[] outward = [.. Leg.Controls];
        outward[1] = Deviator is double deviator ? new(Stress: stress.XX - deviator) : outward[1];

        // Positions are multiples of the outward leg, and a full swing is two legs so that all steps are alike.
        int[] cycle = Cycles == 0 ? [1] : IsOneWay ? [1, 0] : [1, 0, -1, 0];
        int at = 0;
        foreach (int position in Enumerable.Repeat(cycle, Math.Max(1, Cycles)).SelectMany(positions => positions))
        {
            Control[] controls = [.. outward.Select((control, i) => new Control((position - at) * control.Strain, stress[i] + (position * (control.Stress - stress[i]))))];
            yield return Leg with { Controls = controls, Duration = Leg.Duration / (cycle.Length * Math.Max(1, Cycles)) };
            at = position;
        }
    }
}
