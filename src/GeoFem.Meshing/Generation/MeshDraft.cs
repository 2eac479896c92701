using System.Runtime.CompilerServices;

namespace GeoFem.Meshing;

/// <summary>The anticlockwise corners of an element, of which the fourth is -1 in a triangle, and its map face.</summary>
internal readonly record struct Cell(int A, int B, int C, int D, int Face)
{
    public int Count => D < 0 ? 3 : 4;

    public int this[int corner] => corner == 0 ? A : corner == 1 ? B : corner == 2 ? C : corner == 3 && D >= 0 ? D : A;
}

/// <summary>A mesh of corner nodes in the making. Its first nodes are the vertices of the map; some may go unused.</summary>
internal sealed class MeshDraft
{
    private Dictionary<long, double> sweeps = [];
    private Point[] points = [];
    private Cell[] cells = [];

    public MeshDraft(IEnumerable<Point> vertices, int edgeCount)
    {
        foreach (Point vertex in vertices)
        {
            AddNode(vertex);
        }

        Chains = new List<int>?[edgeCount];
    }

    public int NodeCount { get; private set; }

    public int CellCount { get; private set; }

    public Span<Point> Points => points.AsSpan(0, NodeCount);

    public Span<Cell> Cells => cells.AsSpan(0, CellCount);

    /// <summary>The nodes along each map edge, from its start to its end; null where the mesh does not follow it.</summary>
    public List<int>?[] Chains { get; }

    /// <summary>For an edge that lies along a mapped block and is yet to be halved, the block's node in its middle, or -1 if it has none.</summary>
    public Dictionary<long, int> Middles { get; } = [];

    /// <summary>The keys of the edges that are arcs.</summary>
    public Dictionary<long, double>.KeyCollection Arcs => sweeps.Keys;

    /// <summary>The key of an edge, whichever way it runs. Its halves are not the two nodes, whose hashes would collide.</summary>
    public static long Key(int a, int b) => ((long)Math.Min(a, b) * int.MaxValue) + Math.Max(a, b);

    public static (int Low, int High) Ends(long key) => ((int)(key / int.MaxValue), (int)(key % int.MaxValue));

    /// <summary>Makes room for this many more nodes and cells.</summary>
    public void Reserve(int nodes, int cellCount)
    {
        if (NodeCount + nodes > points.Length)
        {
            Array.Resize(ref points, NodeCount + nodes);
        }

        if (CellCount + cellCount > cells.Length)
        {
            Array.Resize(ref cells, CellCount + cellCount);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AddNode(Point point)
    {
        if (NodeCount == points.Length)
        {
            Reserve(NodeCount + 16, 0);
        }

        points[NodeCount] = point;
        return NodeCount++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddCell(Cell cell)
    {
        if (CellCount == cells.Length)
        {
            Reserve(0, CellCount + 16);
        }

        cells[CellCount++] = cell;
    }

    /// <summary>Removes the cells from one on, and returns them.</summary>
    public List<Cell> TakeCells(int first)
    {
        List<Cell> taken = [.. Cells[first..]];
        CellCount = first;
        return taken;
    }

    /// <summary>Gives the first numbers of a table to the edges that cells must keep, and returns their count.</summary>
    public int NumberChains(EdgeTable edges)
    {
        foreach (List<int>? chain in Chains)
        {
            for (int k = 1; k < chain?.Count; k++)
            {
                edges.Number(chain[k - 1], chain[k]);
            }
        }

        foreach (long key in Middles.Keys)
        {
            edges.Number(Ends(key).Low, Ends(key).High);
        }

        return edges.Count;
    }

    /// <summary>The smallest sine of the corners of a polygon; not positive unless it is convex and anticlockwise.</summary>
    public static double SmallestSine(ReadOnlySpan<Point> corners)
    {
        double least = 1;
        Point last = corners[^1], arriving = last - corners[^2];
        foreach (Point corner in corners)
        {
            Point leaving = corner - last;
            double area = arriving.Cross(leaving);
            least = Math.Min(least, area * Math.Abs(area) / (arriving.Square * leaving.Square));
            (last, arriving) = (corner, leaving);
        }

        return Math.CopySign(Math.Sqrt(Math.Abs(least)), least);
    }

    public double SmallestSine(Cell cell)
    {
        ReadOnlySpan<Point> corners = [points[cell.A], points[cell.B], points[cell.C], points[cell[3]]];
        return SmallestSine(corners[..cell.Count]);
    }

    /// <summary>Renumbers the nodes without those that no cell has, such as the end of a line outside the ground.</summary>
    public void DropUnusedNodes()
    {
        int[] numbers = new int[NodeCount];
        foreach (Cell cell in Cells)
        {
            numbers[cell.A] = numbers[cell.B] = numbers[cell.C] = numbers[cell[3]] = 1;
        }

        NodeCount = 0;
        for (int node = 0; node < numbers.Length; node++)
        {
            numbers[node] = numbers[node] == 0 ? -1 : AddNode(points[node]);
        }

        if (NodeCount == numbers.Length)
        {
            return;
        }

        foreach (ref Cell cell in Cells)
        {
            cell = new Cell(numbers[cell.A], numbers[cell.B], numbers[cell.C], cell.D < 0 ? -1 : numbers[cell.D], cell.Face);
        }

        foreach (List<int>? chain in Chains)
        {
            for (int k = 0; k < chain?.Count; k++)
            {
                chain[k] = numbers[chain[k]];
            }
        }

        (Dictionary<long, double> old, sweeps) = (sweeps, []);
        foreach ((long key, double sweep) in old)
        {
            Bend(numbers[Ends(key).Low], numbers[Ends(key).High], sweep);
        }
    }

    /// <summary>Makes an edge an arc, or straight again.</summary>
    public void Bend(int from, int to, double sweep)
    {
        if (sweep == 0)
        {
            sweeps.Remove(Key(from, to));
        }
        else
        {
            sweeps[Key(from, to)] = from < to ? sweep : -sweep;
        }
    }

    public double SweepOf(int from, int to) => sweeps.TryGetValue(Key(from, to), out double sweep) ? (from < to ? sweep : -sweep) : 0;
}
