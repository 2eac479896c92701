using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>How a stage ended.</summary>
public enum StageStatus
{
    /// <summary>It did what it was asked: equilibrium was found, or the factor that it sought.</summary>
    Converged,

    /// <summary>A mechanism was found: the ground flows on under forces that it cannot balance.</summary>
    Collapsed,

    /// <summary>The iteration gave up. This says nothing about whether the ground stands.</summary>
    NotConverged,
}

/// <summary>The values at a probe.</summary>
/// <param name="Ux">The displacement to the right.</param>
/// <param name="Uy">The displacement upward.</param>
/// <param name="Stress">The effective stress, positive in tension.</param>
/// <param name="PorePressure">Positive in compression.</param>
/// <param name="Head">The height of the point plus its pressure head.</param>
public readonly record struct ProbeValues(double Ux, double Uy, Voigt Stress, double PorePressure, double Head);

/// <summary>The total force that a support or a prescribed displacement puts on the ground.</summary>
/// <param name="Fx">To the right.</param>
/// <param name="Fy">Up.</param>
/// <param name="M">The sum of the moments with which it holds the rotation of beams, anticlockwise; null if it holds none.</param>
public readonly record struct Reaction(double Fx, double Fy, double? M = null);

/// <summary>One state of equilibrium on the way through a stage.</summary>
/// <param name="Factor">The part of the stage's changes that is applied, or the load factor, or the strength factor.</param>
/// <param name="Iterations">The iterations spent since the step before.</param>
/// <param name="MaxDisplacement">The largest displacement of any node.</param>
/// <param name="Probes">The probes that lie in active ground.</param>
/// <param name="Reactions">The reaction on each held line.</param>
public sealed record StepResult(
    double Factor, int Iterations, double MaxDisplacement, IReadOnlyDictionary<string, ProbeValues> Probes, IReadOnlyDictionary<string, Reaction> Reactions);

/// <summary>
/// The outcome of a stage. Its values are those of the last equilibrium; for strength reduction, those before the
/// strength was lowered.
/// </summary>
public sealed record StageResult
{
    internal StageResult(Stage stage, StageStatus status, StepResult end)
    {
        (Stage, Status) = (stage, status);
        (MaxDisplacement, Probes, Reactions) = (end.MaxDisplacement, end.Probes, end.Reactions);
    }

    /// <summary>The stage, as the model gives it.</summary>
    public Stage Stage { get; }

    /// <summary>How it ended.</summary>
    public StageStatus Status { get; internal init; }

    /// <summary>What happened and where, for a stage that did not converge.</summary>
    public string? Message { get; internal init; }

    /// <summary>The largest displacement of any active node.</summary>
    public double MaxDisplacement { get; }

    /// <summary>The probes that lie in active ground.</summary>
    public IReadOnlyDictionary<string, ProbeValues> Probes { get; }

    /// <summary>The reaction on each held line.</summary>
    public IReadOnlyDictionary<string, Reaction> Reactions { get; }

    /// <summary>The state along each active member.</summary>
    public IReadOnlyDictionary<string, MemberResult> Members { get; internal init; } = new Dictionary<string, MemberResult>();

    /// <summary>The result of each case of a load-cases stage, whose own values are those that the cases start from.</summary>
    public IReadOnlyDictionary<string, StageResult> Cases { get; internal init; } = new Dictionary<string, StageResult>();

    /// <summary>The number of free unknowns.</summary>
    public int Unknowns { get; internal init; }

    /// <summary>The equilibrium iterations, those of rejected steps included.</summary>
    public int Iterations { get; internal init; }

    /// <summary>The largest strength factor at which equilibrium was found, in strength reduction.</summary>
    public double? FactorOfSafety { get; internal init; }

    /// <summary>The largest load factor at which equilibrium was found, in a limit-load stage.</summary>
    public double? LoadFactor { get; internal init; }

    /// <summary>The time at its end, summed over the stages that have a duration; null for a stage that has none.</summary>
    public double? Time { get; internal init; }

    /// <summary>The part of its changes that a stage applied before it collapsed or gave up.</summary>
    public double? Completed { get; internal init; }

    /// <summary>The factor at which a mechanism was found.</summary>
    public double? CollapseFactor { get; internal init; }

    /// <summary>Where that mechanism moves fastest.</summary>
    public Point? MechanismAt { get; internal init; }

    /// <summary>Every state of equilibrium on the way, starting with the one before the first step.</summary>
    public IReadOnlyList<StepResult> Steps { get; internal init; } = [];

    /// <summary>The time it took.</summary>
    public double Seconds { get; internal init; }
}
