namespace GeoFem.Engine;

/// <summary>How far a stage wants its factor raised, and in what steps.</summary>
/// <param name="End">Where to stop if the ground still stands.</param>
/// <param name="FirstStep">The first step to try.</param>
internal sealed record Course(double End, double FirstStep)
{
    /// <summary>The longest step while anything yields.</summary>
    public double LongestStep { get; init; } = double.PositiveInfinity;

    /// <summary>The number of equal parts from zero to the end, at each of which a step ends; or null.</summary>
    public int? Stations { get; init; }

    /// <summary>Whether the point of collapse is the answer sought, rather than a failure. It is then found closely, and relative to its size.</summary>
    public bool SeeksCollapse { get; init; }

    /// <summary>A factor at which a mechanism has been found already.</summary>
    public double KnownCollapse { get; init; } = double.PositiveInfinity;

    /// <summary>How closely collapse is bracketed where it is not the answer sought.</summary>
    public double Resolution { get; init; } = 0.01;
}

/// <summary>How a course ended. The committed state is the last equilibrium.</summary>
/// <param name="Status">Converged if it reached its end.</param>
/// <param name="Reached">The factor of the last equilibrium.</param>
/// <param name="CollapsedAt">The least factor at which a mechanism was found, if one was.</param>
/// <param name="Mechanism">Its movement, as a vector of unknowns.</param>
internal sealed record Outcome(StageStatus Status, double Reached, double? CollapsedAt = null, double[]? Mechanism = null)
{
    /// <summary>What stopped the iteration outright, if anything did.</summary>
    public string? Obstacle { get; init; }

    /// <summary>Set where the state is a smooth solution that would break into shear bands.</summary>
    public Instability? Instability { get; init; }
}

/// <summary>How a smooth solution differs from the equilibrium that relaxation reaches from it.</summary>
/// <param name="Error">Its out-of-balance force, in tolerances.</param>
/// <param name="Movement">The largest difference of any displacement.</param>
internal sealed record Instability(double Error, double Movement);
