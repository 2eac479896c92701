using System.Runtime.CompilerServices;

namespace GeoFem.Materials;

/// <summary>
/// Any law on isotropic linear elasticity C, with another elasticity in its place. The law is given a fictitious
/// strain u, and yields a stress s(u) and a plastic strain e = u - C⁻¹ (s - old stress). Newton's method finds the u
/// for which the true elasticity gives that same stress for the true strain less e (the normal map of Robinson
/// 1992). C drops out of the answer, and the law's own return keeps its edges and apex exact.
/// </summary>
internal sealed class ReplacedElasticity(StressLaw law, StressLaw elasticity) : StressLaw, ISingleStep
{
    private readonly int constantsAt = law.ConstantCount, stateAt = law.StateVariables.Count;

    public override int ConstantCount { get; } = law.ConstantCount + elasticity.ConstantCount;

    public override IReadOnlyList<string> StateVariables { get; } = [.. law.StateVariables, .. elasticity.StateVariables];

    public override StrengthRule Strength => law.Strength;

    public override bool HasConstantElasticity => elasticity.HasConstantElasticity;

    public override void Prepare(PointParameters parameters, double strengthFactor, Span<double> constants)
    {
        law.Prepare(parameters, strengthFactor, constants[..constantsAt]);
        elasticity.Prepare(parameters, strengthFactor, constants[constantsAt..]);
        SetReference(elasticity.ElasticStiffness(constants[constantsAt..], default, stackalloc double[elasticity.StateVariables.Count]), constants);
    }

    public override bool HasSymmetricTangent(ReadOnlySpan<double> constants) =>
        law.HasSymmetricTangent(constants[..constantsAt]) && elasticity.HasSymmetricTangent(constants[constantsAt..]);

    /// <summary>The law's own rule if it has one, else the ratio of the true elasticity.</summary>
    public override double DefaultK0(ReadOnlySpan<double> constants, double overburden)
    {
        double lame = constants[IsotropicElasticity.Lame], own = law.DefaultK0(constants[..constantsAt], overburden);
        return own == lame / (lame + (2 * constants[IsotropicElasticity.Shear])) ? base.DefaultK0(constants, overburden) : own;
    }

    public override void Initialise(ReadOnlySpan<double> constants, Voigt stress, Span<double> state)
    {
        law.Initialise(constants[..constantsAt], stress, state[..stateAt]);
        elasticity.Initialise(constants[constantsAt..], stress, state[stateAt..]);
    }

    public override Stiffness ElasticStiffness(ReadOnlySpan<double> constants, Voigt stress, ReadOnlySpan<double> state) =>
        elasticity.ElasticStiffness(constants[constantsAt..], stress, state[stateAt..]);

    public override StressStatus Update(ref StressPoint point) => Substeps.Update(this, ref point);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public StressStatus Step(ref StressPoint point)
    {
        Span<double> constants = stackalloc double[constantsAt];
        point.Constants[..constantsAt].CopyTo(constants);
        scoped StressPoint elastic = point with { Constants = point.Constants[constantsAt..], OldState = point.OldState[stateAt..], NewState = point.NewState[stateAt..], WantsTangent = true };
        scoped StressPoint flowing = point with { Constants = constants, OldState = point.OldState[..stateAt], NewState = point.NewState[..stateAt], WantsTangent = true };
        if (elasticity is UnloadingElasticity)
        {
            StressStatus driven = UnloadingElasticity.Drive(law, ref flowing, elastic, constants);
            (point.Stress, point.Tangent) = (flowing.Stress, flowing.Tangent);
            return driven;
        }

        if (!HasConstantElasticity)
        {
            SetReference(ElasticStiffness(point.Constants, point.OldStress, point.OldState), constants);
        }

        double lame = constants[IsotropicElasticity.Lame], shear = constants[IsotropicElasticity.Shear];
        Stiffness compliance = Stiffness.Isotropic(-lame / (2 * shear * ((3 * lame) + (2 * shear))), 0.25 / shear);
        compliance[3, 3] = 1 / shear;
        _ = Run(elasticity, ref elastic, point.StrainIncrement);
        Voigt accepted = compliance * (elastic.Stress - point.OldStress), step = default;
        if (!HasConstantElasticity && SurfaceReturn.Size(accepted) > 10 * SurfaceReturn.Size(point.StrainIncrement))
        {
            // A stiffening elasticity may put its trial absurdly far out.
            accepted = point.StrainIncrement;
        }

        double least = double.PositiveInfinity, length = 1;
        for (int iteration = 0; iteration < 60 && length > 1e-4; iteration++)
        {
            Voigt fictitious = accepted - (length * step);
            StressStatus status = Run(law, ref flowing, fictitious);
            Voigt flow = status == StressStatus.Yielded ? fictitious - (compliance * (flowing.Stress - point.OldStress)) : default;
            _ = Run(elasticity, ref elastic, point.StrainIncrement - flow);
            Voigt residual = flowing.Stress - elastic.Stress;
            double error = status == StressStatus.Failed ? double.NaN : Math.Sqrt(residual.Dot(residual));
            double scale = SurfaceReturn.Size(flowing.Stress) + SurfaceReturn.Size(point.OldStress) + (shear * SurfaceReturn.Size(flow));
            bool isBetter = error < (1 - (0.01 * length)) * least, isDone = error <= 1e-12 * scale || (error <= 1e-9 * scale && !(error < 0.5 * least));
            if (!isBetter && !isDone)
            {
                length *= 0.4;
                continue;
            }

            Stiffness inverse = default;
            if (!(isDone && (status == StressStatus.Elastic || !point.WantsTangent)) && !Jacobian(flowing.Tangent, elastic.Tangent, compliance).TryInvert(out inverse))
            {
                break;
            }

            if (isDone)
            {
                (point.Stress, point.Tangent) = status == StressStatus.Elastic ? (elastic.Stress, elastic.Tangent) : (flowing.Stress, flowing.Tangent.Times(inverse.Times(elastic.Tangent)));
                (elasticity as SecantElasticity)?.Advance(elastic.Constants, elastic.OldState, point.StrainIncrement, elastic.NewState);
                return status;
            }

            (accepted, step, least, length) = (fictitious, inverse * residual, error, 1);
        }

        return StressStatus.Failed;
    }

    internal override double YieldExcess(ReadOnlySpan<double> constants, Voigt stress, ReadOnlySpan<double> state) =>
        law.YieldExcess(constants[..constantsAt], stress, state[..stateAt]);

    private static StressStatus Run(StressLaw part, ref StressPoint point, Voigt strain)
    {
        point.OldState.CopyTo(point.NewState);
        point.StrainIncrement = strain;
        return part.Update(ref point);
    }

    // T + D (I - C⁻¹ T), which is regular even at an apex, where the law's tangent T is zero.
    private static Stiffness Jacobian(in Stiffness tangent, in Stiffness elastic, in Stiffness compliance) =>
        tangent.Plus(1, elastic).Plus(-1, elastic.Times(compliance.Times(tangent)));

    // The isotropic stiffness nearest to another.
    private static void SetReference(in Stiffness stiffness, Span<double> constants)
    {
        double bulk = (stiffness * Voigt.Identity).Trace / 9;
        constants[IsotropicElasticity.Shear] = (stiffness[0, 0] + stiffness[1, 1] + stiffness[2, 2] + (2 * stiffness[3, 3]) - (3 * bulk)) / 6;
        constants[IsotropicElasticity.Lame] = bulk - (2 * constants[IsotropicElasticity.Shear] / 3);
    }
}
