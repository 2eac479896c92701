using System.Runtime.CompilerServices;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>A block with the solver node of each slot of each of its elements.</summary>
/// <param name="Block">The block.</param>
/// <param name="Nodes">[element][slot], the elements that fill up the last batch included.</param>
/// <param name="Unknowns">The same, as the first unknown of each node.</param>
internal sealed record NumberedBlock(ElementBlock Block, int[] Nodes, int[] Unknowns)
{
    public int[] Sizes { get; } = Array.ConvertAll(Block.Slots, field => field.Size);

    /// <summary>Whether every slot has two unknowns, as in a solid; gather and scatter have a faster path for that.</summary>
    public bool IsPairs { get; } = Array.TrueForAll(Block.Slots, field => field.Size == 2);

    public ReadOnlySpan<int> NodesOf(int element) => Nodes.AsSpan(element * Sizes.Length, Sizes.Length);

    public ReadOnlySpan<int> NodesOf(Patch patch) => Nodes.AsSpan((patch.FirstBatch * ElementBlock.Lanes * Sizes.Length)..(patch.EndBatch * ElementBlock.Lanes * Sizes.Length));
}

/// <summary>
/// The unknowns of a set of blocks. Each field at each place is one node of the solver. Nodes are numbered as the
/// elements first touch them, so neighbours lie close in memory. Held unknowns are numbered like the others, so
/// that a new support changes neither the pattern nor its analysis.
/// </summary>
internal sealed class Numbering
{
    private readonly Dictionary<NodalField, int[]> firstUnknownAt = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Numbering(Mesh mesh, IReadOnlyList<ElementBlock> blocks)
    {
        int most = 0;
        foreach (NodalField field in blocks.SelectMany(block => block.Slots).Prepend(NodalField.Displacement).Distinct())
        {
            Array.Fill(firstUnknownAt[field] = new int[field.PlaceCount(mesh)], -1);
            most += field.PlaceCount(mesh);
        }

        int[] firstUnknown = new int[most + 1];
        double[] coordinates = new double[2 * most];
        int count = 0;
        Blocks = new NumberedBlock[blocks.Count];
        for (int b = 0; b < blocks.Count; b++)
        {
            // The maps hold nodes until every block is numbered, and unknowns afterwards.
            ElementBlock block = blocks[b];
            int slots = block.Slots.Length, length = block.BatchCount * ElementBlock.Lanes * slots;
            int[][] maps = Array.ConvertAll(block.Slots, field => firstUnknownAt[field]);
            int[] nodes = GC.AllocateUninitializedArray<int>(length), unknowns = GC.AllocateUninitializedArray<int>(length);
            for (int element = 0; element * slots < length; element++)
            {
                Span<int> places = nodes.AsSpan(element * slots, slots);
                block.GetPlaces(Math.Min(element, block.Count - 1), places);
                for (int slot = 0; slot < slots; slot++)
                {
                    ref int node = ref maps[slot][places[slot]];
                    if (node < 0)
                    {
                        node = count++;
                        firstUnknown[count] = firstUnknown[node] + block.Slots[slot].Size;
                        (coordinates[2 * node], coordinates[(2 * node) + 1]) = block.PositionOf(element, slot);
                    }

                    places[slot] = node;
                    unknowns[(element * slots) + slot] = firstUnknown[node];
                }
            }

            Blocks[b] = new NumberedBlock(block, nodes, unknowns);
        }

        foreach (int[] map in firstUnknownAt.Values)
        {
            for (int place = 0; place < map.Length; place++)
            {
                map[place] = map[place] < 0 ? -1 : firstUnknown[map[place]];
            }
        }

        Array.Resize(ref firstUnknown, count + 1);
        Array.Resize(ref coordinates, 2 * count);
        (FirstUnknown, Coordinates) = (firstUnknown, coordinates);
    }

    public NumberedBlock[] Blocks { get; }

    /// <summary>Node i has the unknowns from FirstUnknown[i] up to FirstUnknown[i + 1].</summary>
    public int[] FirstUnknown { get; }

    /// <summary>x and y of each node.</summary>
    public double[] Coordinates { get; }

    public int NodeCount => FirstUnknown.Length - 1;

    public int UnknownCount => FirstUnknown[^1];

    /// <summary>Whether any active element has a field.</summary>
    public bool Has(NodalField field) => firstUnknownAt.ContainsKey(field);

    /// <summary>The first unknown of a field at each of its places; -1 where no active element has it.</summary>
    public int[] UnknownsOf(NodalField field) => firstUnknownAt[field];

    /// <summary>The first unknown of a field at one place; -1 if no active element has it.</summary>
    public int UnknownOf(NodalField field, int place) => firstUnknownAt.GetValueOrDefault(field)?[place] ?? -1;

    public Point PositionOf(int unknown)
    {
        int found = Array.BinarySearch(FirstUnknown, unknown), node = found >= 0 ? found : ~found - 1;
        return new Point(Coordinates[2 * node], Coordinates[(2 * node) + 1]);
    }

    /// <summary>Sets to zero the values at places that have no unknown.</summary>
    public void ClearUnnumbered(NodalValues values)
    {
        foreach (NodalField field in values.Fields)
        {
            double[] onMesh = values[field];
            int[]? map = firstUnknownAt.GetValueOrDefault(field);
            for (int place = 0; place * field.Size < onMesh.Length; place++)
            {
                if (map is null || map[place] < 0)
                {
                    onMesh.AsSpan(place * field.Size, field.Size).Clear();
                }
            }
        }
    }

    /// <summary>Adds a multiple of values on the mesh to a vector of unknowns.</summary>
    public void AddToVector(double[] vector, double factor, NodalValues values) => Transfer(vector, factor, values, toVector: true);

    /// <summary>Adds a multiple of a vector of unknowns to values on the mesh.</summary>
    public void AddToMesh(NodalValues values, double factor, double[] vector) => Transfer(vector, factor, values, toVector: false);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transfer(double[] vector, double factor, NodalValues values, bool toVector)
    {
        foreach ((NodalField field, int[] map) in firstUnknownAt)
        {
            if (toVector && !values.Has(field))
            {
                continue;
            }

            double[] onMesh = values[field];
            for (int place = 0; place < map.Length; place++)
            {
                for (int i = 0; i < field.Size && map[place] >= 0; i++)
                {
                    if (toVector)
                    {
                        vector[map[place] + i] += factor * onMesh[(place * field.Size) + i];
                    }
                    else
                    {
                        onMesh[(place * field.Size) + i] += factor * vector[map[place] + i];
                    }
                }
            }
        }
    }
}
