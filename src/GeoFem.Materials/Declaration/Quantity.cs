namespace GeoFem.Materials;

/// <summary>A number that may vary with position.</summary>
public abstract record Quantity : ParameterValue
{
    private protected Quantity()
    {
    }

    /// <summary>A number that is the same everywhere.</summary>
    public static implicit operator Quantity(double value) => new Uniform(value);

    /// <summary>The value at a point.</summary>
    public abstract double At(double x, double y);

    /// <summary>The integral up a vertical line. Two Gauss points are exact for a linear variation.</summary>
    internal virtual double Integral(double x, double bottom, double top)
    {
        double middle = (bottom + top) / 2, offset = (top - bottom) / Math.Sqrt(12);
        return (top - bottom) * (At(x, middle - offset) + At(x, middle + offset)) / 2;
    }

    /// <summary>Whether a point is within the range of the data, so that its value is not just carried on from their edge.</summary>
    internal virtual bool Covers(double x, double y) => true;
}

/// <summary>A number that is the same everywhere.</summary>
/// <param name="Value">The number.</param>
public sealed record Uniform(double Value) : Quantity
{
    /// <inheritdoc/>
    public override double At(double x, double y) => Value;
}

/// <summary>A number that changes linearly with depth, above its reference level as well as below, and perhaps with x.</summary>
/// <param name="Value">The value at the reference level.</param>
/// <param name="AtY">The reference level.</param>
/// <param name="PerDepth">The increase for each unit of length downward.</param>
public sealed record DepthGradient(double Value, double AtY, double PerDepth) : Quantity
{
    /// <summary>The x where <see cref="Value"/> holds.</summary>
    public double AtX { get; init; }

    /// <summary>The increase for each unit of length to the right.</summary>
    public double PerX { get; init; }

    /// <inheritdoc/>
    public override double At(double x, double y) => Value + (PerDepth * (AtY - y)) + (PerX * (x - AtX));
}
