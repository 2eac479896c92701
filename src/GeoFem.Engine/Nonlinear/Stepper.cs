namespace GeoFem.Engine;

/// <summary>Hears of the progress along a course.</summary>
internal interface IStepListener
{
    /// <summary>A step is being tried; the fraction estimates how much of the course is behind.</summary>
    void Trying(Balance balance, double fraction);

    /// <summary>An equilibrium has been committed.</summary>
    void Accepted(Balance balance);
}

/// <summary>
/// The one nonlinear driver. It raises the factor of a load path in steps that it sizes itself, by the chosen
/// iteration where that works and by relaxation where it does not, and brackets the point of collapse. A failure
/// to converge is never taken for collapse: only a mechanism seen in relaxation is.
/// </summary>
internal sealed class Stepper : IDisposable
{
    private readonly Balance balance;
    private readonly Course course;
    private readonly Iteration iteration;
    private readonly IStepListener listener;
    private readonly Lazy<Corrector> corrector;
    private readonly double[] lastMovement;
    private Relaxation? relaxation;
    private double[]? mechanism;

    // The least factors above the last equilibrium at which a mechanism was found, relaxation ran out, and the corrector failed.
    private double collapsed, undecided = double.PositiveInfinity, failed = double.PositiveInfinity;
    private double step, lastStep;
    private int failures, relaxationsDue;
    private bool isYielding;

    public Stepper(Balance balance, Course course, Iteration iteration, IStepListener listener)
    {
        (this.balance, this.course, this.iteration, this.listener) = (balance, course, iteration, listener);
        corrector = new(() => Corrector.For(iteration, balance));
        (lastMovement, step, collapsed) = (balance.NewVector(), course.FirstStep, course.KnownCollapse);
    }

    private double Reached => balance.CommittedFactor;

    private double Resolution => course.ResolutionAt(Reached);

    public Outcome Run()
    {
        _ = iteration;
        while (Reached < course.End)
        {
            if (IsBracketed())
            {
                return new Outcome(StageStatus.Collapsed, Reached, collapsed, mechanism);
            }

            if (relaxationsDue == 0)
            {
                Correct();
            }
            else if (!Relax())
            {
                // Without a close bracket the collapse still stands, but its factor is not an answer.
                bool isFound = double.IsFinite(collapsed);
                return new Outcome(isFound && !course.SeeksCollapse ? StageStatus.Collapsed : StageStatus.NotConverged, Reached, isFound ? collapsed : null, mechanism);
            }
        }

        return new Outcome(StageStatus.Converged, Reached);
    }

    public void Dispose() => relaxation?.Dispose();

    // A mechanism barely overloaded takes long to show itself, so it may be shown a little above the first doubt.
    private bool IsBracketed() =>
        collapsed - Reached <= 1.001 * Resolution || (Math.Min(undecided, failed) - Reached <= 1.001 * Resolution && collapsed - Reached <= 10 * Resolution);

    private double Target(double ceiling)
    {
        double end = course.Stations is { } count ? (Math.Floor((Reached * count) + 1e-6) + 1) / count : course.End;
        double length = Math.Min(isYielding ? Math.Min(step, course.LongestStep) : step, (ceiling - Reached) / 2);

        // No sliver is left for the next step.
        return Reached + (1.25 * length) >= end ? end : Reached + length;
    }

    private void Correct()
    {
        // Where the tangent is symmetric the corrector is reliable up to collapse, so its failures guide the search for it.
        double target = Target(Math.Min(collapsed, course.SeeksCollapse ? failed : double.PositiveInfinity)), length = target - Reached;
        int before = balance.Iterations;
        Predict(target, extrapolate: true);
        if (!isYielding && length > course.LongestStep && !(balance.Evaluate() && balance.System.IsLinear))
        {
            (isYielding, step) = (true, course.LongestStep / 2);
            return;
        }

        bool succeeded = corrector.Value.Correct();
        Tracing.Log($"newton {Reached:G6} -> {target:G6}: {succeeded} in {balance.Iterations - before}");
        if (succeeded)
        {
            isYielding = !balance.System.IsLinear;
            balance.Increment.CopyTo(lastMovement, 0);
            balance.Commit();
            Accept(length, Math.Clamp(Math.Sqrt(corrector.Value.UsualIterations / (balance.Iterations - before + 0.5)), 0.7, isYielding ? 2 : 4));
            failures = Math.Max(0, failures - 1);
        }
        else
        {
            (failed, step, isYielding) = (target, length / (course.SeeksCollapse && Reached > 0 ? 2 : 4), true);
            failures += balance.System.IsSymmetric ? 0 : 3;
        }

        if (course.SeeksCollapse ? failed - Reached <= 1.001 * Resolution : step < Resolution / 8)
        {
            (relaxationsDue, step) = (1, course.SeeksCollapse ? 4 * Resolution : Resolution);
        }
        else if (failures >= Tracing.Knob("FAILS", 5))
        {
            (relaxationsDue, step, failed, failures) = (course.SeeksCollapse ? int.MaxValue : 3, Math.Max(length, 2 * Resolution), double.PositiveInfinity, 3);
        }
    }

    // False when there is nothing left to try.
    private bool Relax()
    {
        double target = Target(Math.Min(collapsed, undecided));
        if (undecided - Reached <= 1.001 * Resolution)
        {
            target = Math.Min(course.End, Reached + (5 * Resolution));
            if (target <= undecided || step == 0)
            {
                return false;
            }

            step = 0;
        }
        else if (double.IsFinite(failed) && course.SeeksCollapse)
        {
            target = Math.Min(Reached + step, (Reached + collapsed) / 2);
        }

        double length = target - Reached;
        relaxation ??= new Relaxation(balance, Report);
        Predict(target, extrapolate: balance.Path.Movement is not null);
        int before = balance.Iterations;
        StageStatus status = relaxation.Run();
        Tracing.Log($"relax {target - length:G6} -> {target:G6}: {status} in {balance.Iterations - before}");
        if (status == StageStatus.Converged)
        {
            relaxation.Movement.CopyTo(lastMovement, 0);
            relaxationsDue = double.IsFinite(collapsed) ? relaxationsDue : relaxationsDue - 1;
            step = length;
            Accept(length, 1.5);
        }
        else if (status == StageStatus.Collapsed)
        {
            collapsed = target;
            relaxation.Movement.CopyTo(mechanism ??= balance.NewVector(), 0);
        }
        else
        {
            undecided = Math.Min(undecided, target);
        }

        return true;
    }

    private void Predict(double target, bool extrapolate)
    {
        if (extrapolate && lastStep > 0)
        {
            Vectors.Scale(balance.Increment, (target - Reached) / lastStep, lastMovement);
            balance.Aim(target);
        }
        else
        {
            balance.PredictElastically(target, balance.Internal);
        }

        Report();
    }

    private void Accept(double length, double growth)
    {
        (lastStep, step) = (length, course.Stations is null ? length * growth : Math.Max(step, length) * Math.Max(growth, 1));
        failed = failed <= Reached || !course.SeeksCollapse ? double.PositiveInfinity : failed;
        undecided = undecided <= Reached ? double.PositiveInfinity : undecided;
        listener.Accepted(balance);
    }

    private void Report()
    {
        double gap = Math.Min(collapsed, Math.Min(undecided, failed)) - Reached;
        listener.Trying(balance, !course.SeeksCollapse ? Reached / course.End : double.IsFinite(gap) ? Math.Clamp(1 - (Math.Log2(gap / Resolution) / 10), 0.2, 0.95) : 0.1);
    }
}
