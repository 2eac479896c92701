namespace GeoFem.Compute.Tests;

public class WorkerTeamTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(7)]
    public void Each_item_of_each_job_runs_once_and_no_worker_runs_two_at_a_time(int workers)
    {
        using var team = new WorkerTeam(workers);
        int[] runs = new int[40], busy = new int[workers];
        for (int job = 0; job < 5000; job++)
        {
            int count = job % runs.Length;
            Array.Clear(runs);
            team.For(count, (item, worker) =>
            {
                Assert.Equal(1, Interlocked.Increment(ref busy[worker]));
                Thread.SpinWait(item % 5);
                Interlocked.Increment(ref runs[item]);
                Interlocked.Decrement(ref busy[worker]);
            });
            Assert.Equal(runs.Select((_, item) => item < count ? 1 : 0), runs);
        }
    }

    [Fact]
    public void Sleeping_workers_wake_and_the_caller_waits_for_them_to_leave()
    {
        using var team = new WorkerTeam(3);
        for (int round = 0; round < 5; round++)
        {
            Thread.Sleep(10);
            int[] arrived = new int[team.Count], left = new int[team.Count];
            team.Run(worker =>
            {
                Volatile.Write(ref arrived[worker], 1);
                Assert.True(SpinWait.SpinUntil(() => arrived.Sum() == team.Count, TimeSpan.FromMinutes(1)));
                Thread.Sleep(worker * 3);
                left[worker] = 1;
            });
            Assert.Equal([1, 1, 1], left);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void An_exception_on_any_worker_reaches_the_caller_once(int thrower)
    {
        using var team = new WorkerTeam(2);
        using var thrown = new ManualResetEventSlim();
        Assert.Throws<ArithmeticException>(() => team.Run(worker =>
        {
            if (worker == thrower)
            {
                thrown.Set();
                throw new ArithmeticException();
            }

            thrown.Wait(TimeSpan.FromMinutes(1));
        }));
        int sum = 0;
        team.For(100, (item, _) => Interlocked.Add(ref sum, item));
        Assert.Equal(4950, sum);
    }

    [Fact]
    public void Failures_on_every_worker_do_not_leak_into_the_next_job()
    {
        using var team = new WorkerTeam(4);
        for (int round = 0; round < 200; round++)
        {
            string message = $"round {round}";
            Assert.Equal(message, Assert.Throws<ArithmeticException>(() => team.For(20, (_, _) => throw new ArithmeticException(message))).Message);
        }
    }

    [Fact]
    public void A_team_may_be_disposed_at_any_moment_between_jobs()
    {
        for (int round = 0; round < 50; round++)
        {
            int done = 0;
            using var team = new WorkerTeam(3);
            team.For(round % 4, (_, _) => Interlocked.Increment(ref done));
            team.Dispose();
            Assert.Equal(round % 4, done);
        }
    }

    [Fact]
    public void A_job_allocates_nothing()
    {
        using var team = new WorkerTeam(2);
        Action<int, int> body = (_, _) => { };
        long least = long.MaxValue;

        // The runtime may allocate once, on first use of a lock or a method.
        for (int round = 0; round < 3; round++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int job = 0; job < 100; job++)
            {
                team.For(8, body);
            }

            least = Math.Min(least, GC.GetAllocatedBytesForCurrentThread() - before);
        }

        Assert.Equal(0, least);
    }

    [Fact]
    public void A_team_needs_a_worker() => Assert.Throws<ArgumentOutOfRangeException>(() => new WorkerTeam(0));
}
