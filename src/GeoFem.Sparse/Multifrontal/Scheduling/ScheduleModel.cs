namespace GeoFem.Sparse;

/// <summary>
/// Plays a whole symmetric factorisation through on imagined workers, with the tasks, pieces and order of
/// <see cref="TreeScheduler"/>. Costs are estimated cycles. Memory bandwidth and the cost of sharing are left out, so
/// the speed-up is what the schedule allows, not what a machine will give.
/// </summary>
internal static class ScheduleModel
{
    /// <summary>The work over the time taken. With very many workers, that time is the critical path.</summary>
    public static double SpeedUp(Front[] fronts, int workers)
    {
        var tasks = new TaskTree(fronts, workers);
        int[] waiting = [.. tasks.ChildCounts];
        var leaves = new Queue<int>(Enumerable.Range(0, tasks.Count).Where(task => waiting[task] == 0));
        var open = new List<Job>();
        var running = new PriorityQueue<Job, double>();
        double now = 0, work = 0;
        while (true)
        {
            while (running.Count < workers && (leaves.Count > 0 || open.Count > 0))
            {
                Claim(leaves.Count > 0 ? Start(leaves.Dequeue()) : open[0]);
            }

            if (!running.TryDequeue(out Job? job, out double finish))
            {
                return now > 0 ? work / now : 1;
            }

            now = finish;
            if (--job.Unfinished == 0 && job.Loops.Count > 0)
            {
                Claim(Open(job));
            }
            else if (job.Unclaimed > 0)
            {
                Claim(job);
            }
            else if (job.Unfinished == 0 && tasks.Parents[job.Task] is >= 0 and int parent && --waiting[parent] == 0)
            {
                Claim(Start(parent));
            }
        }

        Job Start(int task) => Open(new Job(task, new(fronts[tasks.Starts[task]..tasks.Starts[task + 1]].SelectMany(front => Loops(front, new(workers))))));

        Job Open(Job job)
        {
            (int pieces, double cost) = job.Loops.Dequeue();
            (job.Unclaimed, job.Unfinished, job.PieceCost) = (pieces, pieces, cost / pieces);
            open.Add(job);
            return job;
        }

        void Claim(Job job)
        {
            running.Enqueue(job, now + job.PieceCost);
            work += job.PieceCost;
            if (--job.Unclaimed == 0)
            {
                open.Remove(job);
            }
        }
    }

    /// <summary>The loops of <see cref="FrontFactoriser{TLanes}"/> on one front, in order; a serial step has one piece.</summary>
    private static IEnumerable<(int Pieces, double Cost)> Loops(Front front, FrontBlocking blocking)
    {
        const double Rate = Front.FlopsPerCycle, CyclesPerBlock = 20, CyclesPerPivot = 40;
        double update = ((double)front.Pivots * 2 * front.UpdateLength / Rate) + (Front.CyclesPerUpdateEntry * front.UpdateLength);
        if (FrontBlocking.SharesPanel(front))
        {
            yield return (Pieces(front.Rows, blocking.SweepRows), Front.CyclesPerPanelEntry * front.PanelLength);
            yield return (1, CyclesPerBlock * (front.BlockEnd - front.BlockStart));
            for (int start = 0; start < front.PaddedPivots; start += blocking.PivotBlock)
            {
                int width = Math.Min(blocking.PivotBlock, front.PaddedPivots - start), below = front.Rows - start - width;
                yield return (1, (width * width * (start + (width / 3.0)) / Rate) + (CyclesPerPivot * width));
                yield return (Pieces(below, blocking.SweepRows), (double)below * width * ((2 * start) + width) / Rate);
            }
        }
        else
        {
            yield return (1, front.Cost - update);
        }

        int blocks = Pieces(front.PaddedUpdates, blocking.UpdateBlock(front));
        yield return (blocks * (blocks + 1) / 2, update);
    }

    private static int Pieces(int length, int size) => Math.Max(1, (length + size - 1) / size);

    private sealed record Job(int Task, Queue<(int Pieces, double Cost)> Loops)
    {
        public int Unclaimed { get; set; }

        public int Unfinished { get; set; }

        public double PieceCost { get; set; }
    }
}
