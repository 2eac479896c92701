using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>
/// The default solver: a threaded supernodal multifrontal factorisation (Duff and Reid 1983; Liu 1992) of definite,
/// indefinite and unsymmetric matrices, which can redo only the fronts above changed nodes. Its results do not depend
/// on the number of threads.
/// </summary>
internal sealed unsafe class MultifrontalSolver(SolverOptions options) : ILinearSolver
{
    private const string Dissection = "nested-dissection";

    private Analysis? analysis;
    private PatchOrdering? patches;

    /// <summary>The matrix of the latest factorisation, unless that was singular.</summary>
    private BlockMatrix? factored;

    /// <summary>Whether the fronts reflect the previous call, as they do unless it threw.</summary>
    private bool isInStep;
    private long nonzeros;
    private double flops;

    public FactorStatistics Statistics => analysis is { } a ? new(nonzeros, flops, a.Factor.Bytes + a.Plan.Bytes + a.Refinement.Bytes) : default;

    /// <summary>Whether solutions with the latest factor are checked against the matrix and refined.</summary>
    public bool Refines { get; private set; }

    /// <summary>The analysed fronts.</summary>
    public Front[] Fronts => Analysed.Factor.Store.Tree.Fronts;

    private Analysis Analysed => analysis ?? throw new InvalidOperationException("No pattern has been analysed.");

    public void Analyse(BlockPattern pattern)
    {
        Dispose();
        var graph = NodeGraph.Of(pattern);
        int[] order = NodeOrdering.Compute(options.Ordering ?? Dissection, pattern, graph, options.Team);
        Adopt(pattern, graph, Group(pattern, graph, order));
        patches = new PatchOrdering(order, Fronts);
        foreach (ref Front front in Fronts.AsSpan())
        {
            nonzeros += front.Nonzeros;
        }
    }

    /// <inheritdoc/>
    /// <remarks>Only a call that first needs a buffer, or that tries a <see cref="PatchOrdering"/>, allocates.</remarks>
    public FactorResult Factor(BlockMatrix matrix, ReadOnlySpan<bool> changedNodes = default)
    {
        BlockPattern pattern = Analysed.Factor.Store.Tree.Pattern;
        ArgumentOutOfRangeException.ThrowIfNotEqual(matrix.Pattern.ValueCount, pattern.ValueCount, nameof(matrix));
        if (!changedNodes.IsEmpty)
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(changedNodes.Length, pattern.NodeCount, nameof(changedNodes));
        }

        FrontForm form = matrix.Kind switch
        {
            MatrixKind.Definite => FrontForm.Cholesky,
            MatrixKind.Indefinite => FrontForm.Indefinite,
            _ => FrontForm.Lu,
        };
        bool isFirst = Analysed.Factor.Store.Left is null;
        changedNodes = isInStep ? changedNodes : default;
        (factored, isInStep) = (null, false);
        patches!.NoteChanges(changedNodes);
        Analysed.Plan.Choose(form, changedNodes);

        // A ring round a patch is one more dissection. Any other ordering is kept as it was asked for.
        if (options.Ordering is null or Dissection && patches.IsDue(Analysed.Plan, changedNodes))
        {
            Reorder(pattern, form, changedNodes);
        }

        Eliminate(matrix, changedNodes);
        isInStep = true;
        if (isFirst)
        {
            // A linear analysis never factors again, and needs the memory for its results.
            Analysed.Factor.Store.Trim();
        }

        int singular = FindSingularUnknown(matrix, form);
        if (singular < 0)
        {
            patches.NoteFactored(form);
        }

