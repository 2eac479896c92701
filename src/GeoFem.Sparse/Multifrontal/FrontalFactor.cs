using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>The threaded sweeps over an assembly tree, whatever the width of their kernels.</summary>
internal interface IFrontalFactor : IDisposable
{
    FactorStore Store { get; }

    long Bytes { get; }

    /// <summary>Carries out the <see cref="FrontState.Task"/> of every front.</summary>
    void Factor();

    /// <summary>Substitutes forward and back, with no refinement. Given some nodes, it keeps to the fronts above them.</summary>
    void Solve(ReadOnlySpan<double> b, Span<double> x, ReadOnlySpan<int> nodes = default);
}

/// <inheritdoc/>
internal sealed unsafe class FrontalFactor<TLanes> : IFrontalFactor
    where TLanes : unmanaged, ILanes<TLanes>
{
    private readonly TreeScheduler scheduler;
    private readonly SolveStore vectors;
    private readonly TreeWorker[] factorisers, solvers;

    public FrontalFactor(BlockPattern pattern, NodeGraph graph, Supernodes supernodes, WorkerTeam team)
    {
        var tree = new AssemblyTree(pattern, supernodes.Fronts, TLanes.Count);
        var tasks = new TaskTree(tree.Fronts, team.Count);
        scheduler = new TreeScheduler(tasks, team);
        using (var indexer = new FrontIndexer(tree, graph, supernodes))
        {
            scheduler.Upward([.. Enumerable.Repeat(indexer, team.Count)]);
            indexer.Finish();
        }

        (Store, vectors) = (new FactorStore(tree, tasks, team.Count, Expansion<TLanes>.Patterns()), new SolveStore(tree, tasks));
        (factorisers, solvers) = (new TreeWorker[team.Count], new TreeWorker[team.Count]);
        for (int worker = 0; worker < team.Count; worker++)
        {
            (factorisers[worker], solvers[worker]) = (new FrontFactoriser<TLanes>(Store, worker), new FrontSolver<TLanes>(Store, vectors));
        }
    }

    public FactorStore Store { get; }

    public long Bytes => Store.Bytes + vectors.Bytes;

    public void Factor() => scheduler.Upward(factorisers);

    public void Solve(ReadOnlySpan<double> b, Span<double> x, ReadOnlySpan<int> nodes = default)
    {
        vectors.Reach(Store.Tree, nodes);
        fixed (double* load = b, solution = x)
        {
            vectors.IsForward = true;
            vectors.Vector = load;
            scheduler.Upward(solvers);
            vectors.IsForward = false;
            vectors.Vector = solution;
            scheduler.Downward(solvers);
        }
    }

    public void Dispose()
    {
        Store.Dispose();
        vectors.Dispose();
        for (int worker = 0; worker < solvers.Length; worker++)
        {
            factorisers[worker].Dispose();
            solvers[worker].Dispose();
        }
    }
}
