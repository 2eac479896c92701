namespace GeoFem.Meshing;

/// <summary>The vertices of a map where two edges of the free mesh meet at under 60 degrees.</summary>
internal sealed class SharpCorners
{
    private const double Sharp = 0.51, VerySharp = 0.82;

    private readonly double[] cosines, radii;

    public SharpCorners(PlanarMap map, SizeField sizes)
    {
        (cosines, radii) = (new double[map.Points.Count], new double[map.Points.Count]);
        var edgesAt = new List<MapEdge>?[map.Points.Count];
        foreach (MapEdge edge in map.Edges)
        {
            foreach (int vertex in edge.BordersFreeMesh ? [edge.From, edge.To] : (ReadOnlySpan<int>)[])
            {
                double radius = Math.Min(sizes.At(map.Points[vertex], edge), edge.Curve.Length / 2.5);
                radii[vertex] = edgesAt[vertex] is null ? radius : Math.Min(radii[vertex], radius);
                foreach (MapEdge other in edgesAt[vertex] ??= [])
                {
                    cosines[vertex] = Math.Max(cosines[vertex], edge.Leaving(vertex).Dot(other.Leaving(vertex)));
                }

                edgesAt[vertex]!.Add(edge);
            }
        }
    }

    /// <summary>The distance of the first node from a corner, the same on all its edges; 0 if it is blunt enough not to matter.</summary>
    public double FirstStep(int vertex) => cosines[vertex] > VerySharp ? radii[vertex] : 0;

    /// <summary>
    /// Where to cut an edge of some length that starts at a vertex: at a sharp corner, on one of a set of
    /// concentric circles, so that its edges do not cut each other ever shorter (Ruppert 1995).
    /// </summary>
    public double CutFraction(int vertex, double length) =>
        cosines[vertex] > Sharp ? radii[vertex] * Math.Pow(2, Math.Round(Math.Log2(length / (2 * radii[vertex])))) / length : 0.5;

    /// <summary>The angle in degrees at which two edges leave an end of the first; 180 if they do not both.</summary>
    public static double WedgeAngle(int vertex, MapEdge first, MapEdge second) => first != second && (second.From == vertex || second.To == vertex)
        ? double.RadiansToDegrees(Math.Abs(first.Leaving(vertex).AngleTo(second.Leaving(vertex))))
        : 180;
}
