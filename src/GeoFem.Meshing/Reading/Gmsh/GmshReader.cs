using System.Runtime.CompilerServices;

namespace GeoFem.Meshing;

/// <summary>Reads versions 2.2 and 4.1 of the MSH format of Gmsh (Geuzaine and Remacle, 2009).</summary>
internal sealed class GmshReader(ByteScanner scanner)
{
    private readonly GmshStream stream = new(scanner);
    private readonly RawMesh mesh = new(scanner.Source, StringComparer.Ordinal);
    private readonly GmshGroups groups = new();
    private readonly TagMap nodeTags = new();

    // Version 2 repeats a line or a point for each of its groups.
    private readonly HashSet<(int, int)> counted = [];

    public RawMesh Read()
    {
        mesh.Format = FormattableString.Invariant($"Gmsh {stream.Version:0.0} {(stream.IsBinary ? "binary" : "text")}");
        while (stream.NextSection())
        {
            switch (stream.Section, stream.Version > 4)
            {
                case ("PhysicalNames", _):
                    groups.ReadNames(stream);
                    break;
                case ("Entities" or "PartitionedEntities", true):
                    groups.ReadEntities(stream, stream.Section != "Entities");
                    break;
                case ("Nodes", true):
                    ReadNodeBlocks();
                    break;
                case ("Nodes" or "ParametricNodes", false):
                    ReadNodeList(stream.Section != "Nodes");
                    break;
                case ("Elements", true):
                    ReadElementBlocks();
                    break;
                case ("Elements", false):
                    ReadElementList();
                    break;
                default:
                    stream.SkipSection();
                    break;
            }

            stream.EndSection();
        }

        groups.AddTo(mesh);
        return mesh;
    }

    private static FileElementType TypeOf(long type, long tag, FilePlace place) => type switch
    {
        15 => new(1),
        1 => new(2),
        8 => new(3),
        26 or 27 or 28 => new((int)type - 22),
        2 => new(ElementShape.Tri3),
        9 => new(ElementShape.Tri6),
        23 => new(ElementShape.Tri15),
        3 => new(ElementShape.Quad4),
        16 => new(ElementShape.Quad8),
        10 => new(ElementShape.Quad9),
        (>= 4 and <= 7) or (>= 11 and <= 14) or (>= 17 and <= 19) or (>= 29 and <= 31) or 92 or 93 => throw place.Error(
            $"Element {tag} is a three-dimensional element (Gmsh type {type}).", "Mesh a plane section, with gmsh -2."),
        _ => throw place.Error(
            $"Element {tag} has Gmsh type {type}, which is not supported.",
            "Use triangles of 3, 6 or 15 nodes (order 1, 2 or complete 4), or quadrilaterals of 4, 8 or 9 nodes."),
    };

    private void ReadNodeList(bool parametric)
    {
        int count = ReserveNodes(stream.TextInteger());
        stream.BeginData();
        for (; count > 0; count--)
        {
            long tag = AddTag();
            FilePlace start = stream.Place;
            AddNode(tag);
            if (parametric)
            {
                (long dimension, _) = (stream.Integer(), stream.Integer());
                stream.SkipReals(dimension is 1 or 2 ? dimension : 0);
            }

            stream.EndRecord(start);
        }
    }

    private void ReadNodeBlocks()
    {
        stream.BeginData();
        int blocks = stream.Fit(stream.Size(), 4, "blocks"), total = ReserveNodes(stream.Size()), before = mesh.Nodes.Count;
        FilePlace header = stream.Place;
        _ = (stream.Size(), stream.Size());
        for (; blocks > 0; blocks--)
        {
            (long dimension, _, long parametric) = (stream.Integer(), stream.Integer(), stream.Integer());
            for (int count = stream.Fit(stream.Size(), 4, "nodes"); count > 0; count--)
            {
                AddTag();
            }

            while (mesh.Nodes.Count < nodeTags.Tags.Count)
            {
                FilePlace start = AddNode(nodeTags.Tags[mesh.Nodes.Count]);
                stream.SkipReals(parametric == 0 ? 0 : Math.Min(dimension, 3));
                stream.EndRecord(start);
            }
        }

        CheckTotal(header, total, mesh.Nodes.Count - before);
    }

    private int ReserveNodes(long announced)
    {
        int count = stream.Fit(announced, 4, "nodes");
        mesh.Nodes.EnsureCapacity(mesh.Nodes.Count + count);
        nodeTags.Tags.EnsureCapacity(mesh.Nodes.Count + count);
        return count;
    }

