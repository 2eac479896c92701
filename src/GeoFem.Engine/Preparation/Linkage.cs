using Terms = System.Collections.Generic.Dictionary<int, double>;

namespace GeoFem.Engine;

/// <summary>
/// The motions that homogeneous linear conditions leave possible, by sparse elimination. It works on the conditions
/// and not on a stiffness, so neither a contrast of stiffness nor a long slender chain is mistaken for a mechanism.
/// Every variable is a length.
/// </summary>
internal sealed class Linkage
{
    private const double Redundant = 1e-7, RoundOff = 1e-13, NoStiffness = 1e-12;

    // Each variable as a sum of those that are still free, and for each free one the variables whose sums have it.
    private readonly List<Terms> sums = [];
    private readonly List<HashSet<int>?> users = [];

    /// <summary>The first variable that is still free; -1 if nothing can move.</summary>
    public int FirstFree => users.FindIndex(set => set is not null);

    public int NewVariable()
    {
        users.Add([sums.Count]);
        sums.Add(new Terms { [sums.Count] = 1 });
        return sums.Count - 1;
    }

    /// <summary>The value of a sum of variables when one free variable is 1 and the others are 0.</summary>
    public double ValueOf((int Variable, double Factor)[] terms, int free) => terms.Sum(term => term.Factor * sums[term.Variable].GetValueOrDefault(free));

    /// <summary>Requires a sum, whose factors are of the order of 1, to be zero.</summary>
    public void Forbid(IEnumerable<(int Variable, double Factor)> terms)
    {
        Terms row = [];
        double scale = 1;
        foreach ((int variable, double factor) in terms)
        {
            foreach ((int free, double weight) in sums[variable])
            {
                row[free] = row.GetValueOrDefault(free) + (factor * weight);
                scale = Math.Max(scale, Math.Abs(factor * weight));
            }
        }

        double largest = row.Values.Select(Math.Abs).DefaultIfEmpty().Max();
        if (largest <= Redundant * scale)
        {
            return;
        }

        int pivot = row.Keys.Where(free => Math.Abs(row[free]) >= 0.01 * largest).MinBy(free => (users[free]!.Count, -free));
        row.Remove(pivot, out double divisor);
        foreach (int user in users[pivot]!)
        {
            sums[user].Remove(pivot, out double weight);
            foreach ((int free, double factor) in row.Where(term => Math.Abs(term.Value) > RoundOff * scale))
            {
                sums[user][free] = sums[user].GetValueOrDefault(free) - (weight * factor / divisor);
                users[free]!.Add(user);
            }
        }

        users[pivot] = null;
    }

    /// <summary>Forbids every motion that strains an element: the rows of the pivoted Cholesky factor of its stiffness, which is overwritten.</summary>
    public void ForbidStrain(double[] stiffness, (int Variable, double Factor)[][] unknowns)
    {
        int size = unknowns.Length;
        if (Array.TrueForAll(unknowns, terms => Array.TrueForAll(terms, term => sums[term.Variable].Count == 0)))
        {
            return;
        }

        double floor = NoStiffness * Enumerable.Range(0, size).Max(i => stiffness[i * (size + 1)]);
        while (Enumerable.Range(0, size).MaxBy(i => stiffness[i * (size + 1)]) is int pivot && stiffness[pivot * (size + 1)] is double diagonal && diagonal > floor)
        {
            double[] row = stiffness[(pivot * size)..((pivot + 1) * size)];
            Forbid(unknowns.SelectMany((terms, i) => terms.Select(term => (term.Variable, term.Factor * row[i] / diagonal))));
            for (int i = 0; i < stiffness.Length; i++)
            {
                stiffness[i] -= row[i / size] / diagonal * row[i % size];
            }
        }
    }
}
