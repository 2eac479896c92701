namespace GeoFem.Meshing;

/// <summary>The vertices of a map where two edges of the free mesh meet at under 60 degrees.</summary>
internal sealed class SharpCorners
{
    public const double Sharp = 59.9;

    private const double VerySharp = 35;

    // The radius of the innermost circle of nodes round each sharp corner; 0 at other vertices.
    private readonly double[] radii;

    // Whether each edge is a side of a very sharp corner: at its start, then at its end.
    private readonly bool[] inWedge;

    public SharpCorners(PlanarMap map, SizeField sizes)
    {
        (radii, inWedge) = (new double[map.Points.Count], new bool[2 * map.Edges.Count]);
        var edgesAt = new List<MapEdge>?[map.Points.Count];
        foreach (MapEdge edge in map.Edges.FindAll(edge => edge.BordersFreeMesh))
        {
            for (int end = 0; end < 2; end++)
            {
                int vertex = end == 0 ? edge.From : edge.To;
                foreach (MapEdge other in edgesAt[vertex] ??= [])
                {
                    double angle = WedgeAngle(vertex, edge, other);
                    if (angle < Sharp)
                    {
                        double radius = Math.Min(sizes.At(map.Points[vertex], edge), Math.Min(edge.Curve.Length, other.Curve.Length) / 2.5);
                        radii[vertex] = radii[vertex] == 0 ? radius : Math.Min(radii[vertex], radius);
                        inWedge[EndOf(edge, vertex)] |= angle < VerySharp;
                        inWedge[EndOf(other, vertex)] |= angle < VerySharp;
                    }
                }

                edgesAt[vertex]!.Add(edge);
            }
        }
    }

    /// <summary>The distance of an edge's first node from one of its ends, the same on both sides of a wedge; 0 if it is in none.</summary>
    public double FirstStep(MapEdge edge, int vertex) => inWedge[EndOf(edge, vertex)] ? radii[vertex] : 0;

    /// <summary>
    /// Where to cut an edge of some length that starts at a vertex: at a sharp corner, on one of a set of
    /// concentric circles, so that its edges do not cut each other ever shorter (Ruppert 1995).
    /// </summary>
    public double CutFraction(int vertex, double length) =>
        radii[vertex] > 0 ? radii[vertex] * Math.Pow(2, Math.Round(Math.Log2(length / (2 * radii[vertex])))) / length : 0.5;

    /// <summary>The angle in degrees at which two edges leave an end of the first; 180 if they do not both.</summary>
    public static double WedgeAngle(int vertex, MapEdge first, MapEdge second) => first != second && (second.From == vertex || second.To == vertex)
        ? double.RadiansToDegrees(Math.Abs(first.Leaving(vertex).AngleTo(second.Leaving(vertex))))
        : 180;

    private static int EndOf(MapEdge edge, int vertex) => (2 * edge.Index) + (vertex == edge.From ? 0 : 1);
}
