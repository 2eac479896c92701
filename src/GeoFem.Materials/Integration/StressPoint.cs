namespace GeoFem.Materials;

/// <summary>How the update of one point ended.</summary>
public enum StressStatus
{
    /// <summary>The increment was elastic.</summary>
    Elastic,

    /// <summary>The point flowed, crept or was damaged.</summary>
    Yielded,

    /// <summary>The law found no answer; the caller tries a smaller increment.</summary>
    Failed,
}

/// <summary>The inputs and outputs of one stress update. Old and new state are separate, so a rejected trial needs no undo.</summary>
public ref struct StressPoint
{
    /// <summary>What <see cref="StressLaw.Prepare"/> made for this point.</summary>
    public ReadOnlySpan<double> Constants { get; set; }

    /// <summary>The effective stress at the start of the increment. It may lie outside the yield surface.</summary>
    public Voigt OldStress { get; set; }

    /// <summary>The state variables at the start of the increment.</summary>
    public ReadOnlySpan<double> OldState { get; set; }

    /// <summary>The strain of the increment.</summary>
    public Voigt StrainIncrement { get; set; }

    /// <summary>The time that the increment takes; zero where no time passes.</summary>
    public double TimeStep { get; set; }

    /// <summary>Whether the law must set <see cref="Tangent"/>.</summary>
    public bool WantsTangent { get; set; }

    /// <summary>Output: the effective stress at the end of the increment.</summary>
    public Voigt Stress { get; set; }

    /// <summary>Output: the state variables at the end. They arrive as a copy of the old ones.</summary>
    public Span<double> NewState { get; set; }

    /// <summary>Output: the derivative of <see cref="Stress"/> by <see cref="StrainIncrement"/>.</summary>
    public Stiffness Tangent { get; set; }
}
