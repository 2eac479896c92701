using System.Runtime.CompilerServices;

namespace GeoFem.Materials;

/// <summary>
/// A deviatoric back stress b with db = 2/3 C de - D b |de| (Armstrong and Frederick 1966; Prager 1956 for D = 0), where
/// |de| is the plastic shear. It takes two constants and four implicit state variables. The default value is none.
/// </summary>
internal readonly struct KinematicHardening
{
    public const int ConstantCount = 2;

    private static readonly Parameter Modulus = new("kinematic_modulus", "stress", "initial growth of the back stress, as q, with plastic_strain; none unless given")
    {
        Bounds = Bounds.Positive,
        Optional = true,
    };

    private static readonly Parameter Recall = new("kinematic_recall", "-", "the back stress saturates at kinematic_modulus over this; 0 is linear") { Bounds = Bounds.NotNegative, Default = 0 };

    private readonly int constant, first;

    /// <summary>Reads the option and, if it is chosen, adds its variables to the state.</summary>
    public KinematicHardening(LawSettings settings, int constant, List<string> state)
    {
        (IsPresent, this.constant, first) = (settings.Has(Modulus), constant, state.Count);
        settings.Refuse("without a kinematic_modulus", IsPresent ? [] : [Recall]);
        state.AddRange(IsPresent ? ["back_xx", "back_yy", "back_zz", "back_xy"] : []);
    }

    public static IReadOnlyList<Parameter> Parameters { get; } = [Modulus, Recall];

    public bool IsPresent { get; }

    /// <summary>For <see cref="SurfaceLayout.BackStress"/>.</summary>
    public int BackStress => IsPresent ? first : -1;

    /// <summary>Its part of <see cref="SurfaceLayout.Implicit"/>.</summary>
    public uint Implicit => IsPresent ? 15u << first : 0;

    public bool Owns(int stateVariable) => (Implicit & (1u << stateVariable)) != 0;

    public bool IsLinear(ReadOnlySpan<double> constants) => !IsPresent || constants[constant + 1] == 0;

    public void Prepare(PointParameters parameters, double strengthFactor, Span<double> constants)
    {
        if (IsPresent)
        {
            (constants[constant], constants[constant + 1]) = (parameters[Modulus] / strengthFactor, parameters[Recall]);
        }
    }

    /// <summary>The new value of one of its variables, integrated exactly for a fixed direction of flow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Dual Harden(int variable, in Site<Dual> at, in PlasticStep step)
    {
        Dual z = at.Constant(constant + 1).Value * step.Shear, kept = RealMath.Exp(-z);
        Dual mean = z.Value < 1e-3 ? 1 - (z * (0.5 - (z * ((1.0 / 6) - ((1.0 / 24) * z))))) : (1 - kept) / z;
        return (step.Old(variable) * kept) + (2.0 / 3 * at.Constant(constant).Value * (mean * step.Deviator(variable - first)));
    }
}
