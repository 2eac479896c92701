using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace GeoFem.Materials;

/// <summary>The hexagon (s1 - s3) + alpha (s1 - s2) = 2 suc, with s1 the most tensile stress, and its cut-off. Flow is associated.</summary>
internal readonly struct TrescaSurfaces : ISurfaces
{
    public const int Strength = PlasticLaw.FirstConstant, Alpha = Strength + 1, Tension = Strength + 2, ConstantEnd = Tension + InclinedCutOff.ConstantCount;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Yield<T>(int surface, in Site<T> at)
        where T : unmanaged, IReal<T> => surface == 0
        ? at.Major - at.Minor + (at.Constant(Alpha) * (at.Major - at.Middle)) - at.Constant(Strength)
        : InclinedCutOff.Yield(at, Tension, at.Constant(Tension));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Potential<T>(int surface, in Site<T> at)
        where T : unmanaged, IReal<T> => Yield(surface, at);
}

/// <summary>Tresca's criterion for clay in total stress. With one strength and Rankine's cut-off it takes the closed-form return instead.</summary>
internal sealed class Tresca(LawSettings settings, bool hasCutOff)
    : PlasticLaw<TrescaSurfaces>(settings, default, new(StressForm.Principal, hasCutOff ? 3u : 1u), TrescaSurfaces.ConstantEnd, "plastic_strain")
{
    private static readonly Parameter Single = new("su", "stress", "undrained shear strength") { Bounds = Bounds.Positive, Optional = true };
    private static readonly Parameter Compression = new("suc", "stress", "undrained shear strength in triaxial compression; with sue, in place of su") { Bounds = Bounds.Positive, Optional = true };
    private static readonly Parameter Extension = new("sue", "stress", "undrained shear strength in triaxial extension, from half of suc to suc") { Bounds = Bounds.Positive, Optional = true };

    public static MaterialModel Model { get; } = new(
        "tresca",
        "Undrained clay in total stress, with one strength or with different ones in compression and extension.",
        "Tresca (1864); generalised as in OptumG2 Materials (2016)",
        [Single, Compression, Extension, .. InclinedCutOff.Parameters, .. Elasticity.Parameters],
        settings => Elasticity.Combine(settings, Create(settings)));

    public override StrengthRule Strength => StrengthRule.Reducible;

    /// <summary>Refuses a ratio of strengths for which the isotropic hexagon is not convex.</summary>
    public static void CheckRatio(double suc, double sue, double least, string remedy = "")
    {
        if (sue < least * suc * (1 - 1e-12) || sue > suc * (1 + 1e-12))
        {
            throw new ParameterException(Extension.Name, Invariant($"sue / suc = {sue / suc:G6} is impossible."), Invariant($"Give a sue from {least * suc:G6} to {suc:G6}{remedy}."));
        }
    }

    public override double DefaultK0(ReadOnlySpan<double> constants, double overburden) => 1;

    protected override bool IsSymmetric(ReadOnlySpan<double> constants) => true;

    protected override void PrepareSurfaces(PointParameters parameters, double strengthFactor, Span<double> constants)
    {
        double suc = parameters.Or(Compression, parameters[Single]), sue = parameters.Or(Extension, suc);
        CheckRatio(suc, sue, 0.5);
        (constants[TrescaSurfaces.Strength], constants[TrescaSurfaces.Alpha]) = (2 * suc / strengthFactor, (suc / sue) - 1);
        InclinedCutOff.Prepare(parameters, strengthFactor, constants[TrescaSurfaces.Tension..]);
    }

    private static StressLaw Create(LawSettings settings)
    {
        bool isGeneralised = settings.Has(Compression) || settings.Has(Extension), hasCutOff = InclinedCutOff.IsChosen(settings);
        settings.Refuse("with suc or sue", isGeneralised ? [Single] : []);
        settings.Require("by the tresca model, which takes su, or suc and sue", isGeneralised ? [Compression, Extension] : [Single]);
        return isGeneralised || settings.Has(InclinedCutOff.Angle)
            ? new Tresca(settings, hasCutOff)
            : new PlainCoulomb((at, factor, constants) => MohrCoulombReturn.Prepare(at[Single] / factor, 0, 0, at.Or(TensionCutOff.Strength, double.PositiveInfinity) / factor, constants));
    }
}
