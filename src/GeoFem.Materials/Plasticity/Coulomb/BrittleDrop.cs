using System.Runtime.CompilerServices;

namespace GeoFem.Materials;

/// <summary>
/// Takes an increment at peak strength and, if that breaks the material, takes it again as broken from the start.
/// The choice is thus made outside the iterations of anisotropic elasticity and planes of weakness, which need a
/// continuous law inside them, and a trial stress that a plane or the cap relieves breaks nothing.
/// </summary>
/// <param name="law">A law that sets its state variable <c>broken</c> to 1 when it flows.</param>
/// <param name="test">Its yield test, if it is one law on isotropic linear elasticity without overstress.</param>
internal sealed class BrittleDrop<TSurfaces>(StressLaw law, YieldTest<TSurfaces>? test) : StressLaw
    where TSurfaces : struct, ISurfaces
{
    public const string Variable = BoundMaterial.BrokenVariable;

    private readonly int broken = law.StateVariables.ToList().IndexOf(Variable);

    public override int ConstantCount => law.ConstantCount;

    public override IReadOnlyList<string> StateVariables => law.StateVariables;

    public override StrengthRule Strength => law.Strength;

    public override bool HasConstantElasticity => law.HasConstantElasticity;

    public override void Prepare(PointParameters parameters, double strengthFactor, Span<double> constants) => law.Prepare(parameters, strengthFactor, constants);

    public override bool HasSymmetricTangent(ReadOnlySpan<double> constants) => law.HasSymmetricTangent(constants);

    public override double DefaultK0(ReadOnlySpan<double> constants, double overburden) => law.DefaultK0(constants, overburden);

    public override void Initialise(ReadOnlySpan<double> constants, Voigt stress, Span<double> state) => law.Initialise(constants, stress, state);

    public override Stiffness ElasticStiffness(ReadOnlySpan<double> constants, Voigt stress, ReadOnlySpan<double> state) => law.ElasticStiffness(constants, stress, state);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override StressStatus Update(ref StressPoint point)
    {
        StressStatus status = law.Update(ref point);
        if (status != StressStatus.Yielded || point.NewState[broken] == point.OldState[broken])
        {
            return status;
        }

        Span<double> state = stackalloc double[point.OldState.Length];
        point.OldState.CopyTo(state);
        state[broken] = 1;
        state.CopyTo(point.NewState);
        scoped StressPoint again = point with { OldState = state };
        status = law.Update(ref again);
        (point.Stress, point.Tangent) = (again.Stress, again.Tangent);
        return status == StressStatus.Failed ? status : StressStatus.Yielded;
    }

    internal override double YieldExcess(ReadOnlySpan<double> constants, Voigt stress, ReadOnlySpan<double> state) => law.YieldExcess(constants, stress, state);

    internal override bool UpdateBatch(in PointBatch batch) => test is { } wide ? WideBatch.Update(this, wide, batch) : batch.UpdateOneByOne(this);

    internal override void StoreElasticTangents(in PointBatch batch) => law.StoreElasticTangents(batch);
}
