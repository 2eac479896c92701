namespace GeoFem.Materials;

/// <summary>What a test does to one component of stress and strain. The default holds the stress.</summary>
/// <param name="Strain">The change of strain, if the strain is driven.</param>
/// <param name="Stress">The total stress to reach, if the stress is driven.</param>
internal readonly record struct Control(double? Strain = null, double? Stress = null)
{
    public static Control Confined => new(Strain: 0);
}

/// <summary>A straight path under mixed control, positive in tension.</summary>
/// <param name="Controls">For xx, yy, zz and xy.</param>
internal sealed record Leg(IReadOnlyList<Control> Controls)
{
    /// <summary>Whether the volume is held by incompressible water. If not, any excess pore pressure drains away along the leg.</summary>
    public bool IsUndrained { get; init; }

    public int Steps { get; init; } = 500;

    /// <summary>The time that it takes; zero where no time is modelled.</summary>
    public double Duration { get; init; }

    /// <summary>Whether the steps grow through six decades, as creep needs, instead of being equal.</summary>
    public bool IsLogarithmic { get; init; }

    /// <summary>The part of the leg that is done after some steps.</summary>
    public double FractionAt(int step) => IsLogarithmic && step < Steps ? (Math.Pow(1e6, (double)step / Steps) - 1) / (1e6 - 1) : (double)step / Steps;
}

/// <summary>How a leg ended.</summary>
internal enum LegStatus
{
    Converged,

    /// <summary>The specimen flows on under a stress that it cannot carry.</summary>
    Collapsed,

    /// <summary>The law or the iteration gave up.</summary>
    NotConverged,
}

/// <summary>The state of a specimen, positive in tension but for the pore pressure.</summary>
internal sealed record Reading(double Time, Voigt Strain, Voigt Stress, double PorePressure, double[] State)
{
    public Voigt TotalStress => Stress - (PorePressure * Voigt.Identity);

    /// <summary>The mean effective stress, positive in compression.</summary>
    public double P => -Stress.Trace / 3;

    /// <summary>The deviatoric stress, sqrt(3 J2).</summary>
    public double Q => Math.Sqrt(1.5 * SquaredDeviator(Stress));

    /// <summary>The deviatoric strain that does work with <see cref="Q"/>.</summary>
    public double DeviatoricStrain => Math.Sqrt(SquaredDeviator(Strain with { XY = Strain.XY / 2 }) / 1.5);

    private static double SquaredDeviator(Voigt tensor)
    {
        Voigt deviator = tensor - (tensor.Trace / 3 * Voigt.Identity);
        return deviator.Dot(deviator) + (deviator.XY * deviator.XY);
    }
}
