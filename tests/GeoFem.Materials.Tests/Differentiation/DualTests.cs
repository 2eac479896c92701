using static GeoFem.Materials.RealMath;
using Scalar = GeoFem.Materials.Plain<GeoFem.Compute.Lanes1>;

namespace GeoFem.Materials;

public unsafe class DualTests
{
    [Theory]
    [InlineData(0.3, 0.7)]
    [InlineData(0.8, 0.2)]
    public void First_and_second_derivatives_agree_with_differences(double x, double y)
    {
        const double H = 1e-4;
        static double F(double x, double y) => Formula<Scalar>(x, y).Lanes.Value;

        Dual first = Formula(Dual.Unknown(x, 0), Dual.Unknown(y, 6));
        HyperDual second = Formula(new HyperDual(Dual.Unknown(x, 0), 1, 0, 0, 0), new HyperDual(Dual.Unknown(y, 6), 0, 0, 0, 1));

        Assert.Equal(F(x, y), first.Value, 1e-14);
        Assert.Equal((F(x + H, y) - F(x - H, y)) / (2 * H), Slope(first, 0), 1e-6);
        Assert.Equal((F(x, y + H) - F(x, y - H)) / (2 * H), Slope(first, 6), 1e-6);
        Assert.Equal(Slope(first, 6), second.By3.Value, 1e-13);
        Assert.Equal((F(x + H, y) - (2 * F(x, y)) + F(x - H, y)) / (H * H), Slope(second.By0, 0), 1e-5);
        Assert.Equal((F(x + H, y + H) - F(x + H, y - H) - F(x - H, y + H) + F(x - H, y - H)) / (4 * H * H), Slope(second.By0, 6), 1e-5);
    }

    [Fact]
    public void A_held_factor_is_constant_in_the_gradient_but_not_in_its_derivative()
    {
        var x = new HyperDual(Dual.Unknown(3, 0), 1, 0, 0, 0);

        Dual gradient = (HyperDual.Hold(x * x) * x).By0;

        Assert.Equal((9, 6), (gradient.Value, Slope(gradient, 0)));
    }

    private static double Slope(Dual number, int direction) => ((double*)&number)[direction + 1];

    private static T Formula<T>(T x, T y)
        where T : unmanaged, IReal<T> =>
        (Exp(x * y) / Sqrt(1 + Square(y))) + (Log(x + y) * Sin(x) * Cos(-y)) + Pow(x, y) + Pow(x + 1, 2.5) + (Tan(x) * Atan(y)) + Asin(x * y) + (Max(x, y) * Abs(x - y));
}
