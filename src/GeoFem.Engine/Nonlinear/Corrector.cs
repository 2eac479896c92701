namespace GeoFem.Engine;

/// <summary>Drives a trial increment to equilibrium at a fixed factor, without committing anything.</summary>
internal abstract class Corrector(Balance balance)
{
    /// <summary>A trial within this many tolerances has done most of the step, and relaxation can finish it.</summary>
    public const double NearlyThere = 100;

    private readonly double[] best = balance.NewVector();
    private double bestError, lastGain;
    private int sinceGain;

    /// <summary>The iterations of the latest step; one that works in a window counts as one.</summary>
    public int Iterations { get; private set; }

    /// <summary>The iterations of a step that is neither easy nor hard for it; steps are sized to keep near this.</summary>
    public abstract int UsualIterations { get; }

    /// <summary>Whether it iterates on the elastic matrix, and so leaves alone the unstable modes that a tangent would amplify.</summary>
    public virtual bool IsGentle => false;

    protected Balance Balance { get; } = balance;

    // With a symmetric tangent every iteration lowers a potential, even while the residual does not fall.
    private int Patience => Balance.System.IsSymmetric ? UsualIterations : Math.Min(UsualIterations * 5 / 8, 25);

    public static Corrector For(Iteration iteration, Balance balance) => iteration switch
    {
        Iteration.Automatic => new AutomaticCorrector(balance),
        Iteration.InitialStiffness => new InitialStiffnessCorrector(balance),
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

        for (Iterations = 0; !Balance.IsConverged(); Iterations++)
        {
            Note();
            if (Iterations >= 4 * UsualIterations || sinceGain >= Patience || !Improve(Iterations))
            {
                Note();
                return false;
            }
        }

        return true;
    }

    /// <summary>After giving up: goes back to the best increment, if that was nearly there.</summary>
    public bool TryRecall()
    {
        if (bestError <= NearlyThere)
        {
            best.CopyTo(Balance.Increment, 0);
        }

        return bestError <= NearlyThere;
    }

    /// <summary>Makes one iteration and evaluates its trial; false if it cannot.</summary>
    protected abstract bool Improve(int iteration);

    private void Note()
    {
        if (Balance.GlobalError < bestError)
        {
            bestError = Balance.GlobalError;
            Balance.Increment.CopyTo(best, 0);
        }

        (lastGain, sinceGain) = bestError < 0.7 * lastGain ? (bestError, 0) : (lastGain, sinceGain + 1);
    }
}
