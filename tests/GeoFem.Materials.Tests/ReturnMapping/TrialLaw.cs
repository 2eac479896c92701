using System.Runtime.CompilerServices;
using static GeoFem.Materials.RealMath;

namespace GeoFem.Materials;

public enum Shape
{
    Pyramid,
    SnapBack,
    Brittle,
    Power,
    Rounded,
    Ellipse,
    RoundedWithCap,
    Plane,
}

/// <summary>One small law for each kind of surface that the shared return must serve, with fixed strengths in kPa.</summary>
internal sealed class TrialLaw(Shape shape, double sinPsi, double tension)
    : PlasticLaw<TrialLaw.Stated>(Settings, new(shape, sinPsi, tension), LayoutOf(shape, tension), FirstConstant, shape == Shape.Plane ? "slip" : "plastic_strain", "memory")
{
    public const double Cohesion = 20, SinPhi = 0.5;

    private static LawSettings Settings => new(new Dictionary<string, ParameterValue>(), UnitScale.Default);

    public override Dual Harden(int variable, in Site<Dual> at, in PlasticStep step) => (variable, shape) switch
    {
        (1, Shape.Ellipse) => step.Old(1) - step.Volume,
        (1, Shape.RoundedWithCap) => step.Old(1) - step.VolumeOf(2),
        _ => base.Harden(variable, at, step),
    };

    public override void Break(ReadOnlySpan<double> constants, uint violated, Span<double> state) => state[1] = shape == Shape.Brittle ? 1 : state[1];

    protected override void PrepareSurfaces(PointParameters parameters, double strengthFactor, Span<double> constants)
    {
    }

    private static SurfaceLayout LayoutOf(Shape shape, double tension) => shape switch
    {
        Shape.Rounded => new(StressForm.Invariants, Implicit: 1),
        Shape.Ellipse => new(StressForm.Invariants, Implicit: 2),
        Shape.RoundedWithCap => new(StressForm.Invariants, Surfaces: 5, Implicit: 3),
        Shape.Plane => new(StressForm.Components, Surfaces: 7),
        _ => new(StressForm.Principal, double.IsFinite(tension) ? 3u : 1, shape == Shape.SnapBack ? 1u : 0),
    };

    internal readonly struct Stated(Shape shape, double sinPsi, double tension) : ISurfaces
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public T Yield<T>(int surface, in Site<T> at)
            where T : unmanaged, IReal<T> => (shape, surface) switch
            {
                (Shape.Plane, 2) => at.YY - tension,
                (Shape.Plane, _) => ((surface == 0 ? 1 : -1) * at.XY) + (0.4 * at.YY) - 5,
                (_, 1) => at.Major - tension,
                (Shape.Ellipse, _) or (_, 2) => Ellipse(at),
                (Shape.Power, _) => at.Major + (50 * Pow(0.005 * Max(at.Major - at.Minor, 0), 1.9)) + (0.25 * (at.Major - at.Minor)) - 5,
                (Shape.Rounded or Shape.RoundedWithCap, _) => (at.Q * Pow(1 + (0.7 * at.Sin3Lode), -0.229)) - ((1.2 - (0.4 * Exp(-100 * at.State(0)))) * at.P) - 10,
                _ => Pyramid(at, SinPhi) - (Math.Sqrt(3) * Cohesion * Kept(at)),
            };

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public T Potential<T>(int surface, in Site<T> at)
            where T : unmanaged, IReal<T> => (shape, surface) switch
            {
                (Shape.Plane, < 2) => ((surface == 0 ? 1 : -1) * at.XY) + (sinPsi * at.YY),
                (Shape.Ellipse, _) or (_, > 0) => Yield(surface, at),
                _ when sinPsi == 1 => Yield(surface, at),
                (Shape.Power, _) => at.Major - at.Minor + (sinPsi * T.Hold(1 / (1 + (0.01 * Max(-at.Major, 0)))) * (at.Major + at.Minor)),
                (Shape.Rounded or Shape.RoundedWithCap, _) => at.Q - (sinPsi * at.P),
                _ => Pyramid(at, sinPsi),
            };

        private static T Pyramid<T>(in Site<T> at, double sine)
            where T : unmanaged, IReal<T> => ((1 + sine) * at.Major) - ((1 - sine) * at.Minor);

        private T Ellipse<T>(in Site<T> at)
            where T : unmanaged, IReal<T>
        {
            T radius = 2 + (100 * Exp(15 * at.State(1)));
            return shape == Shape.Ellipse ? Sqrt((3 * at.J2) + Square(at.P + 2 - radius)) - radius : Sqrt(at.J2 + Square(Max(at.P, 0))) - (2 * radius);
        }

        private T Kept<T>(in Site<T> at)
            where T : unmanaged, IReal<T> => shape == Shape.SnapBack ? Max(1 - (5000 * at.State(0)), 0.2) : shape == Shape.Brittle ? 1 - (0.8 * at.State(1)) : 1;
    }
}
