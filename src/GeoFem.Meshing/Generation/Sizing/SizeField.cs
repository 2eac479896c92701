using System.Runtime.CompilerServices;

namespace GeoFem.Meshing;

/// <summary>A side or a point where the edge length is given.</summary>
internal sealed record SizeSource(Segment Place, double Size);

/// <summary>
/// The edge length wanted at each point: the least that any source allows, growing linearly with distance from it,
/// and no more than the size of the face. Sources are kept in a tree of boxes, so that most are never looked at.
/// </summary>
internal sealed class SizeField
{
    /// <summary>The growth of the size over a unit distance, which is also its growth from one element to the next.</summary>
    public const double Growth = 0.22;

    private readonly SizeSource[] sources;
    private readonly double[] faceSizes;
    private readonly List<SizeSource> floors;

    // Node 1 is the root, and node n has children 2n and 2n + 1, which halve its range of sources.
    private readonly Extent[] boxes;
    private readonly double[] smallest;

    /// <param name="sources">Where the size is at most some value.</param>
    /// <param name="floors">Edges that cannot be cut, beside which the size is at least their length.</param>
    /// <param name="faceSizes">The largest size in each face; 0 where there is no free mesh.</param>
    /// <param name="scale">A factor on every size returned.</param>
    public SizeField(List<SizeSource> sources, List<SizeSource> floors, double[] faceSizes, double scale)
    {
        (this.sources, this.faceSizes, Scale) = ([.. sources], faceSizes, scale);
        (boxes, smallest) = (new Extent[4 * sources.Count], new double[4 * sources.Count]);
        Build(1, 0, sources.Count);
        this.floors = floors.FindAll(floor => floor.Size > smallest[1]);
    }

    public double Scale { get; }

    public double At(Point point, int face) => Limited(point, faceSizes[face]);

    /// <summary>The size at a point of an edge, which is itself a source.</summary>
    public double At(Point point, MapEdge edge) => Limited(point, Math.Max(faceSizes[edge.Left.Index], faceSizes[edge.Right.Index]));

    private double Limited(Point point, double limit)
    {
        double size = Least(point, 1, 0, sources.Length, limit);
        foreach (SizeSource floor in floors)
        {
            if (floor.Size > size && floor.Place.Bounds.SquareDistanceTo(point) < 4 * floor.Size * floor.Size)
            {
                size = Math.Max(size, floor.Size - (0.5 * floor.Place.DistanceTo(point)));
            }
        }

        return Scale * size;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Bound(Point point, int node) => smallest[node] + (Growth * Math.Sqrt(boxes[node].SquareDistanceTo(point)));

    private double Least(Point point, int node, int start, int end, double best)
    {
        if (smallest[node] >= best || Bound(point, node) >= best)
        {
            return best;
        }

        if (end - start == 1)
        {
            return Math.Min(best, sources[start].Size + (Growth * sources[start].Place.DistanceTo(point)));
        }

        int middle = (start + end) / 2, left = 2 * node;
        return Bound(point, left) <= Bound(point, left + 1)
            ? Least(point, left + 1, middle, end, Least(point, left, start, middle, best))
            : Least(point, left, start, middle, Least(point, left + 1, middle, end, best));
    }

    private void Build(int node, int start, int end)
    {
        (boxes[node], smallest[node]) = (Extent.Empty, double.MaxValue);
        Span<SizeSource> range = sources.AsSpan(start..end);
        foreach (SizeSource source in range)
        {
            (boxes[node], smallest[node]) = (boxes[node].With(source.Place.Bounds), Math.Min(smallest[node], source.Size));
        }

        if (range.Length > 1)
        {
            Point diagonal = boxes[node].High - boxes[node].Low, axis = diagonal.X >= diagonal.Y ? new Point(1, 0) : new Point(0, 1);
            range.Sort((a, b) => (a.Place.From + a.Place.To).Dot(axis).CompareTo((b.Place.From + b.Place.To).Dot(axis)));
            Build(2 * node, start, (start + end) / 2);
            Build((2 * node) + 1, (start + end) / 2, end);
        }
    }
}
