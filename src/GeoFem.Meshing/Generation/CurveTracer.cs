namespace GeoFem.Meshing;

/// <summary>Finds the edges of an existing mesh that lie along a polyline.</summary>
internal static class CurveTracer
{
    // How far a node may be from the line, over the shortest edge of its element. It allows for rounded coordinates.
    private const double Slack = 0.02;

    /// <summary>
    /// The edges along a polyline, in its order and direction. Null if there are none, or if some of the polyline
    /// runs through the mesh off its edges, or ends part of the way along one.
    /// </summary>
    public static MeshCurve? Trace(Mesh mesh, IReadOnlyList<Vertex> polyline)
    {
        List<Segment> sides = Drawing.SidesOf(polyline, false, null, ["lines"]);
        List<Survey> surveys = sides.ConvertAll(side => new Survey(side));
        Extent all = Extent.Empty;
        sides.ForEach(side => all = all.With(side.Bounds));
        Span<Point> corners = stackalloc Point[4];
        for (int e = 0; e < mesh.ElementCount; e++)
        {
            int count = mesh.ReferenceOf(e).CornerCount;
            for (int k = 0; k < count; k++)
            {
                corners[k] = mesh.Points[mesh.NodesOf(e)[k]];
            }

            Extent box = Extent.Of(corners[..count]);
            box = box.Grown(box.Size / 4);
            for (int s = box.Meets(all) ? 0 : sides.Count; s < sides.Count; s++)
            {
                if (box.Meets(sides[s].Bounds) && sides[s].DistanceTo(corners[0]) <= 2 * box.Size)
                {
                    surveys[s].Visit(mesh, e, corners[..count]);
                }
            }
        }

        var locator = new PointLocator(mesh);
        List<(int From, int To)> edges = [];
        HashSet<long> seen = [];
        foreach (Survey survey in surveys)
        {
            List<Stretch> stretches = survey.Stretches();
            foreach (Stretch stretch in stretches)
            {
                if (!IsOn(sides, mesh.Points[stretch.From], stretch.Slack) || !IsOn(sides, mesh.Points[stretch.To], stretch.Slack))
                {
                    return null;
                }

                if (seen.Add(MeshDraft.Key(stretch.From, stretch.To)))
                {
                    edges.Add((stretch.From, stretch.To));
                }
            }

            if (survey.Gaps(stretches).Exists(point => locator.Locate(point, 1e-6).Count > 0))
            {
                return null;
            }
        }

        return edges.Count > 0 ? new MeshCurve([.. edges], []) : null;
    }

    private static bool IsOn(List<Segment> sides, Point point, double slack) => sides.Exists(side => side.DistanceTo(point) <= 1.5 * slack);

    /// <summary>A mesh edge that lies along a side from one parameter to a greater one.</summary>
    private sealed record Stretch(int From, int To, double Start, double End, double Slack);

    /// <summary>What one side of the polyline meets: the edges along it, and the places where it passes from one element to another.</summary>
    private sealed class Survey(Segment side)
    {
        private readonly List<Stretch> along = [];
        private readonly List<double> stops = [0, 1];

        public void Visit(Mesh mesh, int element, ReadOnlySpan<Point> corners)
        {
            double slack = double.MaxValue;
            for (int k = 0; k < corners.Length; k++)
            {
                slack = Math.Min(slack, Slack * (corners[(k + 1) % corners.Length] - corners[k]).Length);
            }

            Span<Point> places = stackalloc Point[2];
            ReadOnlySpan<int> nodes = mesh.NodesOf(element);
            for (int k = 0; k < corners.Length; k++)
            {
                int next = (k + 1) % corners.Length;
                (Point a, Point b, double margin) = (corners[k], corners[next], slack / side.Length);
                (double s, double t) = (side.ParameterOf(a), side.ParameterOf(b));
                ReadOnlySpan<int> edge = mesh.ReferenceOf(element).Edge(k);
                Point middle = edge.Length > 2 ? mesh.Points[nodes[edge[edge.Length / 2]]] : a.Towards(b, 0.5);
                bool straight = side.IsArc && new Segment(a, b).DistanceTo(middle) <= slack;
                if (Offset(a) <= slack && Offset(b) <= slack && (straight || Offset(middle) <= slack)
                    && Math.Abs((t - s) * side.Sweep) < 0.51 * Math.PI && Math.Max(s, t) > margin && Math.Min(s, t) < 1 - margin)
                {
                    along.Add(s < t ? new Stretch(nodes[k], nodes[next], s, t, slack) : new Stretch(nodes[next], nodes[k], t, s, slack));
                }

                if (side.DistanceTo(a) <= slack)
                {
                    stops.Add(Math.Clamp(s, 0, 1));
                }

                foreach (Point place in places[..side.Meet(new Segment(a, b), 0, places)])
                {
                    stops.Add(side.ParameterOf(place));
                }
            }
        }

        /// <summary>The edges along the side in order, without chords of an arc that pass over nodes on it.</summary>
        public List<Stretch> Stretches()
        {
            along.Sort((a, b) => a.End != b.End ? a.End.CompareTo(b.End) : b.Start.CompareTo(a.Start));
            List<Stretch> kept = [];
            foreach (Stretch stretch in along)
            {
                if (kept.Count == 0 || stretch.Start > (kept[^1].Start + kept[^1].End) / 2)
                {
                    kept.Add(stretch);
                }
            }

            return kept;
        }

        /// <summary>A point of each piece of the side that no edge covers. Each piece is all inside the mesh or all outside.</summary>
        public List<Point> Gaps(List<Stretch> stretches)
        {
            stops.Sort();
            List<Point> gaps = [];
            for (int k = 1, next = 0; k < stops.Count; k++)
            {
                double t = (stops[k - 1] + stops[k]) / 2;
                while (next < stretches.Count && stretches[next].End + (2 * stretches[next].Slack / side.Length) < t)
                {
                    next++;
                }

                if (stops[k] - stops[k - 1] > 1e-9 && (next == stretches.Count || t < stretches[next].Start - (2 * stretches[next].Slack / side.Length)))
                {
                    gaps.Add(side.At(t));
                }
            }

            return gaps;
        }

        // The distance from the whole line or circle.
        private double Offset(Point point) => (side.At(side.ParameterOf(point)) - point).Length;
    }
}
