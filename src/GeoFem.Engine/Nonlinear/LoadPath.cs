namespace GeoFem.Engine;

/// <summary>How the problem depends on the one factor that a stage raises.</summary>
/// <param name="Base">The external force at a factor of zero.</param>
internal sealed record LoadPath(double[] Base)
{
    /// <summary>The external force for each unit of the factor.</summary>
    public double[]? Slope { get; init; }

    /// <summary>The movement of each held unknown, in the order of <see cref="EquationSystem.Held"/>, for each unit of the factor.</summary>
    public double[]? Movement { get; init; }

    /// <summary>The time that passes for each unit of the factor; zero where time is not modelled.</summary>
    public double Duration { get; init; }

    /// <summary>Sets whatever else follows the factor, such as strength.</summary>
    public Action<double>? Apply { get; init; }
}
