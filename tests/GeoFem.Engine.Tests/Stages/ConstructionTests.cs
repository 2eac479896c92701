using GeoFem.Materials;
using GeoFem.Meshing;
using static GeoFem.Engine.Sketch;

namespace GeoFem.Engine;

public sealed class ConstructionTests
{
    private static readonly K0Stage Initial = new("initial");
    private static readonly StaticStage DigAll = new("dig") { Deactivate = ["upper", "lower"] };

    [Theory]
    [InlineData("tri6", Analysis.PlaneStrain)]
    [InlineData("quad4-incompatible", Analysis.PlaneStrain)]
    [InlineData("quad9", Analysis.Axisymmetric)]
    public void An_elastic_excavation_does_not_depend_on_its_stages(string kind, Analysis analysis)
    {
        // Gravity leaves no error of quadrature to be held, and ends where the pit would if it had always been there.
        double[] Stress(params Stage[] stages) =>
            (Pit(stages) with { Analysis = analysis, Mesh = Patchwork.Settings(kind) with { Size = 2, Mesher = Mesher.BuiltIn }, Water = Water.At(-3) }).Fields().Values("stress");
        StaticStage gravity = new("gravity"), first = new("first") { Deactivate = ["upper"] }, second = new("second") { Deactivate = ["lower"] };
        double[] atOnce = Stress(gravity, DigAll);

        Near(atOnce, Stress(DigAll));
        Near(atOnce, Stress(gravity, first, second));
        Near(atOnce, Stress(gravity, first with { Release = Map(("upper", 0.3)) }, second with { Release = Map(("lower", 0.6)) }, new StaticStage("rest") { Release = Map(("upper", 1.0), ("lower", 1.0)) }));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.35)]
    public void A_partial_release_gives_that_part_of_the_movement(double part)
    {
        var partly = DigAll with { Release = Map(("upper", part), ("lower", part)) };
        RunResult result = Pit(Initial with { Loads = Pressure("top", 10) }, partly, new StaticStage("wait"), new StaticStage("all") { Release = Map(("upper", 1.0), ("lower", 1.0)) }).Run();

        Assert.Equal(part * result["all"].Probed().Ux, result["dig"].Probed().Ux, 1e-12);
        Assert.Equal(result["dig"].Probed(), result["wait"].Probed());
        Near((20 * 176) + (10 * 14), result["all"].Reactions["bottom"].Fy);
    }

    [Fact]
    public void A_lining_takes_its_share_of_what_is_released_after_it()
    {
        const double Inner = 0.9, RockModulus = 1e4, LiningModulus = 1e5;
        Model model = Tunnel(
            new StaticStage("advance") { Deactivate = ["core", "ring"], Release = Map(("core", 0.4), ("ring", 0.4)) },
            new StaticStage("line") { Activate = ["ring"], Materials = Map(("ring", "concrete")) },
            new StaticStage("load") { Release = Map(("core", 1.0), ("ring", 1.0)) });
        RunResult result = (model with
        {
            Mesh = new() { Size = 30 },
            Regions = [Box("ground", 0, 0, 100, 100), new("ring", "soil", Quadrant(1)) { Size = 0.1 }, new("core", "soil", Quadrant(Inner))],
            Materials = [Elastic(modulus: RockModulus, nu: 0, weight: 0), Elastic("concrete", LiningModulus, 0, 0)],
        }).Run();

        // Two springs side by side: the pressure for a unit closure of the rock, and of a thick ring.
        double ring = LiningModulus * (1 - (Inner * Inner)) / (1 + (Inner * Inner));
        Near(-12 / RockModulus, result["advance"].Probed().Ux, 2e-3);
        Assert.Equal(0, result["line"].Probed().Stress.YY, 1e-8);
        Near((-12 / RockModulus) - (18 / (RockModulus + ring)), result["load"].Probed().Ux, 2e-3);
    }

    [Fact]
    public void Fill_is_born_free_of_stress_and_movement()
    {
        Model model = Column(new StaticStage("gravity") { Deactivate = ["fill"] }, new StaticStage("place") { Activate = ["fill"] }) with
        {
            Regions = [Box("ground", 0, -10, 2, 0), Box("fill", 0, 0, 2, 2)],
            Probes = Map(("probe", new Point(1, 1)), ("crest", new Point(1, 2))),
        };

        RunResult result = model.Run();

        Assert.Empty(result["gravity"].Probes);
        Near(new Voigt(-20.0 / 3, -20, -20.0 / 3, 0), result["place"].Probed().Stress);
        Near(-((40 * 10) + 40) / Oedometric, result["place"].Probes["crest"].Uy);
    }

    [Fact]
    public void Ground_that_is_dug_and_put_back_forgets_its_past()
    {
        Model model = Column(Initial, new StaticStage("dig") { Deactivate = ["cap"] }, new StaticStage("refill") { Activate = ["cap"] }) with
        {
            Regions = [Box("ground", 0, -10, 2, 0), Box("cap", 0, -2, 2, 0)],
            Materials = [Elastic() with { K0 = 2 }],
            Probes = Map(("probe", new Point(1, -1)), ("deep", new Point(1, -6))),
        };

        StageResult end = model.End();

        Near(new Voigt(-20.0 / 3, -20, -20.0 / 3, 0), end.Probed().Stress);
        Near(new Voigt(-240, -120, -240, 0), end.Probes["deep"].Stress);
        Assert.Equal(0, end.Probes["deep"].Uy, 1e-13);
    }

    [Fact]
    public void Support_held_on_ground_that_is_dug_does_not_return_with_a_fill()
    {
        Model model = Column(
            Initial,
            new StaticStage("first") { Deactivate = ["cap"], Release = Map(("cap", 0.5)) },
            new StaticStage("second") { Deactivate = ["middle"] },
            new StaticStage("refill") { Activate = ["middle"] });

        Near(-80, (model with { Regions = [Box("ground", 0, -10, 2, 0), Box("middle", 0, -4, 2, -2), Box("cap", 0, -2, 2, 0)] }).End().Probed().Stress.YY);
    }

    [Fact]
    public void A_new_material_keeps_the_stress_and_brings_its_stiffness_and_weight()
    {
        Model model = Column(
            Initial,
            new StaticStage("grout") { Materials = Map(("ground", "stiff")) },
            new StaticStage("load") { Loads = Pressure("top", 60) },
            new StaticStage("soak") { Materials = Map(("ground", "heavy")) });
        RunResult result = (model with { Materials = [Elastic(), Elastic("stiff", 1e5), Elastic("heavy", weight: 25)] }).Run();

        Near(result["initial"].Probed().Stress, result["grout"].Probed().Stress);
        Assert.Equal(0, result["grout"].MaxDisplacement, 1e-13);
        Near(-60 * 4 / (10 * Oedometric), result["load"].Probed().Uy);
        Near(-210, result["soak"].Probed().Stress.YY);
    }

    [Theory]
    [InlineData(45, StageStatus.Converged)]
    [InlineData(35, StageStatus.Collapsed)]
    public void A_weaker_material_must_carry_the_old_stress(double c, StageStatus status)
    {
        Model model = Specimen(new StaticStage("load") { Loads = Pressure("top", 80) }, new StaticStage("weaken") { Materials = Map(("ground", "weak")) });

        Assert.Equal(status, (model with { Materials = [.. model.Materials, Soil(c, 0, weight: 0, name: "weak")] }).Try()["weaken"].Status);
    }

    [Fact]
    public void A_stage_with_no_change_moves_nothing_after_yielding()
    {
        RunResult result = (Pit(Initial, DigAll, new StaticStage("wait"), new StaticStage("zero") { ResetDisplacements = true }) with { Materials = [Soil(20, 20)] }).Run();

        Assert.True(result["dig"].Iterations > 3);
        Assert.Equal((result["dig"].Probed(), 0), (result["wait"].Probed(), result["wait"].Iterations));
        Assert.Equal((result["dig"].Probed().Stress, 0), (result["zero"].Probed().Stress, result["zero"].MaxDisplacement));
    }

    [Fact]
    public void The_fields_are_zero_where_the_ground_is_gone()
    {
        StageFields fields = (Pit(new StaticStage("gravity"), DigAll) with { Water = Water.At(0) }).Fields();
        int[] gone = [.. Enumerable.Range(0, fields.Mesh.NodeCount).Where(node => fields.Mesh.Points[node] is { X: < 5.99, Y: > -3.99 })];

        Assert.NotEmpty(gone);
        Assert.Equal(fields.Mesh.Groups["ground"], fields.ActiveElements.ToArray());
        Assert.All(fields.NodeFields, field => Assert.All(gone, node => Assert.Equal(0, field.Values.Span[node * Math.Max(1, field.Components.Count)])));
    }
}
