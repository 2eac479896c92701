using System.Globalization;

namespace GeoFem.Sparse;

/// <summary>
/// Intel MKL PARDISO. It perturbs a small pivot and reports success, so nothing it returns is taken on trust: each
/// factor solves a trial load, which shows up a singular matrix, and each solution has its residual checked.
/// </summary>
internal sealed class PardisoSolver(MklLibrary library, SolverOptions options) : NativeSolver
{
    /// <summary>The largest residual accepted, relative to |b| + |x| of the scaled system, whose matrix has a norm near one.</summary>
    private const double MostBackwardError = 1e-10;

    /// <summary>A mechanism leaves a residual near one under the trial load; below this, there is none.</summary>
    private const double ClearResidual = 1e-6;

    /// <summary>If the softest mode cannot be solved to this residual, its stiffness is round-off.</summary>
    private const double SingularResidual = 1e-2;

    private SoftestMode mode = null!;

    public override void Analyse(BlockPattern pattern)
    {
        mode = new SoftestMode(pattern.UnknownCount);
        base.Analyse(pattern);
    }

    protected override NativeFactor NewFactor(BlockPattern pattern, MatrixKind kind) => new PardisoFactor(library, options, pattern, kind);

    protected override FactorResult Factor(NativeFactor factor)
    {
        bool factored = factor.TryFactor(out _);
        if (factored && IsSound(factor))
        {
            return FactorResult.Success;
        }

        if (((PardisoFactor)factor).HasStaleMatching)
        {
            factor.Analyse();
            return Factor(factor);
        }

        if (factored)
        {
            return new FactorResult(mode.Peak);
        }

        if (factor.Kind != MatrixKind.Definite)
        {
            return new FactorResult(Enumerable.Range(0, factor.Columns.Size).MinBy(i => Math.Abs(factor.Columns.Diagonal(i))));
        }

        // Cholesky stopped and left no factor. The indefinite one goes through, and shows the place.
        FactorResult located = Factor(MatrixKind.Indefinite);
        return located.IsSingular ? located : new FactorResult(mode.Peak);
    }

    protected override void Verify(ReadOnlySpan<double> b, ReadOnlySpan<double> x)
    {
        // A load that is not finite is the caller's to notice, as with every other solver.
        double load = SoftestMode.Norm(b), residual = ScaledResidual(b, x), scale = load + SoftestMode.Norm(x);
        if (double.IsFinite(load) && !(double.IsFinite(residual) && residual <= MostBackwardError * scale))
        {
            throw new SolverException(string.Create(
                CultureInfo.InvariantCulture,
                $"The solver 'pardiso' returned a solution that fails the residual check (backward error {residual / scale:0.0e0}). Use the solver '{SolverCatalog.Default}'."));
        }
    }

    private bool IsSound(NativeFactor factor)
    {
        mode.Start(factor);
        if (ScaledResidual(mode.Load, mode.Shape) < ClearResidual)
        {
            return true;
        }

        mode.Step(factor);
        return ScaledResidual(mode.Load, mode.Shape) < SingularResidual;
    }
}
