using GeoFem.Meshing;
using static GeoFem.Engine.BarSketch;
using static GeoFem.Engine.Sketch;

namespace GeoFem.Engine;

public sealed class InclusionTests
{
    // Shear lag (Cox 1952): N = EA e (1 - cosh(a s) / cosh(a L / 2)), with s from the middle.
    [Theory]
    [InlineData(ElementShape.Tri3, ElementShape.Quad4, 0.3)]
    [InlineData(ElementShape.Tri6, ElementShape.Quad8, 0.3)]
    [InlineData(ElementShape.Quad9, ElementShape.Tri6, 0.3)]
    [InlineData(ElementShape.Tri15, ElementShape.Tri15, 0.3)]
    [InlineData(ElementShape.Quad8, ElementShape.Quad8, 1)]
    [InlineData(ElementShape.Quad8, ElementShape.Quad8, 1.0001)]
    public void A_bolt_in_strained_ground_shows_shear_lag_in_any_mesh(ElementShape left, ElementShape right, double y)
    {
        Model model = Strip(Stretch("pull", 1e-3)).Holding("bolt EA=1e4 skin_stiffness=4e4", 0.2, y, 3.7, 2 - y) with
        {
            Mesh = new() { Size = 1, Element = left, Mesher = Mesher.BuiltIn },
            Regions = [Box("west", 0, 0, 2, 2), Box("east", 2, 0, 4, 2) with { Element = right, Divisions = new(2, 2) }],
        };
        MemberResult bolt = model.End().Members["it"];
        double length = bolt.Stations[^1].Distance, far = 10 * Math.Pow(3.5 / length, 2);
        Near([.. bolt.Stations.Select(station => far * (1 - (Math.Cosh((2 * station.Distance) - length) / Math.Cosh(length))))], [.. bolt["N"]], 0.01);
    }

    [Fact]
    public void The_mesh_does_not_follow_it()
    {
        Model bare = Pit(new K0Stage("start")), bolted = bare.Holding("bolt EA=1 skin_stiffness=1", 7.1, -1.3, 13.3, -4.7);
        Assert.Equal(bare.Fields().ElementFields[0].Values.Length, bolted.Fields().ElementFields[0].Values.Length);
    }

    [Fact]
    public void A_pile_hangs_its_weight_on_the_ground()
    {
        StageResult end = Strip(new StaticStage("weight")).Holding("pile EA=1e6 EI=1e3 skin_stiffness=1e4 weight=3 spacing=2", 1.3, 5, 1.3, 0.4).End();
        Near(3 * 4.6 / 2, end.Reactions["bottom"].Fy, 1e-6);
        Assert.All(end.Members["it"].Stations.Where(station => station.At.Y >= 2), station => Assert.Equal(-3 * station.Distance, station.Values[0], 1e-6));
    }

    // Broms (1964): a long pile with a free head fails at H = sqrt(2 Mp p). The jack is stiff, and the ground is moved past it.
    [Fact]
    public void A_pile_with_a_plastic_moment_has_the_lateral_capacity_of_Broms()
    {
        Model model = Strip(new StaticStage("push") { Displacements = Move("bottom", x: 0.02, y: 0) })
            .Holding("pile EA=1e6 EI=1e3 Mp=4 skin_stiffness=1e6 lateral_resistance=50 head=fixed", 1.3, 2, 1.3, 0.1) with
        { Supports = Map(("bottom", Directions.XY)) };
        Near(20, Math.Abs(model.End().Along("V")[0]), 0.01);
    }

    [Fact]
    public void A_bolt_across_a_joint_adds_no_shear_strength()
    {
        Model model = Strip(new StaticStage("shear") { Displacements = Move("top", x: 0.01, y: 0) }).Holding("interface c=10 phi=0 kn=1e6 ks=1e6", 0, 1, 4, 1, "joint") with
        { Supports = Map(("bottom", Directions.XY)) };
        Near(40, model.Holding("bolt EA=1e5 skin_stiffness=1e6", 1.3, 1.8, 1.3, 0.2).End().Reactions["top"].Fx, 1e-3);
    }

    // The cap is a cantilever from the pile, whose head is above the ground.
    [Fact]
    public void A_rigid_head_takes_the_moment_of_a_beam()
    {
        Model model = Strip(new StaticStage("load") { Loads = Map<Load>(("tip", new PointLoad(new(3.3, 3), 0, -5))) }).Holding("beam EA=1e6 EI=1e4", 1.3, 3, 3.3, 3, "cap");
        StageResult end = model.Holding("pile EA=1e6 EI=1e3 spacing=3 skin_stiffness=1e5 head=cap head_joint=rigid", 1.3, 3, 1.3, 0.2).End();
        Near([-15, -30], [end.Along("N")[0], -Math.Abs(end.Along("M")[0])], 1e-6);
        Assert.Throws<ModelException>(() => model.Holding("pile EA=1e6 EI=1e3 skin_stiffness=1e5 head=cap", 1.3, 3, 1.3, 0.2).Try());
    }

    [Fact]
    public void One_that_has_lost_all_its_ground_is_refused_by_name()
    {
        Model model = Pit(new K0Stage("start"), new StaticStage("dig") { Deactivate = ["upper"] }).Holding("bolt EA=1e4 skin_stiffness=1e4", 1, -1, 5, -1.5);
        Assert.Contains("'it'", Assert.Throws<ModelException>(() => model.Try()).Problems[0].Cause, StringComparison.Ordinal);
    }
}