        factored = singular < 0 ? matrix : null;
        return new FactorResult(singular);
    }

    public void Solve(ReadOnlySpan<double> b, Span<double> x) => SolveWithin(default, b, x);

    public void SolveWithin(ReadOnlySpan<int> nodes, ReadOnlySpan<double> b, Span<double> x)
    {
        BlockMatrix matrix = factored ?? throw new InvalidOperationException("There is no factor, or it is singular.");
        ArgumentOutOfRangeException.ThrowIfNotEqual(b.Length, matrix.Pattern.UnknownCount, nameof(b));
        ArgumentOutOfRangeException.ThrowIfNotEqual(x.Length, matrix.Pattern.UnknownCount, nameof(x));
        if (Refines)
        {
            Analysed.Refinement.Solve(matrix, b, x);
        }
        else
        {
            Analysed.Factor.Solve(b, x, nodes);
        }
    }

    /// <summary>The speed-up of a whole factorisation that the schedule allows on so many workers; see <see cref="ScheduleModel"/>.</summary>
    public double IdealSpeedUp(int workers) => ScheduleModel.SpeedUp(Fronts, workers);

    public void Dispose()
    {
        analysis?.Dispose();
        (analysis, patches, factored, isInStep, nonzeros, flops) = (null, null, null, false, 0, 0);
    }

    private Supernodes Group(BlockPattern pattern, NodeGraph graph, int[] order)
    {
        using var tree = new EliminationTree(pattern, graph, order, options.Team);
        return new Supernodes(tree, options.Width switch
        {
            SimdWidth.Bits512 => Panel<Lanes8>.Tile,
            SimdWidth.Bits256 => Panel<Lanes4>.Tile,
            SimdWidth.Bits128 => Panel<Lanes2>.Tile,
            _ => Panel<Lanes1>.Tile,
        });
    }

    private void Adopt(BlockPattern pattern, NodeGraph graph, Supernodes supernodes)
    {
        analysis?.Dispose();
        analysis = null;
        analysis = new Analysis(options.Width switch
        {
            SimdWidth.Bits512 => new FrontalFactor<Lanes8>(pattern, graph, supernodes, options.Team),
            SimdWidth.Bits256 => new FrontalFactor<Lanes4>(pattern, graph, supernodes, options.Team),
            SimdWidth.Bits128 => new FrontalFactor<Lanes2>(pattern, graph, supernodes, options.Team),
            _ => new FrontalFactor<Lanes1>(pattern, graph, supernodes, options.Team),
        });
    }

    /// <summary>Moves to an order that suits the changes better, if there is one, and plans the factorisation anew.</summary>
    private void Reorder(BlockPattern pattern, FrontForm form, ReadOnlySpan<bool> changedNodes)
    {
        var graph = NodeGraph.Of(pattern);
        if (patches!.Propose(graph, Analysed.Plan, changedNodes, order => Group(pattern, graph, order)) is { } supernodes)
        {
            Adopt(pattern, graph, supernodes);
            Analysed.Plan.Presume(form, patches.ChangedNodes, patches.UnchangedForm);
            Analysed.Plan.Choose(form, changedNodes);
        }
    }

    private void Eliminate(BlockMatrix matrix, ReadOnlySpan<bool> changedNodes)
    {
        Analysis a = Analysed;
        a.Factor.Store.Reserve(matrix.Kind, a.Plan.UpperLength);
        if (matrix.Kind == MatrixKind.Definite)
        {
            a.Scales.Forget();
        }
        else
        {
            a.Scales.Update(matrix, changedNodes);
            a.Refinement.Reserve();
        }

        a.Factor.Store.Begin(matrix, a.Scales.Values);
        a.Factor.Factor();
        flops = a.Plan.Flops;
    }

    private int FindSingularUnknown(BlockMatrix matrix, FrontForm form)
    {
        int singular = Review(Analysed.Factor.Store, form, out bool isSuspect);
        if (singular >= 0 || !isSuspect)
        {
            return singular;
        }

        if (form == FrontForm.Cholesky)
        {
            Analysed.Scales.FromDiagonal(matrix);
        }

        return Analysed.Refinement.FindNullVector(matrix, Refines);
    }

    /// <summary>Sums up the fronts. The first failure in postorder is the same whatever the schedule was.</summary>
    /// <returns>The unknown of that failure, or -1.</returns>
    private int Review(FactorStore store, FrontForm form, out bool isSuspect)
    {
        Front[] fronts = store.Tree.Fronts;
        double smallest = double.MaxValue, trace = 0;
        long entries = 0;
        (isSuspect, Refines) = (false, false);
        for (int f = 0; f < fronts.Length; f++)
        {
            ref FrontState state = ref store.States[f];
            if (state.Form == FrontForm.None)
            {
                return state.SingularUnknown;
            }

            Refines |= state.IsPivoted;
            isSuspect |= Refines || state.SmallestPivot < PivotLimits.Suspect;
            (smallest, trace) = (double.MinNative(smallest, state.SmallestUnscaled), trace + state.Trace);
            entries += state.Form == FrontForm.Lu ? (2 * fronts[f].Nonzeros) - fronts[f].Pivots : fronts[f].Nonzeros;
        }

        // The last pivot of a floating body is the round-off of all of it, so of its stiffest part too. The test
        // compares unknowns with one another, which means nothing once some are pressures or multipliers.
        isSuspect |= smallest < 10 * PivotLimits.SingularValue * trace && (form == FrontForm.Cholesky || !Analysed.Scales.HasWeak);
        nonzeros = entries;
        return -1;
    }

    /// <summary>All that belongs to one order of one pattern.</summary>
    private sealed class Analysis : IDisposable
    {
        public Analysis(IFrontalFactor factor)
        {
            (Factor, Plan, Scales) = (factor, new(factor.Store), new(factor.Store.Tree.Pattern));
            Refinement = new(factor.Store.Tree.Pattern.UnknownCount, Scales, factor);
        }

        public IFrontalFactor Factor { get; }

        public RefactorPlan Plan { get; }

        public PivotScales Scales { get; }

        public Refinement Refinement { get; }

        public void Dispose()
        {
            Factor.Dispose();
            Plan.Dispose();
            Scales.Dispose();
            Refinement.Dispose();
        }
    }
}
