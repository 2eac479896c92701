namespace GeoFem.Compute.Tests;

public unsafe class LanesTests
{
    [Fact]
    public void One_lane_is_scalar_arithmetic() => Check<Lanes1>(SimdWidth.Scalar);

    [Fact]
    public void Two_lanes_match_scalar_arithmetic() => Check<Lanes2>(SimdWidth.Bits128);

    [Fact]
    public void Four_lanes_match_scalar_arithmetic() => Check<Lanes4>(SimdWidth.Bits256);

    [Fact]
    public void Eight_lanes_match_scalar_arithmetic() => Check<Lanes8>(SimdWidth.Bits512);

    private static void Check<T>(SimdWidth width)
        where T : unmanaged, ILanes<T>
    {
        Assert.Equal((int)width, T.Count);
        var random = new Random(1);
        double[] Draw() => [.. Enumerable.Range(0, T.Count).Select(_ => random.Next(3) == 0 ? 1.5 : Math.ScaleB(random.NextDouble() - 0.5, random.Next(-9, 9)))];
        for (int trial = 0; trial < 200; trial++)
        {
            double[] x = Draw(), y = Draw(), z = Draw();
            T a = Load<T>(x), b = Load<T>(y), c = Load<T>(z), mask = T.GreaterThan(a, b);
            AssertLanes(T.Zero, _ => 0);
            AssertLanes(T.Broadcast(x[0]), _ => x[0]);
            AssertLanes(a + b, i => x[i] + y[i]);
            AssertLanes(a - b, i => x[i] - y[i]);
            AssertLanes(a * b, i => x[i] * y[i]);
            AssertLanes(a / b, i => x[i] / y[i]);
            AssertLanes(-a, i => -x[i]);
            AssertLanes(T.MultiplyAdd(a, b, c), i => double.MultiplyAddEstimate(x[i], y[i], z[i]));
            AssertLanes(T.Sqrt(T.Abs(a)), i => Math.Sqrt(Math.Abs(x[i])));
            AssertLanes(T.Max(a, b), i => Math.Max(x[i], y[i]));
            AssertLanes(T.Min(a, b), i => Math.Min(x[i], y[i]));
            AssertLanes(T.Select(mask, c, a), i => x[i] > y[i] ? z[i] : x[i]);
            Assert.Equal(Enumerable.Range(0, T.Count).Sum(i => x[i] > y[i] ? 1 << i : 0), (int)T.Bits(mask));
            Assert.Equal(0u, T.Bits(T.GreaterThan(T.Broadcast(double.NaN), a)));
            Assert.Equal(x.Sum(), T.Sum(a), 2e-15 * x.Sum(Math.Abs));
        }
    }

    private static T Load<T>(double[] values)
        where T : unmanaged, ILanes<T>
    {
        fixed (double* source = values)
        {
            return T.Load(source);
        }
    }

    // The store is unaligned, and must leave the numbers on either side alone.
    private static void AssertLanes<T>(T actual, Func<int, double> expected)
        where T : unmanaged, ILanes<T>
    {
        double[] stored = [.. Enumerable.Repeat(7.0, T.Count + 2)];
        fixed (double* target = stored)
        {
            T.Store(actual, target + 1);
        }

        Assert.Equal([7, .. Enumerable.Range(0, T.Count).Select(expected), 7], stored);
    }
}
