using System.Runtime.CompilerServices;
using GeoFem.Sparse;

namespace GeoFem.Engine;

/// <summary>
/// The balance of forces along a load path: a committed state, a trial increment from it, and what is out of balance.
/// Every way of iterating works on this, so all of them judge convergence alike.
/// </summary>
internal sealed class Balance
{
    // Where there is next to no stress, forces are judged against this part of the mean stress of the model.
    private const double StressFloor = 1e-3;

    private readonly double tolerance, startNorm;
    private readonly double[] startForce;
    private double[]? allowance, unitScale;
    private double roundOff, meanStress;

    /// <param name="system">The equations, with the state to start from committed.</param>
    /// <param name="internalForce">The internal force of that state. The balance keeps the array.</param>
    /// <param name="path">The path.</param>
    /// <param name="factor">Where on the path that state is.</param>
    /// <param name="tolerance">The out-of-balance force that may remain, relative to the forces that act.</param>
    public Balance(EquationSystem system, double[] internalForce, LoadPath path, double factor, double tolerance)
    {
        (System, CommittedForce, Path, CommittedFactor, this.tolerance) = (system, internalForce, path, factor, tolerance);
        (startForce, Internal) = ([.. internalForce], [.. internalForce]);
        (Increment, External, Residual, Travel) = (NewVector(), NewVector(), NewVector(), NewVector());
        startNorm = Vectors.Norm(internalForce);
        roundOff = 1e-11 * startNorm;
        Aim(factor);
    }

    public EquationSystem System { get; }

    public LoadPath Path { get; }

    /// <summary>The factor of the trial.</summary>
    public double Factor { get; private set; }

    public double CommittedFactor { get; private set; }

    /// <summary>The trial movement from the committed state.</summary>
    public double[] Increment { get; }

    /// <summary>All the movement committed along this path.</summary>
    public double[] Travel { get; }

    public double[] Internal { get; }

    public double[] CommittedForce { get; }

    public double[] External { get; }

    /// <summary>External less internal force; zero at held unknowns.</summary>
    public double[] Residual { get; }

    public double ResidualNorm { get; private set; }

    /// <summary>The residual over what the model as a whole may keep; at most 1 at convergence.</summary>
    public double GlobalError { get; private set; }

    /// <summary>The linear solves so far.</summary>
    public int Iterations { get; private set; }

    public double[] NewVector() => new double[System.Count];

    /// <summary>Sets the factor of the trial, and with it the external force and the increments of the held unknowns.</summary>
    public void Aim(double factor)
    {
        Factor = factor;
        Vectors.Combine(External, 1, Path.Base, Path.Slope is null ? 0 : factor, Path.Slope ?? Path.Base);
        Path.Apply?.Invoke(factor);

        // Iterating on after a commit takes no time, but a step of exactly zero would tell a law that time is not modelled.
        System.SetTimeStep(Path.Duration * Math.Max(factor - CommittedFactor, 1e-15));
        int[] held = System.Held;
        for (int i = 0; i < held.Length; i++)
        {
            Increment[held[i]] = Path.Movement is null ? 0 : (factor - CommittedFactor) * Path.Movement[i];
        }
    }

    /// <summary>Makes the trial state and its residual. False if a law failed or a number overflowed.</summary>
    public bool Evaluate()
    {
        bool succeeded = System.Respond(Internal, Increment);

        // Against the change of force where the loads change, so that a small load on a heavy model is resolved.
        double reference = startNorm;
        if (Path.Slope is not null)
        {
            Vectors.Subtract(Residual, Internal, startForce);
            reference = Math.Max(Vectors.Norm(Residual), 1e-3 * startNorm);
        }

        SetResidual(Internal);
        succeeded &= double.IsFinite(ResidualNorm);
        GlobalError = succeeded ? ResidualNorm / ((tolerance * reference) + roundOff + double.Epsilon) : double.PositiveInfinity;
        return succeeded;
    }

    /// <summary>
    /// Whether the trial is in equilibrium, as a whole and at every node. A node is judged against the forces that
    /// meet there, so that a small part that cannot stand does not vanish in a huge model.
    /// </summary>
    /// <param name="scaleIsFresh">Whether the stresses have hardly changed since the last call.</param>
    public bool IsConverged(bool scaleIsFresh = false) =>
        GlobalError <= 1 && (GlobalError * tolerance <= 1e-11 || ResidualNorm <= roundOff || LocalError(scaleIsFresh) <= 1);

