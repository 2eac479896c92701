using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GeoFem.Materials;

/// <summary>
/// Linear orthotropy and its special cases. Axis 1 lies in the plane, along the bedding; axis 2 is across the bedding;
/// axis 3 is z. A stress along i gives the strain -nu_ij / E_i along j. The constants are the stiffness in x and y.
/// </summary>
internal sealed class AnisotropicElasticity : Elasticity
{
    private static readonly Parameter E1 = Modulus("E1", "Young's modulus along the bedding");
    private static readonly Parameter E2 = Modulus("E2", "Young's modulus across the bedding");
    private static readonly Parameter E3 = Modulus("E3", "Young's modulus out of the plane");
    private static readonly Parameter G12 = Modulus("G12", "shear modulus in the plane");
    private static readonly Parameter Nu12 = Poisson("nu12", "contraction across the bedding for a stretch along it; or give nu21");
    private static readonly Parameter Nu21 = Poisson("nu21", "contraction along the bedding for a stretch across it");
    private static readonly Parameter Nu13 = Poisson("nu13", "contraction out of the plane for a stretch along the bedding");
    private static readonly Parameter Nu23 = Poisson("nu23", "contraction out of the plane for a stretch across the bedding");
    private static readonly Parameter Angle = new("bedding_angle", "degrees", "angle of the bedding, anticlockwise from x") { Bounds = new(-180, 180), Default = 0 };

    private readonly string kind;

    public AnisotropicElasticity(LawSettings settings, string kind)
    {
        this.kind = kind;
        Parameter across = settings.Has(Nu12) ? Nu12 : Nu21;
        Expect(settings, kind == "orthotropic" ? [E1, E2, E3, across, Nu13, Nu23, G12] : kind == "graham-houlsby" ? [E1, E2, across] : [E1, E2, across, Nu13, G12], Angle);
    }

    public static IReadOnlyList<Parameter> Own { get; } = [E1, E2, E3, Nu12, Nu21, Nu13, Nu23, G12, Angle];

    public override int ConstantCount => 16;

    public override bool HasConstantElasticity => true;

    public override bool HasSymmetricTangent(ReadOnlySpan<double> constants) => true;

    public override void Prepare(PointParameters parameters, double strengthFactor, Span<double> constants)
    {
        double e1 = parameters[E1], e2 = parameters[E2], nu21 = parameters.Or(Nu21, parameters[Nu12] * e2 / e1), alpha = Math.Sqrt(e1 / e2);

        // What is not given follows from transverse isotropy, and then from Graham and Houlsby (1983).
        double s11 = 1 / e1, s22 = 1 / e2, s33 = 1 / parameters.Or(E3, e1), s12 = -nu21 / e2, s23 = -parameters.Or(Nu23, nu21) / e2, s13 = -parameters.Or(Nu13, alpha * nu21) / e1;
        double c11 = (s22 * s33) - (s23 * s23), c22 = (s11 * s33) - (s13 * s13), c33 = (s11 * s22) - (s12 * s12);
        double c12 = (s13 * s23) - (s12 * s33), c13 = (s12 * s23) - (s13 * s22), c23 = (s12 * s13) - (s11 * s23), determinant = (s11 * c11) + (s12 * c12) + (s13 * c13);
        if (!(c33 > 0 && determinant > 1e-12 * s11 * s22 * s33))
        {
            string range = kind == "graham-houlsby" ? "-1 < nu21 sqrt(E1/E2) < 0.5"
                : kind == "orthotropic" ? "nu12 nu21 < 1 and nu12 nu21 + nu13 nu31 + nu23 nu32 + 2 nu21 nu32 nu13 < 1, where nu_ji = nu_ij E_j/E_i"
                : "-1 < nu13 < 1 - 2 nu21^2 E1/E2, where nu21 = nu12 E2/E1";
            throw new ParameterException(double.IsNaN(parameters[Nu21]) ? Nu12.Name : Nu21.Name, "With these Poisson's ratios some strain would release energy.", $"They must satisfy {range}.");
        }

        // The rows that take a strain in x and y to the strains along the axes.
        (double s, double c) = double.SinCosPi(parameters[Angle] / 180);
        Voigt along = new(c * c, s * s, 0, s * c), across = new(s * s, c * c, 0, -s * c), z = new(0, 0, 1, 0), shear = new(-2 * s * c, 2 * s * c, 0, (c * c) - (s * s));
        Stiffness stiffness = default;
        stiffness.AddOuter(1 / determinant, along, (c11 * along) + (c12 * across) + (c13 * z));
        stiffness.AddOuter(1 / determinant, across, (c12 * along) + (c22 * across) + (c23 * z));
        stiffness.AddOuter(1 / determinant, z, (c13 * along) + (c23 * across) + (c33 * z));
        stiffness.AddOuter(parameters.Or(G12, alpha * e2 / (2 * (1 + (alpha * nu21)))), shear, shear);
        MemoryMarshal.Write(MemoryMarshal.AsBytes(constants), stiffness);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override Stiffness ElasticStiffness(ReadOnlySpan<double> constants, Voigt stress, ReadOnlySpan<double> state) =>
        MemoryMarshal.Read<Stiffness>(MemoryMarshal.AsBytes(constants));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override StressStatus Update(ref StressPoint point)
    {
        point.Tangent = ElasticStiffness(point.Constants, default, default);
        point.Stress = point.OldStress + (point.Tangent * point.StrainIncrement);
        return StressStatus.Elastic;
    }

    private static Parameter Modulus(string name, string meaning) => new(name, "stress", meaning) { Bounds = Bounds.Positive, Optional = true };

    private static Parameter Poisson(string name, string meaning) => new(name, "-", meaning) { Optional = true };
}
