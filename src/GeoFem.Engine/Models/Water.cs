using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>Groundwater at rest under a level. Water above the ground presses on it, and an excavation below the level is flooded.</summary>
/// <param name="Level">
/// The water table from left to right, level beyond its ends; so one point gives a height. None leaves the ground dry.
/// </param>
/// <param name="UnitWeight">The weight of a unit volume of water; if null, as before, at first 9.81 kN/m3 in the model's units.</param>
public sealed record Water(IReadOnlyList<Point> Level, double? UnitWeight = null)
{
    /// <summary>A horizontal water table.</summary>
    public static Water At(double height, double? unitWeight = null) => new([new Point(0, height)], unitWeight);
}
