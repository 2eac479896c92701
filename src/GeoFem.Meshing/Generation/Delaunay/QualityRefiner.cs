using System.Runtime.CompilerServices;

namespace GeoFem.Meshing;

/// <summary>
/// Removes skinny and oversized triangles by Delaunay refinement (Ruppert 1995) with off-centres (Üngör 2004).
/// Triangles across the tip of a sharp corner are left, as in Miller, Pav and Walkington (2003): nothing can mend them.
/// </summary>
internal sealed class QualityRefiner(PlanarMap map, Triangulation mesh, SizeField sizes, SharpCorners corners, Dictionary<int, EdgeStation> stations)
{
    private const int Offset = Triangulation.FrameCorners;

    // The squared sine of 25 degrees, and the height over its base of a triangle whose apex is a little blunter.
    private const double LeastSineSquared = 0.1786, OffCentreHeight = 1.9;
    private const double LargestRadius = 0.95;

    // The squared sine of 20.5 degrees.
    private const double FairSineSquared = 0.1226;

    // Where a wedge is thinner than this many sizes it is given long triangles rather than a great many.
    private const double ThinnestWedge = 1.0 / 30;

    private readonly Cavity cavity = new(mesh);
    private readonly List<int> queue = [];

    public void Run(CancellationToken cancel)
    {
        // A cut can fail until the triangles round it have changed, so a pass that changed something is repeated.
        for (int pass = 0, before = 0; pass < 8 && mesh.VertexCount > before; pass++)
        {
            before = mesh.VertexCount;
            QueueBadTriangles();
            for (int k = 0; k < queue.Count; k++)
            {
                cancel.ThrowIfCancellationRequested();
                if (IsBad(queue[k]))
                {
                    Mend(queue[k]);
                }
            }

            queue.Clear();
        }
    }

    private void QueueBadTriangles()
    {
        for (int t = 0; t < mesh.TriangleCount; t++)
        {
            if (IsBad(t))
            {
                queue.Add(t);
            }
        }
    }

