namespace GeoFem.Engine;

/// <summary>The size of a load along its line: the parabola, in distance along the line, through three values.</summary>
/// <param name="Start">At the first point of the line.</param>
/// <param name="Middle">Halfway along it.</param>
/// <param name="End">At its last point.</param>
public readonly record struct Intensity(double Start, double Middle, double End)
{
    /// <summary>A size that changes linearly.</summary>
    public Intensity(double start, double end)
        : this(start, (start + end) / 2, end)
    {
    }

    internal bool IsUniform => Start == Middle && Middle == End;

    internal bool IsZero => IsUniform && Start == 0;

    /// <summary>The same size all along.</summary>
    public static implicit operator Intensity(double value) => new(value, value, value);

    /// <summary>The size at a fraction of the line's length.</summary>
    public double At(double fraction) => Start + (fraction * (End - Start + (2 * (1 - fraction) * (Middle - Start + (Middle - End)))));
}
