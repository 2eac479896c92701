using System.Runtime.InteropServices;

namespace GeoFem.Meshing;

/// <summary>A node as a file gives it.</summary>
internal readonly record struct RawNode(long Tag, double X, double Y, double Z)
{
    /// <summary>Refuses a position that is not a number, or so large that products of lengths would overflow.</summary>
    public RawNode Checked(FilePlace place) => Math.Abs(X) + Math.Abs(Y) + Math.Abs(Z) < 1e30 ? this
        : throw place.Error($"Node {Tag} has a coordinate that is not a number or is absurdly large.", "Correct it, or export the mesh again.");
}

/// <summary>An area element as a file gives it. Its nodes start at <paramref name="Start"/> in the shared list.</summary>
internal readonly record struct RawElement(long Tag, ElementShape Shape, int Start, FilePlace Place)
{
    public static MeshException MissingNode(long tag, long node, FilePlace place) =>
        place.Error($"Element {tag} uses node {node}, which the file does not define.", "Export the mesh again with all its nodes.");

    public MeshException Error(string fault, string remedy) => Place.Error($"Element {Tag} {fault}", remedy);
}

/// <summary>A named curve as a file gives it, in indices of raw nodes.</summary>
internal sealed class RawCurve
{
    public List<(int From, int To)> Edges { get; } = [];

    /// <summary>Named points.</summary>
    public List<int> Points { get; } = [];

    /// <summary>Nodes that stand for the edges between them, unless <see cref="Edges"/> says which those are.</summary>
    public List<int> NodeSet { get; } = [];

    /// <summary>Edges that count only where they are on the boundary.</summary>
    public List<(int From, int To)> FreeEdges { get; } = [];

    /// <summary>Whether nobody named it, so that it is no surprise if it lies off the mesh.</summary>
    public bool IsIncidental { get; set; }
}

/// <summary>What every reader makes: a mesh before it is turned, merged and checked.</summary>
internal sealed class RawMesh(MeshSource source, StringComparer names)
{
    public const int MostLineNodes = 6;

    public MeshSource Source { get; } = source;

    public string Format { get; set; } = "";

    public List<RawNode> Nodes { get; } = [];

    public List<RawElement> Elements { get; } = [];

    public List<int> ElementNodes { get; } = [];

    /// <summary>The counts of point and line elements, by their number of nodes.</summary>
    public int[] OtherCounts { get; } = new int[MostLineNodes + 1];

    public Dictionary<string, List<int>> Groups { get; } = new(names);

    public Dictionary<string, RawCurve> Curves { get; } = new(names);

    public List<string> Warnings { get; } = [];

    public List<int> Group(string name) => CollectionsMarshal.GetValueRefOrAddDefault(Groups, name, out _) ??= [];

    public RawCurve Curve(string name) => CollectionsMarshal.GetValueRefOrAddDefault(Curves, name, out _) ??= new RawCurve();
}