    /// <summary>The largest residual of any unknown, over what it may keep.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LocalError(bool scaleIsFresh = false)
    {
        double[] allowed = allowance is not null && scaleIsFresh ? allowance : MeasureAllowance();
        double worst = 0;
        for (int i = 0; i < allowed.Length; i++)
        {
            if (Math.Abs(Residual[i]) > worst * allowed[i])
            {
                worst = Math.Abs(Residual[i]) / allowed[i];
            }
        }

        return worst;
    }

    /// <summary>The residual that each of some unknowns may keep in the trial state.</summary>
    public double[] Allowances(int[] unknowns)
    {
        double[] allowed = MeasureAllowance();
        return Array.ConvertAll(unknowns, unknown => allowed[unknown]);
    }

    /// <summary>One iteration's linear solve, with the latest factor.</summary>
    /// <inheritdoc cref="EquationSystem.Solve"/>
    public void Solve(double[] result, double[] force, Window? window = null)
    {
        Iterations++;
        System.Solve(result, force, window);
    }

    /// <summary>The same with a tangent. A solver that cannot cope with one near collapse is one more way for a step to fail.</summary>
    public bool TrySolve(double[] result, double[] force)
    {
        try
        {
            Solve(result, force);
            return true;
        }
        catch (SolverException) when (!System.IsLinear)
        {
            return false;
        }
    }

    /// <summary>Aims at a factor, and sets the increment to the elastic response to the change of force and of held unknowns.</summary>
    public void PredictElastically(double factor)
    {
        // The internal force of the trial is stale until the next evaluation.
        double[] spare = Internal;
        Array.Clear(Increment);
        Aim(factor);
        if (Path.Slope is null && Path.Movement is null)
        {
            return;
        }

        Array.Clear(spare);
        if (Path.Movement is not null)
        {
            System.RespondElastically(spare, Increment);
        }

        Vectors.AddScaled(spare, 1, CommittedForce);
        SetResidual(spare);
        roundOff = Math.Max(roundOff, 1e-12 * ResidualNorm);
        System.FactorElastic();
        Solve(spare, Residual);
        Vectors.AddScaled(Increment, 1, spare);
    }

    /// <summary>Accepts the trial, in equilibrium or not, and clears the increment.</summary>
    public void Commit()
    {
        System.Commit();
        Vectors.AddScaled(Travel, 1, Increment);
        Internal.CopyTo(CommittedForce, 0);
        Array.Clear(Increment);
        if (CommittedFactor != Factor)
        {
            Aim(CommittedFactor = Factor);
        }
    }

    public Snapshot NewSnapshot() => new(this);

    private double[] MeasureAllowance()
    {
        if (unitScale is null)
        {
            System.Measure(unitScale = NewVector(), Yardstick.UnitForce);
        }

        double[] scale = allowance ??= NewVector();
        System.Measure(scale, Yardstick.Force);
        meanStress = Math.Max(meanStress, Vectors.Dot(scale, unitScale) / Vectors.Dot(unitScale, unitScale));
        double floor = StressFloor * meanStress, noise = (roundOff / Math.Sqrt(scale.Length)) + double.Epsilon;
        for (int i = 0; i < scale.Length; i++)
        {
            scale[i] = (tolerance * (scale[i] + Math.Abs(External[i]) + (floor * unitScale[i]))) + noise;
        }

        return scale;
    }

    private void SetResidual(double[] internalForce)
    {
        Vectors.Subtract(Residual, External, internalForce);
        foreach (int unknown in System.Held)
        {
            Residual[unknown] = 0;
        }

        ResidualNorm = Vectors.Norm(Residual);
    }

    /// <summary>A committed state to come back to.</summary>
    internal sealed class Snapshot(Balance balance) : IDisposable
    {
        private readonly IBlockSnapshot[] blocks = Array.ConvertAll(balance.System.Blocks, block => block.NewSnapshot());
        private readonly double[] force = balance.NewVector();
        private double factor;

        public double[] Travel { get; } = balance.NewVector();

        public void Save()
        {
            Array.ForEach(blocks, static block => block.Save());
            balance.CommittedForce.CopyTo(force, 0);
            balance.Travel.CopyTo(Travel, 0);
            factor = balance.CommittedFactor;
        }

        public void Restore()
        {
            Array.ForEach(blocks, static block => block.Restore());
            force.CopyTo(balance.CommittedForce, 0);
            Travel.CopyTo(balance.Travel, 0);
            balance.CommittedFactor = factor;
        }

        public void Dispose() => Array.ForEach(blocks, static block => block.Dispose());
    }
}
