namespace GeoFem.Engine;

/// <summary>
/// The initial-stiffness iteration, accelerated as by Anderson (1965): the next trial is the mix of the latest ones
/// whose residual has least elastic energy. The differences are kept orthonormal in that energy, so the mix is a
/// projection and needs no small linear system. The memory is emptied when it is full.
/// </summary>
internal sealed class AndersonCorrector(Balance balance) : Corrector(balance)
{
    private const int Depth = 15;

    // For each difference between successive trials: of the residual, of its elastic solution, and of the increment plus that.
    private readonly double[]?[] forces = new double[Depth][], solutions = new double[Depth][], images = new double[Depth][];
    private readonly double[] solution = balance.NewVector(), lastForce = balance.NewVector(), lastSolution = balance.NewVector(), lastImage = balance.NewVector();
    private int count;

    public override int UsualIterations => 80;

    protected override bool Improve(int iteration)
    {
        if (iteration == 0)
        {
            Balance.System.FactorElastic();
        }

        Balance.Solve(solution, Balance.Residual);
        Vectors.AddScaled(Balance.Increment, 1, solution);
        count = iteration > 0 && Remember(count % Depth) ? (count % Depth) + 1 : 0;
        Balance.Residual.CopyTo(lastForce, 0);
        solution.CopyTo(lastSolution, 0);
        Balance.Increment.CopyTo(lastImage, 0);
        for (int k = 0; k < count; k++)
        {
            Vectors.AddScaled(Balance.Increment, -Vectors.Dot(forces[k], solution), images[k]);
        }

        return Balance.Evaluate();
    }

    // False if the newest difference is nearly a mix of the earlier ones.
    private bool Remember(int k)
    {
        double[] force = forces[k] ??= Balance.NewVector(), shift = solutions[k] ??= Balance.NewVector(), image = images[k] ??= Balance.NewVector();
        Vectors.Subtract(force, Balance.Residual, lastForce);
        Vectors.Subtract(shift, solution, lastSolution);
        Vectors.Subtract(image, Balance.Increment, lastImage);
        double whole = Vectors.Dot(force, shift);
        for (int earlier = 0; earlier < k; earlier++)
        {
            double part = Vectors.Dot(forces[earlier], shift);
            Vectors.AddScaled(force, -part, forces[earlier]);
            Vectors.AddScaled(shift, -part, solutions[earlier]);
            Vectors.AddScaled(image, -part, images[earlier]);
        }

        double energy = Vectors.Dot(force, shift);
        if (!(energy > 1e-8 * whole && energy > 1e-10 * Vectors.Dot(solution, Balance.Residual)))
        {
            return false;
        }

        double scale = 1 / Math.Sqrt(energy);
        Vectors.Scale(force, scale, force);
        Vectors.Scale(shift, scale, shift);
        Vectors.Scale(image, scale, image);
        return true;
    }
}
