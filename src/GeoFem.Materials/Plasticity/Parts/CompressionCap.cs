using System.Runtime.CompilerServices;

namespace GeoFem.Materials;

/// <summary>
/// The size of a compression cap, which grows linearly with the compaction that the cap itself causes. The model
/// gives the shape. It takes two constants and one state variable. The default value is no cap.
/// </summary>
internal readonly struct CompressionCap
{
    public const int ConstantCount = 2;

    private static readonly Parameter Start = new("cap_pressure", "stress", "mean pressure at the tip of a compression cap; no cap unless given") { Bounds = Bounds.Positive, Optional = true };
    private static readonly Parameter Growth = new("cap_hardening", "stress", "growth of cap_pressure for a unit of compaction on the cap") { Bounds = Bounds.NotNegative, Default = 0 };

    private readonly int constant, variable;

    /// <summary>Reads the option and, if it is chosen, requires the parameters of the shape and adds its variable to the state.</summary>
    public CompressionCap(LawSettings settings, int constant, List<string> state, params ReadOnlySpan<Parameter> shape)
    {
        (IsPresent, this.constant, variable) = (settings.Has(Start), constant, state.Count);
        settings.Require("with a cap_pressure", IsPresent ? shape : []);
        settings.Refuse("without a cap_pressure", IsPresent ? [] : [Growth, .. shape]);
        state.AddRange(IsPresent ? ["cap_strain"] : []);
        Implicit = settings.Has(Growth) ? 1u << variable : 0;
    }

    public static IReadOnlyList<Parameter> Parameters { get; } = [Start, Growth];

    public bool IsPresent { get; }

    /// <summary>Its part of <see cref="SurfaceLayout.Implicit"/>.</summary>
    public uint Implicit { get; }

    public bool Owns(int stateVariable) => IsPresent && stateVariable == variable;

    public void Prepare(PointParameters parameters, Span<double> constants)
    {
        if (IsPresent)
        {
            (constants[constant], constants[constant + 1]) = (parameters[Start], parameters[Growth]);
        }
    }

    /// <summary>The pressure at the tip.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Pressure<T>(in Site<T> at)
        where T : unmanaged, IReal<T> => at.Constant(constant) + (at.Constant(constant + 1) * at.State(variable));

    /// <summary>The new value of its variable, given which surface is the cap.</summary>
    public Dual Harden(in PlasticStep step, int surface) => step.Old(variable) - step.VolumeOf(surface);
}
