namespace GeoFem.Engine;

/// <summary>BFGS updates of the inverse of a factored matrix, kept as vectors and applied by the two loops of Nocedal (1980).</summary>
internal sealed class SecantUpdates(Balance balance)
{
    private const int Most = 20;

    // For each update: the step, the fall of the residual along it, and one over their product.
    private readonly double[]?[] steps = new double[Most][], falls = new double[Most][];
    private readonly double[] inverseWork = new double[Most], weights = new double[Most], before = balance.NewVector(), force = balance.NewVector();
    private int first, count;

    public void Clear() => count = 0;

    /// <summary>The direction for the residual of the balance.</summary>
    public bool TrySolve(double[] direction)
    {
        balance.Residual.CopyTo(before, 0);
        balance.Residual.CopyTo(force, 0);
        for (int age = count - 1; age >= 0; age--)
        {
            int k = (first + age) % Most;
            weights[k] = inverseWork[k] * Vectors.Dot(steps[k], force);
            Vectors.AddScaled(force, -weights[k], falls[k]);
        }

        bool isSolved = balance.TrySolve(direction, force);
        for (int age = 0; age < count; age++)
        {
            int k = (first + age) % Most;
            Vectors.AddScaled(direction, weights[k] - (inverseWork[k] * Vectors.Dot(falls[k], direction)), steps[k]);
        }

        return isSolved;
    }

    /// <summary>Takes in the step just made, unless it showed no positive stiffness.</summary>
    public void Learn(double[] direction, double length)
    {
        Vectors.Subtract(force, before, balance.Residual);
        double work = length * Vectors.Dot(direction, force);
        if (!(work > 1e-6 * Math.Abs(length * Vectors.Dot(direction, before))))
        {
            return;
        }

        int k = (first + count) % Most;
        (first, count) = count == Most ? ((first + 1) % Most, count) : (first, count + 1);
        Vectors.Scale(steps[k] ??= balance.NewVector(), length, direction);
        force.CopyTo(falls[k] ??= balance.NewVector(), 0);
        inverseWork[k] = 1 / work;
    }
}
