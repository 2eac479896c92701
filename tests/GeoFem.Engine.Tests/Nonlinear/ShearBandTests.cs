using GeoFem.Materials;
using GeoFem.Meshing;
using static GeoFem.Engine.Sketch;

namespace GeoFem.Engine;

public sealed class ShearBandTests
{
    // Rock that does not dilate is unstable round a deep tunnel. With shear bands the wall closes half as much again.
    [Theory]
    [InlineData(0.06, 0.12)]
    [InlineData(0.05, 0.15)]
    public void A_tunnel_in_unstable_rock_keeps_to_the_smooth_solution(double atWall, double nearby)
    {
        static Polygon Quarter(double radius) => new([new(0, 0), new(radius, 0), new(new Point(0, radius), new Point(0.6 * radius, 0.8 * radius))]);

        Dictionary<string, ParameterValue> rock = Map<ParameterValue>(("E", 5700), ("nu", 0.3), ("sigma_ci", 30), ("mb", 1.7), ("s", 0.0039), ("a", 0.5), ("psi", 0));
        RunResult result = new Model
        {
            Mesh = new() { Size = 15 },
            Regions = [new("far", "rock", Quarter(100)), new("near", "rock", Quarter(3.5)) { Size = nearby }, new("tunnel", "rock", Quarter(1)) { Size = atWall }],
            Lines = [new("rim", [new(100, 0), new(new Point(0, 100), new Point(60, 80))])],
            Materials = [new("rock", MaterialCatalog.Named("hoek-brown"), rock)],
            Supports = Map(("left", Directions.X), ("bottom", Directions.Y), ("rim", Directions.XY)),
            Probes = Probe(2, 0),
            Stages = [new FieldStressStage("initial") { XX = -30, YY = -30, ZZ = -30 }, new StaticStage("dig") { Deactivate = ["tunnel"] }],
        }.Run();

        // Carranza-Torres and Fairhurst (1999), at twice the radius.
        Assert.True(result.Completed);
        Assert.Equal(-7.424, result["dig"].Probes["probe"].Stress.XX, 0.2);
        Assert.Equal(-26.97, result["dig"].Probes["probe"].Stress.YY, 0.5);
        Assert.All(result.Warnings, warning => Assert.Contains("shear bands", warning.Cause, StringComparison.Ordinal));
    }
}
