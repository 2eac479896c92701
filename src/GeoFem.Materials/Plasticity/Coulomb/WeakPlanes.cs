using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace GeoFem.Materials;

/// <summary>Three surfaces for each plane of weakness: slip one way, slip the other way, and opening.</summary>
internal readonly struct PlaneSurfaces : ISurfaces
{
    public const int PerPlane = 3, Opening = 2;

    /// <summary>The constants of a plane. Cos2 and Sin2 are of twice its angle; Pace is its fluidity over that of the matrix.</summary>
    public const int Cos2 = 0, Sin2 = 1, Cohesion = 2, TanPhi = 3, TanPsi = 4, Tension = 5, Pace = 6, ConstantCount = 7;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int FirstConstant(int plane) => PlasticLaw.FirstConstant + (plane * ConstantCount);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Yield<T>(int surface, in Site<T> at)
        where T : unmanaged, IReal<T> =>
        Traction(surface, at, TanPhi) - at.Constant(FirstConstant(surface / PerPlane) + (surface % PerPlane == Opening ? Tension : Cohesion));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Potential<T>(int surface, in Site<T> at)
        where T : unmanaged, IReal<T> => at.Constant(FirstConstant(surface / PerPlane) + Pace) * Traction(surface, at, TanPsi);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T Traction<T>(int surface, in Site<T> at, int slope)
        where T : unmanaged, IReal<T>
    {
        int first = FirstConstant(surface / PerPlane), kind = surface % PerPlane;
        T cos2 = at.Constant(first + Cos2), sin2 = at.Constant(first + Sin2), offset = 0.5 * (at.YY - at.XX);
        T normal = at.XX + offset + (cos2 * offset) - (sin2 * at.XY);
        return kind == Opening ? normal : ((1 - (2.0 * kind)) * ((sin2 * offset) + (cos2 * at.XY))) + (at.Constant(first + slope) * normal);
    }
}

/// <summary>
/// One or two sets of planes of weakness smeared through a matrix, which is the basis (Jaeger 1960; Zienkiewicz and
/// Pande 1977). Its state is the plastic strain of planes and matrix together, then the slip and opening of each plane.
/// </summary>
internal sealed class WeakPlanes : PlasticLaw<PlaneSurfaces>
{
    /// <summary>What the matrix calls its own plastic strain.</summary>
    public const string MatrixStrain = "matrix_strain";

    private static readonly Plane[] Planes = [new("plane1", "first"), new("plane2", "second")];

    private readonly int count;

    public WeakPlanes(LawSettings settings, int count)
        : base(settings, default, new(StressForm.Components, (1u << (PlaneSurfaces.PerPlane * count)) - 1), PlaneSurfaces.FirstConstant(count), StateOf(count)) => this.count = count;

    public static IReadOnlyList<Parameter> Parameters { get; } = [.. Planes[0].All, .. Planes[1].All];

    public override StrengthRule Strength => StrengthRule.Reducible;

    /// <summary>How many planes a material has.</summary>
    public static int Count(LawSettings settings)
    {
        int count = 0;
        foreach (Plane plane in Planes)
        {
            if (Array.Exists(plane.All, settings.Has))
            {
                settings.Require("before a second plane", plane == Planes[count] ? [] : [Planes[0].Angle]);
                settings.Require("for a plane of weakness", plane.Angle, plane.Cohesion, plane.Friction);
                settings.Refuse("without a fluidity", Overstress.IsChosen(settings) ? [] : [plane.Fluidity]);
                count++;
            }
        }

        return count;
    }

