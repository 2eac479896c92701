using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>One unknown times a factor: the x (0) or y (1) of a node, or its rotation (2).</summary>
internal readonly record struct StrainTerm(int Node, int Component, double Factor)
{
    public const int Rotation = 2;
}

/// <summary>A point that moves as a weighted sum of nodes. With no nodes it is fixed.</summary>
internal sealed record Tie(int[] Nodes, double[] Weights)
{
    public static Tie Fixed { get; } = new([], []);

    public static Tie To(int node) => new([node], [1]);

    /// <summary>A point of an element of the ground.</summary>
    public static Tie In(Mesh mesh, MeshLocation place)
    {
        int[] nodes = [.. mesh.NodesOf(place.Element)];
        double[] n = new double[nodes.Length];
        mesh.ReferenceOf(place.Element).Evaluate(place.Local, n, new double[n.Length], new double[n.Length]);
        return Of(nodes, n);
    }

    /// <summary>Leaves out the nodes that take no part.</summary>
    public static Tie Of(int[] nodes, double[] weights) =>
        new([.. nodes.Where((_, i) => Math.Abs(weights[i]) > 1e-12)], Array.FindAll(weights, weight => Math.Abs(weight) > 1e-12));

    /// <summary>Its movement times a vector.</summary>
    public IEnumerable<StrainTerm> Along(Point vector) => Nodes.SelectMany((node, i) => (StrainTerm[])[new(node, 0, Weights[i] * vector.X), new(node, 1, Weights[i] * vector.Y)]);

    /// <summary>Its movement less that of another point, times a vector.</summary>
    public StrainTerm[] From(Tie other, Point vector) => [.. Along(vector), .. other.Along(-1 * vector)];

    /// <summary>Its rotation times a factor.</summary>
    public IEnumerable<StrainTerm> Turning(double factor) => Nodes.Select((node, i) => new StrainTerm(node, StrainTerm.Rotation, Weights[i] * factor));

    public Point Displacement(MemberReport report) => Nodes.Select((node, i) => Weights[i] * report.DisplacementOf(node)).Aggregate(default(Point), (sum, part) => sum + part);
}

/// <summary>A strain that is linear in the unknowns, and the law that answers it: a stretch, a slip or a curvature.</summary>
/// <param name="Law">The law, for one member.</param>
/// <param name="Length">The length that it stands for, times the number of members.</param>
/// <param name="Terms">The strain.</param>
internal sealed record Gauge(AxialLaw Law, double Length, StrainTerm[] Terms)
{
    /// <summary>How far the member would move if all of it had a unit of this strain.</summary>
    public double Reach { get; init; } = 1;

    /// <summary>Whether its strength is that of the ground, and so is reduced.</summary>
    public bool IsReducible { get; init; }

    /// <summary>The force that a jack holds in it, whatever the strain; null if there is no jack.</summary>
    public double? Jack { get; init; }

    /// <summary>
    /// A trace of stiffness across a bar that has lost its ground. Its nodes would otherwise be a mechanism, though
    /// nothing loads them that way.
    /// </summary>
    public static Gauge Steadying(double stiffness, double length, StrainTerm[] terms) => new(new AxialLaw(1e-8 * stiffness), length, terms) { Reach = 0 };
}

/// <summary>An element made of gauges. A gauge has the same place in every stage, and is null while it is absent.</summary>
/// <param name="Area">Its length times the number of members.</param>
/// <param name="Gauges">The gauges.</param>
internal sealed record Link(double Area, Gauge?[] Gauges)
{
    /// <summary>Its weight, and the points that carry it.</summary>
    public (Tie At, double Weight)[] Weights { get; init; } = [];
}
