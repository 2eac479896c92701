using System.Runtime.InteropServices;

namespace GeoFem.Meshing;

/// <summary>Puts the instances of an input file into one mesh, and resolves the labels in their elements and sets.</summary>
internal sealed class AbaqusAssembly(RawMesh mesh, AbaqusScope top, AbaqusScope[] instances)
{
    // For each scope, the index in the mesh of each of its elements; -1 for lines and points.
    private readonly Dictionary<AbaqusScope, (int FirstNode, int[] Elements)> placed = [];

    public void Flatten()
    {
        AbaqusScope[] scopes = [top, .. instances];
        Array.ForEach(scopes, Place);
        foreach (AbaqusScope scope in scopes)
        {
            for (int kind = 0; kind < scope.Sets.Length; kind++)
            {
                foreach ((string name, List<AbaqusRange> ranges) in scope.Sets[kind])
                {
                    // A plain name means the assembly's own set, if it has one, and otherwise that set in every instance.
                    bool hidden = scope != top && top.Sets[kind].ContainsKey(name);
                    if (!hidden)
                    {
                        AddSet(name, scope, ranges);
                    }

                    if (hidden || (scope != top && instances.Length > 1))
                    {
                        AddSet($"{scope.Name}.{name}", scope, ranges);
                    }
                }
            }
        }

        // An element in no set could be given no material, so its instance serves as a group.
        bool[] grouped = new bool[mesh.Elements.Count];
        foreach (List<int> group in mesh.Groups.Values)
        {
            group.ForEach(element => grouped[element] = true);
        }

        foreach (AbaqusScope instance in instances)
        {
            int[] elements = Array.FindAll(placed[instance].Elements, element => element >= 0);
            if (Array.Exists(elements, element => !grouped[element]))
            {
                mesh.Groups.TryAdd(instance.Name, [.. elements]);
            }
        }
    }

    private static List<int> Indices(AbaqusRange range, TagMap labels, string noun)
    {
        List<int> indices = [];
        int step = Math.Max(range.Step, 1);
        if (range.Step > 0 && (range.Last - range.First) / step > labels.Tags.Count)
        {
            // A range may be far longer than the mesh.
            return labels.Tags.FindAll(label => label >= range.First && label <= range.Last && (label - range.First) % step == 0).ConvertAll(labels.IndexOf);
        }

        for (long label = range.First; label <= range.Last; label += step)
        {
            if (labels.IndexOf(label) is >= 0 and int index)
            {
                indices.Add(index);
            }
            else if (range.Step == 0)
            {
                throw range.Place.Error($"The set has {noun} {label}, which the file does not define.", "Remove it from the set, or name the instance that it is in.");
            }
        }

        return indices;
    }

    private static Span<int> NodesOf(AbaqusScope scope, int element) =>
        CollectionsMarshal.AsSpan(scope.ElementNodes).Slice(scope.Elements[element].Start, scope.Elements[element].Type.NodeCount);

    // Turns the scope's own node labels into indices of the mesh as well.
    private void Place(AbaqusScope scope)
    {
        int firstNode = mesh.Nodes.Count;
        int[] indices = new int[scope.Elements.Count];
        placed.Add(scope, (firstNode, indices));
        mesh.Nodes.AddRange(scope.Placement is null ? scope.Nodes : scope.Nodes.Select(scope.Placement));
        mesh.Elements.EnsureCapacity(mesh.Elements.Count + scope.Elements.Count);
        mesh.ElementNodes.EnsureCapacity(mesh.ElementNodes.Count + scope.ElementNodes.Count);
        for (int index = 0; index < indices.Length; index++)
        {
            (AbaqusElement element, long label) = (scope.Elements[index], scope.ElementLabels.Tags[index]);
            Span<int> nodes = NodesOf(scope, index);
            foreach (ref int node in nodes)
            {
                node = scope.NodeLabels.IndexOf(node) is >= 0 and int found ? firstNode + found : throw RawElement.MissingNode(label, node, element.Place);
            }

            indices[index] = element.Type.Shape is null ? -1 : mesh.Elements.Count;
            if (element.Type.Shape is { } shape)
            {
                mesh.Elements.Add(new RawElement(label, shape, mesh.ElementNodes.Count, element.Place));
                mesh.ElementNodes.AddRange(nodes);
            }
            else
            {
                mesh.OtherCounts[nodes.Length]++;
            }
        }
    }

    private void AddSet(string name, AbaqusScope owner, List<AbaqusRange> ranges)
    {
        (List<int> group, RawCurve curve) = (mesh.Group(name), mesh.Curve(name));
        foreach (AbaqusRange range in ranges)
        {
            // CalculiX numbers everything at the top level, even in a file with one instance.
            AbaqusScope scope = range.Scope ?? (owner == top && top.Nodes.Count == 0 && instances.Length == 1 ? instances[0] : owner);
            (int firstNode, int[] elements) = placed[scope];
            if (range.Face == AbaqusRange.NodeLabels)
            {
                curve.NodeSet.AddRange(Indices(range, scope.NodeLabels, "node").ConvertAll(node => firstNode + node));
                continue;
            }

            foreach (int element in Indices(range, scope.ElementLabels, "element"))
            {
                if (range.Face == AbaqusRange.Whole && elements[element] >= 0)
                {
                    group.Add(elements[element]);
                }
                else
                {
                    AddToCurve(curve, scope, element, range);
                }
            }
        }
    }

    private static void AddToCurve(RawCurve curve, AbaqusScope scope, int element, AbaqusRange range)
    {
        Span<int> nodes = NodesOf(scope, element);
        if (range.Face == AbaqusRange.NodesOfElements || nodes.Length == 1)
        {
            (nodes.Length == 1 ? curve.Points : curve.NodeSet).AddRange(nodes);
            return;
        }

        if (scope.Elements[element].Type.Shape is not { } shape)
        {
            // The middle node of a line is written between its ends.
            curve.Edges.Add((nodes[0], nodes[^1]));
            return;
        }

        int corners = ReferenceElement.Of(shape).CornerCount;
        if (range.Face > corners)
        {
            throw range.Place.Error($"Element {scope.ElementLabels.Tags[element]} is a triangle, so it has no face S{range.Face}.", "Use S1, S2 or S3.");
        }

        for (int edge = 0; edge < corners; edge++)
        {
            (int from, int to) = (nodes[edge], nodes[(edge + 1) % corners]);
            if (from != to && (range.Face == edge + 1 || range.Face == AbaqusRange.FreeFaces))
            {
                (range.Face > 0 ? curve.Edges : curve.FreeEdges).Add((from, to));
            }
        }
    }
}
