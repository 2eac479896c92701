using System.Numerics;
using System.Runtime.CompilerServices;

namespace GeoFem.Meshing;

/// <summary>
/// Finds the elements whose bounding boxes are near a point. The first queries scan all the boxes; once that has
/// cost about as much as an index, they are packed into a Hilbert R-tree (Kamel and Faloutsos, 1993).
/// </summary>
internal sealed class ElementBoxes
{
    private const int ScansBeforeIndex = 32, Fanout = 8;

    // Covers the rounding to single precision, as a share of the size of the mesh.
    private const float Rounding = 5e-7f;

    // (left, bottom, -right, -top), so that a union is a minimum and a test is one comparison. The unit is the
    // size of the mesh and the origin is its lower left corner.
    private readonly Vector4[] boxes;
    private readonly Point origin;
    private readonly double scale;
    private readonly float padding;
    private Tree? tree;
    private int scans;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ElementBoxes(Mesh mesh)
    {
        (origin, Point high) = HilbertCurve.Bounds(mesh.Points);
        scale = 1 / Math.Max(high.X - origin.X, high.Y - origin.Y);
        padding = Rounding + (float)(2e-15 * (Math.Abs(origin.X) + Math.Abs(origin.Y)) * scale);
        boxes = GC.AllocateUninitializedArray<Vector4>(mesh.ElementCount);
        Span<Point> buffer = stackalloc Point[ReferenceElement.MostNodes];
        for (int element = 0; element < boxes.Length; element++)
        {
            var map = new ElementMap(mesh, element, buffer);
            var box = new Vector4(float.MaxValue);
            foreach (Point corner in map.Corners)
            {
                box = Vector4.MinNative(box, BoxOf(new Point(map.Origin.X + corner.X, map.Origin.Y + corner.Y)));
            }

            boxes[element] = box - new Vector4((float)(map.Bulge() * scale));
        }
    }

    /// <summary>Lists, ascending, the elements whose box is within a distance plus a share of its own size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<int> Near(Point point, double distance, double share)
    {
        List<int> found = [];
        Vector4 target = BoxOf(point) + new Vector4(padding + (float)(distance * scale));
        if (tree is null && Interlocked.Increment(ref scans) == ScansBeforeIndex)
        {
            tree = Pack();
        }

        if (tree is { } index)
        {
            Descend(index, index.Levels.Length - 1, 0, target, (float)share, found);
            found.Sort();
            return found;
        }

        for (int element = 0; element < boxes.Length; element++)
        {
            if (Reaches(boxes[element], target, (float)share))
            {
                found.Add(element);
            }
        }

        return found;
    }

    // A parent is at least as large as its children, so it reaches whatever they reach.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Reaches(Vector4 box, Vector4 target, float share) =>
        Vector4.LessThanOrEqualAll(share == 0 ? box : box - new Vector4(share * -(box.X + box.Y + box.Z + box.W)), target);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Descend(Tree tree, int level, int first, Vector4 target, float share, List<int> found)
    {
        Vector4[] row = tree.Levels[level];
        for (int i = first, end = Math.Min(first + Fanout, row.Length); i < end; i++)
        {
            if (!Reaches(row[i], target, share))
            {
                continue;
            }

            if (level == 0)
            {
                found.Add(tree.Elements[i]);
            }
            else
            {
                Descend(tree, level - 1, i * Fanout, target, share, found);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector4 BoxOf(Point point)
    {
        float x = (float)((point.X - origin.X) * scale), y = (float)((point.Y - origin.Y) * scale);
        return new Vector4(x, y, -x, -y);
    }

    private Tree Pack()
    {
        int[] elements = HilbertCurve.Order(Array.ConvertAll(boxes, box => new Point(box.X - box.Z, box.Y - box.W)));
        List<Vector4[]> levels = [Array.ConvertAll(elements, element => boxes[element])];
        while (levels[^1] is { Length: > Fanout } children)
        {
            var parents = new Vector4[(children.Length + Fanout - 1) / Fanout];
            for (int i = 0; i < children.Length; i++)
            {
                parents[i / Fanout] = i % Fanout == 0 ? children[i] : Vector4.Min(parents[i / Fanout], children[i]);
            }

            levels.Add(parents);
        }

        return new Tree(elements, [.. levels]);
    }

    private sealed record Tree(int[] Elements, Vector4[][] Levels);
}
