using System.Runtime.CompilerServices;

namespace GeoFem.Materials;

/// <summary>
/// A tension cut-off with associated flow: a Coulomb pyramid with its tip at the tensile strength. At 90 degrees
/// it is Rankine's. It takes two constants.
/// </summary>
internal static class InclinedCutOff
{
    public const int ConstantCount = 2;

    public static Parameter Angle { get; } = new("tension_angle", "degrees", "inclination of the tension cut-off in Mohr's diagram") { Bounds = new(0, 90, IncludesLower: false), Default = 90 };

    public static IReadOnlyList<Parameter> Parameters { get; } = [TensionCutOff.Strength, Angle];

    public static bool IsChosen(LawSettings settings)
    {
        settings.Refuse("without a tension", settings.Has(TensionCutOff.Strength) ? [] : [Angle]);
        return settings.Has(TensionCutOff.Strength);
    }

    public static void Prepare(PointParameters parameters, double strengthFactor, Span<double> constants)
    {
        double sin = double.SinPi(parameters[Angle] / 180);
        (constants[0], constants[1]) = (TensionCutOff.Reduced(parameters, strengthFactor), (1 - sin) / (1 + sin));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Yield<T>(in Site<T> at, int constant, T strength)
        where T : unmanaged, IReal<T> => at.Major - strength - (at.Constant(constant + 1) * (at.Minor - strength));
}
