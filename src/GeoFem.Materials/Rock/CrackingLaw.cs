using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace GeoFem.Materials;

/// <summary>
/// A fixed smeared crack in a law with a tension cut-off and isotropic linear elasticity. The crack forms, normal
/// to the most tensile stress, at the end of the first increment that flows on the cut-off. From then on the
/// elasticity is softer in shear along the crack and, while the stress across it is tensile, normal to it.
/// </summary>
internal sealed class CrackingLaw : StressLaw
{
    // The state variable crack is 0 until there is one.
    private const double InPlane = 1, OutOfPlane = 2;

    private static readonly Parameter NormalDivisor = new("crack_normal_divisor", "-", "what divides the stiffness across an open crack") { Bounds = new(1, 1000), Default = 1 };
    private static readonly Parameter ShearDivisor = new("crack_shear_divisor", "-", "what divides the shear modulus along a crack") { Bounds = new(1, 100), Default = 1 };

    private readonly StressLaw intact;
    private readonly ReplacedElasticity cracked;
    private readonly int opening, constantsAt, crackAt;

    /// <param name="intact">The law before it cracks.</param>
    /// <param name="opening">Its state variable that sums the flow on the cut-off.</param>
    public CrackingLaw(StressLaw intact, int opening) =>
        (this.intact, this.opening, constantsAt, crackAt, cracked) = (intact, opening, intact.ConstantCount, intact.StateVariables.Count, new(intact, new CrackedElasticity()));

    public static IReadOnlyList<Parameter> Parameters { get; } = [NormalDivisor, ShearDivisor];

    public override int ConstantCount => cracked.ConstantCount;

    public override IReadOnlyList<string> StateVariables => cracked.StateVariables;

    public override StrengthRule Strength => intact.Strength;

    /// <summary>Reads the option. If it is chosen, adds the opening to the state and gives its index; else -1.</summary>
    public static int Choose(LawSettings settings, List<string> state)
    {
        if (!Parameters.Any(settings.Has))
        {
            return -1;
        }

        settings.Require("for a crack to form", TensionCutOff.Strength);
        if (Elasticity.Parameters.FirstOrDefault(parameter => parameter.Kind == ParameterKind.Choice && settings.ChoiceOf(parameter) != parameter.Choices[0]) is { } choice)
        {
            throw new ParameterException(choice.Name, "Cracks soften only isotropic linear elasticity.", $"Remove '{choice.Name}', or the crack divisors.");
        }

        state.Add("crack_strain");
        return state.Count - 1;
    }

    /// <summary>Refuses cracking with a cut-off that lies beyond the apex.</summary>
    public static void CheckTension(int opening, double tension, double apex)
    {
        if (opening >= 0 && tension >= apex)
        {
            throw new ParameterException(
                TensionCutOff.Strength.Name, Invariant($"The surface allows no tension above {apex:G6}, so a crack would never form."), "Give a lower tension, or remove the crack divisors.");
        }
    }

    public override void Prepare(PointParameters parameters, double strengthFactor, Span<double> constants)
    {
        intact.Prepare(parameters, strengthFactor, constants[..constantsAt]);
        constants[..IsotropicElasticity.ConstantCount].CopyTo(constants[constantsAt..]);
        (constants[constantsAt + CrackedElasticity.Normal], constants[constantsAt + CrackedElasticity.Sliding]) = (parameters[NormalDivisor], parameters[ShearDivisor]);
    }

    public override bool HasSymmetricTangent(ReadOnlySpan<double> constants) => intact.HasSymmetricTangent(constants[..constantsAt]);

    public override double DefaultK0(ReadOnlySpan<double> constants, double overburden) => intact.DefaultK0(constants[..constantsAt], overburden);

    public override Stiffness ElasticStiffness(ReadOnlySpan<double> constants, Voigt stress, ReadOnlySpan<double> state) => cracked.ElasticStiffness(constants, stress, state);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override StressStatus Update(ref StressPoint point)
    {
        if (point.OldState[crackAt] != 0)
        {
            return cracked.Update(ref point);
        }

        StressPoint inner = point with { Constants = point.Constants[..constantsAt], OldState = point.OldState[..crackAt], NewState = point.NewState[..crackAt] };
        StressStatus status = intact.Update(ref inner);
        (point.Stress, point.Tangent) = (inner.Stress, inner.Tangent);
        if (status == StressStatus.Yielded && inner.NewState[opening] > 0)
        {
            // The trial stress has the axes of the answer, and still tells them apart where the cut-off has made stresses equal.
            Voigt trial = point.OldStress + (intact.ElasticStiffness(inner.Constants, point.OldStress, inner.OldState) * point.StrainIncrement);
            double offset = (trial.XX - trial.YY) / 2, major = trial.YY + offset + double.Hypot(offset, trial.XY);
            (point.NewState[crackAt], point.NewState[crackAt + 1]) = trial.ZZ > major ? (OutOfPlane, 0) : (InPlane, 90 * double.Atan2Pi(trial.XY, offset));
        }

        return status;
    }

    internal override double YieldExcess(ReadOnlySpan<double> constants, Voigt stress, ReadOnlySpan<double> state) => cracked.YieldExcess(constants, stress, state);

    /// <summary>Hooke's law in series with the springs of a crack. The normal one is rigid in compression, so the law has an energy and no jump.</summary>
    private sealed class CrackedElasticity : Elasticity
    {
        public const int Normal = IsotropicElasticity.ConstantCount, Sliding = Normal + 1;

        public override int ConstantCount => Sliding + 1;

        public override IReadOnlyList<string> StateVariables { get; } = ["crack", "crack_angle"];

        public override void Prepare(PointParameters parameters, double strengthFactor, Span<double> constants) =>
            throw new System.Diagnostics.UnreachableException("The cracking law fills these constants, since the moduli are those of the intact law.");

        public override Stiffness ElasticStiffness(ReadOnlySpan<double> constants, Voigt stress, ReadOnlySpan<double> state) =>
            Stiffness.Isotropic(constants[IsotropicElasticity.Lame], constants[IsotropicElasticity.Shear]);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override StressStatus Update(ref StressPoint point)
        {
            // The strains of a unit opening and a unit slip. The stress of either does no work on the other.
            (double sin2, double cos2) = double.SinCosPi(point.OldState[1] / 90);
            bool isInPlane = point.OldState[0] == InPlane;
            Voigt open = isInPlane ? new((1 + cos2) / 2, (1 - cos2) / 2, 0, sin2) : new(0, 0, 1, 0), slip = isInPlane ? new(-sin2 / 2, sin2 / 2, 0, cos2) : default;
            Stiffness tangent = ElasticStiffness(point.Constants, default, default);
            Voigt byOpening = tangent * open, bySlip = tangent * slip;
            double modulus = byOpening.Dot(open), divisor = point.Constants[Normal];
            tangent.AddOuter(((1 / point.Constants[Sliding]) - 1) / point.Constants[IsotropicElasticity.Shear], bySlip, bySlip);

            // With the old opening closed, the stress across the crack tells whether it ends open.
            Voigt closed = point.OldStress + (tangent * point.StrainIncrement) + ((divisor - 1) * Math.Max(point.OldStress.Dot(open), 0) / modulus * byOpening);
            double across = closed.Dot(open), relief = across > 0 ? ((1 / divisor) - 1) / modulus : 0;
            tangent.AddOuter(relief, byOpening, byOpening);
            (point.Stress, point.Tangent) = (closed + (relief * across * byOpening), tangent);
            return StressStatus.Elastic;
        }
    }
}
