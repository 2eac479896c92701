using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>A load on the ground.</summary>
public abstract record Load
{
    private protected Load()
    {
    }

    /// <summary>
    /// The factor on it through the static stage that gives it, linear between the points; the last one stays.
    /// If empty, it changes evenly from what it was.
    /// </summary>
    public IReadOnlyList<HistoryPoint> History { get; init; } = [];

    internal double LastFactor => History.Count > 0 ? History[^1].Factor : 1;
}

/// <summary>A corner in the history of a load. Two at one time make a jump.</summary>
/// <param name="Time">The time since the start of the stage; if that has no duration, its progress from 0 to 1.</param>
/// <param name="Factor">What the load is multiplied by.</param>
public readonly record struct HistoryPoint(double Time, double Factor);

/// <summary>A load that is spread along a line. To vary or to shear, it needs one of the model's own lines.</summary>
public abstract record LineLoad : Load
{
    private protected LineLoad(string line) => Line = line;

    /// <summary>The name of the line.</summary>
    public string Line { get; init; }

    /// <summary>A further force on each unit area, along the line and positive toward its end.</summary>
    public Intensity Shear { get; init; }

    /// <summary>Every size that it has, the shear included.</summary>
    internal abstract Intensity[] Sizes { get; }

    /// <summary>Whether it depends on where its line starts and ends.</summary>
    internal bool FollowsLine => !Shear.IsZero || !Array.TrueForAll(Sizes, size => size.IsUniform);
}

/// <summary>A pressure normal to a line.</summary>
/// <param name="Line">The name of the line.</param>
/// <param name="Pressure">Positive pushes on the active ground.</param>
public sealed record PressureLoad(string Line, Intensity Pressure) : LineLoad(Line)
{
    internal override Intensity[] Sizes => [Pressure, Shear];
}

/// <summary>A force on each unit area of a line, in fixed directions.</summary>
/// <param name="Line">The name of the line.</param>
/// <param name="X">To the right.</param>
/// <param name="Y">Up.</param>
public sealed record TractionLoad(string Line, Intensity X, Intensity Y) : LineLoad(Line)
{
    internal override Intensity[] Sizes => [X, Y, Shear];
}

/// <summary>A force at a point: for unit thickness, or for the whole ring in axisymmetry.</summary>
/// <param name="At">Anywhere in the active ground, or on an active beam or bar.</param>
/// <param name="X">To the right.</param>
/// <param name="Y">Up.</param>
public sealed record PointLoad(Point At, double X, double Y) : Load
{
    /// <summary>A moment, anticlockwise, which needs a beam there.</summary>
    public double Moment { get; init; }
}

/// <summary>The movement of a line during a stage. It is held afterwards in the directions given.</summary>
/// <param name="X">To the right; free if null.</param>
/// <param name="Y">Up; free if null.</param>
/// <param name="Rotation">Of the beams on it, in radians anticlockwise; free if null.</param>
public readonly record struct Movement(double? X = null, double? Y = null, double? Rotation = null);

/// <summary>A body force as a fraction of weight.</summary>
/// <param name="X">To the right, in g.</param>
/// <param name="Y">Up, in g.</param>
public readonly record struct Acceleration(double X, double Y);
