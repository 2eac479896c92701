using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GeoFem.Meshing;

/// <summary>Makes a sound <see cref="Mesh"/> of what a file holds, or says which element prevents it.</summary>
internal sealed class MeshAssembler
{
    // The nodes of each shape with xi and eta exchanged, which reverses its winding.
    private static readonly int[]?[] Mirrors = new int[]?[(int)ElementShape.Quad9 + 1];

    private readonly RawMesh raw;
    private readonly List<ElementShape> shapes;
    private readonly List<int> starts, nodes, origins;

    // From the file's order to the mesh's; -1 for an unused node.
    private readonly int[] elementNumbers, nodeNumbers;
    private int turned;

    private MeshAssembler(RawMesh raw)
    {
        int count = raw.Elements.Count;
        (this.raw, shapes, starts, nodes, origins) = (raw, new(count), new(count + 1) { 0 }, new(raw.ElementNodes.Count), new(count));
        (elementNumbers, nodeNumbers) = (new int[count], new int[raw.Nodes.Count]);
    }

    public static MeshFileContents Assemble(RawMesh raw) => raw.Elements.Count > 0 ? new MeshAssembler(raw).Assemble()
        : throw raw.Source.Error(
            "The file has no triangles or quadrilaterals.",
            "Mesh the surfaces and export them; once Gmsh has any physical group, it saves only the surfaces in a Physical Surface.");

    // A quadrilateral with one edge drawn to a point is the triangle of its other three.
    private static ElementShape Collapse(ElementShape shape, Span<int> element)
    {
        for (int edge = 0; edge < 4; edge++)
        {
            int a = (edge + 1) & 3, b = (edge + 2) & 3, c = (edge + 3) & 3;
            if (element[edge] == element[a])
            {
                ReadOnlySpan<int> triangle = [element[a], element[b], element[c], element[4 + a], element[4 + b], element[4 + c]];
                triangle.CopyTo(element);
                return shape == ElementShape.Quad4 ? ElementShape.Tri3 : ElementShape.Tri6;
            }
        }

        return shape;
    }

    private static int[] MirrorOf(ReferenceElement reference) => Mirrors[(int)reference.Shape] ??=
        Array.ConvertAll(reference.Nodes, node => Array.FindIndex(reference.Nodes, other => other.X == node.Y && other.Y == node.X));

    private MeshFileContents Assemble()
    {
        AddElements();
        Point[] points = NumberNodes();
        Dictionary<string, int[]> groups = new(raw.Groups.Comparer);
        Dictionary<string, MeshCurve> curves = new(raw.Curves.Comparer);
        var mesh = new Mesh(points, [.. shapes], [.. starts], [.. nodes], groups, curves);
        new MeshConformity(mesh, element => raw.Elements[origins[element]]).Check(raw.Warnings);

        int[] stamps = new int[mesh.ElementCount];
        foreach ((string name, List<int> members) in raw.Groups)
        {
            if (members.Count > 0)
            {
                groups.Add(name, Renumber(members, stamps, groups.Count + 1));
            }
        }

        var builder = new CurveBuilder(mesh, nodeNumbers);
        foreach ((string name, RawCurve source) in raw.Curves)
        {
            if (builder.Build(name, source, raw.Warnings) is { } curve)
            {
                curves.Add(name, curve);
            }
        }

        List<(string, int)> others = [];
        foreach (int count in (ReadOnlySpan<int>)[2, 3, 4, 5, 6, 1])
        {
            if (raw.OtherCounts[count] > 0)
            {
                others.Add((count == 1 ? "point" : $"line{count}", raw.OtherCounts[count]));
            }
        }

        return new MeshFileContents(mesh, raw.Format)
        {
            FileNodeCount = raw.Nodes.Count,
            OtherElements = others,
            Turned = turned,
            Merged = raw.Elements.Count - mesh.ElementCount,
            ElementTags = [.. origins.ConvertAll(origin => raw.Elements[origin].Tag)],
            Warnings = raw.Warnings,
        };
    }

