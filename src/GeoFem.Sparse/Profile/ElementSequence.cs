namespace GeoFem.Sparse;

/// <summary>The order in which a frontal solver meets the unknowns: element by element, each element at its earliest node.</summary>
/// <param name="Unknowns">The unknowns in the order in which they enter the front.</param>
/// <param name="Ends">For each element that brings new unknowns, how many have entered once it is assembled.</param>
internal sealed record ElementSequence(int[] Unknowns, int[] Ends)
{
    /// <summary>A node's column acts as one more element, which brings in whatever no element ties to it.</summary>
    public static ElementSequence Of(BlockPattern pattern, NodeGraph graph, int[] nodeOrder)
    {
        (int[] starts, int[] nodes) = pattern.Elements?.Invoke() ?? ([0], []);
        int[] places = NodeOrdering.Invert(nodeOrder), unknowns = new int[pattern.UnknownCount];
        long[] elements = new long[starts.Length - 1];
        for (int element = 0; element < elements.Length; element++)
        {
            int earliest = int.MaxValue;
            foreach (int node in nodes.AsSpan(starts[element]..starts[element + 1]))
            {
                earliest = Math.Min(earliest, places[node]);
            }

            elements[element] = ((long)earliest << 32) + element;
        }

        Array.Sort(elements);
        bool[] entered = new bool[pattern.NodeCount];
        List<int> ends = [];
        int count = 0;
        for (int place = 0, next = 0; place < nodeOrder.Length; place++)
        {
            for (; next < elements.Length && elements[next] >> 32 == place; next++)
            {
                Enter(nodes.AsSpan(starts[(int)elements[next]]..starts[(int)elements[next] + 1]));
            }

            Enter([nodeOrder[place]]);
            Enter(graph.NeighboursOf(nodeOrder[place]));
        }

        return new ElementSequence(unknowns, [.. ends]);

        void Enter(ReadOnlySpan<int> element)
        {
            int before = count;
            foreach (int node in element)
            {
                for (int k = 0; !entered[node] && k < pattern.SizeOf(node); k++)
                {
                    unknowns[count++] = pattern.FirstUnknown[node] + k;
                }

                entered[node] = true;
            }

            if (count > before)
            {
                ends.Add(count);
            }
        }
    }
}
