using System.Runtime.CompilerServices;

namespace GeoFem.Materials;

/// <summary>Rankine's limit on the most tensile principal stress, with associated flow, for <see cref="StressForm.Principal"/>.</summary>
internal static class TensionCutOff
{
    public static Parameter Strength { get; } = new("tension", "stress", "tensile strength; no cut-off unless given") { Bounds = Bounds.NotNegative, Optional = true };

    /// <summary>The constant to store: the strength, reduced like any other; zero where there is no cut-off.</summary>
    public static double Reduced(PointParameters parameters, double strengthFactor) => parameters.Or(Strength, 0) / strengthFactor;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Yield<T>(in Site<T> at, int constant)
        where T : unmanaged, IReal<T> => at.Major - at.Constant(constant);
}
