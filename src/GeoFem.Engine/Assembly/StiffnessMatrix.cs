using System.Runtime.CompilerServices;
using GeoFem.Compute;
using GeoFem.Sparse;

namespace GeoFem.Engine;

/// <summary>
/// The global matrix. Most runs yield in a small part of a large mesh, so the elastic matrix is assembled once
/// and kept; a tangent is that matrix plus the loss of stiffness of the elements that yield. The nodes that
/// differ from the previous matrix are flagged, so that the solver can refactor only above them.
/// </summary>
internal sealed unsafe class StiffnessMatrix : IDisposable
{
    private readonly Assembler assembler;
    private readonly Machine machine;
    private readonly MatrixScatter[] scatters;
    private readonly Action<Patch, Workspace> addPatch;
    private readonly Action<int, int, int> restoreColumns;

    // By node: whether its column differs from the kept matrix, in each triangle; and whether it differs from the previous matrix.
    private readonly bool[] lowerIsAltered, upperIsAltered, changed;
    private NativeBuffer<double>? elastic;
    private int[] heldEntries = [];
    private bool isCurrent, allChanged;
    private Part part;
    private double[]? increment;
    private double tangentShare;
    private double* upper;
    private int elementsAdded;

    public StiffnessMatrix(Assembler assembler, Machine machine)
    {
        (this.assembler, this.machine, addPatch, restoreColumns) = (assembler, machine, AddPatch, RestoreColumns);
        BlockPattern pattern = PatternBuilder.Build(assembler.Numbering, machine.Team);
        Values = new BlockMatrix(pattern, MatrixKind.Definite);
        scatters = Array.ConvertAll(Blocks, block => new MatrixScatter(block, pattern, machine.Team));
        (lowerIsAltered, upperIsAltered, changed) = (new bool[pattern.NodeCount], new bool[pattern.NodeCount], new bool[pattern.NodeCount]);
    }

    private enum Part
    {
        Everything,

        /// <summary>The elastic matrices of the blocks whose elasticity is constant: the matrix that is kept.</summary>
        Constant,

        /// <summary>What differs from the kept matrix.</summary>
        Departures,
    }

    public BlockMatrix Values { get; }

    /// <summary>The nodes at which the latest matrix differs from the one before; empty if that is all of them.</summary>
    public ReadOnlySpan<bool> ChangedNodes => allChanged ? default : changed;

    /// <summary>Whether the latest matrix is the elastic one, and that never changes.</summary>
    public bool IsConstantElastic { get; private set; }

    private NumberedBlock[] Blocks => assembler.Numbering.Blocks;

    /// <summary>From now on, cuts these unknowns off from all others. They keep their diagonal, which keeps the matrix well scaled.</summary>
    public void Hold(bool[] isHeld)
    {
        BlockPattern pattern = Values.Pattern;
        bool[] nodeIsHeld = new bool[pattern.NodeCount];
        for (int node = 0; node < nodeIsHeld.Length; node++)
        {
            for (int unknown = pattern.FirstUnknown[node]; unknown < pattern.FirstUnknown[node + 1]; unknown++)
            {
                nodeIsHeld[node] |= isHeld[unknown];
            }
        }

        List<int> entries = [];
        for (int column = 0; column < nodeIsHeld.Length; column++)
        {
            for (int at = pattern.ColumnStarts[column]; at < pattern.ColumnStarts[column + 1]; at++)
            {
                if (nodeIsHeld[column] || nodeIsHeld[pattern.Rows[at]])
                {
                    ListHeldEntries(pattern, at, column, isHeld, entries);
                }
            }
        }

        heldEntries = [.. entries];
        isCurrent = IsConstantElastic = false;
    }

    /// <summary>Assembles (1 - share) times the elastic matrix plus share times the tangent of the trial state.</summary>
    /// <param name="trialIncrement">The increment that made the trial state; not read for a share of zero.</param>
    /// <param name="share">From 0 to 1.</param>
    /// <param name="symmetricKind">What to call the matrix if it is symmetric.</param>
    /// <param name="fromScratch">Whether to add every element anew, as a plain Newton code does.</param>
    public void Assemble(double[]? trialIncrement, double share, MatrixKind symmetricKind = MatrixKind.Definite, bool fromScratch = false)
    {
        using Profile.Scope scope = machine.Profile.Time(Phase.Assemble);
        bool departs = false, isSymmetric = true;
        foreach (NumberedBlock numbered in Blocks)
        {
            ElementBlock block = numbered.Block;
            bool blockDeparts = !block.HasConstantElasticity || (share > 0 && block.IsYielding);
            departs |= blockDeparts;
            isSymmetric &= !blockDeparts || share == 0 || block.HasSymmetricTangent;
        }

        (increment, elementsAdded, allChanged) = (trialIncrement, 0, fromScratch || !isCurrent);
        MatrixKind kind = !isSymmetric ? MatrixKind.Unsymmetric : departs && share > 0 ? symmetricKind : MatrixKind.Definite;
        if (fromScratch)
        {
            Add(Part.Everything, kind, share);
            isCurrent = false;
        }
        else
        {
            if (!isCurrent)
            {
                AssembleConstantPart();
            }

            if (departs || elastic is not null)
            {
                Add(Part.Departures, kind, share);
            }
        }

        IsConstantElastic = !departs;
        machine.Profile.AddWork(Phase.Assemble, elementsAdded);
    }

