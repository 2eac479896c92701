using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>
/// The Delaunay triangles that fill the convex hull of some points, by the insertion of Bowyer (1981) and Watson (1981).
/// Boreholes put many points on one line, so orientation is exact, and there is no frame to cut into the hull.
/// </summary>
internal sealed class HullTriangulation
{
    // What is this thin, beside its length, is a straight line but for round-off.
    private const double Flatness = 1e-9;

    private readonly Point[] points;

    // For each directed edge, the third corner of the triangle on its left.
    private readonly Dictionary<(int From, int To), int> apexes = [];
    private readonly Stack<(int From, int To)> rim = [];
    private (int From, int To) last;

    private HullTriangulation(Point[] points) => this.points = points;

    /// <summary>Three corners a triangle, anticlockwise; none if the points are on one line.</summary>
    public static int[] Of(Point[] points)
    {
        int[] sites = [.. Enumerable.Range(0, points.Length).DistinctBy(site => points[site]).OrderBy(site => (points[site].X, points[site].Y))];
        int[] hull = [.. HalfHull(points, sites), .. HalfHull(points, sites.Reverse())];
        (Point From, Point To)[] sides = [.. hull.Select((site, index) => (points[site], points[hull[(index + 1) % hull.Length]]))];
        double perimeter = sides.Sum(side => (side.To - side.From).Length);
        if (sides.Sum(side => side.From.Cross(side.To)) <= Flatness * perimeter * perimeter)
        {
            return [];
        }

        var triangulation = new HullTriangulation(points);
        for (int corner = 2; corner < hull.Length; corner++)
        {
            triangulation.Fill(hull[corner], (hull[0], hull[corner - 1]));
        }

        // Rounds of growing size, each along a Hilbert curve, keep both the walks and the cavities small (Amenta, Choi and Rote 2003).
        foreach (int site in HilbertCurve.Order(points).Intersect(sites).Except(hull).OrderBy(site => uint.Log2((uint)site * 2654435761u) / 2))
        {
            (int a, int b, int c) = triangulation.Locate(points[site]);
            triangulation.Remove(a, b, c);
            triangulation.Fill(site, (a, b), (b, c), (c, a));
        }

        triangulation.PeelSlivers(Flatness * perimeter);
        return [.. triangulation.apexes.Where(edge => edge.Key.From < Math.Min(edge.Key.To, edge.Value)).SelectMany(edge => new[] { edge.Key.From, edge.Key.To, edge.Value })];
    }

    // The monotone chain of Andrew (1979), without its last corner.
    private static List<int> HalfHull(Point[] points, IEnumerable<int> sorted)
    {
        List<int> chain = [];
        foreach (int site in sorted)
        {
            while (chain.Count > 1 && Predicates.Orientation(points[chain[^2]], points[chain[^1]], points[site]) <= 0)
            {
                chain.RemoveAt(chain.Count - 1);
            }

            chain.Add(site);
        }

        return chain[..^1];
    }

    private (int, int, int) Locate(Point point)
    {
        (int a, int b) = last;
        (a, b) = Predicates.Orientation(points[a], points[b], point) < 0 ? (b, a) : (a, b);
        for (int step = 0; step <= apexes.Count && apexes.TryGetValue((a, b), out int c); step++)
        {
            bool crossesRight = Predicates.Orientation(points[b], points[c], point) < 0;
            if (!crossesRight && Predicates.Orientation(points[c], points[a], point) >= 0)
            {
                return (a, b, c);
            }

            (a, b) = crossesRight ? (c, b) : (a, c);
        }

        throw new RowException(null, "The points of the map cannot be triangulated.", "Remove points that nearly coincide.");
    }

    // Joins a point to the edges round a hole, widening the hole wherever the triangle beyond is not Delaunay.
    private void Fill(int site, params ReadOnlySpan<(int, int)> edges)
    {
        foreach ((int, int) edge in edges)
        {
            rim.Push(edge);
        }

        while (rim.TryPop(out (int From, int To) edge))
        {
            (int a, int b) = edge;
            bool isOnEdge = Predicates.Orientation(points[a], points[b], points[site]) == 0;
            if (apexes.TryGetValue((b, a), out int beyond) && (isOnEdge || Predicates.InCircle(points[a], points[b], points[site], points[beyond])))
            {
                Remove(b, a, beyond);
                rim.Push((a, beyond));
                rim.Push((beyond, b));
            }
            else if (!isOnEdge)
            {
                (apexes[(a, b)], apexes[(b, site)], apexes[(site, a)], last) = (site, a, b, edge);
            }
        }
    }

    // Round-off leaves some points of a straight border just inside the hull, where the outline would pass them by.
    private void PeelSlivers(double thickness)
    {
        var border = new Stack<(int From, int To)>(apexes.Keys.Where(edge => !apexes.ContainsKey((edge.To, edge.From))));
        HashSet<int> onBorder = [.. border.Select(edge => edge.From)];
        while (border.TryPop(out (int From, int To) edge))
        {
            (int a, int b, int c) = (edge.From, edge.To, apexes[edge]);
            if (new Segment(points[a], points[b]).DistanceTo(points[c]) < thickness && onBorder.Add(c))
            {
                Remove(a, b, c);
                border.Push((a, c));
                border.Push((c, b));
            }
        }
    }

    private void Remove(int a, int b, int c)
    {
        apexes.Remove((a, b));
        apexes.Remove((b, c));
        apexes.Remove((c, a));
    }
}
