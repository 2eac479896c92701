using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>
/// Replaces a separator by the smallest one within a band around it (Ashcraft and Liu 1998), and of the smallest
/// by the best balanced (after Hamann and Strasser 2018).
/// </summary>
/// <remarks>
/// The smallest separator has as many nodes as there are disjoint paths across the band, and those are a bipartite
/// matching. Each node has an exit and an entry; an exit may be matched with its own entry or a neighbour's.
/// Sources, on the left rim, have only an exit, and sinks, on the right rim, only an entry. The matching is found
/// by double pushes with global relabelling (Cherkassky and others 1998).
/// </remarks>
internal sealed unsafe class BandFlow : IDisposable
{
    private const int Free = -1, Absent = -2, Unreachable = int.MaxValue - 1, Never = int.MaxValue;

    private readonly NativeBuffer<int> memory;

    // The band's number for each node of the subgraph or -1, and the reverse.
    private readonly int* index, members;

    // The lists of the band, each with the node itself in it.
    private readonly int* starts, neighbours;

    // The exit matched with each entry and the reverse, and a lower bound on the steps from each entry to a free one.
    private readonly int* exitOf, entryOf, labels;
    private readonly int* active, queue, leftSince, touchedSince;
    private int size;

    /// <param name="capacity">The most nodes, with halo, that it will be given.</param>
    /// <param name="edgeCapacity">The most entries in their neighbour lists.</param>
    public BandFlow(int capacity, int edgeCapacity)
    {
        long n = capacity + 3L;
        memory = new((11 * n) + edgeCapacity);
        index = memory.Pointer;
        members = index + n;
        starts = members + n;
        exitOf = starts + n;
        entryOf = exitOf + n;
        labels = entryOf + n;
        active = labels + n;
        queue = active + n;
        leftSince = queue + n;
        touchedSince = leftSince + n;
        neighbours = touchedSince + n;
        new Span<int>(index, capacity).Fill(-1);
    }

    /// <summary>Moves a cut by at most so many layers of nodes, if that makes it cheaper.</summary>
    public Cut Improve(in Subgraph graph, Side* sides, Cut cut, int layers)
    {
        Gather(graph, sides, cut, layers);
        int sources = Connect(graph, sides);
        Match(sources);
        return Choose(graph, sides, cut);
    }

    public void Dispose() => memory.Dispose();

    private void Gather(in Subgraph graph, Side* sides, Cut cut, int layers)
    {
        int count = graph.Count, tail = 0;
        var all = new ReadOnlySpan<byte>(sides, count);
        for (int node = -1; tail < cut.Separator; tail++)
        {
            node += 1 + all[(node + 1)..].IndexOf((byte)Side.Separator);
            (index[node], members[tail]) = (tail, node);
        }

        // Half of each side stays out of the band, to hold the cut near the middle. The first layer is always whole,
        // so that no node is both a source and a sink.
        int* room = stackalloc int[] { cut.Left / 2, 0, (count - cut.Left - cut.Separator) / 2 };
        for (int layer = 0, head = 0; layer < layers; layer++)
        {
            for (int end = tail; head < end; head++)
            {
                int node = members[head];
                if (layer > 0 && room[(int)sides[node]] <= 0)
                {
                    continue;
                }

                int before = tail;
                for (int* next = graph.Neighbours + graph.Starts[node], last = graph.Neighbours + graph.Starts[node + 1]; next < last; next++)
                {
                    int other = *next, known = index[other], isNew = (known & (other - count)) >>> 31;
                    index[other] = known + ((tail + 1) & -isNew);
                    members[tail] = other;
                    tail += isNew;
                }

                for (; before < tail; before++)
                {
                    room[(int)sides[members[before]]]--;
                }
            }
        }

        size = tail;
    }

    /// <summary>Builds the lists and matches each inner node with itself. Returns the number of sources, which become active.</summary>
    private int Connect(in Subgraph graph, Side* sides)
    {
        int count = graph.Count, edges = 0, sources = 0;
        int* local = index, lists = neighbours;
        for (int k = 0; k < size; k++)
        {
            int node = members[k], outside = 0;
            starts[k] = edges;
            lists[edges++] = k;
            for (int* next = graph.Neighbours + graph.Starts[node], end = graph.Neighbours + graph.Starts[node + 1]; next < end; next++)
            {
                int other = local[*next];
                lists[edges] = other;
                edges += ~other >>> 31;
                outside |= other & (*next - count);
            }

            if (outside >= 0)
            {
                exitOf[k] = entryOf[k] = k;
            }
            else if (sides[node] == Side.Left)
            {
                (exitOf[k], entryOf[k]) = (Absent, Free);
                active[sources++] = k;
            }
            else
            {
                (exitOf[k], entryOf[k]) = (Free, Absent);
            }
        }

        starts[size] = edges;
        return sources;
    }

