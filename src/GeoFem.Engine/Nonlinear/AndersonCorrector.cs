namespace GeoFem.Engine;

/// <summary>
/// The initial-stiffness iteration, accelerated as by Anderson (1965): the next trial is the mix of the latest ones
/// whose residual has least elastic energy. The differences are kept orthonormal in that energy, so the mix is a
/// projection and needs no small linear system. The memory is emptied when it is full.
/// </summary>
internal sealed class AndersonCorrector(Balance balance) : Corrector
{
    private const int Depth = 15;

    // For each difference between successive trials: of the residual, of its elastic solution, and of the increment plus that.
    private readonly double[]?[] forces = new double[Depth][], solutions = new double[Depth][], images = new double[Depth][];
    private readonly double[] solution = balance.NewVector(), lastForce = balance.NewVector(), lastSolution = balance.NewVector(), lastImage = balance.NewVector();

    public override int UsualIterations => 60;

    public override bool Correct()
    {
        balance.System.FactorElastic();
        double best = double.PositiveInfinity;
        for (int iteration = 0, count = 0, sinceBest = 0; iteration < 8 * UsualIterations && sinceBest < UsualIterations; iteration++)
        {
            if (!balance.Evaluate())
            {
                return false;
            }

            if (balance.IsConverged())
            {
                return true;
            }

            (best, sinceBest) = balance.GlobalError < 0.7 * best ? (balance.GlobalError, 0) : (best, sinceBest + 1);
            balance.Solve(solution, balance.Residual);
            Vectors.AddScaled(balance.Increment, 1, solution);
            count = count == Depth ? 0 : count;
            count = iteration > 0 && Remember(count) ? count + 1 : 0;
            balance.Residual.CopyTo(lastForce, 0);
            solution.CopyTo(lastSolution, 0);
            balance.Increment.CopyTo(lastImage, 0);
            for (int k = 0; k < count; k++)
            {
                Vectors.AddScaled(balance.Increment, -Vectors.Dot(forces[k], solution), images[k]);
            }
        }

        return false;
    }

    // False if the newest difference is nearly a mix of the earlier ones.
    private bool Remember(int k)
    {
        double[] force = forces[k] ??= balance.NewVector(), shift = solutions[k] ??= balance.NewVector(), image = images[k] ??= balance.NewVector();
        Vectors.Subtract(force, balance.Residual, lastForce);
        Vectors.Subtract(shift, solution, lastSolution);
        Vectors.Subtract(image, balance.Increment, lastImage);
        double whole = Vectors.Dot(force, shift);
        for (int earlier = 0; earlier < k; earlier++)
        {
            double part = Vectors.Dot(forces[earlier], shift);
            Vectors.AddScaled(force, -part, forces[earlier]);
            Vectors.AddScaled(shift, -part, solutions[earlier]);
            Vectors.AddScaled(image, -part, images[earlier]);
        }

        double energy = Vectors.Dot(force, shift);
        if (!(energy > 1e-8 * whole && energy > 1e-10 * Vectors.Dot(solution, balance.Residual)))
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
