using System.Runtime.CompilerServices;

namespace GeoFem.Materials;

/// <summary>
/// Ends dilation once a plastic strain has passed a limit, as tested at the start of each increment. It takes
/// one constant and one explicit state variable. The default value is no cap.
/// </summary>
internal readonly struct DilationCap
{
    public const int ConstantCount = 1;

    private static readonly Parameter Kind = new("dilation_cap", "-", "the plastic strain that ends dilation") { Choices = ["none", "volumetric", "shear"] };
    private static readonly Parameter Limit = new("dilation_limit", "-", "the value of that strain at which dilation ends") { Bounds = Bounds.Positive, Optional = true };

    private readonly int constant, variable;
    private readonly bool isShear;

    /// <summary>Reads the option and, if it is chosen, adds its variable to the state.</summary>
    public DilationCap(LawSettings settings, int constant, List<string> state)
    {
        (IsPresent, isShear, this.constant, variable) = (settings.ChoiceOf(Kind) != "none", settings.ChoiceOf(Kind) == "shear", constant, state.Count);
        settings.Require("with a dilation_cap", IsPresent ? [Limit] : []);
        settings.Refuse("without a dilation_cap", IsPresent ? [] : [Limit]);
        state.AddRange(IsPresent ? ["dilation_strain"] : []);
    }

    public static IReadOnlyList<Parameter> Parameters { get; } = [Kind, Limit];

    public bool IsPresent { get; }

    public bool Owns(int stateVariable) => IsPresent && stateVariable == variable;

    public void Prepare(PointParameters parameters, Span<double> constants)
    {
        if (IsPresent)
        {
            constants[constant] = parameters[Limit];
        }
    }

    /// <summary>The dilation, or zero once the limit is passed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Apply<T>(in Site<T> at, T dilation)
        where T : unmanaged, IReal<T> => IsPresent ? T.IfPositive(at.Constant(constant) - at.State(variable), dilation, 0) : dilation;

    /// <summary>The new value of its variable.</summary>
    public Dual Harden(in PlasticStep step) => step.Old(variable) + (isShear ? step.Shear : step.Volume);
}
