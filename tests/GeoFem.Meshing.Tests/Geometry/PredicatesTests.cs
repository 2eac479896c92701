namespace GeoFem.Meshing.Tests;

public class PredicatesTests
{
    [Fact]
    public void Orientation_is_exact_for_points_a_few_bits_off_a_line()
    {
        double bit = Math.BitIncrement(0.5) - 0.5;
        for (int i = 0; i < 32; i++)
        {
            for (int j = 0; j < 32; j++)
            {
                Assert.Equal(Math.Sign(j - i), Predicates.Orientation(new(12, 12), new(24, 24), new(0.5 + (i * bit), 0.5 + (j * bit))));
            }
        }
    }

    [Theory]
    [InlineData(0.999999, true)]
    [InlineData(1, false)]
    [InlineData(1.000001, false)]
    public void Only_a_point_that_is_certainly_inside_is_in_the_circle(double radius, bool inside) =>
        Assert.Equal(inside, Predicates.InCircle(new(1, 0), new(0, 1), new(-1, 0), new(0, -radius)));
}