    public override double DefaultK0(ReadOnlySpan<double> constants, double overburden) => Basis!.DefaultK0(BasisConstants(constants), overburden);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override StressStatus Step(ref StressPoint point)
    {
        StressStatus status = base.Step(ref point);
        point.NewState[0] += point.NewState[OwnStateCount] - point.OldState[OwnStateCount];
        return status;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Dual Harden(int variable, in Site<Dual> at, in PlasticStep step)
    {
        int plane = (variable - 1) / 2, first = PlaneSurfaces.PerPlane * plane;
        return step.Old(variable) + (variable == 0 ? step.Shear
            : variable % 2 == 1 ? at.Constant(PlaneSurfaces.FirstConstant(plane) + PlaneSurfaces.Pace) * (step.Multiplier(first) + step.Multiplier(first + 1))
            : step.VolumeOf(first) + step.VolumeOf(first + 1) + step.VolumeOf(first + PlaneSurfaces.Opening));
    }

    protected override bool IsSymmetric(ReadOnlySpan<double> constants) => IsAssociated(constants, 0) && IsAssociated(constants, count - 1);

    protected override void PrepareSurfaces(PointParameters parameters, double strengthFactor, Span<double> constants)
    {
        for (int plane = 0; plane < count; plane++)
        {
            Planes[plane].Prepare(parameters, strengthFactor, constants[PlaneSurfaces.FirstConstant(plane)..]);
        }
    }

    private static bool IsAssociated(ReadOnlySpan<double> constants, int plane) =>
        constants[PlaneSurfaces.FirstConstant(plane) + PlaneSurfaces.TanPhi] == constants[PlaneSurfaces.FirstConstant(plane) + PlaneSurfaces.TanPsi];

    private static string[] StateOf(int count) => ["plastic_strain", .. Planes.Take(count).SelectMany(plane => new[] { $"{plane.Name}_slip", $"{plane.Name}_opening" })];

    private sealed class Plane(string name, string ordinal)
    {
        public string Name => name;

        public Parameter Angle { get; } = new($"{name}_angle", "degrees", $"direction of a {ordinal} plane of weakness, anticlockwise from x") { Bounds = new(-180, 180), Optional = true };

        public Parameter Cohesion { get; } = new($"{name}_c", "stress", "its cohesion") { Bounds = Bounds.NotNegative, Optional = true };

        public Parameter Friction { get; } = new($"{name}_phi", "degrees", "its friction angle") { Bounds = new(0, 90, IncludesUpper: false), Optional = true };

        public Parameter Dilation { get; } = new($"{name}_psi", "degrees", "its dilation angle") { Bounds = new(0, 90, IncludesUpper: false), Default = 0 };

        public Parameter Tension { get; } = new($"{name}_tension", "stress", "its tensile strength; c cot phi unless given") { Bounds = Bounds.NotNegative, Optional = true };

        public Parameter Fluidity { get; } = new($"{name}_fluidity", "1/(stress time)", "its fluidity; that of the matrix unless given") { Bounds = Bounds.Positive, Optional = true };

        public Parameter[] All => [Angle, Cohesion, Friction, Dilation, Tension, Fluidity];

        public void Prepare(PointParameters parameters, double factor, Span<double> constants)
        {
            double c = parameters[Cohesion], phi = parameters[Friction], psi = parameters[Dilation], tanPhi = double.TanPi(phi / 180);
            CoulombStrength.CheckDilation(Dilation, psi, Friction, phi);
            if (c == 0 && phi == 0)
            {
                throw new ParameterException(Cohesion.Name, Invariant($"With {Cohesion.Name} = 0 and {Friction.Name} = 0 the plane has no strength."), "Give one of them a value above 0.");
            }

            (constants[PlaneSurfaces.Sin2], constants[PlaneSurfaces.Cos2]) = double.SinCosPi(parameters[Angle] / 90);
            (constants[PlaneSurfaces.Cohesion], constants[PlaneSurfaces.TanPhi], constants[PlaneSurfaces.TanPsi]) = (c / factor, tanPhi / factor, double.TanPi(psi / 180) / factor);

            // A plane always opens at the tip of its envelope, which slip without dilation could not reach.
            constants[PlaneSurfaces.Tension] = Math.Min(parameters.Or(Tension, MohrCoulombReturn.Unreached) / factor, c / tanPhi);
            constants[PlaneSurfaces.Pace] = double.IsNaN(parameters[Fluidity]) ? 1 : parameters[Fluidity] / parameters[Overstress.FluidityParameter];
        }
    }
}
