namespace GeoFem.Materials;

/// <summary>A number given on a rectangular grid: bilinear in each cell, and outside the grid as at the nearest point of its edge.</summary>
public sealed record GridMap : Quantity
{
    private readonly double[] columnX;
    private readonly DepthProfile[] columns;

    /// <param name="x">The x of each column, rising or falling.</param>
    /// <param name="y">The y of each row, rising or falling.</param>
    /// <param name="values">A row for each y, with a value for each x.</param>
    /// <exception cref="ArgumentException">The coordinates are too few or out of order, or the values do not match them.</exception>
    public GridMap(IReadOnlyList<double> x, IReadOnlyList<double> y, IReadOnlyList<IReadOnlyList<double>> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        columnX = [.. x];
        double[] rowY = [.. y];
        bool isRising = DepthProfile.IsRising(columnX, "x", mostAlike: 1);
        _ = DepthProfile.IsRising(rowY, "y", mostAlike: 1);
        if (values.Count != rowY.Length || values.Any(row => row.Count != columnX.Length))
        {
            throw new RowException(null, "The values do not match the grid.", "Give a row for each y, with a value for each x.");
        }

        columns = [.. columnX.Select((_, column) => new DepthProfile([.. rowY.Select((level, row) => (level, values[row][column]))]))];
        if (!isRising)
        {
            Array.Reverse(columnX);
            Array.Reverse(columns);
        }
    }

    /// <inheritdoc/>
    public override double At(double x, double y)
    {
        (int column, double part) = DepthProfile.Bracket(columnX, x);
        return DepthProfile.Blend(columns[column].At(x, y), columns[column + 1].At(x, y), part);
    }

    internal override double Integral(double x, double bottom, double top)
    {
        (int column, double part) = DepthProfile.Bracket(columnX, x);
        return double.Lerp(columns[column].Integral(x, bottom, top), columns[column + 1].Integral(x, bottom, top), part);
    }

    internal override bool Covers(double x, double y) => x >= columnX[0] && x <= columnX[^1] && columns[0].Covers(x, y);
}
