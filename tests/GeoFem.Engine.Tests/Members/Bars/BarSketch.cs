using GeoFem.Materials;
using static GeoFem.Engine.Sketch;

namespace GeoFem.Engine;

/// <summary>Short ways to write one member, called "it", on a line of the same name.</summary>
internal static class BarSketch
{
    /// <summary>A member from words such as "bolt EA=1e5 head=wall".</summary>
    public static Member Written(string text, string name = "it") => new(name, text.Split(' ')[0], name) { Parameters = ValuesOf(text.Split(' ').Skip(1)) };

    public static Model Holding(this Model model, string text, double x0, double y0, double x1, double y1, string name = "it") =>
        model with { Lines = [.. model.Lines, Segment(name, x0, y0, x1, y1)], Members = [.. model.Members, Written(text, name)] };

    public static Dictionary<string, IReadOnlyDictionary<string, ParameterValue>> Act(string text) => new() { ["it"] = ValuesOf([text]) };

    public static double[] Along(this StageResult stage, string quantity) => [.. stage.Members["it"][quantity]];

    /// <summary>An elastic block 4 wide and 2 high, with no weight and no Poisson's ratio, whose right side is free to be moved.</summary>
    public static Model Strip(params Stage[] stages) => new()
    {
        Mesh = new() { Size = 1, Mesher = Meshing.Mesher.BuiltIn },
        Regions = [Box("ground", 0, 0, 4, 2)],
        Materials = [Elastic(modulus: 1e9, nu: 0, weight: 0)],
        Supports = Map(("left", Directions.X), ("bottom", Directions.Y)),
        Stages = stages,
    };

    public static StaticStage Stretch(string name, double strain) => new(name) { Displacements = Move("right", x: 4 * strain) };

    private static Dictionary<string, ParameterValue> ValuesOf(IEnumerable<string> words) => words.Select(word => word.Split('=')).ToDictionary(
        pair => pair[0], pair => double.TryParse(pair[1], System.Globalization.CultureInfo.InvariantCulture, out double number) ? (ParameterValue)number : pair[1]);
}
