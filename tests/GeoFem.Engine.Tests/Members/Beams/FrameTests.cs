using GeoFem.Meshing;
using static GeoFem.Engine.Frames;
using static GeoFem.Engine.Sketch;

namespace GeoFem.Engine;

public class FrameTests
{
    private static readonly PointLoad Tip = new(new(4, 0), 0, -3);

    public static TheoryData<ElementShape> Orders => [ElementShape.Tri3, ElementShape.Tri6, ElementShape.Tri15];

    [Theory]
    [MemberData(nameof(Orders))]
    public void ATipLoadIsExactInBothTheories(ElementShape shape)
    {
        Near(-0.064, Cantilever(BeamOn("beam"), Loaded(Tip)).Of(shape).End().Probed().Uy, 1e-5);
        Near(-0.076, Cantilever(BeamOn("beam", ("GA", 1e3)), Loaded(Tip)).Of(shape).End().Probed().Uy);
    }

    [Theory]
    [MemberData(nameof(Orders))]
    public void ForcesAreExactAtTheNodesUnderWeight(ElementShape shape)
    {
        MemberResult beam = Cantilever(BeamOn("beam", ("weight", 2)), new StaticStage("weight") { PseudoStatic = new(0.5, 0) }).Of(shape).End().Members["beam"];
        double[] beyond = [.. beam.Stations.Select(station => 4 - station.Distance)];
        Near(beyond, [.. beam["N"]], 1e-6);
        Near([.. beyond.Select(x => 2 * x)], [.. beam["V"]], 1e-6);
        Near([.. beyond.Select(x => -x * x)], [.. beam["M"]], 1e-6);
    }

    [Theory]
    [MemberData(nameof(Orders))]
    public void AThinArcDoesNotLock(ElementShape shape)
    {
        Model arc = Cantilever(BeamOn("beam", ("EA", 1e9), ("EI", 1e3)), Loaded(Tip)) with { Lines = [new("beam", [new(0, 4), new(new Point(4, 0), new Point(3.2, 2.4))]), Spot("a", 0, 4)] };
        Near(-3 * 64 * ((0.75 * Math.PI) - 2) / 1e3, arc.Of(shape).End().Probed().Uy, shape == ElementShape.Tri3 ? 1e-2 : 1e-4);
    }

    [Fact]
    public void ALoadThatVariesAlongABeamIsTakenInItsDirection()
    {
        Model model = Cantilever(BeamOn("beam"), Loaded(new PressureLoad("back", new Intensity(0, 6))));
        StageResult end = (model with { Mesh = new() { Size = 0.5 }, Lines = [.. model.Lines, Segment("back", 4, 0, 0, 0)] }).End();
        Near(6 * 256 / 30e3, end.Probed().Uy, 1e-4);
        Near(-16, end.Reactions["a"].M.Value, 1e-7);
    }

    [Fact]
    public void AMomentAndARotationAgree()
    {
        Near(0.02, Cantilever(BeamOn("beam"), Loaded(new PointLoad(new(4, 0), 0, 0) { Moment = 5 })).End().Members["beam"]["rotation"][^1], 1e-7);
        Near(5, Cantilever(BeamOn("beam"), new StaticStage("turn") { Displacements = Map(("b", new Movement(Rotation: 0.02))) }).End().Reactions["b"].M.Value, 1e-7);
    }

    [Fact]
    public void AFreeHingeCarriesNoMoment()
    {
        Model model = Cantilever(BeamOn("beam", ("hinges", Rows([1.3, 0]))), Loaded(new PressureLoad("beam", 1)));
        Near(1.35, (model with { Supports = Map(("a", Clamped), ("b", Directions.Y)) }).End().Reactions["b"].Fy, 1e-7);
        Assert.Contains("member 'beam'", model.Refusal());
    }

    [Theory]
    [MemberData(nameof(Orders))]
    public void AHingeHasItsStiffnessAndItsStrength(ElementShape shape)
    {
        Member beam = BeamOn("beam", ("release", "start"), ("hinge_stiffness", 2e3), ("hinge_moment", 30));
        RunResult run = Cantilever(beam, Loaded(Tip), new LimitLoadStage("limit") { Loads = Map<Load>(("load", Tip)) }).Of(shape).Run();
        Near(-0.064 - 0.024, run.Stages[0].Probed().Uy, 1e-5);
        Near(2.5, run.Stages[1].LoadFactor.Value, 5e-3);
    }

    [Theory]
    [InlineData("square", ElementShape.Tri6, 2.5)]
    [InlineData("diamond", ElementShape.Tri3, 1 / 0.6)]
    [InlineData("diamond", ElementShape.Tri6, 1 / 0.6)]
    [InlineData("diamond", ElementShape.Tri15, 1 / 0.6)]
    public void TheEnvelopeSetsTheLimitLoad(string envelope, ElementShape shape, double factor)
    {
        var limit = new LimitLoadStage("limit") { Loads = Map<Load>(("load", Tip with { X = -20 })) };
        Near(factor, Cantilever(BeamOn("beam", ("Np", 100), ("Mp", 30), ("envelope", envelope)), limit).Of(shape).End().LoadFactor.Value, 5e-3);
    }

