using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

public class VariationTests
{
    private readonly Random random = new(11);

    public static TheoryData<string> Clouds => ["random", "boreholes", "circle", "thin", "holed grid", "slope"];

    [Fact]
    public void A_profile_is_linear_between_rows_with_jumps_and_constant_ends()
    {
        (double, double)[] rows = [(0, 10), (-2, 14), (-2, 30), (-6, 50)];
        foreach (DepthProfile profile in new[] { new DepthProfile(rows), new DepthProfile([.. rows.Reverse()]) })
        {
            Assert.Equal([10, 12, 35, 50], new[] { 5, -1, -3, -9 }.Select(y => profile.At(7, y)));
            Assert.Equal(10 + 24 + 160 + 100, profile.Integral(0, -8, 1), 1e-12);
            Assert.Equal(13 + 32.5, profile.Integral(0, -3, -1), 1e-12);
        }
    }

    [Fact]
    public void A_grid_holds_a_bilinear_field_and_its_integral_exactly()
    {
        static double Field(double x, double y) => 3 + x - (2 * y) + (0.5 * x * y);
        double[] xs = [9, 4, 1, 0], ys = [0, -1, -5];
        Quantity[] maps = [new GridMap(xs, ys, [.. ys.Select(y => xs.Select(x => Field(x, y)).ToArray())]), new PointMap([.. from x in xs from y in ys select (x, y, Field(x, y))])];
        foreach (Quantity map in maps)
        {
            Assert.Equal(Field(2.5, -3.3), map.At(2.5, -3.3), 1e-12);
            Assert.Equal(Field(9, -2), map.At(20, -2), 1e-12);
            Assert.Equal((5 * Field(6, -2.5)) + Field(6, 0), map.Integral(6, -5, 1), 1e-12);
        }
    }

    [Theory, MemberData(nameof(Clouds))]
    public void Scattered_points_hold_a_plane_inside_and_its_nearest_value_outside(string cloud)
    {
        // Site coordinates are large beside the distances between points.
        const double East = 4.5e5;
        static double Field(double x, double y) => 3 + (0.2 * (x - East)) - (2 * y);
        Point[] places = [.. Cloud(cloud).Select(place => new Point(East + place.X, place.Y))];
        var map = new PointMap([.. places.Select(place => (place.X, place.Y, Field(place.X, place.Y)))]);
        (Point From, Point To)[] hull = [.. from a in places from b in places where a != b && places.All(c => Predicates.Orientation(a, b, c) >= 0) select (a, b)];
        (Point low, Point high) = HilbertCurve.Bounds(places);
        for (int probe = 0; probe < 300; probe++)
        {
            double x = double.Lerp(low.X, high.X, Between(-0.1, 1.1)), y = double.Lerp(low.Y, high.Y, Between(-0.1, 1.1));
            var boxed = new Point(Math.Clamp(x, low.X, high.X), Math.Clamp(y, low.Y, high.Y));
            Point nearest = hull.All(side => Predicates.Orientation(side.From, side.To, boxed) >= 0) ? boxed : hull
                .Select(side => side.From.Towards(side.To, Math.Clamp(new Segment(side.From, side.To).ParameterOf(boxed), 0, 1))).MinBy(point => (point - boxed).Square);
            Assert.Equal(Field(nearest.X, nearest.Y), map.At(x, y), 1e-6);
        }
    }

    [Theory, MemberData(nameof(Clouds))]
    public void Scattered_points_keep_their_values_and_integrate_closely(string cloud)
    {
        (double X, double Y, double Value)[] points = [.. Cloud(cloud).Select(place => (place.X, place.Y, 19 + Math.Sin(place.X / 9) + Math.Cos(place.Y)))];
        var map = new PointMap(points);
        Assert.All(points, point => Assert.Equal(point.Value, map.At(point.X, point.Y), 1e-9));
        double sum = Enumerable.Range(0, 4000).Sum(step => map.At(37.3, -18 + (20 * (step + 0.5) / 4000))) * 20 / 4000;
        Assert.Equal(sum, map.Integral(37.3, -18, 2), 1e-4 * sum);
    }

    [Fact]
    public void Data_that_define_nothing_are_refused()
    {
        Assert.Contains("no area", Assert.ThrowsAny<ArgumentException>(() => new PointMap([(0, 0, 1), (1, 1, 2), (3, 3, 1)])).Message);
        Assert.Contains("no area", Assert.ThrowsAny<ArgumentException>(() => new PointMap([])).Message);
        Assert.Contains("Row 2", Assert.ThrowsAny<ArgumentException>(() => new DepthProfile([(0, 1), (1, double.NaN)])).Message);
        Assert.Contains("do not match", Assert.ThrowsAny<ArgumentException>(() => new GridMap([0, 1], [0, 1], [[1, 2]])).Message);
    }

    private double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());

    private IEnumerable<(double X, double Y)> Cloud(string kind) => Enumerable.Range(0, 400).Select(i => kind switch
    {
        "random" => (Between(0, 100), Between(-20, 0)),
        "boreholes" => (20.0 * (i % 5), (0.3 * (i % 5)) - (0.25 * (i / 5))),
        "circle" => (40 + (10 * Math.Cos(i * Math.Tau / 400)), -10 + (10 * Math.Sin(i * Math.Tau / 400))),
        "slope" => (2.3 * (i % 40), (-0.07 * (i % 40)) - (1.7 * (i / 40))),
        "thin" => (Between(0, 2000), Between(-1, 0)),
        _ => i == 150 ? (0, 0) : (4.1 * (i % 20), -0.7 * (i / 20)),
    });
}
