namespace GeoFem.Meshing.Tests;

public class ReferenceElementTests
{
    [Theory]
    [MemberData(nameof(SampleMeshes.Shapes), MemberType = typeof(SampleMeshes))]
    public void Each_shape_function_is_one_at_its_node_and_zero_at_the_others(ElementShape shape)
    {
        var reference = ReferenceElement.Of(shape);
        double[] n = new double[reference.NodeCount], slopes = new double[n.Length];
        for (int node = 0; node < n.Length; node++)
        {
            reference.Evaluate(reference.Nodes[node], n, slopes, slopes);
            Assert.All(n, (value, a) => Assert.Equal(a == node ? 1 : 0, value, 1e-14));
        }
    }

    [Theory]
    [MemberData(nameof(SampleMeshes.Shapes), MemberType = typeof(SampleMeshes))]
    public void Polynomials_of_its_order_are_reproduced_with_their_derivatives(ElementShape shape)
    {
        var reference = ReferenceElement.Of(shape);
        double[] n = new double[reference.NodeCount], dXi = new double[n.Length], dEta = new double[n.Length];
        var at = new Point(0.21, 0.37);
        reference.Evaluate(at, n, dXi, dEta);
        for (int p = 0; p <= reference.Order; p++)
        {
            for (int q = 0; p + q <= reference.Order; q++)
            {
                double Monomial(Point point) => Math.Pow(point.X, p) * Math.Pow(point.Y, q);
                double Sum(double[] weights) => weights.Zip(reference.Nodes, (weight, node) => weight * Monomial(node)).Sum();
                Assert.Equal(Monomial(at), Sum(n), 1e-13);
                Assert.Equal(p * Monomial(at) / at.X, Sum(dXi), 1e-13);
                Assert.Equal(q * Monomial(at) / at.Y, Sum(dEta), 1e-13);
            }
        }
    }

    [Theory]
    [MemberData(nameof(SampleMeshes.Shapes), MemberType = typeof(SampleMeshes))]
    public void An_edge_lists_its_nodes_evenly_from_corner_to_corner(ElementShape shape)
    {
        var reference = ReferenceElement.Of(shape);
        for (int edge = 0; edge < reference.CornerCount; edge++)
        {
            Point from = reference.Nodes[edge], to = reference.Nodes[(edge + 1) % reference.CornerCount];
            Assert.Equal(
                Enumerable.Range(0, reference.Order + 1).Select(k => from.Towards(to, (double)k / reference.Order)),
                reference.Edge(edge).ToArray().Select(node => reference.Nodes[node]));
        }
    }
}