    [Fact]
    public void ASolidPlateTakesItsStiffnessAndStrengthFromItsThickness()
    {
        Model model = Cantilever(BeamOn("beam", ("E", 9.1e5), ("nu", 0.3), ("thickness", 0.3), ("fy", 3e4)), Loaded(Tip), new LimitLoadStage("limit") { Loads = Map<Load>(("load", Tip)) });
        RunResult run = model.Run();
        Near(-(64 / 2250.0) - (12 / 87500.0), run.Stages[0].Probed().Uy, 1e-7);
        Near(675.0 / 12, run.Stages[1].LoadFactor.Value, 5e-3);
    }

    [Fact]
    public void ASteelSectionReachesItsPlasticMomentAndSpringsBack()
    {
        Member beam = BeamOn("beam", ("section", "layered"), ("steel", Rows([-0.1, 0.1, 0.03])), ("Es", 2e8), ("fy", 2e5));
        StaticStage Turn(string name, double angle) => new(name) { Displacements = Map(("b", new Movement(Rotation: angle))) };
        RunResult run = Cantilever(beam, Turn("bend", 0.16), Turn("back", -0.02)).Run();
        Near(60 * (1 - (1.0 / 48)), run.Stages[0].Reactions["b"].M.Value, 1e-3);
        Near(20, run.Stages[0].Reactions["b"].M.Value - run.Stages[1].Reactions["b"].M.Value, 1e-3);
    }

    [Fact]
    public void ANewStiffnessKeepsTheForcesAndTakesOnlyLaterLoads()
    {
        RunResult run = Cantilever(BeamOn("beam"), Loaded(Tip), new StaticStage("cure") { Members = Act("beam", "EI", 4e3) }, Loaded(Tip with { Y = -6 }) with { Name = "more" }).Run();
        Near(-0.064, run.Stages[1].Probed().Uy, 1e-5);
        Near(-0.080, run.Stages[2].Probed().Uy, 1e-5);
    }

    [Fact]
    public void SpacingSharesALoadAndReportsOneMember()
    {
        StageResult end = Cantilever(BeamOn("beam", ("spacing", 2)), Loaded(Tip)).End();
        Near(-0.128, end.Probed().Uy, 1e-5);
        Near(-24, end.Members["beam"]["M"][0], 1e-7);
    }

    [Fact]
    public void ARigidArmTurnsWithTheBeam()
    {
        Model model = Cantilever(BeamOn("beam"), Loaded(Tip with { At = new(6, 0) }));
        model = model with { Lines = [.. model.Lines, Segment("arm", 4, 0, 6, 0)], Members = [.. model.Members, BeamOn("arm", ("section", "rigid"))], Probes = Probe(6, 0) };
        Near(-(216 - 8) / 1e3, model.End().Probed().Uy, 1e-4);
    }

    [Fact]
    public void MembersThatCrossShareANode()
    {
        Model model = Cantilever(BeamOn("beam"), Loaded(new PointLoad(new(2.3, 1), 1, 0)));
        model = model with { Lines = [.. model.Lines, Segment("post", 2.3, -0.7, 2.3, 1)], Members = [.. model.Members, BeamOn("post")] };
        Near(1, model.End().Reactions["a"].M.Value, 1e-6);
    }

    [Fact]
    public void OtherUnitsAndSurveyCoordinatesChangeNothing()
    {
        var far = new Point(5e8, 4e9);
        Model model = Cantilever(BeamOn("beam", ("EA", 1e6), ("EI", 1e9)), Loaded(Tip with { At = new(far.X + 4000, far.Y) })) with
        {
            Units = new("mm", "N"),
            Mesh = new(),
            Lines = [Segment("beam", far.X, far.Y, far.X + 4000, far.Y), Spot("a", far.X, far.Y)],
            Probes = Probe(far.X + 4000, far.Y),
        };
        Near(-64, model.End().Probed().Uy, 1e-5);
    }

    [Fact]
    public void AFineMeshOfAYieldingBeamStillConverges()
    {
        Model model = Cantilever(BeamOn("beam", ("Mp", 30)), new LimitLoadStage("limit") { Loads = Pressure("beam", 1) });
        Near(30, (model with { Mesh = new() { Size = 0.02 }, Supports = Map(("a", Clamped), ("b", Clamped)) }).End().LoadFactor.Value, 5e-3);
    }

    [Theory]
    [InlineData("nu", 0.3, "no effect")]
    [InlineData("hinge_moment", 1, "no effect")]
    [InlineData("fc", 1, "no effect")]
    [InlineData("thickness", 1, "'E' is needed")]
    public void AParameterWithNoEffectIsRefused(string name, double value, string words) => Assert.Contains(words, Cantilever(BeamOn("beam", (name, value)), Loaded(Tip)).Refusal());

    [Fact]
    public void WhatHasNothingToActOnIsRefused()
    {
        Assert.Contains("No element of the beam ends", Cantilever(BeamOn("beam", ("hinges", Rows([1.3, 1]))), Loaded(Tip)).Refusal());
        Assert.Contains("outside", Cantilever(BeamOn("beam"), Loaded(Tip with { At = new(4, 1) })).Refusal());
        Assert.Contains("no regions", Cantilever(BeamOn("beam"), new K0Stage("k0")).Refusal());
        Assert.Contains("has a rotation", Cantilever(BeamOn("beam", ("release", "start")), Loaded(Tip)).Refusal());
        Assert.Contains("can take the moment", Column(Loaded(new PointLoad(new(1, 0), 0, 0) { Moment = 1 })).Refusal());
        Assert.Contains("no effect", Cantilever(BeamOn("beam"), new StaticStage("cure") { Members = Act("beam", "E", 1) }).Refusal());
    }
}
