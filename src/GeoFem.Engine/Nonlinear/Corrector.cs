namespace GeoFem.Engine;

/// <summary>Drives a trial increment to equilibrium at a fixed factor, without committing anything.</summary>
internal abstract class Corrector(Balance balance)
{
    private readonly double[] best = balance.NewVector();
    private double bestError, lastGain;
    private int sinceGain;

    /// <summary>The iterations of a step that is neither easy nor hard for it; steps are sized to keep near this.</summary>
    public abstract int UsualIterations { get; }

    protected Balance Balance { get; } = balance;

    public static Corrector For(Iteration iteration, Balance balance) => iteration switch
    {
        Iteration.InitialStiffness => new AndersonCorrector(balance),
        _ => new NewtonCorrector(balance, iteration),
    };

    /// <summary>Starts from the predicted increment. False if it gives up, which proves nothing about the ground.</summary>
    public bool Correct()
    {
        (bestError, lastGain, sinceGain) = (double.PositiveInfinity, double.PositiveInfinity, 0);
        if (!Balance.Evaluate())
        {
            return false;
        }

        for (int iteration = 0; !Balance.IsConverged(); iteration++)
        {
            if (Balance.GlobalError < bestError)
            {
                bestError = Balance.GlobalError;
                Balance.Increment.CopyTo(best, 0);
            }

            (lastGain, sinceGain) = bestError < 0.7 * lastGain ? (bestError, 0) : (lastGain, sinceGain + 1);
            if (iteration >= 4 * UsualIterations || sinceGain >= Patience || !Improve(iteration))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>After giving up: goes back to the best increment, if its error was at most this many tolerances.</summary>
    public bool TryRecall(double error)
    {
        if (bestError <= error)
        {
            best.CopyTo(Balance.Increment, 0);
        }

        return bestError <= error;
    }

    /// <summary>Makes one iteration and evaluates its trial; false if it cannot.</summary>
    protected abstract bool Improve(int iteration);

    // With a symmetric tangent every iteration lowers a potential, even while the residual does not fall.
    private int Patience => Balance.System.IsSymmetric ? UsualIterations : UsualIterations * (int)Tracing.Knob("PAT", 5) / 8;
}
