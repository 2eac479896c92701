namespace GeoFem.Engine;

/// <summary>
/// The default: the window iteration while yielding is confined and that converges, and Newton's method from then on.
/// The choice rests on the residuals alone, never on the clock, so that a run repeats exactly.
/// </summary>
internal sealed class AutomaticCorrector(Balance balance) : NewtonCorrector(balance, Iteration.Automatic)
{
    private const int MostWindows = 4;

    private WindowIteration? windows;
    private bool isConfined = WindowIteration.Suits(balance.System);
    private int firstNewton;

    public override bool IsGentle => isConfined;

    protected override bool Improve(int iteration)
    {
        if (isConfined && iteration < MostWindows && (windows ??= new WindowIteration(Balance)).Improve() is { } error)
        {
            // A stall close to the answer is the flutter of non-associated flow, which Newton's method would only stir up.
            firstNewton = iteration + 1;
            isConfined = error <= 1 || (error <= NearlyThere && !Balance.System.IsSymmetric);
            return Balance.Evaluate() && (error <= 1 || !isConfined || Balance.GlobalError > NearlyThere);
        }

        firstNewton = iteration == 0 ? 0 : firstNewton;
        isConfined = false;
        return base.Improve(iteration - firstNewton);
    }
}
