using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>
/// The default solver: a threaded supernodal multifrontal factorisation (Duff and Reid 1983; Liu 1992) of definite,
/// indefinite and unsymmetric matrices, which can redo only the fronts above changed nodes. Its results do not depend
/// on the number of threads.
/// </summary>
internal sealed unsafe class MultifrontalSolver(SolverOptions options) : ILinearSolver
{
    private Analysis? analysis;

    /// <summary>The matrix of the latest factorisation, unless that was singular.</summary>
    private BlockMatrix? factored;

    /// <summary>Whether the fronts reflect the previous call, as they do unless it threw.</summary>
    private bool isInStep;
    private long nonzeros, upperLength;
    private double flops;

    public FactorStatistics Statistics => analysis is { } a
        ? new(nonzeros, flops, a.Factor.Bytes + a.Plan.Bytes + (a.Refinement?.Bytes ?? 0) + (sizeof(double) * upperLength))
        : default;

    /// <summary>Whether solutions with the latest factor are checked against the matrix and refined.</summary>
    public bool Refines { get; private set; }

    /// <summary>The analysed fronts.</summary>
    public Front[] Fronts => Analysed.Factor.Store.Tree.Fronts;

    private Analysis Analysed => analysis ?? throw new InvalidOperationException("No pattern has been analysed.");

    public void Analyse(BlockPattern pattern)
    {
        Dispose();
        var graph = NodeGraph.Of(pattern);
        int[] order = NodeOrdering.Compute(options.Ordering ?? "nested-dissection", pattern, graph, options.Team);
        analysis = new Analysis(options.Width switch
        {
            SimdWidth.Bits512 => new FrontalFactor<Lanes8>(pattern, graph, order, options.Team),
            SimdWidth.Bits256 => new FrontalFactor<Lanes4>(pattern, graph, order, options.Team),
            SimdWidth.Bits128 => new FrontalFactor<Lanes2>(pattern, graph, order, options.Team),
            _ => new FrontalFactor<Lanes1>(pattern, graph, order, options.Team),
        });
        foreach (ref Front front in Fronts.AsSpan())
        {
            nonzeros += front.Nonzeros;
        }
    }

    public FactorResult Factor(BlockMatrix matrix, ReadOnlySpan<bool> changedNodes = default)
    {
        Analysis a = Analysed;
        FactorStore store = a.Factor.Store;
        ArgumentOutOfRangeException.ThrowIfNotEqual(matrix.Pattern.ValueCount, store.Tree.Pattern.ValueCount, nameof(matrix));
        if (!changedNodes.IsEmpty)
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(changedNodes.Length, store.Tree.Pattern.NodeCount, nameof(changedNodes));
        }

        changedNodes = isInStep ? changedNodes : default;
        (factored, isInStep) = (null, false);
        store.Reserve(matrix.Kind);
        a.Refinement ??= new Refinement(matrix.Pattern.UnknownCount, a.Scales, a.Factor);
        FrontForm form = matrix.Kind switch
        {
            MatrixKind.Definite => FrontForm.Cholesky,
            MatrixKind.Indefinite => FrontForm.Indefinite,
            _ => FrontForm.Lu,
        };
        if (form == FrontForm.Cholesky)
        {
            a.Scales.Forget();
        }
        else
        {
            a.Scales.Update(matrix, changedNodes);
        }

        store.Begin(matrix, a.Scales.Values);
        a.Plan.Choose(form, changedNodes);
        a.Factor.Factor();
        (flops, isInStep) = (a.Plan.Flops, true);

        int singular = Review(store, form, out bool isSuspect);
        if (singular < 0 && isSuspect)
        {
            if (form == FrontForm.Cholesky)
            {
                a.Scales.FromDiagonal(matrix);
            }

            singular = a.Refinement.FindNullVector(matrix, Refines);
        }

        factored = singular < 0 ? matrix : null;
        return new FactorResult(singular);
    }

    public void Solve(ReadOnlySpan<double> b, Span<double> x)
    {
        BlockMatrix matrix = factored ?? throw new InvalidOperationException("There is no factor, or it is singular.");
        ArgumentOutOfRangeException.ThrowIfNotEqual(b.Length, matrix.Pattern.UnknownCount, nameof(b));
        ArgumentOutOfRangeException.ThrowIfNotEqual(x.Length, matrix.Pattern.UnknownCount, nameof(x));
        if (Refines)
        {
            Analysed.Refinement!.Solve(matrix, b, x);
        }
        else
        {
            Analysed.Factor.Solve(b, x);
        }
    }

    /// <summary>The speed-up of a whole factorisation that the schedule allows on so many workers; see <see cref="ScheduleModel"/>.</summary>
    public double IdealSpeedUp(int workers) => ScheduleModel.SpeedUp(Fronts, workers);

    public void Dispose()
    {
        analysis?.Dispose();
        (analysis, factored, isInStep, nonzeros, upperLength, flops) = (null, null, false, 0, 0, 0);
    }

    /// <summary>Sums up the fronts. The first failure in postorder is the same whatever the schedule was.</summary>
    /// <returns>The unknown of that failure, or -1.</returns>
    private int Review(FactorStore store, FrontForm form, out bool isSuspect)
    {
        Front[] fronts = store.Tree.Fronts;
        double smallest = double.MaxValue, trace = 0;
        long entries = 0, upper = 0;
        (isSuspect, Refines) = (false, form == FrontForm.Indefinite);
        for (int f = 0; f < fronts.Length; f++)
        {
            ref FrontState state = ref store.States[f];
            if (state.Form == FrontForm.None)
            {
                return state.SingularUnknown;
            }

            isSuspect |= state.IsPerturbed || state.SmallestPivot < PivotLimits.Suspect;
            Refines |= state.IsPivoted || state.Growth > PivotLimits.GrowthToRefine;
            (smallest, trace) = (double.MinNative(smallest, state.SmallestUnscaled), trace + state.Trace);
            entries += state.Form == FrontForm.Lu ? (2 * fronts[f].Nonzeros) - fronts[f].Pivots : fronts[f].Nonzeros;
            upper += state.Form == FrontForm.Lu ? fronts[f].PanelLength : 0;
        }

        // The last pivot of a floating body is the round-off of all of it, so of its stiffest part too. The test
        // compares unknowns with one another, which means nothing once some are pressures or multipliers.
        isSuspect |= smallest < 10 * PivotLimits.SingularValue * trace && (form == FrontForm.Cholesky || !Analysed.Scales.HasWeak);
        (nonzeros, upperLength) = (entries, Math.Max(upperLength, upper));
        return -1;
    }

    /// <summary>All that belongs to one pattern.</summary>
    private sealed class Analysis(IFrontalFactor factor) : IDisposable
    {
        public IFrontalFactor Factor { get; } = factor;

        public RefactorPlan Plan { get; } = new(factor.Store);

        public PivotScales Scales { get; } = new(factor.Store.Tree.Pattern);

        public Refinement? Refinement { get; set; }

        public void Dispose()
        {
            Factor.Dispose();
            Plan.Dispose();
            Scales.Dispose();
            Refinement?.Dispose();
        }
    }
}
