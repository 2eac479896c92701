using GeoFem.Materials;
using GeoFem.Meshing;
using static GeoFem.Engine.InterfaceTests;
using static GeoFem.Engine.Sketch;

namespace GeoFem.Engine;

public class LinedMemberTests
{
    private static Member Plate(string name, string line, double bending = 1e5) => new(name, "beam", line) { Parameters = Map<ParameterValue>(("EA", 1e7), ("EI", bending)) };

    [Theory]
    [InlineData("both")]
    [InlineData("left")]
    [InlineData("right")]
    public void A_wall_is_unbroken_ground_until_it_is_installed_at_rest_and_then_lets_the_ground_slip(string side)
    {
        StaticStage weight = new("weight"), dig = new("dig") { Deactivate = ["upper", "lower"] };
        Model plain = Pit(weight) with { Lines = [Segment("wall", 6, 0, 6, -8)] };
        RunResult result = (plain with
        {
            Members = [Plate("wall", "wall"), Joint("contact", "wall", ("phi", 0), ("side", side))],
            Stages = [weight with { Deactivate = ["wall"] }, new StaticStage("install") { Activate = ["wall"], ResetDisplacements = true }, dig],
        }).Run();
        Near(plain.End().Probed(), result.Stages[0].Probed(), 1e-4);
        Assert.InRange(result.Stages[1].Steps[^1].MaxDisplacement, 0, 1e-6);
        MemberResult contact = result.Stages[2].Members["contact"];
        Assert.All(contact["shear"], shear => Assert.Equal(0, shear, 1e-9));
        Assert.InRange(contact["slip"].Max(Math.Abs), 1e-4, 1);
        Assert.Equal(side switch { "left" => [1], "right" => [-1], _ => [1, -1] }, contact["side"].Distinct());
    }

    [Theory]
    [InlineData("both")]
    [InlineData("right")]
    public void A_lining_takes_through_its_interface_what_is_released_after_it(string side)
    {
        var advance = new StaticStage("advance") { Deactivate = ["tunnel"], Release = Map(("tunnel", 0.4)) };
        Model model = Tunnel(advance, new StaticStage("line") { Activate = ["lining"], Release = Map(("tunnel", 1.0)) });
        model = model with
        {
            Materials = [Elastic(weight: 0)],
            Lines = [new("arc", [new(1, 0), new(new Point(0, 1), new Point(0.6, 0.8))])],
            Stages = [model.Stages[0] with { Deactivate = ["lining"] }, .. model.Stages.Skip(1)],
            Members = [Plate("lining", "arc", 1e3)],
        };
        RunResult bonded = model.Run(), lined = (model with { Members = [.. model.Members, Joint("contact", "arc", ("phi", 30), ("side", side), ("kn", 1e9))] }).Run();
        Near(bonded.Stages[1].Probed().Ux, lined.Stages[1].Probed().Ux, 1e-4);
        Assert.All(lined.Stages[2].Members["lining"]["N"], force => Near(-18, force, 0.02));
    }

    [Theory]
    [InlineData("both")]
    [InlineData("left")]
    [InlineData("right")]
    public void A_joint_that_crosses_a_lined_wall_is_at_rest(string side)
    {
        RunResult result = (Pit(new K0Stage("initial"), new StaticStage("rest") { Materials = Map(("ground", "soil")) }) with
        {
            Lines = [Segment("wall", 10, 0, 10, -10), Segment("bed", 7, -7, 20, -5)],
            Members = [Plate("wall", "wall"), Joint("contact", "wall", ("phi", 5), ("side", side)), Joint("bed", "bed", ("phi", 8))],
        }).Run();
        Assert.Empty(result.Warnings);
        Assert.InRange(result.Stages[1].Steps[^1].MaxDisplacement, 0, 1e-9);
        Assert.All(result.Stages[1].Members["contact"].Stations, station => Assert.Equal(20 * station.At.Y / 3, station.Values[0], 1e-6));
    }

    [Fact]
    public void A_strip_with_a_free_tip_pulls_out_at_the_friction_of_both_faces()
    {
        Model model = Pit(new K0Stage("initial"), new LimitLoadStage("pull") { Loads = Map<Load>(("pull", new PointLoad(new(14, -5), 100, 0))) }) with
        {
            Lines = [Segment("strip", 8, -5, 14, -5)],
            Members = [Plate("strip", "strip"), Joint("contact", "strip", ("c", 10), ("phi", 0), ("tip", "free"))],
        };
        Near(1.2, model.End().LoadFactor.Value, 0.005);
    }

    [Fact]
    public void Boundaries_hold_a_k0_state_through_interfaces_and_where_joints_meet_them()
    {
        Model model = Pit(new K0Stage("initial"), new StaticStage("rest") { Materials = Map(("ground", "soil")) }) with
        {
            Lines = [Segment("fault", 10, -10, 20, -4)],
            Members =
            [
                new("bed", "spring", "bottom") { Parameters = Map<ParameterValue>(("kn", 1e4), ("ks", 1e4)) },
                new("rollers", "roller", "right"),
                Joint("base", "bottom", ("phi", 30)),
                Joint("fault", "fault", ("phi", 35)),
            ],
        };
        RunResult result = model.Run();
        Assert.Empty(result.Warnings);
        Assert.InRange(result.Stages[1].Steps[^1].MaxDisplacement, 0, 1e-9);
        Assert.All(result.Stages[1].Members["base"]["normal"], normal => Near(-200, normal, 1e-3));
    }

    [Theory]
    [InlineData("beam")]
    [InlineData("footing")]
    public void A_load_on_a_footing_reaches_the_ground_through_the_interface(string type)
    {
        Model model = Pit(new StaticStage("press") { Loads = Pressure("footing", 50) }, new LimitLoadStage("push") { Loads = Map<Load>(("push", new PointLoad(new(10, 0), 100, 0))) }) with
        {
            Lines = [Segment("footing", 10, 0, 14, 0)],
            Members = [type == "beam" ? Plate("footing", "footing") : new("footing", type, "footing"), Joint("contact", "footing", ("phi", 20))],
        };
        Near(2 * Math.Tan(Math.PI / 9), model.End().LoadFactor.Value, 0.005);
    }
}
