using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>The pore pressure under a water level: hydrostatic on each vertical, and zero above.</summary>
/// <param name="level">Its points, with x rising or falling; none for dry ground.</param>
/// <param name="unitWeight">The weight of a unit volume of water.</param>
internal sealed class WaterTable(IReadOnlyList<Point> level, double unitWeight)
{
    private readonly Point[] points = level.Count > 1 && level[0].X > level[^1].X ? [.. level.Reverse()] : [.. level];

    public double UnitWeight { get; } = unitWeight;

    public bool IsDry => points.Length == 0;

    public bool IsLevel => Array.TrueForAll(points, point => point.Y == points[0].Y);

    public double HeightAt(double x) => Sample(x).Height;

    public double PressureAt(Point at) => UnitWeight * Math.Max(0, HeightAt(at.X) - at.Y);

    /// <summary>The force of the water on a unit volume of ground, which is minus the pressure gradient: buoyancy and seepage force.</summary>
    public (double X, double Y) ThrustAt(Point at) => Sample(at.X) is var (height, slope) && at.Y < height ? (-UnitWeight * slope, UnitWeight) : default;

    /// <summary>The total weight of a unit volume of a material.</summary>
    public double WeightOf(Material material, Point at) =>
        (at.Y < HeightAt(at.X) ? material.SaturatedWeight ?? material.UnitWeight : material.UnitWeight).At(at.X, at.Y);

    /// <summary>The effective weight of a column of a material with unit area.</summary>
    public double EffectiveColumn(Material material, double x, double bottom, double top)
    {
        double surface = Math.Clamp(HeightAt(x), bottom, top);
        Quantity wet = material.SaturatedWeight ?? material.UnitWeight;
        return wet.Integral(x, bottom, surface) - (UnitWeight * (surface - bottom)) + material.UnitWeight.Integral(x, surface, top);
    }

    /// <summary>The level as a polyline from one x to another.</summary>
    public Point[] Between(double left, double right) =>
        [new(left, HeightAt(left)), .. points.Where(point => points.Length > 1 && point.X > left && point.X < right), new(right, HeightAt(right))];

    private (double Height, double Slope) Sample(double x)
    {
        if (IsDry || x <= points[0].X || x >= points[^1].X)
        {
            return (IsDry ? double.NegativeInfinity : points[x <= points[0].X ? 0 : ^1].Y, 0);
        }

        int low = 0, high = points.Length - 1;
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = points[middle].X <= x ? (middle, high) : (low, middle);
        }

        double slope = (points[high].Y - points[low].Y) / (points[high].X - points[low].X);
        return (points[low].Y + (slope * (x - points[low].X)), slope);
    }
}
