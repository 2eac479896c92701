using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>A line load as a function of position. It follows the line as drawn, so neither the mesh nor an excavation shifts it.</summary>
internal sealed class LoadedLine
{
    private readonly LineLoad load;
    private readonly List<Segment> sides;
    private readonly double length;

    public LoadedLine(LineLoad load, Model model)
    {
        this.load = load;
        sides = load.FollowsLine ? FreeSpans.SidesOf(model.Lines.First(line => line.Name == load.Line)) : [];
        length = sides.Sum(side => side.Length);
    }

    /// <summary>The force on a unit area at a point of the line. A pressure pushes against the unit normal.</summary>
    public Point TractionAt(Point at, Point normal)
    {
        (double nearest, double start, double fraction, Point tangent) = (double.PositiveInfinity, 0, 0, default);
        foreach (Segment side in sides)
        {
            if (side.DistanceTo(at) is var distance && distance < nearest)
            {
                double t = Math.Clamp(side.ParameterOf(at), 0, 1);
                (nearest, fraction, tangent) = (distance, (start + (t * side.Length)) / length, side.DirectionAt(t));
            }

            start += side.Length;
        }

        return (load.Shear.At(fraction) * tangent) + load switch
        {
            PressureLoad pressure => -pressure.Pressure.At(fraction) * normal,
            TractionLoad traction => new Point(traction.X.At(fraction), traction.Y.At(fraction)),
            _ => default,
        };
    }
}
