using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>A part of the ground that has one material, and that stages switch on and off as a whole.</summary>
/// <param name="Name">Its name, which also names its outline as a line.</param>
/// <param name="Material">The name of its material.</param>
/// <param name="Outline">Its shape; null with a ready mesh.</param>
public sealed record Region(string Name, string Material, Shape? Outline = null)
{
    /// <summary>Shapes that are cut out of it.</summary>
    public IReadOnlyList<Shape> Holes { get; init; } = [];

    /// <summary>The edge length along its outline and inside.</summary>
    public double? Size { get; init; }

    /// <summary>The cells of a mapped mesh, for an outline with four corners.</summary>
    public Divisions? Divisions { get; init; }

    /// <summary>An element of the same order as the mesh's own, to use here instead.</summary>
    public ElementShape? Element { get; init; }
}

/// <summary>A polyline that the mesh follows.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Vertices">Its corners; just one marks a point to support or move.</param>
public sealed record Line(string Name, IReadOnlyList<Vertex> Vertices)
{
    /// <summary>The edge length along it.</summary>
    public double? Size { get; init; }
}
