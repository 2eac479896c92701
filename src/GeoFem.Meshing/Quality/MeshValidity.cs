using System.Runtime.CompilerServices;

namespace GeoFem.Meshing;

/// <summary>Whether the Jacobian determinant of each element is positive.</summary>
internal static class MeshValidity
{
    // The determinant of a curved element is sampled on a lattice with this many steps along an edge.
    private const int Steps = 12;

    // A quarter-point node written with few digits leaves the determinant at its corner slightly negative.
    private const double Allowance = 1e-4;

    private static readonly Sample[]?[] Lattices = new Sample[]?[(int)ElementShape.Quad9 + 1];

    /// <summary>
    /// The first element that is clockwise, folded, concave or without area. A zero determinant on an element's
    /// outline, as in a quarter-point or collapsed element, is no fault.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int? FirstInverted(Mesh mesh)
    {
        Span<Point> buffer = stackalloc Point[ReferenceElement.MostNodes];
        for (int element = 0; element < mesh.ElementCount; element++)
        {
            if (!(JacobianRatio(new ElementMap(mesh, element, buffer), 1e-3) >= -Allowance))
            {
                return element;
            }
        }

        return null;
    }

    /// <summary>The smallest determinant of an element over its largest; -1 at worst, or if it has no area.</summary>
    /// <param name="map">The element.</param>
    /// <param name="straight">A bulge below this share of the element's thickness is neglected.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double JacobianRatio(in ElementMap map, double straight)
    {
        double least = double.PositiveInfinity, most = double.NegativeInfinity, size = 0;
        Point before = map.Chord(map.Reference.CornerCount - 1);
        for (int edge = 0; edge < map.Reference.CornerCount; edge++)
        {
            Point after = map.Chord(edge);
            double determinant = before.Cross(after);
            (least, most) = (double.MinNative(least, determinant), double.MaxNative(most, determinant));
            (size, before) = (double.MaxNative(size, Math.Abs(after.X) + Math.Abs(after.Y)), after);
        }

        // With straight sides the determinant is linear, so the corners decide.
        if (map.Reference.Order > 1 && map.Bulge() * size > straight * least)
        {
            (least, most) = (double.PositiveInfinity, double.NegativeInfinity);
            foreach (Sample sample in Lattices[(int)map.Reference.Shape] ??= Tabulate(map.Reference))
            {
                double determinant = map.Combine(sample.DXi).Cross(map.Combine(sample.DEta));
                (least, most) = (double.MinNative(least, determinant), double.MaxNative(most, determinant));
            }
        }

        return most > size * ((1e-12 * size) + map.Roundoff) ? Math.Max(least / most, -1) : -1;
    }

    private static Sample[] Tabulate(ReferenceElement reference)
    {
        List<Sample> samples = [];
        double[] n = new double[reference.NodeCount];
        for (int i = 0; i <= Steps; i++)
        {
            for (int j = 0; j <= (reference.IsTriangle ? Steps - i : Steps); j++)
            {
                double u = (double)i / Steps, v = (double)j / Steps;
                var sample = new Sample(new double[n.Length], new double[n.Length]);
                reference.Evaluate(reference.IsTriangle ? new Point(u, v) : new Point((2 * u) - 1, (2 * v) - 1), n, sample.DXi, sample.DEta);
                samples.Add(sample);
            }
        }

        return [.. samples];
    }

    private sealed record Sample(double[] DXi, double[] DEta);
}
