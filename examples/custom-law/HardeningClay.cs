using GeoFem.Materials;

namespace CustomLaw;

/// <summary>Undrained clay whose strength grows in step with plastic strain: von Mises with linear hardening, by radial return.</summary>
public sealed class HardeningClay : StressLaw
{
    // Where each constant and state variable is kept.
    private const int Lame = 0, Shear = 1, YieldStress = 2, Slope = 3, PlasticStrain = 0;

    private static readonly Parameter YoungsModulus = new("E", "stress", "Young's modulus") { Bounds = Bounds.Positive };
    private static readonly Parameter PoissonsRatio = new("nu", "-", "Poisson's ratio") { Bounds = new(-1, 0.5, false, false) };
    private static readonly Parameter ShearStrength = new("su", "stress", "initial strength in triaxial compression, q / 2") { Bounds = Bounds.Positive };
    private static readonly Parameter Hardening = new("H", "stress", "growth of q with plastic strain") { Bounds = Bounds.NotNegative, Default = 0 };

    /// <summary>What <c>--laws</c> looks for: a public static property of this type.</summary>
    public static MaterialModel Model { get; } = new(
        "hardening-clay",
        "Undrained clay with linear hardening.",
        "Simo and Taylor (1985)",
        [YoungsModulus, PoissonsRatio, ShearStrength, Hardening],
        _ => new HardeningClay());

    /// <inheritdoc/>
    public override int ConstantCount => 4;

    /// <inheritdoc/>
    public override IReadOnlyList<string> StateVariables { get; } = ["plastic_strain"];

    /// <inheritdoc/>
    public override StrengthRule Strength => StrengthRule.Reducible;

    /// <inheritdoc/>
    public override bool HasConstantElasticity => true;

    /// <inheritdoc/>
    public override bool HasSymmetricTangent(ReadOnlySpan<double> constants) => true;

    /// <inheritdoc/>
    public override void Prepare(PointParameters parameters, double strengthFactor, Span<double> constants)
    {
        double nu = parameters[PoissonsRatio];
        constants[Shear] = parameters[YoungsModulus] / (2 * (1 + nu));
        constants[Lame] = 2 * constants[Shear] * nu / (1 - (2 * nu));
        constants[YieldStress] = 2 * parameters[ShearStrength] / strengthFactor;
        constants[Slope] = parameters[Hardening] / strengthFactor;
    }

    /// <inheritdoc/>
    public override Stiffness ElasticStiffness(ReadOnlySpan<double> constants, Voigt stress, ReadOnlySpan<double> state) =>
        Stiffness.Isotropic(constants[Lame], constants[Shear]);

    /// <inheritdoc/>
    public override StressStatus Update(ref StressPoint point)
    {
        double g = point.Constants[Shear], h = point.Constants[Slope];
        point.Tangent = ElasticStiffness(point.Constants, point.OldStress, point.OldState);
        point.Stress = point.OldStress + (point.Tangent * point.StrainIncrement);
        Voigt s = point.Stress - (point.Stress.Trace / 3 * Voigt.Identity);
        double q = Math.Sqrt(1.5 * (s.Dot(s) + (s.XY * s.XY)));
        double flow = (q - point.Constants[YieldStress] - (h * point.OldState[PlasticStrain])) / ((3 * g) + h);
        if (flow <= 0)
        {
            return StressStatus.Elastic;
        }

        double lost = 3 * g * flow / q;
        point.Stress -= lost * s;
        point.NewState[PlasticStrain] += flow;

        // The shear modulus shrinks with the deviator, and only the hardening is left along the flow.
        Stiffness tangent = Stiffness.Isotropic(point.Constants[Lame] + (2 * g * lost / 3), g * (1 - lost));
        tangent.AddOuter(-3 * g * ((3 * g / ((3 * g) + h)) - lost) / (q * q), s, s);
        point.Tangent = tangent;
        return StressStatus.Yielded;
    }
}
