using GeoFem.Engine;
using GeoFem.Materials;
using static System.FormattableString;

namespace GeoFem.IO;

/// <summary>How a stage ended, with its state before the first step and after each.</summary>
internal sealed record LabStageResult(LabStage Stage, StageStatus Status, IReadOnlyList<Reading> Readings)
{
    /// <summary>The first state with the largest q.</summary>
    public Reading Peak
    {
        get
        {
            double largest = Readings.Max(reading => reading.Q);
            return Readings.First(reading => reading.Q >= largest * (1 - 1e-9));
        }
    }

    public string? Message => Status switch
    {
        StageStatus.Converged => null,
        StageStatus.Collapsed => $"The specimen failed {Place}: it cannot carry the stress that is asked for. Drive the strain instead to go past failure.",
        _ => $"No equilibrium was found {Place}. This says nothing about the strength; try more steps.",
    };

    private string Place => Invariant($"in step {Readings.Count - 1} of {Stage.StepCount}, at p = {Readings[^1].P:G6} and q = {Readings[^1].Q:G6}");
}

/// <summary>The stages of a test that ran. A test stops after the first that does not converge.</summary>
internal sealed record LabResult(LabTest Test, IReadOnlyList<LabStageResult> Stages)
{
    private static readonly (string Name, Func<Reading, double> Value)[] Measures =
    [
        ("time", at => at.Time),
        ("axial_strain", at => -at.Strain.YY),
        ("volume_strain", at => -at.Strain.Trace),
        ("deviatoric_strain", at => at.DeviatoricStrain),
        ("p", at => at.P),
        ("q", at => at.Q),
        ("deviator", at => at.Stress.XX - at.Stress.YY),
        ("pore_pressure", at => at.PorePressure),
        ("exx", at => at.Strain.XX),
        ("eyy", at => at.Strain.YY),
        ("ezz", at => at.Strain.ZZ),
        ("gxy", at => at.Strain.XY),
        ("sxx", at => at.Stress.XX),
        ("syy", at => at.Stress.YY),
        ("szz", at => at.Stress.ZZ),
        ("sxy", at => at.Stress.XY),
    ];

    public bool Completed => Stages[^1].Status == StageStatus.Converged;

    /// <summary>What is reported of each state: the measures, then the state variables, which give way where a name is taken.</summary>
    public string[] Columns =>
        [.. Measures.Select(measure => measure.Name), .. Test.Law.StateVariables.Select(name => Array.Exists(Measures, measure => measure.Name == name) ? $"state_{name}" : name)];

    /// <summary>In the order of <see cref="Columns"/>.</summary>
    public static double[] ValuesOf(Reading reading) => [.. Measures.Select(measure => measure.Value(reading)), .. reading.State];

    public static LabResult Run(LabTest test, CancellationToken cancel)
    {
        Specimen specimen = test.Prepare();
        List<LabStageResult> stages = [];
        foreach (LabStage stage in test.Stages.TakeWhile(_ => stages is [] or [.., { Status: StageStatus.Converged }]))
        {
            List<Reading> readings = [specimen.Now];
            void Record(Reading reading)
            {
                cancel.ThrowIfCancellationRequested();
                readings.Add(reading);
            }

            StageStatus status = stage.LegsFrom(specimen.Now).Select(leg => specimen.Follow(leg, Record)).FirstOrDefault(end => end != LegStatus.Converged) switch
            {
                LegStatus.Converged => StageStatus.Converged,
                LegStatus.Collapsed => StageStatus.Collapsed,
                _ => StageStatus.NotConverged,
            };
            stages.Add(new LabStageResult(stage, status, readings));
        }

        return new LabResult(test, stages);
    }
}
