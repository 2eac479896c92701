using System.Runtime.InteropServices;

namespace GeoFem.Meshing;

/// <summary>What a named set holds.</summary>
internal enum AbaqusSetKind
{
    Nodes,
    Elements,
    Surface,
}

/// <summary>Evenly spaced labels of a set.</summary>
/// <param name="Scope">The instance they are in; null for wherever the set itself is.</param>
/// <param name="First">The first label.</param>
/// <param name="Last">No label is above this.</param>
/// <param name="Place">Where they are written.</param>
internal readonly record struct AbaqusRange(AbaqusScope? Scope, int First, int Last, FilePlace Place)
{
    /// <summary>Values of <see cref="Face"/> that are not the number of a face.</summary>
    public const int Whole = 0, FreeFaces = -1, NodeLabels = -2, NodesOfElements = -3;

    /// <summary>The step of a generated range, which may have gaps; zero for labels that were listed, and must exist.</summary>
    public int Step { get; init; }

    /// <summary>What is taken: a face of each element, from 1, or one of the constants.</summary>
    public int Face { get; init; }
}

/// <summary>An element whose nodes are still labels, from <paramref name="Start"/> in its scope's list.</summary>
internal readonly record struct AbaqusElement(FileElementType Type, int Start, FilePlace Place);

/// <summary>A part, an instance or the top level of a file. Each has its own labels and set names.</summary>
internal sealed class AbaqusScope(string name)
{
    public string Name { get; } = name;

    public TagMap NodeLabels { get; } = new();

    public TagMap ElementLabels { get; } = new();

    public List<RawNode> Nodes { get; } = [];

    public List<AbaqusElement> Elements { get; } = [];

    public List<int> ElementNodes { get; } = [];

    /// <summary>The sets of each <see cref="AbaqusSetKind"/>.</summary>
    public Dictionary<string, List<AbaqusRange>>[] Sets { get; } =
        [new(StringComparer.OrdinalIgnoreCase), new(StringComparer.OrdinalIgnoreCase), new(StringComparer.OrdinalIgnoreCase)];

    /// <summary>Where an instance puts each node; null to leave it.</summary>
    public Func<RawNode, RawNode>? Placement { get; set; }

    public List<AbaqusRange> Set(AbaqusSetKind kind, string setName) =>
        CollectionsMarshal.GetValueRefOrAddDefault(Sets[(int)kind], setName, out _) ??= [];

    /// <summary>A copy of a part, to which the instance may add.</summary>
    public AbaqusScope Instantiate(string instanceName)
    {
        var copy = new AbaqusScope(instanceName);
        NodeLabels.Tags.ForEach(label => copy.NodeLabels.TryAdd(label));
        ElementLabels.Tags.ForEach(label => copy.ElementLabels.TryAdd(label));
        copy.Nodes.AddRange(Nodes);
        copy.Elements.AddRange(Elements);
        copy.ElementNodes.AddRange(ElementNodes);
        for (int kind = 0; kind < Sets.Length; kind++)
        {
            foreach ((string setName, List<AbaqusRange> ranges) in Sets[kind])
            {
                copy.Sets[kind].Add(setName, [.. ranges]);
            }
        }

        return copy;
    }
}
