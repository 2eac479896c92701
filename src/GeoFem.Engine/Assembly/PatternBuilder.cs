using System.Runtime.CompilerServices;
using GeoFem.Compute;
using GeoFem.Sparse;

namespace GeoFem.Engine;

/// <summary>Finds which nodes the elements couple: the pattern of the global matrix.</summary>
internal static class PatternBuilder
{
    private const int ColumnsInRange = 4096;

    public static BlockPattern Build(Numbering numbering, WorkerTeam team)
    {
        (int[] elementStarts, int[] elementNodes) = Elements(numbering);
        (int[] starts, int[] elements) = Transpose(elementStarts, elementNodes, numbering.NodeCount);
        int[] columnStarts = new int[numbering.NodeCount + 1];
        int[][] parts = new int[(numbering.NodeCount + ColumnsInRange - 1) / ColumnsInRange][];
        var lists = new List<int>?[team.Count];
        team.ForRanges(numbering.NodeCount, ColumnsInRange, (first, end, worker) =>
        {
            List<int> rows = lists[worker] ??= [];
            rows.Clear();
            for (int column = first; column < end; column++)
            {
                columnStarts[column + 1] = AppendRows(column, elements.AsSpan(starts[column]..starts[column + 1]), elementStarts, elementNodes, rows);
            }

            parts[first / ColumnsInRange] = [.. rows];
        });

        for (int column = 0; column < numbering.NodeCount; column++)
        {
            columnStarts[column + 1] += columnStarts[column];
        }

        int[] allRows = GC.AllocateUninitializedArray<int>(columnStarts[^1]);
        team.For(parts.Length, (part, _) => parts[part].CopyTo(allRows, columnStarts[part * ColumnsInRange]));
        return new BlockPattern(numbering.FirstUnknown, columnStarts, allRows, numbering.Coordinates) { Elements = () => Elements(numbering) };
    }

    private static (int[] Starts, int[] Nodes) Elements(Numbering numbering)
    {
        int[] starts = new int[numbering.Blocks.Sum(block => block.Block.Count) + 1];
        int[] nodes = GC.AllocateUninitializedArray<int>(numbering.Blocks.Sum(block => block.Block.Count * block.Sizes.Length));
        int element = 0;
        foreach (NumberedBlock block in numbering.Blocks)
        {
            Array.Copy(block.Nodes, 0, nodes, starts[element], block.Block.Count * block.Sizes.Length);
            for (int i = 0; i < block.Block.Count; i++, element++)
            {
                starts[element + 1] = starts[element] + block.Sizes.Length;
            }
        }

        return (starts, nodes);
    }

    private static (int[] Starts, int[] Elements) Transpose(int[] elementStarts, int[] elementNodes, int nodeCount)
    {
        int[] starts = new int[nodeCount + 2], elements = GC.AllocateUninitializedArray<int>(elementNodes.Length);
        foreach (int node in elementNodes)
        {
            starts[node + 2]++;
        }

        for (int i = 2; i < starts.Length; i++)
        {
            starts[i] += starts[i - 1];
        }

        for (int element = 0; element + 1 < elementStarts.Length; element++)
        {
            for (int i = elementStarts[element]; i < elementStarts[element + 1]; i++)
            {
                elements[starts[elementNodes[i] + 1]++] = element;
            }
        }

        return (starts, elements);
    }

    // A column has a handful of rows, so insertion keeps them sorted and finds the repeats at once.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int AppendRows(int column, ReadOnlySpan<int> elements, int[] elementStarts, int[] elementNodes, List<int> rows)
    {
        int first = rows.Count;
        rows.Add(column);
        foreach (int element in elements)
        {
            foreach (int row in elementNodes.AsSpan(elementStarts[element]..elementStarts[element + 1]))
            {
                if (row <= column)
                {
                    continue;
                }

                int at = rows.Count;
                while (rows[at - 1] > row)
                {
                    at--;
                }

                if (rows[at - 1] != row)
                {
                    rows.Add(row);
                    for (int i = rows.Count - 1; i > at; i--)
                    {
                        rows[i] = rows[i - 1];
                    }

                    rows[at] = row;
                }
            }
        }

        return rows.Count - first;
    }
}
