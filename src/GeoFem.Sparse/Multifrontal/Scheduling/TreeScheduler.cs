using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>Runs the tasks of a tree on a team, children first or parents first.</summary>
internal sealed class TreeScheduler
{
    private readonly TaskTree tasks;
    private readonly WorkerTeam team;
    private readonly Action<int> serve;
    private readonly int[] leaves, downwardOrder, waiting;
    private TreeWorker[] workers = [];
    private bool upward;
    private int next, unfinished;

    public TreeScheduler(TaskTree tasks, WorkerTeam team)
    {
        (this.tasks, this.team, serve) = (tasks, team, Serve);
        (downwardOrder, waiting) = (new int[tasks.Count], new int[tasks.Count]);
        var found = new List<int>();
        int[] depths = new int[tasks.Count];
        for (int task = tasks.Count - 1; task >= 0; task--)
        {
            depths[task] = tasks.Parents[task] < 0 ? 0 : depths[tasks.Parents[task]] + 1;
        }

        for (int task = 0; task < tasks.Count; task++)
        {
            downwardOrder[task] = task;
            if (tasks.ChildCounts[task] == 0)
            {
                found.Add(task);
            }
        }

        leaves = [.. found];
        Array.Sort(depths, downwardOrder);
    }

    /// <summary>Waits a moment. After longer than a piece takes, it now and then lets another thread have the processor.</summary>
    /// <remarks>On a busy machine a yield costs a whole time slice, so it is kept for when a worker has lost its processor.</remarks>
    public static void Pause(ref int spins)
    {
        if (++spins >= 8192 && spins % 256 == 0)
        {
            Thread.Yield();
        }
        else
        {
            Thread.SpinWait(1);
        }
    }

    /// <summary>
    /// Runs each task after its children. Leaves are taken in postorder, and whoever finishes a last child goes on
    /// to the parent, so few update matrices are alive at once and most are still in that worker's cache.
    /// </summary>
    public void Upward(TreeWorker[] workers)
    {
        tasks.ChildCounts.CopyTo(waiting, 0);
        Run(workers, upward: true);
    }

    /// <summary>Runs each task after its parent, level by level.</summary>
    public void Downward(TreeWorker[] workers)
    {
        Array.Fill(waiting, 1);
        Run(workers, upward: false);
    }

    private void Run(TreeWorker[] workers, bool upward)
    {
        (this.workers, this.upward, next, unfinished) = (workers, upward, 0, tasks.Count);
        if (tasks.Count <= 1)
        {
            Serve(0);
        }
        else
        {
            team.Run(serve);
        }
    }

    private void Serve(int worker)
    {
        int spins = 0;
        try
        {
            int[] queue = upward ? leaves : downwardOrder;
            for (int claim; Volatile.Read(ref unfinished) > 0 && (claim = Interlocked.Increment(ref next) - 1) < queue.Length;)
            {
                int task = queue[claim], parent = tasks.Parents[task];
                while (!upward && parent >= 0 && Volatile.Read(ref waiting[parent]) != 0 && Volatile.Read(ref unfinished) > 0)
                {
                    Help(worker, ref spins);
                }

                do
                {
                    workers[worker].RunTask(tasks.Starts[task], tasks.Root(task));
                    Volatile.Write(ref waiting[task], 0);
                    Interlocked.Decrement(ref unfinished);
                    task = tasks.Parents[task];
                }
                while (upward && task >= 0 && Interlocked.Decrement(ref waiting[task]) == 0);
            }
        }
        catch
        {
            Volatile.Write(ref unfinished, 0);
            throw;
        }

        while (Volatile.Read(ref unfinished) > 0)
        {
            Help(worker, ref spins);
        }
    }

    private void Help(int worker, ref int spins)
    {
        for (int i = 1; i < workers.Length; i++)
        {
            TreeWorker other = workers[(worker + i) % workers.Length];
            while (other.TryHelp())
            {
                spins = 0;
            }
        }

        Pause(ref spins);
    }
}
