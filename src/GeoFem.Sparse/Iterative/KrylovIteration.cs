using GeoFem.Compute;

namespace GeoFem.Sparse;

/// <summary>How an iteration ended.</summary>
internal enum KrylovOutcome
{
    /// <summary>The true residual meets the goal.</summary>
    Converged,

    /// <summary>The solution is smaller than the goal's floor.</summary>
    Vanished,

    /// <summary>A matrix said to be definite has no stiffness along <see cref="KrylovIteration.Direction"/>.</summary>
    NotDefinite,

    /// <summary>The residual has stopped falling.</summary>
    Stalled,
}

/// <summary>When to stop: at |r| ≤ Residual + PerSolution |x|, or at |x| &lt; SolutionFloor.</summary>
internal readonly record struct KrylovGoal(double Residual, double PerSolution, double SolutionFloor = 0);

/// <summary>
/// Preconditioned conjugate gradients (Hestenes and Stiefel 1952) for a definite matrix, and BiCGStab (van der Vorst
/// 1992) for the others. Either is started afresh from the true residual when its own has drifted or it breaks down.
/// </summary>
internal sealed unsafe class KrylovIteration(OrderedMatrix matrix, IPreconditioner preconditioner, VectorKernels kernels) : IDisposable
{
    // A recurred residual says nothing of the true one once it has fallen by this much.
    private const double TrustedFall = 1e-12;
    private const int MostRestarts = 30;

    private readonly int size = matrix.Size;
    private readonly NativeBuffer<double> vectors = new(6L * matrix.Size);

    // The iterations allowed for halving the residual. Their number grows with the width of a plane mesh.
    private readonly int patience = preconditioner.Patience * (100 + (int)Math.Sqrt(matrix.Size));
    private KrylovGoal goal;
    private double best, restartBelow;
    private int bestIteration;

    public int Iterations { get; private set; }

    /// <summary>The norm of the residual when it was last looked at.</summary>
    public double ResidualNorm { get; private set; }

    public double* Direction => vectors.Pointer + size;

    public long Bytes => 8 * vectors.Length;

    /// <summary>Improves x as a solution of A x = b.</summary>
    public KrylovOutcome Run(double* b, double* x, KrylovGoal goal)
    {
        double* r = vectors.Pointer;
        (this.goal, best, bestIteration, Iterations) = (goal, double.PositiveInfinity, 0, 0);
        for (int restarts = 0; ; restarts++)
        {
            matrix.Multiply(x, r);
            kernels.Add(r, b, -1, r, size);
            if ((Judge(x, r, margin: 1) ?? (restarts == MostRestarts ? KrylovOutcome.Stalled : null)) is { } outcome)
            {
                return outcome;
            }

            restartBelow = TrustedFall * ResidualNorm;
            if (matrix.Kind != MatrixKind.Definite)
            {
                StabilisedBiconjugateGradients(x, r);
            }
            else if (!ConjugateGradients(x, r))
            {
                return KrylovOutcome.NotDefinite;
            }
        }
    }

    public void Dispose() => vectors.Dispose();

    private KrylovOutcome? Judge(double* x, double* r, double margin)
    {
        double solution = kernels.Norm(x, size);
        ResidualNorm = kernels.Norm(r, size);
        if (ResidualNorm < best / 2)
        {
            (best, bestIteration) = (ResidualNorm, Iterations);
        }

        return !double.IsFinite(ResidualNorm + solution) ? KrylovOutcome.Stalled
            : solution < goal.SolutionFloor ? KrylovOutcome.Vanished
            : ResidualNorm <= margin * (goal.Residual + (goal.PerSolution * solution)) ? KrylovOutcome.Converged
            : Iterations - bestIteration > patience ? KrylovOutcome.Stalled
            : null;
    }

    // The recurrence aims below the goal, so that the true residual usually meets it at the first look.
    private bool IsOver(double* x, double* r) => Judge(x, r, margin: 0.5) is not null || ResidualNorm < restartBelow;

    /// <returns>False if a direction has no stiffness.</returns>
    private bool ConjugateGradients(double* x, double* r)
    {
        double* p = Direction, z = p + size, q = z + size;
        preconditioner.Apply(r, p);
        for (double rho = kernels.Dot(r, p, size); ;)
        {
            Iterations++;
            matrix.Multiply(p, q);
            double curvature = kernels.Dot(p, q, size);
            if (!(curvature > 0))
            {
                return false;
            }

            kernels.Add(x, x, rho / curvature, p, size);
            kernels.Add(r, r, -rho / curvature, q, size);
            if (IsOver(x, r))
            {
                return true;
            }

            preconditioner.Apply(r, z);
            double previous = rho;
            rho = kernels.Dot(r, z, size);
            kernels.Add(p, z, rho / previous, p, size);
        }
    }

    private void StabilisedBiconjugateGradients(double* x, double* r)
    {
        double* p = Direction, z = p + size, v = z + size, t = v + size, shadow = t + size;

        // A random part keeps the shadow from being orthogonal to later residuals, as it is when a load is local.
        matrix.WriteProbe(shadow);
        kernels.Add(shadow, r, 0.5 * ResidualNorm / kernels.Norm(shadow, size), shadow, size);
        kernels.Scale(p, 1, r, size);
        for (double rho = kernels.Dot(shadow, r, size); ;)
        {
            Iterations++;
            preconditioner.Apply(p, z);
            matrix.Multiply(z, v);
            double alpha = rho / kernels.Dot(shadow, v, size);
            if (!double.IsNormal(alpha))
            {
                return;
            }

            kernels.Add(x, x, alpha, z, size);
            kernels.Add(r, r, -alpha, v, size);
            if (IsOver(x, r))
            {
                return;
            }

            preconditioner.Apply(r, z);
            matrix.Multiply(z, t);
            double omega = kernels.Dot(t, r, size) / kernels.Dot(t, t, size);
            if (!double.IsNormal(omega))
            {
                return;
            }

            kernels.Add(x, x, omega, z, size);
            kernels.Add(r, r, -omega, t, size);
            if (IsOver(x, r))
            {
                return;
            }

            double previous = rho;
            rho = kernels.Dot(shadow, r, size);
            kernels.Add(p, p, -omega, v, size);
            kernels.Add(p, r, rho / previous * (alpha / omega), p, size);
        }
    }
}
