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
    private readonly IStepListener listener;
    private readonly Bracket bracket;
    private readonly Lazy<Corrector> chosen, gentle;
    private readonly Lazy<Relaxation> relaxation;
    private readonly PartBlock[] brittle;
    private double[]? lastMovement, mechanism;
    private double step, lastStep;
    private Instability? instability;
    private int failures, failuresInRow, gentleFailures, relaxationsDue;
    private bool isYielding, usesGentle, followsArc, hasLookedBeyond;

    public Stepper(Balance balance, Course course, Iteration iteration, IStepListener listener)
    {
        (this.balance, this.course, this.listener, step) = (balance, course, listener, course.FirstStep);
        (bracket, relaxation) = (new(course, balance), new(() => new(balance, Report)));
        (chosen, gentle) = (new(() => Corrector.For(iteration, balance)), new(() => new InitialStiffnessCorrector(balance)));
        brittle = [.. balance.System.Blocks.OfType<PartBlock>().Where(block => block.IsBrittle)];

        // Prescribed movement and time cannot go back, and need no arc length.
        followsArc = iteration == Iteration.ArcLength && balance.Path is { Movement: null, Duration: 0 };
    }

    private double Reached => balance.CommittedFactor;

    private Corrector Current => usesGentle ? gentle.Value : chosen.Value;

    private double NextStation => course.Stations is { } count ? (Math.Floor((Reached * count) + 1e-6) + 1) / count : course.End;

    public Outcome Run()
    {
        while (Reached < course.End)
        {
            if (bracket.IsClosed)
            {
                return new Outcome(StageStatus.Collapsed, Reached, bracket.Collapsed, mechanism);
            }

            if (bracket.IsNext(bracket.Undecided))
            {
                if (!LookBeyond())
                {
                    // Without a narrow bracket the collapse still stands, but its factor is not an answer.
                    bool isFound = double.IsFinite(bracket.Collapsed);
                    return new Outcome(isFound && !course.SeeksCollapse ? StageStatus.Collapsed : StageStatus.NotConverged, Reached, isFound ? bracket.Collapsed : null, mechanism);
                }
            }
            else if (bracket.IsNext(bracket.Failed))
            {
                // The corrector has placed the limit; relaxation is to show a mechanism just above it, or to pass it.
                Relax(bracket.Next(0.01 * Reached, Math.Min(bracket.Collapsed, bracket.Undecided)));
            }
            else if (relaxationsDue > 0)
            {
                Relax(Target());
            }
            else if (!(followsArc && isYielding && lastStep > 0) || FollowArc())
            {
                Correct(Target());
            }
        }

        return new Outcome(StageStatus.Converged, Reached) { Instability = instability };
    }

    public void Dispose()
    {
        if (relaxation.IsValueCreated)
        {
            relaxation.Value.Dispose();
        }
    }

    private double Target()
    {
        double target = bracket.Next(isYielding ? Math.Min(step, course.LongestStep) : step, bracket.Ceiling);

        // No sliver is left for the next step.
        return target + (0.25 * (target - Reached)) >= NextStation ? NextStation : target;
    }

    private void Correct(double target)
    {
        double length = target - Reached;
        Predict(target, extrapolate: true);
        if (!isYielding && length > 1.25 * course.LongestStep && !(balance.Evaluate() && balance.System.IsLinear))
        {
            (isYielding, step) = (true, course.LongestStep / (Reached > 0 ? 1 : 2));
            return;
        }

        bool succeeded = CorrectThenBreak();
        isYielding = !succeeded || !balance.System.IsLinear;
        if (succeeded)
        {
            failuresInRow = 0;
            Commit(length, Math.Clamp(Math.Sqrt(Current.UsualIterations / (Current.Iterations + 0.5)), 0.7, isYielding ? 2 : 4));
        }
        else if (balance.System.IsSymmetric)
        {
            CutBack(target, length);
        }
        else
        {
            bracket.IsRough = true;
            RecoverFromFlutter(target, length);
        }
    }

    // Non-associated flow can defeat any step, however short.
    private void RecoverFromFlutter(double target, double length)
    {
        if (!course.SeeksCollapse && !Current.IsGentle && gentleFailures < 3)
        {
            // The same step is tried again. Where the flow is contained, the elastic matrix keeps it smooth.
            usesGentle = true;
            return;
        }

        bool isNear = Current.TryRecall();
        if (isNear && !course.SeeksCollapse && balance.Evaluate() && balance.LocalError() <= Corrector.NearlyThere)
        {
            failuresInRow = 0;
            if (target < course.End)
            {
                // What is left over goes into the next step. Relaxing it away would start shear bands for nothing.
                Commit(length, 1.2);
            }
            else
            {
                FinishSmoothly();
            }
        }
        else if (isNear && course.SeeksCollapse)
        {
            // If relaxation has little left to do, the corrector is still worth its while.
            int before = balance.Iterations;
            Relax(target, isPredicted: true);
            relaxationsDue = (Reached < target || balance.Iterations - before >= 25) && ++failures >= 2 ? int.MaxValue : relaxationsDue;
        }
        else if (usesGentle)
        {
            usesGentle = ++gentleFailures < 3;
            step = length / 2;
        }
        else if (course.SeeksCollapse ? ++failures < 2 : ++failuresInRow < 3 && length > bracket.Resolution / 2)
        {
            CutBack(target, length);
        }
        else
        {
            (bracket.Failed, step) = (double.PositiveInfinity, Math.Max(length / 2, bracket.Resolution));
            relaxationsDue = course.SeeksCollapse ? int.MaxValue : ++failures;
        }
    }

    // The last step is nearly in equilibrium, and relaxation must show that the ground stands. If that sets off shear
    // bands, its state is one of many that the mesh decides, so the smooth one is kept and the difference is reported.
    private void FinishSmoothly()
    {
        double[] smooth = [.. balance.Increment];
        double error = Math.Max(balance.GlobalError, balance.LocalError(scaleIsFresh: true)), length = course.End - Reached;
        StageStatus status = relaxation.Value.Run(isBrief: false);
        if (status == StageStatus.Converged)
        {
            double[] banded = [.. balance.Travel];
            Vectors.Subtract(banded, relaxation.Value.Movement, smooth);
            if (Vectors.Norm(banded) > 0.03 * Vectors.Norm(balance.Travel))
            {
                instability = new Instability(error, banded.Max(Math.Abs));
                relaxation.Value.Undo();
                smooth.CopyTo(balance.Increment, 0);
                balance.Aim(course.End);
                _ = balance.Evaluate();
                Commit(length, 1);
                return;
            }
        }

        Learn(status, course.End, length);
    }

    private void Commit(double length, double growth)
    {
        balance.Increment.CopyTo(lastMovement ??= balance.NewVector(), 0);
        balance.Commit();
        Accept(length, growth);
    }

    // A member breaks only if it is overloaded in equilibrium, and not because an iteration overshot.
    private bool CorrectThenBreak()
    {
        Array.ForEach(brittle, static block => block.MayBreak = false);
        bool succeeded = Current.Correct();
        Array.ForEach(brittle, static block => block.MayBreak = true);
        return succeeded && (brittle.Length == 0 || (balance.Evaluate() && balance.IsConverged()) || Current.Correct());
    }

    private void CutBack(double target, double length)
    {
        step = length / (course.SeeksCollapse && Reached > 0 ? 2 : 4);
        if (course.SeeksCollapse && Reached > 0)
        {
            bracket.Failed = target;
        }
        else if (step < bracket.Resolution / 8 || step < 1e-6 * course.FirstStep)
        {
            (relaxationsDue, step) = (1, Math.Max(length, bracket.Resolution));
        }
    }

    private void Relax(double target, bool isPredicted = false)
    {
        double length = target - Reached;
        if (!isPredicted)
        {
            // Relaxation commits its predictor, and an extrapolated one would repeat any slip of the step before.
            Predict(target, extrapolate: false);
        }

        Learn(relaxation.Value.Run(isBrief: bracket.IsNarrow || (course.SeeksCollapse && !hasLookedBeyond)), target, length);
    }

    private void Learn(StageStatus status, double target, double length)
    {
        isYielding = true;
        if (status == StageStatus.Converged)
        {
            relaxation.Value.Movement.CopyTo(lastMovement ??= balance.NewVector(), 0);
            relaxationsDue = double.IsFinite(bracket.Ceiling) && target < bracket.Failed ? Math.Max(relaxationsDue, 1) : Math.Max(relaxationsDue - 1, 0);
            hasLookedBeyond = false;
            Accept(length, 1.5);
            return;
        }

        relaxationsDue = Math.Max(relaxationsDue, 1);
        if (status == StageStatus.Collapsed)
        {
            bracket.Collapsed = target;
            relaxation.Value.Movement.CopyTo(mechanism ??= balance.NewVector(), 0);
        }
        else
        {
            bracket.Undecided = Math.Min(bracket.Undecided, target);
        }
    }

    // Just above the last equilibrium relaxation could not decide; a larger overload may. False if that has been tried.
    private bool LookBeyond()
    {
        double target = Math.Min(course.End, course.SeeksCollapse ? bracket.Next(0.022 * Reached, double.PositiveInfinity) : Reached + (8 * bracket.Resolution));
        if (hasLookedBeyond || target <= bracket.Undecided)
        {
            return false;
        }

        hasLookedBeyond = true;
        Relax(target);
        return true;
    }

    // True if the next station is within a step. Otherwise the path has a peak, which the search then examines.
    private bool FollowArc()
    {
        using var arc = new ArcLength(balance, listener, lastMovement!, lastStep);
        followsArc = arc.Follow(NextStation, course.LongestStep);
        (lastStep, step) = followsArc ? (arc.Rise, NextStation - Reached) : (0, 2 * bracket.Resolution);
        return followsArc;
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
            balance.PredictElastically(target);
        }

        Report();
    }

    private void Accept(double length, double growth)
    {
        (lastStep, step) = (length, course.Stations is null ? length * growth : Math.Max(step, length) * Math.Max(growth, 1));
        bracket.Advance();
        listener.Accepted(balance);
    }

    private void Report()
    {
        double halvingsLeft = Math.Log2(Math.Max((bracket.Ceiling - Reached) / bracket.Resolution, 1));
        listener.Trying(balance, !course.SeeksCollapse ? Reached / course.End : Math.Clamp(0.9 - (halvingsLeft / 8), 0.1, 0.9));
    }
}