    private int[] Renumber(List<int> members, int[] stamps, int stamp)
    {
        List<int> elements = new(members.Count);
        foreach (int member in members)
        {
            if (stamps[elementNumbers[member]] != stamp)
            {
                stamps[elementNumbers[member]] = stamp;
                elements.Add(elementNumbers[member]);
            }
        }

        elements.Sort();
        return [.. elements];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddElements()
    {
        // The elements whose lowest node is the same are chained, and a repeat is looked for along its chain.
        int[] heads = new int[raw.Nodes.Count], links = new int[raw.Elements.Count];
        Span<int> buffer = stackalloc int[ReferenceElement.MostNodes];
        for (int index = 0; index < raw.Elements.Count; index++)
        {
            RawElement source = raw.Elements[index];
            var reference = ReferenceElement.Of(source.Shape);
            CollectionsMarshal.AsSpan(raw.ElementNodes).Slice(source.Start, reference.NodeCount).CopyTo(buffer);
            reference = reference.IsTriangle ? reference : ReferenceElement.Of(Collapse(source.Shape, buffer));
            Span<int> element = buffer[..reference.NodeCount];
            int lowest = int.MaxValue;
            foreach (int node in element)
            {
                if (nodeNumbers[node] == index + 1)
                {
                    throw source.Error($"has node {raw.Nodes[node].Tag} twice, so it is degenerate.", "Remove it or mesh that part again.");
                }

                (nodeNumbers[node], lowest) = (index + 1, Math.Min(lowest, node));
            }

            int twin = heads[lowest] - 1;
            while (twin >= 0 && !HasNodesOf(twin, reference.Shape, index + 1))
            {
                twin = links[twin] - 1;
            }

            elementNumbers[index] = twin >= 0 ? twin : shapes.Count;
            if (twin < 0)
            {
                (links[shapes.Count], heads[lowest]) = (heads[lowest], shapes.Count + 1);
                Append(reference, element, index);
            }
        }
    }

    // Until the nodes are numbered, each carries the stamp of the last element that used it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasNodesOf(int element, ElementShape shape, int stamp)
    {
        for (int i = starts[element]; i < starts[element + 1]; i++)
        {
            if (nodeNumbers[nodes[i]] != stamp)
            {
                return false;
            }
        }

        return shapes[element] == shape;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Append(ReferenceElement reference, ReadOnlySpan<int> element, int origin)
    {
        // The cross product of the diagonals, which serves a triangle whose fourth corner is its first.
        RawNode a = raw.Nodes[element[0]], b = raw.Nodes[element[1]], c = raw.Nodes[element[2]], d = reference.IsTriangle ? a : raw.Nodes[element[3]];
        int[]? mirror = (c.X - a.X) * (d.Y - b.Y) < (c.Y - a.Y) * (d.X - b.X) ? MirrorOf(reference) : null;
        for (int k = 0; k < element.Length; k++)
        {
            nodes.Add(element[mirror is null ? k : mirror[k]]);
        }

        turned += mirror is null ? 0 : 1;
        shapes.Add(reference.Shape);
        starts.Add(nodes.Count);
        origins.Add(origin);
    }

    private Point[] NumberNodes()
    {
        var points = new Point[nodeNumbers.Length - nodeNumbers.AsSpan().Count(0)];
        int bottom = nodes[0], top = nodes[0];
        ReadOnlySpan<RawNode> all = CollectionsMarshal.AsSpan(raw.Nodes);
        for (int node = 0, count = 0; node < all.Length; node++)
        {
            nodeNumbers[node] = nodeNumbers[node] == 0 ? -1 : count++;
            if (nodeNumbers[node] >= 0)
            {
                points[count - 1] = new Point(all[node].X, all[node].Y);
                (bottom, top) = (all[node].Z < all[bottom].Z ? node : bottom, all[node].Z > all[top].Z ? node : top);
            }
        }

        (Point low, Point high) = HilbertCurve.Bounds(points);
        if (all[top].Z - all[bottom].Z > 1e-6 * (high - low).Length)
        {
            (int stray, int other) = Math.Abs(all[top].Z) >= Math.Abs(all[bottom].Z) ? (top, bottom) : (bottom, top);
            int position = raw.ElementNodes.IndexOf(stray);
            throw raw.Elements.FindLast(element => element.Start <= position).Error(
                FormattableString.Invariant(
                    $"has node {all[stray].Tag} at z = {all[stray].Z:G6}, but node {all[other].Tag} is at z = {all[other].Z:G6}: the mesh is not flat."),
                "Draw the section in the x-y plane, with y upward.");
        }

        foreach (ref int node in CollectionsMarshal.AsSpan(nodes))
        {
            node = nodeNumbers[node];
        }

        return points;
    }
}
