using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>A point of a curve through nodes that are evenly spaced in a parameter from -1 to 1.</summary>
/// <param name="At">Where it is.</param>
/// <param name="Tangent">The unit vector along the curve.</param>
/// <param name="Jacobian">The length for a unit of the parameter.</param>
/// <param name="Shape">The shape function of each node.</param>
/// <param name="Slope">Their derivatives by length.</param>
internal sealed record LinePoint(Point At, Point Tangent, double Jacobian, double[] Shape, double[] Slope)
{
    public static LinePoint Of(Point[] nodes, double parameter)
    {
        (double[] shape, double[] slope) = Lagrange([.. nodes.Select((_, node) => ParameterOf(node, nodes.Length))], parameter);
        Point offset = default, along = default;
        for (int a = 1; a < nodes.Length; a++)
        {
            (offset, along) = (offset + (shape[a] * (nodes[a] - nodes[0])), along + (slope[a] * (nodes[a] - nodes[0])));
        }

        Vectors.Scale(slope, 1 / along.Length, slope);
        return new(nodes[0] + offset, 1 / along.Length * along, along.Length, shape, slope);
    }

    public static double ParameterOf(int node, int count) => (2.0 * node / (count - 1)) - 1;

    /// <summary>The polynomials that are one at one knot and zero at the others, and their derivatives.</summary>
    public static (double[] Values, double[] Slopes) Lagrange(double[] knots, double at)
    {
        double[] values = new double[knots.Length], slopes = new double[knots.Length];
        for (int a = 0; a < knots.Length; a++)
        {
            values[a] = 1;
            for (int b = 0; b < knots.Length; b++)
            {
                if (b != a)
                {
                    slopes[a] = ((slopes[a] * (at - knots[b])) + values[a]) / (knots[a] - knots[b]);
                    values[a] *= (at - knots[b]) / (knots[a] - knots[b]);
                }
            }
        }

        return (values, slopes);
    }
}
