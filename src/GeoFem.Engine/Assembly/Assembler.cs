using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoFem.Compute;

namespace GeoFem.Engine;

/// <summary>Leaves the local vectors of a batch in <see cref="Workspace.Force"/>; false if it has none to add.</summary>
internal delegate bool Integrand(ElementBlock block, int batch, Workspace workspace);

/// <summary>The one loop over elements: gather, compute, scatter, on all threads and in a fixed order. It allocates nothing.</summary>
internal sealed unsafe class Assembler : IDisposable
{
    private const int Lanes = ElementBlock.Lanes;

    private readonly Machine machine;
    private readonly Workspace[] workspaces;
    private readonly Action<int, int> visitPatch;
    private readonly Action<Patch, Workspace> sumPatch;
    private Action<Patch, Workspace>? visit;
    private Patch[] colour = [];
    private Integrand? integrand;
    private double[]? source;
    private double[] target = [];

    public Assembler(Numbering numbering, Machine machine)
    {
        (Numbering, this.machine, visitPatch, sumPatch) = (numbering, machine, VisitPatch, SumPatch);
        (Colours, ExceedsCache) = (Colouring.Of(numbering), numbering.UnknownCount > 200_000);
        int unknowns = numbering.Blocks.Max(block => block.Sizes.Sum()), scratch = numbering.Blocks.Max(block => block.Block.ScratchSize);
        workspaces = [.. Enumerable.Range(0, machine.Team.Count).Select(_ => new Workspace(unknowns, scratch))];
    }

    public Numbering Numbering { get; }

    public Patch[][] Colours { get; }

    /// <summary>Whether a pass over the elements is bound by the latency of memory, so that prefetching pays.</summary>
    public bool ExceedsCache { get; }

    /// <summary>Copies the values of a batch's unknowns to <see cref="Workspace.Values"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Gather(NumberedBlock block, int batch, double[] vector, double* local)
    {
        int slots = block.Sizes.Length;
        fixed (double* global = vector)
        fixed (int* unknowns = &block.Unknowns[batch * Lanes * slots])
        {
            for (int slot = 0; slot < slots; local += block.Sizes[slot++] * Lanes)
            {
                int* first = unknowns + slot;
                if (block.IsPairs)
                {
                    // Whole vectors are stored, because a wide load cannot be forwarded from narrow stores.
                    Vector256<double> x0 = Pairs(global, first, slots, out Vector256<double> y0), x1 = Pairs(global, first + (4 * slots), slots, out Vector256<double> y1);
                    Vector512.Create(x0, x1).Store(local);
                    Vector512.Create(y0, y1).Store(local + Lanes);
                    continue;
                }

                for (int i = 0; i < block.Sizes[slot] * Lanes; i++)
                {
                    local[i] = global[first[i % Lanes * slots] + (i / Lanes)];
                }
            }
        }
    }

    /// <summary>Asks for the entries of a vector at a batch's unknowns, and for the unknowns of the batch after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Expect(NumberedBlock block, int batch, double[] vector, double[]? other = null)
    {
        int count = Lanes * block.Sizes.Length;
        fixed (double* first = vector, second = other ?? vector)
        fixed (int* unknowns = &block.Unknowns[batch * count])
        {
            Prefetch.Range(unknowns + count, count);
            for (int i = 0; i < count; i += 2)
            {
                Prefetch.Line(first + unknowns[i]);
                Prefetch.Line(second + unknowns[i]);
            }
        }
    }

    /// <summary>Calls <paramref name="action"/> for every patch. Patches that run together share no node.</summary>
    public void ForEachPatch(Action<Patch, Workspace> action, Window? window = null)
    {
        visit = action;
        foreach (Patch[] patches in window?.Colours ?? Colours)
        {
            colour = patches;
            machine.Team.For(patches.Length, visitPatch);
        }
    }

    /// <summary>
    /// Sets a global vector to the sum of an integrand, which is given the local values of another vector if there
    /// is one. With a window, only its elements are summed and only its unknowns are set.
    /// </summary>
    public void Sum(double[] result, Integrand local, double[]? values = null, Window? window = null)
    {
        (target, integrand, source) = (result, local, values);
        if (window is null)
        {
            Array.Clear(result);
        }

        foreach (int unknown in window?.Unknowns ?? [])
        {
            result[unknown] = 0;
        }

        ForEachPatch(sumPatch, window);
    }

    public void Dispose()
    {
        foreach (Workspace workspace in workspaces)
        {
            workspace.Dispose();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Pairs(double* global, int* first, int stride, out Vector256<double> second)
    {
        double* a = global + first[0], b = global + first[stride], c = global + first[2 * stride], d = global + first[3 * stride];
        second = Vector256.Create(a[1], b[1], c[1], d[1]);
        return Vector256.Create(a[0], b[0], c[0], d[0]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scatter(NumberedBlock block, int batch, double* local, double[] vector)
    {
        int slots = block.Sizes.Length, lanes = block.Block.LanesIn(batch);
        fixed (double* global = vector)
        fixed (int* unknowns = &block.Unknowns[batch * Lanes * slots])
        {
            for (int lane = 0; lane < lanes; lane++)
            {
                double* from = local + lane;
                int* first = unknowns + (lane * slots);
                if (block.IsPairs)
                {
                    for (int slot = 0; slot < slots; slot++, from += 2 * Lanes)
                    {
                        double* to = global + first[slot];
                        (Vector128.Load(to) + Vector128.Create(from[0], from[Lanes])).Store(to);
                    }

                    continue;
                }

                for (int slot = 0; slot < slots; slot++)
                {
                    for (int i = 0; i < block.Sizes[slot]; i++, from += Lanes)
                    {
                        global[first[slot] + i] += *from;
                    }
                }
            }
        }
    }

    private void VisitPatch(int index, int worker) => visit!(colour[index], workspaces[worker]);

    private void SumPatch(Patch patch, Workspace workspace)
    {
        NumberedBlock block = Numbering.Blocks[patch.Block];
        for (int batch = patch.FirstBatch; batch < patch.EndBatch; batch++)
        {
            if (ExceedsCache && batch + 1 < patch.EndBatch)
            {
                block.Block.Expect(batch + 1, readsState: true, writesTrial: source is not null);
                Expect(block, batch + 1, target, source);
            }

            if (source is not null)
            {
                Gather(block, batch, source, workspace.Values);
            }

            if (integrand!(block.Block, batch, workspace))
            {
                Scatter(block, batch, workspace.Force, target);
            }
        }
    }
}
