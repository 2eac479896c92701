namespace GeoFem.Meshing;

/// <summary>A point of a mesh, as an element and (xi, eta) in it.</summary>
internal readonly record struct MeshLocation(int Element, Point Local);

/// <summary>Finds the elements at a point. Any number of threads may ask at once.</summary>
internal sealed class PointLocator(Mesh mesh)
{
    /// <summary>Enough for a point on a slope that was rounded when it was typed.</summary>
    public const double DefaultSlack = 0.01;

    // A point this close to an element, as a share of its size, is in it.
    private const double Tolerance = 1e-9;

    private ElementBoxes? boxes;

    private ElementBoxes Boxes => boxes ??= new ElementBoxes(mesh);

    /// <summary>Every element that contains a point, ascending; none if it is outside.</summary>
    /// <param name="point">The point.</param>
    /// <param name="slack">
    /// A point that is outside, by no more than this share of an element's longest edge, is moved to the nearest
    /// point of the boundary.
    /// </param>
    public IReadOnlyList<MeshLocation> Locate(Point point, double slack = DefaultSlack)
    {
        List<MeshLocation> found = Containing(point);
        if (found.Count > 0 || slack <= 0 || Nearest(point, Boxes.Near(point, 0, slack), slack) is not { } close)
        {
            return found;
        }

        // A smaller element, whose own slack fell short, may be nearer still.
        Projection nearest = Nearest(point, Boxes.Near(point, close.Distance, 0), double.PositiveInfinity) ?? close;
        found = Containing(nearest.At);
        return found.Count > 0 ? found : [nearest.Location];
    }

    private static double LongestEdge(in ElementMap map)
    {
        double longest = 0;
        for (int edge = 0; edge < map.Reference.CornerCount; edge++)
        {
            longest = Math.Max(longest, map.Chord(edge).Dot(map.Chord(edge)));
        }

        return Math.Sqrt(longest);
    }

    private static Point? Invert(in ElementMap map, Point target)
    {
        double size = LongestEdge(map), tolerance = (Tolerance * size) + map.Roundoff, bulge = map.Bulge();
        ReferenceElement reference = map.Reference;
        if (IsBeyondCorners(map, target, (bulge + tolerance) * size))
        {
            return null;
        }

        // Nodes come first: they are then exact, and the map may be singular at one.
        for (int a = 0; a < map.Nodes.Length; a++)
        {
            if (Math.Abs(map.Nodes[a].X - target.X) <= tolerance && Math.Abs(map.Nodes[a].Y - target.Y) <= tolerance)
            {
                return reference.Nodes[a];
            }
        }

        if (reference.IsTriangle && bulge <= 1e-12 * size)
        {
            double twice = 2 * map.CornerArea;
            Point local = Clamp(reference, new Point(target.Cross(map.Nodes[2]) / twice, map.Nodes[1].Cross(target) / twice));
            return (Affine(map, local) - target).Length <= tolerance ? local : null;
        }

        // A curved map has other roots outside the element, which a start near each node in turn avoids.
        Point? root = Newton(map, target, reference.Centre, tolerance);
        for (int a = 0; root is null && bulge > 0.01 * map.CornerArea / size && a < reference.NodeCount; a++)
        {
            root = Newton(map, target, reference.Nodes[a].Towards(reference.Centre, 0.1), tolerance);
        }

        return root;
    }

    private static Point Affine(in ElementMap map, Point local) =>
        new((local.X * map.Nodes[1].X) + (local.Y * map.Nodes[2].X), (local.X * map.Nodes[1].Y) + (local.Y * map.Nodes[2].Y));

    private static bool IsBeyondCorners(in ElementMap map, Point target, double margin)
    {
        for (int edge = 0; edge < map.Reference.CornerCount; edge++)
        {
            Point chord = map.Chord(edge);
            double outermost = double.PositiveInfinity;
            foreach (Point corner in map.Corners)
            {
                outermost = double.MinNative(outermost, chord.Cross(corner));
            }

            if (chord.Cross(target) < outermost - margin)
            {
                return true;
            }
        }

        return false;
    }

