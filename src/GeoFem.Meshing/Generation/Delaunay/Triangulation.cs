using System.Runtime.CompilerServices;

namespace GeoFem.Meshing;

/// <summary>
/// A constrained Delaunay triangulation of a large frame, in flat arrays. Triangle t owns the half-edges 3t to
/// 3t + 2, anticlockwise; half-edge h runs from Corners[h] to Corners[Next(h)]. Nothing is ever deleted.
/// </summary>
internal sealed class Triangulation
{
    /// <summary>The first vertices are the corners of the frame.</summary>
    public const int FrameCorners = 4;

    private readonly List<int> suspects = [];

    public Triangulation(Extent extent, int capacity)
    {
        Reserve(capacity + FrameCorners);
        (Point low, Point high) = extent.Grown(2 * extent.Size);
        foreach (Point corner in (ReadOnlySpan<Point>)[low, new(high.X, low.Y), high, new(low.X, high.Y)])
        {
            AddVertex(corner);
        }

        ReadOnlySpan<int> corners = [0, 1, 2, 0, 2, 3], twins = [-1, -1, 3, 2, -1, -1];
        for (int h = 0; h < 6; h++)
        {
            (Corners[h], Twins[h], Marks[h], Faces[h / 3], EdgeAt[corners[h]]) = (corners[h], twins[h], -1, -1, h);
        }

        TriangleCount = 2;
    }

    public Point[] Points { get; private set; } = [];

    /// <summary>The edge length wanted at each vertex.</summary>
    public double[] Sizes { get; private set; } = [];

    /// <summary>A half-edge that leaves each vertex.</summary>
    public int[] EdgeAt { get; private set; } = [];

    public int[] Corners { get; private set; } = [];

    /// <summary>The opposite half-edge; -1 on the frame.</summary>
    public int[] Twins { get; private set; } = [];

    /// <summary>For a constrained half-edge, twice the index of its map edge, plus one if it runs against that; else -1.</summary>
    public int[] Marks { get; private set; } = [];

    /// <summary>The map face of each triangle; -1 where nothing is to be meshed.</summary>
    public int[] Faces { get; private set; } = [];

    public int VertexCount { get; private set; }

    public int TriangleCount { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Next(int h) => (uint)h % 3 == 2 ? h - 2 : h + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Previous(int h) => (uint)h % 3 == 0 ? h + 2 : h - 1;

    /// <summary>Where a half-edge starts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point Start(int h) => Points[Corners[h]];

    /// <summary>The next half-edge anticlockwise that leaves the same vertex.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Around(int h) => Twins[Previous(h)];

    public void Reserve(int vertices)
    {
        if (vertices > Points.Length)
        {
            (Points, Sizes, EdgeAt) = (Grown(Points, vertices), Grown(Sizes, vertices), Grown(EdgeAt, vertices));
            (Corners, Twins, Marks, Faces) = (Grown(Corners, 6 * vertices), Grown(Twins, 6 * vertices), Grown(Marks, 6 * vertices), Grown(Faces, 2 * vertices));
        }
    }

    /// <summary>Adds a vertex that no triangle has yet.</summary>
    public int AddVertex(Point point)
    {
        if (VertexCount == Points.Length)
        {
            RequestValidator.CheckCount(2.0 * VertexCount, "mesh", "size");
            Reserve(VertexCount + (VertexCount / 2));
        }

        Points[VertexCount] = point;
        return VertexCount++;
    }

    /// <summary>Claims a triangle. Each new vertex has room for two.</summary>
    public int AddTriangle() => TriangleCount++;

    /// <summary>The half-edge from one vertex to another, or -1. The first is not a corner of the frame.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(int from, int to)
    {
        int first = EdgeAt[from], h = first;
        while (Corners[Next(h)] != to)
        {
            if ((h = Around(h)) == first)
            {
                return -1;
            }
        }

        return h;
    }

    /// <summary>The first half-edge that a ray from a vertex through a point crosses. It starts on or to the right of the ray.</summary>
    public int Ahead(int vertex, Point point)
    {
        int h = EdgeAt[vertex];
        while (Predicates.Orientation(Points[vertex], point, Start(Next(h))) > 0 || Predicates.Orientation(Points[vertex], point, Start(Previous(h))) <= 0)
        {
            h = Around(h);
        }

        return Next(h);
    }

    /// <summary>The half-edge that a ray crosses after this one.</summary>
    public int Onward(int h, Point from, Point through) =>
        Predicates.Orientation(from, through, Start(Previous(Twins[h]))) > 0 ? Next(Twins[h]) : Previous(Twins[h]);

    public void Constrain(int h, int mark) => (Marks[h], Marks[Twins[h]]) = (mark, mark ^ 1);

    /// <summary>Makes half-edge h start at a vertex and face a twin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int h, int start, int twin, int mark)
    {
        Corners[h] = start;
        Twins[h] = twin;
        Marks[h] = mark;
        EdgeAt[start] = h;
        if (twin >= 0)
        {
            Twins[twin] = h;
        }
    }

    /// <summary>Swaps a diagonal. The new one is Previous(h).</summary>
    public void Flip(int h)
    {
        int g = Twins[h], hNext = Next(h), gNext = Next(g), hBack = Previous(h), gBack = Previous(g);
        int a = Corners[h], b = Corners[g], c = Corners[hBack], d = Corners[gBack];
        (int caTwin, int caMark, int dbTwin, int dbMark) = (Twins[hBack], Marks[hBack], Twins[gBack], Marks[gBack]);
        Set(h, d, dbTwin, dbMark);
        Set(g, c, caTwin, caMark);
        Set(hBack, c, gBack, -1);
        Set(gBack, d, hBack, -1);
        (EdgeAt[a], EdgeAt[b]) = (gNext, hNext);
    }

    /// <summary>Flips a half-edge if it is not Delaunay, and then those that this spoils (Lawson 1977).</summary>
    public void Legalise(int first)
    {
        if (!IsIllegal(first))
        {
            return;
        }

        suspects.Add(first);
        while (suspects.Count > 0)
        {
            int h = suspects[^1], g = Twins[h];
            suspects.RemoveAt(suspects.Count - 1);
            if (IsIllegal(h))
            {
                Flip(h);
                suspects.Add(h);
                suspects.Add(Next(h));
                suspects.Add(g);
                suspects.Add(Next(g));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsIllegal(int h) =>
        Twins[h] >= 0 && Marks[h] < 0 && Predicates.InCircle(Start(h), Start(Next(h)), Start(Previous(h)), Start(Previous(Twins[h])));

    /// <summary>Gives a face to all triangles that can be reached from one, and adds the constrained half-edges met to a list.</summary>
    public void Flood(int triangle, int face, List<int> borders)
    {
        List<int> reached = [triangle];
        Faces[triangle] = face;
        for (int k = 0; k < reached.Count; k++)
        {
            for (int h = 3 * reached[k]; h < (3 * reached[k]) + 3; h++)
            {
                if (Marks[h] >= 0)
                {
                    borders.Add(h);
                }
                else if (Twins[h] >= 0 && Faces[Twins[h] / 3] != face)
                {
                    Faces[Twins[h] / 3] = face;
                    reached.Add(Twins[h] / 3);
                }
            }
        }
    }

    private static T[] Grown<T>(T[] array, int length)
    {
        var grown = new T[length];
        Array.Copy(array, grown, array.Length);
        return grown;
    }
}
