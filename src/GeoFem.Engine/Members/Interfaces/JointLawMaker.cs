using GeoFem.Materials;
using GeoFem.Meshing;
using static GeoFem.Engine.InterfaceParameters;

namespace GeoFem.Engine;

/// <summary>Turns the parameters of an interface, and the ground beside it, into the law of each point.</summary>
internal sealed class JointLawMaker(MemberSettings settings)
{
    private readonly LawSettings given = settings.Given;
    private readonly JointKind kind = KindOf(settings.Given);

    private readonly (double Closure, double Pressure)[]? table = settings.Given.Has(ClosureTable)
        ? [(0, 0), .. settings.Given.TableOf(ClosureTable).SkipWhile(row => row is [0, 0]).Select(row => (row[0], row[1]))]
        : null;

    /// <exception cref="ParameterException">A number that varies is out of bounds at the point.</exception>
    public void CheckBounds(Point at) => Array.ForEach(All, parameter => _ = parameter.Kind == ParameterKind.Number ? settings.Number(parameter, at) : 0);

    /// <param name="at">The point.</param>
    /// <param name="moduli">The constrained and the shear modulus of the ground.</param>
    /// <param name="thickness">The thickness, where none is given.</param>
    /// <param name="strength">Its strength.</param>
    public JointLaw LawAt(Point at, (double Normal, double Shear) moduli, double thickness, JointStrength strength)
    {
        thickness = Number(Thickness, at, thickness);
        double normal = table is null ? Number(NormalStiffness, at, Number(Modulus, at, moduli.Normal) / thickness) : table[1].Pressure / table[1].Closure;
        double shear = Number(ShearStiffness, at, Number(ShearModulus, at, moduli.Shear) / thickness);
        return new JointLaw(new Closure(normal, Number(MaxClosure, at, double.PositiveInfinity), table), shear, strength);
    }

    /// <param name="at">The point.</param>
    /// <param name="beside">The materials that a factor refers to, each with a point just inside it.</param>
    /// <exception cref="ParameterException">The parameters are impossible here.</exception>
    public JointStrength StrengthAt(Point at, (Material Material, Point At)[] beside)
    {
        CoulombLine[] lines = given.Has(Factor) ? LinesOf(at, beside) : [new(settings.Number(Cohesion, at), Tangent(Friction, at, 0))];
        CoulombLine line = lines[0], residual = new(Number(ResidualCohesion, at, lines.Max(each => each.Cohesion)), Tangent(ResidualFriction, at, lines.Max(each => each.Friction)));
        double dilation = Tangent(kind == JointKind.Coulomb ? Dilation : Roughness, at, 0), tension = settings.Number(Tension, at);
        if (!given.Has(Factor))
        {
            Refuse(Dilation, kind == JointKind.Coulomb && dilation > line.Friction, "phi");
            Refuse(Roughness, kind != JointKind.Coulomb && dilation * line.Friction >= 1 - 1e-9, "what phi leaves of 90 degrees");
            Refuse(ResidualCohesion, residual.Cohesion > line.Cohesion, "c");
            Refuse(ResidualFriction, kind == JointKind.Coulomb && residual.Friction > line.Friction, "phi");
            Refuse(Tension, tension * line.Friction > line.Cohesion * (1 + 1e-9), "c / tan phi");
        }

        return new JointStrength(kind, line)
        {
            Rival = lines.Length > 1 ? lines[1] : null,
            Residual = residual,
            ResidualRatio = settings.Number(ResidualRatio, at),
            ResidualSlip = Number(ResidualSlip, at, double.PositiveInfinity),
            Tension = lines.Min(each => each.Friction > 0 ? Math.Min(tension, each.Cohesion / each.Friction) : tension),
            Dilation = kind == JointKind.Coulomb ? Math.Min(dilation, lines.Min(each => each.Friction)) : dilation,
            Transition = Number(Transition, at, settings.Number(WallStrength, at)),
            WallStrength = settings.Number(WallStrength, at),
            StrengthRatio = settings.Number(StrengthRatio, at),
            AreaExponent = settings.Number(AreaExponent, at),
            DilationExponent = Number(DilationExponent, at, kind == JointKind.Patton ? 0 : 4),
        };
    }

    private static void Refuse(Parameter parameter, bool isTooLarge, string limit)
    {
        if (isTooLarge)
        {
            throw new ParameterException(parameter.Name, $"'{parameter.Name}' is above {limit}.", "Lower it.");
        }
    }

    private CoulombLine[] LinesOf(Point at, (Material Material, Point At)[] beside)
    {
        double factor = settings.Number(Factor, at);
        List<CoulombLine> lines = [];
        foreach ((Material material, Point inside) in beside)
        {
            if (AdjacentGround.Strength(material, inside) is var (cohesion, angle))
            {
                lines.Add(new CoulombLine(factor * cohesion, given.ChoiceOf(FactorOn) == "phi" ? Math.Tan(factor * angle) : factor * Math.Tan(angle)));
            }
        }

        return lines.Count > 0
            ? [.. lines]
            : throw new ParameterException(Factor.Name, $"Material '{beside[0].Material.Name}', beside the interface at {at}, has no c and phi, or su, to take a part of.", "Give the interface its own c and phi.");
    }

    private double Number(Parameter parameter, Point at, double otherwise) => given.Has(parameter) ? settings.Number(parameter, at) : otherwise;

    private double Tangent(Parameter angle, Point at, double otherwise) => given.Has(angle) ? Math.Tan(double.DegreesToRadians(settings.Number(angle, at))) : otherwise;
}
