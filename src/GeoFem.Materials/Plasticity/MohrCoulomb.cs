using static System.FormattableString;

namespace GeoFem.Materials;

/// <summary>Perfectly plastic Mohr-Coulomb, with non-associated flow and an optional tension cut-off.</summary>
internal sealed class MohrCoulomb : WideLaw<MohrCoulombReturn>
{
    private static readonly Parameter Cohesion = new("c", "stress", "cohesion") { Bounds = Bounds.NotNegative };
    private static readonly Parameter FrictionAngle = new("phi", "degrees", "friction angle") { Bounds = new(0, 90, IncludesUpper: false) };
    private static readonly Parameter DilationAngle = new("psi", "degrees", "dilation angle, at most phi") { Bounds = new(0, 90, IncludesUpper: false), Default = 0 };
    private static readonly Parameter Tension = new("tension", "stress", "tensile strength; no cut-off unless given") { Bounds = Bounds.NotNegative, Optional = true };

    public static MaterialModel Model { get; } = new(
        "mohr-coulomb",
        "Perfect plasticity with cohesion and friction, exact edges and apex, and non-associated flow.",
        "Coulomb (1776); return of Clausen, Damkilde and Andersen (2007)",
        [Cohesion, FrictionAngle, DilationAngle, Tension, .. Elasticity.Parameters],
        settings => Elasticity.Combine(settings, new MohrCoulomb()));

    public override int ConstantCount => MohrCoulombReturn.ConstantCount;

    public override IReadOnlyList<string> StateVariables { get; } = ["plastic_strain"];

    public override StrengthRule Strength => StrengthRule.Reducible;

    public override bool HasSymmetricTangent(ReadOnlySpan<double> constants) =>
        constants[MohrCoulombReturn.SinPhi] == constants[MohrCoulombReturn.SinPsi];

    /// <summary>Jaky (1944).</summary>
    public override double DefaultK0(ReadOnlySpan<double> constants, double overburden) => 1 - constants[MohrCoulombReturn.SinPhi];

    public override void Prepare(PointParameters parameters, double strengthFactor, Span<double> constants)
    {
        double c = parameters[Cohesion], phi = parameters[FrictionAngle], psi = parameters[DilationAngle];
        if (psi > phi)
        {
            throw new ParameterException(DilationAngle.Name, Invariant($"psi = {psi:G6} is above phi = {phi:G6}, so the soil would create energy."), "Give a psi from 0 to phi.");
        }

        if (c == 0 && phi == 0)
        {
            throw new ParameterException(Cohesion.Name, "With c = 0 and phi = 0 the material has no strength.", "Give c or phi a value above 0.");
        }

        IsotropicElasticity.Prepare(parameters, constants);
        double tanPhi = Math.Tan(double.DegreesToRadians(phi)) / strengthFactor, tanPsi = Math.Tan(double.DegreesToRadians(psi)) / strengthFactor;
        MohrCoulombReturn.Prepare(c / strengthFactor, tanPhi, tanPsi, parameters.Or(Tension, double.PositiveInfinity) / strengthFactor, constants);
    }

    internal override double YieldExcess(ReadOnlySpan<double> constants, Voigt stress, ReadOnlySpan<double> state)
    {
        double centre = (stress.XX + stress.YY) / 2, radius = double.Hypot((stress.XX - stress.YY) / 2, stress.XY);
        double major = Math.Max(centre + radius, stress.ZZ), minor = Math.Min(centre - radius, stress.ZZ);
        double shear = major - minor + ((major + minor) * constants[MohrCoulombReturn.SinPhi]) - constants[MohrCoulombReturn.Strength];
        return Math.Max(shear, major - constants[MohrCoulombReturn.CutOff]);
    }
}
