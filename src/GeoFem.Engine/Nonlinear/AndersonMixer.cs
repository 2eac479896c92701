namespace GeoFem.Engine;

/// <summary>
/// The acceleration of Anderson (1965) for the initial-stiffness iteration: the next trial is the mix of the latest
/// ones whose residual has least elastic energy. The differences are kept orthonormal in that energy, so the mix is
/// a projection and needs no small linear system. The memory is emptied when it is full.
/// </summary>
internal sealed class AndersonMixer(int length)
{
    private const int Depth = 15;

    // For each difference between successive trials: of the residual, of its elastic solution, and of the increment plus that.
    private readonly double[]?[] forces = new double[Depth][], solutions = new double[Depth][], images = new double[Depth][];
    private readonly double[] lastForce = new double[length], lastSolution = new double[length], lastImage = new double[length];
    private int count;

    /// <summary>The longest vectors that it takes.</summary>
    public int Length => lastForce.Length;

    /// <summary>Replaces an increment by the next one to try, given its residual and the elastic solution for that.</summary>
    public void Advance(Span<double> increment, ReadOnlySpan<double> residual, ReadOnlySpan<double> solution, bool isFirst)
    {
        Vectors.AddScaled(increment, 1, solution);
        count = !isFirst && Remember(count % Depth, increment, residual, solution) ? (count % Depth) + 1 : 0;
        residual.CopyTo(lastForce);
        solution.CopyTo(lastSolution);
        increment.CopyTo(lastImage);
        for (int k = 0; k < count; k++)
        {
            Vectors.AddScaled(increment, -Vectors.Dot(solution, forces[k]), images[k]);
        }
    }

    // False if the newest difference is nearly a mix of the earlier ones.
    private bool Remember(int k, ReadOnlySpan<double> increment, ReadOnlySpan<double> residual, ReadOnlySpan<double> solution)
    {
        int n = increment.Length;
        Span<double> force = Slot(forces, k, n), shift = Slot(solutions, k, n), image = Slot(images, k, n);
        Vectors.Subtract(force, residual, lastForce);
        Vectors.Subtract(shift, solution, lastSolution);
        Vectors.Subtract(image, increment, lastImage);
        double whole = Vectors.Dot(force, shift);
        for (int earlier = 0; earlier < k; earlier++)
        {
            double part = Vectors.Dot(shift, forces[earlier]);
            Vectors.AddScaled(force, -part, forces[earlier]);
            Vectors.AddScaled(shift, -part, solutions[earlier]);
            Vectors.AddScaled(image, -part, images[earlier]);
        }

        double energy = Vectors.Dot(force, shift);
        if (!(energy > 1e-8 * whole && energy > 1e-10 * Vectors.Dot(solution, residual)))
        {
            return false;
        }

        double scale = 1 / Math.Sqrt(energy);
        Vectors.Scale(force, scale, force);
        Vectors.Scale(shift, scale, shift);
        Vectors.Scale(image, scale, image);
        return true;
    }

    private Span<double> Slot(double[]?[] vectors, int k, int n) => (vectors[k] ??= new double[Length]).AsSpan(0, n);
}
