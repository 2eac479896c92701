using static GeoFem.Materials.TensorChecks;

namespace GeoFem.Materials;

/// <summary>The closed-form return against a search of every set of active planes, in unordered principal stresses.</summary>
public class MohrCoulombReturnTests
{
    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void The_return_meets_the_Kuhn_Tucker_conditions(bool hasCutOff, bool isAssociated)
    {
        var random = new Random(1968);
        double Pick(params double[] values) => values[random.Next(values.Length)];
        HashSet<(int Shear, int Tension)> regions = [];
        for (int material = 0; material < 100; material++)
        {
            double phi = Pick(0, 5, 20, 30, 45, 65), psi = isAssociated ? phi : phi * Pick(0, 0, 0.3, 0.8), c = phi == 0 ? 20 : Pick(0, 5, 20, 20);
            double nu = Pick(-0.9, -0.4, 0, 0.2, 0.35, 0.499), apex = c / Math.Tan(double.DegreesToRadians(phi));
            double? tension = hasCutOff ? Math.Min(apex, 40) * Pick(0, 0.3, 0.9, 1.5) : null;
            var rig = new LawRig(new Sample("mohr-coulomb", "random") { ["E"] = 1e4, ["nu"] = nu, ["c"] = c, ["phi"] = phi, ["psi"] = psi, ["tension"] = tension is double t ? new Uniform(t) : null });
            Plane[] planes = [.. PlanesOf(c, phi, psi, tension < apex ? tension : null)];
            for (int point = 0; point < 60; point++)
            {
                double size = Pick(10, 40, 200), mean = size * Pick(-1, 0, 0, 1), degrees = 180 * random.NextDouble();
                double[] values = [.. Enumerable.Range(0, 3).Select(_ => mean + (size * ((2 * random.NextDouble()) - 1)))];
                Voigt trial = new(values[0], values[(int)Pick(0, 1, 1, 1, 1, 1)], values[(int)Pick(1, 2, 2, 2, 2, 2)], 0);
                Voigt stress = rig.Update(new(rig.Start(trial.Turned(degrees, 1)), default, 0)).Stress.Turned(-degrees, 1);
                List<Voigt> solutions = [.. Solutions(planes, rig.Elastic(rig.Start(default)), trial)];
                string context = $"nu {nu}, c {c}, phi {phi}, psi {psi}, tension {tension}: {trial} gives {stress}, not {string.Join(" or ", solutions.Distinct().Take(3))}";

                // Flow with no dilation cannot relieve a mean stress beyond the apex. The apex is then taken by convention.
                Assert.True(solutions.Count > 0 || (psi == 0 && !(tension < apex) && trial.Trace / 3 > apex), context);
                Within(solutions.DefaultIfEmpty(apex * Voigt.Identity).Min(solution => (solution - stress).Size()), 1e-6 * size, "Distance", context);
                int Active(IEnumerable<Plane> some) => some.Count(plane => Math.Abs(plane.Excess(stress)) < 1e-7 * size);
                regions.Add((Active(planes[..6]), Active(planes[6..])));
            }
        }

        // Inside, face, edge and apex; then the cut-off's face, edge and apex, its line on the pyramid, and that line's two ends.
        (int, int)[] reached = [(0, 0), (1, 0), (2, 0), (6, 0), (0, 1), (0, 2), (0, 3), (1, 1), (2, 1), (2, 2)];
        Assert.Empty(reached.Take(hasCutOff ? 10 : 4).Except(regions));
    }

    private static IEnumerable<Plane> PlanesOf(double c, double phi, double psi, double? tension)
    {
        (double sinPhi, double cosPhi) = Math.SinCos(double.DegreesToRadians(phi));
        double sinPsi = Math.Sin(double.DegreesToRadians(psi));
        IEnumerable<Plane> shear =
            from major in Axes[..3]
            from minor in Axes[..3]
            where major != minor
            select new Plane(major - minor + (sinPhi * (major + minor)), major - minor + (sinPsi * (major + minor)), 2 * c * cosPhi);
        return tension is double limit ? shear.Concat(Axes[..3].Select(axis => new Plane(axis, axis, limit))) : shear;
    }

    // Three planes are enough, since any flow in a cone of three dimensions is a sum along three of its edges.
    private static IEnumerable<Voigt> Solutions(Plane[] planes, Stiffness elastic, Voigt trial)
    {
        for (uint set = 0; set < 1 << planes.Length; set++)
        {
            if (uint.PopCount(set) > 3)
            {
                continue;
            }

            Plane[] active = [.. planes.Where((_, index) => ((set >> index) & 1) == 1)];
            Voigt[] relief = Array.ConvertAll(active, plane => 1 / elastic[3, 3] * (elastic * plane.Flow));
            double Entry(int row, int column) => row < active.Length && column < active.Length ? active[row].Normal.Dot(relief[column]) : row == column ? 1 : 0;
            double determinant = Determinant(Entry);
            if (Math.Abs(determinant) < 1e-7)
            {
                continue;
            }

            double[] multipliers = [.. active.Select((_, unknown) =>
                Determinant((row, column) => column != unknown ? Entry(row, column) : row < active.Length ? active[row].Excess(trial) : 0) / determinant)];
            Voigt stress = relief.Zip(multipliers).Aggregate(trial, (sum, part) => sum - (part.Second * part.First));
            if (multipliers.All(multiplier => multiplier >= -1e-8) && planes.All(plane => plane.Excess(stress) <= 1e-6))
            {
                yield return stress;
            }
        }
    }

    private static double Determinant(Func<int, int, double> entry) =>
        Enumerable.Range(0, 3).Sum(i => entry(0, i) * ((entry(1, (i + 1) % 3) * entry(2, (i + 2) % 3)) - (entry(1, (i + 2) % 3) * entry(2, (i + 1) % 3))));

    private sealed record Plane(Voigt Normal, Voigt Flow, double Limit)
    {
        public double Excess(Voigt stress) => Normal.Dot(stress) - Limit;
    }
}
