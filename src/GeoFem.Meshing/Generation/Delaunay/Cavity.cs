namespace GeoFem.Meshing;

/// <summary>
/// The triangles that a new point would replace (Bowyer 1981; Watson 1981), found first so that the point can
/// still be turned down. The search goes depth first, which lists the rim anticlockwise.
/// </summary>
internal sealed class Cavity(Triangulation mesh)
{
    private int[] rim = new int[64], triangles = new int[64], stack = new int[64], visits = [];
    private RimEdge[] saved = new RimEdge[64];
    private int rimCount, triangleCount, visit;
    private Point point;

    /// <summary>The half-edges round the cavity, on its inside; after filling, the same edges in the new triangles.</summary>
    public ReadOnlySpan<int> Rim => rim.AsSpan(0, rimCount);

    /// <summary>Finds the cavity of a point.</summary>
    /// <param name="at">The point.</param>
    /// <param name="h">A half-edge of a triangle that is taken whatever its circle.</param>
    /// <param name="split">Whether the triangle across that half-edge is taken too.</param>
    /// <param name="grow">Whether to go on to every triangle whose circle holds the point.</param>
    /// <returns>Whether the point sees the whole rim, so that the cavity can be filled.</returns>
    public bool Find(Point at, int h, bool split = false, bool grow = true)
    {
        (int[] twins, int[] marks, int[] corners, Point[] points) = (mesh.Twins, mesh.Marks, mesh.Corners, mesh.Points);
        (point, rimCount, triangleCount, triangles[0]) = (at, 0, 1, h / 3);
        (stack[0], stack[1], stack[2]) = (Triangulation.Previous(h), Triangulation.Next(h), h);
        if (visits.Length < mesh.Faces.Length)
        {
            visits = new int[mesh.Faces.Length];
        }

        visits[h / 3] = ++visit;

        // Were the cavity to close round a vertex, an edge would be on the rim both ways, and one of them would face away.
        bool visible = true;
        for (int top = 3; top > 0;)
        {
            int side = stack[--top], twin = twins[side];
            Point a = points[corners[side]], b = points[corners[Triangulation.Next(side)]];
            if ((split && side == h)
                || (grow && twin >= 0 && marks[side] < 0 && Predicates.InCircle(b, a, points[corners[Triangulation.Previous(twin)]], at) && visits[twin / 3] != visit))
            {
                if (triangleCount + 4 > triangles.Length)
                {
                    Enlarge();
                }

                triangles[triangleCount++] = twin / 3;
                visits[twin / 3] = visit;
                stack[top++] = Triangulation.Previous(twin);
                stack[top++] = Triangulation.Next(twin);
            }
            else
            {
                rim[rimCount++] = side;
                visible &= Predicates.Orientation(a, b, at) > 0;
            }
        }

        return visible;
    }

    /// <summary>Replaces the cavity by a fan of triangles round a new vertex, each in the face that its rim edge was in.</summary>
    public int Fill() => Fill(mesh.AddVertex(point));

    /// <summary>The same for a vertex that is already numbered.</summary>
    public int Fill(int vertex)
    {
        for (int k = 0; k < rimCount; k++)
        {
            int h = rim[k];
            saved[k] = new RimEdge(mesh.Corners[h], mesh.Twins[h], mesh.Marks[h], mesh.Faces[h / 3]);
        }

        triangles[triangleCount] = mesh.AddTriangle();
        triangles[triangleCount + 1] = mesh.AddTriangle();
        for (int k = 0; k < rimCount; k++)
        {
            int h = rim[k] = 3 * triangles[k], next = k + 1 == rimCount ? 0 : k + 1, after = (3 * triangles[next]) + 2;
            mesh.Set(h, saved[k].Start, saved[k].Twin, saved[k].Mark);
            mesh.Set(h + 1, saved[next].Start, after, -1);
            mesh.Set(after, vertex, h + 1, -1);
            mesh.Faces[triangles[k]] = saved[k].Face;
        }

        return vertex;
    }

    private void Enlarge()
    {
        int length = 2 * triangles.Length;
        Array.Resize(ref rim, length);
        Array.Resize(ref triangles, length);
        Array.Resize(ref stack, length);
        saved = new RimEdge[length];
    }

    private readonly record struct RimEdge(int Start, int Twin, int Mark, int Face);
}
