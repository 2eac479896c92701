using GeoFem.Materials;

namespace GeoFem.Engine;

public class JointLawTests
{
    private static readonly JointStrength Coulomb = new(JointKind.Coulomb, new(10, 0.6)) { Dilation = 0.2 };

    private static readonly JointStrength Rough = new(JointKind.Patton, new(0, 0.6))
    {
        Dilation = 0.25,
        Transition = 150,
        WallStrength = 200,
        StrengthRatio = 10,
        AreaExponent = 1.5,
    };

    private static readonly Dictionary<string, JointLaw> Laws = new()
    {
        ["elastic"] = new(new(1e4, 0.02), 4e3, new(JointKind.Elastic, default)),
        ["coulomb"] = new(new(1e4), 4e3, Coulomb),
        ["associated"] = new(new(1e4), 4e3, new(JointKind.Coulomb, new(0, 0.6)) { Dilation = 0.6 }),
        ["bonded"] = new(new(1e4), 4e3, Coulomb with { Tension = 8, Rival = new(30, 0.2) }),
        ["softening"] = new(new(1e4, 0.02), 4e3, Coulomb with { Residual = new(0, 0.4), ResidualSlip = 0.08 }),
        ["brittle"] = new(new(1e4), 4e3, Coulomb with { Residual = new(0, 0.4), ResidualSlip = 1e-4 }),
        ["patton"] = new(new(1e4, Table: [(0, 0), (0.005, 50), (0.01, 200)]), 4e3, Rough with { ResidualSlip = 0.1 }),
        ["ladanyi"] = new(new(1e4), 4e3, Rough with { Kind = JointKind.LadanyiArchambault, DilationExponent = 4, ResidualRatio = 0.6, ResidualSlip = 0.1 }),
    };

    public static TheoryData<string> Names => [.. Laws.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void On_random_paths_the_tangent_is_the_derivative_and_the_strength_holds(string name)
    {
        const double Nudge = 1e-9, Factor = 1.3;
        (JointLaw law, Random random) = (Laws[name], new Random(5));
        for (int path = 0; path < 100; path++)
        {
            JointState state = default;
            for (int step = 0; step < 6; step++)
            {
                (JointState start, double closing, double slip) = (state, 0.012 * (random.NextDouble() - 0.45), 0.05 * (random.NextDouble() - 0.5));
                JointState closer = start, further = start;
                StressStatus status = law.Update(ref state, closing, slip, Factor, out JointTangent tangent);
                law.Update(ref closer, closing + Nudge, slip, Factor, out _);
                law.Update(ref further, closing, slip + Nudge, Factor, out _);
                double allowed = 1e-4 * law.NormalStiffness;
                Assert.Equal((closer.Pressure - state.Pressure) / Nudge, tangent.PressureByClosing, allowed);
                Assert.Equal((further.Pressure - state.Pressure) / Nudge, tangent.PressureBySlip, allowed);
                Assert.Equal((closer.Shear - state.Shear) / Nudge, tangent.ShearByClosing, allowed);
                Assert.Equal((further.Shear - state.Shear) / Nudge, tangent.ShearBySlip, allowed);
                Assert.True(status == StressStatus.Yielded || tangent == new JointTangent(law.NormalStiffness, 0, 0, law.ShearStiffness));
                Assert.True(!law.Strength.IsAssociated || Math.Abs(tangent.PressureBySlip - tangent.ShearByClosing) < 1e-6);
                if (law.Strength.Kind != JointKind.Elastic)
                {
                    Assert.InRange(Math.Abs(state.Shear), 0, (law.Strength.At(state.Pressure, 1 - state.Broken).Peak.Value / Factor) + 1e-9);
                    Assert.True(state.Pressure >= -law.Strength.Tension / Factor && (state.Gap == 0 || state.Pressure == 0));
                }
            }
        }
    }

    [Fact]
    public void An_open_joint_carries_no_shear_and_has_its_cohesion_again_once_closed()
    {
        var law = new JointLaw(new(1e4), 4e3, Coulomb with { Dilation = 0 });
        JointState state = default;
        law.Update(ref state, -0.1, 0.05, 1, out _);
        Assert.Equal((0, 0.1), (state.Pressure, state.Gap));
        Assert.Equal(0, state.Shear, 1e-12);
        law.Update(ref state, 0.11, 0.05, 1, out _);
        Sketch.Near([100, 70], [state.Pressure, state.Shear]);
    }
}
