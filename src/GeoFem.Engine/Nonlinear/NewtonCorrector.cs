using GeoFem.Sparse;

namespace GeoFem.Engine;

/// <summary>
/// Newton's method with a line search, and the variants that keep one tangent for longer. A perfectly plastic
/// tangent can be singular, so a little of the elastic matrix is blended in, more of it while steps overshoot
/// (Levenberg 1944). That changes the way to the answer, never the answer.
/// </summary>
internal sealed class NewtonCorrector(Balance balance, Iteration variant) : Corrector
{
    private const double LeastBlend = 1e-9;

    private readonly double[] direction = balance.NewVector(), start = balance.NewVector();
    private readonly SecantUpdates? secants = variant == Iteration.Bfgs ? new SecantUpdates(balance) : null;
    private readonly bool keepsTangent = variant is Iteration.ModifiedNewton or Iteration.Bfgs;

    public override int UsualIterations => keepsTangent ? 25 : 8;

    public override bool Correct()
    {
        try
        {
            return balance.Evaluate() && Iterate();
        }
        catch (SolverException) when (!balance.System.IsLinear)
        {
            // A solver that cannot cope with a tangent near collapse is one more way for a step to fail.
            return false;
        }
    }

    private bool Iterate()
    {
        double blend = keepsTangent ? 1e-3 : 1e-6, best = double.PositiveInfinity;
        int sinceBest = 0;
        for (int iteration = 0; !balance.IsConverged(); iteration++)
        {
            (best, sinceBest) = balance.GlobalError < 0.7 * best ? (balance.GlobalError, 0) : (best, sinceBest + 1);
            if (iteration >= 4 * UsualIterations || sinceBest >= UsualIterations)
            {
                return false;
            }

            if (iteration == 0 || !keepsTangent)
            {
                Factor(ref blend);
                secants?.Clear();
            }

            if (secants is null)
            {
                balance.Solve(direction, balance.Residual);
            }
            else
            {
                secants.Solve(direction);
            }

            double length = SearchLine();
            Tracing.Log($"      newton {iteration} blend {blend:E1} length {length:G3} error {balance.GlobalError:E2}");
            if (double.IsNaN(length))
            {
                return false;
            }

            secants?.Learn(direction, length);
            blend = length < 0.2 ? Math.Clamp(blend * 10, 1e-3, 0.3) : length < 0.6 ? Math.Clamp(blend * 3, 1e-4, 0.3) : Math.Max(blend / 10, LeastBlend);
        }

        return true;
    }

    private void Factor(ref double blend)
    {
        while (!balance.System.FactorTangent(balance.Increment, 1 - blend, fromScratch: variant == Iteration.Newton))
        {
            blend = Math.Max(blend * 30, 1e-4);
            if (blend >= 1)
            {
                blend = 1;
                balance.System.FactorElastic();
                return;
            }
        }
    }

    // Seeks the length at which the residual does no work on the direction, by false position (Matthies and
    // Strang 1979). Leaves the trial there and gives the length; NaN if no trial could be made.
    private double SearchLine()
    {
        double work = Vectors.Dot(direction, balance.Residual), norm = balance.ResidualNorm;
        double low = 0, lowWork = work, high = 1, highWork = double.NaN, length = 1;
        balance.Increment.CopyTo(start, 0);
        for (int trial = 0; ; trial++)
        {
            Vectors.Combine(balance.Increment, 1, start, length, direction);
            bool isValid = balance.Evaluate();
            double now = isValid ? Vectors.Dot(direction, balance.Residual) : double.NaN;
            bool isEnough = work > 0 ? now >= -0.5 * work && (length == 1 || now <= 0.7 * work) : balance.ResidualNorm < norm;
            if (isValid && (isEnough || balance.ResidualNorm < 0.7 * norm || trial == 5))
            {
                return length;
            }

            if (trial == 5)
            {
                return double.NaN;
            }

            (low, lowWork, high, highWork) = now > 0 && work > 0 ? (length, now, high, highWork) : (low, lowWork, length, now);
            double share = work > 0 && highWork < 0 ? lowWork / (lowWork - highWork) : 0.25;
            length = low + (Math.Clamp(share, 0.2, 0.8) * (high - low));
        }
    }
}
