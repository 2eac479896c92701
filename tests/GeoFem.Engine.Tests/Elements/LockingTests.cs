using static GeoFem.Engine.Sketch;

namespace GeoFem.Engine;

/// <summary>Each case gives computed over exact, and shows that the elements known to lock do so here.</summary>
public sealed class LockingTests
{
    [Theory]
    [InlineData("tri6", 0.97, 1.001)]
    [InlineData("tri15", 0.998, 1.001)]
    [InlineData("quad4-incompatible", 0.988, 1.001)]
    [InlineData("quad8", 0.998, 1.001)]
    [InlineData("quad8-full", 0.988, 1.001)]
    [InlineData("quad9", 0.988, 1.001)]
    [InlineData("quad4-plain", 0, 0.2)]
    [InlineData("tri3", 0, 0.2)]
    public void A_slender_cantilever_bends(string kind, double least, double most)
    {
        Model beam = Column(new StaticStage("bend") { Loads = Map<Load>(("shear", new TractionLoad("right", 0, -1))) }) with
        {
            Analysis = Analysis.PlaneStress,
            Mesh = Patchwork.Settings(kind),
            Regions = [Box("beam", 0, 0, 20, 1) with { Divisions = new(5, 1) }],
            Materials = [Elastic(modulus: 1e6, nu: 0, weight: 0)],
            Supports = Map(("left", Directions.XY)),
            Probes = Probe(20, 0.5),
        };

        Assert.InRange(beam.End().Probed().Uy / -0.032048, least, most);
    }

    [Theory]
    [InlineData("tri6", 0.99, 1.01)]
    [InlineData("tri15", 0.999, 1.001)]
    [InlineData("quad4", 0.98, 1.01)]
    [InlineData("quad4-incompatible", 0.98, 1.01)]
    [InlineData("quad8", 0.999, 1.001)]
    [InlineData("quad9", 0.999, 1.001)]
    [InlineData("quad4-plain", 0, 0.5)]
    public void A_nearly_incompressible_tube_swells(string kind, double least, double most)
    {
        const double Nu = 0.4999;
        Model tube = Column(new StaticStage("inflate") { Loads = Pressure("left", 100) }) with
        {
            Analysis = Analysis.Axisymmetric,
            Mesh = Patchwork.Settings(kind),
            Regions = [Box("wall", 1, 0, 5, 0.5) with { Divisions = new(16, 2) }],
            Materials = [Elastic(nu: Nu, weight: 0)],
            Supports = Map(("bottom", Directions.Y), ("top", Directions.Y)),
            Probes = Probe(1, 0.25),
        };

        Assert.InRange(tube.End().Probed().Ux / ((1 + Nu) * 100 / (1e4 * 24) * (26 - (2 * Nu))), least, most);
    }

    [Theory]
    [InlineData("tri6", false)]
    [InlineData("tri15", false)]
    [InlineData("quad4", false)]
    [InlineData("quad4-incompatible", false)]
    [InlineData("quad8", false)]
    [InlineData("quad9", false)]
    [InlineData("quad4-plain", true)]
    public void A_punch_reaches_a_plateau(string kind, bool locks)
    {
        Model punch = Column(new StaticStage("push") { Displacements = Move("footing", y: -0.1) }, new StaticStage("further") { Displacements = Move("footing", y: -0.1) }) with
        {
            Mesh = Patchwork.Settings(kind),
            Regions = [Box("ground", 0, -2, 4, 0) with { Divisions = kind == "tri15" ? new(4, 2) : kind[4..].StartsWith('4') ? new(16, 8) : new(8, 4) }],
            Lines = [Segment("footing", 0, 0, 1, 0)],
            Materials = [Soil(100, 0, weight: 0)],
            Probes = Probe(0, 0),
        };

        double[] ratios = [.. punch.Run().Stages.Select(stage => stage.Reactions["footing"].Fy / -514.16)];

        // The punch acts as if it reached to about the next node, which is a quarter of its width away.
        Assert.Equal(locks, ratios[1] > 1.01 * ratios[0]);
        Assert.InRange(ratios[1], 1, locks ? 10 : 1.25);
    }
}
