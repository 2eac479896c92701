using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>Points and weights on a reference element, and the monomials that fit values at those points.</summary>
internal sealed record IntegrationRule(Point[] Points, double[] Weights, (int Xi, int Eta)[] Monomials)
{
    /// <summary>A symmetric rule of 1, 3 or 12 points, exact to degree 1, 2 or 6 (Dunavant 1985).</summary>
    public static IntegrationRule Triangle(int count)
    {
        (double A, double B, double Weight)[] orbits = count switch
        {
            1 => [(1.0 / 3, 1.0 / 3, 1)],
            3 => [(1.0 / 6, 1.0 / 6, 1.0 / 3)],
            _ =>
            [
                (0.24928674517091042, 0.24928674517091042, 0.11678627572637937),
                (0.06308901449150223, 0.06308901449150223, 0.05084490637020682),
                (0.31035245103378440, 0.05314504984481695, 0.08285107561837358),
            ],
        };
        List<Point> points = [];
        List<double> weights = [];
        foreach ((double a, double b, double weight) in orbits)
        {
            double c = 1 - a - b;
            Point[] orbit = count == 1 ? [new(a, b)] : a == b ? [new(a, a), new(c, a), new(a, c)] : [new(a, b), new(b, a), new(a, c), new(c, a), new(b, c), new(c, b)];
            foreach (Point point in orbit)
            {
                points.Add(point);
                weights.Add(weight / 2);
            }
        }

        int degree = count switch { 1 => 0, 3 => 1, _ => 3 };
        return new([.. points], [.. weights], MonomialsUpTo(degree, degree));
    }

    /// <summary>The product of two Gauss rules.</summary>
    public static IntegrationRule Square(int perSide)
    {
        (double At, double Weight)[] line = Line(perSide);
        var points = new Point[perSide * perSide];
        double[] weights = new double[points.Length];
        for (int i = 0; i < points.Length; i++)
        {
            (int row, int column) = Math.DivRem(i, perSide);
            (points[i], weights[i]) = (new Point(line[column].At, line[row].At), line[column].Weight * line[row].Weight);
        }

        return new(points, weights, MonomialsUpTo(perSide - 1, 2 * perSide));
    }

    /// <summary>The Gauss-Legendre rule on -1 to 1, by Newton's method on the Legendre polynomial.</summary>
    public static (double At, double Weight)[] Line(int count)
    {
        var rule = new (double, double)[count];
        for (int i = 0; i < count; i++)
        {
            double x = -Math.Cos(Math.PI * (i + 0.75) / (count + 0.5)), slope = 0;
            for (int pass = 0; pass < 8; pass++)
            {
                double previous = 1, value = x;
                for (int k = 2; k <= count; k++)
                {
                    (previous, value) = (value, ((((2 * k) - 1) * x * value) - ((k - 1) * previous)) / k);
                }

                slope = count * ((x * value) - previous) / ((x * x) - 1);
                x -= value / slope;
            }

            rule[i] = (x, 2 / ((1 - (x * x)) * slope * slope));
        }

        return rule;
    }

    /// <summary>
    /// The weights [target][point] that carry values at the points to other places of the element, by a
    /// least-squares fit of the monomials (Hinton and Campbell 1974).
    /// </summary>
    public double[] Extrapolation(Point[] targets)
    {
        // Gram-Schmidt over the points makes the fit a sum of projections; the targets ride along after them.
        Point[] places = [.. Points, .. targets];
        int count = Points.Length;
        List<double[]> basis = [];
        double[] weights = new double[targets.Length * count];
        foreach ((int xi, int eta) in Monomials)
        {
            double[] next = new double[places.Length];
            for (int i = 0; i < places.Length; i++)
            {
                next[i] = Math.Pow(places[i].X, xi) * Math.Pow(places[i].Y, eta);
            }

            foreach (double[] earlier in basis)
            {
                Vectors.AddScaled(next, -Vectors.Dot(next.AsSpan(0, count), earlier), earlier);
            }

            Vectors.Scale(next, 1 / Vectors.Norm(next.AsSpan(0, count)), next);
            basis.Add(next);
            for (int target = 0; target < targets.Length; target++)
            {
                Vectors.AddScaled(weights.AsSpan(target * count, count), next[count + target], next);
            }
        }

        return weights;
    }

    private static (int, int)[] MonomialsUpTo(int each, int total)
    {
        List<(int, int)> monomials = [];
        for (int xi = 0; xi <= each; xi++)
        {
            for (int eta = 0; eta <= Math.Min(each, total - xi); eta++)
            {
                monomials.Add((xi, eta));
            }
        }

        return [.. monomials];
    }
}
