using System.Runtime.CompilerServices;

namespace GeoFem.Materials;

/// <summary>Newton's method for one unknown, kept inside a bracket. Until both ends are known it strides outward, twice as far each time.</summary>
internal struct RootSearch(double start, double stride)
{
    public const int MostIterations = 200;

    private double below = double.NegativeInfinity, above = double.PositiveInfinity, stride = stride, last = double.PositiveInfinity, earlier = double.PositiveInfinity;

    public double At { get; private set; } = start;

    /// <summary>Whether the bracket has shrunk to round-off.</summary>
    public readonly bool IsClosed => above - below <= 1e-14 * Math.Abs(At);

    /// <summary>Moves on, given which side of the root the unknown is on and Newton's step from there, which may be NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(bool isBelowRoot, double step)
    {
        (below, above) = isBelowRoot ? (At, above) : (below, At);
        bool isInside = At + step > below && At + step < above;
        if (double.IsFinite(above - below))
        {
            step = isInside && Math.Abs(step) < 0.5 * earlier ? step : (0.5 * (below + above)) - At;
        }
        else if (!isInside || Math.Abs(step) > stride)
        {
            step = isBelowRoot ? stride : -stride;
            stride *= 2;
        }

        (earlier, last) = (last, Math.Abs(step));
        At += step;
    }
}
