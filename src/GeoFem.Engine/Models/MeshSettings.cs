using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>How a four-node quadrilateral avoids locking.</summary>
public enum Quad4Formulation
{
    /// <summary>Volume change is averaged over the element, hoop strain included (Hughes 1980).</summary>
    BBar,

    /// <summary>The plain bilinear element, which locks in bending and near incompressibility.</summary>
    Plain,

    /// <summary>With two incompatible modes, exact in pure bending (Taylor, Beresford and Wilson 1976).</summary>
    Incompatible,
}

/// <summary>The Gauss rule of an eight-node quadrilateral.</summary>
public enum Quad8Integration
{
    /// <summary>2 x 2 points, which do not lock in plastic flow.</summary>
    Reduced,

    /// <summary>3 x 3 points.</summary>
    Full,
}

/// <summary>How the ground is meshed, or a mesh that is ready.</summary>
public sealed record MeshSettings
{
    /// <summary>The element; tri6 if null. With <see cref="Source"/>, a linear mesh is raised to its order.</summary>
    public ElementShape? Element { get; init; }

    /// <summary>The edge length away from any refinement; automatic if null.</summary>
    public double? Size { get; init; }

    /// <summary>Points near which the mesh is finer.</summary>
    public IReadOnlyList<Refinement> Refine { get; init; } = [];

    /// <summary>What meshes free shapes.</summary>
    public Mesher Mesher { get; init; }

    /// <summary>A ready mesh, such as one read from a file. Each region is then its group of that name.</summary>
    public Mesh? Source { get; init; }

    /// <summary>The formulation of four-node quadrilaterals.</summary>
    public Quad4Formulation Quad4 { get; init; }

    /// <summary>The Gauss rule of eight-node quadrilaterals.</summary>
    public Quad8Integration Quad8 { get; init; }
}
