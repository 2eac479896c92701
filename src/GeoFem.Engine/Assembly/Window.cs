namespace GeoFem.Engine;

/// <summary>The patches that yield in the trial state, with a margin of elastic ones round them.</summary>
/// <param name="Colours">Its patches, in the colours of the whole system.</param>
/// <param name="Nodes">The nodes of its elements.</param>
/// <param name="Unknowns">Their unknowns: first the free ones that no other element has, then the rest.</param>
/// <param name="InnerCount">How many of them come first.</param>
internal sealed record Window(Patch[][] Colours, int[] Nodes, int[] Unknowns, int InnerCount)
{
    /// <summary>The window of a system; null if it would hold more than a share of the patches.</summary>
    public static Window? Around(EquationSystem system, double mostShare)
    {
        Numbering numbering = system.Numbering;
        Patch[] all = [.. system.Assembler.Colours.SelectMany(colour => colour)];
        bool[] isNear = new bool[numbering.NodeCount], isInside = new bool[numbering.NodeCount], isOutside = new bool[numbering.NodeCount];
        Patch[] yielding = Array.FindAll(all, patch => Yields(numbering.Blocks[patch.Block].Block, patch));
        if (yielding.Length > mostShare * all.Length)
        {
            return null;
        }

        Array.ForEach(yielding, patch => Mark(numbering, patch, isNear));
        HashSet<Patch> chosen = new(all.Where(patch => Touches(numbering, patch, isNear)), ReferenceEqualityComparer.Instance);
        if (chosen.Count > mostShare * all.Length)
        {
            return null;
        }

        Array.ForEach(all, patch => Mark(numbering, patch, chosen.Contains(patch) ? isInside : isOutside));
        int[] nodes = [.. Enumerable.Range(0, isInside.Length).Where(node => isInside[node])];
        List<int> inner = [], rest = [];
        foreach (int node in nodes)
        {
            for (int unknown = numbering.FirstUnknown[node]; unknown < numbering.FirstUnknown[node + 1]; unknown++)
            {
                (isOutside[node] || system.IsHeld[unknown] ? rest : inner).Add(unknown);
            }
        }

        return new Window(Array.ConvertAll(system.Assembler.Colours, colour => Array.FindAll(colour, chosen.Contains)), nodes, [.. inner, .. rest], inner.Count);
    }

    private static bool Yields(ElementBlock block, Patch patch)
    {
        uint lanes = 0;
        for (int batch = patch.FirstBatch; batch < patch.EndBatch; batch++)
        {
            lanes |= block.YieldingLanes(batch);
        }

        return lanes != 0;
    }

    private static void Mark(Numbering numbering, Patch patch, bool[] flags)
    {
        foreach (int node in numbering.Blocks[patch.Block].NodesOf(patch))
        {
            flags[node] = true;
        }
    }

    private static bool Touches(Numbering numbering, Patch patch, bool[] flags)
    {
        foreach (int node in numbering.Blocks[patch.Block].NodesOf(patch))
        {
            if (flags[node])
            {
                return true;
            }
        }

        return false;
    }
}
