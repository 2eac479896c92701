namespace GeoFem.Meshing.Tests;

public class HilbertCurveTests
{
    [Theory]
    [InlineData(1.0)]
    [InlineData(1.0 / (1 << 24))]
    public void Each_cell_of_a_lattice_follows_a_neighbour_however_small_it_is(double spacing)
    {
        Point[] points = [.. Enumerable.Range(0, 64 * 64).Select(i => new Point(i % 64 * spacing, i / 64 * spacing)), new(64, 64)];
        new Random(1).Shuffle(points);
        int[] order = HilbertCurve.Order(points);
        Assert.Equal(Enumerable.Range(0, points.Length), order.Order());
        Point[] path = [.. order.Select(i => points[i]).Where(p => p.X < 64)];
        Assert.All(path.Zip(path.Skip(1)), pair => Assert.Equal(spacing, (pair.Second - pair.First).Length));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(500)]
    public void Equal_points_keep_their_order(int count) =>
        Assert.Equal(Enumerable.Range(0, count), HilbertCurve.Order(new Point[count]));
}
