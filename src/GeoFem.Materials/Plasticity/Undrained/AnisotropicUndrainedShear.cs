using System.Runtime.CompilerServices;
using static System.FormattableString;
using static GeoFem.Materials.RealMath;

namespace GeoFem.Materials;

/// <summary>
/// The generalised Tresca hexagon, rounded towards a circle and shifted along y, with von Mises flow from the same
/// centre. That flow never crosses an edge, so the edges need no ties.
/// </summary>
internal readonly struct ShiftedHexagon : ISurfaces
{
    /// <summary>The state variable: the size of the surface over its final size.</summary>
    public const int Mobilised = 1;

    /// <summary>The final size and the shift, as q; the shape; the weight of the hexagon against the circle; the strains halfway to failure.</summary>
    public const int Size = PlasticLaw.FirstConstant, Shift = Size + 1, Alpha = Size + 2, Weight = Size + 3, HalfCompression = Size + 4, HalfExtension = Size + 5, ConstantEnd = Size + 6;

    /// <summary>Of the shifted stress: the most tensile principal value less the middle one, and less the most compressive one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (T Upper, T Whole) Gaps<T>(in Site<T> at)
        where T : unmanaged, IReal<T>
    {
        T offset = 0.5 * (at.XX - at.YY - at.Constant(Shift)), radius = T.Sqrt((offset * offset) + (at.XY * at.XY)), z = at.ZZ - at.XX + offset;
        T major = Max(radius, z);
        return (major - Max(-radius, Min(radius, z)), major - Min(-radius, z));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Yield<T>(int surface, in Site<T> at)
        where T : unmanaged, IReal<T>
    {
        (T upper, T whole) = Gaps(at);
        T q = T.Sqrt((whole * (whole - upper)) + (upper * upper)), hexagon = whole + (at.Constant(Alpha) * upper);
        return T.IfPositive(q, q * hexagon / (hexagon + (at.Constant(Weight) * (q - hexagon))), 0) - (at.Constant(Size) * at.State(Mobilised));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Potential<T>(int surface, in Site<T> at)
        where T : unmanaged, IReal<T>
    {
        T axial = (0.5 * (at.XX + at.ZZ)) - at.YY - at.Constant(Shift), lateral = 0.5 * (at.XX - at.ZZ);
        return T.Sqrt((axial * axial) + (3 * ((lateral * lateral) + (at.XY * at.XY))));
    }
}

/// <summary>The AUS model of undrained clay. Its tension cut-off is its basis, which keeps the edges and the tip of that exact.</summary>
internal sealed class AnisotropicUndrainedShear(LawSettings settings, bool hardens)
    : PlasticLaw<ShiftedHexagon>(settings, default, new(StressForm.Components, 1, hardens ? 1u << ShiftedHexagon.Mobilised : 0), ShiftedHexagon.ConstantEnd, "plastic_strain", "mobilised")
{
    // Of the first surface around the first stress: it is then never a mere axis, and no stress at all is clear of round-off in the shift.
    private const double Margin = 1e-5;

    private static readonly Parameter Compression = new("suc", "stress", "undrained shear strength in triaxial compression along y") { Bounds = Bounds.Positive };
    private static readonly Parameter Extension = new("sue", "stress", "undrained shear strength in triaxial extension along y, at most suc") { Bounds = Bounds.Positive };
    private static readonly Parameter SimpleShear = new("sus", "stress", "undrained shear strength in simple shear; the clay is isotropic unless given") { Bounds = Bounds.Positive, Optional = true };
    private static readonly Parameter HalfCompression = new("eps_c50", "-", "plastic axial strain halfway to failure in compression; no hardening unless given") { Bounds = new(0, 0.2, false), Optional = true };
    private static readonly Parameter HalfExtension = new("eps_e50", "-", "the same in extension; eps_c50 unless given") { Bounds = new(0, 0.2, false), Optional = true };

    public static MaterialModel Model { get; } = new(
        "aus",
        "Anisotropic undrained shear: clay in total stress that hardens to its strengths in compression, extension and simple shear.",
        "OptumG2 Materials (2016)",
        [Compression, Extension, SimpleShear, HalfCompression, HalfExtension, .. InclinedCutOff.Parameters, .. Elasticity.Parameters],
        Create);

    public override StrengthRule Strength => StrengthRule.Reducible;

    public override double DefaultK0(ReadOnlySpan<double> constants, double overburden) => 1;

    /// <summary>The first surface passes through the first stress.</summary>
    public override void Initialise(ReadOnlySpan<double> constants, Voigt stress, Span<double> state)
    {
        base.Initialise(constants, stress, state);
        state[ShiftedHexagon.Mobilised] = 0;
        state[ShiftedHexagon.Mobilised] = hardens ? Math.Min(Margin + (Excess(constants, stress, state) / constants[ShiftedHexagon.Size]), 1) : 1;
    }

    /// <summary>What is left to mobilise halves with each strain of beta, which runs from its value in compression to that in extension.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Dual Harden(int variable, in Site<Dual> at, in PlasticStep step)
    {
        if (variable == 0 || !hardens)
        {
            return variable == 0 ? step.Old(0) + step.Shear : 1;
        }

        (Dual upper, Dual whole) = ShiftedHexagon.Gaps(at);
        Dual compression = at.Constant(ShiftedHexagon.HalfCompression), toExtension = at.Constant(ShiftedHexagon.HalfExtension) - compression;
        Dual beta = whole.Value > 0 ? compression + (toExtension * upper / whole) : compression, halvings = Math.Log(2) * (step.Multiplier(0) / beta);
        return step.Old(variable) + ((1 - step.Old(variable)) * (halvings.Value < 1e-8 ? halvings : 1 - Exp(-halvings)));
    }

    protected override void PrepareSurfaces(PointParameters parameters, double strengthFactor, Span<double> constants)
    {
        double suc = parameters[Compression], r = parameters[Extension] / suc, s = parameters[SimpleShear] / suc, rho = r, weight = 1;
        Tresca.CheckRatio(suc, parameters[Extension], double.IsNaN(s) ? 0.5 : 0, double.IsNaN(s) ? "; a lower one needs sus" : "");
        if (!double.IsNaN(s))
        {
            double least = 4 * (1 + r) / 9, most = Math.Min(1, (1 + r) / Math.Sqrt(3));
            if (s < least * (1 - 1e-12) || s > most * (1 + 1e-12))
            {
                throw new ParameterException(
                    SimpleShear.Name, Invariant($"No convex surface has sus / suc = {s:G6} with sue / suc = {r:G6}."), Invariant($"Give a sus from {least * suc:G6} to {most * suc:G6}."));
            }

            rho = 2 * s < 1 + r ? (1 + r - s - Math.Sqrt((1 + r) * (1 + r - (2 * s)))) / s : 1;
            weight = Math.Min(1, (1 - (Math.Sqrt(3) * s / (1 + r))) / (1 - Math.Sqrt(0.75)));
        }

        double size = 2 * suc * (1 + r) / (1 + rho);
        (constants[ShiftedHexagon.Size], constants[ShiftedHexagon.Shift]) = (size / strengthFactor, ((2 * suc) - size) / strengthFactor);
        (constants[ShiftedHexagon.Alpha], constants[ShiftedHexagon.Weight]) = ((1 / rho) - 1, weight);
        (constants[ShiftedHexagon.HalfCompression], constants[ShiftedHexagon.HalfExtension]) = (parameters.Or(HalfCompression, 0), parameters.Or(HalfExtension, parameters.Or(HalfCompression, 0)));
    }

    private static StressLaw Create(LawSettings settings)
    {
        settings.Require("with eps_e50", settings.Has(HalfExtension) ? [HalfCompression] : []);
        var law = new AnisotropicUndrainedShear(settings, settings.Has(HalfCompression));
        return InclinedCutOff.IsChosen(settings) ? law.On(Elasticity.Combine(settings, new PlainCoulomb(PrepareCutOff, "tension_strain"))) : Elasticity.Combine(settings, law);
    }

    private static void PrepareCutOff(PointParameters parameters, double factor, Span<double> constants) =>
        MohrCoulombReturn.PrepareAssociated(double.SinPi(parameters[InclinedCutOff.Angle] / 180), TensionCutOff.Reduced(parameters, factor), constants);
}
