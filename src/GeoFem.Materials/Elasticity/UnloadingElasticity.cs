using System.Runtime.CompilerServices;
using static System.FormattableString;
using static GeoFem.Materials.IsotropicElasticity;

namespace GeoFem.Materials;

/// <summary>
/// E in primary loading and Eur in unloading and reloading. Loading is primary while the energy norm of the stress
/// is the largest so far. Both branches share Poisson's ratio, so the stress moves along one line and is exact.
/// </summary>
internal sealed class UnloadingElasticity : Elasticity
{
    private const int Ratio = IsotropicElasticity.ConstantCount, Nu = Ratio + 1;

    public UnloadingElasticity(LawSettings settings) => Expect(settings, [YoungsModulus, PoissonsRatio], UnloadingModulus);

    public static Parameter UnloadingModulus { get; } = new("Eur", "stress", "Young's modulus in unloading and reloading; 3 E unless given") { Bounds = Bounds.Positive, Optional = true };

    public override int ConstantCount => Nu + 1;

    public override IReadOnlyList<string> StateVariables { get; } = ["largest_stress"];

    public override bool HasSymmetricTangent(ReadOnlySpan<double> constants) => constants[Ratio] == 1;

    public override void Prepare(PointParameters parameters, double strengthFactor, Span<double> constants)
    {
        double loading = parameters[YoungsModulus], unloading = parameters.Or(UnloadingModulus, 3 * loading);
        if (unloading < loading)
        {
            throw new ParameterException(UnloadingModulus.Name, Invariant($"Eur = {unloading:G6} is below E = {loading:G6}, so a cycle would create energy."), "Give an Eur of at least E.");
        }

        FromYoung(unloading, parameters[PoissonsRatio], constants);
        (constants[Ratio], constants[Nu]) = (loading / unloading, parameters[PoissonsRatio]);
    }

    public override void Initialise(ReadOnlySpan<double> constants, Voigt stress, Span<double> state) => state[0] = Math.Sqrt(stress.Dot(UnitStrain(stress, constants[Nu])));

    public override Stiffness ElasticStiffness(ReadOnlySpan<double> constants, Voigt stress, ReadOnlySpan<double> state) =>
        Stiffness.Isotropic(constants[Lame], constants[Shear]);

    public override StressStatus Update(ref StressPoint point) => Drive(null, ref point, point);

    /// <summary>
    /// Updates a law on isotropic linear elasticity, or none, with the secant moduli that the whole strain would meet.
    /// Judging by the elastic strain instead would leave a point that flows along its surface without a unique answer.
    /// </summary>
    /// <param name="law">The law.</param>
    /// <param name="point">The law's point. Its first two constants must be writable, and are overwritten.</param>
    /// <param name="own">The constants and the state of this elasticity.</param>
    /// <param name="moduli">Those two constants.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static StressStatus Drive(StressLaw? law, ref StressPoint point, scoped StressPoint own, scoped Span<double> moduli = default)
    {
        Voigt old = point.OldStress, change = Stiffness.Isotropic(own.Constants[Lame], own.Constants[Shear]) * point.StrainIncrement, gradient = default;
        double nu = own.Constants[Nu], ratio = own.Constants[Ratio], now = old.Dot(UnitStrain(old, nu)), share = 1;
        double a = change.Dot(UnitStrain(change, nu)), b = old.Dot(UnitStrain(change, nu)), room = (own.OldState[0] * own.OldState[0]) - now;
        room = room > 1e-13 * now ? room : 0;
        if (a + (2 * b) > room)
        {
            // The part t of the increment brings the norm back to its largest value. The gradient is that of the share, over Eur.
            double root = Math.Sqrt((b * b) + (a * room)), t = b > 0 ? room / (root + b) : (root - b) / a;
            (share, gradient) = (ratio + ((1 - ratio) * t), (t > 0 ? -(1 - ratio) * t / root : 0) * (old + (t * change)));
        }

        StressStatus status = StressStatus.Elastic;
        if (law is null)
        {
            (point.Stress, point.Tangent) = (old + (share * change), Stiffness.Isotropic(share * own.Constants[Lame], share * own.Constants[Shear]));
        }
        else
        {
            (moduli[Lame], moduli[Shear]) = (share * own.Constants[Lame], share * own.Constants[Shear]);
            status = law.Update(ref point);
        }

        // A change of the moduli acts as the same fraction of the elastic strain would.
        Stiffness tangent = point.Tangent;
        tangent.AddOuter(1 / (share * share), tangent * UnitStrain(point.Stress - old, nu), gradient);
        point.Tangent = tangent;
        own.NewState[0] = Math.Max(own.OldState[0], Math.Sqrt(Math.Max(now, point.Stress.Dot(UnitStrain(point.Stress, nu)))));
        return status;
    }

    // The strain of a stress for a Young's modulus of one.
    private static Voigt UnitStrain(Voigt stress, double nu) => ((1 + nu) * (stress with { XY = 2 * stress.XY })) - (nu * stress.Trace * Voigt.Identity);
}
