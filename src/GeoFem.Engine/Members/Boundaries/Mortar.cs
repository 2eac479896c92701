namespace GeoFem.Engine;

/// <summary>An edge whose nodes are evenly spaced over a range of the parameter that two tied lines share.</summary>
internal sealed record MortarEdge(int[] Nodes, double From, double To)
{
    public double[] ShapeAt(double place) =>
        LinePoint.Lagrange([.. Nodes.Select((_, node) => (double)node / (Nodes.Length - 1))], (place - From) / (To - From)).Values;
}

/// <summary>
/// Ties edges that do not match in the weak sense, with the dual multipliers of Wohlmuth (2000). Each node then follows
/// a weighted mean of nodes of the other line, and a uniform traction passes between them undisturbed.
/// </summary>
internal static class Mortar
{
    public static bool Covers(IEnumerable<MortarEdge> others, MortarEdge edge) =>
        others.Sum(other => Math.Max(0, Math.Min(edge.To, other.To) - Math.Max(edge.From, other.From))) >= (1 - 1e-6) * (edge.To - edge.From);

    /// <summary>For each node of some edges, the weight of each node that it follows.</summary>
    public static Dictionary<int, Dictionary<int, double>> Weights(MortarEdge[] edges, MortarEdge[] others)
    {
        int n = edges[0].Nodes.Length;
        (double At, double Weight)[] rule = IntegrationRule.Line(n);
        Dictionary<int, Dictionary<int, double>> weights = [];
        foreach (MortarEdge edge in edges)
        {
            foreach (MortarEdge other in others.Where(other => other.From < edge.To && other.To > edge.From))
            {
                double from = Math.Max(edge.From, other.From), length = Math.Min(edge.To, other.To) - from;
                foreach ((double at, double weight) in rule)
                {
                    double place = from + (length * (1 + at) / 2);
                    double[] dual = DualAt(n, rule, (2 * (place - edge.From) / (edge.To - edge.From)) - 1), shape = other.ShapeAt(place);
                    for (int i = 0; i < n * n; i++)
                    {
                        Dictionary<int, double> row = weights.GetValueOrDefault(edge.Nodes[i / n]) ?? (weights[edge.Nodes[i / n]] = []);
                        row[other.Nodes[i % n]] = row.GetValueOrDefault(other.Nodes[i % n]) + (weight * length * dual[i / n] * shape[i % n]);
                    }
                }
            }
        }

        return weights.ToDictionary(row => row.Key, row => Normalised(row.Value));
    }

    // The dual of a node is its share of the length times the kernel of Legendre polynomials that picks the value there.
    private static double[] DualAt(int n, (double At, double Weight)[] rule, double at)
    {
        double[] knots = [.. Enumerable.Range(0, n).Select(node => LinePoint.ParameterOf(node, n))], dual = new double[n];
        for (int node = 0; node < n; node++)
        {
            (double here, double hereBefore, double there, double thereBefore) = (1, 0, 1, 0);
            for (int k = 0; k < n; k++)
            {
                dual[node] += (k + 0.5) * here * there;
                (hereBefore, here) = (here, ((((2 * k) + 1) * at * here) - (k * hereBefore)) / (k + 1));
                (thereBefore, there) = (there, ((((2 * k) + 1) * knots[node] * there) - (k * thereBefore)) / (k + 1));
            }

            dual[node] *= rule.Sum(point => point.Weight * LinePoint.Lagrange(knots, point.At).Values[node]);
        }

        return dual;
    }

    private static Dictionary<int, double> Normalised(Dictionary<int, double> row)
    {
        double least = 1e-9 * row.Values.Sum(), sum = row.Values.Where(weight => Math.Abs(weight) > least).Sum();
        return row.Where(entry => Math.Abs(entry.Value) > least).ToDictionary(entry => entry.Key, entry => entry.Value / sum);
    }
}
