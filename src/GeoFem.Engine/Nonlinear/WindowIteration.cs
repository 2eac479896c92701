namespace GeoFem.Engine;

/// <summary>
/// Corrects a step by working only where the ground changed. Where a small part of a large mesh yields, an elastic
/// correction leaves no residual anywhere else. So it updates only the elements of a window round that part, and
/// asks the elastic factor only for their unknowns; one full solve then carries the answer to the rest. Nothing is
/// refactored, and nothing is approximated: the caller checks the result on the whole mesh.
/// </summary>
internal sealed class WindowIteration(Balance balance)
{
    private const double MostShare = 0.2;
    private const int MostIterations = 100, Patience = 12;

    // Vectors of the whole system. The load is zero outside the window.
    private readonly double[] spread = balance.NewVector(), force = balance.NewVector(), load = balance.NewVector();
    private AndersonMixer? mixer;

    /// <summary>Whether a system is large enough to gain from it, and linear wherever it does not yield.</summary>
    public static bool Suits(EquationSystem system) => system.Count >= 20_000 && system.HasConstantElasticity;

    /// <summary>
    /// Improves the increment of an evaluated balance, and gives the error that it reached in the window, in
    /// tolerances. Null, with nothing changed, if too much yields.
    /// </summary>
    public double? Improve()
    {
        EquationSystem system = balance.System;
        if (Window.Around(system, MostShare) is not { InnerCount: > 0 } window)
        {
            return null;
        }

        system.FactorElastic();
        int[] unknowns = window.Unknowns;
        double[] allowed = balance.Allowances(unknowns[..window.InnerCount]);
        double[] increment = Array.ConvertAll(unknowns, unknown => balance.Increment[unknown]), best = [.. increment];
        double[] residual = new double[unknowns.Length], solution = new double[unknowns.Length];
        double allowedNorm = balance.ResidualNorm / balance.GlobalError, bestError = double.PositiveInfinity, lastGain = bestError;
        mixer = mixer?.Length >= unknowns.Length ? mixer : new AndersonMixer(2 * unknowns.Length);
        for (int iteration = 0, sinceGain = 0; iteration < MostIterations && sinceGain < Patience; iteration++)
        {
            Spread(unknowns, increment, spread);
            if (!system.Respond(force, spread, window))
            {
                break;
            }

            double error = 0;
            for (int i = 0; i < allowed.Length; i++)
            {
                residual[i] = balance.External[unknowns[i]] - force[unknowns[i]];
                error = Math.Max(error, Math.Abs(residual[i]) / allowed[i]);
            }

            error = Math.Max(error, Vectors.Norm(residual) / allowedNorm);
            if (error < bestError)
            {
                bestError = error;
                increment.CopyTo(best, 0);
            }

            (lastGain, sinceGain) = bestError < 0.5 * lastGain ? (bestError, 0) : (lastGain, sinceGain + 1);
            if (!(error > 0.9))
            {
                break;
            }

            Spread(unknowns, residual, load);
            balance.Solve(spread, load, window);
            for (int i = 0; i < unknowns.Length; i++)
            {
                solution[i] = spread[unknowns[i]];
            }

            mixer.Advance(increment, residual, solution, isFirst: iteration == 0);
        }

        Extend(window, best);
        return bestError;
    }

    private static void Spread(ReadOnlySpan<int> unknowns, double[] values, double[] vector)
    {
        for (int i = 0; i < unknowns.Length; i++)
        {
            vector[unknowns[i]] = values[i];
        }
    }

    // The correction is the elastic response to forces inside the window; this finds them, and solves for them in full.
    private void Extend(Window window, double[] increment)
    {
        for (int i = 0; i < increment.Length; i++)
        {
            spread[window.Unknowns[i]] = increment[i] - balance.Increment[window.Unknowns[i]];
        }

        balance.System.RespondElastically(force, spread, window);
        foreach (int unknown in window.Unknowns.AsSpan(0, window.InnerCount))
        {
            load[unknown] = force[unknown];
        }

        balance.System.Solve(spread, load);
        Vectors.AddScaled(balance.Increment, 1, spread);
        Array.Clear(load);
    }
}
