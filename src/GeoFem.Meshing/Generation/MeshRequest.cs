namespace GeoFem.Meshing;

/// <summary>A point near which elements are small. Their size grows smoothly away from it.</summary>
/// <param name="At">The point.</param>
/// <param name="Size">The edge length there.</param>
public readonly record struct Refinement(Point At, double Size);

/// <summary>How a four-cornered region is cut into a mapped mesh.</summary>
/// <param name="First">Cells along x for a rectangle, or along the first side of a polygon.</param>
/// <param name="Second">Cells along y for a rectangle, or along the second side of a polygon.</param>
/// <param name="FirstGrading">The length of the last cell over that of the first, in the first direction.</param>
/// <param name="SecondGrading">The same in the second direction.</param>
public readonly record struct Divisions(int First, int Second, double FirstGrading = 1, double SecondGrading = 1);

/// <summary>What makes the mesh of free shapes.</summary>
public enum Mesher
{
    /// <summary>Gmsh for quadrilaterals when it is installed; otherwise the built-in mesher.</summary>
    Automatic,

    /// <summary>The built-in mesher, which makes quadrilaterals by subdivision.</summary>
    BuiltIn,

    /// <summary>Gmsh for quadrilaterals; it is an error if it is absent.</summary>
    Gmsh,
}

/// <summary>An area to mesh. Its holes are not part of it, so an earlier region shows through them.</summary>
internal sealed record RegionRequest(string Name, Shape Outline)
{
    public IReadOnlyList<Shape> Holes { get; init; } = [];

    /// <summary>The edge length along its outline and inside.</summary>
    public double? Size { get; init; }

    public Divisions? Divisions { get; init; }

    /// <summary>An element of the same order as the mesh's own, to use here instead.</summary>
    public ElementShape? Element { get; init; }
}

/// <summary>A polyline that element edges follow.</summary>
internal sealed record LineRequest(string Name, IReadOnlyList<Vertex> Vertices)
{
    /// <summary>The edge length along it.</summary>
    public double? Size { get; init; }

    /// <summary>Whether it has a use outside the ground, so that it may lie wholly there.</summary>
    public bool MayLieOutside { get; init; }
}

/// <summary>Everything that decides a generated mesh. A later region wins where two overlap.</summary>
internal sealed record MeshRequest(ElementShape Element, IReadOnlyList<RegionRequest> Regions)
{
    /// <summary>The edge length away from any refinement; null to choose one from the geometry.</summary>
    public double? Size { get; init; }

    public IReadOnlyList<Refinement> Refinements { get; init; } = [];

    public IReadOnlyList<LineRequest> Lines { get; init; } = [];

    /// <summary>
    /// Unnamed polylines, such as water levels, that a free mesh follows where they run inside it and where
    /// that costs no quality. They never cause an error.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<Point>> Guides { get; init; } = [];

    public Mesher Mesher { get; init; }
}
