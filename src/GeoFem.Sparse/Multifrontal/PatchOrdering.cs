namespace GeoFem.Sparse;

/// <summary>
/// Changes the order of elimination so that a patch that keeps changing is cheap to factor again. Under nested
/// dissection the largest fronts lie above any patch, and cost about half of a whole factorisation. Here a ring
/// round the patch becomes the last separator instead, and all that lies outside it is eliminated once.
/// </summary>
/// <remarks>
/// A new order costs a whole factorisation, so it is tried only after as much work has been spent, and then at ever
/// longer intervals. If the changes spread or stop being flagged, the same rule brings the first order back.
/// </remarks>
/// <param name="firstOrder">The order for the whole pattern; each part of a new order follows it.</param>
/// <param name="firstFronts">Its fronts.</param>
internal sealed class PatchOrdering(int[] firstOrder, Front[] firstFronts)
{
    /// <summary>The operations of a whole factorisation below which solves cost more than this could save.</summary>
    private const double LeastFlops = 2e8;

    /// <summary>A new order must save this part of a whole factorisation each time, and may enlarge the factor this much.</summary>
    private const double LeastSaving = 0.08, MostFill = 1.25;

    /// <summary>The ring leaves room to grow: it encloses this many times the patch, within these parts of all nodes.</summary>
    private const double Margin = 2.5, LeastRegion = 0.05, MostRegion = 0.4;

    private readonly (double Flops, long Length) whole = Measure(firstFronts);
    private readonly bool[] hasChanged = new bool[firstOrder.Length];
    private double spent, patience = 0.99;
    private bool isPatched;

    private enum Part : byte
    {
        Outside,
        Inside,
        Ring,
    }

    /// <summary>
    /// The simplest form that the matrix had before <see cref="ChangedNodes"/> changed. The other nodes can still be
    /// eliminated in that form, in any order.
    /// </summary>
    public FrontForm UnchangedForm { get; private set; } = FrontForm.Lu;

    public ReadOnlySpan<bool> ChangedNodes => hasChanged;

    public void NoteChanges(ReadOnlySpan<bool> changedNodes)
    {
        UnchangedForm = changedNodes.IsEmpty ? FrontForm.Lu : UnchangedForm;
        for (int node = 0, step; (step = changedNodes[node..].IndexOf(true)) >= 0; node++)
        {
            hasChanged[node += step] = true;
        }
    }

    /// <summary>Notes that the whole matrix has proved to have this form.</summary>
    public void NoteFactored(FrontForm form)
    {
        if (form <= UnchangedForm)
        {
            Array.Clear(hasChanged);
            UnchangedForm = form;
        }
    }

    /// <summary>Adds a planned factorisation to the work spent, and says whether to try <see cref="Propose"/> first.</summary>
    public bool IsDue(RefactorPlan plan, ReadOnlySpan<bool> changedNodes)
    {
        if (whole.Flops < LeastFlops || plan.ChangedFlops < LeastSaving * whole.Flops || !(isPatched || IsPatch(changedNodes))
            || (spent += plan.Flops) < patience * whole.Flops)
        {
            return false;
        }

        (spent, patience) = (0, Math.Max(4, 2 * patience));
        return true;
    }

    /// <summary>The fronts of an order that suits these changes clearly better than the present one, or null.</summary>
    public Supernodes? Propose(NodeGraph graph, RefactorPlan plan, ReadOnlySpan<bool> changedNodes, Func<int[], Supernodes> analyse)
    {
        bool isPatch = IsPatch(changedNodes);
        Supernodes proposal = analyse(isPatch ? Isolate(graph, changedNodes) : firstOrder);
        if (ChangedFlops(proposal, changedNodes) > plan.ChangedFlops - (LeastSaving * whole.Flops) || Measure(proposal.Fronts).Length > MostFill * whole.Length)
        {
            return null;
        }

        isPatched = isPatch;
        return proposal;
    }

    private static (double Flops, long Length) Measure(Front[] fronts)
    {
        (double Flops, long Length) sum = default;
        foreach (ref Front front in fronts.AsSpan())
        {
            sum = (sum.Flops + front.Flops, sum.Length + front.PanelLength);
        }

        return sum;
    }

    private static bool IsPatch(ReadOnlySpan<bool> changedNodes) =>
        changedNodes.Count(true) is > 0 and int count && Margin * count < MostRegion * changedNodes.Length;

    private static double ChangedFlops(Supernodes proposal, ReadOnlySpan<bool> changedNodes)
    {
        Front[] fronts = proposal.Fronts;
        bool[] isChanged = new bool[fronts.Length];
        double flops = 0;
        for (int f = 0; f < fronts.Length; f++)
        {
            for (int at = proposal.Starts[f]; !isChanged[f] && at < proposal.Starts[f + 1]; at++)
            {
                isChanged[f] = changedNodes.IsEmpty || changedNodes[proposal.Nodes[at]];
            }

            flops += isChanged[f] ? fronts[f].Flops : 0;
            isChanged[Math.Max(f, fronts[f].Parent)] |= isChanged[f];
        }

        return flops;
    }

    /// <summary>Grows the patch by whole layers of elements, so that the rim of the region is a single line of nodes.</summary>
    private int[] Isolate(NodeGraph graph, ReadOnlySpan<bool> changedNodes)
    {
        var parts = new Part[firstOrder.Length];
        var region = new List<int>();
        for (int node = 0; node < parts.Length; node++)
        {
            if (changedNodes[node])
            {
                parts[node] = Part.Inside;
                region.Add(node);
            }
        }

        int layer = 0;
        for (double goal = Math.Max(Margin * region.Count, LeastRegion * parts.Length); layer < region.Count && region.Count < goal;)
        {
            for (int end = region.Count; layer < end; layer++)
            {
                foreach (int neighbour in graph.NeighboursOf(region[layer]))
                {
                    if (parts[neighbour] == Part.Outside)
                    {
                        parts[neighbour] = Part.Inside;
                        region.Add(neighbour);
                    }
                }
            }
        }

        for (; layer < region.Count; layer++)
        {
            foreach (int neighbour in graph.NeighboursOf(region[layer]))
            {
                parts[region[layer]] = parts[neighbour] == Part.Outside ? Part.Ring : parts[region[layer]];
            }
        }

        int[] order = new int[parts.Length], next = [0, parts.Length - region.Count, parts.Length];
        foreach (int node in region)
        {
            next[(int)Part.Ring] -= parts[node] == Part.Ring ? 1 : 0;
        }

        foreach (int node in firstOrder)
        {
            order[next[(int)parts[node]]++] = node;
        }

        return order;
    }
}
