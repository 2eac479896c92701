namespace GeoFem.Engine;

/// <summary>Iterates on the elastic factor, with Anderson acceleration.</summary>
internal sealed class InitialStiffnessCorrector(Balance balance) : Corrector(balance)
{
    private readonly AndersonMixer mixer = new(balance.System.Count);
    private readonly double[] solution = balance.NewVector();

    public override int UsualIterations => 80;

    public override bool IsGentle => true;

    protected override bool Improve(int iteration)
    {
        if (iteration == 0)
        {
            Balance.System.FactorElastic();
        }

        Balance.Solve(solution, Balance.Residual);
        mixer.Advance(Balance.Increment, Balance.Residual, solution, isFirst: iteration == 0);
        return Balance.Evaluate();
    }
}
