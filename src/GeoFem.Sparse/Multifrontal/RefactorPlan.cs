using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>
/// Chooses the fronts that a factorisation redoes: those with a changed block, their ancestors, and any unchanged
/// child of these whose update matrix is not at hand. Such a child keeps its form, and from then on its update matrix.
/// So only the rim of the changed paths is ever kept, and a caller that never flags nodes pays nothing.
/// </summary>
internal sealed unsafe class RefactorPlan(FactorStore store) : IDisposable
{
    /// <summary>The kept matrices may take half the memory of L; in a small system twice, up to this many doubles.</summary>
    private const long SmallBudget = 4 << 20;

    private readonly bool[] isChanged = new bool[store.States.Length], isCrowdedOut = new bool[store.States.Length];
    private NativeBuffer<double>? pool;

    /// <summary>The operations spent again on fronts that the pool had no room for.</summary>
    private double wasted;
    private long used, touched;

    /// <summary>The operations of the latest plan.</summary>
    public double Flops { get; private set; }

    /// <summary>The operations that its changed fronts alone would take in symmetric form.</summary>
    public double ChangedFlops { get; private set; }

    /// <summary>The doubles in the panels of R once it is carried out.</summary>
    public long UpperLength { get; private set; }

    public long Bytes => sizeof(double) * touched;

    public void Dispose() => pool?.Dispose();

    /// <summary>
    /// Gives the fronts of a new tree the forms they would have by now. With no root factored and nothing kept, the
    /// next plan makes every front, each unchanged one in this form, and keeps the rim of the changes at once.
    /// </summary>
    public void Presume(FrontForm form, ReadOnlySpan<bool> changedNodes, FrontForm unchangedForm)
    {
        Front[] fronts = store.Tree.Fronts;
        MarkFronts(changedNodes);
        for (int f = 0; f < fronts.Length; f++)
        {
            store.States[f].Form = fronts[f].Parent < 0 ? FrontForm.None : isChanged[f] || form < unchangedForm ? form : unchangedForm;
            isChanged[Math.Max(f, fronts[f].Parent)] |= isChanged[f];
        }
    }

    /// <summary>Sets the task of every front.</summary>
    public void Choose(FrontForm form, ReadOnlySpan<bool> changedNodes)
    {
        Front[] fronts = store.Tree.Fronts;
        FrontState[] states = store.States;
        MarkFronts(changedNodes);
        double whole = 0;
        for (int f = 0; f < fronts.Length; f++)
        {
            whole += fronts[f].Flops;
            isChanged[f] |= states[f].Form == FrontForm.None || states[f].Form > form;
            if (isChanged[f] && fronts[f].Parent >= 0)
            {
                isChanged[fronts[f].Parent] = true;
            }
        }

        // A full pool holds old rims. Emptying it costs a whole factorisation, so that waits until as much has been wasted.
        bool empties = changedNodes.IsEmpty || wasted > whole;
        (used, wasted) = empties ? (0, 0) : (used, wasted);
        (Flops, ChangedFlops, UpperLength) = (0, 0, 0);
        for (int f = fronts.Length - 1; f >= 0; f--)
        {
            ref FrontState state = ref states[f];
            int parent = fronts[f].Parent;
            state.IsKept &= !empties && (!isChanged[f] || form.Triangles() <= state.KeptTriangles);
            bool isWanted = parent >= 0 && states[parent].Task != FrontForm.None && !state.IsKept;
            state.Task = isChanged[f] ? form : isWanted ? state.Form : FrontForm.None;
            UpperLength += (isChanged[f] ? form : state.Form) == FrontForm.Lu ? fronts[f].PanelLength : 0;
            if (state.Task == FrontForm.None)
            {
                continue;
            }

            Flops += fronts[f].Flops * state.Task.Triangles();
            if (isChanged[f])
            {
                ChangedFlops += fronts[f].Flops;
            }
            else
            {
                isCrowdedOut[f] = isChanged[parent] ? !TryKeep(fronts[f], ref state) : isCrowdedOut[parent];
                wasted += isCrowdedOut[f] ? fronts[f].Flops : 0;
            }
        }
    }

    private void MarkFronts(ReadOnlySpan<bool> nodes)
    {
        Array.Fill(isChanged, nodes.IsEmpty);
        for (int node = 0, step; (step = nodes[node..].IndexOf(true)) >= 0; node++)
        {
            isChanged[store.Tree.FrontOfNode[node += step]] = true;
        }
    }

    private bool TryKeep(in Front front, ref FrontState state)
    {
        long budget = Math.Max(Math.Min(SmallBudget, 2 * store.Tree.FactorLength), store.Tree.FactorLength / 2);
        long length = front.UpdateLength * state.Form.Triangles();
        if (used + length > budget)
        {
            return false;
        }

        pool ??= new(budget + UpdateArena.Line);
        state.Update = pool.Pointer + used;
        (state.IsKept, state.KeptTriangles) = (true, (byte)state.Form.Triangles());
        used += length;
        touched = Math.Max(touched, used);
        return true;
    }
}
