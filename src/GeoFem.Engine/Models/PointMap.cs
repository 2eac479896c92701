using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>
/// A number given at scattered points: linear in their Delaunay triangles, and outside them as at the nearest point of
/// their outline. Points that fill a rectangular grid are taken as a <see cref="GridMap"/>.
/// </summary>
public sealed record PointMap : Quantity
{
    private const int EvenSamples = 256, MostDataSamples = 1024;

    private readonly double[] columns, rows;
    private readonly ScatteredSurface? surface;

    // The map itself, or else a fine sample of it that is made only if a weight is integrated.
    private readonly Lazy<GridMap> grid;

    /// <param name="points">Three at least, not all on one line, and no two at one place with different values.</param>
    /// <exception cref="ArgumentException">They are not so, or are not finite.</exception>
    public PointMap(IReadOnlyList<(double X, double Y, double Value)> points)
    {
        ArgumentNullException.ThrowIfNull(points);
        RowException.RequireFinite([.. points.Select(point => Math.Abs(point.X) + Math.Abs(point.Y) + Math.Abs(point.Value))]);
        Dictionary<(double X, double Y), double> values = [];
        foreach ((int row, (double x, double y, double value)) in points.Index())
        {
            if (!values.TryAdd((x, y), value) && values[(x, y)] != value)
            {
                throw new RowException(row, "This point is given twice, with different values.", "Remove one; for a jump, set the two a little apart.");
            }
        }

        columns = [.. values.Keys.Select(point => point.X).Distinct().Order()];
        rows = [.. values.Keys.Select(point => point.Y).Distinct().Order()];
        if (Math.Min(columns.Length, rows.Length) < 2)
        {
            throw ScatteredSurface.NoArea();
        }

        surface = (long)columns.Length * rows.Length == values.Count ? null : new([.. values.Keys.Select(point => new Point(point.X, point.Y))], [.. values.Values]);
        grid = surface is null ? new(Tabulate(columns, rows, (x, y) => values[(x, y)])) : new(() => Tabulate(Refined(columns), Refined(rows), At));
    }

    /// <inheritdoc/>
    public override double At(double x, double y) =>
        surface?.At(new Point(Math.Clamp(x, columns[0], columns[^1]), Math.Clamp(y, rows[0], rows[^1]))) ?? grid.Value.At(x, y);

    internal override double Integral(double x, double bottom, double top) => grid.Value.Integral(x, bottom, top);

    internal override bool Covers(double x, double y) => x >= columns[0] && x <= columns[^1] && y >= rows[0] && y <= rows[^1];

    private static GridMap Tabulate(double[] x, double[] y, Func<double, double, double> value) =>
        new(x, y, Array.ConvertAll(y, level => Array.ConvertAll(x, column => value(column, level))));

    // The data's own coordinates, where the slope changes, thinned if they are many, with even ones between.
    private static double[] Refined(double[] rising) =>
    [
        .. rising.Where((_, index) => index % (1 + (rising.Length / MostDataSamples)) == 0).Append(rising[^1])
            .Union(Enumerable.Range(0, EvenSamples).Select(index => double.Lerp(rising[0], rising[^1], (double)index / EvenSamples))).Order(),
    ];
}
