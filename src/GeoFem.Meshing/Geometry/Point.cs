namespace GeoFem.Meshing;

/// <summary>A point of the plane.</summary>
/// <param name="X">To the right; the radius in axisymmetry.</param>
/// <param name="Y">Up.</param>
public readonly record struct Point(double X, double Y)
{
    /// <summary>The point as a model file writes it.</summary>
    public override string ToString() => FormattableString.Invariant($"[{X:G10}, {Y:G10}]");
}