    private bool IsBad(int t)
    {
        if (mesh.Faces[t] < 0)
        {
            return false;
        }

        Point a = mesh.Start(3 * t), b = mesh.Start((3 * t) + 1), c = mesh.Start((3 * t) + 2);
        return Smoother.SmallestSineSquared(a, b, c) < LeastSineSquared || IsLarge(t, a, b, c);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsLarge(int t, Point a, Point b, Point c)
    {
        double size = (mesh.Sizes[mesh.Corners[3 * t]] + mesh.Sizes[mesh.Corners[(3 * t) + 1]] + mesh.Sizes[mesh.Corners[(3 * t) + 2]]) / 3;
        double limit = 2 * LargestRadius * size * (b - a).Cross(c - a);
        return (b - a).Square * (c - b).Square * (a - c).Square > limit * limit;
    }

    private double SquareLength(int h) => (mesh.Start(Triangulation.Next(h)) - mesh.Start(h)).Square;

    private void Mend(int t)
    {
        int h = 3 * t, longest = h;
        for (int side = h + 1; side < (3 * t) + 3; side++)
        {
            h = SquareLength(side) < SquareLength(h) ? side : h;
            longest = SquareLength(side) > SquareLength(longest) ? side : longest;
        }

        Point a = mesh.Start(h), b = mesh.Start(Triangulation.Next(h)), c = mesh.Start(Triangulation.Previous(h));
        if ((b - a).Length < map.Drawing.Tolerance / 8)
        {
            return;
        }

        if (SpansTip(h, Smoother.SmallestSineSquared(a, b, c) > FairSineSquared))
        {
            SquareOff(longest);
            return;
        }

        double height = Math.Min((a - c).Dot(b - c) / (2 * (a - c).Cross(b - c)), OffCentreHeight);
        Point point = a.Towards(b, 0.5) + (height * (b - a).Left);
        bool fits = cavity.Find(point, h);
        int encroached = -1;
        foreach (int rim in cavity.Rim)
        {
            Point p = mesh.Start(rim) - point, q = mesh.Start(Triangulation.Next(rim)) - point;
            if (mesh.Marks[rim] >= 0 && (p.Cross(q) <= 0 || p.Dot(q) < (IsFixed(rim) ? -p.Cross(q) : 0))
                && (encroached < 0 || SquareLength(rim) > SquareLength(encroached)))
            {
                encroached = rim;
            }
        }

        if (encroached < 0 && fits)
        {
            Fill(sizes.At(point, mesh.Faces[t]));
        }
        else if (encroached >= 0 && Cut(encroached, CutFraction(encroached)))
        {
            queue.Add(t);
        }
    }

    private bool IsFixed(int h) => map.Edges[mesh.Marks[h] >> 1] is var edge && (edge.Left.Block >= 0 || edge.Right.Block >= 0);

    // Whether a half-edge joins the two sides of a sharp corner, near its tip. Where the corner is blunt enough
    // for a fair triangle, only a fair one counts.
    private bool SpansTip(int h, bool isFair)
    {
        int i = mesh.Corners[h], j = mesh.Corners[Triangulation.Next(h)];
        if (!stations.TryGetValue(i, out EdgeStation? first) || !stations.TryGetValue(j, out EdgeStation? second))
        {
            return false;
        }

        foreach (int tip in (ReadOnlySpan<int>)[first.Edge.From, first.Edge.To])
        {
            double size = mesh.Sizes[tip + Offset], distance = Math.Min((mesh.Points[i] - map.Points[tip]).Length, (mesh.Points[j] - map.Points[tip]).Length);
            double angle = SharpCorners.WedgeAngle(tip, first.Edge, second.Edge);
            if (angle < SharpCorners.Sharp && ((distance <= 1.01 * size && (angle < 21 || isFair)) || Math.Sqrt(SquareLength(h)) < ThinnestWedge * mesh.Sizes[i]))
            {
                return true;
            }
        }

        return false;
    }

    // Thin triangles do no harm, but very obtuse ones do: cuts the long side opposite the obtuse corner.
    private void SquareOff(int h)
    {
        Point a = mesh.Start(h), b = mesh.Start(Triangulation.Next(h)), c = mesh.Start(Triangulation.Previous(h));
        if (mesh.Marks[h] >= 0 && (a - c).Dot(b - c) < -1.2 * (a - c).Cross(b - c))
        {
            Cut(h, (c - a).Dot(b - a) / (b - a).Square);
        }
    }

    private double CutFraction(int h)
    {
        int from = mesh.Corners[h] - Offset, to = mesh.Corners[Triangulation.Next(h)] - Offset;
        double length = Math.Sqrt(SquareLength(h));
        return (from < map.Points.Count) == (to < map.Points.Count) ? 0.5
            : from < map.Points.Count ? corners.CutFraction(from, length) : 1 - corners.CutFraction(to, length);
    }

    private bool Cut(int h, double fraction, int depth = 0)
    {
        if (IsFixed(h) || Math.Sqrt(SquareLength(h)) < map.Drawing.Tolerance / 4)
        {
            return false;
        }

        int mark = mesh.Marks[h], from = mesh.Corners[h], to = mesh.Corners[Triangulation.Next(h)];
        MapEdge edge = map.Edges[mark >> 1];
        double start = ParameterOf(from, edge), t = start + (fraction * (ParameterOf(to, edge) - start));
        Point point = edge.Curve.At(t);
        if (!cavity.Find(point, h, split: true))
        {
            return depth < 8 && CutBlocker(point, depth);
        }

        int vertex = Fill(sizes.At(point, edge));
        stations[vertex] = new EdgeStation(edge, t);
        mesh.Constrain(mesh.Find(vertex, to), mark);
        mesh.Constrain(mesh.Find(vertex, from), mark ^ 1);
        return true;
    }

    // Between arcs that are close, the new point of one can lie beyond a chord of the other, which must be cut first.
    private bool CutBlocker(Point point, int depth)
    {
        foreach (int rim in cavity.Rim)
        {
            Point a = mesh.Start(rim), b = mesh.Start(Triangulation.Next(rim));
            if (mesh.Marks[rim] >= 0 && map.Edges[mesh.Marks[rim] >> 1].Curve.IsArc && Predicates.Orientation(a, b, point) <= 0)
            {
                return Cut(rim, Math.Clamp((point - a).Dot(b - a) / (b - a).Square, 0.25, 0.75), depth + 1);
            }
        }

        return false;
    }

    private double ParameterOf(int vertex, MapEdge edge) =>
        vertex == edge.From + Offset ? 0 : vertex == edge.To + Offset ? 1 : stations[vertex].Parameter;

    private int Fill(double size)
    {
        int vertex = cavity.Fill();
        mesh.Sizes[vertex] = size;
        foreach (int rim in cavity.Rim)
        {
            queue.Add(rim / 3);
        }

        return vertex;
    }
}
