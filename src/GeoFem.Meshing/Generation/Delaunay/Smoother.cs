using System.Runtime.CompilerServices;

namespace GeoFem.Meshing;

/// <summary>Laplacian smoothing that never makes a poor triangle poorer (Freitag 1997), with flips to stay Delaunay.</summary>
internal static class Smoother
{
    // The squared sine of 40 degrees: a move may lower the smallest angle as far as this.
    private const double Good = 0.413;
    private const int MostNeighbours = 16;

    /// <summary>The squared sine of a triangle's smallest angle; negative if it is clockwise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double SmallestSineSquared(Point a, Point b, Point c)
    {
        double p = (b - a).Square, q = (c - b).Square, r = (a - c).Square, area = (b - a).Cross(c - a);
        return area * Math.Abs(area) * double.MinNative(p, double.MinNative(q, r)) / (p * q * r);
    }

    /// <summary>Smooths the vertices from one on that are on no constraint.</summary>
    public static void Run(Triangulation mesh, int firstVertex, int sweeps)
    {
        bool[] settled = new bool[mesh.VertexCount];
        (int[] spokes, Point[] ring) = (new int[MostNeighbours], new Point[MostNeighbours]);
        for (int sweep = 0; sweep < sweeps; sweep++)
        {
            for (int vertex = firstVertex; vertex < mesh.VertexCount; vertex++)
            {
                if (!settled[vertex])
                {
                    settled[vertex] = true;
                    Move(mesh, vertex, settled, spokes, ring);
                }
            }
        }
    }

    private static void Move(Triangulation mesh, int vertex, bool[] settled, int[] spokes, Point[] ring)
    {
        Point here = mesh.Points[vertex], sum = default;
        int count = 0, h = mesh.EdgeAt[vertex];
        do
        {
            if (mesh.Marks[h] >= 0 || count == MostNeighbours)
            {
                return;
            }

            spokes[count] = h;
            sum += ring[count++] = mesh.Start(Triangulation.Next(h));
        }
        while ((h = mesh.Around(h)) != spokes[0]);

        Point target = 1.0 / count * sum;
        if ((target - here).Square < 1e-3 * (ring[0] - here).Square)
        {
            return;
        }

        double after = Worst(target, ring, count);
        if (after < Good && after < Worst(here, ring, count))
        {
            return;
        }

        mesh.Points[vertex] = target;
        for (int k = 0; k < count; k++)
        {
            settled[mesh.Corners[Triangulation.Next(spokes[k])]] = false;
        }

        // With no angle under 45 degrees there is none over 90, and every spoke is still Delaunay.
        for (int k = 0; k < count && after < 0.5; k++)
        {
            mesh.Legalise(spokes[k]);
            mesh.Legalise(Triangulation.Next(spokes[k]));
        }
    }

    private static double Worst(Point centre, Point[] ring, int count)
    {
        double worst = 1;
        for (int k = 0, last = count - 1; k < count; last = k++)
        {
            worst = double.MinNative(worst, SmallestSineSquared(centre, ring[last], ring[k]));
        }

        return worst;
    }
}
