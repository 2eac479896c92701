using GeoFem.Meshing;

namespace GeoFem.Engine;

public sealed class IntegrationRuleTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(3, 2)]
    [InlineData(12, 6)]
    public void A_triangle_rule_is_exact_to_its_degree(int points, int degree) => Assert.All(
        Powers(degree).Where(power => power.P + power.Q <= degree),
        power => Assert.Equal(Factorial(power.P) * Factorial(power.Q) / Factorial(power.P + power.Q + 2), Sum(IntegrationRule.Triangle(points), power), 1e-15));

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(6)]
    public void A_Gauss_rule_is_exact_to_its_degree(int side) => Assert.All(
        Powers((2 * side) - 1),
        power => Assert.Equal(power.P % 2 + power.Q % 2 > 0 ? 0 : 4.0 / ((power.P + 1) * (power.Q + 1)), Sum(IntegrationRule.Square(side), power), 1e-14));

    [Theory]
    [InlineData(ElementShape.Tri3, 0)]
    [InlineData(ElementShape.Tri6, 1)]
    [InlineData(ElementShape.Tri15, 3)]
    [InlineData(ElementShape.Quad4, 1)]
    [InlineData(ElementShape.Quad8, 1)]
    [InlineData(ElementShape.Quad9, 2)]
    public void Extrapolation_to_the_nodes_keeps_a_polynomial(ElementShape shape, int degree)
    {
        var element = new SolidFormulation(shape, Analysis.PlaneStrain, new());
        double Value(Point at) => Math.Pow(0.3 + at.X - (2 * at.Y), degree);

        Assert.All(element.Reference.Nodes, (at, node) =>
            Assert.Equal(Value(at), element.Rule.Points.Select((point, i) => element.ToNodes[(node * element.PointCount) + i] * Value(point)).Sum(), 1e-11));
    }

    private static IEnumerable<(int P, int Q)> Powers(int most) => Enumerable.Range(0, (most + 1) * (most + 1)).Select(i => Math.DivRem(i, most + 1));

    private static double Factorial(int n) => n < 2 ? 1 : n * Factorial(n - 1);

    private static double Sum(IntegrationRule rule, (int P, int Q) power) => rule.Points.Zip(rule.Weights, (at, weight) => weight * Math.Pow(at.X, power.P) * Math.Pow(at.Y, power.Q)).Sum();
}
