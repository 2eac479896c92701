using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>Cuts a straight line where it passes from one element to the next.</summary>
internal static class Crossings
{
    // A cut nearer to another than this part of the edge that it crosses would leave a sliver, which ruins the conditioning of a beam.
    private const double Sliver = 0.1;

    /// <summary>The distances of the cuts along the line, rising, with its two ends.</summary>
    public static List<double> Along(Ground ground, Point from, Point to)
    {
        double length = (to - from).Length;
        List<double> cuts = [0, length];

        // The borders of regions come first, since the ground may be dug up to them.
        foreach ((double distance, double size, _) in All(ground, from, 1 / length * (to - from), length).OrderBy(cut => !cut.IsBorder).ThenBy(cut => Math.Round(cut.Distance / ground.Tolerance)))
        {
            if (cuts.TrueForAll(cut => Math.Abs(cut - distance) > Sliver * Math.Min(size, length)))
            {
                cuts.Add(distance);
            }
        }

        cuts.Sort();
        return cuts;
    }

    // A curved edge is taken as the chords between its nodes; a cut need not be exact.
    private static List<(double Distance, double Size, bool IsBorder)> All(Ground ground, Point from, Point direction, double length)
    {
        Mesh mesh = ground.Whole;
        List<(double, double, bool)> found = [];
        double[] offsets = new double[mesh.NodeCount];
        for (int node = 0; node < offsets.Length; node++)
        {
            double offset = direction.Cross(mesh.Points[node] - from);
            offsets[node] = Math.Abs(offset) <= ground.Tolerance ? 0 : offset;
        }

        for (int element = 0; element < mesh.ElementCount; element++)
        {
            ReferenceElement reference = mesh.ReferenceOf(element);
            ReadOnlySpan<int> nodes = mesh.NodesOf(element);
            for (int edge = 0; edge < reference.CornerCount; edge++)
            {
                ReadOnlySpan<int> locals = reference.Edge(edge);
                for (int k = 1; k < locals.Length; k++)
                {
                    (int a, int b) = (nodes[locals[k - 1]], nodes[locals[k]]);
                    if (offsets[a] * offsets[b] <= 0 && offsets[a] != offsets[b]
                        && direction.Dot(mesh.Points[a].Towards(mesh.Points[b], offsets[a] / (offsets[a] - offsets[b])) - from) is > 0 and double distance && distance < length)
                    {
                        bool isBorder = mesh.Topology.Across(new ElementSide(element, edge)) is not { } across || ground.RegionOf[across.Element] != ground.RegionOf[element];
                        found.Add((distance, reference.Order * (mesh.Points[b] - mesh.Points[a]).Length, isBorder));
                    }
                }
            }
        }

        return found;
    }
}
