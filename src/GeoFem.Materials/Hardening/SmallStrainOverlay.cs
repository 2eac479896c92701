using System.Runtime.CompilerServices;

namespace GeoFem.Materials;

/// <summary>
/// Small-strain stiffness for a law, with a memory of load reversals: bricks that the strain drags along on strings
/// (Simpson 1992). While a string is slack, the law beneath is given an extra share of the strain. The shares make the
/// curve of Hardin and Drnevich (1972), cut off at the law's own stiffness, and loops follow Masing's rules.
/// </summary>
/// <remarks>
/// Each brick has a deviatoric string, in three coordinates whose length is the engineering shear strain, and a volumetric
/// one. Keeping them apart lets undrained shear leave the pressure alone. The stress stays continuous in the strain, and a
/// small reversal is forgotten once it is undone, neither of which holds for a history that is reset at each reversal.
/// </remarks>
/// <param name="law">The law of larger strains.</param>
/// <param name="stiffening">Reads the ratio of the small-strain moduli to its own.</param>
/// <param name="threshold">The strain at which the secant modulus has fallen to 0.722.</param>
internal sealed class SmallStrainOverlay(StressLaw law, Func<PointParameters, double> stiffening, Parameter threshold) : StressLaw
{
    private const int Bricks = 6, Stiffening = 2 * Bricks, LawAt = Stiffening + 1;
    private const double Decay = 0.385, Root3 = 1.7320508075688772;

    private readonly int stringsAt = law.StateVariables.Count;

    public override int ConstantCount => LawAt + law.ConstantCount;

    public override IReadOnlyList<string> StateVariables { get; } =
        [.. law.StateVariables, .. Enumerable.Range(1, Bricks).SelectMany(brick => new[] { $"string{brick}_a", $"string{brick}_b", $"string{brick}_c", $"string{brick}_v" })];

    public override StrengthRule Strength => law.Strength;

    /// <summary>The shear stress, over the law's shear modulus, at which the last string comes taut.</summary>
    public static double StressRange(double stiffening, double threshold) => (stiffening - Math.Sqrt(stiffening)) * threshold / Decay;

    // With u = 1 + 0.385 gamma / threshold, the tangent modulus is G0 / u². The curve is replaced by its tangents, at the origin,
    // the threshold, the cut-off and between. Two of them meet at the harmonic mean of their u.
    public override void Prepare(PointParameters parameters, double strengthFactor, Span<double> constants)
    {
        law.Prepare(parameters, strengthFactor, constants[LawAt..]);
        double ratio = constants[Stiffening] = stiffening(parameters), last = Math.Sqrt(ratio), middle = last > 1 + Decay ? 1 + Decay : Math.Sqrt(last), u = 1;
        for (int brick = 0; brick < Bricks; brick++)
        {
            double next = u * Math.Pow(2 * brick < Bricks ? middle : last / middle, 2.0 / Bricks);
            constants[2 * brick] = Math.Max((2 * u * next / (u + next)) - 1, 1e-9) * parameters[threshold] / Decay;
            constants[(2 * brick) + 1] = (ratio / (u * u)) - (ratio / (next * next));
            u = next;
        }
    }

    public override double DefaultK0(ReadOnlySpan<double> constants, double overburden) => law.DefaultK0(constants[LawAt..], overburden);

    public override void Initialise(ReadOnlySpan<double> constants, Voigt stress, Span<double> state) => law.Initialise(constants[LawAt..], stress, state[..stringsAt]);

    public override Stiffness ElasticStiffness(ReadOnlySpan<double> constants, Voigt stress, ReadOnlySpan<double> state) =>
        default(Stiffness).Plus(constants[Stiffening], law.ElasticStiffness(constants[LawAt..], stress, state[..stringsAt]));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override StressStatus Update(ref StressPoint point)
    {
        // A Voigt here holds the three deviatoric coordinates and the volume strain.
        Voigt strain = point.StrainIncrement, step = new(strain.XX - strain.YY, (strain.XX + strain.YY - (2 * strain.ZZ)) / Root3, strain.XY, strain.Trace), extra = default;
        Stiffness slope = default;
        double deviatoric = 1, volumetric = 1;
        for (int brick = 0; brick < Bricks; brick++)
        {
            double length = point.Constants[2 * brick], share = point.Constants[(2 * brick) + 1];
            ReadOnlySpan<double> state = point.OldState.Slice(stringsAt + (4 * brick), 4);
            Voigt old = new(state[0], state[1], state[2], state[3]), pulled = old + step, shear = pulled with { XY = 0 };
            double reach = Math.Sqrt(shear.Dot(shear)), kept = reach > length ? length / reach : 1;
            Voigt now = (kept * shear) with { XY = Math.Clamp(pulled.XY, -length, length) };
            Span<double> next = point.NewState.Slice(stringsAt + (4 * brick), 4);
            (next[0], next[1], next[2], next[3]) = now;
            extra += share * (now - old);
            deviatoric += share * kept;
            volumetric += now.XY == pulled.XY ? share : 0;
            if (kept < 1 && point.WantsTangent)
            {
                slope.AddOuter(-share * kept / (reach * reach), StrainOf(shear), new(shear.XX + (shear.YY / Root3), (shear.YY / Root3) - shear.XX, -2 * shear.YY / Root3, shear.ZZ));
            }
        }

        StressPoint inner = point with
        {
            Constants = point.Constants[LawAt..],
            OldState = point.OldState[..stringsAt],
            NewState = point.NewState[..stringsAt],
            StrainIncrement = strain + StrainOf(extra),
        };
        StressStatus status = law.Update(ref inner);
        point.Stress = inner.Stress;
        if (point.WantsTangent)
        {
            slope.AddOuter((volumetric - deviatoric) / 3, Voigt.Identity, Voigt.Identity);
            point.Tangent = inner.Tangent.Times(slope).Plus(deviatoric, inner.Tangent);
        }

        return status;
    }

    internal override double YieldExcess(ReadOnlySpan<double> constants, Voigt stress, ReadOnlySpan<double> state) => law.YieldExcess(constants[LawAt..], stress, state[..stringsAt]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Voigt StrainOf(Voigt coordinates)
    {
        (double a, double b, double c, double mean) = (coordinates.XX / 2, coordinates.YY / (2 * Root3), coordinates.ZZ, coordinates.XY / 3);
        return new(mean + a + b, mean - a + b, mean - (2 * b), c);
    }
}
