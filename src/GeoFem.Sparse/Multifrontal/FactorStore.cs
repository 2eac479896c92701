using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>
/// The factor of an assembly tree, and the memory that workers share while they make it. Everything is reserved at the
/// first factorisation that needs it, and pages that no front uses are never touched.
/// </summary>
internal sealed unsafe class FactorStore : IDisposable
{
    /// <summary>The doubles of arena below which trimming gains nothing.</summary>
    private const long TrimmedLength = 2 << 20;

    /// <summary>For one triangle: the most that any schedule has alive between tasks, and what one worker has.</summary>
    private readonly long arenaLength, arenaPeak;
    private readonly int workers, mostBlocks;
    private NativeBuffer<double>? stacks;
    private long upperAllowed, upperTouched;

    public FactorStore(AssemblyTree tree, TaskTree tasks, int workers, NativeBuffer<long> patterns)
    {
        (Tree, this.workers, Patterns, Blocking) = (tree, workers, patterns, new(workers));
        Front[] fronts = tree.Fronts;
        (States, StackOffsets, Zeros) = (new FrontState[fronts.Length], new long[fronts.Length], new(tree.MostRows + UpdateArena.Line));
        long[] handedUp = new long[tasks.Count], most = new long[tasks.Count];
        long alive = 0;
        for (int task = 0; task < tasks.Count; task++)
        {
            int root = tasks.Root(task), parent = tasks.Parents[task];
            StackLength = Math.Max(StackLength, tasks.Stack(task, f => f == root ? 0 : fronts[f].UpdateLength, StackOffsets));
            for (int f = tasks.Starts[task]; f < root; f++)
            {
                SubtreePanelLength = Math.Max(SubtreePanelLength, fronts[f].PanelLength);
            }

            long own = fronts[root].UpdateLength;
            arenaPeak = Math.Max(arenaPeak, alive + own);
            alive += own - handedUp[task];
            most[task] = Math.Max(most[task], handedUp[task] + own + fronts[root].PanelLength);
            (parent < 0 ? ref arenaLength : ref most[parent]) += most[task];
            if (parent >= 0)
            {
                handedUp[parent] += own;
            }
        }

        mostBlocks = tasks.Count + (2 * workers);
    }

    public AssemblyTree Tree { get; }

    public FrontBlocking Blocking { get; }

    public FrontState[] States { get; }

    /// <summary>Where each front's update matrix lies on its worker's stack, counting one triangle each.</summary>
    public long[] StackOffsets { get; }

    public long StackLength { get; }

    /// <summary>The longest panel below the root of a task.</summary>
    public long SubtreePanelLength { get; }

    /// <summary>The table of <see cref="Expansion{TLanes}"/>.</summary>
    public NativeBuffer<long> Patterns { get; }

    /// <summary>Stands in for a column that a child does not have.</summary>
    public NativeBuffer<double> Zeros { get; }

    /// <summary>The panels of L, and those of R for the fronts in LU form.</summary>
    public NativeBuffer<double>? Left { get; private set; }

    /// <inheritdoc cref="Left"/>
    public NativeBuffer<double>? Right { get; private set; }

    /// <summary>The interchanges within each pivoted front, by padded pivot.</summary>
    public NativeBuffer<int>? Swaps { get; private set; }

    /// <summary>For an indefinite front, from twice its first padded pivot: the diagonal of D's inverse, then its subdiagonal.</summary>
    public NativeBuffer<double>? InverseD { get; private set; }

    public UpdateArena? Arena { get; private set; }

    /// <summary>The matrix being factored, and its scales.</summary>
    public double* Lower { get; private set; }

    /// <inheritdoc cref="Lower"/>
    public double* Upper { get; private set; }

    /// <inheritdoc cref="Lower"/>
    public double* Scales { get; private set; }

    /// <summary>The triangles that an update matrix has room for on a stack.</summary>
    public int Triangles { get; private set; }

    public long Bytes => Tree.Bytes + ((long)States.Length * (sizeof(FrontState) + sizeof(long)))
        + (sizeof(double) * ((Left?.Length ?? 0) + upperTouched + (Arena?.Touched ?? 0) + (workers * StackLength * Triangles)));

    private long StackStride => (2 * StackLength) + SubtreePanelLength + UpdateArena.Line;

    /// <summary>A worker's room for one panel, followed by its stack.</summary>
    public double* Scratch(int worker) => stacks!.Pointer + (worker * StackStride);

    /// <param name="kind">The kind of the matrix.</param>
    /// <param name="upperLength">The doubles in the panels of R that will be used.</param>
    /// <exception cref="InsufficientMemoryException">The factor cannot fit.</exception>
    public void Reserve(MatrixKind kind, long upperLength)
    {
        // A growing R is allowed for in doublings, because asking the system is slow.
        long allowance = upperLength > upperAllowed ? Math.Min(Tree.FactorLength, 2 * upperLength) : upperAllowed;
        long transient = Math.Min(arenaLength, workers * arenaPeak) + (workers * StackLength);
        long needed = (Left is null ? Tree.FactorLength + transient : 0) + (allowance - upperAllowed) + (upperAllowed == 0 && allowance > 0 ? transient : 0);
        SystemMemory.Require(sizeof(double) * needed, "The factorisation");
        (upperAllowed, upperTouched) = (allowance, Math.Max(upperTouched, upperLength));
        Left ??= new(Tree.FactorLength);
        Right ??= kind == MatrixKind.Unsymmetric ? new(Tree.FactorLength) : null;
        stacks ??= new(workers * StackStride);
        Arena ??= new(5 * arenaLength / 2, mostBlocks);
        if (kind != MatrixKind.Definite)
        {
            Tree.ListUpdateRows();
            Swaps ??= new(Tree.PaddedPivots);
            InverseD ??= new(2L * Tree.PaddedPivots);
        }
    }

    /// <summary>Readies the store for a factorisation, for which memory has been reserved.</summary>
    public void Begin(BlockMatrix matrix, double* scales)
    {
        Lower = matrix.Lower.Pointer;
        Upper = matrix.Upper.Pointer;
        Scales = scales;
        Triangles = matrix.Kind == MatrixKind.Unsymmetric ? 2 : 1;
        Arena!.Reset();
    }

    /// <summary>Gives large working memory back to the system. <see cref="Reserve"/> takes it again.</summary>
    public void Trim()
    {
        if (Arena?.Touched > TrimmedLength)
        {
            Arena.Dispose();
            stacks!.Dispose();
            (Arena, stacks) = (null, null);
        }
    }

    public void Dispose()
    {
        foreach (IDisposable? part in (ReadOnlySpan<IDisposable?>)[Tree, Patterns, Zeros, Left, Right, Swaps, InverseD, Arena, stacks])
        {
            part?.Dispose();
        }
    }
}
