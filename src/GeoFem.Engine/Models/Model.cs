using System.Collections.ObjectModel;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>How the plane of the mesh stands for the solid.</summary>
public enum Analysis
{
    /// <summary>A slice of unit thickness of a long body.</summary>
    PlaneStrain,

    /// <summary>A thin plate of unit thickness.</summary>
    PlaneStress,

    /// <summary>A body of revolution about x = 0. Forces are for the whole ring.</summary>
    Axisymmetric,
}

/// <summary>The directions that a support holds.</summary>
[Flags]
public enum Directions
{
    /// <summary>Free.</summary>
    None = 0,

    /// <summary>Horizontal.</summary>
    X = 1,

    /// <summary>Vertical.</summary>
    Y = 2,

    /// <summary>Fixed.</summary>
    XY = X | Y,

    /// <summary>The turning of the beams there.</summary>
    Rotation = 4,
}

/// <summary>
/// A whole analysis: ground, materials, supports and stages. It is what a model file holds, key for key.
/// x is to the right and y is up; stress is effective and positive in tension; angles are degrees.
/// </summary>
public sealed record Model
{
    /// <summary>A title for the results.</summary>
    public string? Title { get; init; }

    /// <summary>Plane strain unless given.</summary>
    public Analysis Analysis { get; init; }

    /// <summary>The units of every number, in and out.</summary>
    public Units Units { get; init; } = new();

    /// <summary>How the ground is meshed.</summary>
    public MeshSettings Mesh { get; init; } = new();

    /// <summary>The ground. A later region wins where two overlap. A frame of members needs none.</summary>
    public IReadOnlyList<Region> Regions { get; init; } = [];

    /// <summary>Polylines that the mesh follows, for loads and supports.</summary>
    public IReadOnlyList<Line> Lines { get; init; } = [];

    /// <summary>Beams, bars, interfaces and special boundaries, each on a line.</summary>
    public IReadOnlyList<Member> Members { get; init; } = [];

    /// <summary>The materials that regions and stages name.</summary>
    public IReadOnlyList<Material> Materials { get; init; } = [];

    /// <summary>The directions held along each named line. If null, the bottom is fixed and the sides are on rollers.</summary>
    public IReadOnlyDictionary<string, Directions>? Supports { get; init; }

    /// <summary>The groundwater at the start; none if null.</summary>
    public Water? Water { get; init; }

    /// <summary>Named points whose displacement and stress are reported.</summary>
    public IReadOnlyDictionary<string, Point> Probes { get; init; } = ReadOnlyDictionary<string, Point>.Empty;

    /// <summary>The stages, each starting from the state before it.</summary>
    public required IReadOnlyList<Stage> Stages { get; init; }

    /// <summary>The linear solver and the iteration. The defaults choose for themselves.</summary>
    public SolverSettings Solver { get; init; } = new();
}
