using System.Runtime.CompilerServices;

namespace GeoFem.Engine;

/// <summary>
/// Lets the ground flow under a fixed load until it comes to rest or runs away. It is the fall-back where Newton's
/// method fails, and the only witness of collapse.
/// </summary>
/// <remarks>
/// With non-associated flow a step may have no solution near the last one, and Newton's method then cycles although
/// the ground stands. Here every iteration is the elastic response to the residual, with the momentum of Nesterov
/// (1983), and is committed. That is a damped motion with the elastic matrix for mass, stable whatever the tangent,
/// and it needs no new factorisation. Momentum is dropped whenever the residual opposes it (O'Donoghue and Candès
/// 2015), so a body that keeps gathering speed is one that nothing resists.
/// </remarks>
internal sealed class Relaxation(Balance balance, Action tick) : IDisposable
{
    /// <summary>A mechanism has moved at least this many times the elastic movement of the ground that takes part in it.</summary>
    private const double CollapseTravel = 30;

    private const int CheckInterval = 16;

    private readonly Balance.Snapshot start = balance.NewSnapshot();
    private readonly double[] velocity = balance.NewVector(), response = balance.NewVector(), squaredMovement = balance.NewVector();
    private double largestTravel;

    /// <summary>The movement of the latest run, which is the mechanism if it collapsed.</summary>
    public double[] Movement { get; } = balance.NewVector();

    /// <summary>Starts from the predicted increment. Leaves the equilibrium committed if it finds one, else the state that it started from.</summary>
    /// <param name="isBrief">Whether the verdict would only sharpen a result, and so is not worth a long wait.</param>
    public StageStatus Run(bool isBrief)
    {
        // A disturbance crosses about one element an iteration.
        double across = Math.Sqrt(balance.System.Count);
        start.Save();
        StageStatus status = Flow((int)(isBrief ? 600 + (2 * across) : 4000 + (10 * across)));
        Vectors.Subtract(Movement, balance.Travel, start.Travel);
        if (status != StageStatus.Converged)
        {
            start.Restore();
        }

        return status;
    }

    /// <summary>Goes back to the state that the latest run started from.</summary>
    public void Undo() => start.Restore();

    public void Dispose() => start.Dispose();

    private StageStatus Flow(int limit)
    {
        EquationSystem system = balance.System;
        int run = 0;
        double markTravel = 0, markDrive = 0;
        Array.Clear(velocity);
        for (int iteration = 0; iteration < limit; iteration++)
        {
            if (!Advance(ref run))
            {
                break;
            }

            bool isConverged = balance.IsConverged(scaleIsFresh: iteration % CheckInterval != 0 && iteration > CheckInterval);
            balance.Commit();
            if (isConverged)
            {
                return StageStatus.Converged;
            }

            if (iteration == 0 || (!system.HasConstantElasticity && (iteration < CheckInterval || iteration % CheckInterval == 0)))
            {
                system.FactorElastic();
            }

            balance.Solve(response, balance.Residual);
            Vectors.Combine(velocity, Momentum(run), velocity, 1, response);
            run = Vectors.Dot(velocity, balance.Residual) > 0 ? run + 1 : 0;
            Vectors.Combine(balance.Increment, 1, response, Momentum(run), velocity);
            if (iteration % CheckInterval == CheckInterval - 1)
            {
                tick();

                // Collapse: far beyond elastic movement, and the force that drives it has not fallen while the travel doubled.
                double travel = RelativeTravel(refresh: int.IsPow2(iteration + 1));
                double drive = Vectors.Dot(Movement, balance.Residual) / largestTravel;
                if (run < CheckInterval || travel >= 2 * markTravel)
                {
                    if (run >= 2 * CheckInterval && travel >= CollapseTravel && markDrive > 0 && drive > 0.7 * markDrive)
                    {
                        return StageStatus.Collapsed;
                    }

                    (markTravel, markDrive) = (travel, run < CheckInterval ? 0 : drive);
                }
            }
        }

        return StageStatus.NotConverged;
    }

    private static double Momentum(int run) => run / (run + 3.0);

    // Where a law fails, the free part of the increment is shortened and the momentum dropped.
    private bool Advance(ref int run)
    {
        for (int cut = 0; cut < 10; cut++)
        {
            if (balance.Evaluate())
            {
                return true;
            }

            Vectors.Scale(balance.Increment, 0.25, balance.Increment);
            balance.Aim(balance.Factor);
            run = 0;
        }

        return false;
    }

    // The largest movement so far, over the elastic movement of the ground weighted by how much it takes part.
    // It is a local measure, free of units and of the mesh.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double RelativeTravel(bool refresh)
    {
        if (refresh)
        {
            balance.System.Measure(squaredMovement, Yardstick.SquaredMovement);
        }

        Vectors.Subtract(Movement, balance.Travel, start.Travel);
        double sum = 0;
        largestTravel = double.Epsilon;
        for (int i = 0; i < Movement.Length; i++)
        {
            double distance = Math.Abs(Movement[i]);
            largestTravel = double.MaxNative(largestTravel, distance);
            sum += distance * distance * squaredMovement[i];
        }

        return largestTravel / ((Math.Sqrt(sum) / largestTravel) + (1e-6 * largestTravel));
    }
}
