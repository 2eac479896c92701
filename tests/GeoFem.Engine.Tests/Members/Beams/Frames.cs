using GeoFem.Materials;
using GeoFem.Meshing;
using static GeoFem.Engine.Sketch;

namespace GeoFem.Engine;

/// <summary>Short ways to write beams.</summary>
internal static class Frames
{
    public const Directions Clamped = Directions.XY | Directions.Rotation;

    /// <summary>A beam on the line of its name, with EA = 1e6 and EI = 1e3 unless those or a section are given.</summary>
    public static Member BeamOn(string line, params (string Name, ParameterValue Value)[] more)
    {
        (string, ParameterValue)[] usual = more.Any(entry => entry.Name is "EA" or "E" or "section") ? [] : [("EA", 1e6), ("EI", 1e3)];
        return new(line, "beam", line) { Parameters = Map([.. usual, .. more]) };
    }

    public static Line Spot(string name, double x, double y) => new(name, [new(x, y)]);

    public static Table Rows(params double[][] rows) => new(rows);

    public static StaticStage Loaded(Load load) => new("load") { Loads = Map(("load", load)) };

    public static Dictionary<string, IReadOnlyDictionary<string, ParameterValue>> Act(string member, string action, double value) =>
        Map<IReadOnlyDictionary<string, ParameterValue>>((member, Map<ParameterValue>((action, value))));

    /// <summary>A beam of length 4 along x in four elements, clamped at a, and probed at b.</summary>
    public static Model Cantilever(Member beam, params Stage[] stages) => new()
    {
        Mesh = new() { Size = 1 },
        Lines = [Segment("beam", 0, 0, 4, 0), Spot("a", 0, 0), Spot("b", 4, 0)],
        Members = [beam],
        Supports = Map(("a", Clamped)),
        Probes = Probe(4, 0),
        Stages = stages,
    };

    public static Model Of(this Model model, ElementShape shape) => model with { Mesh = model.Mesh with { Element = shape, Mesher = model.Regions.Count > 0 ? Mesher.BuiltIn : default } };

    public static string Refusal(this Model model) => Assert.Throws<ModelException>(() => Simulation.Check(model)).Message;
}
