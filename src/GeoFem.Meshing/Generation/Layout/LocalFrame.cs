namespace GeoFem.Meshing;

/// <summary>
/// Coordinates measured from the lower left of the ground. A shift leaves noise in the last bits of a number that
/// was written in decimals; taking it out again makes a shifted model give the very same mesh.
/// </summary>
internal sealed class LocalFrame
{
    private readonly Point origin;
    private readonly double scale, noise;

    public LocalFrame(Extent ground)
    {
        noise = 1e-15 * Math.Max(Math.Max(Math.Abs(ground.Low.X), Math.Abs(ground.Low.Y)), Math.Max(Math.Abs(ground.High.X), Math.Abs(ground.High.Y)));
        scale = Math.Pow(10, 7 - Math.Floor(Math.Log10(ground.Size)));
        origin = ground.Low;
        Size = Clean(ground.Size);
    }

    /// <summary>The longer side of the box round the ground.</summary>
    public double Size { get; }

    public Point ToLocal(Point world) => new(Clean(world.X - origin.X), Clean(world.Y - origin.Y));

    /// <summary>The reverse; a point that was drawn gets back the digits that it was written with.</summary>
    public Point ToWorld(Point local) => new(Clean(local.X + origin.X), Clean(local.Y + origin.Y));

    /// <summary>A local point as a message should name it.</summary>
    public string Describe(Point local)
    {
        Point world = ToWorld(local);
        return new Point((Math.Round(world.X * scale / 100) * 100 / scale) + 0.0, (Math.Round(world.Y * scale / 100) * 100 / scale) + 0.0).ToString();
    }

    /// <summary>The unit of the last decimal that each coordinate of a local point was written with, at most 1; 0 if it has very many.</summary>
    public Point LastDecimals(Point local) =>
        new(Math.Max(LastDecimal(local.X), LastDecimal(ToWorld(local).X)), Math.Max(LastDecimal(local.Y), LastDecimal(ToWorld(local).Y)));

    private double LastDecimal(double value)
    {
        for (double power = 1; power < scale; power *= 10)
        {
            if (Math.Abs((Math.Round(value * power) / power) - value) <= noise)
            {
                return 1 / power;
            }
        }

        return 0;
    }

    private double Clean(double value)
    {
        double rounded = (Math.Round(value * scale) / scale) + 0.0;
        return Math.Abs(rounded - value) <= noise ? rounded : value;
    }
}
