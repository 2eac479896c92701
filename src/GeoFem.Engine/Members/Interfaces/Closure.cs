namespace GeoFem.Engine;

/// <summary>The pressure across a joint against its elastic closure. In tension it keeps its first slope.</summary>
/// <param name="Stiffness">The first slope.</param>
/// <param name="Limit">The asymptote of the hyperbola of Bandis, Lumsden and Barton (1983); infinite for a line.</param>
/// <param name="Table">Closure and pressure from [0, 0], in place of both; the last slope goes on.</param>
internal readonly record struct Closure(double Stiffness, double Limit = double.PositiveInfinity, (double Closure, double Pressure)[]? Table = null)
{
    // The hyperbola goes on straight once this part of it is left, at 400 times its first slope.
    private const double Left = 0.05;

    public bool IsLinear => Table is null && double.IsInfinity(Limit);

    public double SteepestSlope()
    {
        double steepest = double.IsInfinity(Limit) ? Stiffness : Stiffness / (Left * Left);
        for (int row = 1; row < Table?.Length; row++)
        {
            steepest = Math.Max(steepest, SlopeBefore(row));
        }

        return steepest;
    }

    public (double Pressure, double Slope) At(double closure)
    {
        if (closure <= 0 || IsLinear)
        {
            return (Stiffness * closure, Stiffness);
        }

        if (Table is null)
        {
            double curved = Math.Min(closure, (1 - Left) * Limit), rest = 1 - (curved / Limit), slope = Stiffness / (rest * rest);
            return ((Stiffness * curved / rest) + (slope * (closure - curved)), slope);
        }

        int row = 1;
        while (row < Table.Length - 1 && Table[row].Closure < closure)
        {
            row++;
        }

        return (Table[row - 1].Pressure + (SlopeBefore(row) * (closure - Table[row - 1].Closure)), SlopeBefore(row));
    }

    public double ClosureAt(double pressure)
    {
        if (pressure <= 0 || IsLinear)
        {
            return pressure / Stiffness;
        }

        if (Table is null)
        {
            double curved = Math.Min(pressure, Stiffness * Limit * (1 - Left) / Left);
            return (curved / (Stiffness + (curved / Limit))) + ((pressure - curved) * Left * Left / Stiffness);
        }

        int row = 1;
        while (row < Table.Length - 1 && Table[row].Pressure < pressure)
        {
            row++;
        }

        return Table[row - 1].Closure + ((pressure - Table[row - 1].Pressure) / SlopeBefore(row));
    }

    private double SlopeBefore(int row) => (Table![row].Pressure - Table[row - 1].Pressure) / (Table[row].Closure - Table[row - 1].Closure);
}
