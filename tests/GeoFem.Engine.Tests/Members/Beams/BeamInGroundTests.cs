using GeoFem.Meshing;
using static GeoFem.Engine.Frames;
using static GeoFem.Engine.Sketch;

namespace GeoFem.Engine;

public class BeamInGroundTests
{
    public static TheoryData<ElementShape> Shapes => [.. Enum.GetValues<ElementShape>()];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void AWallPlacedInStressedGroundMovesNothingUntilItIsDug(ElementShape shape)
    {
        foreach (Stage start in (Stage[])[new K0Stage("start"), new StaticStage("start"), new FieldStressStage("start") { XX = -10 }])
        {
            Model model = Wall(start with { Deactivate = ["wall"] }, new StaticStage("rest"), new StaticStage("build") { Activate = ["wall"], ResetDisplacements = true }, new StaticStage("dig") { Deactivate = ["upper"] });
            RunResult run = (model with { Analysis = start is K0Stage ? Analysis.Axisymmetric : default }).Of(shape).Run();
            Assert.InRange(run.Stages[2].MaxDisplacement, 0, 1e-10);
            Assert.InRange(run.Stages[2].Members["wall"]["M"].Max(Math.Abs), 0, 1e-7);
            Assert.InRange(run.Stages[3].Members["wall"]["M"].Max(Math.Abs), 0.1, 100);
        }
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void AWallStandsOutOfTheGround(ElementShape shape)
    {
        Model model = Wall(Loaded(new PointLoad(new(6, 3), 2, 0))) with { Lines = [Segment("wall", 6, 3, 6, -7)] };
        MemberResult wall = model.Of(shape).End().Members["wall"];
        Assert.Equal(3, wall.Stations[0].At.Y);
        Near(10, wall.Stations[^1].Distance);
        Near(6, wall["M"][wall.Stations.ToList().FindIndex(station => station.At.Y == 0)], 1e-6);
    }

    [Fact]
    public void AFrameWhollyOutsideStandsOnTheGround()
    {
        Model model = Wall(Loaded(new PointLoad(new(12, 2), 0, -7))) with { Materials = [Elastic(weight: 0)], Lines = [new("wall", [new(10, 0), new(12, 2), new(14, 0)]) { Size = 0.5 }] };
        Near(7, model.End().Reactions["bottom"].Fy, 1e-6);
    }

    [Fact]
    public void ASlabIsLeftFreeAndKeepsItsLoadWhenTheSoilGoes()
    {
        Model model = Pit(Loaded(new PressureLoad("slab", 3)), new StaticStage("dig") { Deactivate = ["upper", "lower"] }) with { Lines = [Segment("slab", 4, 0, 0, 0)], Members = [BeamOn("slab")] };
        StageResult end = (model with { Supports = Map(("bottom", Directions.XY), ("left", Clamped)) }).End();
        Near(24, end.Members["slab"]["M"][^1], 1e-6);
        Near(24, end.Reactions["left"].M.Value, 1e-6);
    }

    [Fact]
    public void TheUsualSupportsHoldTheRotationOfABeamThatReachesThem()
    {
        Model model = Pit(Loaded(new PointLoad(new(3, 0), 0, -100))) with { Lines = [Segment("slab", 0, 0, 4, 0)], Members = [BeamOn("slab")] };
        StageResult end = model.End();
        Assert.Equal(0, end.Members["slab"]["rotation"][0]);
        Near(-end.Members["slab"]["M"][0], end.Reactions["left"].M.Value, 1e-6);
        Assert.Null(end.Reactions["right"].M);
    }

    [Fact]
    public void ALineOfOnePointBecomesANode()
    {
        Model model = Wall(new StaticStage("push") { Displacements = Move("prop", x: 0.01) }) with { Probes = Probe(6, -1.37) };
        Near(0.01, (model with { Lines = [.. model.Lines, Spot("prop", 6, -1.37)] }).End().Probed().Ux);
        Near(0.01, (model with { Lines = [.. model.Lines, Spot("prop", 11.3, -1.37)], Probes = Probe(11.3, -1.37) }).End().Probed().Ux);
    }

    [Fact]
    public void AHingeAndAPointLoadGetNodesInTheGround()
    {
        Model model = Wall(Loaded(new PointLoad(new(6, -1.37), 50, 0))) with { Materials = [Elastic(weight: 0)], Members = [BeamOn("wall", ("hinges", Rows([6, -3.21])))] };
        MemberResult wall = model.End().Members["wall"];
        double[] MomentsAt(double y) => [.. wall["M"].Where((_, station) => Math.Abs(wall.Stations[station].At.Y - y) < 1e-9)];
        Assert.InRange(MomentsAt(-3.21).Max(Math.Abs), 0, 1e-7);
        Assert.Equal(wall["M"].Min(), MomentsAt(-1.37).Min());
    }

    [Fact]
    public void ASlabOnABedOfSpringsIsNotHeldByTheUsualSupports()
    {
        Member bed = new("bed", "spring", "bottom") { Parameters = Map<Materials.ParameterValue>(("ky", 1e3)) };
        Near(-0.2, (Column(new StaticStage("weight")) with { Members = [BeamOn("bottom"), bed], Probes = Probe(1, -10) }).End().Probed().Uy, 1e-6);
    }

    [Fact]
    public void ARigidFootingStaysStraight()
    {
        Model model = Pit(Loaded(new PointLoad(new(9, 0), 0, -100))) with { Lines = [Segment("slab", 8, 0, 14, 0)], Members = [BeamOn("slab", ("section", "rigid"))] };
        IReadOnlyList<double> turns = model.End().Members["slab"]["rotation"];
        Near(turns.Max(), turns.Min(), 1e-3);
    }

    [Fact]
    public void ALiningRunsAnticlockwiseRoundARegionAndCloses()
    {
        Model model = Pit(new K0Stage("start"), new StaticStage("dig") { Deactivate = ["bore"] });
        model = model with { Regions = [model.Regions[0], new("bore", "soil", Outline((8, -6), (8, -4), (12, -4), (12, -6)))], Members = [BeamOn("bore") with { Name = "lining" }] };
        MemberResult lining = model.End().Members["lining"];
        Assert.Equal(lining.Stations[0].At, lining.Stations[^1].At);
        Assert.True(lining.Stations.Zip(lining.Stations.Skip(1), (a, b) => a.At.Cross(b.At)).Sum() > 0);
        Near(lining["M"][0], lining["M"][^1], 1e-6);
    }

    [Fact]
    public void StrengthReductionLeavesAYieldingWallAsItWas()
    {
        Stage[] stages = [new K0Stage("start"), new StaticStage("dig") { Deactivate = ["upper", "lower"] }, new StrengthReductionStage("safety"), new StaticStage("after")];
        Model model = Wall(stages) with { Materials = [Soil(15, 25, 25)] };
        RunResult weak = (model with { Members = [BeamOn("wall", ("Mp", 5))] }).Run(), strong = (model with { Members = [BeamOn("wall", ("Mp", 100))] }).Run();
        Assert.Equal(weak.Stages[1].Members["wall"]["M"], weak.Stages[3].Members["wall"]["M"]);
        Assert.InRange(weak.Stages[2].FactorOfSafety.Value, 1, strong.Stages[2].FactorOfSafety.Value - 0.05);
    }

    private static Model Wall(params Stage[] stages) => Pit(stages) with { Lines = [Segment("wall", 6, 0, 6, -7)], Members = [BeamOn("wall")] };
}
