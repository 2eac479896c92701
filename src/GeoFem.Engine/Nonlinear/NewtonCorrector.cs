namespace GeoFem.Engine;

/// <summary>
/// Newton's method with a line search, and the variants that keep one tangent for longer. A perfectly plastic
/// tangent can be singular, so a little of the elastic matrix is blended in, more of it while steps overshoot
/// (Levenberg 1944). That changes the way to the answer, never the answer.
/// </summary>
internal class NewtonCorrector(Balance balance, Iteration variant) : Corrector(balance)
{
    private const double LeastBlend = 1e-9;

    private readonly double[] direction = balance.NewVector(), start = balance.NewVector();
    private readonly SecantUpdates? secants = variant == Iteration.Bfgs ? new SecantUpdates(balance) : null;
    private readonly bool keepsTangent = variant is Iteration.ModifiedNewton or Iteration.Bfgs;
    private double blend;

    public override int UsualIterations => keepsTangent ? 25 : 8;

    protected override bool Improve(int iteration)
    {
        blend = iteration > 0 ? blend : keepsTangent ? 1e-3 : 1e-6;
        if (iteration == 0 || !keepsTangent)
        {
            Factor();
            secants?.Clear();
        }

        if (!(secants?.TrySolve(direction) ?? Balance.TrySolve(direction, Balance.Residual)))
        {
            return false;
        }

        double length = SearchLine();
        secants?.Learn(direction, length);
        blend = length < 0.2 ? Math.Clamp(blend * 10, 1e-3, 0.3) : length < 0.6 ? Math.Clamp(blend * 3, 1e-4, 0.3) : Math.Max(blend / 10, LeastBlend);
        return !double.IsNaN(length);
    }

    private void Factor()
    {
        while (!Balance.System.FactorTangent(Balance.Increment, 1 - blend, fromScratch: variant == Iteration.Newton))
        {
            blend = Math.Min(Math.Max(blend * 30, 1e-4), 1);
            if (blend == 1)
            {
                Balance.System.FactorElastic();
                return;
            }
        }
    }

    // Seeks the length at which the residual does no work on the direction, by false position (Matthies and
    // Strang 1979). Leaves the trial there and gives the length; NaN if no trial could be made.
    private double SearchLine()
    {
        double work = Vectors.Dot(direction, Balance.Residual), norm = Balance.ResidualNorm;
        double low = 0, lowWork = work, high = 1, highWork = double.NaN, length = 1;
        Balance.Increment.CopyTo(start, 0);
        for (int trial = 0; ; trial++)
        {
            Vectors.Combine(Balance.Increment, 1, start, length, direction);
            bool isValid = Balance.Evaluate();
            double now = isValid ? Vectors.Dot(direction, Balance.Residual) : double.NaN;
            bool isEnough = work > 0 ? now >= -0.5 * work && (length == 1 || now <= 0.7 * work) : Balance.ResidualNorm < norm;
            if (isValid && (isEnough || Balance.ResidualNorm < 0.7 * norm || trial == 5))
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
