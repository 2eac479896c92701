using GeoFem.Sparse;

namespace GeoFem.Engine;

/// <summary>
/// Follows a path with the factor as an unknown, correcting in the plane normal to the last step (Riks 1979), so
/// that it can pass a peak. The derivative of the residual by the factor is a finite difference, which serves for
/// strength as well as for load.
/// </summary>
/// <param name="balance">The balance, at an equilibrium.</param>
/// <param name="listener">Told of every step, those past a peak too.</param>
/// <param name="movement">The movement of the step before, which is kept up to date.</param>
/// <param name="rise">The rise of the factor in that step.</param>
internal sealed class ArcLength(Balance balance, IStepListener listener, double[] movement, double rise) : IDisposable
{
    private const int MostSteps = 400, UsualIterations = 6;

    private readonly Balance.Snapshot peak = balance.NewSnapshot();
    private readonly double[] slope = balance.NewVector(), correction = balance.NewVector(), perFactor = balance.NewVector();

    /// <summary>The rise of the factor in the latest step.</summary>
    public double Rise { get; private set; } = rise;

    /// <summary>True when a factor is within the next step. False when the path has levelled off, fallen or been lost; the state is then that of its peak.</summary>
    public bool Follow(double end, double longestRise)
    {
        double highest = balance.CommittedFactor, scale = 1, markFactor = highest, markTravel = Vectors.Norm(balance.Travel);
        peak.Save();
        for (int count = 0; count < MostSteps && scale > 1e-4; count++)
        {
            scale = Math.Min(scale, longestRise / Math.Abs(Rise));
            double from = balance.CommittedFactor;
            if (from + (scale * Rise) >= end)
            {
                return true;
            }

            int? iterations = Step(scale);
            if (iterations is null || balance.Factor >= end)
            {
                scale /= 2;
                continue;
            }

            balance.Increment.CopyTo(movement, 0);
            (Rise, scale) = (balance.Factor - from, Math.Clamp(Math.Sqrt(UsualIterations / (iterations.Value + 0.5)), 0.7, 1.6));
            balance.Commit();
            listener.Accepted(balance);
            if (balance.CommittedFactor > highest)
            {
                highest = balance.CommittedFactor;
                peak.Save();
            }

            // It ends when the movement has grown fivefold for no gain, or most of the load is lost.
            double travel = Vectors.Norm(balance.Travel);
            (markFactor, markTravel) = highest > 1.002 * markFactor ? (highest, travel) : (markFactor, markTravel);
            if (travel > 5 * markTravel || balance.CommittedFactor < 0.2 * highest)
            {
                break;
            }
        }

        if (balance.CommittedFactor < highest)
        {
            peak.Restore();
            balance.Aim(highest);
            listener.Accepted(balance);
        }

        return false;
    }

    public void Dispose() => peak.Dispose();

    // The iterations that it took; null if it failed.
    private int? Step(double scale)
    {
        double factor = balance.CommittedFactor + (scale * Rise), nudge = 1e-7 * balance.CommittedFactor;
        Vectors.Scale(balance.Increment, scale, movement);
        for (int iteration = 0; iteration < 3 * UsualIterations && factor > 0; iteration++)
        {
            balance.Aim(factor + nudge);
            bool isValid = balance.Evaluate();
            balance.Residual.CopyTo(slope, 0);
            balance.Aim(factor);
            if (!isValid || !balance.Evaluate())
            {
                break;
            }

            if (balance.IsConverged())
            {
                return iteration;
            }

            Vectors.Combine(slope, 1 / nudge, slope, -1 / nudge, balance.Residual);
            if (!balance.System.FactorTangent(balance.Increment, 1 - 1e-7, MatrixKind.Indefinite)
                || !balance.TrySolve(correction, balance.Residual) || !balance.TrySolve(perFactor, slope))
            {
                break;
            }

            double change = -Vectors.Dot(movement, correction) / Vectors.Dot(movement, perFactor);
            Vectors.AddScaled(balance.Increment, 1, correction);
            Vectors.AddScaled(balance.Increment, change, perFactor);
            factor += double.IsFinite(change) ? change : -factor;
        }

        return null;
    }
}
