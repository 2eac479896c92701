namespace GeoFem.Engine;

/// <summary>The laws of an interface, in the order of their words.</summary>
internal enum JointKind
{
    Coulomb,
    Elastic,
    Patton,
    LadanyiArchambault,
}

/// <summary>A straight envelope: cohesion, and the tangent of the friction angle.</summary>
internal readonly record struct CoulombLine(double Cohesion, double Friction)
{
    public Sloped At(double pressure, double bond) => new((bond * Cohesion) + (Friction * pressure), Friction);
}

/// <summary>A function of pressure, with its derivative.</summary>
internal readonly record struct Sloped(double Value, double Slope)
{
    public static implicit operator Sloped(double constant) => new(constant, 0);

    public static Sloped operator +(Sloped a, Sloped b) => new(a.Value + b.Value, a.Slope + b.Slope);

    public static Sloped operator -(Sloped a, Sloped b) => new(a.Value - b.Value, a.Slope - b.Slope);

    public static Sloped operator *(Sloped a, Sloped b) => new(a.Value * b.Value, (a.Slope * b.Value) + (a.Value * b.Slope));

    public static Sloped operator /(Sloped a, Sloped b) => new(a.Value / b.Value, (a.Slope - (a.Value / b.Value * b.Slope)) / b.Value);

    public static Sloped Min(Sloped a, Sloped b) => a.Value <= b.Value ? a : b;

    public static Sloped Max(Sloped a, Sloped b) => a.Value >= b.Value ? a : b;

    /// <summary>A power of the positive part.</summary>
    public Sloped To(double power) => Value > 0 ? new(Math.Pow(Value, power), power * Math.Pow(Value, power - 1) * Slope) : default;
}

/// <summary>The peak strength, residual strength and rate of dilation of a joint, against the pressure across it.</summary>
internal sealed record JointStrength(JointKind Kind, CoulombLine Line)
{
    // Patton's dilation ends at the transition. It does so over this last part of it, so that a return always exists.
    private const double Rounding = 0.01;

    /// <summary>The line of the ground on the other side, where the weaker of two counts.</summary>
    public CoulombLine? Rival { get; init; }

    public CoulombLine Residual { get; init; } = Line;

    /// <summary>NaN unless it sets the residual strength.</summary>
    public double ResidualRatio { get; init; } = double.NaN;

    public double ResidualSlip { get; init; } = double.PositiveInfinity;

    public double Tension { get; init; }

    /// <summary>The tangent of the dilation angle, or of the inclination of the asperities.</summary>
    public double Dilation { get; init; }

    public double Transition { get; init; }

    public double WallStrength { get; init; }

    public double StrengthRatio { get; init; }

    public double AreaExponent { get; init; }

    public double DilationExponent { get; init; }

    public bool IsAssociated => Kind == JointKind.Elastic
        || (Kind == JointKind.Coulomb && Line == new CoulombLine(0, Dilation) && (Rival ?? Line) == Line && double.IsInfinity(ResidualSlip));

    /// <summary>The peak strength under Coulomb's law.</summary>
    public Sloped LeastLineAt(double pressure, double bond) => Sloped.Min(Line.At(pressure, bond), (Rival ?? Line).At(pressure, bond));

    /// <param name="pressure">Positive in compression.</param>
    /// <param name="bond">1, or 0 once the cohesion is lost.</param>
    public (Sloped Peak, Sloped Residual, Sloped Dilation) At(double pressure, double bond)
    {
        Sloped p = new(pressure, 1), peak, dilation = Dilation;
        if (Kind == JointKind.Coulomb)
        {
            peak = LeastLineAt(pressure, bond);
        }
        else
        {
            Sloped riding = Sloped.Min(1 - (p / Transition), 1);
            dilation *= riding.To(DilationExponent);
            if (Kind == JointKind.Patton)
            {
                // Patton (1966).
                double steep = (Line.Friction + Dilation) / (1 - (Line.Friction * Dilation));
                peak = (bond * Line.Cohesion) + (pressure <= Transition ? steep * p : (steep * Transition) + (Residual.Friction * (p - Transition)));
                dilation *= Sloped.Min(riding / Rounding, 1);
            }
            else
            {
                // Ladanyi and Archambault (1970), with the parabola of Fairhurst (1964) for the rock.
                Sloped sliding = riding.To(AreaExponent);
                Sloped rock = WallStrength * (Math.Sqrt(1 + StrengthRatio) - 1) / StrengthRatio * (1 + (StrengthRatio / WallStrength * p)).To(0.5);
                peak = ((p * sliding * (dilation + Line.Friction)) + ((1 - sliding) * rock)) / (1 - (sliding * dilation * Line.Friction));
            }
        }

        peak = Sloped.Max(peak, 0);
        Sloped residual = double.IsInfinity(ResidualSlip) ? peak
            : double.IsNaN(ResidualRatio) ? Residual.At(pressure, bond)
            : peak * (ResidualRatio + ((1 - ResidualRatio) / WallStrength * p));
        return (peak, Sloped.Min(Sloped.Max(residual, 0), peak), dilation);
    }
}