    private long AddTag()
    {
        long tag = stream.Size();
        return nodeTags.TryAdd(tag) ? tag : throw stream.Error($"Node {tag} is defined twice.", "Give each node its own number.");
    }

    private FilePlace AddNode(long tag)
    {
        double x = stream.Real();
        FilePlace start = stream.Place;
        mesh.Nodes.Add(new RawNode(tag, x, stream.Real(), stream.Real()).Checked(start));
        return start;
    }

    private void ReadElementList()
    {
        int total = stream.Fit(stream.TextInteger(), 2, "elements");
        mesh.Elements.EnsureCapacity(mesh.Elements.Count + total);
        stream.BeginData();
        (long code, long tagCount, long leftInBlock) = (0, 0, 0);
        ((int, long, long) Key, List<int>? Members) latest = default;
        for (; total > 0; total--, leftInBlock--)
        {
            // A binary file gives the type and the count of tags once for a block of elements.
            while (stream.IsBinary && leftInBlock == 0)
            {
                (code, leftInBlock, tagCount) = (stream.Integer(), stream.Fit(stream.Integer(), 2, "elements"), stream.Integer());
            }

            long tag = stream.Integer(), physical = 0, entity = 0;
            FilePlace start = stream.Place;
            (code, tagCount) = stream.IsBinary ? (code, tagCount) : (stream.Integer(), stream.Integer());
            FileElementType type = TypeOf(code, tag, start);
            for (int k = 0, count = stream.Fit(tagCount, 1, "tags"); k < count; k++)
            {
                long value = stream.Integer();
                (physical, entity) = (k == 0 ? value : physical, k == 1 ? value : entity);
            }

            if (latest.Members is null || latest.Key != (type.Dimension, entity, physical))
            {
                latest = ((type.Dimension, entity, physical), groups.Members(type.Dimension, entity, physical));
            }

            AddElement(tag, type, start, latest.Members, total);
        }
    }

    private void ReadElementBlocks()
    {
        stream.BeginData();
        int blocks = stream.Fit(stream.Size(), 4, "blocks"), total = stream.Fit(stream.Size(), 2, "elements"), found = 0;
        FilePlace header = stream.Place;
        mesh.Elements.EnsureCapacity(mesh.Elements.Count + total);
        _ = (stream.Size(), stream.Size());
        for (; blocks > 0; blocks--)
        {
            (_, long entity, long code) = (stream.Integer(), stream.Integer(), stream.Integer());
            List<int>? members = null;
            for (int count = stream.Fit(stream.Size(), 2, "elements"); count > 0; count--, found++)
            {
                long tag = stream.Size();
                FileElementType type = TypeOf(code, tag, stream.Place);
                AddElement(tag, type, stream.Place, members ??= groups.Members(type.Dimension, entity, 0), total - found);
            }
        }

        CheckTotal(header, total, found);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddElement(long tag, FileElementType type, FilePlace start, List<int> members, int toCome)
    {
        Span<int> nodes = stackalloc int[ReferenceElement.MostNodes];
        for (int k = 0; k < type.NodeCount; k++)
        {
            long node = stream.Size();
            nodes[k] = nodeTags.IndexOf(node) is >= 0 and int index ? index : throw RawElement.MissingNode(tag, node, start);
        }

        stream.EndRecord(start);
        if (type.Shape is { } shape)
        {
            if (mesh.ElementNodes.Capacity == 0)
            {
                mesh.ElementNodes.Capacity = (int)Math.Clamp((long)toCome * type.NodeCount, 0, type.NodeCount + (scanner.Rest.Length / 2));
            }

            members.Add(mesh.Elements.Count);
            mesh.Elements.Add(new RawElement(tag, shape, mesh.ElementNodes.Count, start));
            mesh.ElementNodes.AddRange(nodes[..type.NodeCount]);
            return;
        }

        int from = nodes[0], to = nodes[type.Dimension];
        members.AddRange(nodes[..(type.Dimension + 1)]);
        mesh.OtherCounts[type.NodeCount] += counted.Add((Math.Min(from, to), Math.Max(from, to))) ? 1 : 0;
    }

    private void CheckTotal(FilePlace header, int announced, int found)
    {
        if (announced != found)
        {
            throw header.Error($"${stream.Section} announces {announced} items, but its blocks hold {found}.", GmshStream.ExportAgain);
        }
    }
}
