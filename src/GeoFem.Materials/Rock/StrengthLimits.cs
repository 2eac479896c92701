using System.Runtime.CompilerServices;

namespace GeoFem.Materials;

/// <summary>
/// The surfaces that close a curved envelope, which is surface 0: cut-offs of principal and mean tension, and a
/// compression cap of Mohr-Coulomb shape. It also holds the dilation cap. Its constants come first in a law's own.
/// </summary>
internal readonly struct StrengthLimits
{
    public const int Rankine = 1, MeanCutOff = 2, Cap = 3;

    /// <summary>The constants. A law that has a cut-off fills its strength.</summary>
    public const int Tension = PlasticLaw.FirstConstant, MeanTension = Tension + 1, ConstantEnd = DilationCapAt + DilationCap.ConstantCount;

    private const int SinCap = Tension + 2, CapAt = Tension + 3, DilationCapAt = CapAt + CompressionCap.ConstantCount;

    private static readonly Parameter CapAngle = new("cap_angle", "degrees", "inclination of the compression cap") { Bounds = new(0, 90, IncludesLower: false), Optional = true };

    private readonly CompressionCap size;

    public StrengthLimits(LawSettings settings, List<string> state, bool hasCutOff = false, bool hasMeanCutOff = false)
    {
        size = new(settings, CapAt, state, CapAngle);
        DilationCap = new(settings, DilationCapAt, state);
        uint surfaces = 1u | (hasCutOff ? 1u << Rankine : 0) | (hasMeanCutOff ? 1u << MeanCutOff : 0) | (size.IsPresent ? 1u << Cap : 0);
        Layout = new(StressForm.Principal, surfaces, size.Implicit);
    }

    public static IReadOnlyList<Parameter> CapParameters { get; } = [.. DilationCap.Parameters, .. CompressionCap.Parameters, CapAngle];

    public SurfaceLayout Layout { get; }

    public DilationCap DilationCap { get; }

    /// <summary>Whether there is no surface but the envelope, and no dilation cap.</summary>
    public bool IsEmpty => Layout.Surfaces == 1 && !DilationCap.IsPresent;

    public bool Owns(int variable) => size.Owns(variable) || DilationCap.Owns(variable);

    public void Prepare(PointParameters parameters, Span<double> constants)
    {
        constants[Tension..ConstantEnd].Clear();
        size.Prepare(parameters, constants);
        DilationCap.Prepare(parameters, constants);
        constants[SinCap] = double.SinPi(parameters.Or(CapAngle, 0) / 180);
    }

    /// <summary>Each is its own potential.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Yield<T>(int surface, in Site<T> at)
        where T : unmanaged, IReal<T> => surface switch
        {
            Rankine => TensionCutOff.Yield(at, Tension),
            MeanCutOff => -at.P - at.Constant(MeanTension),
            _ => at.Major - at.Minor - (at.Constant(SinCap) * (at.Major + at.Minor + (2 * size.Pressure(at)))),
        };

    /// <summary>The Mohr-Coulomb potential, for a dilation that may depend on the stress.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Potential<T>(in Site<T> at, T sinPsi)
        where T : unmanaged, IReal<T> => at.Major - at.Minor + (T.Hold(DilationCap.Apply(at, sinPsi)) * (at.Major + at.Minor));

    /// <summary>The new value of plastic_strain or of one of its own variables; any other stays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Dual Harden(int variable, in PlasticStep step) =>
        variable == 0 ? step.Old(0) + step.Shear
        : size.Owns(variable) ? size.Harden(step, Cap)
        : DilationCap.Owns(variable) ? DilationCap.Harden(step)
        : step.Old(variable);
}