    /// <summary>Completes the matching and leaves the labels exact.</summary>
    private void Match(int activeCount)
    {
        int* label = labels, lists = neighbours, first = starts, waiting = active;
        for (Relabel(); activeCount > 0; Relabel())
        {
            int pushes = 0;
            while (activeCount > 0 && pushes <= size)
            {
                int kept = 0;
                for (int k = 0; k < activeCount; k++)
                {
                    // The two lowest labels, each with its entry in the low half, found without branches.
                    int exit = waiting[k];
                    long lowest = (long)Unreachable << 32, second = lowest;
                    for (int* next = lists + first[exit], end = lists + first[exit + 1]; next < end; next++)
                    {
                        long key = ((long)label[*next] << 32) + *next, swap = (key - lowest) & ((key - lowest) >> 63);
                        lowest += swap;
                        key -= swap + second;
                        second += key & (key >> 63);
                    }

                    if (lowest >> 32 >= size)
                    {
                        continue;
                    }

                    int entry = (int)lowest, evicted = exitOf[entry];
                    (exitOf[entry], entryOf[exit]) = (exit, entry);
                    label[entry] = (int)(second >> 32) + 1;
                    pushes++;
                    if (evicted >= 0)
                    {
                        entryOf[evicted] = Free;
                        waiting[kept++] = evicted;
                    }
                }

                activeCount = kept;
            }

            if (pushes == 0)
            {
                return;
            }
        }
    }

    private void Relabel()
    {
        int* label = labels, lists = neighbours, first = starts, partner = entryOf, found = queue;
        int tail = 0;

        // An exit without an entry has a negative partner, which reads the two spare labels before the first.
        label[Free] = label[Absent] = 0;
        for (int k = 0; k < size; k++)
        {
            int isFree = exitOf[k] == Free ? 1 : 0;
            label[k] = Unreachable & (isFree - 1);
            found[tail] = k;
            tail += isFree;
        }

        for (int head = 0; head < tail; head++)
        {
            int entry = found[head], step = label[entry] + 1 - Unreachable;
            for (int* next = lists + first[entry], end = lists + first[entry + 1]; next < end; next++)
            {
                int other = partner[*next], known = label[other], isNew = known == Unreachable ? 1 : 0;
                label[other] = known + (step & -isNew);
                found[tail] = other;
                tail += isNew;
            }
        }
    }

    /// <summary>
    /// Walks through smallest separators from the leftmost to the rightmost, and takes the cheapest. A node goes left
    /// with all that its exit reaches by alternating paths. The separator is the nodes whose entry alone is reached.
    /// </summary>
    private Cut Choose(in Subgraph graph, Side* sides, Cut cut)
    {
        int left = cut.Left, halo = cut.LeftHalo, separator = 0, pending = 0, touched = 0, bestStep = -1;
        for (int k = 0; k < size; k++)
        {
            int node = members[k], wasLeft = sides[node] == Side.Left ? 1 : 0;
            index[node] = -1;
            left -= wasLeft;
            halo -= wasLeft * graph.HaloShares[node];
            leftSince[k] = touchedSince[k] = Never;
            if (exitOf[k] == Absent)
            {
                touchedSince[k] = 0;
                queue[touched++] = k;
                separator++;
            }

            if (entryOf[k] == Free)
            {
                leftSince[k] = 0;
                active[pending++] = k;
            }
        }

        for (int step = 0, head = 0; ; step++)
        {
            while (pending > 0)
            {
                int exit = active[--pending];
                left++;
                separator--;
                halo += graph.HaloShares[members[exit]];
                for (int* next = neighbours + starts[exit], end = neighbours + starts[exit + 1]; next < end; next++)
                {
                    int entry = *next;
                    if (touchedSince[entry] == Never)
                    {
                        touchedSince[entry] = step;
                        queue[touched++] = entry;
                        separator++;
                        if (leftSince[exitOf[entry]] == Never)
                        {
                            leftSince[exitOf[entry]] = step;
                            active[pending++] = exitOf[entry];
                        }
                    }
                }
            }

            var candidate = Cut.Of(graph, left, separator, halo);
            if (candidate.Cost < cut.Cost && separator < cut.Separator + (bestStep < 0 ? 0 : 1))
            {
                (cut, bestStep) = (candidate, step);
            }

            // A node that reaches a free entry cannot go left without enlarging the separator.
            while (head < touched && (leftSince[queue[head]] != Never || entryOf[queue[head]] == Absent || labels[entryOf[queue[head]]] != Unreachable))
            {
                head++;
            }

            if (head == touched)
            {
                break;
            }

            leftSince[queue[head]] = step + 1;
            active[pending++] = queue[head];
        }

        for (int k = 0; bestStep >= 0 && k < size; k++)
        {
            sides[members[k]] = (Side)((leftSince[k] > bestStep ? 1 : 0) + (touchedSince[k] > bestStep ? 1 : 0));
        }

        return cut;
    }
}
