using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>
/// Linear interpolation in the Delaunay triangles of some points. A search walks from a triangle kept for the cell of a
/// grid, so it takes a few steps, changes nothing, and gives the same answer from any thread.
/// </summary>
internal sealed class ScatteredSurface
{
    private readonly Point low;
    private readonly double width, height, least, most;
    private readonly Point[] points;
    private readonly double[] values;

    // Triangle t owns the edges 3t to 3t + 2, anticlockwise. An edge starts at its corner; one of the outline has no twin.
    private readonly int[] corners, twins, outlineFrom, outlineTo, starts;
    private readonly int cells;

    /// <exception cref="RowException">The points enclose no area.</exception>
    public ScatteredSurface(Point[] places, double[] values)
    {
        low = new Point(places.Min(place => place.X), places.Min(place => place.Y));
        points = Array.ConvertAll(places, place => place - low);
        (this.values, width, height, least, most) = (values, points.Max(point => point.X), points.Max(point => point.Y), values.Min(), values.Max());
        corners = HullTriangulation.Of(points) is [_, ..] triangles ? triangles : throw NoArea();
        (twins, outlineFrom, outlineTo) = (new int[corners.Length], new int[points.Length], new int[points.Length]);
        Dictionary<(int, int), int> edges = corners.Index().ToDictionary(edge => (edge.Item, corners[Next(edge.Index)]), edge => edge.Index);
        foreach (((int from, int to), int edge) in edges)
        {
            if ((twins[edge] = edges.GetValueOrDefault((to, from), -1)) < 0)
            {
                outlineFrom[from] = outlineTo[to] = edge;
            }
        }

        cells = 32 + (int)Math.Sqrt(2 * points.Length);
        starts = new int[cells * cells];
        for (int cell = 0; cell < starts.Length; cell++)
        {
            int edge = cell == 0 ? 0 : starts[cell % cells == 0 ? cell - cells : cell - 1];
            _ = Walk(new Point(((cell % cells) + 0.5) * width / cells, ((cell / cells) + 0.5) * height / cells), ref edge);
            starts[cell] = edge;
        }
    }

    public static RowException NoArea() =>
        new(null, "The points of the map enclose no area.", "Give three at least that are not on one line; for one borehole, use a profile.");

    public double At(Point place)
    {
        Point point = place - low;
        int edge = starts[(Math.Clamp((int)(point.Y / height * cells), 0, cells - 1) * cells) + Math.Clamp((int)(point.X / width * cells), 0, cells - 1)];
        return Math.Clamp(Walk(point, ref edge), least, most);
    }

    private static int Next(int edge) => edge % 3 == 2 ? edge - 2 : edge + 1;

    private bool IsBehind(int edge, Point point) => Predicates.Orientation(points[corners[edge]], points[corners[Next(edge)]], point) < 0;

    // Twice the area between an edge and a point before it; never zero, so that the weights of a sliver have a sum.
    private double Weight(int edge, Point point) => Math.Max((points[corners[edge]] - point).Cross(points[corners[Next(edge)]] - point), 1e-200);

    private double Along(int edge, Point point)
    {
        Point from = points[corners[edge]], span = points[corners[Next(edge)]] - from;
        return (point - from).Dot(span) / span.Square;
    }

    // Crosses any edge that has the point behind it, which ends in a Delaunay triangulation (Edelsbrunner 1990).
    private double Walk(Point point, ref int edge)
    {
        for (int step = 0; step <= corners.Length; step++)
        {
            int second = Next(edge), third = Next(second);
            int exit = IsBehind(edge, point) ? edge : IsBehind(second, point) ? second : IsBehind(third, point) ? third : -1;
            if (exit < 0)
            {
                double a = Weight(edge, point), b = Weight(second, point), c = Weight(third, point), first = values[corners[edge]];
                return first + (((c * (values[corners[second]] - first)) + (a * (values[corners[third]] - first))) / (a + b + c));
            }

            edge = exit;
            if (twins[edge] < 0)
            {
                break;
            }

            edge = twins[edge];
        }

        // The outline is convex, so the distance falls along it as far as the nearest point.
        while (twins[edge] < 0 && Along(edge, point) > 1)
        {
            edge = outlineFrom[corners[Next(edge)]];
        }

        while (twins[edge] < 0 && Along(edge, point) < 0 && Along(outlineTo[corners[edge]], point) < 1)
        {
            edge = outlineTo[corners[edge]];
        }

        return DepthProfile.Blend(values[corners[edge]], values[corners[Next(edge)]], Math.Clamp(Along(edge, point), 0, 1));
    }
}
