namespace GeoFem.Materials;

/// <summary>A perfectly plastic pyramid with an optional Rankine cut-off, on the closed-form return.</summary>
/// <param name="fill">Sets the constants of <see cref="MohrCoulombReturn"/> after the elastic ones.</param>
/// <param name="strain">The name of its plastic strain.</param>
internal sealed class PlainCoulomb(PlainCoulomb.Filler fill, string strain = "plastic_strain") : WideLaw<MohrCoulombReturn>
{
    public delegate void Filler(PointParameters parameters, double strengthFactor, Span<double> constants);

    public override int ConstantCount => MohrCoulombReturn.ConstantCount;

    public override IReadOnlyList<string> StateVariables { get; } = [strain];

    public override StrengthRule Strength => StrengthRule.Reducible;

    public override bool HasSymmetricTangent(ReadOnlySpan<double> constants) =>
        constants[MohrCoulombReturn.SinPhi] == constants[MohrCoulombReturn.SinPsi];

    /// <summary>Jaky (1944).</summary>
    public override double DefaultK0(ReadOnlySpan<double> constants, double overburden) => 1 - constants[MohrCoulombReturn.SinPhi];

    public override void Prepare(PointParameters parameters, double strengthFactor, Span<double> constants)
    {
        IsotropicElasticity.Prepare(parameters, constants);
        fill(parameters, strengthFactor, constants);
    }

    internal override double YieldExcess(ReadOnlySpan<double> constants, Voigt stress, ReadOnlySpan<double> state)
    {
        double centre = (stress.XX + stress.YY) / 2, radius = double.Hypot((stress.XX - stress.YY) / 2, stress.XY);
        double major = Math.Max(centre + radius, stress.ZZ), minor = Math.Min(centre - radius, stress.ZZ);
        double shear = major - minor + ((major + minor) * constants[MohrCoulombReturn.SinPhi]) - constants[MohrCoulombReturn.Strength];
        return Math.Max(shear, major - constants[MohrCoulombReturn.CutOff]);
    }
}
