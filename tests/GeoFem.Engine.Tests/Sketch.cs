using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>Short ways to write and run small models.</summary>
internal static class Sketch
{
    /// <summary>The constrained modulus of <see cref="Elastic"/> with its usual parameters.</summary>
    public const double Oedometric = 12000;

    public static Dictionary<string, T> Map<T>(params (string Name, T Value)[] entries) => entries.ToDictionary(entry => entry.Name, entry => entry.Value);

    public static Dictionary<string, Load> Pressure(string line, double pressure) => Map<Load>(("load", new PressureLoad(line, pressure)));

    public static Dictionary<string, Point> Probe(double x, double y) => Map(("probe", new Point(x, y)));

    public static Dictionary<string, Movement> Move(string line, double? x = null, double? y = null) => Map((line, new Movement(x, y)));

    public static Material Elastic(string name = "soil", double modulus = 1e4, double nu = 0.25, double weight = 20) =>
        new(name, MaterialCatalog.Named("elastic"), Map<ParameterValue>(("E", modulus), ("nu", nu))) { UnitWeight = weight };

    public static Material Soil(double c, double phi, double psi = 0, double weight = 20, string name = "soil", double modulus = 1e5) =>
        new(name, MaterialCatalog.Named("mohr-coulomb"), Map<ParameterValue>(("E", modulus), ("nu", 0.3), ("c", c), ("phi", phi), ("psi", psi))) { UnitWeight = weight };

    public static Region Box(string name, double left, double bottom, double right, double top, string material = "soil") =>
        new(name, material, new Rectangle(new(left, bottom), new(right, top)));

    public static Polygon Outline(params (double X, double Y)[] corners) => new([.. corners.Select(corner => new Vertex(corner.X, corner.Y))]);

    public static Line Segment(string name, double x0, double y0, double x1, double y1) => new(name, [new(x0, y0), new(x1, y1)]);

    /// <summary>Ground 2 wide and 10 deep below y = 0, probed at a depth of 6.</summary>
    public static Model Column(params Stage[] stages) => new()
    {
        Mesh = new() { Size = 1, Mesher = Mesher.BuiltIn },
        Regions = [Box("ground", 0, -10, 2, 0)],
        Materials = [Elastic()],
        Probes = Probe(0.7, -6),
        Stages = stages,
    };

    /// <summary>Ground 20 wide and 10 deep, with a pit in two lifts at its left.</summary>
    public static Model Pit(params Stage[] stages) => Column(stages) with
    {
        Mesh = new() { Size = 2 },
        Regions = [Box("ground", 0, -10, 20, 0), Box("upper", 0, -2, 6, 0), Box("lower", 0, -4, 6, -2)],
        Probes = Probe(6.5, -3),
    };

    /// <summary>A coarse 2:1 slope, 10 high.</summary>
    public static Model Slope(Material soil, params Stage[] stages) => new()
    {
        Mesh = new() { Element = ElementShape.Quad8 },
        Regions = [new("slope", "soil", Outline((0, 0), (32, 0), (12, 10), (0, 10))) { Divisions = new(8, 5) }],
        Materials = [soil],
        Probes = Probe(12, 10),
        Stages = stages,
    };

    /// <summary>A weightless block that is free at its right and top, so that it fails at a pressure of 2 c = 100 on its top.</summary>
    public static Model Specimen(params Stage[] stages) => Column(stages) with
    {
        Mesh = new() { Element = ElementShape.Quad8 },
        Regions = [Box("ground", 0, 0, 1, 2) with { Divisions = new(2, 3) }],
        Materials = [Soil(50, 0, weight: 0)],
        Supports = Map(("left", Directions.X), ("bottom", Directions.Y)),
        Probes = Probe(1, 2),
    };

    /// <summary>A coarse quarter of a deep tunnel of radius 1 in rock that does not dilate, with its stress in place.</summary>
    public static Model Tunnel(params Stage[] stages) => new()
    {
        Mesh = new() { Size = 10 },
        Regions = [Box("ground", 0, 0, 30, 30), new("tunnel", "soil", Quadrant(1)) { Size = 0.25 }],
        Materials = [Soil(3.45, 30, weight: 0, modulus: 7840)],
        Supports = Map(("left", Directions.X), ("bottom", Directions.Y), ("right", Directions.XY), ("top", Directions.XY)),
        Probes = Probe(1, 0),
        Stages = [new FieldStressStage("initial") { XX = -30, YY = -30, ZZ = -30 }, .. stages],
    };

    public static Polygon Quadrant(double radius) => new([new(0, 0), new(radius, 0), new(new Point(0, radius), new Point(0.6 * radius, 0.8 * radius))]);

    /// <summary>Runs a model that may fail.</summary>
    public static RunResult Try(this Model model, RunOptions options = null)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        return Simulation.Run(model, options ?? new RunOptions { Threads = 1 }, patience.Token);
    }

    /// <summary>Runs a model that must complete.</summary>
    public static RunResult Run(this Model model, RunOptions options = null)
    {
        RunResult result = model.Try(options);
        Assert.True(result.Completed, $"{result.Stages[^1].Stage.Name} is {result.Stages[^1].Status}: {result.Stages[^1].Message}");
        return result;
    }

    public static StageResult End(this Model model) => model.Run().Stages[^1];

    /// <summary>The fields of the last stage that ran.</summary>
    public static StageFields Fields(this Model model, RunOptions options = null)
    {
        StageFields last = null;
        model.Try((options ?? new RunOptions { Threads = 1 }) with { StageFinished = (_, fields) => last = fields });
        return last;
    }

    public static double[] Values(this StageFields fields, string name) => fields.NodeFields.Concat(fields.ElementFields).Single(field => field.Name == name).Values.ToArray();

    public static ProbeValues Probed(this StageResult result) => result.Probes["probe"];

    public static void Near(double expected, double actual, double part = 1e-9) => Assert.Equal(expected, actual, part * Math.Abs(expected));

    /// <summary>Every entry within a part of the largest.</summary>
    public static void Near(double[] expected, double[] actual, double part = 1e-9)
    {
        Assert.Equal(expected.Length, actual.Length);
        double largest = expected.Max(Math.Abs), error = expected.Zip(actual, (a, b) => Math.Abs(a - b)).Max();
        Assert.True(largest > 0 && error <= part * largest, $"The error is {error:G3} in values up to {largest:G3}.");
    }

    public static void Near(ProbeValues expected, ProbeValues actual, double part = 1e-9)
    {
        Near([expected.Ux, expected.Uy], [actual.Ux, actual.Uy], part);
        Near(expected.Stress, actual.Stress, part);
    }

    public static void Near(Voigt expected, Voigt actual, double part = 1e-9) =>
        Near([expected.XX, expected.YY, expected.ZZ, expected.XY], [actual.XX, actual.YY, actual.ZZ, actual.XY], part);
}
