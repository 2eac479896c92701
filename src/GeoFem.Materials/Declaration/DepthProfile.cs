using static System.FormattableString;

namespace GeoFem.Materials;

/// <summary>A number given at some levels: linear between them, and constant above and below them.</summary>
public sealed record DepthProfile : Quantity
{
    // Levels rise. An area is the integral from the lowest level.
    private readonly double[] levels, values, areas;

    /// <param name="rows">Two at least, in order upward or downward. A level that is given twice makes a jump.</param>
    /// <exception cref="ArgumentException">The rows are too few, out of order or not finite.</exception>
    public DepthProfile(IReadOnlyList<(double Y, double Value)> rows)
    {
        ArgumentNullException.ThrowIfNull(rows);
        levels = [.. rows.Select(row => row.Y)];
        values = [.. rows.Select(row => row.Value)];
        RowException.RequireFinite(values);
        if (!IsRising(levels, "level", mostAlike: 2))
        {
            Array.Reverse(levels);
            Array.Reverse(values);
        }

        areas = new double[levels.Length];
        for (int row = 1; row < levels.Length; row++)
        {
            areas[row] = areas[row - 1] + ((levels[row] - levels[row - 1]) * (values[row] + values[row - 1]) / 2);
        }
    }

    /// <inheritdoc/>
    public override double At(double x, double y)
    {
        (int row, double part) = Bracket(levels, y);
        return Blend(values[row], values[row + 1], part);
    }

    internal override double Integral(double x, double bottom, double top) => AreaTo(top) - AreaTo(bottom);

    internal override bool Covers(double x, double y) => y >= levels[0] && y <= levels[^1];

    /// <summary>The interval of some rising numbers that holds a value, or is nearest to it, and how far along it that is.</summary>
    internal static (int Index, double Part) Bracket(double[] rising, double value)
    {
        int low = 0, high = rising.Length - 1;
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = rising[middle] <= value ? (middle, high) : (low, middle);
        }

        return (low, value >= rising[high] ? 1 : value <= rising[low] ? 0 : (value - rising[low]) / (rising[high] - rising[low]));
    }

    /// <summary>Linear interpolation that round-off never takes past its ends, which may be the bounds of a parameter.</summary>
    internal static double Blend(double from, double to, double part) => Math.Clamp(from + (part * (to - from)), Math.Min(from, to), Math.Max(from, to));

    /// <summary>Whether some coordinates rise rather than fall.</summary>
    /// <exception cref="RowException">They do neither.</exception>
    internal static bool IsRising(double[] coordinates, string noun, int mostAlike)
    {
        RowException.RequireFinite(coordinates);
        int sign = coordinates.Skip(1).Select(next => next.CompareTo(coordinates[0])).FirstOrDefault(step => step != 0);
        if (sign == 0)
        {
            throw new RowException(null, $"There is not more than one {noun}.", "Give two different ones at least, or a plain number.");
        }

        for (int row = 1; row < coordinates.Length; row++)
        {
            if (coordinates[row].CompareTo(coordinates[row - 1]) == -sign)
            {
                throw new RowException(row, $"This {noun} is out of order.", "Sort them, rising or falling.");
            }

            if (row >= mostAlike && coordinates[row] == coordinates[row - mostAlike])
            {
                throw new RowException(row, Invariant($"This {noun} is given {mostAlike + 1} times."), mostAlike > 1 ? "Give it once, or twice for a jump." : "Give it once.");
            }
        }

        return sign > 0;
    }

    private double AreaTo(double y)
    {
        (int row, double part) = Bracket(levels, y);
        double inside = Math.Clamp(y, levels[0], levels[^1]), value = Blend(values[row], values[row + 1], part);
        return areas[row] + ((inside - levels[row]) * (values[row] + value) / 2) + ((y - inside) * value);
    }
}

/// <summary>The data of a profile or a map are wrong. A file reader turns the row, from 0, into a line.</summary>
internal sealed class RowException(int? row, string cause, string remedy) : ArgumentException(row is null ? $"{cause} {remedy}" : $"Row {row + 1}: {cause} {remedy}")
{
    public int? Row { get; } = row;

    public string Cause { get; } = cause;

    public string Remedy { get; } = remedy;

    public static void RequireFinite(double[] column)
    {
        if (Array.FindIndex(column, value => !(Math.Abs(value) < 1e50)) is >= 0 and int row)
        {
            throw new RowException(row, "A number is not finite, or is absurdly large.", "Give a value in the units of the model.");
        }
    }
}
