using System.Runtime.CompilerServices;
using GeoFem.Compute;

namespace GeoFem.Materials;

/// <summary>Isotropic linear elasticity.</summary>
internal sealed class LinearElastic : WideLaw<LinearElastic.NeverYields>
{
    public static MaterialModel Model { get; } = new(
        "elastic",
        "Elasticity, linear and isotropic unless told, with no limit of strength.",
        "Hooke's law",
        Elasticity.Parameters,
        settings => Elasticity.Choose(settings) ?? (StressLaw)new LinearElastic());

    public override int ConstantCount => IsotropicElasticity.ConstantCount;

    public override StrengthRule Strength => StrengthRule.Unlimited;

    public override bool HasSymmetricTangent(ReadOnlySpan<double> constants) => true;

    public override void Prepare(PointParameters parameters, double strengthFactor, Span<double> constants) =>
        IsotropicElasticity.Prepare(parameters, constants);

    internal readonly struct NeverYields : IWideReturn
    {
        public static bool IsComplete => true;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static uint Return<T>(ref WidePoint<T> point)
            where T : unmanaged, ILanes<T> => 0;
    }
}
