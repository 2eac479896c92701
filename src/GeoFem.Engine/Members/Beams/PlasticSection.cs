using GeoFem.Materials;

namespace GeoFem.Engine;

/// <summary>
/// Perfect plasticity within limits |a . stress| of at most 1, each a row a, such as the moment at a node over Mp. The return
/// is the closest point in the elastic energy (Maier 1968), by the active set method of Lawson and Hanson (1974).
/// </summary>
internal sealed class PlasticSection : SectionLaw
{
    // Limits at neighbouring nodes depend on each other. This much compliance in each makes their multipliers unique.
    private const double Compliance = 1e-12, Tolerance = 1e-10;

    // With D the rigidity: the rows a, the rows D a, and the matrix of a . D b.
    private readonly double[][] limits, responses;
    private readonly double[,] coupling;

    public PlasticSection(double[] rigidity, double[][] limits)
        : base(rigidity)
    {
        this.limits = limits;
        responses = Array.ConvertAll(limits, row => row.Select((_, i) => Vectors.Dot(row, rigidity.AsSpan(i * row.Length))).ToArray());
        coupling = new double[limits.Length, limits.Length];
        for (int j = 0; j < limits.Length; j++)
        {
            for (int k = 0; k < limits.Length; k++)
            {
                coupling[j, k] = Vectors.Dot(limits[j], responses[k]) * (j == k ? 1 + Compliance : 1);
            }
        }
    }

    public override StressStatus Update(ReadOnlySpan<double> strain, Span<double> stress, Span<double> history, Span<double> tangent)
    {
        _ = base.Update(strain, stress, history, tangent);
        int n = limits.Length, count = 0;
        Span<double> trial = stackalloc double[n], flow = stackalloc double[n], sign = stackalloc double[n], aim = stackalloc double[n], factor = stackalloc double[n * n];
        Span<int> active = stackalloc int[n];
        for (int j = 0; j < n; j++)
        {
            (trial[j], flow[j]) = (Vectors.Dot(limits[j], stress), 0);
        }

        for (int pass = 0; MostViolated(trial, flow, active[..count], out double side) is >= 0 and int worst; pass++)
        {
            if (pass > 10 * n)
            {
                return StressStatus.Failed;
            }

            (active[count++], sign[worst]) = (worst, side);
            while (true)
            {
                Factor(active[..count], factor);
                for (int k = 0; k < count; k++)
                {
                    aim[k] = trial[active[k]] - sign[active[k]];
                }

                Solve(factor, aim[..count]);
                if (Advance(active[..count], sign, aim, flow) is not (>= 0 and int leaving))
                {
                    break;
                }

                active[leaving] = active[--count];
            }
        }

        foreach (int j in active[..count])
        {
            Vectors.AddScaled(stress, -flow[j], responses[j]);
        }

        // That compliance leaves the limits exceeded in proportion to the flow, which would hold up a mechanism.
        for (int pass = 0; pass < 2; pass++)
        {
            for (int k = 0; k < count; k++)
            {
                aim[k] = Vectors.Dot(limits[active[k]], stress) - sign[active[k]];
            }

            Solve(factor, aim[..count]);
            for (int k = 0; k < count; k++)
            {
                Vectors.AddScaled(stress, -aim[k], responses[active[k]]);
            }
        }

        for (int i = 0; i * stress.Length < tangent.Length && count > 0; i++)
        {
            for (int k = 0; k < count; k++)
            {
                aim[k] = responses[active[k]][i];
            }

            Solve(factor, aim[..count]);
            for (int k = 0; k < count; k++)
            {
                Vectors.AddScaled(tangent.Slice(i * stress.Length, stress.Length), -aim[k], responses[active[k]]);
            }
        }

        return count > 0 ? StressStatus.Yielded : StressStatus.Elastic;
    }

    // Moves the multipliers towards their aim until one would change its sign, and gives the position of that one; -1 if none would.
    private static int Advance(ReadOnlySpan<int> active, ReadOnlySpan<double> sign, ReadOnlySpan<double> aim, Span<double> flow)
    {
        (int leaving, double step) = (-1, 1);
        for (int k = 0; k < active.Length; k++)
        {
            double now = flow[active[k]];
            if (aim[k] * sign[active[k]] < 0 && now / (now - aim[k]) <= step)
            {
                (leaving, step) = (k, now / (now - aim[k]));
            }
        }

        for (int k = 0; k < active.Length; k++)
        {
            flow[active[k]] = k == leaving ? 0 : flow[active[k]] + (step * (aim[k] - flow[active[k]]));
        }

        return leaving;
    }

    private static void Solve(ReadOnlySpan<double> factor, Span<double> values)
    {
        int n = values.Length;
        for (int i = 0; i < n; i++)
        {
            values[i] = (values[i] - Vectors.Dot(values[..i], factor[(i * n)..])) / factor[(i * n) + i];
        }

        for (int i = n - 1; i >= 0; i--)
        {
            Vectors.AddScaled(values[..i], -(values[i] /= factor[(i * n) + i]), factor[(i * n)..]);
        }
    }

    // Cholesky's lower triangle, by rows.
    private void Factor(ReadOnlySpan<int> active, Span<double> factor)
    {
        int n = active.Length;
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double rest = coupling[active[i], active[j]] - Vectors.Dot(factor.Slice(i * n, j), factor[(j * n)..]);
                factor[(i * n) + j] = i == j ? Math.Sqrt(Math.Max(rest, Compliance / 2 * coupling[active[i], active[i]])) : rest / factor[(j * n) + j];
            }
        }
    }

    private int MostViolated(ReadOnlySpan<double> trial, ReadOnlySpan<double> flow, ReadOnlySpan<int> active, out double side)
    {
        (int worst, double most, side) = (-1, 1, 0);
        for (int j = 0; j < trial.Length; j++)
        {
            double value = trial[j];
            foreach (int k in active)
            {
                value -= coupling[j, k] * flow[k];
            }

            if (Math.Abs(value) > most + (Tolerance * Math.Abs(trial[j])) && !active.Contains(j))
            {
                (worst, most, side) = (j, Math.Abs(value), Math.Sign(value));
            }
        }

        return worst;
    }
}
