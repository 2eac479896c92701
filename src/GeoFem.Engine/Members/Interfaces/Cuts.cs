using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>What lies on an edge besides ground. Interfaces there join the ground to it, not to the ground across.</summary>
/// <param name="Members">The positions of the members on the edge.</param>
/// <param name="Restraints">The lines on it that are supported or moved in some stage.</param>
internal sealed record Layer(List<int> Members, List<string> Restraints)
{
    public bool IsPresent(Configuration configuration) =>
        Members.Exists(member => configuration.ActiveMembers[member]) || Array.Exists(configuration.Restraints, restraint => Restraints.Contains(restraint.Line.Name));
}

/// <summary>One side of one edge that an interface cuts loose.</summary>
/// <param name="Owner">The interface.</param>
/// <param name="Side">The side of the ground.</param>
/// <param name="Across">The element across it, or -1.</param>
/// <param name="Layer">What the ground is joined to; null for the ground across.</param>
internal sealed record Face(Interface Owner, ElementSide Side, int Across, Layer? Layer)
{
    /// <summary>The nodes of the ground, in order along the side.</summary>
    public int[] Inner { get; set; } = [];

    /// <summary>The nodes that they are joined to. At a tip they are the same.</summary>
    public int[] Outer { get; set; } = [];

    public bool Exists(Ground ground, bool[] active) => ground.IsActive(Side.Element, active) && (Layer is not null || ground.IsActive(Across, active));
}

/// <summary>Where interfaces have split the mesh. A member on a split line keeps the nodes of the whole mesh; the ground gets new ones.</summary>
internal sealed class Cuts
{
    public Dictionary<ElementSide, Face> Faces { get; } = [];

    /// <summary>The nodes of members that no element of the ground has, each with the faces that are joined to it.</summary>
    public Dictionary<int, List<Face>> Carriers { get; } = [];

    /// <summary>The nodes of a side before the split.</summary>
    public static int[] WholeNodes(Mesh whole, ElementSide side) => Array.ConvertAll([.. whole.ReferenceOf(side.Element).Edge(side.Edge)], local => whole.NodesOf(side.Element)[local]);

    /// <summary>The nodes of the member or support that a side has been cut loose from; null if there is none.</summary>
    public int[]? LayerOn(ElementSide side) => Faces.GetValueOrDefault(side) is { Layer: not null } face ? face.Outer : null;

    /// <summary>The nodes of an element, with those of one side replaced by the ones beyond its interface.</summary>
    public int[] LoadedNodes(ElementSide side, Mesh mesh)
    {
        int[] nodes = [.. mesh.NodesOf(side.Element)];
        foreach ((int i, int outer) in (LayerOn(side) ?? []).Index())
        {
            nodes[mesh.ReferenceOf(side.Element).Edge(side.Edge)[i]] = outer;
        }

        return nodes;
    }

    /// <summary>The same for a point of an element, given by its shape functions: on a member's line, a force acts on the member.</summary>
    public int[] LoadedNodes(int element, ReadOnlySpan<double> shape, Ground ground, bool[] active)
    {
        int[] nodes = [.. ground.Mesh.NodesOf(element)];
        for (int local = 0; local < nodes.Length; local++)
        {
            if (Carries(ground.Whole.NodesOf(element)[local], ground, active))
            {
                nodes[local] = ground.Whole.NodesOf(element)[local];
            }
            else if (Math.Abs(shape[local]) > 1e-4)
            {
                return [.. ground.Mesh.NodesOf(element)];
            }
        }

        return nodes;
    }

    /// <summary>The nodes that a support on a side holds: those beyond its interface, or else its own and those of members that end on it.</summary>
    public IEnumerable<int> HeldWith(ElementSide side, Ground ground, bool[] active) =>
        LayerOn(side) ?? ground.NodesOf(side).Union(WholeNodes(ground.Whole, side).Where(node => Carries(node, ground, active)));

    /// <summary>Whether an interface joins a node of a member to active ground.</summary>
    public bool Carries(int node, Ground ground, bool[] active) => Carriers.TryGetValue(node, out List<Face>? faces) && faces.Exists(face => face.Exists(ground, active));
}