    // Every iterate is kept inside the element, so a point outside ends with a residual that is too large.
    private static Point? Newton(in ElementMap map, Point target, Point local, double tolerance)
    {
        for (int iteration = 0; ; iteration++)
        {
            (Point at, Point dXi, Point dEta) = map.Evaluate(local);
            Point residual = target - at;
            double jacobian = dXi.Cross(dEta);
            var step = new Point(local.X + (residual.Cross(dEta) / jacobian), local.Y + (dXi.Cross(residual) / jacobian));
            Point next = jacobian > 0 ? Clamp(map.Reference, step) : local;
            bool inside = (target - at).Length <= tolerance;
            if ((next - local).Length < 1e-13 || iteration == 50)
            {
                return inside ? local : null;
            }

            // A step right onto a singular corner could never leave it.
            local = inside || next == step || iteration > 8 ? next : local.Towards(next, 0.9);
        }
    }

    private static Point Clamp(ReferenceElement reference, Point local)
    {
        if (!reference.IsTriangle)
        {
            return new Point(Math.Clamp(local.X, -1, 1), Math.Clamp(local.Y, -1, 1));
        }

        double xi = Math.Max(local.X, 0), eta = Math.Max(local.Y, 0), sum = Math.Max(xi + eta, 1);
        return new Point(xi / sum, eta / sum);
    }

    // Gauss-Newton along an edge, from the nearest of its nodes.
    private static Point Project(in ElementMap map, int edge, Point target)
    {
        ReadOnlySpan<int> nodes = map.Reference.Edge(edge);
        Point first = map.Reference.Nodes[nodes[0]], last = map.Reference.Nodes[nodes[^1]], direction = last - first;
        int nearest = 0;
        for (int k = 1; k < nodes.Length; k++)
        {
            nearest = (target - map.Nodes[nodes[k]]).Length < (target - map.Nodes[nodes[nearest]]).Length ? k : nearest;
        }

        double t = Math.Clamp((double)nearest / map.Reference.Order, 0.05, 0.95), previous = -1;
        for (int iteration = 0; iteration < 50 && Math.Abs(t - previous) > 1e-13; iteration++)
        {
            (Point at, Point dXi, Point dEta) = map.Evaluate(first.Towards(last, t));
            var tangent = new Point(new Point(dXi.X, dEta.X).Dot(direction), new Point(dXi.Y, dEta.Y).Dot(direction));
            double step = (target - at).Dot(tangent) / tangent.Dot(tangent);
            (previous, t) = (t, double.IsFinite(step) ? Math.Clamp(t + step, 0, 1) : t);
        }

        return first.Towards(last, t);
    }

    private List<MeshLocation> Containing(Point point)
    {
        List<MeshLocation> found = [];
        Span<Point> buffer = stackalloc Point[ReferenceElement.MostNodes];
        foreach (int element in Boxes.Near(point, 0, 0))
        {
            var map = new ElementMap(mesh, element, buffer);
            if (Invert(map, point - map.Origin) is { } local)
            {
                found.Add(new MeshLocation(element, local));
            }
        }

        return found;
    }

    private Projection? Nearest(Point point, List<int> elements, double slack)
    {
        Projection? best = null;
        Span<Point> buffer = stackalloc Point[ReferenceElement.MostNodes];
        foreach (int element in elements)
        {
            var map = new ElementMap(mesh, element, buffer);
            Point target = point - map.Origin;
            for (int edge = 0; edge < map.Reference.CornerCount; edge++)
            {
                Point local = Project(map, edge, target), at = map.Evaluate(local).At;
                double distance = (target - at).Length;
                if (distance <= slack * LongestEdge(map) && (best is null || distance < best.Distance))
                {
                    best = new Projection(new MeshLocation(element, local), new Point(map.Origin.X + at.X, map.Origin.Y + at.Y), distance);
                }
            }
        }

        return best;
    }

    private sealed record Projection(MeshLocation Location, Point At, double Distance);
}
