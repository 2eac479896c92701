using System.Runtime.CompilerServices;
using GeoFem.Compute;

namespace GeoFem.Materials;

/// <summary>Perfect plasticity on q = sqrt(3 J2), by the radial return of Wilkins (1964) with the tangent of Simo and Taylor (1985).</summary>
internal sealed class VonMises : WideLaw<VonMises.RadialReturn>
{
    private const int Limit = IsotropicElasticity.ConstantCount;

    private static readonly Parameter YieldStress = new("yield_stress", "stress", "yield stress in uniaxial loading; 1.732 times the shear strength")
    {
        Bounds = Bounds.Positive,
        Optional = true,
    };

    private static readonly Parameter YieldTable = HardeningCurve.TableFor(YieldStress);

    public static MaterialModel Model { get; } = new(
        "von-mises",
        "Plasticity that does not depend on pressure, for metals and undrained clay, with isotropic and kinematic hardening.",
        "von Mises (1913)",
        [YieldStress, ConeLaw.HardeningModulus, YieldTable, .. KinematicHardening.Parameters, .. Elasticity.Parameters, .. Overstress.Parameters],
        settings => Elasticity.Combine(settings, CreateLaw(settings)));

    public override int ConstantCount => Limit + 1;

    public override IReadOnlyList<string> StateVariables { get; } = ["plastic_strain"];

    public override StrengthRule Strength => StrengthRule.Reducible;

    public override bool HasSymmetricTangent(ReadOnlySpan<double> constants) => true;

    public override void Prepare(PointParameters parameters, double strengthFactor, Span<double> constants)
    {
        IsotropicElasticity.Prepare(parameters, constants);
        constants[Limit] = parameters[YieldStress] / strengthFactor;
    }

    public static double EquivalentStress(Voigt stress)
    {
        Voigt s = stress - (stress.Trace / 3 * Voigt.Identity);
        return Math.Sqrt(1.5 * (s.Dot(s) + (s.XY * s.XY)));
    }

    internal override double YieldExcess(ReadOnlySpan<double> constants, Voigt stress, ReadOnlySpan<double> state) => EquivalentStress(stress) - constants[Limit];

    private static StressLaw CreateLaw(LawSettings settings)
    {
        List<string> state = ["plastic_strain"];
        var cylinder = new ConeSurfaces
        {
            CohesionCurve = HardeningCurve.Read(settings, YieldTable, YieldStress),
            HardensLinearly = settings.Has(ConeLaw.HardeningModulus),
            Kinematic = new(settings, ConeSurfaces.KinematicAt, state),
        };
        settings.Require($"without a {YieldTable.Name}", cylinder.CohesionCurve.IsGiven ? [] : [YieldStress]);
        settings.Refuse($"with a {YieldTable.Name}", cylinder.CohesionCurve.IsGiven ? [ConeLaw.HardeningModulus] : []);
        return Overstress.IsChosen(settings) || cylinder.Hardens || cylinder.Kinematic.IsPresent ? new WithOptions(settings, cylinder, state) : new VonMises();
    }

    private sealed class WithOptions(LawSettings settings, ConeSurfaces cylinder, List<string> state) : ConeLaw(settings, cylinder, 1, state)
    {
        protected override void PrepareStrength(PointParameters parameters, double strengthFactor, Span<double> constants) =>
            (constants[ConeSurfaces.Shape], constants[ConeSurfaces.Cohesion]) = (1, parameters.Or(YieldStress, 0) / strengthFactor);
    }

    internal readonly unsafe struct RadialReturn : IWideReturn
    {
        public static bool IsComplete => true;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public static uint Return<T>(ref WidePoint<T> point)
            where T : unmanaged, ILanes<T>
        {
            WideVoigt<T> trial = point.Stress;
            T three = T.Broadcast(3), mean = (trial.XX + trial.YY + trial.ZZ) * T.Broadcast(1.0 / 3), limit = point.Constant(Limit);
            var s = new WideVoigt<T>(trial.XX - mean, trial.YY - mean, trial.ZZ - mean, trial.XY);
            T qSquared = three * T.MultiplyAdd(T.Broadcast(0.5), (s.XX * s.XX) + (s.YY * s.YY) + (s.ZZ * s.ZZ), s.XY * s.XY);
            T yields = T.GreaterThan(qSquared, limit * limit);
            if (T.Bits(yields) == 0)
            {
                return 0;
            }

            T q = T.Sqrt(qSquared), shear = point.Shear, kept = limit / q, lost = T.Select(yields, T.Broadcast(1) - kept, T.Zero);
            point.Stress = trial.Plus(-lost, s);
            point.AddToState(0, lost * q / (three * shear));
            if (point.Tangent != null)
            {
                Soften(point.Tangent, point.Stride, lost * shear, T.Select(yields, three * shear * kept / qSquared, T.Zero), s);
            }

            return T.Bits(yields);
        }

        // Takes 2 lostShear times the deviatoric projector, and normal times s s', from the elastic tangent.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void Soften<T>(double* tangent, int stride, T lostShear, T normal, WideVoigt<T> s)
            where T : unmanaged, ILanes<T>
        {
            T cross = lostShear * T.Broadcast(2.0 / 3);
            for (int row = 0; row < 4; row++)
            {
                double* entries = tangent + (4 * row * stride);
                WideVoigt<T> values = WideVoigt<T>.Load(entries, stride).Plus(-normal * ((T*)&s)[row], s);
                (row < 3 ? values.Plus(T.Broadcast(1), new(cross, cross, cross, T.Zero)) : values).Store(entries, stride);
                T.Store(T.Load(entries + (row * stride)) - (row < 3 ? lostShear + lostShear : lostShear), entries + (row * stride));
            }
        }
    }
}