    public void Dispose()
    {
        Values.Dispose();
        elastic?.Dispose();
        foreach (MatrixScatter scatter in scatters)
        {
            scatter.Dispose();
        }
    }

    private static void ListHeldEntries(BlockPattern pattern, int at, int column, bool[] isHeld, List<int> entries)
    {
        int row = pattern.Rows[at], height = pattern.SizeOf(row);
        for (int entry = 0; entry < height * pattern.SizeOf(column); entry++)
        {
            int i = pattern.FirstUnknown[row] + (entry % height), j = pattern.FirstUnknown[column] + (entry / height);
            if (i != j && (isHeld[i] || isHeld[j]))
            {
                entries.Add(pattern.ValueStarts[at] + entry);
            }
        }
    }

    private void AssembleConstantPart()
    {
        elastic?.Dispose();
        elastic = null;
        Add(Part.Constant, MatrixKind.Definite, 0);
        Array.Clear(lowerIsAltered);
        Array.Fill(upperIsAltered, true);
        isCurrent = true;
    }

    private void Add(Part what, MatrixKind kind, double share)
    {
        if (what == Part.Departures && elastic is null)
        {
            // The copy is made only now, so that an elastic run never pays for it.
            elastic = new NativeBuffer<double>(Values.Lower.Length);
            Values.Lower.Span.CopyTo(elastic.Span);
        }

        (part, Values.Kind, tangentShare) = (what, kind, share);
        upper = kind == MatrixKind.Unsymmetric ? Values.Upper.Pointer : null;
        machine.Team.ForRanges(changed.Length, 8192, restoreColumns);
        assembler.ForEachPatch(addPatch);
        double* lower = Values.Lower.Pointer, other = upper == null ? lower : upper;
        foreach (int entry in heldEntries)
        {
            lower[entry] = other[entry] = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RestoreColumns(int first, int end, int worker)
    {
        lowerIsAltered.AsSpan(first..end).CopyTo(changed.AsSpan(first));
        Restore(Values.Lower.Pointer, lowerIsAltered, first, end);
        if (upper != null)
        {
            Restore(upper, upperIsAltered, first, end);
        }
    }

    private void Restore(double* values, bool[] isAltered, int first, int end)
    {
        if (part != Part.Departures)
        {
            new Span<double>(values + StartOf(first), StartOf(end) - StartOf(first)).Clear();
            return;
        }

        for (int skip; (skip = isAltered.AsSpan(first..end).IndexOf(true)) >= 0;)
        {
            first += skip;
            int run = isAltered.AsSpan(first..end).IndexOf(false), last = run < 0 ? end : first + run;
            elastic!.Span[StartOf(first)..StartOf(last)].CopyTo(new Span<double>(values + StartOf(first), StartOf(last) - StartOf(first)));
            isAltered.AsSpan(first..last).Clear();
            first = last;
        }
    }

    private int StartOf(int column) => Values.Pattern.ValueStarts[Values.Pattern.ColumnStarts[column]];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPatch(Patch patch, Workspace workspace)
    {
        NumberedBlock numbered = Blocks[patch.Block];
        ElementBlock block = numbered.Block;
        bool isConstant = block.HasConstantElasticity, isLossOnly = isConstant && part == Part.Departures;
        if (part == Part.Constant ? !isConstant : isLossOnly && tangentShare == 0)
        {
            return;
        }

        int added = 0;
        for (int batch = patch.FirstBatch; batch < patch.EndBatch; batch++)
        {
            uint lanes = (isLossOnly ? block.YieldingLanes(batch) : 0xFF) & ((1u << block.LanesIn(batch)) - 1);
            if (lanes == 0)
            {
                continue;
            }

            // A batch that stayed elastic needs no second stress update to know its tangent.
            double share = isConstant && block.YieldingLanes(batch) == 0 ? 0 : tangentShare;
            if (share != 0)
            {
                Assembler.Gather(numbered, batch, increment!, workspace.Values);
            }

            if (assembler.ExceedsCache)
            {
                scatters[patch.Block].Expect(batch, Values.Lower.Pointer, upper);
                if (batch + 1 < patch.EndBatch)
                {
                    block.Expect(batch + 1, readsState: share != 0, writesTrial: false);
                    if (share != 0)
                    {
                        Assembler.Expect(numbered, batch + 1, increment!);
                    }
                }
            }

            block.Stiffness(batch, workspace, new StiffnessBlend((isLossOnly ? 0 : 1) - share, share, upper == null));
            scatters[patch.Block].Add(batch, lanes, workspace.Matrix, Values.Lower.Pointer, upper);
            added += (int)uint.PopCount(lanes);
            for (; lanes != 0 && part == Part.Departures; lanes &= lanes - 1)
            {
                foreach (int node in numbered.NodesOf((batch * ElementBlock.Lanes) + (int)uint.TrailingZeroCount(lanes)))
                {
                    changed[node] = lowerIsAltered[node] = upperIsAltered[node] = true;
                }
            }
        }

        Interlocked.Add(ref elementsAdded, added);
    }
}
