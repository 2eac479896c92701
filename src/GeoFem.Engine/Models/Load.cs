using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>A load on the ground.</summary>
public abstract record Load
{
    private protected Load()
    {
    }
}

/// <summary>A pressure normal to a line.</summary>
/// <param name="Line">The name of the line.</param>
/// <param name="Pressure">Positive pushes on the active ground.</param>
public sealed record PressureLoad(string Line, double Pressure) : Load;

/// <summary>A force on each unit area of a line, in fixed directions.</summary>
/// <param name="Line">The name of the line.</param>
/// <param name="X">To the right.</param>
/// <param name="Y">Up.</param>
public sealed record TractionLoad(string Line, double X, double Y) : Load;

/// <summary>A force at a point: for unit thickness, or for the whole ring in axisymmetry.</summary>
/// <param name="At">Anywhere in the active ground.</param>
/// <param name="X">To the right.</param>
/// <param name="Y">Up.</param>
public sealed record PointLoad(Point At, double X, double Y) : Load;

/// <summary>The movement of a line during a stage. It is held afterwards in the directions given.</summary>
/// <param name="X">To the right; free if null.</param>
/// <param name="Y">Up; free if null.</param>
public readonly record struct Movement(double? X = null, double? Y = null);

/// <summary>A body force as a fraction of weight.</summary>
/// <param name="X">To the right, in g.</param>
/// <param name="Y">Up, in g.</param>
public readonly record struct Acceleration(double X, double Y);
