namespace GeoFem.Sparse;

/// <summary>
/// Cuts an assembly tree into tasks for a number of workers: small subtrees, which one worker does in postorder, and
/// the single fronts above them, with which idle workers help. The cut changes no arithmetic.
/// </summary>
internal sealed class TaskTree
{
    /// <summary>Enough subtrees for each worker to keep the load even, also when only a patch is factored again.</summary>
    private const int SubtreesPerWorker = 16;

    /// <summary>The cycles below which handing a subtree to another worker gains nothing.</summary>
    private const double LeastCost = 1e5;

    private readonly Front[] fronts;

    public TaskTree(Front[] fronts, int workers)
    {
        this.fronts = fronts;
        double[] costs = new double[fronts.Length];
        double total = 0;
        for (int f = 0; f < fronts.Length; f++)
        {
            costs[f] += fronts[f].Cost;
            (fronts[f].Parent < 0 ? ref total : ref costs[fronts[f].Parent]) += costs[f];
        }

        double limit = Math.Max(LeastCost, total / SubtreesPerWorker / workers);
        int[] taskOfRoot = new int[fronts.Length];
        var starts = new List<int> { 0 };
        for (int f = 0; f < fronts.Length; f++)
        {
            if (fronts[f].Parent < 0 || costs[fronts[f].Parent] > limit)
            {
                taskOfRoot[f] = starts.Count - 1;
                starts.Add(f + 1);
            }
        }

        Starts = [.. starts];
        (Parents, ChildCounts) = (new int[Count], new int[Count]);
        for (int task = 0; task < Count; task++)
        {
            int parent = fronts[Root(task)].Parent;
            Parents[task] = parent < 0 ? -1 : taskOfRoot[parent];
            if (parent >= 0)
            {
                ChildCounts[Parents[task]]++;
            }
        }
    }

    public int Count => Starts.Length - 1;

    /// <summary>Task t has fronts Starts[t] to Starts[t + 1] - 1. The tasks are in postorder.</summary>
    public int[] Starts { get; }

    /// <summary>The task that waits for each, or -1.</summary>
    public int[] Parents { get; }

    public int[] ChildCounts { get; }

    public int Root(int task) => Starts[task + 1] - 1;

    /// <summary>
    /// Places what each front of a task hands to its parent. Odd and even depths have a stack each, so a front's
    /// result never overlaps its children's and need not be moved afterwards.
    /// </summary>
    /// <param name="task">The task.</param>
    /// <param name="length">The doubles that a front needs.</param>
    /// <param name="offsets">Receives the place of each of the task's fronts.</param>
    /// <returns>The doubles that the task needs.</returns>
    public long Stack(int task, Func<int, long> length, long[] offsets)
    {
        int first = Starts[task], root = Root(task);
        bool[] odd = new bool[root + 1 - first];
        for (int f = root - 1; f >= first; f--)
        {
            odd[f - first] = !odd[fronts[f].Parent - first];
        }

        long[] tops = [0, 0], peaks = [0, 0];
        for (int f = first; f <= root; f++)
        {
            int side = odd[f - first] ? 1 : 0;
            offsets[f] = tops[side];
            tops[side] += length(f);
            peaks[side] = Math.Max(peaks[side], tops[side]);
            if (fronts[f].FirstChild >= first)
            {
                tops[1 - side] = offsets[fronts[f].FirstChild];
            }
        }

        for (int f = first; f <= root; f++)
        {
            offsets[f] += odd[f - first] ? peaks[0] : 0;
        }

        return peaks[0] + peaks[1];
    }
}
