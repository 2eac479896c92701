using System.Runtime.CompilerServices;

namespace GeoFem.Sparse;

/// <summary>Where a cut puts a node. No edge joins the left to the right.</summary>
internal enum Side : byte
{
    Left,
    Separator,
    Right,
}

/// <summary>The sizes that a cut of a subgraph produces, and the work that they are expected to cause.</summary>
/// <param name="Left">Nodes on the left.</param>
/// <param name="Separator">Nodes in the separator.</param>
/// <param name="LeftHalo">Halo nodes of the subgraph that go with the left.</param>
/// <param name="Cost">Multiplications to factor the subgraph, at one unknown a node; infinite for a useless cut.</param>
internal readonly record struct Cut(int Left, int Separator, int LeftHalo, float Cost)
{
    public static Cut None => new(0, 0, 0, float.PositiveInfinity);

    public bool Exists => float.IsFinite(Cost);

    /// <summary>
    /// Prices a cut as its own front and an estimate for each part. That trades the size of the separator
    /// against the balance of both nodes and halo, with no tolerance to choose.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Cut Of(in Subgraph graph, int left, int separator, int leftHalo)
    {
        // A floor on the smaller part bounds the depth of the tree.
        int right = graph.Count - left - separator;
        if (Math.Min(left, right) <= graph.Count / 16)
        {
            return None;
        }

        float s = separator, b = graph.HaloCount;
        float front = 0.5f * s * ((s * s / 3) + (s * b) + (b * b));
        return new Cut(left, separator, leftHalo, front + PartCost(left, s + leftHalo) + PartCost(right, s + b - leftHalo));
    }

    // A rough fit to the work of dissecting a square grid of n nodes with b nodes along none, two or four of its sides.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float PartCost(float n, float b) => (MathF.Sqrt(n) * ((9.9f * n) + (0.65f * b * b))) + (3.3f * n * b);
}
