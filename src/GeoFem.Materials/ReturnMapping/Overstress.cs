namespace GeoFem.Materials;

/// <summary>
/// Overstress viscoplasticity (Perzyna 1966) for any law on the shared return: each surface flows at the rate
/// fluidity F0 (F / F0)^N times the gradient of its potential. The default value is rate-independent.
/// </summary>
internal readonly struct Overstress(ReadOnlySpan<double> constants)
{
    public const int ConstantCount = 4;

    public readonly double Fluidity = constants[0], Theta = constants[1], Exponent = constants[2], Reference = constants[3];

    public static readonly Parameter FluidityParameter =
        new("fluidity", "1/(stress time)", "plastic strain rate for a unit of overstress; rate-independent unless given") { Bounds = Bounds.Positive, Optional = true };

    private static readonly Parameter ThetaParameter = new("theta", "-", "weight of the rate at the end of a time step") { Bounds = new(0, 1), Default = 1 };
    private static readonly Parameter ExponentParameter = new("rate_exponent", "-", "power of the overstress in the rate") { Bounds = new(1, 20), Default = 1 };

    private static readonly Parameter ReferenceParameter =
        new("rate_stress", "stress", "overstress at which the power law meets the linear one") { Bounds = Bounds.Positive, Optional = true };

    /// <summary>What a model adds to its parameters to offer the option.</summary>
    public static IReadOnlyList<Parameter> Parameters { get; } = [FluidityParameter, ThetaParameter, ExponentParameter, ReferenceParameter];

    public static bool IsChosen(LawSettings settings)
    {
        if (!settings.Has(FluidityParameter))
        {
            settings.Refuse("without a fluidity", ThetaParameter, ExponentParameter, ReferenceParameter);
            return false;
        }

        if (settings.Has(ExponentParameter))
        {
            settings.Require("with a rate_exponent", ReferenceParameter);
        }
        else
        {
            settings.Refuse("without a rate_exponent", ReferenceParameter);
        }

        return true;
    }

    public static void Prepare(PointParameters parameters, Span<double> constants) => (constants[0], constants[1], constants[2], constants[3]) =
        (parameters[FluidityParameter], parameters[ThetaParameter], parameters[ExponentParameter], parameters.Or(ReferenceParameter, 1));

    /// <summary>The rate of the multiplier, continued as an odd function below zero, and its slope.</summary>
    public (double Value, double Slope) Rate(double overstress)
    {
        double secant = Fluidity * Math.Pow(Math.Abs(overstress) / Reference, Exponent - 1);
        return (secant * overstress, Exponent * secant);
    }
}
