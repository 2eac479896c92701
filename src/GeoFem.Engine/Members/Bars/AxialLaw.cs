namespace GeoFem.Engine;

/// <summary>What a law does in tension, or in compression. Every value is a magnitude.</summary>
internal sealed record AxialBranch
{
    /// <summary>Whether it takes no force this way, and takes it again once the slack is closed.</summary>
    public bool IsSlack { get; init; }

    /// <summary>The force beyond which the second stiffness applies.</summary>
    public double Knee { get; init; } = double.PositiveInfinity;

    /// <summary>The force at which it flows.</summary>
    public double Limit { get; init; } = double.PositiveInfinity;

    /// <summary>The force at which it breaks.</summary>
    public double BreakingForce { get; init; } = double.PositiveInfinity;

    /// <summary>The total strain at which it breaks.</summary>
    public double BreakingStrain { get; init; } = double.PositiveInfinity;
}

/// <summary>The state of an <see cref="AxialLaw"/>: four numbers, all zero when it is new.</summary>
internal struct AxialState
{
    public const int Size = 4;

    public double Force, ElasticStrain, Strain;

    /// <summary>1 once it has broken.</summary>
    public double Broken;
}

/// <summary>
/// One force against one strain: an elastic curve that never falls, perfect plasticity at a limit, and breakage. It
/// serves every bar, and with slip for strain every spring between a member and the ground.
/// </summary>
/// <param name="Stiffness">The first slope of the curve.</param>
internal sealed record AxialLaw(double Stiffness)
{
    public AxialBranch Tension { get; init; } = new();

    public AxialBranch Compression { get; init; } = new();

    /// <summary>The slope beyond a knee.</summary>
    public double SecondStiffness { get; init; }

    public Elastica? Buckling { get; init; }

    public double Stiffest => Math.Max(Stiffness, SecondStiffness);

    public bool CanBreak => Buckling is { BreakingMoment: < double.PositiveInfinity }
        || double.IsFinite(Math.Min(Math.Min(Tension.BreakingForce, Tension.BreakingStrain), Math.Min(Compression.BreakingForce, Compression.BreakingStrain)));

    public bool CanFail => CanBreak || Buckling is not null || Tension.IsSlack || Compression.IsSlack || double.IsFinite(Math.Min(Tension.Limit, Compression.Limit));

    /// <summary>Elastic up to the same limit both ways; a limit of NaN is none.</summary>
    public static AxialLaw Plastic(double stiffness, double limit)
    {
        var branch = new AxialBranch { Limit = double.IsNaN(limit) ? double.PositiveInfinity : limit };
        return new AxialLaw(stiffness) { Tension = branch, Compression = branch };
    }

    /// <summary>The same with another Young's modulus.</summary>
    public AxialLaw WithStiffness(double stiffness) => this with
    {
        Stiffness = stiffness,
        SecondStiffness = SecondStiffness * stiffness / Stiffness,
        Buckling = Buckling is null ? null : Buckling with { Bending = Buckling.Bending * stiffness / Stiffness },
    };

    /// <summary>The elastic strain under a force that it can carry.</summary>
    public double StrainAt(double force)
    {
        if (Buckling is { } strut && -force > strut.EulerLoad)
        {
            return (force / Stiffness) - strut.BowAt(-force).Shortening;
        }

        double knee = (force < 0 ? Compression : Tension).Knee, size = Math.Abs(force);
        return Math.CopySign(size <= knee ? size / Stiffness : (knee / Stiffness) + ((size - knee) / SecondStiffness), force);
    }

    /// <summary>Takes a state through an increment of strain, and gives the tangent.</summary>
    /// <param name="state">The state.</param>
    /// <param name="increment">The increment.</param>
    /// <param name="strengthFactor">What the limit is divided by.</param>
    /// <param name="mayBreak">False to carry on as if it could not break.</param>
    public double Advance(ref AxialState state, double increment, double strengthFactor, bool mayBreak)
    {
        state.Strain += increment;
        state.ElasticStrain += increment;
        AxialBranch branch = state.ElasticStrain < 0 ? Compression : Tension;
        (double size, double tangent) = Curve(state.ElasticStrain);
        double limit = branch.Limit / strengthFactor;
        if (size > limit)
        {
            (size, tangent) = (limit, 0);
            state.ElasticStrain = StrainAt(Math.CopySign(limit, state.ElasticStrain));
        }

        if (state.Broken != 0 || (mayBreak && Breaks(state, size)))
        {
            (size, tangent, state.Broken) = (0, 0, 1);
        }

        state.Force = size == 0 ? 0 : Math.CopySign(size, state.ElasticStrain);
        return tangent;
    }

    private bool Breaks(in AxialState state, double size) =>
        size > (state.ElasticStrain < 0 ? Compression : Tension).BreakingForce || state.Strain > Tension.BreakingStrain || -state.Strain > Compression.BreakingStrain
        || (state.ElasticStrain < 0 && Buckling is { } strut && strut.Snaps(size));

    private (double Size, double Tangent) Curve(double strain)
    {
        AxialBranch branch = strain < 0 ? Compression : Tension;
        double size = Stiffness * Math.Abs(strain);
        return branch.IsSlack && strain != 0 ? (0, 0)
            : strain < 0 && Buckling is { } strut && size > strut.EulerLoad ? strut.At(-strain, Stiffness)
            : size > branch.Knee ? (branch.Knee + (SecondStiffness * (size - branch.Knee) / Stiffness), SecondStiffness)
            : (size, Stiffness);
    }
}
