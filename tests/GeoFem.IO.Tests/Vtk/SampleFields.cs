using GeoFem.Engine;
using GeoFem.Meshing;

namespace GeoFem.IO;

/// <summary>Separate elements of every shape in turn, at survey coordinates, with fields that are functions of position.</summary>
internal static class SampleFields
{
    public static Point Origin { get; } = new(512_345.678901, 6_123_456.789012);

    public static StageFields Of(int elements, Func<int, bool> isActive = null)
    {
        ElementShape[] all = Enum.GetValues<ElementShape>(), shapes = [.. Enumerable.Range(0, elements).Select(element => all[element % all.Length])];
        var points = new List<Point>();
        var starts = new List<int> { 0 };
        foreach (var (element, shape) in shapes.Index())
        {
            points.AddRange(ReferenceElement.Of(shape).Nodes.Select(local => new Point(Origin.X + (3 * element) + local.X, Origin.Y + local.Y)));
            starts.Add(points.Count);
        }

        // Numbered backwards, so that a node's number is not its place in the connectivity.
        points.Reverse();
        var mesh = new Mesh(
            [.. points], shapes, [.. starts], [.. Enumerable.Range(0, points.Count).Reverse()], new Dictionary<string, int[]>(), new Dictionary<string, MeshCurve>());
        return new StageFields(
            mesh,
            Enumerable.Range(0, elements).Where(isActive ?? (_ => true)).ToArray(),
            [
                new("displacement", ["x", "y"], points.SelectMany(Displacement).ToArray()),
                new("stress", ["xx", "yy", "zz", "xy"], points.SelectMany(Stress).ToArray()),
                new("p<\"&é", [], points.Select(point => point.Y - Origin.Y).ToArray()),
            ],
            [new("number", [], Enumerable.Range(0, elements).Select(element => (double)element).ToArray())]);
    }

    public static double[] Displacement(Point at) => [Math.Sin(at.X), Math.Cos(at.Y)];

    public static double[] Stress(Point at) => [at.X - Origin.X, at.Y - Origin.Y, -3, Math.Sin(at.X + at.Y)];
}
